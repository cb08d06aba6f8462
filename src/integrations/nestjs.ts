import '../features/reflection/polyfill';

export { JsonInterceptor } from './nestjs/interceptor';
export { IntersectionType, OmitType, PartialType, PickType } from './nestjs/mapped-types';
export { JsonPipe, type JsonPipeOptions } from './nestjs/pipe';
export { type PatchOpenApiOptions, patchOpenApi } from './nestjs/open-api';

export { JsonInterceptor } from './nestjs/interceptor';
export { JsonPipe, type JsonPipeOptions } from './nestjs/pipe';
export { type PatchOpenApiOptions, patchOpenApi } from './nestjs/open-api';

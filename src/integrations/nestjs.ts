export { JsonInterceptor } from './nestjs/interceptor';
export { JsonPipe, type JsonPipeOptions } from './nestjs/pipe';

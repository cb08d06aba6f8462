import '../../features/reflection/polyfill';

export { ClassSerializerInterceptor, type ClassSerializerInterceptorOptions } from './compat/interceptor';
export { ValidationPipe, type ValidationPipeOptions } from './compat/pipe';

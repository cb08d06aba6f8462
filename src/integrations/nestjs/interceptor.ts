import { type CallHandler, type ExecutionContext, type NestInterceptor, StreamableFile } from '@nestjs/common';
import { type Observable, map } from 'rxjs';
import { type JsonOptions, JsonSerializer } from '../../index';

/** What Express's response and Fastify's reply have in common. */
interface HttpResponse {
  readonly headersSent?: boolean;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

/** Nest marks handlers with `@Render`, `@Redirect` and `@Sse` under these keys, and looks inside their results itself. */
const NOT_A_BODY = ['__renderTemplate__', '__redirect__', '__sse__'];

/** Text, files and streams are sent as they are. */
function isBodyAlready(value: unknown): boolean {
  if (value === undefined || value === null || typeof value === 'string') return true;
  return (
    value instanceof StreamableFile ||
    ArrayBuffer.isView(value) ||
    typeof (value as { pipe?: unknown }).pipe === 'function'
  );
}

/**
 * Writes what handlers return. `perRequest` adds options for one request, such as its groups and context.
 * @example
 * app.useGlobalInterceptors(new JsonInterceptor({}, (call) => ({ groups: call.switchToHttp().getRequest().user.roles })));
 */
export class JsonInterceptor implements NestInterceptor {
  readonly #json: JsonSerializer;
  readonly #perRequest: ((call: ExecutionContext) => JsonOptions | undefined) | undefined;

  constructor(options?: JsonOptions, perRequest?: (call: ExecutionContext) => JsonOptions | undefined) {
    this.#json = new JsonSerializer(options);
    this.#perRequest = perRequest;
  }

  intercept(call: ExecutionContext, next: CallHandler): Observable<unknown> {
    return next.handle().pipe(map((value: unknown) => (isBodyAlready(value) ? value : this.#write(value, call))));
  }

  #write(value: unknown, call: ExecutionContext): unknown {
    const options = this.#perRequest?.(call);
    const isHttp = call.getType() === 'http';
    const response = isHttp ? call.switchToHttp().getResponse<HttpResponse>() : undefined;
    if (value === response || response?.headersSent) return value;
    if (!response || NOT_A_BODY.some((key) => Reflect.getMetadata(key, call.getHandler()) !== undefined)) {
      return this.#json.toPlain(value, options);
    }
    // As text, so that exact numbers keep their digits.
    const text = this.#json.serialize(value, options);
    if (!response.getHeader('Content-Type')) response.header('Content-Type', 'application/json; charset=utf-8');
    return text;
  }
}

import { type CallHandler, type ExecutionContext, type NestInterceptor, StreamableFile } from '@nestjs/common';
import { type Observable, map } from 'rxjs';
import { type JsonOptions, JsonSerializer } from '../../index';
import { toGraphQl } from './graphql';
import { handleWithin } from './route';
import { withSerializeOptions } from './serialize-options';
import { mapStream } from './streams';

/** What Express's response and Fastify's reply have in common. */
interface HttpResponse {
  readonly headersSent?: boolean;
  getHeader(name: string): unknown;
  header(name: string, value: string): unknown;
}

/** Nest marks handlers with `@Render` and `@Redirect` under these keys, and looks inside their results itself. */
const NOT_A_BODY = ['__renderTemplate__', '__redirect__'];

function isMarked(call: ExecutionContext, key: string): boolean {
  return Reflect.getMetadata(key, call.getHandler()) !== undefined;
}

/** Text, bytes, files and whole responses are sent as they are. */
function isBodyAlready(value: unknown): boolean {
  if (value === undefined || value === null || typeof value === 'string') return true;
  return value instanceof StreamableFile || value instanceof Response || ArrayBuffer.isView(value);
}

/**
 * Writes what handlers return. `perRequest` adds options for one request, such as its groups and context.
 * @example
 * app.useGlobalInterceptors(new JsonInterceptor({}, (call) => ({ groups: call.switchToHttp().getRequest().user.roles })));
 */
export class JsonInterceptor implements NestInterceptor {
  readonly #json: JsonSerializer;
  readonly #options: JsonOptions;
  readonly #perRequest: ((call: ExecutionContext) => JsonOptions | undefined) | undefined;

  constructor(options?: JsonOptions, perRequest?: (call: ExecutionContext) => JsonOptions | undefined) {
    this.#json = new JsonSerializer(options);
    this.#options = options ?? {};
    this.#perRequest = perRequest;
  }

  intercept(call: ExecutionContext, next: CallHandler): Observable<unknown> {
    return handleWithin(call, next).pipe(map((value) => this.#write(value, call)));
  }

  #write(value: unknown, call: ExecutionContext): unknown {
    if (isBodyAlready(value)) return value;
    if (isMarked(call, '__sse__')) return this.#writeEvent(value, call);
    const response = call.getType() === 'http' ? call.switchToHttp().getResponse<HttpResponse>() : undefined;
    if (value === response || response?.headersSent) return value;
    const stream = mapStream(Object(value) as object, (piece) => this.#toPlain(piece, call));
    if (stream) return stream;
    if (!response || NOT_A_BODY.some((key) => isMarked(call, key))) return this.#toPlain(value, call);
    // As text, so that exact numbers keep their digits.
    const text = this.#json.serialize(value, this.#optionsFor(value, call));
    if (!response.getHeader('Content-Type')) response.header('Content-Type', 'application/json; charset=utf-8');
    return text;
  }

  /** The event's own keys are Nest's, and only its data is the app's. */
  #writeEvent(event: unknown, call: ExecutionContext): unknown {
    if (typeof event !== 'object') return this.#toPlain(event, call);
    const { type, id, retry, comment, data } = event as Record<string, unknown>;
    return { type, id, retry, comment, data: this.#toPlain(data, call) };
  }

  #toPlain(value: unknown, call: ExecutionContext): unknown {
    if (isBodyAlready(value) || value instanceof ArrayBuffer) return value;
    const options = this.#optionsFor(value, call);
    return call.getType<string>() === 'graphql'
      ? toGraphQl(value, { ...this.#options, ...options })
      : this.#json.toPlain(value, options);
  }

  #optionsFor(value: unknown, call: ExecutionContext): JsonOptions {
    return withSerializeOptions(call, value, this.#options, this.#perRequest?.(call));
  }
}

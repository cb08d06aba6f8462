import { type ArgumentMetadata, BadRequestException, type PipeTransform } from '@nestjs/common';
import { formatPath, toIssue } from '../../errors/message';
import { type Issue, type JsonOptions, JsonSerializer, type Type } from '../../index';

/** The part of class-validator's `ValidationError` that is used. */
type ValidationError = {
  readonly property: string;
  readonly constraints?: Readonly<Record<string, string>>;
  readonly children?: readonly ValidationError[];
};

/** Options of `JsonPipe`. `type` stands in for the parameter's own, which reflection cannot see inside an array. */
export interface JsonPipeOptions extends JsonOptions {
  /** Runs on each instance that was read. Pass class-validator's `validate`. */
  readonly validate?: (instance: object) => Promise<readonly ValidationError[]> | readonly ValidationError[];
}

function issuesOf(errors: readonly ValidationError[], parent: readonly (string | number)[]): Issue[] {
  return errors.flatMap(({ property, constraints = {}, children = [] }) => {
    const path = property === undefined ? parent : [...parent, /^\d+$/.test(property) ? Number(property) : property];
    return [
      ...Object.values(constraints).map((text) => toIssue({ code: 'validation', path, text })),
      ...issuesOf(children, path),
    ];
  });
}

function badRequest(all: readonly Issue[]): BadRequestException {
  // A cause is the server's own error, and is not for the client.
  const issues = all.map(({ code, path, message }) => ({ code, path, message }));
  return new BadRequestException({
    statusCode: 400,
    error: 'Bad Request',
    message: issues.map(({ message }) => message),
    issues,
  });
}

/**
 * Gives a handler real instances, or answers 400 with the issues.
 * @example
 * app.useGlobalPipes(new JsonPipe({ unknownKeys: 'error' }));
 */
export class JsonPipe implements PipeTransform {
  readonly #options: JsonPipeOptions;
  readonly #forBodies: JsonSerializer;
  readonly #forUrls: JsonSerializer;

  constructor(options: JsonPipeOptions = {}) {
    const { validate: _validate, ...jsonOptions } = options;
    this.#options = options;
    this.#forBodies = new JsonSerializer(jsonOptions);
    // All that a URL carries is text.
    this.#forUrls = this.#forBodies.with({ coerce: true });
  }

  async transform(input: unknown, { type: source, metatype, data: name }: ArgumentMetadata): Promise<unknown> {
    const { type: given, validate } = this.#options;
    const isUnknown = source === 'custom' || metatype === Object || metatype === Array;
    const type = given ?? (isUnknown ? undefined : (metatype as Type | undefined));
    // Reflection cannot tell whether a single named parameter is optional. A pipe before this one may have read it.
    const isRead = typeof type === 'function' && type.prototype !== undefined && input instanceof type;
    if (!type || (input === undefined && name !== undefined) || isRead) return input;

    const result = (source === 'body' ? this.#forBodies : this.#forUrls).tryFromPlain(input, type);
    if (!result.ok) {
      const renamed = (issue: Issue): Issue => ({
        ...issue,
        path: [name!, ...issue.path],
        message: issue.message.replace('$', () => formatPath([name!])),
      });
      throw badRequest(name === undefined ? result.issues : result.issues.map(renamed));
    }
    const { value } = result;
    const issues: Issue[] = [];
    for (const [index, item] of validate ? (Array.isArray(value) ? value : [value]).entries() : []) {
      if (typeof item === 'object' && item !== null)
        issues.push(...issuesOf(await validate!(item as object), Array.isArray(value) ? [index] : []));
    }
    if (issues.length > 0) throw badRequest(issues);
    return value;
  }
}

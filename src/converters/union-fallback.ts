import { EXACT_ANY } from '../contracts/shape';
import type { UnionModel } from '../contracts/union-contract';
import { setupError } from '../errors/json-error';
import { quote } from '../errors/message';
import { type JsonObject, getOwn, isObject } from '../json/value';
import type { Bound } from './bound';
import { type ObjectBinder, ObjectConverter } from './object';
import { FAIL, type Run } from './run';
import type { Encoding, Parts } from './union-encodings';

/** Whether a union's fallback has a place for the tag, so that it can write back what it read. */
export function keepsTag({ fallback, options }: UnionModel, binder: ObjectBinder): boolean {
  const members = fallback ? binder.resolver.object(fallback.shape, { reading: false }).members : [];
  return members.some(({ role, name }) => role === 'extensionData' || name === options.tag);
}

/**
 * A fallback that keeps an unknown tag. It is an ordinary object that is shown the tag under the `tag` key and, unless
 * the fields stand beside the tag by name, all the fields under the `content` key.
 */
export class FallbackConverter {
  readonly object: ObjectConverter;
  private readonly untyped: Bound;

  constructor(
    private readonly union: UnionModel,
    private readonly encoding: Encoding,
    binder: ObjectBinder,
  ) {
    this.object = new ObjectConverter(union.fallback!.shape, binder);
    this.untyped = binder.bind(EXACT_ANY);
    const { tag, content } = union.options;
    const { label, members } = binder.resolver.object(union.fallback!.shape, { reading: false });
    const other = members.find(({ role, name }) => !role && name !== tag && name !== content);
    if (other && !this.isKeyed()) {
      throw setupError(
        `${label}.${other.property}: in this encoding a fallback that keeps its tag is given only ${quote(tag)} and ${quote(content)}.`,
      );
    }
  }

  private isKeyed(): boolean {
    return this.encoding.inline && this.union.options.fields === 'named';
  }

  /** `parts` is absent for a bare tag. */
  read(json: unknown, parts: Parts | undefined, run: Run, depth: number): unknown {
    const { tag, content } = this.union.options;
    if (parts && this.isKeyed()) return this.object.read(json, run, depth);
    const shown: JsonObject = { [tag]: parts ? parts.tag : json };
    const entry = run.references?.claim();
    if (parts) {
      const { contentKey } = parts;
      const fields = contentKey === undefined ? json : getOwn(json as object, contentKey);
      const exact =
        fields === undefined
          ? undefined
          : run.under(contentKey, this.untyped.read(fields, run, depth + 1, json as object, contentKey));
      if (exact === FAIL) return FAIL;
      if (exact !== undefined) shown[content] = contentKey === undefined ? (exact as unknown[]).slice(1) : exact;
    }
    run.references?.await(entry);
    return this.object.read(shown, run, depth);
  }

  write(value: object, isKnown: (tag: unknown) => boolean, run: Run, depth: number): unknown {
    const { tag: tagKey, content, unwrapFieldless } = this.union.options;
    const json = this.object.write(value, run, depth);
    if (!isObject(json)) return json;
    const { [tagKey]: tag = this.union.fallback!.tags[0], ...rest } = json;
    if (isKnown(tag)) return run.invalid('the fallback to hold an unknown tag', tag, 'Use the case of that tag.');
    if (unwrapFieldless && Object.values(rest).every((field) => field === undefined)) return tag;
    if (this.isKeyed()) return this.encoding.join(tag, rest);
    const stray = Object.keys(rest).find((key) => key !== content);
    if (stray !== undefined)
      return run.under(
        stray,
        run.fail('value', `this encoding has no place for the key. Put it under ${quote(content)}.`),
      );
    const fields = getOwn(rest, content);
    // Fields that follow their tag in one array share that array's $id.
    const isListed = this.encoding.inline && run.references && isObject(fields);
    return this.encoding.join(tag, isListed ? (fields.$values ?? fields) : fields);
  }
}

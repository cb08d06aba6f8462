import { type ObjectConverter, objectConverter } from '../../converters/objects/object-converter';
import { setupError } from '../../errors/json-error';
import { quote } from '../../errors/message';
import { type Holder, type JsonObject, type Key, getOwn, isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import { inputAt } from '../../runtime/input';
import { readingCopyOf } from '../exact-numbers/copied-digits';
import { KEPT_ANY } from '../exact-numbers/kept-json';
import { isExtensionData } from '../extension-data/annotations';
import { referencesOf } from '../references/state';
import type { UnionContract } from './contract';
import type { Encoding, Parts } from './encodings';

/** Whether a union's fallback has a place for the tag, so that it can write back what it read. */
export function keepsTag({ fallback, options }: UnionContract, registry: Registry): boolean {
  const members = fallback ? registry.resolver.object(fallback.descriptor, { reading: false }).members : [];
  return members.some((member) => isExtensionData(member) || member.name === options.tag);
}

/**
 * A fallback that keeps an unknown tag. It is an ordinary object that is shown the tag under the `tag` key and, unless
 * the fields stand beside the tag by name, all the fields under the `content` key.
 */
export class FallbackConverter {
  readonly object: ObjectConverter;
  private readonly untyped: TypeConverter;

  constructor(
    private readonly union: UnionContract,
    private readonly encoding: Encoding,
    registry: Registry,
  ) {
    this.object = objectConverter(union.fallback!.descriptor, registry);
    this.untyped = registry.converterFor(KEPT_ANY);
    const { tag, content } = union.options;
    const { label, members } = registry.resolver.object(union.fallback!.descriptor, { reading: false });
    const other = members.find((member) => !member.isNeverMissing && member.name !== tag && member.name !== content);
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
  read(json: unknown, parts: Parts | undefined, call: Call, depth: number): unknown {
    const { tag, content } = this.union.options;
    if (parts && this.isKeyed()) return this.object.read(json, call, depth);
    const shown: JsonObject = { [tag]: parts ? parts.tag : json };
    if (parts) {
      const fields = this.fieldsOf(json as Holder, parts.contentKey, call);
      if (fields === FAIL) return call.under(parts.contentKey, FAIL);
      if (fields !== undefined) shown[content] = fields;
    }
    return readingCopyOf(json, call, () => this.object.read(shown, call, depth));
  }

  /** A number that moves to another container is read first, since its digits are looked up by its place. */
  private fieldsOf(json: Holder, contentKey: string | undefined, call: Call): unknown {
    const at = (key: Key): unknown => {
      const field = inputAt(json, key, call);
      return typeof field === 'number' ? this.untyped.read(field, call, 0, json, key) : field;
    };
    return contentKey === undefined ? (json as unknown[]).slice(1).map((_, index) => at(index + 1)) : at(contentKey);
  }

  write(value: object, isKnown: (tag: unknown) => boolean, call: Call, depth: number): unknown {
    const { tag: tagKey, content, unwrapFieldless } = this.union.options;
    const json = this.object.write(value, call, depth);
    if (!isObject(json)) return json;
    const { [tagKey]: tag = this.union.fallback!.tags[0], ...rest } = json;
    if (isKnown(tag)) return call.invalid('the fallback to hold an unknown tag', tag, ['Use the case of that tag.']);
    if (unwrapFieldless && Object.values(rest).every((field) => field === undefined)) return tag;
    if (this.isKeyed()) return this.encoding.join(tag, rest, call);
    const stray = Object.keys(rest).find((key) => key !== content);
    if (stray !== undefined)
      return call.under(
        stray,
        call.fail('value', ['this encoding has no place for the key.', `Put it under ${quote(content)}.`]),
      );
    const fields = getOwn(rest, content);
    // Fields that follow their tag in one array share that array's $id.
    const isListed = this.encoding.inline && referencesOf(call) && isObject(fields);
    return this.encoding.join(tag, isListed ? (fields.$values ?? fields) : fields, call);
  }
}

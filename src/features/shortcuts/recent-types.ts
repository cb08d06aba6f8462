// `t.array(Order)` inside a call is a new descriptor each time. Building its converter anew would cost more than the call.
import { remember } from '../../contracts/descriptors';
import { isSameList } from '../../contracts/equal';
import { type JsonObject, prototypeOf } from '../../json/value';
import type { TypeConverter } from '../../runtime/converter';
import { isConverter } from '../../types/is-converter';
import type { Type } from '../../types/model';

const MOST_PER_CLASS = 8;
/** A larger declaration is hardly written inside a call. */
const MOST_PARTS = 200;
const [ARRAY, OBJECT, END] = [Symbol(), Symbol(), Symbol()];

/** Adds the keys and values of a declaration to `parts`, in their order. A converter may have state, so it stays whole. */
function spell(part: unknown, parts: unknown[]): void {
  if (typeof part !== 'object' || part === null || parts.length > MOST_PARTS) parts.push(part);
  else if (Array.isArray(part)) {
    parts.push(ARRAY);
    for (const item of part) spell(item, parts);
    parts.push(END);
  } else if (!isConverter(part) && prototypeOf(part) === Object.prototype) {
    parts.push(OBJECT);
    for (const key in part) {
      parts.push(key);
      spell((part as JsonObject)[key], parts);
    }
    parts.push(END);
  } else parts.push(part);
}

function isClass(part: unknown): part is object {
  return typeof part === 'function';
}

/** The converters of the types that calls have lately named, found again by how they are declared. */
export class RecentTypes {
  /** Under the first class that each names, so that the types of one app do not push one another out. */
  private readonly byClass = new WeakMap<object, { parts: readonly unknown[]; converter: TypeConverter }[]>();

  converterOf(type: Type, build: () => TypeConverter): TypeConverter {
    const parts: unknown[] = [];
    spell(type, parts);
    if (parts.length > MOST_PARTS) return build();
    const recent = remember(this.byClass, parts.find(isClass) ?? this, () => []);
    for (const known of recent) if (isSameList(known.parts, parts)) return known.converter;
    const converter = build();
    if (recent.unshift({ parts, converter }) > MOST_PER_CLASS) recent.pop();
    return converter;
  }
}

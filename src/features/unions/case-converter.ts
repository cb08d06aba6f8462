import { ObjectConverter } from '../../converters/objects/object-converter';
import { isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import { isInputObject } from '../../runtime/input';
import type { AnyConverter } from '../../types/model';
import { chain } from '../converters/chain';
import { extensionOf } from '../extension-data/annotations';
import { migrationOf } from '../migrations/annotations';
import type { CasePlan } from '../placements/case';
import { restOf } from '../rest-keys/rest';
import { CasePlans } from './case-plans';
import type { UnionCase, UnionContract } from './contract';
import type { Encoding } from './encodings';
import { withHeldTag } from './held-tag';

/** Reads and writes the fields of one case, and its tag where that stands among them. */
export class CaseConverter {
  readonly object: ObjectConverter;
  /** Those of the case's own class. */
  readonly converters: readonly AnyConverter[];
  /** `object`, behind `converters`. */
  readonly converter: TypeConverter;

  /** `applied` are the converters that already stand before the whole union. */
  constructor(
    readonly item: UnionCase,
    private readonly union: UnionContract,
    registry: Registry,
    private readonly encoding: Encoding | undefined,
    applied: readonly AnyConverter[],
    /** The converter of the union that this case is, if it is one. */
    nested?: TypeConverter,
  ) {
    const { options } = union;
    const [tag] = item.tags;
    const converters = registry.resolver.converters(item.type).filter((converter) => !applied.includes(converter));
    this.converters = converters;
    const holdsTag = encoding?.inline && converters.length === 0;
    this.object = new ObjectConverter(
      new CasePlans(item.descriptor, registry, {
        union: holdsTag || !encoding?.inline ? options : { ...options, encoding: 'adjacent', unwrapSingleField: false },
        onlyCase: union.cases.length === 1 && converters.length === 0,
        tag: holdsTag ? tag : undefined,
        literal: item.literal,
        tagMember: item.tagMember,
      }),
    );
    const place = { type: item.type, coerce: registry.settings.coerce, forwardsNull: false };
    const converted = chain(converters, () => this.object, place, registry);
    const heldKey = item.nested?.heldKey;
    if (nested)
      this.converter =
        heldKey === undefined ? this.withTag(nested, encoding!) : withHeldTag(nested, item, options.tag, heldKey);
    else this.converter = encoding?.inline && !holdsTag ? this.withTag(converted, encoding) : converted;
  }

  /** The plan for reading, or for writing `value`. Nothing if a converter decides what the JSON is. */
  plan(value?: object): CasePlan | undefined {
    if (this.converter !== this.object) return undefined;
    return value ? this.object.plans.forValue(value) : this.object.plans.declared('read');
  }

  /** A version counts as a field: without it, the case would be read as the oldest one. */
  isFieldless(value?: object): boolean {
    const plan = this.plan(value);
    return (
      plan !== undefined &&
      plan.read.length + plan.written.length === 0 &&
      !extensionOf(plan) &&
      !restOf(plan) &&
      !migrationOf(plan.contract)
    );
  }

  /** Builds a case whose JSON is only its tag. */
  readFieldless(call: Call, depth: number): unknown {
    const empty = this.union.options.fields === 'named' ? {} : this.encoding?.inline ? [this.item.tags[0]] : [];
    return this.converter.read(empty, call, Math.min(depth, call.maxDepth - 1));
  }

  /** A converter or a nested union knows nothing of the tag, so it is taken out before and put in after. */
  private withTag(inner: TypeConverter, encoding: Encoding): TypeConverter {
    const { tag, fields } = this.union.options;
    return {
      passing: 0,
      parts: () => [inner],
      read(json, call, depth) {
        if (Array.isArray(json)) return inner.read(json.slice(1), call, depth);
        if (!isInputObject(json, call) || !Object.hasOwn(json, tag)) return inner.read(json, call, depth);
        if (call.foreign) {
          const { [tag]: _tag, ...fields } = Object.getOwnPropertyDescriptors(json);
          return inner.read(Object.defineProperties({}, fields), call, depth);
        }
        // Not a copy: exact digits are looked up by the object that holds them.
        const value = json[tag];
        delete json[tag];
        const result = inner.read(json, call, depth);
        json[tag] = value;
        return result;
      },
      write: (value, call, depth) => {
        const json = inner.write(value, call, depth);
        if (json === FAIL || (json === null && call.ancestors.includes(value))) return json;
        const fits =
          fields === 'named'
            ? isObject(json) && json.constructor === Object && !Object.hasOwn(json, tag)
            : Array.isArray(json);
        if (fits) return encoding.join(this.item.tags[0], json, call);
        return call.invalid("the case's converter to give fields that can stand beside the tag", json, [
          "Set encoding: 'adjacent' on the union.",
        ]);
      },
    };
  }
}

import type { UnionCase, UnionModel } from '../contracts/union-contract';
import { isObject } from '../json/value';
import type { AnyConverter, Type } from '../types/model';
import type { Bound } from './bound';
import { customConverter } from './custom';
import { type ObjectBinder, ObjectConverter } from './object';
import type { Plan } from './plan';
import { FAIL, type Run } from './run';
import type { Encoding } from './union-encodings';

/** Reads and writes the fields of one case, and its tag where that stands among them. */
export class CaseConverter {
  readonly object: ObjectConverter;
  /** Those of the case's own class. */
  readonly converters: readonly AnyConverter[];
  /** `object`, behind `converters`. */
  readonly bound: Bound;

  /** `applied` are the converters that already stand before the whole union. */
  constructor(
    readonly item: UnionCase,
    private readonly union: UnionModel,
    binder: ObjectBinder,
    private readonly encoding: Encoding | undefined,
    applied: readonly AnyConverter[],
  ) {
    const { options } = union;
    const [tag] = item.tags;
    const converters = binder.resolver.converters(item.type).filter((converter) => !applied.includes(converter));
    this.converters = converters;
    const holdsTag = encoding?.inline && converters.length === 0;
    this.object = new ObjectConverter(item.shape, binder, {
      union: holdsTag || !encoding?.inline ? options : { ...options, encoding: 'adjacent', unwrapSingleField: false },
      onlyCase: union.cases.length === 1 && converters.length === 0,
      tag: holdsTag ? tag : undefined,
      literal: item.literal,
    });
    const converted = converters.reduceRight<Bound>(
      (next, converter) =>
        customConverter(
          { converter, type: item.type as Type, coerce: binder.settings.coerce, next: () => next, forwardsNull: false },
          binder,
        ),
      this.object,
    );
    this.bound = encoding?.inline && !holdsTag ? this.withTag(converted, encoding) : converted;
  }

  /** The plan for reading, or for writing `value`. Nothing if a converter decides what the JSON is. */
  plan(value?: object): Plan | undefined {
    if (this.bound !== this.object) return undefined;
    return value ? this.object.plans.forValue(value) : this.object.plan('read');
  }

  isFieldless(value?: object): boolean {
    const plan = this.plan(value);
    return plan !== undefined && plan.read.length + plan.written.length === 0 && !plan.extension;
  }

  /** Builds a case whose JSON is only its tag. */
  readFieldless(run: Run, depth: number): unknown {
    const empty = this.union.options.fields === 'named' ? {} : this.encoding?.inline ? [this.item.tags[0]] : [];
    return this.bound.read(empty, run, Math.min(depth, run.maxDepth - 1));
  }

  /** A converter knows nothing of the tag, so it is taken out before and put in after. */
  private withTag(inner: Bound, encoding: Encoding): Bound {
    const { tag, fields } = this.union.options;
    return {
      passing: 0,
      parts: () => [inner],
      read(json, run, depth) {
        if (Array.isArray(json)) return inner.read(json.slice(1), run, depth);
        if (!isObject(json) || !Object.hasOwn(json, tag)) return inner.read(json, run, depth);
        // Not a copy: exact digits are looked up by the object that holds them.
        const value = json[tag];
        delete json[tag];
        const result = inner.read(json, run, depth);
        json[tag] = value;
        return result;
      },
      write: (value, run, depth) => {
        const json = inner.write(value, run, depth);
        if (json === FAIL) return FAIL;
        const fits =
          fields === 'named'
            ? isObject(json) && json.constructor === Object && !Object.hasOwn(json, tag)
            : Array.isArray(json);
        if (fits) return encoding.join(this.item.tags[0], json);
        return run.invalid(
          "the case's converter to give fields that can stand beside the tag",
          json,
          "Set encoding: 'adjacent'.",
        );
      },
    };
  }
}

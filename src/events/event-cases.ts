import { shapeOf } from '../contracts/shape';
import { type UnionModel, familyOf, tagIdentity } from '../contracts/union-contract';
import type { Bound } from '../converters/bound';
import { withReferences } from '../converters/references';
import type { ConverterRegistry } from '../converters/registry';
import { caseFinder, notACase } from '../converters/union';
import { CaseConverter } from '../converters/union-case';
import { setupError } from '../errors/json-error';
import { isObject } from '../json/value';
import type { Type } from '../types/model';

/** Converts the body of one event type. */
export interface EventCase {
  readonly eventType: string;
  readonly body: Bound;
  isFieldless(value?: object): boolean;
}

/** An event's type stands outside its body, as the key does in the external encoding, whatever the union's own is. */
function eventUnion(type: Type, { resolver }: ConverterRegistry): UnionModel {
  const shape = shapeOf(type);
  const family = shape.kind === 'class' ? familyOf(shape.of) : undefined;
  const union = family?.shape ?? shape;
  if (union.kind !== 'union') throw setupError('eventCodec takes a t.union, or a class with @JsonUnion.');
  const layout = { encoding: 'external', fields: 'named', unwrapSingleField: false, unwrapSingleCase: false } as const;
  return resolver.union({ ...union, ...layout, fallback: undefined }, family?.owner);
}

/** The cases of a union of events, by event type and by value. */
export class EventCases {
  private readonly union: UnionModel;
  private readonly byType = new Map<unknown, EventCase>();
  private readonly byConverter = new Map<CaseConverter | undefined, EventCase>();
  private readonly caseOf: ReturnType<typeof caseFinder>;

  constructor(type: Type, registry: ConverterRegistry) {
    this.union = eventUnion(type, registry);
    const converters = this.union.cases.map((item) => new CaseConverter(item, this.union, registry, undefined, []));
    this.caseOf = caseFinder(this.union, converters);
    for (const converter of converters) {
      const { tags, shape } = converter.item;
      const body = withReferences(converter.bound, shape, registry);
      const eventCase: EventCase = {
        eventType: String(tags[0]),
        body,
        isFieldless: (value) => converter.isFieldless(value),
      };
      this.byConverter.set(converter, eventCase);
      for (const tag of tags) this.byType.set(tagIdentity(tag, this.union.options), eventCase);
    }
  }

  named(eventType: string): EventCase | undefined {
    return this.byType.get(tagIdentity(eventType, this.union.options));
  }

  /** For a value that is no case, one whose body says so when written. */
  of(value: unknown): EventCase {
    const found = isObject(value) ? this.byConverter.get(this.caseOf(value)) : undefined;
    const refuse: Bound['write'] = (stranger, run) => notACase(this.union, stranger, run);
    return found ?? { eventType: '', body: { passing: 0, read: refuse, write: refuse }, isFieldless: () => false };
  }
}

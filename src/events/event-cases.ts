import { descriptorOf } from '../contracts/descriptors';
import type { ConverterRegistry } from '../converters/registry';
import { setupError } from '../errors/json-error';
import { familyOf } from '../features/families/family';
import { CaseConverter } from '../features/unions/case-converter';
import { caseFinder, notACase } from '../features/unions/cases';
import { type UnionContract, tagIdentity, unionOf } from '../features/unions/contract';
import { isObject } from '../json/value';
import type { TypeConverter } from '../runtime/converter';
import type { Type } from '../types/model';

/** Converts the body of one event type. */
export interface EventCase {
  readonly eventType: string;
  readonly body: TypeConverter;
  isFieldless(value?: object): boolean;
}

/** An event's type stands outside its body, as the key does in the external encoding, whatever the union's own is. */
function eventUnion(type: Type, { resolver }: ConverterRegistry): UnionContract {
  const descriptor = descriptorOf(type);
  const family = descriptor.kind === 'class' ? familyOf(descriptor.of) : undefined;
  const union = family?.descriptor ?? descriptor;
  if (union.kind !== 'union') throw setupError('eventCodec takes a t.union, or a class with @JsonUnion.');
  const placement = {
    encoding: 'external',
    fields: 'named',
    unwrapSingleField: false,
    unwrapSingleCase: false,
  } as const;
  return unionOf({ ...union, ...placement, fallback: undefined, tagless: undefined }, resolver, family?.owner);
}

/** The cases of a union of events, by event type and by value. */
export class EventCases {
  private readonly union: UnionContract;
  private readonly byType = new Map<unknown, EventCase>();
  private readonly byConverter = new Map<CaseConverter | undefined, EventCase>();
  private readonly caseOf: ReturnType<typeof caseFinder<CaseConverter>>;

  constructor(type: Type, registry: ConverterRegistry) {
    this.union = eventUnion(type, registry);
    const converters = this.union.cases.map((item) => new CaseConverter(item, this.union, registry, undefined, []));
    this.caseOf = caseFinder(this.union, converters);
    for (const caseConverter of converters) {
      const { tags, descriptor } = caseConverter.item;
      const body = registry.container(caseConverter.converter, descriptor);
      const eventCase: EventCase = {
        eventType: String(tags[0]),
        body,
        isFieldless: (value) => caseConverter.isFieldless(value),
      };
      this.byConverter.set(caseConverter, eventCase);
      for (const tag of tags) this.byType.set(tagIdentity(tag, this.union.options), eventCase);
    }
  }

  named(eventType: string): EventCase | undefined {
    return this.byType.get(tagIdentity(eventType, this.union.options));
  }

  /** For a value that is no case, one whose body says so when written. */
  of(value: unknown): EventCase {
    const found = isObject(value) ? this.byConverter.get(this.caseOf(value)) : undefined;
    const refuse: TypeConverter['write'] = (stranger, call) => notACase(this.union, stranger, call);
    return found ?? { eventType: '', body: { passing: 0, read: refuse, write: refuse }, isFieldless: () => false };
  }
}

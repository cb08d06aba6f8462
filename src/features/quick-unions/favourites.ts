// Reads and writes by the favourite case where there is one, and by the search otherwise. Both give the same result.
import { descriptorOf } from '../../contracts/descriptors';
import type { Plan } from '../../converters/objects/plan';
import { type Holder, type JsonObject, type Key, isPlainObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy, passes } from '../../runtime/converter';
import type { Type } from '../../types/model';
import { oneOfConverter, planOf } from '../unions/by-shape';
import { choiceIn, isChoosing } from '../unions/trial';
import { isSelfWritten } from './doubts';
import { type Favourite, Shortlist, isOrdinary } from './shortlist';

/**
 * After a failure the search starts over, at each level. These two keep the work on bad input within a fixed multiple:
 * the quick way ends at this depth, and no second attempt takes it again further inside.
 */
const DEEPEST = 24;
let retries = 0;

export function retrying(attempt: () => unknown): unknown {
  retries++;
  try {
    return attempt();
  } finally {
    retries--;
  }
}

/** No feature may have left anything on the call that a failed case would have to take back. */
export function mayHurry(input: unknown, call: Call, depth: number): input is JsonObject {
  const isAtRest = !call.states || (call.states.length === 1 && choiceIn(call) !== undefined && !isChoosing(call));
  return isAtRest && retries === 0 && depth < DEEPEST && isPlainObject(input);
}

/** Leaves the call as it was before an attempt. `spent` is the size that its output had. */
export function takeBack(call: Call, spent: number): void {
  call.states = undefined;
  call.output.spent = spent;
}

/** Reads or writes so that a failure leaves the input and the call as they were. */
export function tentatively(
  converter: TypeConverter,
  input: unknown,
  call: Call,
  depth: number,
  isReading: boolean,
): unknown {
  const { reuse, output } = call;
  const { spent } = output;
  call.reuse &&= !isReading;
  const result = isReading ? converter.read(input, call, depth) : converter.write(input, call, depth);
  call.reuse = reuse;
  if (result === FAIL) takeBack(call, spent);
  return result;
}

/** The primitives that the first cases take as they are, before any case that could make something else of them. */
function passingOf(cases: readonly Type[], registry: Registry): number {
  let passing = 0;
  for (const type of cases) {
    const descriptor = descriptorOf(type);
    if (isSelfWritten(descriptor)) passing |= registry.converterFor(type, false).passing;
    else if (descriptor.kind !== 'object' && descriptor.kind !== 'array') break;
  }
  return passing;
}

/** Whether a value has the keys and the literals of its JSON, so that it shows its case in the same way. */
function looksLikeItsJson({ contract }: Plan): boolean {
  return (
    contract.plain &&
    contract.members.every(
      ({ name, property, kind, presence }) => name === property && kind !== 'enum' && !presence.omits,
    )
  );
}

export class Favourites implements TypeConverter {
  readonly passing: number;
  private readonly converters: (TypeConverter | undefined)[] = [];
  /** `null` if the cases are not all ordinary. */
  private shortlist: Shortlist | null | undefined = undefined;
  private servesWriting: boolean = false;

  /** The ordinary converter, with its cases checked against each other even where nobody walks the whole type. */
  readonly search: () => TypeConverter = lazy(() => {
    const converter = oneOfConverter({ kind: 'oneOf', cases: this.cases }, this.registry, false);
    converter.parts!('read');
    return converter;
  });

  constructor(
    private readonly cases: readonly Type[],
    private readonly registry: Registry,
  ) {
    this.passing = passingOf(cases, registry);
  }

  parts(): TypeConverter[] {
    return [this.search()];
  }

  read(json: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    if (passes(this.passing, json)) return json;
    const result = mayHurry(json, call, depth) ? this.settle(json, call, depth, true) : FAIL;
    return result === FAIL ? this.search().read(json, call, depth, holder, key) : result;
  }

  write(value: unknown, call: Call, depth: number): unknown {
    if (passes(this.passing, value)) return value;
    if (!mayHurry(value, call, depth)) return this.search().write(value, call, depth);
    const result = this.settle(value, call, depth, false);
    return result === FAIL ? retrying(() => this.search().write(value, call, depth)) : result;
  }

  /** The result of the first favourite that fits, or `FAIL` if it takes a search. */
  settle(input: JsonObject, call: Call, depth: number, isReading: boolean): unknown {
    const favourites = this.favouritesFor(input, call, isReading);
    if (favourites.length === 0) return FAIL;
    const result = tentatively(this.converterOf(favourites[0]!), input, call, depth, isReading);
    return result === FAIL ? this.settleByOthers(favourites, input, call, depth, isReading) : result;
  }

  private settleByOthers(
    favourites: readonly Favourite[],
    input: JsonObject,
    call: Call,
    depth: number,
    isReading: boolean,
  ): unknown {
    for (const favourite of favourites.slice(1)) {
      const result = retrying(() => tentatively(this.converterOf(favourite), input, call, depth, isReading));
      if (result !== FAIL) return result;
    }
    return FAIL;
  }

  private favouritesFor(input: JsonObject, call: Call, isReading: boolean): readonly Favourite[] {
    try {
      if (this.shortlist === undefined) this.prepare();
      return this.shortlist && (isReading || this.servesWriting) ? this.shortlist.favouritesFor(input, call) : [];
    } catch {
      // A getter has thrown, or a case has a setup error. The search reports either.
      return [];
    }
  }

  private prepare(): void {
    const { cases, registry } = this;
    const plans = cases.map((type) => planOf(type, registry, false));
    const areOrdinary = plans.every((plan, index) =>
      plan ? isOrdinary(plan) : isSelfWritten(descriptorOf(cases[index]!)),
    );
    this.servesWriting = plans.every((plan) => !plan || looksLikeItsJson(plan));
    this.shortlist = areOrdinary ? new Shortlist(plans, registry.resolver) : null;
  }

  private converterOf({ index }: Favourite): TypeConverter {
    return (this.converters[index] ??= this.registry.converterFor(this.cases[index]!, false));
  }
}

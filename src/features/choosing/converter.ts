// The converter of a union that is chosen by shape: a `t.oneOf`, or an untagged union.
import { type AnyDescriptor, labelOf } from '../../contracts/descriptors';
import { type Holder, type Key, isObject, isPlainObject } from '../../json/value';
import { isInstanceOf } from '../../metadata/identity';
import { once } from '../../runtime/attempt';
import { type Call, FAIL } from '../../runtime/call';
import { type Direction, type Registry, type TypeConverter, passes } from '../../runtime/converter';
import { referencesOf } from '../references/state';
import type { Choice, Shape } from '../shapes/shape';
import { KIND, kindOf } from '../shapes/view';
import { CaseIndex, type Seed } from './case-index';
import { choose } from './choose';
import { type Contest, NO_KEYS } from './contest';
import { dryRunOf } from './dry-run';
import { explainSole } from './explain';
import { Group } from './group';
import { type DryCases, type Written, rivalOf } from './read-back';

export interface Case {
  readonly descriptor: () => AnyDescriptor;
  readonly converter: () => TypeConverter;
  readonly label: () => string;
  readonly shape: (direction: Direction) => Shape;
}

/** What a union tells of itself. All of it is asked for as late as possible, since it may have hundreds of cases. */
export interface ByShape {
  /** The primitives that the union reads and writes as they are. */
  readonly passing: number;
  readonly seed?: Seed | undefined;
  casesIn(registry: Registry): readonly Case[];
  /** Its cases are in the order of `casesIn`. */
  shapeIn(registry: Registry, direction: Direction): Choice;
  /** The case that an instance is of, or -1. */
  caseOf(value: object, isPlain: boolean): number;
  /** As `TypeConverter.parts`. It also throws if some case could never be read. */
  parts(): readonly TypeConverter[];
}

const NO_GROUP = /* @__PURE__ */ new Group([], false);

/** A plain object belongs to a class only for want of a better case. */
const PLAIN_AS_CLASS = 0.5;

/** A case that builds its converter when a value first needs it. */
class BuiltCase {
  private spelt: AnyDescriptor | undefined = undefined;
  private built: TypeConverter | undefined = undefined;

  constructor(readonly given: Case) {}

  get descriptor(): AnyDescriptor {
    return (this.spelt ??= this.given.descriptor());
  }

  get converter(): TypeConverter {
    return (this.built ??= this.given.converter());
  }

  /** Outside a union, a type lends its members to an instance of any class. Inside, that would make every case fit. */
  write(value: unknown, call: Call, depth: number): unknown {
    const { descriptor } = this;
    if (descriptor.kind === 'class' || descriptor.kind === 'object') {
      const isPlain = isPlainObject(value);
      if (isPlain && descriptor.kind === 'class') call.tolerate(PLAIN_AS_CLASS);
      const isOwn = isPlain || (descriptor.kind === 'class' && isInstanceOf(value, descriptor.of));
      if (!isOwn) return call.expected(labelOf(descriptor), value);
    }
    return this.converter.write(value, call, depth);
  }
}

/** One value that is to be read or written by the cases of a union. */
class ValueContest implements Contest {
  readonly likely: readonly number[];
  readonly tagged: readonly number[];

  constructor(
    private readonly cases: readonly BuiltCase[],
    readonly shape: Choice,
    readonly direction: Direction,
    group: Group,
    private readonly input: unknown,
    readonly call: Call,
    readonly depth: number,
    private readonly holder?: Holder,
    private readonly key?: Key,
  ) {
    this.likely = group.likely;
    this.tagged = group.tagged;
  }

  labelOf(index: number): string {
    return this.cases[index]!.given.label();
  }

  inputOf(): unknown {
    return this.input;
  }

  run(index: number): unknown {
    const { input, call, depth } = this;
    const item = this.cases[index]!;
    if (this.direction === 'write') return item.write(input, call, depth);
    return item.converter.read(input, call, depth, this.holder, this.key);
  }
}

export class ByShapeConverter implements TypeConverter {
  readonly passing: number;
  private cases: readonly BuiltCase[] | undefined = undefined;
  private reading: CaseIndex | undefined = undefined;
  private writing: CaseIndex | undefined = undefined;
  private dryCases: DryCases | undefined = undefined;

  constructor(
    private readonly union: ByShape,
    private readonly registry: Registry,
  ) {
    this.passing = union.passing;
  }

  parts(): readonly TypeConverter[] {
    return this.union.parts();
  }

  read(json: unknown, call: Call, depth: number, holder?: Holder, key?: Key): unknown {
    if (passes(this.passing, json)) return json;
    const index = (this.reading ??= this.indexIn(this.registry, 'read'));
    const kind = kindOf(json, call, 'read');
    const group = index.groupOf(json, kind, call);
    const contest = new ValueContest(this.ownCases(), index.shape, 'read', group, json, call, depth, holder, key);
    if (group.sole >= 0) return this.runSole(contest, group.sole);
    return choose(contest, group.leaderFor(json, kind, call, 'read'), json).result;
  }

  write(value: unknown, call: Call, depth: number): unknown {
    if (passes(this.passing, value)) return value;
    const index = (this.writing ??= this.indexIn(this.registry, 'write'));
    const cases = this.ownCases();
    const kind = kindOf(value, call, 'write');
    const own = isObject(value) ? this.union.caseOf(value, kind === KIND.object) : -1;
    const group = own >= 0 ? NO_GROUP : index.groupOf(value, kind, call);
    const contest = new ValueContest(cases, index.shape, 'write', group, value, call, depth);
    let written: Written;
    if (own >= 0) written = { index: own, result: cases[own]!.converter.write(value, call, depth), kept: NO_KEYS };
    else if (group.sole >= 0) written = { index: group.sole, result: this.runSole(contest, group.sole), kept: NO_KEYS };
    else written = choose(contest, group.leaderFor(value, kind, call, 'write'), value);
    const { result } = written;
    if (result === FAIL || result === undefined || (referencesOf(call) && isObject(result) && '$ref' in result))
      return result;
    const rival = rivalOf((this.dryCases ??= this.newDryCases()), written, value, contest);
    if (rival < 0) return result;
    const [writer, reader] = [written.index, rival].map((each) => labelOf(cases[each]!.descriptor));
    const fate = rival === written.index ? 'not read back' : `read back as ${reader}`;
    return call.fail('ambiguous', [`this ${writer} would ${fate}.`, 'Use a tagged union.']);
  }

  private ownCases(): readonly BuiltCase[] {
    return (this.cases ??= this.union.casesIn(this.registry).map((item) => new BuiltCase(item)));
  }

  private indexIn(registry: Registry, direction: Direction): CaseIndex {
    return new CaseIndex(this.union.shapeIn(registry, direction), direction, this.union.seed);
  }

  private newDryCases(): DryCases {
    const twin = dryRunOf(this.registry);
    const cases = this.union.casesIn(twin);
    return {
      index: this.indexIn(twin, 'read'),
      converterOf: (index) => cases[index]!.converter(),
      unrivalled: cases.map(() => undefined),
    };
  }

  /** With one candidate there is nothing to try, so it runs as if it stood alone. */
  private runSole(contest: ValueContest, index: number): unknown {
    const { call } = contest;
    const { trials } = call;
    const result = trials?.isRepeating
      ? once(trials.outcomes, contest.shape, contest.inputOf(), call, () => contest.run(index))
      : contest.run(index);
    return result === FAIL ? call.reject(explainSole(contest, index, call.problems)) : result;
  }
}

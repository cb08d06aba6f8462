import { gather } from '../../contracts/checks';
import { type AnyDescriptor, type DescriptorOf, descriptorOf, labelOf } from '../../contracts/descriptors';
import { equal } from '../../contracts/equal';
import { ObjectConverter, objectConverter } from '../../converters/objects/object-converter';
import type { Plan } from '../../converters/objects/plan';
import { setupError } from '../../errors/json-error';
import { getOwn, isObject, isPlainObject } from '../../json/value';
import { isInstanceOf } from '../../metadata/identity';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy, passes } from '../../runtime/converter';
import { agree } from '../../runtime/join';
import type { Type, UnionContract } from '../../types/model';
import { familyOf } from '../families/family';
import { referencesOf } from '../references/state';
import { findBestCase } from './best-case';
import { startChoosing } from './choice';
import { dryRunCallOf, dryRunOf } from './dry-run';
import { UNJUDGED, type Verdict, judgeCases, matchesAllOf } from './literals';
import { Overlap } from './overlap';
import type { BestCase, ShapeCase } from './trial';

/** As `lazy`, but it also keeps `undefined`. */
function once<T>(make: () => T): () => T {
  const made = lazy(() => [make()] as const);
  return () => made()[0];
}

function attemptWrite({ descriptor, converter }: ShapeCase, value: unknown, call: Call, depth: number): unknown {
  if (descriptor.kind !== 'object' && descriptor.kind !== 'class') return converter.write(value, call, depth);
  if (!isPlainObject(value)) {
    return descriptor.kind === 'class' && isInstanceOf(value, descriptor.of)
      ? converter.write(value, call, depth)
      : call.expected(labelOf(descriptor), value);
  }
  // A plain object belongs to the case that drops least of it, and to a class only for want of better.
  if (descriptor.kind === 'class') {
    call.tolerate(0.5);
    return converter.write(value, call, depth);
  }
  const contradicts = Object.entries(descriptor.members).some(([key, type]) => {
    const member = descriptorOf(type);
    return member.kind === 'literal' && !(member.values as unknown[]).includes(getOwn(value, key));
  });

  return contradicts ? call.expected(labelOf(descriptor), value) : converter.write(value, call, depth);
}

/** `t.oneOf` and untagged unions. `indexOf` gives the case that a value plainly belongs to, or -1. */
export function byShapeConverter(
  label: string,
  registry: Registry,
  casesFrom: (registry: Registry) => readonly ShapeCase[],
  indexOf: (value: unknown, cases: readonly ShapeCase[]) => number,
): TypeConverter {
  const cases = casesFrom(registry);
  const dryRuns = lazy(() => casesFrom(dryRunOf(registry)));
  const confusion = (earlier: ShapeCase, later: ShapeCase): string =>
    `${labelOf(later.descriptor)} would read back as ${labelOf(earlier.descriptor)}`;

  /** The case that would take `json` from the one that wrote it, to refuse it or to read something other than `value`. */
  const rivalOf = (index: number, value: unknown, json: unknown, call: Call, depth: number): ShapeCase | undefined => {
    // A case that cannot be read at all is no rival; that is for a read to report.
    const quietly = <T>(step: () => T): T | undefined => gather([], '', step);
    const dryRun = (at: number, isOwnCase: boolean): { back: unknown; penalty: number } => {
      const trial = dryRunCallOf(call, isOwnCase);
      const choice = Object.assign(startChoosing(trial), { penalty: 0, visits: [] });
      const [back = FAIL] = quietly(() => [dryRuns()[at]!.converter.read(json, trial, depth)]) ?? [];
      return { back, penalty: choice.penalty };
    };
    const verdicts = quietly(() => judgeCases(dryRuns(), json, dryRunCallOf(call, true)));
    const verdictOf = (at: number): Verdict => verdicts?.[at] ?? UNJUDGED;
    const live = [...cases.keys()].filter((at) => !verdictOf(at).isRuledOut);
    const own = lazy(() => dryRun(index, true));
    const fits = (at: number): boolean => at === index || dryRun(at, true).back !== FAIL;
    const refuses = (at: number): boolean =>
      !matchesAllOf(verdictOf(index), verdictOf(at)) &&
      !live.some((other) => matchesAllOf(verdictOf(other), verdictOf(at)) && fits(other));
    const wins = (at: number): boolean => {
      const toBeat = own().back === FAIL ? 0 : own().penalty;
      if (at > index && toBeat === 0) return false;
      const { back, penalty } = dryRun(at, false);
      const isBetter = back !== FAIL && (at < index ? penalty <= toBeat : penalty < toBeat);
      return isBetter && !equal(back, value) && !(typeof back === 'object' && agree(back, own().back));
    };
    return cases[live.find((at) => at !== index && (refuses(at) || wins(at))) ?? -1];
  };

  return {
    passing: 0,
    parts() {
      const faults = cases.flatMap((later, index) => {
        const earlier = cases.find((other, at) => at < index && other.covers(later));
        return earlier
          ? `${label}: ${confusion(earlier, later)}. Put the narrower case first, or use a tagged union.`
          : [];
      });
      if (faults.length > 0) throw setupError(...faults);
      return cases.map(({ converter }) => converter);
    },
    read: (json, call, depth, holder, key) =>
      findBestCase(cases, json, ({ converter }) => converter.read(json, call, depth, holder, key), call, depth).result,
    write(value, call, depth) {
      const { reuse } = call;
      call.reuse = false;
      const own = indexOf(value, cases);
      const { index, result }: Pick<BestCase, 'index' | 'result'> =
        own >= 0
          ? { index: own, result: cases[own]!.converter.write(value, call, depth) }
          : findBestCase(cases, value, (item) => attemptWrite(item, value, call, depth), call, depth, true);
      call.reuse = reuse;
      const isWritten =
        result !== FAIL && result !== undefined && !(isObject(result) && referencesOf(call) && '$ref' in result);
      const rival =
        isWritten &&
        (index > 0 || !passes(cases[0]!.converter.passing, result)) &&
        rivalOf(index, value, result, call, depth);
      return rival
        ? call.fail('ambiguous', [`this ${confusion(rival, cases[index]!)}.`, 'Use a tagged union.'])
        : result;
    },
  };
}

/** Their values are their JSON, so it does not matter which of two such cases reads it. */
export function isSelfWritten(descriptor: AnyDescriptor): boolean {
  return (
    /^(string|number|int|boolean|literal|uuid|uri|template|never|any)$/.test(descriptor.kind) && !('as' in descriptor)
  );
}

function mayBeUnion(descriptor: AnyDescriptor): boolean {
  return descriptor.kind === 'class' ? !!familyOf(descriptor.of) : descriptor.kind === 'union';
}

export function planOf(type: Type, registry: Registry, coerce: boolean): Plan | undefined {
  const descriptor = descriptorOf(type);
  if (!registry.resolver.isRecord(descriptor) || registry.resolver.converters(type).length > 0) return undefined;
  const converter = registry.converterFor(type, coerce);
  return (converter instanceof ObjectConverter ? converter : objectConverter(descriptor, registry)).plans.declared(
    'read',
  );
}

export function oneOfConverter({ cases }: DescriptorOf<'oneOf'>, registry: Registry, coerce: boolean): TypeConverter {
  if (cases.length === 0) throw setupError('t.oneOf needs at least one type.');
  const overlap = new Overlap(registry.resolver);
  const casesFrom = (source: Registry): ShapeCase[] =>
    cases.map((type) => ({
      descriptor: descriptorOf(type),
      converter: source.converterFor(type, coerce),
      plan: once(() => planOf(type, source, coerce)),
      tagged: mayBeUnion(descriptorOf(type)) && (() => registry.resolver.resolve(type) as Partial<UnionContract>),
      covers(other) {
        const harmless = [this.descriptor, other.descriptor].every(isSelfWritten);
        const arePlain = this.descriptor.kind === 'object' && other.descriptor.kind === 'object';
        return (
          !harmless &&
          !arePlain &&
          overlap.covers(
            type,
            cases.find((item) => descriptorOf(item) === other.descriptor)!,
          )
        );
      },
    }));
  return byShapeConverter('t.oneOf', registry, casesFrom, (value, alternatives) =>
    alternatives.findIndex(
      ({ descriptor }) =>
        descriptor.kind === 'class' && isObject(value) && Object.getPrototypeOf(value) === descriptor.of.prototype,
    ),
  );
}

import { gather } from '../../contracts/checks';
import { type DescriptorOf, descriptorOf, labelOf } from '../../contracts/descriptors';
import { equal } from '../../contracts/equal';
import { setupError } from '../../errors/json-error';
import { getOwn, isObject, isPlainObject } from '../../json/value';
import { isInstanceOf } from '../../metadata/identity';
import { type Call, FAIL } from '../../runtime/call';
import { type Registry, type TypeConverter, lazy, passes } from '../../runtime/converter';
import { referencesOf } from '../references/state';
import { type ShapeCase, findBestCase } from './best-case';
import { startChoosing } from './choice';
import { dryRunCallOf, dryRunOf } from './dry-run';
import { Overlap } from './overlap';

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

  /** The case that would win `json` from the one that wrote it, and read it as something other than `value`. */
  const rivalOf = (index: number, value: unknown, json: unknown, call: Call, depth: number): ShapeCase | undefined => {
    const dryRun = ({ converter }: ShapeCase, isOwnCase: boolean): { back: unknown; penalty: number } => {
      const trial = dryRunCallOf(call, isOwnCase);
      const choice = startChoosing(trial);
      choice.penalty = 0;
      // A case that cannot be read at all is no rival; that is for a read to report.
      const [back = FAIL] = gather([], '', () => [converter.read(json, trial, depth)]) ?? [];
      return { back, penalty: choice.penalty };
    };
    const own = dryRun(dryRuns()[index]!, true);
    const toBeat = own.back === FAIL ? 0 : own.penalty;
    return dryRuns().find((item, at) => {
      if (at === index || (at > index && toBeat === 0)) return false;
      const { back, penalty } = dryRun(item, false);
      return back !== FAIL && (at < index ? penalty <= toBeat : penalty < toBeat) && !equal(back, value);
    });
  };

  return {
    passing: 0,
    parts() {
      const faults = cases.flatMap((later, index) => {
        const earlier = cases.slice(0, index).find((other) => other.covers(later));
        return earlier
          ? `${label}: ${confusion(earlier, later)}. Put the narrower case first, or use a tagged union.`
          : [];
      });
      if (faults.length > 0) throw setupError(...faults);
      return cases.map(({ converter }) => converter);
    },
    read: (json, call, depth, holder, key) =>
      findBestCase(cases, json, ({ converter }) => converter.read(json, call, depth, holder, key), call).result,
    write(value, call, depth) {
      const { reuse } = call;
      call.reuse = false;
      const own = indexOf(value, cases);
      const { index, result } =
        own >= 0
          ? { index: own, result: cases[own]!.converter.write(value, call, depth) }
          : findBestCase(cases, value, (item) => attemptWrite(item, value, call, depth), call, true);
      call.reuse = reuse;
      const isWritten =
        result !== FAIL && result !== undefined && !(isObject(result) && referencesOf(call) && '$ref' in result);
      const rival =
        isWritten &&
        (index > 0 || !passes(cases[0]!.converter.passing, result)) &&
        rivalOf(index, value, result, call, depth);
      return rival ? call.fail('ambiguous', `this ${confusion(rival, cases[index]!)}. Use a tagged union.`) : result;
    },
  };
}

/** Their values are their JSON, so it does not matter which of two such cases reads it. */
const SELF_WRITTEN = /^(string|number|int|boolean|literal|uuid|uri|any)$/;

export function oneOfConverter({ cases }: DescriptorOf<'oneOf'>, registry: Registry, coerce: boolean): TypeConverter {
  if (cases.length === 0) throw setupError('t.oneOf needs at least one type.');
  const overlap = new Overlap(registry.resolver);
  const casesFrom = (source: Registry): ShapeCase[] =>
    cases.map((type) => ({
      descriptor: descriptorOf(type),
      converter: source.converterFor(type, coerce),
      covers(other) {
        const harmless = [this.descriptor, other.descriptor].every(
          (side) => SELF_WRITTEN.test(side.kind) && !('as' in side),
        );
        return (
          !harmless &&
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

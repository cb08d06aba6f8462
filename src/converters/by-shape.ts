import { gather } from '../contracts/checks';
import { isInstanceOf } from '../contracts/classes';
import { equal } from '../contracts/equal';
import { labelOf, shapeOf } from '../contracts/shape';
import { setupError } from '../errors/json-error';
import { getOwn, isObject, isPlainObject } from '../json/value';
import { type Binder, type Bound, lazy, passes } from './bound';
import { type Alternative, choose } from './choose';
import { FAIL, type Run } from './run';
import { sketchRunOf } from './sketch';

function attemptWrite({ shape, bound }: Alternative, value: unknown, run: Run, depth: number): unknown {
  if (shape.kind !== 'object' && shape.kind !== 'class') return bound.write(value, run, depth);
  if (!isPlainObject(value)) {
    return shape.kind === 'class' && isInstanceOf(value, shape.of)
      ? bound.write(value, run, depth)
      : run.expected(labelOf(shape), value);
  }
  // A plain object belongs to the case that drops the fewest of its keys, and to a class only for want of better.
  const keys = Object.keys(value).filter((key) => value[key] !== undefined);
  if (shape.kind === 'class') {
    const json = bound.write(value, run, depth);
    run.penalty += 0.5 + Math.max(0, keys.length - (isObject(json) ? Object.keys(json).length : 0));
    return json;
  }
  const contradicts = Object.entries(shape.members).some(([key, type]) => {
    const member = shapeOf(type);
    return member.kind === 'literal' && !(member.values as unknown[]).includes(getOwn(value, key));
  });
  run.penalty += keys.filter((key) => !Object.hasOwn(shape.members, key)).length;
  return contradicts ? run.expected(labelOf(shape), value) : bound.write(value, run, depth);
}

/** `t.oneOf` and untagged unions. `indexOf` gives the case that a value plainly belongs to, or -1. */
export function byShapeConverter<B extends Binder>(
  label: string,
  binder: B,
  casesFrom: (binder: B) => readonly Alternative[],
  indexOf: (value: unknown, cases: readonly Alternative[]) => number,
): Bound {
  const cases = casesFrom(binder);
  const sketches = lazy(() => casesFrom(binder.sketch()));
  const confusion = (earlier: Alternative, later: Alternative): string =>
    `${labelOf(later.shape)} would read back as ${labelOf(earlier.shape)}`;

  /** The case that would win `json` from the one that wrote it, and read it as something other than `value`. */
  const rivalOf = (index: number, value: unknown, json: unknown, run: Run, depth: number): Alternative | undefined => {
    const sketch = ({ bound }: Alternative, isOwnCase: boolean): { back: unknown; penalty: number } => {
      const trial = sketchRunOf(run, isOwnCase);
      trial.penalty = 0;
      // A case that cannot be read at all is no rival; that is for a read to report.
      const [back = FAIL] = gather([], '', () => [bound.read(json, trial, depth)]) ?? [];
      return { back, penalty: trial.penalty };
    };
    const own = sketch(sketches()[index]!, true);
    const toBeat = own.back === FAIL ? 0 : own.penalty;
    return sketches().find((item, at) => {
      if (at === index || (at > index && toBeat === 0)) return false;
      const { back, penalty } = sketch(item, false);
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
      return cases.map(({ bound }) => bound);
    },
    read: (json, run, depth, holder, key) =>
      choose(cases, json, ({ bound }) => bound.read(json, run, depth, holder, key), run).result,
    write(value, run, depth) {
      const { reuse } = run;
      run.reuse = false;
      const own = indexOf(value, cases);
      const { index, result } =
        own >= 0
          ? { index: own, result: cases[own]!.bound.write(value, run, depth) }
          : choose(cases, value, (item) => attemptWrite(item, value, run, depth), run, true);
      run.reuse = reuse;
      const isWritten =
        result !== FAIL && result !== undefined && !(isObject(result) && run.references && '$ref' in result);
      const rival =
        isWritten &&
        (index > 0 || !passes(cases[0]!.bound.passing, result)) &&
        rivalOf(index, value, result, run, depth);
      return rival ? run.fail('ambiguous', `this ${confusion(rival, cases[index]!)}. Use a tagged union.`) : result;
    },
  };
}

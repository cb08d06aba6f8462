import type { Feature } from '../../converters/feature';
import type { ObjectConverter } from '../../converters/objects/object-converter';
import type { Plan } from '../../converters/objects/plan';
import { isObject } from '../../json/value';
import { isDryRun } from '../../runtime/dry-run';
import { isFlattenedPlace } from '../placements/flattened';
import { callsToJson, isWrittenByToJson } from '../to-json/uses';
import { compileReader } from './reader';
import { compileWriter } from './writer';

/** After about this many values, generated code has won back the time it takes to make. */
const HOT = 200;

/** The ordinary reader is quick for a narrow `t.object`, so generated code wins its time back much later. */
const HOT_WITH_ROWS = 2000;
const MOST_ROWS = 40;

/** Set once code generation has failed, so that a Content Security Policy sees one attempt at most. */
let forbidden = false;

/** Generated code handles objects of members under their own keys, with nothing of `Object.prototype` in the way. */
function isOrdinary({ form, losesState, read, written, arguments: passed, constants }: Plan): boolean {
  const slots = [...read, ...written, ...passed];
  const names = [...slots.flatMap(({ key, member }) => [key, member.property]), ...constants.map(([key]) => key)];
  return (
    form === 'named' &&
    !losesState &&
    slots.every(({ route }) => !route) &&
    !names.some((name) => name in Object.prototype)
  );
}

function attempt<F>(plan: Plan, compile: () => F): F | undefined {
  if (forbidden || !isOrdinary(plan)) return undefined;
  try {
    return compile();
  } catch (error) {
    // A syntax error would be a fault of ours, and a stack that is nearly full says nothing about what is allowed.
    if (error instanceof SyntaxError) throw error;
    forbidden = !(error instanceof RangeError);
    return undefined;
  }
}

/** Counts the values of one direction, to tell when it is time to generate code. */
class Heat {
  private count: number = 0;

  constructor(private threshold: number) {}

  isReached(): boolean {
    return this.count++ >= this.threshold;
  }

  /** Whether a plan that has reached the usual threshold must wait for a higher one. */
  putsOff({ rows, read }: Plan): boolean {
    if (this.threshold !== HOT || rows === undefined || read.length > MOST_ROWS) return false;
    this.threshold = HOT_WITH_ROWS;
    return true;
  }
}

/** Counts the reads, and then gives way to generated code, or else to the function that was there before. */
function readWhenHot(converter: ObjectConverter, heat: Heat): void {
  const { plans, read: plain } = converter;
  converter.read = (json, call, depth, holder, key) => {
    const plan = heat.isReached() && plans.likely('read');
    if (!plan || heat.putsOff(plan)) return plain(json, call, depth, holder, key);
    converter.read = (plan.aroundRead.length === 0 && attempt(plan, () => compileReader(plan, plain, plans))) || plain;
    return converter.read(json, call, depth, holder, key);
  };
}

function writeWhenHot(converter: ObjectConverter, heat: Heat): void {
  const { plans, write: plain, writeMembers } = converter;
  converter.write = (value, call, depth) => {
    const plan = heat.isReached() && !(isObject(value) && callsToJson(value, plans)) && plans.likely('write');
    if (!plan) return plain(value, call, depth);
    const isByMembers = !plan.writeWith && !isWrittenByToJson(plan.contract);
    converter.write = (isByMembers && attempt(plan, () => compileWriter(plan, plain, writeMembers))) || plain;
    return converter.write(value, call, depth);
  };
}

/** The option `compile`. It wraps last, so that nothing stands between a caller and the generated code. */
export const generatedCode: Feature = {
  object(converter) {
    const { plans } = converter;
    if (isDryRun(plans.registry) || isFlattenedPlace(plans)) return;
    const threshold = plans.registry.settings.compile === true ? 0 : HOT;
    readWhenHot(converter, new Heat(threshold));
    writeWhenHot(converter, new Heat(threshold));
  },
};

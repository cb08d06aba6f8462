// The ordinary reader takes a short way through a `t.object` that needs nothing but its members converted. A
// large model has hundreds of those, each met too seldom for code of its own to pay. These few loops serve them all.
import type { Problem } from '../../errors/issue';
import { type JsonObject, isObject } from '../../json/value';
import { type Call, FAIL } from '../../runtime/call';
import { passes, unwrapped } from '../../runtime/converter';
import { refuseUnknownKeys } from './member-reader';
import type { Plan, Plans, Row, Slot } from './plan';

/** Nothing unless reading does no more than convert each member under its own key. */
export function rowsOf(plan: Plan): Row | undefined {
  const { contract, isSimple, read, readOthers = refuseUnknownKeys, onBuilt, onRead, aroundRead, constants } = plan;
  const hasSteps = onBuilt !== undefined || onRead.length + aroundRead.length + constants.length > 0;
  const isUsual = ({ key, member }: Slot): boolean =>
    key === member.property && typeof member.presence.whenMissing !== 'function';
  if (!contract.plain || !isSimple || hasSteps || readOthers !== refuseUnknownKeys || !read.every(isUsual))
    return undefined;
  return read.reduceRight<Row | undefined>((next, { key, converter, member }) => {
    const isRequired = member.presence.whenMissing !== 'nothing';
    const { passing, literals } = converter;
    // Only the converter of an object has plans.
    const { plans } = unwrapped(converter) as { readonly plans?: Plans };
    const pending = plans?.descriptor.kind === 'object' ? plans : undefined;
    return { key, converter, passing, literals, isRequired, next, pending, inner: undefined };
  }, undefined);
}

export function countKeys(object: object): number {
  let count = 0;
  for (const _ in object) count++;
  return count;
}

function isOwnResult({ passing, literals }: Row, value: unknown): boolean {
  return passes(passing, value) || (literals !== undefined && literals.includes(value));
}

/** The plan of a member's own object, if that can take the short way too. */
function innerPlanOf(row: Row, call: Call, depth: number): Plan | undefined {
  if (row.pending !== undefined) {
    const plan = row.pending.declared('read');
    row.inner = plan.rows && plan;
    row.pending = undefined;
  }
  return depth < call.maxDepth && !call.trials?.isRepeating ? row.inner : undefined;
}

function readValue(row: Row, value: unknown, holder: JsonObject, call: Call, depth: number): unknown {
  const inner = isObject(value) ? innerPlanOf(row, call, depth) : undefined;
  return (
    (inner && readInPlace(inner, value as JsonObject, call, depth)) ??
    row.converter.read(value, call, depth, holder, row.key)
  );
}

/**
 * Reads an object that may be kept, if it has only declared keys, in their order, and all the required ones. For any
 * other it gives `undefined`, and has run no converter.
 */
export function readInPlace(plan: Plan, json: JsonObject, call: Call, depth: number): unknown {
  let row = plan.rows;
  if (row === undefined || !(call.reuse || call.mayKeep) || call.states !== undefined) return undefined;
  let isDone = true;
  for (const key in json) {
    while (row !== undefined && row.key !== key && !row.isRequired) row = row.next;
    if (row === undefined || row.key !== key) return undefined;
    isDone &&= isOwnResult(row, json[key]);
    row = row.next;
  }
  while (row !== undefined && !row.isRequired) row = row.next;
  if (row !== undefined) return undefined;
  return isDone ? json : convertInOrder(plan, json, call, depth);
}

/** The object is its own result, unless some value reads as another. It is never changed. */
function convertInOrder(plan: Plan, json: JsonObject, call: Call, depth: number): unknown {
  let result = json;
  let problems: Problem[] | undefined;
  let row = plan.rows!;
  for (const key in json) {
    while (row.key !== key) row = row.next!;
    const element = json[key];
    if (isOwnResult(row, element)) continue;
    const value = readValue(row, element, json, call, depth + 1);
    if (value === FAIL) {
      if (call.isFull((problems = call.collect(problems, key, plan.contract.annotations)))) break;
    } else if (value !== element) {
      if (result === json) result = { ...json };
      result[key] = value;
    }
  }
  return problems ? call.reject(problems) : result;
}

/** Whether a parsed object has only declared keys, in any order, and all the required ones. */
export function hasOnlyRows({ rows }: Plan, json: JsonObject, call: Call): boolean {
  if (rows === undefined || call.foreign !== undefined || call.states !== undefined) return false;
  let count = countKeys(json);
  for (let row: Row | undefined = rows; row !== undefined; row = row.next) {
    if (json[row.key] !== undefined) count--;
    else if (row.isRequired) return false;
  }
  return count === 0;
}

export function readRows(plan: Plan, json: JsonObject, call: Call, depth: number): unknown {
  const result: JsonObject = {};
  let problems: Problem[] | undefined;
  for (let row = plan.rows; row !== undefined; row = row.next) {
    const { key } = row;
    let value = json[key];
    if (value === undefined) continue;
    if (!isOwnResult(row, value)) value = readValue(row, value, json, call, depth + 1);
    if (value !== FAIL) result[key] = value;
    else if (call.isFull((problems = call.collect(problems, key, plan.contract.annotations)))) break;
  }
  return problems ? call.reject(problems) : result;
}

// A case whose JSON is a list of its fields, after any tag.
import type { Draft } from '../../contracts/feature';
import { wrongLength } from '../../converters/collections/list';
import type { PlanWork } from '../../converters/objects/feature';
import type { Plan, ValueSource } from '../../converters/objects/plan';
import { readObject } from '../../converters/objects/read';
import { enterObject, writeSlot } from '../../converters/objects/write';
import type { Problem } from '../../errors/issue';
import { type Call, FAIL } from '../../runtime/call';
import type { Tag } from '../../types/descriptor-options';

function writeFields(
  plan: Plan,
  head: readonly Tag[],
  owner: object,
  source: ValueSource,
  call: Call,
  depth: number,
): unknown {
  const result: unknown[] = [...head];
  let problems: Problem[] | undefined;
  for (const slot of plan.written) {
    const json = writeSlot(plan, slot, owner, source, call, depth);
    if (json === FAIL && call.isFull((problems = call.collect(problems, result.length)))) break;
    result.push(json ?? null);
  }
  return problems ? call.reject(problems) : result;
}

/** `head` is the tag, if that stands in the list. */
export function takePositionalForm(plan: Draft<Plan>, head: readonly Tag[], work: PlanWork): void {
  plan.form = 'positional';
  work.members = work.members.filter((member) => member.isNeverMissing || (member.readable && member.writable));
  plan.readWith = (json, call, depth) => {
    const length = plan.read.length + head.length;
    if (!Array.isArray(json) || json.length !== length) return wrongLength(length, json, call, false);
    return depth < call.maxDepth ? readObject(work.plans, plan, json, plan, call, depth) : call.tooDeep();
  };
  plan.writeWith = (_plan, owner, source, call, depth) => {
    const instead = enterObject(plan, owner, call, depth);
    return instead !== undefined
      ? instead
      : call.leave(writeFields(plan, head, owner, source, call, depth), undefined, plan);
  };
}

import { setMember } from '../../converters/objects/access';
import { readInPlace } from '../../converters/objects/rows';
import { matchUnusualKeys } from '../../converters/objects/match-keys';
import { newReader } from '../../converters/objects/member-reader';
import type { Match, Plan, Reader, Slot } from '../../converters/objects/plan';
import type { ObjectPlans } from '../../converters/objects/plans';
import { assignShownMembers, finishInstance } from '../../converters/objects/read';
import type { Problem } from '../../errors/issue';
import type { JsonObject } from '../../json/value';
import { withCopies } from '../../runtime/attempt';
import { type Call, FAIL } from '../../runtime/call';
import type { Read } from '../../runtime/converter';
import type { Settings } from '../../types/settings';
import { REPEATING_TEST, Source, converterFor, literal, passingTest, plainConstructor, prototypeTest } from './source';

/** An object with more members is kept, where that is possible, faster than it is built. */
const FEW_MEMBERS = 8;

/** Another match than the plan's own, or nothing if it has faults to report. */
function rematch(plan: Plan, json: JsonObject, call: Call, depth: number): Match | undefined {
  const match = matchUnusualKeys(plan, json, call, depth);
  return match.problems ? undefined : match;
}

function readOthers(
  reader: Reader,
  instance: object | undefined,
  problems: Problem[] | undefined,
): Problem[] | undefined {
  reader.problems = problems;
  reader.plan.readOthers!(reader, instance);
  return reader.problems;
}

function readWithCopies(read: Read, json: unknown, call: Call, depth: number): unknown {
  return withCopies(call, () => read(json, call, depth));
}

function staysAbsent({ member }: Slot): boolean {
  return member.presence.whenMissing === 'nothing';
}

/** Fetches each member's JSON into a variable, and leaves for `plain` if the object is unusual in any way. */
function addFetching(source: Source, plan: Plan, plain: Read, { dotnet }: Settings): void {
  const { read: slots, constants } = plan;
  const use = (value: unknown): string => source.constant(value);
  const bail = `return ${use(plain)}(json,call,depth)`;
  const expected = slots.map((slot) => (staysAbsent(slot) ? `(v${slot.index}===undefined?0:1)` : '1'));
  const lacksRequired =
    slots
      .filter((slot) => !staysAbsent(slot))
      .map(({ index }) => `v${index}===undefined`)
      .join('||') || 'false';
  // Other keys matter only if one may stand for an absent member, is to be refused, kept or counted, or may nest too deeply.
  const keysMatter = [
    plan.readOthers !== undefined || dotnet || slots.length === 0,
    'call.mayBeTooDeep||call.settings.duplicateKeys==="error"',
    'call.trials!==undefined',
    ...slots.map(({ index }) => `v${index}===undefined`),
  ];
  source.add(
    `if(typeof json!=="object"||json===null||Array.isArray(json)||depth>=call.maxDepth||${REPEATING_TEST})${bail};`,
    !plan.contract.plain && `if(call.mayKeep)return ${use(readWithCopies)}(generatedRead,json,call,depth);`,
    plan.rows !== undefined &&
      slots.length > FEW_MEMBERS &&
      `const kept=${use(readInPlace)}(${use(plan)},json,call,depth);if(kept!==undefined)return kept;`,
    `if(call.foreign!==undefined&&!${prototypeTest('json', 'Object.prototype')})${bail};`,
    `const terms=${use(plan.contract.annotations)};`,
    `let ${['problems', 'o', 'match', `keys=${use(plan.keys)}`, ...slots.map(({ index }) => `v${index}`)].join()};`,
    `try{${slots.map(({ key, index }) => `v${index}=json[${literal(key)}];`).join('')}}catch{${bail}}`,
    `if(${keysMatter.join('||')}){let count=0;for(const key in json)count++;`,
    ...constants.map(([key]) => `if(json[${literal(key)}]!==undefined)count--;`),
    `if(${lacksRequired}||count!==${expected.join('+') || 0}){`,
    `if((match=${use(rematch)}(${use(plan)},json,call,depth))===undefined)${bail};keys=match.keys;`,
    `try{${slots.map(({ index }) => `if(v${index}===undefined)v${index}=json[keys[${index}]];`).join('')}}catch{${bail}}`,
    `if(${lacksRequired})${bail}}}`,
  );
}

function collect({ index }: Slot): string {
  return `if(call.isFull(problems=call.collect(problems,keys[${index}],terms)))return call.reject(problems)`;
}

/** Converts a slot's variable in place, and does `then` if that went well. */
function conversion(source: Source, slot: Slot, then: string): string {
  const value = `v${slot.index}`;
  const read = `${converterFor(source, slot.converter, value)}.read(${value},call,depth+1,json,keys[${slot.index}])`;
  const code = `if(${passingTest(source, slot.converter, value)}||(${value}=${read})!==${source.constant(FAIL)}){${then}}else ${collect(slot)};`;
  return staysAbsent(slot) ? `if(${value}!==undefined){${code}}` : code;
}

function addConstruction(source: Source, plan: Plan, plans: ObjectPlans): void {
  const { contract, creation, onBuilt } = plan;
  const use = (value: unknown): string => source.constant(value);
  const args = new Array<string>(creation.argumentCount ?? 0).fill('undefined');
  for (const { member, index } of plan.arguments) args[member.storage.argument!] = `v${index}`;
  // A plain object runs none of the user's code, so what it starts with can be spelt out.
  const start = {};
  if (contract.plain) onBuilt?.(start);
  const isSpelt = contract.plain && !Object.keys(start).some((key) => key in Object.prototype);
  const create = isSpelt
    ? `new ${use(plainConstructor(Object.keys(start), plan.read.length))}(${Object.values(start).map(use).join()})`
    : creation.hasFactory
      ? `${use(creation)}.create([${args.join()}])`
      : `new ${use(contract.type)}(${args.join()})`;
  source.add(
    'const show=call.states===undefined?undefined:call.opening();',
    ...plan.arguments.map((slot) => conversion(source, slot, '')),
    `try{if(!problems){o=${create};${onBuilt && !isSpelt ? `${use(onBuilt)}(o)` : ''}}}catch(error){o=undefined;call.threw(error,${use(`the constructor of ${contract.label}`)});problems=call.collect(problems)}`,
    'if(show!==undefined)show(o);',
    plan !== plans.declared('read') &&
      `if(o===undefined||${use(plans)}.completedBy(o)!==${use(plan)})return ${use(assignShownMembers)}(${use(plans)},json,call,depth,o,[${args.join()}],problems);`,
    `if(match!==undefined&&call.trials!==undefined)call.trials.chargeReading(${use(plan)},json,match,call);`,
  );
}

function addAssignments(source: Source, plan: Plan): void {
  const { read, contract } = plan;
  const use = (value: unknown): string => source.constant(value);
  for (const slot of read) {
    const { storage, property } = slot.member;
    if (storage.argument !== undefined) continue;
    const value = `v${slot.index}`;
    const assign = storage.access ? `${use(setMember)}(${use(slot)},o,${value})` : `o[${literal(property)}]=${value}`;
    const guarded = `try{if(o!==undefined)${assign}}catch(error){call.threw(error,"the setter");${collect(slot)}}`;
    source.add(conversion(source, slot, guarded));
  }
  source.add(
    plan.readOthers !== undefined &&
      `if(match!==undefined)problems=${use(readOthers)}(${use(newReader)}(${use(plan)},json,match,call,depth),o,problems);`,
  );
  const hasLastStep = contract.hooks.afterRead.length > 0 || plan.onRead.length > 0;
  const result = hasLastStep ? `${use(finishInstance)}(${use(plan)},o,json,match??${use(plan)},call)` : 'o';
  source.add(`return problems?call.reject(problems):${result};`);
}

/** `readObject` for one plan. All that is unusual goes to `plain`, and does so before any code of the user's has run. */
export function compileReader(plan: Plan, plain: Read, plans: ObjectPlans): Read | undefined {
  // Before the instance exists, a field's key could be taken for that of an argument in another case.
  const declared = plans.declared('read');
  const takesArgumentKey = ({ member, key }: Slot): boolean =>
    member.storage.argument === undefined && declared.arguments.includes(declared.read[declared.table.find(key)!]!);
  if (plan.read.some(takesArgumentKey)) return undefined;
  const source = new Source();
  addFetching(source, plan, plain, plans.registry.settings);
  addConstruction(source, plan, plans);
  addAssignments(source, plan);
  return source.build('generatedRead(json,call,depth)');
}

import type { Read } from '../converters/bound';
import { runHooks } from '../converters/object-reader';
import { type Plan, type Slot, setMember } from '../converters/plan';
import { FAIL, type Run } from '../converters/run';
import { pathPastDepth } from '../json/limits';
import type { JsonObject } from '../json/value';
import { Source, literal, passingTest } from './source';

/** Whether the keys that no member reads can be passed over with nothing to do but count them. */
function skipsOtherKeys(plan: Plan, json: JsonObject, run: Run, depth: number): boolean {
  let unknown = 0;
  for (const key in json) {
    const index = plan.table.exact.get(key);
    if (index !== undefined && plan.keys[index] === key) continue;
    if (index === undefined && (plan.model.unknownKeys === 'error' || plan.table.find(key) !== undefined)) return false;
    if (index === undefined) unknown++;
    if (index! >= 0 || pathPastDepth(json[key], run.maxDepth - depth - 1)) return false;
  }
  run.penalty += unknown;
  return true;
}

/** `readObject` for one plan. All that is unusual goes to `plain`, and does so before any code of the user's has run. */
export function compileReader(plan: Plan, plain: Read): Read {
  const { model, read: slots, tagKey, layout } = plan;
  const source = new Source();
  const use = (value: unknown): string => source.constant(value);
  const fail = use(FAIL);
  const bail = `return ${use(plain)}(json,run,depth)`;
  const staysAbsent = ({ member }: Slot): boolean => !member.required && !member.fill && !member.verified;
  const collect = (key: string): string =>
    `if(run.isFull(problems=run.collect(problems,${literal(key)})))return run.reject(problems)`;
  /** Converts the slot's variable in place, then does `then` if that went well. */
  const convert = ({ bound, key, index }: Slot, then: string): string =>
    `if(${passingTest(bound.passing, `v${index}`)}||(v${index}=${use(bound)}.read(v${index},run,depth+1,json,${literal(key)}))!==${fail}){${then}}else ${collect(key)};`;

  const expected = slots.map((slot) => (staysAbsent(slot) ? `(v${slot.index}===undefined?0:1)` : '1'));
  source.add(
    `if(typeof json!=="object"||json===null||Array.isArray(json)||depth>=run.maxDepth)${bail};`,
    ...slots.map(({ key, index }) => `let v${index}=json[${literal(key)}];`),
    ...slots.map((slot) => !staysAbsent(slot) && `if(v${slot.index}===undefined)${bail};`),
    // Other keys matter only if one may stand for an absent member, is to be refused or counted, or may nest too deeply.
    `let problems,o;if(${[model.unknownKeys === 'error', 'run.watchesKeys', ...slots.filter(staysAbsent).map(({ index }) => `v${index}===undefined`)].join('||')}){`,
    'let count=0;for(const key in json)count++;',
    tagKey !== undefined && `if(json[${literal(tagKey)}]!==undefined)count--;`,
    `if(count!==${expected.join('+') || 0}&&!${use(skipsOtherKeys)}(${use(plan)},json,run,depth))${bail}}`,
  );

  source.add('const entry=run.references?.claim();');
  const args = new Array<string>(model.argumentCount ?? 0).fill('undefined');
  for (const slot of slots) {
    if (slot.member.argument === undefined) continue;
    args[slot.member.argument] = `v${slot.index}`;
    source.add(`if(v${slot.index}!==undefined){${convert(slot, '')}}`);
  }
  const tag = layout.literal === undefined ? '' : `[${literal(layout.union!.tag)}]:${use(layout.literal)}`;
  const create = model.plain
    ? `{${tag}}`
    : model.hasFactory
      ? `${use(model)}.create([${args.join()}])`
      : `new ${use(model.type)}(${args.join()})`;
  source.add(
    `try{if(!problems)o=${create}}catch(error){run.threw(error,${use(`the constructor of ${model.label}`)});problems=run.collect(problems)}`,
    'if(entry!==undefined)entry.value=o;',
  );

  for (const slot of slots) {
    const { member, index, key } = slot;
    if (member.argument !== undefined) continue;
    const assign = member.access
      ? `${use(setMember)}(${use(slot)},o,v${index})`
      : `o[${literal(member.property)}]=v${index}`;
    const guarded = `try{if(o!==undefined)${assign}}catch(error){run.threw(error,"the setter");${collect(key)}}`;
    source.add(staysAbsent(slot) ? `if(v${index}!==undefined){${convert(slot, guarded)}}` : convert(slot, guarded));
  }
  const { afterRead } = model.hooks;
  source.add(
    `return problems?run.reject(problems):${afterRead.length > 0 ? `${use(runHooks)}(${use(afterRead)},o,run)` : 'o'};`,
  );
  return source.build('generatedRead(json,run,depth)');
}

import type { Write } from '../converters/bound';
import { runHooks } from '../converters/object-reader';
import { type Plan, getMember } from '../converters/plan';
import { FAIL } from '../converters/run';
import type { JsonObject } from '../json/value';
import { Source, literal, passingTest } from './source';

function dropUndefined(json: JsonObject): JsonObject {
  for (const key in json) if (json[key] === undefined) delete json[key];
  return json;
}

/** `writeObject` for one plan. Other classes go to `plain`, and instances with other fields to `afterHooks`. */
export function compileWriter(plan: Plan, plain: Write, afterHooks: Write): Write {
  const { model, written: slots, tagKey } = plan;
  const source = new Source();
  const use = (value: unknown): string => source.constant(value);
  const fail = use(FAIL);
  const { beforeWrite } = model.hooks;
  source.add(
    `if(typeof o!=="object"||o===null||o.constructor!==${use(model.type)})return ${use(plain)}(o,run,depth);`,
    beforeWrite.length > 0 &&
      `if(!run.ancestors.includes(o)&&${use(runHooks)}(${use(beforeWrite)},o,run)===${fail})return ${fail};`,
  );
  if (model.properties) {
    source.add(
      `let next=0;for(const key in o)if(key===${use([...model.properties])}[next])next++;`,
      `else if((next=${use([...model.properties])}.indexOf(key)+1)===0)return ${use(afterHooks)}(o,run,depth);`,
    );
  }
  // An object of primitives and other leaves cannot be part of a cycle.
  const isLeaf = slots.every(({ bound }) => !bound.parts);
  const leave = (json: string): string =>
    isLeaf ? `problems?run.reject(problems):${json}` : `run.leave(${json},problems)`;
  source.add(
    isLeaf
      ? 'if(depth>=run.maxDepth)return run.tooDeep();'
      : 'const instead=run.enter(o,depth);if(instead!==undefined)return instead;',
    'let problems,gaps=false;',
  );
  slots.forEach((slot, index) => {
    const { member, bound, key } = slot;
    const value = `v${index}`;
    const omitted = [
      member.omits && `${use(member.omits)}(${value})`,
      member.writeIf && `!${use(member)}.writeIf(${value},o,run.settings.context)`,
    ].filter(Boolean);
    const get = member.access ? `${use(getMember)}(${use(slot)},o)` : `o[${literal(member.property)}]`;
    source.add(
      `let ${value};s${index}:{`,
      `try{${value}=${get};${omitted.length > 0 ? `if(${omitted.join('||')}){${value}=undefined;gaps=true;break s${index}}` : ''}}`,
      `catch(error){${value}=run.threw(error,${use(`getting ${member.property}`)})}`,
      `if(${passingTest(bound.passing, value)})break s${index};`,
      `if(${value}!==${fail})${value}=${use(bound)}.write(${value},run,depth+1);`,
      `if(${value}===undefined)gaps=true;`,
      `else if(${value}===${fail}&&run.isFull(problems=run.collect(problems,${literal(key)})))return ${leave('o')}}`,
    );
  });
  const entries = slots.map(({ key }, index) => `${literal(key)}:v${index}`);
  if (tagKey !== undefined) entries.unshift(`${literal(tagKey)}:${use(plan.layout.tag)}`);
  // JSON.stringify leaves out undefined by itself; any other reader of the result must not see it.
  source.add(`const json={${entries.join()}};return ${leave(`gaps&&!run.reuse?${use(dropUndefined)}(json):json`)};`);
  return source.build('generatedWrite(o,run,depth)');
}

import { getMember } from '../../converters/objects/access';
import { runHooks } from '../../converters/objects/member-reader';
import type { Plan } from '../../converters/objects/plan';
import { countKeys } from '../../converters/objects/rows';
import { finishNamed } from '../../converters/objects/write';
import { isIndex } from '../../json/order';
import { FAIL } from '../../runtime/call';
import { type Write, unwrapped } from '../../runtime/converter';
import { REPEATING_TEST, Source, converterFor, literal, passingTest, plainConstructor, prototypeTest } from './source';

/** Up to this many absent members, it is quicker to let `JSON.stringify` skip them than to leave them out. */
const FEW_GAPS = 8;

/** From this many parts on, a call's objects may outlive a garbage collection. */
const LARGE_OUTPUT = 64;

/**
 * Code that makes a plain object of these keys and expressions. A literal is the fastest way. But once V8 has seen a
 * literal's objects survive, it puts all later ones into the old heap, and each call is slower for good. It keeps no
 * such record for a constructor, so large output is made with one.
 */
function plainObject(source: Source, entries: readonly (readonly [key: string, value: string])[]): string {
  const constructor = plainConstructor(entries.map(([key]) => key));
  const constructed = `new ${source.constant(constructor)}(${entries.map(([, value]) => value).join()})`;
  return `call.output.spent<${LARGE_OUTPUT}?{${entries.map(([key, value]) => `${literal(key)}:${value}`).join()}}:${constructed}`;
}

/** `writeObject` for one plan. Other classes go to `plain`, and instances with other fields to `afterHooks`. */
export function compileWriter(plan: Plan, plain: Write, afterHooks: Write): Write {
  const { contract, written: slots, constants } = plan;
  const source = new Source();
  const use = (value: unknown): string => source.constant(value);
  const fail = use(FAIL);
  const { beforeWrite } = contract.hooks;
  source.add(
    `if(typeof o!=="object"||o===null||!${prototypeTest('o', use(contract.type.prototype))}||${REPEATING_TEST})return ${use(plain)}(o,call,depth);`,
    beforeWrite.length > 0 &&
      `if(!call.ancestors.includes(o)&&${use(runHooks)}(${use(beforeWrite)},o,call)===${fail})return ${fail};`,
  );
  // Without hooks, `plain` can take over, and it also sees a toJSON among the other fields.
  const otherPlan = `return ${use(beforeWrite.length > 0 ? afterHooks : plain)}(o,call,depth);`;
  for (const key of contract.setters ?? []) source.add(`if(Object.hasOwn(o,${literal(key)}))${otherPlan}`);
  if (plan.fields) {
    const holdsOther = [...plan.fields].map(
      ([key, isFunction]) => `||typeof o[${literal(key)}]${isFunction ? '!' : '='}=="function"`,
    );
    source.add(
      `let next=0;for(const key in o)if(key!==${use([...plan.fields.keys()])}[next++])${otherPlan}`,
      `try{if(next!==${plan.fields.size}${holdsOther.join('')})next=-1}catch{next=-1}if(next<0)${otherPlan}`,
    );
  } else if (contract.properties) {
    source.add(
      `let next=0;for(const key in o)if(key===${use([...contract.properties])}[next])next++;`,
      `else if((next=${use([...contract.properties])}.indexOf(key)+1)===0)${otherPlan}`,
    );
  }
  // An object of primitives and other leaves cannot be part of a cycle.
  const isLeaf = !plan.writeOthers && slots.every(({ converter }) => !unwrapped(converter).parts);
  const leave = (json: string): string =>
    isLeaf ? `problems?call.reject(problems):${json}` : `call.leave(${json},problems,${use(plan)})`;
  source.add(
    isLeaf
      ? 'if(depth>=call.maxDepth)return call.tooDeep();'
      : `const instead=call.enter(o,depth,${use(plan)});if(instead!==undefined)return instead;`,
    ...plan.onWrite.map((step) => `${use(step)}(o,call);`),
    'let problems,gaps=0;',
  );
  slots.forEach((slot, index) => {
    const { member, converter, key } = slot;
    const { usual } = converter;
    const value = `v${index}`;
    const omitted = [
      member.presence.omits && `${use(member.presence.omits)}(${value})`,
      member.writeIf && `!${use(member)}.writeIf(${value},o,call.settings.context)`,
    ].filter(Boolean);
    const get = member.storage.access ? `${use(getMember)}(${use(slot)},o)` : `o[${literal(member.property)}]`;
    source.add(
      `let ${value};s${index}:{`,
      `try{${value}=${get};${omitted.length > 0 ? `if(${omitted.join('||')}){${value}=undefined;gaps++;break s${index}}` : ''}}`,
      `catch(error){${value}=call.threw(error,${use(`getting ${member.property}`)})}`,
      `if(${passingTest(source, converter, value)})break s${index};`,
      converter.omitsUndefined === true && `if(${value}===undefined){gaps++;break s${index}}`,
      usual !== undefined &&
        `if(typeof ${value}==="object"&&${value}!==null&&${prototypeTest(value, use(usual.prototype))}&&${value}.toJSON===${use(usual.prototype)}.toJSON)${value}=${use(usual.write)}(${value},call,depth+1);else`,
      `if(${value}!==${fail})${value}=${converterFor(source, converter, value)}.write(${value},call,depth+1);`,
      `if(${value}===undefined)gaps++;`,
      `else if(${value}===${fail}&&call.isFull(problems=call.collect(problems,${literal(key)},${use(contract.annotations)})))return ${leave('o')}}`,
    );
  });
  // Only an object with other keys than those that were written may have something to charge.
  const tags = constants.filter(([key]) => plan.properties.has(key)).length;
  source.add(
    contract.plain &&
      `if(call.trials!==undefined&&${use(countKeys)}(o)+gaps!==${slots.length + tags})call.trials.chargeWriting(${use(plan)},o,call);`,
  );
  const entries = slots.map(({ key }, index): [string, string] => [key, `v${index}`]);
  entries.unshift(...constants.map(([key, value]): [string, string] => [key, use(value)]));
  // JSON.stringify leaves out undefined by itself; any other reader of the result must not see it.
  source.add(
    `let json;if(gaps>(call.reuse?${FEW_GAPS}:0)){json={};`,
    ...entries.map(([key, value]) => `if(${value}!==undefined)json[${literal(key)}]=${value};`),
    `}else json=${plainObject(source, entries)};`,
  );
  const hasLastStep = plan.writeOthers || (plan.arrange && slots.some(({ key }) => isIndex(key)));
  const finished = `${use(finishNamed)}(${use(plan)},o,json,problems,call,depth)`;
  const result = !hasLastStep ? leave('json') : isLeaf ? finished : `call.leave(${finished},undefined,${use(plan)})`;
  source.add(`return ${result};`);
  return source.build('generatedWrite(o,call,depth)');
}

import {
  BOOLEAN,
  INTEGER,
  NULL,
  NUMBER,
  SMALL_NUMBER,
  STRING,
  type TypeConverter,
  unwrapped,
} from '../../runtime/converter';

/** A user's key or property name as a string literal. It is the only way that users' text enters generated code. */
export function literal(text: string): string {
  return JSON.stringify(text);
}

/** A longer list of literals is left to its converter. */
const FEW_LITERALS = 4;

/** Tests for the values that are their own result: `passes(passing, variable)`, and the converter's literals. */
export function passingTest(source: Source, { passing, literals = [] }: TypeConverter, variable: string): string {
  const tests = [
    ...(literals.length > FEW_LITERALS ? [] : literals.map((value) => `${variable}===${source.constant(value)}`)),
    passing & STRING && `typeof ${variable}==="string"`,
    passing & NUMBER && `typeof ${variable}==="number"&&${variable}-${variable}===0`,
    passing & SMALL_NUMBER && `typeof ${variable}==="number"&&Math.abs(${variable})<=${Number.MAX_SAFE_INTEGER}`,
    passing & INTEGER && `Number.isSafeInteger(${variable})`,
    passing & BOOLEAN && `typeof ${variable}==="boolean"`,
    passing & NULL && `${variable}===null`,
  ];
  return tests.filter(Boolean).join('||') || 'false';
}

/** The converter for the value of `variable`. Most values need not pass through a wrapper such as `t.optional`. */
export function converterFor(source: Source, converter: TypeConverter, variable: string): string {
  const [outer, inner] = [converter, unwrapped(converter)].map((each) => source.constant(each));
  return outer === inner ? outer! : `(${variable}==null?${outer}:${inner})`;
}

/** Whether an object has this prototype. Looking for a key first lets the engine answer without a call. */
export function prototypeTest(variable: string, prototype: string): string {
  return `("toJSON" in ${variable},Object.getPrototypeOf(${variable})===${prototype})`;
}

/** The text of one generated function, and the values that it refers to. */
export class Source {
  private readonly constants: unknown[] = [];
  private readonly lines: string[] = [];

  /** The name under which the code can use `value`. */
  constant(value: unknown): string {
    const index = this.constants.indexOf(value);
    return `c${index >= 0 ? index : this.constants.push(value) - 1}`;
  }

  add(...lines: (string | false)[]): void {
    for (const line of lines) if (line) this.lines.push(line);
  }

  /** Throws where code generation is forbidden. */
  build<F>(signature: string): F {
    const names = this.constants.map((_, index) => `c${index}`);
    const body = `"use strict";return function ${signature}{\n${this.lines.join('\n')}\n}`;
    return (new Function(...names, body) as (...constants: unknown[]) => F)(...this.constants);
  }
}

/** Whether each object's outcome is being remembered, which only the ordinary code does. */
export const REPEATING_TEST = 'call.trials!==undefined&&call.trials.isRepeating';

/**
 * A constructor of plain objects, with one argument for each key. V8 makes room in an object for each assignment that it
 * sees there, even one that never runs. So `room` more properties can be added without copying those before them.
 */
export function plainConstructor(keys: readonly string[], room: number = 0): object {
  const body = new Source();
  body.add(...keys.map((key, index) => `this[${literal(key)}]=a${index};`), `return;${'this.a=0;'.repeat(room)}`);
  const constructor = body.build<{ prototype: object }>(`(${keys.map((_, index) => `a${index}`).join()})`);
  constructor.prototype = Object.prototype;
  return constructor;
}

// Every kind of input becomes a flat list of fields. How their keys nest is left for the declared type to say.
import type { Words } from '../errors/issue';
import { Refusal, setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import { tooDeep } from '../json/limits';
import { hasTag, isPlainObject } from '../json/value';
import { isFile } from './files';
import { type Step, joinSteps, literalStep, splitKey } from './keys';

/** One value of a form, with the part of its key that is still to be followed. */
export interface Field {
  /** Its place in the form. */
  readonly id: number;
  readonly steps: readonly Step[];
  readonly value: unknown;
  /** A parser gave it in a list, which no step shows. */
  readonly isListed?: boolean;
}

export type Fields = readonly Field[];

export interface Limits {
  readonly maxDepth: number;
  readonly maxKeys: number;
  readonly maxLength: number;
}

export function tooManyKeys(maxKeys: number): Words {
  return [`the form has more than ${maxKeys} keys.`, 'Raise maxKeys if that is intended.'];
}

function refuse(steps: readonly Step[], text: Words): never {
  throw new Refusal([{ code: 'limit', path: steps.map(({ name }) => name), text }]);
}

function isContainer(value: unknown): value is object {
  return Array.isArray(value) || isPlainObject(value);
}

/** Gathers fields, and refuses the input as soon as it passes a limit. */
export class FieldList {
  readonly fields: Field[] = [];
  private count: number = 0;
  private length: number = 0;

  /** `firstId` keeps these fields apart from those of other lists in the same call. `isJson` says that they come from no form. */
  constructor(
    private readonly limits: Limits,
    private readonly firstId: number = 0,
    private readonly isJson: boolean = false,
  ) {}

  addInput(input: unknown): this {
    if (hasTag(input, 'URLSearchParams') || hasTag(input, 'FormData')) {
      for (const [key, value] of input as Iterable<[string, unknown]>) this.addKey(key, value);
    } else if (isPlainObject(input)) {
      for (const key of Object.keys(input)) this.addKey(key, input[key]);
    } else if (Object(input) !== input || Array.isArray(input) || isFile(input)) this.add([], input);
    else {
      throw setupError(
        `Expected URLSearchParams, FormData or a parsed query, found ${describe(input)}. The input comes first; await it if it is a promise.`,
      );
    }
    return this;
  }

  add(steps: readonly Step[], value: unknown, isListed: boolean = false): this {
    const { maxDepth, maxKeys } = this.limits;
    if (steps.length > maxDepth) refuse(steps, tooDeep(maxDepth));
    const parts = isContainer(value) ? Object.entries(value) : [];
    if (parts.length === 0 && ++this.count > maxKeys) refuse([], tooManyKeys(maxKeys));
    // A parser gives a repeated key as a list of strings.
    const isRepeated = Array.isArray(value) && !value.some(isContainer);
    const stepsTo = (key: string): Step[] =>
      this.isJson ? [{ ...literalStep(key), holder: value as object }] : isRepeated ? [] : this.nestedSteps(key);
    for (const [key, part] of parts) this.add([...steps, ...stepsTo(key)], part, isRepeated && !this.isJson);
    if (parts.length > 0 || value === undefined) return this;
    if (typeof value === 'string') this.measure(value);
    this.fields.push({ id: this.firstId + this.fields.length, steps, value, isListed });
    return this;
  }

  private addKey(key: string, value: unknown): void {
    this.measure(key);
    this.add(splitKey(key, this.limits.maxDepth), value);
  }

  /** Past its own depth limit, qs leaves the rest of a key in brackets. */
  private nestedSteps(key: string): Step[] {
    return key.startsWith('[') ? splitKey(key, this.limits.maxDepth) : [literalStep(key)];
  }

  private measure(text: string): void {
    const { maxLength } = this.limits;
    if ((this.length += text.length) > maxLength)
      refuse([], [`the form is longer than maxLength (${maxLength}).`, 'Raise maxLength if that is intended.']);
  }
}

/** The list or object that these fields were made from, if they were. */
export function holderOf(fields: Fields): object | undefined {
  return fields[0]?.steps[0]?.holder;
}

/** Whether the field is a value of this very place, and not of something inside it. */
export function isDirect({ steps }: Field): boolean {
  return steps.length === 0;
}

/** Sorts fields by their next key, which takes as many steps as `lengthOf` says. */
export function groupByKey(
  fields: Fields,
  lengthOf: (steps: readonly Step[]) => number = () => 1,
): Map<string, Field[]> {
  const groups = new Map<string, Field[]>();
  for (const field of fields) {
    if (isDirect(field)) continue;
    const length = lengthOf(field.steps);
    const key = joinSteps(field.steps.slice(0, length));
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push({ ...field, steps: field.steps.slice(length) });
  }
  return groups;
}

/** How many steps make the longest key that `isKnown`, or 0. */
export function knownLength(steps: readonly Step[], isKnown: (key: string) => boolean): number {
  let key = '';
  let length = 0;
  for (const [index, { name, spelling }] of steps.entries()) {
    key += index === 0 ? name : spelling;
    if (isKnown(key)) length = index + 1;
  }
  return length;
}

/** How many steps make a key in which dots are ordinary characters. */
export function dottedLength(steps: readonly Step[]): number {
  let length = 1;
  while (steps[length]?.spelling.startsWith('.')) length++;
  return length;
}

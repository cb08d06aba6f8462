// Runs class-validator on a value with ported classes in it, and gives jsonwright's issues the form of its errors.
import type { ValidationError } from '@nestjs/common';
import type { Problem } from '../../../errors/issue';
import { toIssue } from '../../../errors/message';
import { type JsonObject, getOwn } from '../../../json/value';
import { classOf } from '../../../metadata/identity';
import { type RuleChoice, propertiesWithRules } from '../../class-validator/rules';
import { isContainer } from '../read-parameter';
import { clientIssues } from '../refusal';
import { isPortedInstance, portedInstancesIn } from './classes';

type Errors = Promise<ValidationError[]> | ValidationError[];

/**
 * A ported instance has had its whitelist while it was read. class-validator would also take away its members without a
 * rule, so for the moment in which it lists the keys, those are not enumerable.
 */
function sparingPorted(value: object, options: RuleChoice, validate: () => Errors): Errors {
  const spared = portedInstancesIn(value).flatMap((instance) => {
    const listed = propertiesWithRules(classOf(instance), options);
    return Object.keys(instance).flatMap((key) => (listed.has(key) ? [] : [[instance, key] as const]));
  });
  const show = (enumerable: boolean): void =>
    spared.forEach(([instance, key]) => Reflect.defineProperty(instance, key, { enumerable }));
  show(false);
  try {
    return validate();
  } finally {
    show(true);
  }
}

/** Under `forbidUnknownValues`, a ported class is known although it has no rules. */
function withoutUnknownPorted(errors: readonly ValidationError[], value: unknown): ValidationError[] {
  return errors.flatMap((error) => {
    if (error.constraints?.unknownValue) return isPortedInstance(value) ? [] : [error];
    if (!error.children?.length) return [error];
    const part: unknown =
      value instanceof Map
        ? value.get(error.property)
        : ((value instanceof Set ? [...value] : Object(value)) as JsonObject)[error.property];
    error.children = withoutUnknownPorted(error.children, part);
    return error.children.length > 0 || error.constraints ? [error] : [];
  });
}

/** The broken rules of an instance, or of each instance in a list or a plain object. */
export async function brokenRules(
  value: unknown,
  options: RuleChoice & { readonly whitelist?: boolean },
  validate: (instance: object) => Errors,
): Promise<ValidationError[]> {
  if (!isContainer(value) || ArrayBuffer.isView(value)) return [];
  if (Array.isArray(value) || classOf(value) === Object) {
    const errors: ValidationError[] = [];
    for (const [property, part] of Object.entries(value)) {
      const children = await brokenRules(part, options, validate);
      if (children.length > 0) errors.push({ property, children });
    }
    return errors;
  }
  const errors = await (options.whitelist ? sparingPorted(value, options, () => validate(value)) : validate(value));
  return withoutUnknownPorted(errors, value);
}

/** `rootName` stands for the parameter itself. Nest puts the keys above a property before its messages. */
export function errorsOf(
  problems: readonly Problem[],
  input: unknown,
  rootName: string,
  showsValues: boolean,
): ValidationError[] {
  const root: ValidationError = { property: rootName, value: input, children: [] };
  const all = [root];
  for (const issue of clientIssues(problems.map(toIssue), false)) {
    const error = issue.path.reduce((parent, key) => {
      const property = String(key);
      const known = parent.children!.find((child) => child.property === property);
      if (known) return known;
      const value = isContainer(parent.value) ? getOwn(parent.value, key) : undefined;
      all.push({ property, value, children: [] });
      parent.children!.push(all.at(-1)!);
      return all.at(-1)!;
    }, root);
    const [name, text] =
      issue.code === 'unknown_key'
        ? ['whitelistValidation', `property ${error.property} should not exist`]
        : [issue.code, `${error.property}: ${issue.reason}`];
    const earlier = error.constraints?.[name];
    error.constraints = { ...error.constraints, [name]: earlier ? `${earlier} ${issue.reason}` : text };
  }
  if (!showsValues) for (const error of all) delete error.value;
  return root.constraints ? [root] : root.children!;
}

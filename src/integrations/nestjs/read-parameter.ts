// Reads one parameter of a handler: as a form if it came as text, and otherwise as parsed JSON.
import type { ArgumentMetadata } from '@nestjs/common';
import { descriptorOf, unwrap } from '../../contracts/descriptors';
import { tryFromForm } from '../../forms/index';
import { type JsonOptions, type Result, type Type, tryFromPlain } from '../../index';
import { isKind } from '../../types/kinds';
import { currentCall, hasFormBody } from './route';

export const isContainer = (value: unknown): value is object => typeof value === 'object' && value !== null;

function isAllText(value: unknown): boolean {
  return isContainer(value)
    ? !(value instanceof Date) && Object.values(value).every(isAllText)
    : typeof value === 'string';
}

/** A body that the server parsed from a form has no prototype, except for a urlencoded one on Express. */
export function isForm(input: unknown, { type }: ArgumentMetadata): boolean {
  if (type !== 'body') return type !== 'custom';
  const call = currentCall();
  return call ? hasFormBody(call) : isContainer(input) && !('hasOwnProperty' in input) && isAllText(input);
}

/** `?page=` is how a browser sends a field that was left empty. Only text can be empty. */
export function isLeftEmpty(input: unknown, type: Type, parameter: ArgumentMetadata): boolean {
  if (input !== '' || !isForm(input, parameter)) return false;
  return isKind(unwrap(type).core, 'number', 'int', 'boolean', 'bigint', 'date', 'enum');
}

export function readParameter(
  input: unknown,
  type: Type,
  parameter: ArgumentMetadata,
  options: JsonOptions,
  separator?: string,
): Result<unknown> {
  // A custom decorator mostly takes its value from a header or a cookie, which are text.
  if (parameter.type === 'custom') return tryFromPlain(input, type, { ...options, coerce: true });
  if (isForm(input, parameter)) return tryFromForm(input, type, { ...options, separator });
  const result = tryFromPlain(input, type, options);
  // An absent body is an empty object, unless the type has its own use for absence.
  const isEmptyObject = !result.ok && input === undefined && isKind(descriptorOf(type), 'class', 'object');
  return isEmptyObject ? tryFromPlain({}, type, options) : result;
}

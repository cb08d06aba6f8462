// Below target ES2022, a field with no decorator and no initializer leaves no trace, so its key looks like an unknown one.
import { Logger } from '@nestjs/common';
import { nameOf } from '../../contracts/classes';
import { descriptorOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import { spareOf } from '../../contracts/spare';
import { quote } from '../../errors/message';
import { isObject } from '../../json/value';
import { classOf } from '../../metadata/identity';
import type { Class } from '../../types/model';
import { propertiesWithRules } from '../class-validator/rules';

/** The classes that need no further look: they show all their fields, or were reported. */
const settled = new WeakSet<Class>();

function erasesFields(type: Class): boolean {
  const properties = [...propertiesWithRules(type)];
  const { instance } = properties.length > 0 && type.length === 0 ? spareOf(type) : {};
  return !!instance && properties.some((property) => !(property in instance));
}

function reportIn(input: object, value: object, resolver: Contracts): void {
  const type = classOf(value);
  const descriptor = descriptorOf(type);
  if (settled.has(type)) return;
  if (!erasesFields(type) || !resolver.isRecord(descriptor)) return void settled.add(type);
  const { members, hiddenKeys, annotations } = resolver.object(descriptor, { reading: true });
  if (annotations?.source || annotations?.options?.members === 'decorated') return void settled.add(type);
  const known = [...members.flatMap(({ name, aliases }) => [name, ...aliases]), ...hiddenKeys];
  const dropped = Object.keys(input).find((key) => !known.some((own) => own.toLowerCase() === key.toLowerCase()));
  if (dropped === undefined) return;
  settled.add(type);
  new Logger('JsonPipe').warn(
    `${nameOf(type)} dropped the key ${quote(dropped)}. If that is a field, the compiler has erased it, as it has no decorator. "jsonwright check" finds such fields. If it is none, set whitelist: true.`,
  );
}

/** Logs, once for each class, that a key was dropped which may have been a field's. */
export function reportErasedFields(input: unknown, value: unknown, resolver: Contracts): void {
  if (typeof input !== 'object' || input === null || typeof value !== 'object' || value === null) return;
  if (input === value) return;
  if (isObject(input) && isObject(value)) reportIn(input, value, resolver);
  for (const [key, part] of Object.entries(input))
    reportErasedFields(part, Object.getOwnPropertyDescriptor(value, key)?.value, resolver);
}

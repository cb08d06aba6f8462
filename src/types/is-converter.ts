import { isObject } from '../json/value';
import type { AnyConverter } from './model';

export function isConverter(value: unknown): value is AnyConverter {
  return isObject(value) && (typeof value.read === 'function' || typeof value.write === 'function');
}

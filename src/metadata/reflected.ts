import { earlierReflect } from './earlier-polyfill';
import 'reflect-metadata/lite';
import type { Class } from '../types/model';

// The app chose that polyfill and has metadata in it, so it gets its place back.
if (earlierReflect) {
  for (const name of Object.getOwnPropertyNames(Reflect))
    if (!earlierReflect[name]) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, earlierReflect);
}

/** The type that `emitDecoratorMetadata` recorded for a property. Any library's decorator makes it do so. */
export function reflectedProperty(type: Class, property: string): unknown {
  return Reflect.getMetadata('design:type', type.prototype as object, property);
}

/** The parameter types that `emitDecoratorMetadata` recorded for a constructor or a static method. */
export function reflectedParameters(type: Class, method: string | undefined): readonly unknown[] {
  return (Reflect.getMetadata('design:paramtypes', type, method!) as unknown[] | undefined) ?? [];
}

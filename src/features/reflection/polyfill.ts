// Every entry point but `jsonwright/core` and `jsonwright/t` loads this, so that `emitDecoratorMetadata` has an effect.
import { earlierReflect } from './earlier-polyfill';
import 'reflect-metadata/lite';

// The app chose that polyfill and has metadata in it, so it gets its place back.
if (earlierReflect) {
  for (const name of Object.getOwnPropertyNames(Reflect))
    if (!earlierReflect[name]) Reflect.deleteProperty(Reflect, name);
  Object.defineProperties(Reflect, earlierReflect);
}

import '../features/reflection/polyfill';
import type { JsonOptions } from '../types/model';
import { bridgedAnnotations } from './class-transformer/annotations';

/**
 * Options that honour class-transformer's `@Expose`, `@Exclude`, `@Type` and `@Transform`. Input is still checked.
 * @example
 * fromPlain(body, User, { ...classTransformer, groups: ['admin'] });
 */
export const classTransformer: JsonOptions = Object.freeze({ bridge: bridgedAnnotations });

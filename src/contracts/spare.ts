import { messageOf } from '../errors/message';
import { hasTag } from '../json/value';
import { annotationsOf } from '../metadata/read';
import { shared } from '../shared';
import type { Class } from '../types/model';
import { constructionOf } from './construction';
import { remember } from './descriptors';
import { equal } from './equal';

/** An instance that is built only to learn a class's fields, their order and their defaults. */
export interface Spare {
  readonly instance?: object;
  /** What the constructor threw instead. */
  readonly fault?: string;
  readonly builtAt: number;
}

/** A default this close to the clock was read from it. */
const CLOCK_MARGIN_MS = 60_000;

const spares = shared('spares', new WeakMap<Class, Spare>());
const secondSpares = new WeakMap<Class, Spare>();

function build(type: Class): Spare {
  const builtAt = Date.now();
  try {
    const { takesObject, create } = constructionOf(type, annotationsOf(type));
    return { instance: takesObject ? create([{}]) : new (type as new () => object)(), builtAt };
  } catch (error) {
    return { fault: messageOf(error), builtAt };
  }
}

export function spareOf(type: Class): Spare {
  return remember(spares, type, () => build(type));
}

/** Whether every new instance gets the same default: one that comes from no clock, counter or random source. */
export function isRepeatable(type: Class, defaultOf: (instance: object) => unknown): boolean {
  const { instance, builtAt } = spareOf(type);
  const value = defaultOf(instance!);
  if ((typeof value === 'number' || hasTag(value, 'Date')) && Math.abs(Number(value) - builtAt) < CLOCK_MARGIN_MS) {
    return false;
  }
  const second = remember(secondSpares, type, () => build(type)).instance;
  return second !== undefined && equal(value, defaultOf(second));
}

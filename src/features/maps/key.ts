import type { Holder } from '../../json/value';
import { shared } from '../../shared';

/** The holder of a map's key. A key is always a string, so there a number's digits are read without `coerce`. */
export const MAP_KEY: Holder = shared('map key', {});

// GraphQL's own scalars write dates, and take only a Date.
import { type JsonOptions, defineConverter, toPlain } from '../../index';

/** Random, so that no user's text can pass for a date. */
let mark: string | undefined;

const markDates = defineConverter({ for: Date, write: (date) => `${mark}${date.getTime()}` });

function restoreDates(json: unknown): unknown {
  if (typeof json === 'string') return json.startsWith(mark!) ? new Date(Number(json.slice(mark!.length))) : json;
  if (Array.isArray(json)) return json.map(restoreDates);
  if (typeof json !== 'object' || json === null) return json;
  return Object.fromEntries(Object.entries(json).map(([key, value]) => [key, restoreDates(value)]));
}

/** As `toPlain`, but dates stay dates. */
export function toGraphQl(value: unknown, options: JsonOptions): unknown {
  mark ??= crypto.randomUUID();
  return restoreDates(toPlain(value, { ...options, converters: [...(options.converters ?? []), markDates] }));
}

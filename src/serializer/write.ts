import { ANY } from '../contracts/descriptors';
import { withWholePath } from '../errors/issue';
import { escapeHtml } from '../json/print';
import { Call, FAIL } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import { ReferenceTable } from '../runtime/reference-table';
import type { Settings } from '../types/settings';
import type { Configuration } from './configuration';
import { Failure, problemsOf } from './result';

/** JSON text, or with `asText` false a JSON value; or a `Failure`. `depth` counts a stream's containers around it. */
export function write({ registry, settings }: Configuration, value: unknown, asText: boolean, depth?: number): unknown {
  return writeWith(registry.prepare(settings.type ?? ANY, 'write'), settings, value, asText, depth);
}

export function writeWith(
  converter: TypeConverter,
  settings: Settings,
  value: unknown,
  asText: boolean,
  depth: number = 0,
): unknown {
  const call = new Call(settings, asText ? '' : undefined);
  if (settings.references === 'preserve') call.references = new ReferenceTable();
  try {
    let json = converter.write(value, call, depth);
    if (json === undefined) json = call.fail('value', 'undefined has no JSON form. Pass null.');
    if (json === FAIL) return new Failure(call.problems.map(withWholePath));
    if (!asText) return json;
    const { indent } = settings;
    const text = call.printer
      ? call.printer.print(json, indent)
      : indent
        ? JSON.stringify(json, null, indent)
        : JSON.stringify(json);
    return settings.escapeHtml ? escapeHtml(text) : text;
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

import { ANY } from '../contracts/shape';
import type { Bound } from '../converters/bound';
import { ReferenceTable } from '../converters/reference-table';
import { FAIL, Run } from '../converters/run';
import { escapeHtml } from '../json/print';
import type { Settings } from '../types/settings';
import type { Engine } from './engine';
import { Failure, problemsOf } from './failure';

/** JSON text, or with `asText` false a JSON value; or a `Failure`. `depth` counts a stream's containers around it. */
export function write({ registry, settings }: Engine, value: unknown, asText: boolean, depth?: number): unknown {
  return writeWith(registry.prepare(settings.type ?? ANY, 'write'), settings, value, asText, depth);
}

export function writeWith(
  bound: Bound,
  settings: Settings,
  value: unknown,
  asText: boolean,
  depth: number = 0,
): unknown {
  const run = new Run(settings, asText ? '' : undefined);
  if (settings.references === 'preserve') run.references = new ReferenceTable();
  try {
    let json = bound.write(value, run, depth);
    if (json === undefined) json = run.fail('value', 'undefined has no JSON form. Pass null.');
    if (json === FAIL) return new Failure(run.problems);
    if (!asText) return json;
    const { indent } = settings;
    const text = run.printer
      ? run.printer.print(json, indent)
      : indent
        ? JSON.stringify(json, null, indent)
        : JSON.stringify(json);
    return settings.escapeHtml ? escapeHtml(text) : text;
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

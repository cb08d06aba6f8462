import { ANY } from '../contracts/descriptors';
import { withWholePath } from '../errors/issue';
import { isQuotingInput, messageOf, withQuoting } from '../errors/message';
import { copyJson } from '../json/copy';
import { escapeHtml } from '../json/print';
import { Call, FAIL, type Fail } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import { leastLength } from '../runtime/output-size';
import { putIdsFirst } from '../runtime/reference-order';
import { ReferenceTable } from '../runtime/reference-table';
import { type Settings, followsReferences } from '../types/settings';
import type { Configuration } from './configuration';
import { Failure, problemsOf } from './result';

/** An item of a streamed array lies one level down, and its `$id`s follow those of the items before it. */
export interface StreamPlace {
  ids: number;
}

/** JSON text, or with `asText` false a JSON value; or a `Failure`. */
export function write(
  { registry, settings }: Configuration,
  value: unknown,
  asText: boolean,
  place?: StreamPlace,
): unknown {
  return writeWith(registry.prepare(settings.type ?? ANY, 'write'), settings, value, asText, place);
}

function print(json: unknown, call: Call): string | Fail {
  const { indent, escapeHtml: escapes, maxLength } = call.settings;
  try {
    const plain = call.printer
      ? call.printer.print(json, indent)
      : indent
        ? JSON.stringify(json, null, indent)
        : JSON.stringify(json);
    const text = escapes ? escapeHtml(plain) : plain;
    return text.length > maxLength ? call.tooLong() : text;
  } catch (error) {
    if (/string length|out of memory|size overflow/i.test(messageOf(error)))
      return call.fail('limit', 'the JSON would be longer than a string can be. Write a list with serializeStream.');
    throw error;
  }
}

export function writeWith(
  converter: TypeConverter,
  settings: Settings,
  value: unknown,
  asText: boolean,
  place?: StreamPlace,
): unknown {
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => writeWith(converter, settings, value, asText, place));
  const call = new Call(settings, asText ? '' : undefined);
  if (followsReferences(settings)) call.references = new ReferenceTable(settings.references === 'objects', place?.ids);
  try {
    let json = converter.write(value, call, place ? 1 : 0);
    if (place && call.references) place.ids = call.references.count;
    if (json === undefined) json = call.fail('value', 'undefined has no JSON form. Pass null.');
    if (json !== FAIL) json = call.links?.checkWritten(call) ?? json;
    const isShared = json !== FAIL && call.output.hasSharedParts;
    if (isShared && leastLength(json) > settings.maxLength) json = call.tooLong();
    if (json !== FAIL && call.references) putIdsFirst(json, call.references);
    if (json !== FAIL) json = asText ? print(json, call) : isShared ? copyJson(json, Infinity) : json;
    return json === FAIL ? new Failure(call.problems.map(withWholePath)) : json;
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

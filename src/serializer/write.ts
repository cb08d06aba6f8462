import { ANY } from '../contracts/descriptors';
import { withWholePath } from '../errors/issue';
import { isQuotingInput, messageOf, withQuoting } from '../errors/message';
import { copyJson } from '../json/copy';
import { escapeHtml } from '../json/print';
import { Call, FAIL, type Fail } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import { leastLength } from '../runtime/output-size';
import { ReferenceTable } from '../runtime/reference-table';
import { type Settings, followsReferences } from '../types/settings';
import type { Configuration } from './configuration';
import { Failure, problemsOf } from './result';

/** JSON text, or with `asText` false a JSON value; or a `Failure`. `depth` counts a stream's containers around it. */
export function write({ registry, settings }: Configuration, value: unknown, asText: boolean, depth?: number): unknown {
  return writeWith(registry.prepare(settings.type ?? ANY, 'write'), settings, value, asText, depth);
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
  depth: number = 0,
): unknown {
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => writeWith(converter, settings, value, asText, depth));
  const call = new Call(settings, asText ? '' : undefined);
  if (followsReferences(settings)) call.references = new ReferenceTable(settings.references === 'objects');
  try {
    let json = converter.write(value, call, depth);
    if (json === undefined) json = call.fail('value', 'undefined has no JSON form. Pass null.');
    if (json !== FAIL) json = call.links?.checkWritten(call) ?? json;
    const isShared = json !== FAIL && call.output.hasSharedParts;
    if (isShared && leastLength(json) > settings.maxLength) json = call.tooLong();
    if (json !== FAIL) json = asText ? print(json, call) : isShared ? copyJson(json, Infinity) : json;
    return json === FAIL ? new Failure(call.problems.map(withWholePath)) : json;
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

import { ANY } from '../contracts/descriptors';
import { withWholePath } from '../errors/issue';
import { isQuotingInput, messageOf, withQuoting } from '../errors/message';
import { copyJson } from '../json/copy';
import { escapeHtml } from '../json/print';
import { Call, FAIL, type Fail } from '../runtime/call';
import type { TypeConverter } from '../runtime/converter';
import { leastLength } from '../runtime/output-size';
import type { Configuration } from './configuration';
import { Failure, problemsOf } from './result';

/** What becomes of the JSON that the converters have made. */
interface Output {
  readonly isText: boolean;
  end(json: unknown, call: Call): unknown;
}

export const AS_TEXT: Output = { isText: true, end: print };

export const AS_PLAIN: Output = {
  isText: false,
  end: (json, call) => (call.output.hasSharedParts ? copyJson(json, Infinity) : json),
};

/** The output, or a `Failure`. The items of one streamed array have the same `stream`. */
export function write(config: Configuration, value: unknown, output: Output, stream?: object): unknown {
  return writeWith(config.registry.prepare(config.settings.type ?? ANY, 'write'), config, value, output, stream);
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
      return call.fail('limit', [
        'the JSON would be longer than a string can be.',
        'Write a list with serializeStream.',
      ]);
    throw error;
  }
}

export function writeWith(
  converter: TypeConverter,
  config: Configuration,
  value: unknown,
  output: Output,
  stream?: object,
): unknown {
  const { settings } = config;
  if (settings.quoteInput !== isQuotingInput())
    return withQuoting(settings.quoteInput, () => writeWith(converter, config, value, output, stream));
  const call = new Call(settings, output.isText ? '' : undefined);
  config.start(call, stream);
  try {
    let json = converter.write(value, call, stream ? 1 : 0);
    if (json === undefined) json = call.fail('value', ['undefined has no JSON form.', 'Pass null.']);
    if (json !== FAIL && call.output.hasSharedParts && leastLength(json) > settings.maxLength) json = call.tooLong();
    if (json !== FAIL) json = call.finish(json) ?? json;
    if (json !== FAIL) json = output.end(json, call);
    return json === FAIL ? new Failure(call.problems.map(withWholePath)) : json;
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

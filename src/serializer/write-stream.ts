import { errorOf, setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import type { Configuration } from './configuration';
import { Failure } from './result';
import { write } from './write';

async function* writeItems(
  config: Configuration,
  values: Iterable<unknown> | AsyncIterable<unknown>,
): AsyncIterable<string> {
  const { indent, format } = config.settings;
  const lines = format === 'lines';
  const items = lines ? config.with({ indent: 0 }) : config;
  const margin = indent && !lines ? `\n${typeof indent === 'string' ? indent : ' '.repeat(indent)}` : '';
  let index = 0;
  for await (const value of values) {
    const outcome = write(items, value, true, lines ? 0 : 1);
    if (outcome instanceof Failure)
      throw errorOf(outcome.problems.map((problem) => ({ ...problem, path: [index, ...problem.path] })));
    const text = outcome as string;
    // Only raw JSON can bring a line end into a line, and only as white space.
    if (lines) yield `${text.replace(/[\r\n]/g, ' ')}\n`;
    else yield (index === 0 ? '[' : ',') + margin + (margin ? text.replaceAll('\n', margin) : text);
    index++;
  }
  if (!lines) yield index === 0 ? '[]' : margin ? '\n]' : ']';
}

export function writeStream(
  config: Configuration,
  values: Iterable<unknown> | AsyncIterable<unknown>,
): AsyncIterable<string> {
  if (typeof values !== 'object' || !values || !(Symbol.iterator in values || Symbol.asyncIterator in values)) {
    throw setupError(`Expected an iterable of values, found ${describe(values)}.`);
  }
  return writeItems(config, values);
}

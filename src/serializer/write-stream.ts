import { errorOf, setupError } from '../errors/json-error';
import { describe } from '../errors/message';
import type { Configuration } from './configuration';
import { Failure } from './result';
import { Source, isSource } from './source';
import { AS_TEXT, write } from './write';

async function* writeItems(config: Configuration, values: Source): AsyncGenerator<string> {
  const { indent, format } = config.settings;
  const lines = format === 'lines';
  const items = lines ? config.with({ indent: 0 }) : config;
  const margin = indent && !lines ? `\n${typeof indent === 'string' ? indent : ' '.repeat(indent)}` : '';
  const stream = lines ? undefined : values;
  let index = 0;
  for await (const value of values) {
    const outcome = write(items, value, AS_TEXT, stream);
    if (outcome instanceof Failure)
      throw errorOf(outcome.problems.map((problem) => ({ ...problem, path: [index, ...problem.path] })));
    const text = outcome as string;
    // Only raw JSON can bring a line end into a line, and only as white space.
    if (lines) yield `${text.replace(/[\r\n]/g, ' ')}\n`;
    else yield (index === 0 ? '[' : ',') + margin + (margin ? text.replaceAll('\n', margin) : text);
    index++;
  }
  // A closing bracket would make a list that was stopped look whole.
  if (!lines && !values.isStopped) yield index === 0 ? '[]' : margin ? '\n]' : ']';
}

export function writeStream(
  config: Configuration,
  values: Iterable<unknown> | AsyncIterable<unknown>,
): AsyncIterable<string> {
  if (!isSource(values)) throw setupError(`Expected an iterable of values, found ${describe(values)}.`);
  const source = new Source(values);
  return source.closedBy(writeItems(config, source));
}

import { withQuoting } from '../errors/message';
import type { Configuration } from '../serializer/configuration';
import { standard } from '../serializer/main-edition';
import { readerOf } from '../serializer/read';
import { readPlain } from '../serializer/read-plain';
import { Failure, type Result, orThrow, problemsOf, toResult } from '../serializer/result';
import type { Infer, JsonOptions, Type } from '../types/model';
import { checkOptions, rule } from '../types/option-rules';
import { FieldList, type Limits } from './fields';
import { fileConverterFor, withOwnFiles } from './files';
import { FormReading } from './form-reading';
import { allProblems } from './problems';
import { targetOf } from './target';
import { unsentJson } from './unsent';

/** The options of `fromPlain`, and two more. Here `maxDepth` is 32 by default. */
export interface FormOptions extends JsonOptions {
  /** The most values that a form may hold, and the bound on an index; 10,000 by default. */
  readonly maxKeys?: number;
  /** Splits the text of a list, as `','` does in `ids=1,2`. */
  readonly separator?: string | undefined;
}

const MAX_DEPTH = 32;
const MAX_KEYS = 10_000;
const LIMIT = rule('a whole number from 1', (n) => n === Infinity || (Number.isInteger(n) && Number(n) > 0));
const SEPARATOR = rule('a string that is not empty', (text) => typeof text === 'string' && text !== '');

export function checkFormOptions(options: Pick<FormOptions, 'maxKeys' | 'separator'>): void {
  checkOptions('Options', options, { maxKeys: LIMIT, separator: SEPARATOR });
}

function readFields(input: unknown, type: Type, config: Configuration, limits: Limits, separator?: string): unknown {
  const { registry } = config;
  const converter = readerOf(config, type);
  const { fields } = new FieldList(limits).addInput(input);
  const reading = new FormReading(config, limits, separator);
  reading.fieldCount = fields.length;
  let json = input === undefined ? undefined : reading.json(fields, type, []);
  if (json === undefined) {
    const target = targetOf(type, registry.resolver);
    const absence = target.wrappers.find(({ kind }) => kind === 'optional' || kind === 'withDefault');
    if (absence?.kind === 'optional') return undefined;
    json = absence ? null : unsentJson(target, registry);
  }
  if (json === undefined)
    return new Failure([
      { code: 'missing', path: [], text: ['missing.', 'Send it, or use t.optional or t.withDefault.'] },
    ]);
  const outcome = readPlain(converter, json, config);
  const problems = allProblems(outcome instanceof Failure ? outcome.problems : [], json, reading);
  return problems.length > 0 ? new Failure(problems) : outcome;
}

/** The value, or a `Failure`. */
function readForm(input: unknown, type: Type, options: FormOptions = {}): unknown {
  const { maxKeys = MAX_KEYS, separator, ...jsonOptions } = options;
  checkFormOptions({ maxKeys, separator });
  const given = standard.with(jsonOptions);
  const config = given.with({ converters: [fileConverterFor, ...given.settings.converters] });
  const { quoteInput, maxLength } = config.settings;
  const limits = { maxKeys, maxLength, maxDepth: options.maxDepth ?? MAX_DEPTH };
  try {
    return withQuoting(quoteInput, () => withOwnFiles(() => readFields(input, type, config, limits, separator)));
  } catch (error) {
    return new Failure(problemsOf(error));
  }
}

/**
 * Reads `URLSearchParams`, `FormData`, a parsed query or the value of one parameter, by the declared type.
 * @throws `JsonDataError`, with all the issues found.
 * @example
 * const search = fromForm(new URL(request.url).searchParams, Search);
 */
export function fromForm<const T extends Type>(input: unknown, type: T, options?: FormOptions): Infer<T> {
  return orThrow(readForm(input, type, options));
}

/** As {@link fromForm}, but bad input gives `{ ok: false, issues }`. Only a setup error is thrown. */
export function tryFromForm<const T extends Type>(input: unknown, type: T, options?: FormOptions): Result<Infer<T>> {
  return toResult(readForm(input, type, options));
}

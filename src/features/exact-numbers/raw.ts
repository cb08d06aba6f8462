import type { Feature } from '../../converters/feature';
import { pathPastDepth } from '../../json/limits';
import { syntaxFault } from '../../json/parse';
import { type Holder, type Key, isObject } from '../../json/value';
import { defineFeature } from '../../metadata/features';
import { type Call, FAIL } from '../../runtime/call';
import type { TypeConverter } from '../../runtime/converter';
import { digitsOf, sourceText } from '../../runtime/digits';
import { takeWhole } from '../../runtime/input';

/** Strict JSON text for a value whose own text is lenient, or does not exist. Numbers keep their digits. */
function respell(json: unknown, call: Call, holder?: Holder, key?: Key): string {
  if (Array.isArray(json)) return `[${json.map((item, index) => respell(item, call, json, index)).join()}]`;
  if (isObject(json)) {
    return `{${Object.keys(json)
      .map((name) => `${JSON.stringify(name)}:${respell(json[name], call, json, name)}`)
      .join()}}`;
  }
  if (typeof json === 'number') return digitsOf(json, holder, key, call) ?? String(json);
  return typeof json === 'bigint' ? String(json) : JSON.stringify(json);
}

const rawConverter: TypeConverter = {
  passing: 0,
  read(input, call, depth, holder, key) {
    const json = call.foreign ? takeWhole(input, call, depth) : input;
    if (json === FAIL) return FAIL;
    if (pathPastDepth(json, call.maxDepth - depth)) return call.tooDeep();
    const source = sourceText(json, holder, key, call);
    if (source !== undefined && (call.settings.syntax === 'json' || !syntaxFault(source))) return source;
    const text = respell(json, call, holder, key);
    return syntaxFault(text) ? call.fail('value', 'raw JSON cannot hold NaN or Infinity.') : text;
  },
  write(value, call, depth) {
    if (typeof value !== 'string') return call.expected(['a string of JSON text', 'string'], value);
    const fault = syntaxFault(value, call.maxDepth - depth);
    if (fault) return call.fail('value', `raw text must be one JSON value: ${fault}`);
    return call.text === undefined ? (JSON.parse(value) as unknown) : call.verbatim(value);
  },
};

export const rawTexts = defineFeature<Feature>(['t.raw'], { build: () => rawConverter });

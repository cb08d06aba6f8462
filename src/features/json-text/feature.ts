import type { Feature } from '../../converters/feature';
import { Refusal } from '../../errors/json-error';
import { parse } from '../../json/parse';
import { defineFeature } from '../../metadata/features';
import { Call, FAIL } from '../../runtime/call';
import type { Registry, TypeConverter } from '../../runtime/converter';
import type { Type } from '../../types/model';

/** The text is a document of its own, with its own digits and references. So it gets a call of its own. */
function jsonTextConverter(item: TypeConverter, { resolver }: Registry): TypeConverter {
  const run = (inner: Call, outer: Call, convert: () => unknown, json?: unknown): unknown => {
    const features: readonly Feature[] = resolver.common;
    for (const feature of features) feature.start?.(inner);
    const result = convert();
    return result === FAIL || inner.finish(json ?? result) ? outer.reject(inner.problems) : result;
  };
  return {
    passing: 0,
    parts: () => [item],
    read(text, call, depth) {
      if (typeof text !== 'string') return call.expected(['a string of JSON text', 'string'], text);
      let json: unknown;
      try {
        json = parse(text, call.settings);
      } catch (error) {
        if (!(error instanceof Refusal)) throw error;
        // The document itself is JSON, so for it this is a wrong value.
        const { code, text: words } = error.problems[0]!;
        return call.fail(code === 'syntax' ? 'value' : code, words, 'json');
      }
      const inner = new Call(call.settings, text, [json], call.settings.syntax);
      return run(inner, call, () => item.read(json, inner, depth + 1, inner.root, 0), json);
    },
    write(value, call, depth) {
      const inner = new Call(call.settings, '');
      inner.ancestors.push(...call.ancestors);
      const json = run(inner, call, () => item.write(value, inner, depth + 1));
      if (json === FAIL || json === undefined) return json;
      const text = inner.printer?.print(json, undefined) ?? JSON.stringify(json);
      return call.spend(text.length) ?? text;
    },
  };
}

export const jsonTexts = defineFeature<Feature>(['t.jsonText'], {
  build: (descriptor, registry, coerce) =>
    jsonTextConverter(registry.converterFor((descriptor as { item: Type }).item, coerce), registry),
  writtenAs: () => 'string',
});

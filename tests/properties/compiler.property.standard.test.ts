// The compiler is the judge. For drawn types, and good and spoilt JSON, its checker is asked about each pair.
import Ajv from 'ajv/dist/2020';
import fc from 'fast-check';
import { serialize, tryDeserialize } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { before } from 'jsonwright/transformer';
import { DECLARATIONS, typeScriptTypes } from '../support/random-typescript';
import { seeded } from '../support/seeded';
import { Fixture, ts } from '../tooling/reader-fixture';

const STRANGERS = [undefined, null, 'text', 'x', 'y', 7.5, false, [], [null], {}, { a: 'x' }];
const KEYS = ['a', 'b', 'c', 'kind', '$ref', 'run', 'x-2', 'unheard'];

/** Puts `stranger` at the place that `path` leads to, or under `key` of an object there. */
function spoil(json: any, [step, ...path]: number[], stranger: unknown, key: string | null): unknown {
  const keys = typeof json === 'object' && json !== null ? Object.keys(json) : [];
  const isObject = typeof json === 'object' && json !== null && !Array.isArray(json);
  if (step === undefined || keys.length === 0) return key && isObject ? { ...json, [key]: stranger } : stranger;
  const at = keys[step % keys.length];
  const part = spoil(json[at], path, stranger, key);
  if (isObject) return { ...json, [at]: part };
  return json.flatMap((item: unknown, index: number) =>
    index !== Number(at) ? [item] : part === undefined ? [] : [part],
  );
}

/** As JSON, or with `suffix` after each bigint as TypeScript. */
const spell = (json: unknown, suffix = '') =>
  JSON.stringify(json ?? null, (_, part) => (typeof part === 'bigint' ? `<${part}>` : part)).replace(
    /"<(-?\d+)>"/g,
    `$1${suffix}`,
  );

const samples = typeScriptTypes.chain(({ json, ...drawn }) => {
  const spoilt = fc.tuple(
    json,
    fc.array(fc.nat(9), { maxLength: 3 }),
    fc.constantFrom<unknown>(...STRANGERS),
    fc.option(fc.constantFrom(...KEYS), { freq: 2 }),
  );
  return fc.record({
    drawn: fc.constant(drawn),
    good: fc.array(json, { minLength: 4, maxLength: 4 }),
    others: fc.array(
      spoilt.map((parts) => spoil(...parts)),
      { minLength: 10, maxLength: 10 },
    ),
  });
});

/** The messages of each line, where line n assigns `values[n]` to its type. */
function askCompiler(aliases: string, values: readonly (readonly [type: string, value: string])[]): string[] {
  const lines = values.map(([type, value], index) => `export const value${index}: ${type} = ${value};`);
  const fixture = new Fixture({ 'judged.ts': `${lines.join('\n')}\n${aliases}` });
  const options = {
    strict: true,
    noErrorTruncation: true,
    target: ts.ScriptTarget.ES2022,
    lib: ['lib.es2022.d.ts'],
    types: [],
  };
  const program = ts.createProgram([fixture.path('judged.ts')], options);
  const file = program.getSourceFile(fixture.path('judged.ts'))!;
  const messages = values.map(() => '');
  for (const { start, messageText } of program.getSemanticDiagnostics(file)) {
    const { line } = file.getLineAndCharacterOfPosition(start!);
    if (line >= values.length) throw new Error(ts.flattenDiagnosticMessageText(messageText, ' '));
    messages[line] += `${ts.flattenDiagnosticMessageText(messageText, ' ')}\n`;
  }
  return messages;
}

const UNKNOWN_KEY = /may only specify known properties|has no properties in common/;
const TYPES = 60;

test('we agree with tsc and with Ajv, through the plug-in and through --fix, and no declared key is lost', () => {
  const counts = { read: 0, refused: 0 };
  const property = fc.property(fc.array(samples, { minLength: TYPES, maxLength: TYPES }), (all) => {
    const aliases = DECLARATIONS + all.map(({ drawn }, index) => `export type T${index} = ${drawn.source};\n`).join('');
    const descriptors = all.map((_, index) => `export const d${index} = t.of<T${index}>();\n`).join('');
    const fixture = new Fixture({ 'model.ts': `import { t } from 'jsonwright';\n${aliases}${descriptors}` });
    const [built, fixed] = [fixture.build(before())('model'), fixture.fix().build()('model')];
    const answerOf = (type: any, text: string) => {
      const result = tryDeserialize(text, type);
      return result.ok
        ? { written: serialize(result.value, { type }) }
        : { issues: result.issues.map(({ message }) => message) };
    };
    const pairs = all.flatMap(({ drawn, good, others }, index) => {
      const validate = new Ajv({ strict: false }).compile(toJsonSchema(built[`d${index}`]));
      return [...good, ...others].map((json, at) => {
        const text = spell(json);
        const answer = answerOf(built[`d${index}`], text);
        expect({ source: drawn.source, text, ...answerOf(fixed[`d${index}`], text) }).toEqual({
          source: drawn.source,
          text,
          ...answer,
        });
        return {
          ...drawn,
          ...answer,
          json,
          text,
          type: `T${index}`,
          isGood: at < good.length,
          isValid: validate(JSON.parse(text)),
        };
      });
    });
    const asTypeScript = (text: string, source: string) =>
      source.includes('1n') ? text.replace(/(?<="id":)-?\d+\b(?!\.)/, '$&n') : text;
    const verdicts = askCompiler(
      aliases,
      pairs.flatMap(({ type, source, text, written = text }) =>
        [text, written].map((each) => [type, asTypeScript(each, source)] as const),
      ),
    );
    pairs.forEach(({ source, text, written, issues, isGood, isValid, isPartlyTagged, isBeyondSchema }, index) => {
      const [ofInput, ofWritten] = verdicts.slice(2 * index);
      const isWhole = written !== undefined && JSON.stringify(sorted(written)) === JSON.stringify(sorted(text));
      // To tsc, a list or a string has number keys too. To JSON, neither is an object.
      const isListAsRecord =
        source.includes('Record<number') && /expected an object, found (an array|the string)/.test(issues?.[0] ?? '');
      // A record's keys are data, so a stray one is refused even where tsc lets it pass.
      const isStrayKey = issues?.[0].includes('expected a key that is');
      // In a union or an intersection, tsc lets some unknown keys pass.
      const faults = [
        isGood && ofInput && 'the sample does not fit its type',
        isGood && !isWhole && 'good JSON does not come back whole',
        written && ofWritten && 'tsc refuses what is written back',
        written && ofInput && !UNKNOWN_KEY.test(ofInput) && 'tsc refuses it, and not for an unknown key',
        written && !ofInput && !isWhole && !/} [|&] {|] & /.test(source) && 'a declared key is lost',
        issues &&
          !ofInput &&
          !isListAsRecord &&
          !isStrayKey &&
          !(isPartlyTagged && issues[0].includes('No case fits')) &&
          'tsc accepts it',
        isValid !== (written !== undefined) && !(isValid && isBeyondSchema) && 'Ajv disagrees',
      ].filter(Boolean);
      if (faults.length > 0)
        throw new Error(JSON.stringify({ faults, source, text, written, issues, ofInput, ofWritten }, null, 1));
      counts[written ? 'read' : 'refused']++;
    });
  });
  // Each run compiles a project, so shrinking would take minutes. The failure names the one pair instead.
  fc.assert(property, { ...seeded(4), endOnFailure: true });
  expect(Math.min(counts.read, counts.refused)).toBeGreaterThan(TYPES * 4);
}, 3_600_000);

function sorted(text: string): unknown {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]) => (a < b ? -1 : 1);
  return JSON.parse(text, (_, part) =>
    part?.constructor === Object ? Object.fromEntries(Object.entries(part).sort(byKey)) : part,
  );
}

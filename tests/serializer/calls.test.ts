import {
  JsonDataError,
  JsonError,
  JsonSerializer,
  JsonSyntaxError,
  JsonType,
  type Modifier,
  codec,
  deserialize,
  fromPlain,
  serialize,
  t,
  toPlain,
  tryDeserialize,
  tryFromPlain,
} from 'jsonwright';
import { errorOf, inBothModes, setupErrorOf } from '../support/modes';

class Line {
  @JsonType(t.int()) quantity = 1;
  @JsonType([String]) tags: string[] = [];
  @JsonType(t.any()) extra: unknown;
}

inBothModes('issues', (json) => {
  test('all are reported at once, each with its path, place and remedy', () => {
    const error = errorOf(() => json.deserialize('[{},\n {"quantity": "3", "tags": [null]}]', [Line]));
    expect(error).toBeInstanceOf(JsonDataError);
    expect(error.issues).toEqual([
      {
        code: 'type',
        path: [1, 'quantity'],
        line: 2,
        column: 15,
        expected: 'integer',
        reason: 'expected an integer, found the string "3".',
        remedy: 'Set coerce: true to accept it.',
        message:
          '$[1].quantity (line 2, column 15): expected an integer, found the string "3". Set coerce: true to accept it.',
      },
      expect.objectContaining({ path: [1, 'tags', 0], line: 2, column: 29 }),
    ]);
    expect(error.message).toBe(error.issues.map(({ message }) => message).join('\n'));
  });

  test('maxIssues bounds the list, and a long value is cut short', () => {
    const error = errorOf(() =>
      json.fromPlain(Array(500).fill({ quantity: 'x'.repeat(5000), tags: 1 }), [Line], { maxIssues: 15 }),
    );
    expect(error.issues).toHaveLength(15);
    expect(error.message.length).toBeLessThan(1500);
  });

  test('toPlain and fromPlain share no container with their argument', () => {
    const plain = { quantity: 2, tags: ['a'], extra: { list: [1] } };
    const line = json.fromPlain(plain, Line);
    const again: any = json.toPlain(line);
    expect(again).toStrictEqual(plain);
    expect(
      new Set([plain, line, again].flatMap((value: any) => [value.tags, value.extra, value.extra.list])).size,
    ).toBe(9);
    expect(json.toPlain(new Line())).toStrictEqual({ quantity: 1, tags: [] });
  });
});

test('the try forms return bad input, and throw only setup errors', () => {
  expect(tryDeserialize('1', Number)).toEqual({ ok: true, value: 1 });
  expect(tryDeserialize('{', Line)).toMatchObject({ ok: false, issues: [{ code: 'syntax' }] });
  expect(tryFromPlain(undefined, Line)).toMatchObject({ ok: false, issues: [{ code: 'type' }] });
  expect(setupErrorOf(() => tryDeserialize('1', undefined as any))).toContain('Expected a type');
});

test('each kind of error is a JsonError and no other kind', () => {
  const error = errorOf(() => deserialize('{', Line));
  expect([Error, JsonError, JsonSyntaxError, JsonDataError].map((kind) => error instanceof kind)).toEqual([
    true,
    true,
    true,
    false,
  ]);
  expect(error.name).toBe('JsonSyntaxError');
});

test('a misspelt option or a wrong value is a setup error', () => {
  expect(setupErrorOf(() => serialize(1, { omitNull: true } as any))).toBe(
    'Options: there is no option "omitNull". Did you mean "omitNulls"?',
  );
  expect(setupErrorOf(() => serialize(1, { naming: 'snake' } as any))).toContain('"snake_case"');
  expect(setupErrorOf(() => serialize(1, { dates: { formt: 'iso' } } as any))).toContain('Did you mean "format"?');
  expect(setupErrorOf(() => serialize(1, { indent: 'x' }))).toContain('spaces or tabs');
});

test('equal options reuse contracts', () => {
  const modifier = jest.fn<void, Parameters<Modifier>>();
  for (let call = 0; call < 3; call++) {
    fromPlain(toPlain(new Line(), { modifiers: [modifier], dates: { format: 'iso' }, context: call }), Line, {
      dates: { format: 'iso' },
      modifiers: [modifier],
    });
  }
  expect(modifier).toHaveBeenCalledTimes(1);
});

test('a change to an options object between calls takes effect', () => {
  const options: any = { indent: 1 };
  const write = () => serialize([new Date(5)], options);
  const results = [
    write(),
    ((options.indent = 0), write()),
    ((options.dates = {}), write()),
    ((options.dates.format = 'unix-ms'), write()),
  ];
  expect(results.map((text) => text.length)).toEqual([31, 28, 28, 3]);
});

test('with() gives a new serializer, and merges the option groups', () => {
  const base = new JsonSerializer({ dates: { offset: 'required' } });
  const derived = base.with({ dates: { format: 'unix-ms' } });
  expect([base.serialize(new Date(5)), derived.serialize(new Date(5))]).toEqual(['"1970-01-01T00:00:00.005Z"', '5']);
  expect(derived.resolver.resolve(Date)).toEqual({ kind: 'date', format: 'unix-ms', offset: 'required' });
});

test("a codec's functions ignore further arguments", () => {
  const days = codec(t.date({ format: 'date' }));
  expect(['2024-01-10'].map(days.fromPlain).map(days.serialize).map(days.deserialize).map(days.toPlain)).toEqual([
    '2024-01-10',
  ]);
  expect(['1'].map(days.tryDeserialize)[0].ok).toBe(false);
});

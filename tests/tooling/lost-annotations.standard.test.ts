// Annotations that the compiler lets through, and that could not do what they say.
import { planFile } from '../../src/tooling/transform/plan';
import { loadConfig } from '../../src/tooling/tsconfig-file';
import { Fixture, ts } from './reader-fixture';

jest.setTimeout(240_000);

const HEAD = `import { JsonConverter, JsonIgnore, JsonSerializable, defineConverter } from 'jsonwright';\n`;

/** The members that the build and `check` name, in messages with these words. */
function membersNamed(source: string, words: string, settings: object = {}): { build: string[]; check: string[] } {
  const fixture = new Fixture({ 'main.ts': HEAD + source }, settings);
  const { fileNames, options } = loadConfig(ts, fixture.path('tsconfig.json'));
  const program = ts.createProgram(fileNames, options);
  const sourceFile = program.getSourceFile(fixture.path('main.ts'))!;
  const { problems } = planFile(ts, { program, sourceFile, configPath: fixture.path('tsconfig.json') });
  const namesIn = (lines: string[]) =>
    lines.filter((line) => line.includes(words)).map((line) => /\b[A-Z]\w+\.\w+(?=: )/.exec(line)![0]);
  return { build: namesIn(problems.map(({ message }) => message)), check: namesIn(fixture.run('check').lines) };
}

describe('a decorator on a parameter', () => {
  const source = `const Secret = JsonIgnore();
    declare const Other: any;
    @JsonSerializable() export class Login { constructor(@Other readonly user: string, @JsonIgnore() readonly pin: string) {} }
    export class Card { constructor(@Secret readonly code: string) {} }`;

  test('fails under standard decorators', () => {
    const names = ['Login.pin', 'Card.code'];
    expect(membersNamed(source, 'Declare a field')).toEqual({ build: names, check: names });
  });

  test('passes under legacy decorators', () => {
    expect(membersNamed(source, 'Declare a field', { experimentalDecorators: true })).toEqual({ build: [], check: [] });
  });
});

test('a converter is refused only if its member can never hold its result', () => {
  const source = `const giving = <T>() => defineConverter({ read: (json) => json as T });
    const text = defineConverter({ wire: String, read: (s) => s, write: (s: string) => s });
    class Count { read(json: unknown) { return Number(json); } }
    class Money { cents = 0; }
    enum Size { Small }
    @JsonSerializable() export class Wrong {
      @JsonConverter(text) arrival!: Date;
      @JsonConverter(Count) label?: string | null;
      @JsonConverter(giving<Money>()) when!: Date;
    }
    export class Right<T> {
      @JsonConverter(giving<any>()) a!: Date;
      @JsonConverter(giving<unknown>()) b!: Date;
      @JsonConverter(giving<Date>()) c?: Date | null;
      @JsonConverter(giving<Date | null | undefined>()) d!: Date;
      @JsonConverter(text) e!: 'x' | 'y';
      @JsonConverter(text) f!: string & { brand: 'id' };
      @JsonConverter(Count) g!: Size;
      @JsonConverter(text) h!: T;
      @JsonConverter(text) i!: unknown;
      @JsonConverter(text) @JsonConverter(giving<Date>()) j!: Date;
      @JsonConverter(giving<readonly unknown[]>()) k!: string[];
      @JsonConverter(giving<object>()) l!: Money;
      @JsonConverter(defineConverter({ write: (date: Date) => date.getTime() })) m!: Date;
      @JsonConverter(text) get n(): Date { return this.a; }
      set n(value: Date | string) { this.a = new Date(value); }
    }`;
  const names = ['Wrong.arrival', 'Wrong.label', 'Wrong.when'];
  expect(membersNamed(source, 'its @JsonConverter gives')).toEqual({ build: names, check: names });
});

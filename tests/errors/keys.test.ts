import {
  type JsonOptions,
  type Type,
  JsonConstructor,
  JsonExtensionData,
  JsonName,
  JsonObject,
  JsonRequired,
  JsonType,
  annotate,
  deserialize,
  populate,
  serialize,
  t,
} from 'jsonwright';
import { make } from '../support/modes';
import { testEndings, testRemedies } from './remedy';

type Decorators = Parameters<typeof annotate>[1][string];

/** A new class with one string member, `fullName`. */
function person(onMember: Decorators = [], options: Parameters<typeof JsonObject>[0] = {}) {
  @JsonObject(options)
  class Person {
    fullName!: string;
  }
  return annotate(Person, { fullName: [JsonType(String), ...onMember] });
}

const read = (json: object, type: Type, options?: JsonOptions) => () =>
  deserialize(JSON.stringify(json), type, options);
const ada = { fullName: 'Ada' };
const snake = { full_name: 'Ada' };
const Plain = t.object({ fullName: String });
const strict = { unknownKeys: 'error' } as const;

describe('a key in another spelling', () => {
  class Lenient {
    fullName = '';
  }
  const Case = person();
  const union = (fieldNaming: 'camelCase' | 'snake_case') => t.union([Case], { fieldNaming });
  const tagged = { type: 'Person', ...snake };
  testRemedies([
    [
      "Set naming: 'snake_case', or add it with @JsonName.",
      read(snake, person()),
      read(snake, person(), { naming: 'snake_case' }),
      ada,
      [read(snake, person([JsonName('full_name')])), ada],
    ],
    [
      "Set naming: 'snake_case', or rename the member.",
      read(snake, Plain),
      read(snake, Plain, { naming: 'snake_case' }),
      ada,
      [read(snake, t.object({ full_name: String })), snake],
    ],
    [
      "Set naming: 'snake_case', or",
      read(snake, person(), { naming: 'kebab-case' }),
      read(snake, person(), { naming: 'snake_case' }),
      ada,
    ],
    [
      "Set naming: 'snake_case' on the class Person",
      read(snake, person([], { naming: 'camelCase' })),
      read(snake, person([], { naming: 'snake_case' })),
      ada,
    ],
    [
      "Set fieldNaming: 'snake_case' on the union",
      read(tagged, union('camelCase')),
      read(tagged, union('snake_case')),
      ada,
    ],
    [
      "Set naming: 'snake_case' to read it.",
      read(snake, Lenient, strict),
      read(snake, Lenient, { ...strict, naming: 'snake_case' }),
      ada,
    ],
    [
      '"full_name". To read it, add it with @JsonName.',
      read(snake, person([JsonName('fullName')])),
      read(snake, person([JsonName('fullName', 'full_name')])),
      ada,
    ],
    ['Did you mean "fullName"?', read({ fulName: 'Ada' }, Lenient, strict), read(ada, Lenient, strict), ada],
  ]);
  testEndings([
    [
      'a key that @JsonName fixes',
      read(snake, person([JsonName('fullName')]), strict),
      `"fullName"? Set unknownKeys: 'ignore' to skip it.`,
    ],
  ]);
});

describe('a missing key', () => {
  class Defaulted {
    @JsonType(String) fullName = 'Ada';
  }
  class Optional {
    @JsonType(t.optional(String)) fullName?: string;
  }
  @JsonConstructor('fullName')
  class Built {
    @JsonType(String) readonly fullName: string;
    constructor(fullName: string) {
      this.fullName = fullName;
    }
  }
  @JsonConstructor('fullName')
  class BuiltWithDefault extends Built {
    constructor(fullName = 'Ada') {
      super(fullName);
    }
  }
  const demanding: JsonOptions = { modifiers: [(contract) => void (contract.members[0].required = true)] };
  testRemedies([
    [
      'Send it, give the member a default, or use t.optional.',
      read({}, person()),
      read(ada, person()),
      ada,
      [read({}, Defaulted), ada],
      [read({}, Optional), {}],
    ],
    ['give the parameter a default', read({}, Built), read({}, BuiltWithDefault), ada],
    [
      'Send it, or use t.optional or t.withDefault.',
      read({}, Plain),
      read({}, t.object({ fullName: t.optional(String) })),
      {},
      [read({}, t.object({ fullName: t.withDefault(String, () => 'Ada') })), ada],
    ],
  ]);
  testEndings([
    ['@JsonRequired', read({}, person([JsonRequired()])), 'missing. The member is required.'],
    ['a member that a modifier requires', read({}, Optional, demanding), 'missing. The member is required.'],
    ['null given to populate', () => populate(new Defaulted(), 'null'), 'found null.'],
  ]);
});

describe('a key too many', () => {
  class Open {
    id = 1;
    @JsonExtensionData() rest: Record<string, unknown> = {};
  }
  const aged = { ...ada, age: 36 };
  const twice = { FULLNAME: 'Ada', fullname: 'Eve' };
  const Aliased = person([JsonName('fullName', 'name')]);
  testRemedies([
    [
      "Set unknownKeys: 'ignore' to skip it.",
      read(aged, Plain, strict),
      read(aged, Plain, { unknownKeys: 'ignore' }),
      ada,
    ],
    [
      "Set unknownKeys: 'ignore' on the class Person",
      read(aged, person([], strict)),
      read(aged, person([], { unknownKeys: 'ignore' })),
      ada,
    ],
    [
      'Remove one.',
      read({ ...ada, name: 'Eve' }, Aliased, { duplicateKeys: 'error' }),
      read(ada, Aliased, { duplicateKeys: 'error' }),
      ada,
    ],
    [
      'or set caseSensitive: true.',
      read(twice, t.object({ fullName: t.optional(String) })),
      read(twice, t.object({ fullName: t.optional(String) }), { caseSensitive: true }),
      {},
    ],
    [
      'Remove it, or set the member.',
      () => serialize(make(Open, { rest: { id: 2 } })),
      () => serialize(make(Open, { id: 2 })),
      '{"id":2}',
    ],
  ]);
});

describe('two members under one key', () => {
  const pair = (second: string) => {
    class Pair {
      a = 1;
      @JsonName(second) b = 2;
    }
    return () => serialize(new Pair());
  };
  const snakeCase = (type: Type) => read({ a_b: 1, c: 2 }, type, { naming: 'snake_case' });
  testRemedies([
    ['Rename one with @JsonName.', pair('a'), pair('c'), '{"a":1,"c":2}'],
    [
      'Rename one.',
      snakeCase(t.object({ aB: Number, a_b: Number })),
      snakeCase(t.object({ aB: Number, c: Number })),
      { aB: 1, c: 2 },
    ],
  ]);
});

import {
  type Type,
  JsonConverter,
  JsonExtensionData,
  JsonIgnore,
  JsonName,
  JsonType,
  JsonUnion,
  defineConverter,
  deserialize,
  serialize,
  t,
} from 'jsonwright';
import { make } from '../support/modes';
import { testEndings, testRemedies } from './remedy';

class Circle {
  radius = 1;
}
class Square {
  side = 2;
}

const write = (value: unknown, type: Type) => () => serialize(value as never, { type });
const read = (text: string, type: Type) => () => deserialize(text, type);
const tagged = (tag: string) => t.object({ type: t.literal(tag) });
const square = '{"type":"Square","side":2}';

describe('cases', () => {
  const named = (tag: string) => {
    @JsonName(tag)
    class Named {}
    return Named;
  };
  const family = (listsSquare: boolean) => {
    @JsonUnion(() => (listsSquare ? [Round, Square] : [Round]))
    class Shape {}
    class Round extends Shape {}
    class Square extends Shape {
      side = 2;
    }
    return { Shape, Round, Square };
  };
  const [Nameless] = [class {}];
  const Tagged = named('a');
  const { Shape, Round, Square: Listed } = family(true);
  const ownTag = 'Give each its own @JsonName or t.literal.';
  testRemedies([
    [
      'Add Square to its cases.',
      write(new Square(), t.union([Circle])),
      write(new Square(), t.union([Circle, Square])),
      square,
    ],
    [
      'Pass an instance',
      write({ side: 2 }, t.union([Circle, Square])),
      write(new Square(), t.union([Circle, Square])),
      square,
    ],
    [
      "set the tag's key to a declared literal.",
      write({}, t.union([tagged('a'), tagged('b')])),
      write({ type: 'a' }, t.union([tagged('a'), tagged('b')])),
      '{"type":"a"}',
    ],
    ['Add it to the list in @JsonUnion.', read(square, family(false).Square), read(square, Listed), { side: 2 }],
    [
      'Did you mean "Square"?',
      read('{"type":"Sqare"}', t.union([Square])),
      read(square, t.union([Square])),
      { side: 2 },
    ],
    [
      ownTag,
      read('{"type":"a"}', t.union([named('a'), named('a')])),
      read('{"type":"b"}', t.union([named('a'), named('b')])),
      {},
    ],
    [
      ownTag,
      read('{"type":"a"}', t.union([tagged('a'), tagged('a')])),
      read('{"type":"b"}', t.union([tagged('a'), tagged('b')])),
      { type: 'b' },
    ],
    [
      'Give it a @JsonName.',
      write(new Nameless(), t.union([Nameless])),
      write(new Tagged(), t.union([Tagged])),
      '{"type":"a"}',
    ],
    ['Wrap it in one, or use t.oneOf.', read('1', t.union([Number, Square])), read('1', t.oneOf(Number, Square)), 1],
    [
      "needs a t.literal under the tag's key",
      read('{"type":"a"}', t.union([t.object({})])),
      read('{"type":"a"}', t.union([tagged('a')])),
      { type: 'a' },
    ],
    ['is not of the declared class. Declare Shape.', write(new Listed(), Round), write(new Listed(), Shape), square],
    ['@JsonUnion(() => [A, B]).', () => JsonUnion([Round] as never), read(square, Listed), { side: 2 }],
  ]);
});

describe('encodings', () => {
  class Typed {
    type = '';
  }
  class Renamed {
    @JsonName('kind') type = 'x';
  }
  class Ignored {
    @JsonIgnore() type = 'x';
  }
  @JsonConverter(defineConverter({ write: () => 'text' }))
  class Text {}
  class Other {
    type = 'new';
    @JsonExtensionData() rest: Record<string, unknown> = {};
  }
  const open = t.union([Square], { fallback: Other, encoding: 'adjacent' });
  class Growing {
    a = 1;
    declare b: number;
  }
  class Grown {
    a = 1;
    @JsonType(Number) b = 2;
  }
  const positional = (type: Type) => t.union([type], { fields: 'positional' });
  testRemedies([
    [
      'Rename or ignore the member, or set the tag option.',
      write(new Typed(), t.union([Typed])),
      write(new Renamed(), t.union([Renamed])),
      '{"type":"Renamed","kind":"x"}',
      [write(new Ignored(), t.union([Ignored])), '{"type":"Ignored"}'],
      [write(new Typed(), t.union([Typed], { tag: 'is' })), '{"is":"Typed","type":""}'],
    ],
    [
      "Set encoding: 'adjacent' on the union.",
      write(new Text(), t.union([Text])),
      write(new Text(), t.union([Text], { encoding: 'adjacent' })),
      '{"type":"Text","value":"text"}',
    ],
    [
      'Use the case of that tag.',
      write(make(Other, { type: 'Square' }), open),
      write(new Square(), open),
      '{"type":"Square","value":{"side":2}}',
    ],
    [
      'Put it under "value".',
      write(make(Other, { rest: { a: 1 } }), open),
      write(make(Other, { rest: { value: { a: 1 } } }), open),
      '{"type":"new","value":{"a":1}}',
    ],
    [
      'needs a decorator to have a place',
      write(make(Growing, { b: 2 }), positional(Growing)),
      write(new Grown(), positional(Grown)),
      '["Grown",1,2]',
    ],
  ]);
  testEndings([
    ["null in place of a case's fields", read('{"type":"Square","value":null}', open), 'found null.'],
    ["a list in place of a case's fields", read('{"type":"Square","value":[1]}', open), 'found an array.'],
  ]);
});

describe('choosing by shape', () => {
  class Disc extends Circle {}
  class Ring {
    radius = 1;
  }
  testRemedies([
    [
      'Put the narrower case first',
      write(new Date(0), t.oneOf(String, Date)),
      () => deserialize(write(new Date(0), t.oneOf(Date, String))(), t.oneOf(Date, String)),
      new Date(0),
    ],
    [
      'a tagged union.',
      write(new Ring(), t.oneOf(Disc, Ring)),
      write(new Ring(), t.union([Disc, Ring])),
      '{"type":"Ring","radius":1}',
    ],
  ]);
});

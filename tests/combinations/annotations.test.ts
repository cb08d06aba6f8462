import {
  JsonConstructor,
  JsonExtensionData,
  JsonFlatten,
  JsonGroups,
  JsonIgnore,
  JsonSerializable,
  JsonType,
  JsonValidate,
  annotate,
  omit,
  pick,
  t,
} from 'jsonwright';
import { faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

inBothModes('annotations that meet another feature', (json) => {
  test('a check on a tag member runs in both directions', () => {
    @JsonSerializable()
    class Change {
      @JsonValidate((action) => action !== 'deleted')
      @JsonType(t.literal('edited', 'deleted'))
      action!: 'edited' | 'deleted';
    }
    const type = t.union([Change], { tag: 'action' });
    expect(json.deserialize('{"action":"edited"}', type).action).toBe('edited');
    expect(faultsOf(() => json.deserialize('{"action":"deleted"}', type))).toEqual(['validation action']);
    expect(faultsOf(() => json.serialize(make(Change, { action: 'deleted' }), { type }))).toEqual([
      'validation action',
    ]);
  });

  test("pick and omit keep a constructor's defaults, but no value that came from a missing argument", () => {
    @JsonConstructor('id', 'rank')
    class Card {
      @JsonType(Number) id: number;
      @JsonType(Number) rank: number;
      @JsonType(String) label: string;
      @JsonType(String) colour = 'red';
      constructor(id: number, rank = 1) {
        this.id = id;
        this.rank = rank;
        this.label = `Card ${id}`;
      }
    }
    expect(json.deserialize('{"id":2}', omit(Card, ['label']))).toEqual({ id: 2, rank: 1, colour: 'red' });
    expect(faultsOf(() => json.deserialize('{}', pick(Card, ['label'])))).toEqual(['missing label']);
  });

  test('a default that cannot be seen is never lost in silence', () => {
    @JsonConstructor('text', 'rank', 'note')
    class Card {
      @JsonType(String) text: string;
      @JsonType(Number) rank: number;
      @JsonType(t.optional(String)) note?: string;
      constructor(text: string, rank = 1, note = 'none') {
        this.note = note;
        this.text = text.trim();
        this.rank = rank;
      }
    }
    expect(issueOf(() => json.deserialize('{}', pick(Card, ['rank']))).message).toContain('t.withDefault');
    expect(setupErrorOf(() => json.deserialize('{}', pick(Card, ['note'])))).toContain('t.withDefault');
  });

  test.each([
    ['removed', (type: any) => omit(type, ['rights'] as never)],
    ['ignored', (type: any) => annotate(type, { rights: [JsonIgnore()] })],
    ['of another group', (type: any) => annotate(type, { rights: [JsonGroups('admin')] })],
  ])('extension data does not collect the keys of a flattened member that is %s', (_title, hide) => {
    @JsonSerializable()
    class Rights {
      admin = false;
    }
    @JsonSerializable()
    class User {
      @JsonFlatten({ prefix: 'is_' }) @JsonType(Rights) rights = new Rights();
      @JsonExtensionData() rest = {};
    }
    expect((json.deserialize('{"is_admin":true,"x":1}', hide(User)) as User).rest).toEqual({ x: 1 });
  });

  test('an AggregateError is written with its errors', () => {
    class Failures extends AggregateError {}
    for (const type of [AggregateError, Failures]) {
      expect(json.toPlain(new type([new RangeError('far')], 'all failed'))).toEqual({
        name: 'AggregateError',
        message: 'all failed',
        errors: [{ name: 'RangeError', message: 'far' }],
      });
    }
  });
});

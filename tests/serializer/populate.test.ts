import { JsonAfterRead, JsonExtensionData, JsonFlatten, JsonIgnore, JsonType, t } from 'jsonwright';
import { errorOf, faultsOf, inBothModes, make, setupErrorOf } from '../support/modes';

inBothModes('calls', (json) => {
  describe('populate', () => {
    class Range {
      from = 1;
      to = 2;
      @JsonIgnore() width = 1;
      @JsonAfterRead() check() {
        this.width = this.to - this.from;
        if (this.width < 0) throw new Error('reversed');
      }
    }

    test.each(['{"from":5,"to":"x"}', '{"from":5}', '{"from":', '[]'])(
      'leaves the target as it was after %s',
      (text) => {
        const range = new Range();
        errorOf(() => json.populate(range, text));
        expect(range).toStrictEqual(new Range());
      },
    );

    test('takes text, bytes and parsed objects, and runs hooks', () => {
      for (const input of ['{"to":9}', Buffer.from('{"to":9}'), { to: 9 }])
        expect(json.populate(new Range(), input)).toEqual(make(Range, { to: 9, width: 8 }));
    });

    test("restores what an instance's own accessor holds, as in a reactive object", () => {
      let from = 1;
      const range = Object.defineProperty(new Range(), 'from', { get: () => from, set: (value) => (from = value) });
      expect(errorOf(() => json.populate(range, '{"from":5}')).message).toContain('reversed');
      expect(from).toBe(1);
    });

    describe('with a flattened member', () => {
      class Filter {
        name = '';
        @JsonFlatten() @JsonType(Range) range = new Range();
        @JsonIgnore() seen = 0;
        @JsonAfterRead() note() {
          this.seen = this.range.width;
        }
      }

      test("runs its hooks before its owner's, as reading does", () => {
        expect(json.populate(new Filter(), '{"to":9}')).toStrictEqual(json.deserialize('{"to":9}', Filter));
        expect(json.populate(new Filter(), '{"to":9}').seen).toBe(8);
      });

      test('undoes both objects when its hook refuses', () => {
        const filter = new Filter();
        expect(faultsOf(() => json.populate(filter, '{"name":"x","from":5}'))).toEqual(['thrown']);
        expect(filter).toStrictEqual(new Filter());
      });
    });

    describe.each([
      ['an object', () => ({ old: 1 }), { old: 1, added: 2 }],
      [
        'a Map',
        () => new Map([['old', 1]]),
        new Map([
          ['old', 1],
          ['added', 2],
        ]),
      ],
    ])('with extension data in %s behind a getter', (_, create, filled) => {
      class Open extends Range {
        @JsonIgnore() held = create();
        @JsonExtensionData() get rest() {
          return this.held;
        }
      }

      test('fills it', () => expect(json.populate(new Open(), '{"added":2}').rest).toEqual(filled));

      test('restores it after a failure', () => {
        const open = new Open();
        expect(errorOf(() => json.populate(open, '{"old":7,"added":2,"from":5}')).message).toContain('reversed');
        expect(open.rest).toEqual(create());
      });
    });

    test('a frozen target is an issue, and a plain one needs a type', () => {
      expect(faultsOf(() => json.populate(Object.freeze(new Range()), '{"to":9}'))).toEqual(['thrown to']);
      expect(json.populate({ a: 1, b: 2 }, '{"a":3}', { type: t.object({ a: Number, b: Number }) })).toEqual({
        a: 3,
        b: 2,
      });
      expect(setupErrorOf(() => json.populate({}, '{}'))).toContain('the type option');
    });
  });
});

import { JsonId, JsonIgnore, JsonType, t } from 'jsonwright';
import { inBothModes, issueOf, setupErrorOf } from '../support/modes';

inBothModes('a t.ref to an id that is hidden', (json) => {
  const holding = (type: new () => object) => t.object({ one: t.ref(type), all: [type] });
  const write = (type: new () => object, key: object) => () =>
    json.serialize({ one: key, all: [key] }, { type: holding(type) });

  test('is a setup error in writing, and is still read', () => {
    class Key {
      @JsonId() @JsonIgnore('writing') id = 'secret';
      n = 1;
    }
    expect(setupErrorOf(write(Key, new Key()))).toContain('Key.id');
    const { one, all } = json.deserialize('{"one":"a","all":[{"id":"a"}]}', holding(Key));
    expect(one).toBe(all[0]);
  });

  test('is refused if only a subclass hides it', () => {
    class Key {
      @JsonId() id = 'secret';
      n = 1;
    }
    class Private extends Key {
      @JsonIgnore('writing') override id = 'secret';
    }
    expect(setupErrorOf(write(Key, new Private()))).toContain('Private.id');
  });

  test('is an issue if a condition hides it', () => {
    class Key {
      @JsonId() @JsonIgnore(() => true) @JsonType(String) id = 'secret';
      n = 1;
    }
    expect(issueOf(write(Key, new Key())).message).toContain('hides its id');
  });
});

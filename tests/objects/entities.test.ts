import { JsonGroups, JsonIgnore, JsonObject, JsonType, annotate, fromPlain, t, toPlain } from 'jsonwright';

describe.each([false, true])('entities, with compile: %s', (compile) => {
  class User {
    name = 'Ada';
    @JsonIgnore() password = 'secret';
    @JsonGroups('admin') email = 'ada@example.com';
  }

  test('a copy that toJSON makes loses what the original hides, and is not changed', () => {
    const copy = { ...new User() };
    class Team {
      users = [new User()];
      toJSON(): object {
        return { users: [copy] };
      }
    }
    expect(toPlain(new Team(), { compile })).toEqual({ users: [{ name: 'Ada' }] });
    expect(toPlain(new Team(), { compile, groups: ['admin'] })).toEqual({
      users: [{ name: 'Ada', email: copy.email }],
    });
    expect(copy.password).toBe('secret');
  });

  test('a record behind accessors is refused until toJSON is chosen', () => {
    class Model {
      values = { id: 1, password: 'secret' };
      get password(): string {
        return this.values.password;
      }
      set password(password: string) {
        this.values.password = password;
      }
      toJSON(): object {
        return { ...this.values };
      }
    }
    const Account = annotate(class Account extends Model {}, { password: [JsonIgnore()] });
    expect(() => toPlain(new Account(), { compile })).toThrow(/Account\.values.*toJSON: 'use'/);
    annotate(Account, {}, [JsonObject({ toJSON: 'use' })]);
    expect(toPlain(new (class extends Account {})(), { compile })).toEqual({ id: 1 });
  });

  test.each([undefined, 'decorated'] as const)('a field that shadows a setter is written (members: %s)', (members) => {
    class Row {
      set title(value: string) {
        Object.defineProperty(this, 'title', { value, enumerable: true });
      }
    }
    annotate(Row, { title: [JsonType(String)] }, [JsonObject({ members })]);
    expect(toPlain(new Row(), { compile })).toEqual({});
    expect(toPlain(Object.assign(new Row(), { title: 'Notes' }), { compile })).toEqual({ title: 'Notes' });
  });

  test('text in an inferred Date is written only if it is a date', () => {
    class Person {
      born = new Date(0);
    }
    const write = (born: string): unknown => toPlain(Object.assign(new Person(), { born }), { compile });
    expect(write('1815-12-10')).toEqual({ born: '1815-12-10T00:00:00.000Z' });
    expect(() => write('soon')).toThrow(/expected a Date/);
  });

  test('omitUndefined applies at every depth, and only to writing', () => {
    const type = t.object({ id: Number, author: t.object({ id: Number, name: String }) });
    const selected: any = { author: { id: 1 } };
    expect(toPlain(selected, { type, compile, omitUndefined: true })).toEqual(selected);
    expect(() => toPlain(selected, { type, compile })).toThrow(/undefined/);
    expect(() => fromPlain(selected, type, { compile, omitUndefined: true })).toThrow(/name/);
  });
});

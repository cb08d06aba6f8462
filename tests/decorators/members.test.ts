import {
  JsonAfterRead,
  JsonBeforeWrite,
  JsonIgnore,
  JsonInclude,
  JsonName,
  JsonObject,
  JsonOrder,
  JsonType,
  annotate,
  some,
  t,
} from 'jsonwright';
import { inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

class User {
  @JsonName('firstName', 'first') @JsonType(String) name!: string;
  @JsonType(Date) joined!: Date;
  @JsonType(t.optional(t.array(() => User))) friends?: User[];
  @JsonIgnore() password = '';
  visits = 0;
  @JsonInclude() get profile(): string {
    return `/users/${this.name}`;
  }
}

inBothModes('member decorators', (json) => {
  test('an ignored member is neither read nor written, wherever the instance stands', () => {
    const user = json.fromPlain({ first: 'Ada', joined: '2024-01-10', password: 'x', PASSWORD: 'x' }, User);
    expect(user.password).toBe('');
    user.password = 'hunter2';
    const holders = [user, [user], { deep: { user } }, new Map([['u', user]]), new Set([user]), some(user)];
    for (const holder of holders) expect(json.serialize(holder)).not.toContain('hunter2');
    expect(json.serialize({ ...user, extra: 1 }, { type: User })).toBe(
      '{"firstName":"Ada","joined":"2024-01-10T00:00:00.000Z","visits":0}',
    );
  });

  test('@JsonIgnore takes a direction, a value or a condition', () => {
    class Account {
      @JsonIgnore('reading') id = 1;
      @JsonIgnore('writing') password = '';
      @JsonIgnore('null') note: string | null = null;
      @JsonIgnore('default') role = 'user';
      @JsonIgnore((_value, _owner, context) => context !== 'admin') email = 'a@example.com';
    }
    const account = json.deserialize('{"id":9,"password":"x"}', Account);
    expect([account.id, account.password]).toEqual([1, 'x']);
    expect(json.serialize(account)).toBe('{"id":1}');
    expect(json.serialize(make(Account, { note: 'n', role: 'r' }), { context: 'admin' })).toBe(
      '{"id":1,"note":"n","role":"r","email":"a@example.com"}',
    );
  });

  test('@JsonOrder moves members, and ties keep their order', () => {
    class Ordered {
      a = 1;
      @JsonOrder(1) b = 2;
      c = 3;
      @JsonOrder(-1) d = 4;
    }
    expect(json.serialize(new Ordered())).toBe('{"d":4,"a":1,"c":3,"b":2}');
  });

  test('a subclass inherits annotations and changes neither parent nor sibling', () => {
    @JsonObject({ naming: 'snake_case' })
    class Base {
      @JsonName('ID') id = 1;
      @JsonIgnore() token = 't';
    }
    class Left extends Base {
      @JsonName('key') id = 2;
      leftSide = true;
    }
    class Right extends Base {
      @JsonInclude() token = 'shown';
    }
    expect(json.serialize([new Left(), new Base(), new Right()], { type: [Base] })).toBe(
      '[{"key":2,"left_side":true},{"ID":1},{"ID":1,"token":"shown"}]',
    );
  });

  test('hooks run once, parents first, with the context', () => {
    const calls: string[] = [];
    class Base {
      total = 0;
      @JsonAfterRead() check(context: string) {
        calls.push(`base ${context}`);
      }
    }
    class Cart extends Base {
      @JsonAfterRead() count() {
        calls.push('cart');
        if (this.total < 0) throw new Error('negative');
      }
      @JsonBeforeWrite() add(context: number) {
        this.total += context;
      }
    }
    const cart = json.deserialize('{"total":1}', Cart, { context: 'here' });
    expect(calls).toEqual(['base here', 'cart']);
    expect(json.serialize(cart, { context: 2 })).toBe('{"total":3}');
    expect(issueOf(() => json.deserialize('[{"total":-1}]', [Cart])).message).toBe(
      '$[0] (line 1, column 2): the hook threw: negative',
    );
  });

  test('annotate works on a foreign class, also after its first use', () => {
    class Foreign {
      name = 'a';
      secret = 's';
    }
    expect(json.serialize(new Foreign())).toBe('{"name":"a","secret":"s"}');
    expect(annotate(Foreign, { name: [JsonName('n')], secret: [JsonIgnore()] })).toBe(Foreign);
    expect(json.serialize(new Foreign())).toBe('{"n":"a"}');
  });

  test('a decorator in the wrong place says where it belongs', () => {
    class Wrong {
      run() {}
    }
    expect(setupErrorOf(() => annotate(Wrong, { run: [JsonType(String)] }))).toBe(
      '@JsonType cannot stand on run. Put it on an instance field or accessor.',
    );
  });
});

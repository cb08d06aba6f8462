import { JsonExtensionData, JsonGroups, JsonIgnore, JsonType } from 'jsonwright';
import { faultsOf, inBothModes } from '../support/modes';

inBothModes('extension data', (json) => {
  test("extension data never holds or writes an ignored or deselected member's key", () => {
    class Account {
      name = '';
      @JsonIgnore() passwordHash = '';
      @JsonGroups('admin') role = '';
      @JsonExtensionData() rest: Record<string, unknown> = {};
    }
    const options = { naming: 'snake_case' } as const;
    const account = json.deserialize('{"password_hash":1,"PasswordHash":1,"role":1,"x":1}', Account, options);
    expect(account.rest).toEqual({ x: 1 });
    Object.assign(account.rest, { password_hash: 'leak', ROLE: 'leak' });
    expect(json.serialize(account, options)).toBe('{"name":"","x":1}');
    account.rest.name = 'other';
    expect(faultsOf(() => json.serialize(account))).toEqual(['duplicate_key name']);
  });

  test('a member that fails is one fault, though extension data has its key in another case', () => {
    class Row {
      @JsonType(Number) size: unknown = 'large';
      @JsonExtensionData() rest = { SIZE: 1 };
    }
    expect(faultsOf(() => json.serialize(new Row()))).toEqual(['type size']);
  });
});

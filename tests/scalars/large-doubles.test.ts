import { JsonMigrate, JsonType, deserialize, t } from 'jsonwright';

test('a migration sees a large number that a double holds as a number', () => {
  @JsonMigrate('v', { 1: ({ x }: Record<string, unknown>) => ({ n: typeof x === 'number' ? x : null }) })
  class Amount {
    @JsonType(t.nullable(Number)) n: number | null = null;
  }
  expect(deserialize('{"x":6.02e23}', Amount).n).toBe(6.02e23);
});

import { JsonId, JsonType, t } from 'jsonwright';
import { inBothModes, issueOf } from '../support/modes';

class User {
  @JsonId() @JsonType(t.int()) id = 1;
}

inBothModes('an instance with an id that stands in two places', (json) => {
  const user = new User();
  const value = { users: [user, user], owner: user };
  const type = t.object({ users: [User], owner: t.ref(() => User) });

  test('cannot be referred to, since it would be read as two', () => {
    expect(issueOf(() => json.serialize(value, { type })).message).toContain('more than one User');
  });

  test('can be if references are preserved', () => {
    const options = { type, references: 'preserve' } as const;
    const { users, owner } = json.deserialize(json.serialize(value, options), type, options);
    expect(users.map((each) => each === owner)).toEqual([true, true]);
  });
});

import { JsonIgnore, JsonInclude, JsonName, JsonType, t } from 'jsonwright';
import { inBothModes } from '../support/modes';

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

const ADA = '{"firstName":"Ada","joined":"2024-01-10T16:39:19.000Z","visits":0,"profile":"/users/Ada"}';

inBothModes('modifiers', (json) => {
  test('a modifier edits the contract, which is then frozen', () => {
    const loud = json.with({
      modifiers: [
        (contract) => {
          for (const member of contract.members) member.name = member.name.toUpperCase();
          contract.members = contract.members.filter((member) => member.property !== 'joined');
        },
      ],
    });
    expect(loud.serialize(json.deserialize(ADA, User))).toBe('{"FIRSTNAME":"Ada","VISITS":0,"PROFILE":"/users/Ada"}');
    const contract = loud.resolver.resolve(User);
    expect(contract).toMatchObject({
      kind: 'object',
      type: User,
      members: [{ property: 'name', aliases: ['first'], required: true }, {}, {}, { readable: false }],
    });
    expect(Object.isFrozen(contract)).toBe(true);
  });
});

import { JsonId, JsonType, t } from 'jsonwright';
import { faultsOf, inBothModes, make } from '../support/modes';

class Person {
  @JsonId() id = '';
}

class Team {
  @JsonType(t.optional(t.ref(Person))) lead?: Person;
  @JsonType(Person) owner = make(Person, { id: '1' });
  @JsonType(t.nullable(t.any())) meta: unknown = 1;
}

inBothModes('merging', (json) => {
  test('a t.ref finds an instance that is merged into, by the id that is sent', () => {
    const team = json.populate(new Team(), '{"lead":"2","owner":{"id":"2"}}', { merge: 'deep' });
    expect(team.lead).toBe(team.owner);
    expect(faultsOf(() => json.populate(team, '{"lead":"3"}', { merge: 'deep' }))).toEqual(['reference lead']);
  });

  test('null in a patch is the empty value of a nullable member without a type', () => {
    expect(json.populate(new Team(), '{"meta":null}', { merge: 'patch' }).meta).toBeNull();
  });
});

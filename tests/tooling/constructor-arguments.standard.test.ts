import { deserialize } from 'jsonwright';
import { before } from 'jsonwright/transformer';
import { Fixture } from './reader-fixture';

const MODEL = `import { JsonIgnore, JsonSerializable } from 'jsonwright';
@JsonSerializable() export class Shipped {
  readonly id: string;
  readonly shippedOn: Date;
  @JsonIgnore() readonly key: string;
  constructor(id: string, when: Date) {
    this.id = id;
    this.shippedOn = when;
    this.key = id + ':' + when.getUTCFullYear();
  }
}`;

test.each([
  ['the plug-in', (fixture: Fixture) => fixture.build(before())],
  ['--fix', (fixture: Fixture) => fixture.fix().build()],
])('%s passes a member to the parameter that is stored in it', (_, build) => {
  const { Shipped } = build(new Fixture({ 'model.ts': MODEL }))('model');
  const shipped = deserialize('{"id":"s1","shippedOn":"2031-01-01T00:00:00Z"}', Shipped);
  expect(shipped).toMatchObject({ key: 's1:2031', shippedOn: new Date('2031-01-01T00:00:00Z') });
});

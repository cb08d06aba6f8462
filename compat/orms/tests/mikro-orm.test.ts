import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  Collection,
  Entity,
  ManyToOne,
  MikroORM,
  OneToMany,
  PrimaryKey,
  Property,
  type Ref,
} from '@mikro-orm/postgresql';
import { JsonIgnore, JsonName, JsonObject, defineConverter, toPlain } from './jsonwright.js';

@Entity()
class Team {
  @PrimaryKey() id!: number;
  @JsonIgnore() @Property() token!: string;
  @OneToMany(() => User, 'team') users = new Collection<User>(this);
}

@Entity()
@JsonObject({ toJSON: 'ignore' })
class User {
  @PrimaryKey() id!: number;
  @JsonName('user_name') @Property() name!: string;
  @JsonIgnore() @Property() password!: string;
  @JsonIgnore() @ManyToOne(() => Team) team!: Team;
}

@Entity()
class Badge {
  @PrimaryKey() id!: number;
  @ManyToOne(() => User, { ref: true }) holder!: Ref<User>;
}

// No query runs. The host is this folder, where no socket is.
const { em } = MikroORM.initSync({
  entities: [Team, User, Badge],
  dbName: 'none',
  host: import.meta.dirname,
  connect: false,
});
const manager = em.fork();
const team = manager.create(Team, { id: 7, token: 'secret' });
const user = manager.create(User, { id: 1, name: 'Ada', password: 'secret', team });
const written = { id: 1, user_name: 'Ada' };

test('the items of a Collection are filtered by their class', () => {
  assert.deepEqual(toPlain(team), { id: 7, users: [written] });
  assert.deepEqual(toPlain(team.users), [written]);
});

test('the entity behind a Ref is filtered by its class', () => {
  const badge = manager.create(Badge, { id: 2, holder: user });
  assert.deepEqual(toPlain(badge.holder), written);
  assert.deepEqual(toPlain(badge), { id: 2, holder: written });
});

test('a converter writes the items themselves, and null for a Collection that is not loaded', () => {
  const collection = defineConverter({
    for: Collection,
    write: (items, ctx) => (items.isInitialized() ? ctx.write(items.getItems()) : null),
  });
  const converters = [collection];
  assert.deepEqual(toPlain(team, { converters }), { id: 7, users: [written] });
  assert.deepEqual(toPlain(em.fork().map(Team, { id: 8, token: 'secret' }), { converters }), { id: 8, users: null });
});

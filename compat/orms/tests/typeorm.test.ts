import assert from 'node:assert/strict';
import { after, test } from 'node:test';
import { Column, DataSource, Entity, ManyToOne, PrimaryColumn } from 'typeorm';
import { JsonIgnore, JsonType, fromPlain, toPlain } from './jsonwright.js';

@Entity()
class Person {
  @PrimaryColumn() id!: number;
  @Column('date') born!: Date;
}

@Entity()
class Pet {
  @PrimaryColumn() id!: number;
  @JsonIgnore() @ManyToOne(() => Person) owner!: Promise<Person>;
}

@Entity()
class Post {
  @JsonType(Number) @PrimaryColumn() id!: number;
  @JsonType(String) @Column() title!: string;
  @JsonType(Person) @ManyToOne(() => Person) author!: Person;
}

const db = await new DataSource({ type: 'sqljs', entities: [Person, Pet, Post], synchronize: true }).initialize();
after(() => db.destroy());
await db.query("insert into person (id, born) values (1, '1815-12-10')");
await db.query('insert into pet (id, ownerId) values (2, 1)');
await db.query("insert into post (id, title, authorId) values (3, 'Notes', 1)");

test('an ignored lazy relation is left out before, while and after it loads', async () => {
  for (const compile of [false, true]) {
    const pet = await db.manager.findOneByOrFail(Pet, { id: 2 });
    assert.deepEqual(toPlain(pet, { compile }), { id: 2 });
    const loading = pet.owner;
    assert.deepEqual(toPlain(pet, { compile }), { id: 2 });
    assert.equal((await loading).id, 1);
    assert.deepEqual(toPlain(pet, { compile }), { id: 2 });
  }
});

test('a date column that the driver gives as text is written as a date', async () => {
  const person = await db.manager.findOneByOrFail(Person, { id: 1 });
  assert.equal(person.born, '1815-12-10');
  assert.deepEqual(toPlain(person), { id: 1, born: '1815-12-10T00:00:00.000Z' });
  assert.deepEqual(toPlain(person, { dates: { format: 'date' } }), { id: 1, born: '1815-12-10' });
});

test('omitUndefined writes partial selects and unloaded relations, and does not loosen reading', async () => {
  const post = await db.manager.findOneOrFail(Post, { select: { id: true }, where: { id: 3 } });
  assert.throws(() => toPlain(post), /title/);
  assert.deepEqual(toPlain(post, { omitUndefined: true }), { id: 3 });
  assert.throws(() => fromPlain({ id: 3 }, Post, { omitUndefined: true }), /title/);
});

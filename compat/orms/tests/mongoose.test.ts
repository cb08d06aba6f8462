import assert from 'node:assert/strict';
import { test } from 'node:test';
import mongoose, { Schema, Types } from 'mongoose';
import {
  JsonIgnore,
  JsonObject,
  JsonType,
  annotate,
  defineConverter,
  fromPlain,
  serialize,
  toPlain,
} from './jsonwright.js';

// The connection is never opened, so nothing may wait for it.
const connection = mongoose.createConnection();
const offline = { autoCreate: false, autoIndex: false };
const userSchema = (): Schema => new Schema({ name: String, password: String }, offline);

const id = '65a0c0ffee0000000000002a';
const ada = { _id: id, name: 'Ada', password: 'secret' };

const objectId = defineConverter({
  for: Types.ObjectId,
  wire: String,
  read: (hex) => Types.ObjectId.createFromHexString(hex),
  write: (value) => value.toHexString(),
});

test('an annotated model that has not chosen is a setup error that names the setting', () => {
  const Account = connection.model('Account', userSchema());
  annotate(Account, { password: [JsonIgnore()] });
  assert.throws(() => serialize(new Account(ada)), /toJSON: 'use'/);
});

test("toJSON: 'use' applies ignores, also in a populated document", () => {
  const User = connection.model('User', userSchema());
  annotate(User, { password: [JsonIgnore()] }, [JsonObject({ toJSON: 'use' })]);
  const Team = connection.model('Team', new Schema({ users: [{ type: Schema.Types.ObjectId, ref: 'User' }] }, offline));
  assert.deepEqual(toPlain(new User(ada)), { _id: id, name: 'Ada' });
  assert.deepEqual(toPlain(new Team({ _id: id, users: [new User(ada)] })), {
    _id: id,
    users: [{ _id: id, name: 'Ada' }],
  });
});

test('a class that only describes the schema applies as the declared type, or through a converter', () => {
  class Member {
    @JsonType(objectId) _id!: Types.ObjectId;
    @JsonType(String) name!: string;
    @JsonIgnore() password!: string;
  }
  const MemberModel = connection.model('Member', userSchema().loadClass(Member));
  const member = new MemberModel(ada);
  assert.throws(() => serialize({ all: [member] }), /Member.password is ignored.*Set type: Member/);
  assert.deepEqual(toPlain(member, { type: Member }), { _id: id, name: 'Ada' });

  const asMember = defineConverter({ for: MemberModel, write: (doc, ctx) => ctx.write(doc.toObject(), Member) });
  assert.deepEqual(toPlain({ all: [member] }, { converters: [asMember] }), { all: [{ _id: id, name: 'Ada' }] });
});

test('an ObjectId reads back, and bad text is refused', () => {
  assert.ok(fromPlain(id, objectId).equals(id));
  assert.throws(() => fromPlain('nope', objectId), /24/);
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { DataTypes, Model, Sequelize } from 'sequelize';
import { JsonGroups, JsonIgnore, JsonName, JsonObject, JsonType, serialize, t, toPlain } from './jsonwright.js';

// Building models runs no query, so no driver is needed.
const sequelize = new Sequelize({ dialect: 'sqlite', storage: ':memory:', dialectModule: {} });
const options = { sequelize, timestamps: false };

@JsonObject({ toJSON: 'use' })
class User extends Model {
  @JsonName('user_name') declare name: string;
  @JsonIgnore() declare password: string;
  @JsonGroups('admin') declare email: string;
  @JsonType(t.date({ format: 'unix-seconds' })) declare seen: Date;
}
User.init(
  { name: DataTypes.STRING, password: DataTypes.STRING, email: DataTypes.STRING, seen: DataTypes.DATE },
  options,
);

class Team extends Model {}
Team.init({}, options);
Team.hasMany(User, { as: 'users' });

const ada = { id: 1, name: 'Ada', password: 'secret', email: 'ada@example.com' };

test('an annotated model that has not chosen is a setup error that names the setting', () => {
  class Account extends Model {
    @JsonIgnore() declare password: string;
  }
  Account.init({ password: DataTypes.STRING }, options);
  for (const compile of [false, true])
    for (const row of [{ id: 1, password: 'secret' }, { id: 1 }])
      assert.throws(() => serialize(Account.build(row), { compile }), /Account\.dataValues.*toJSON: 'use'/);
});

test("toJSON: 'ignore' is refused too, since it would write dataValues", () => {
  @JsonObject({ toJSON: 'ignore' })
  class Login extends Model {
    @JsonIgnore() declare password: string;
  }
  Login.init({ password: DataTypes.STRING }, options);
  assert.throws(() => serialize(Login.build({ password: 'secret' })), /toJSON: 'use'/);
});

test("toJSON: 'use' applies ignores, names, groups and types", () => {
  const user = User.build({ ...ada, seen: new Date(5000) });
  assert.deepEqual(toPlain(user), { id: 1, user_name: 'Ada', seen: 5 });
  assert.deepEqual(toPlain(user, { groups: ['admin'] }), { id: 1, user_name: 'Ada', email: ada.email, seen: 5 });
});

test('an included model is filtered by its own class', () => {
  const team = Team.build({ id: 7, users: [ada] }, { include: ['users'] });
  assert.deepEqual(toPlain(team), { id: 7, users: [{ id: 1, user_name: 'Ada' }] });
});

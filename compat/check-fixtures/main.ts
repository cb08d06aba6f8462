import { deserialize, serialize, tryDeserialize } from 'jsonwright';
import { Paid, Role, Team } from './team.js';
import { User } from './user.js';

function expect(holds: boolean, what: string): void {
  if (!holds) throw new Error(`Expected ${what}`);
}

const day = '2024-01-10T16:39:19.000Z';
const ada = { firstName: 'Ada', joined: day };
const team = {
  id: 't',
  founded: day,
  owner: ada,
  plan: { type: 'Paid', until: day },
  root: { name: '/', folders: [{ name: 'a', folders: [] }] },
  logins: { items: [day] },
};
const json = { ...ada, friends: [ada], role: 'Owner', motto: 'Hi', avatar: 'AQI=', team };

const user = deserialize(JSON.stringify({ ...json, password: 'secret' }), User);
expect(user.joined instanceof Date && user.friends?.[0] instanceof User, 'a Date and a User');
expect(user.team instanceof Team && user.team.owner instanceof User, 'the modules to find each other');
expect(user.team?.plan instanceof Paid && user.role === Role.Owner, 'a case and an enum');
expect(user.team?.founded instanceof Date && user.team.logins.items[0] instanceof Date, 'typed arguments');
expect(user.password === '' && serialize(user).length === JSON.stringify(json).length, 'the same JSON back');
for (const wrong of [{ message: 'Not Found' }, { ...ada, joined: 5 }, { ...ada, team: { ...team, id: null } }])
  expect(!tryDeserialize(JSON.stringify(wrong), User).ok, `${JSON.stringify(wrong)} to be refused`);
console.log('ok');

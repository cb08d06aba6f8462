import { deserialize, serialize, t, tryDeserialize } from 'jsonwright';
import { before as plugin } from 'jsonwright/transformer';
import { Fixture } from './reader-fixture';

jest.setTimeout(120_000);

const MODEL = {
  'main.ts': `import { JsonSerializable } from 'jsonwright';
interface Topic { shortName: string; subTopics?: Topic[] }
@JsonSerializable({ naming: 'snake_case' }) export class Repository { owner!: { avatarUrl?: string }; mainTopic!: Topic; }

@JsonSerializable() export class User { name!: string; }
@JsonSerializable() export class Box<T extends User = User> { value!: T; }
export class UserBox extends Box<User> {}
@JsonSerializable() export class Shelf { box!: Box<User>; }

@JsonSerializable() export class Cat { name!: string; }
@JsonSerializable({ unknownKeys: 'error' }) export class ExactCat { name!: string; }
@JsonSerializable() export class Dog { name!: string; born!: Date; }
@JsonSerializable() export class Home {
  pet?: Cat | Dog;
  exact?: ExactCat | Dog;
  plain?: { name: string } | { name: string; born: Date };
}

export enum Level { Low, High }
@JsonSerializable() export class Counts {
  byNumber?: Partial<Record<Level, number>>;
  byName?: Partial<Record<keyof typeof Level, number>>;
  map?: Map<Level, number>;
}
`,
};

const FRONTS = {
  'the plug-in': (): any => new Fixture(MODEL).build(plugin())('main'),
  'check --fix': (): any => new Fixture(MODEL).fix().build()('main'),
};

describe.each(Object.entries(FRONTS))('with %s', (_, build) => {
  let main: any;
  beforeAll(() => void (main = build()));
  const read = (json: unknown, type: any): any => deserialize(JSON.stringify(json), type);
  const fits = (json: unknown, type: any, options?: object) => tryDeserialize(JSON.stringify(json), type, options).ok;

  test("a class's naming reaches its object types and interfaces", () => {
    const json = { owner: { avatar_url: 'x' }, main_topic: { short_name: 'a', sub_topics: [{ short_name: 'b' }] } };
    const repository = read(json, main.Repository);
    expect(repository).toEqual({
      owner: { avatarUrl: 'x' },
      mainTopic: { shortName: 'a', subTopics: [{ shortName: 'b' }] },
    });
    expect(serialize(repository)).toBe(JSON.stringify(json));
  });

  test('a type parameter is checked once it is given', () => {
    const given = [main.UserBox, t.generic(main.Box, { value: main.User })];
    for (const box of [{ value: 5 }, {}]) {
      expect(fits(box, main.Box)).toBe(true);
      expect([...given.map((type) => fits(box, type)), fits({ box }, main.Shelf)]).toEqual([false, false, false]);
    }
    for (const type of given) expect(read({ value: { name: 'Ada' } }, type).value).toBeInstanceOf(main.User);
  });

  test('a faulty value does not fall to the smaller case of a union', () => {
    const dog = { name: 'Rex', born: 'soon' };
    expect(() => read({ pet: dog }, main.Home)).toThrow('$.pet.born');
    expect(fits({ exact: dog }, main.Home)).toBe(false);
    expect(fits({ plain: dog }, main.Home, { unknownKeys: 'error' })).toBe(false);
    expect(read({ exact: { ...dog, born: '2024-01-10' } }, main.Home).exact).toBeInstanceOf(main.Dog);
  });

  test("a record is keyed by a numeric enum's numbers, and a map by its names", () => {
    const counts = read({ byNumber: { 0: 2, High: 1 }, byName: { High: 1 }, map: { High: 1 } }, main.Counts);
    expect(counts).toEqual({ byNumber: { 0: 2 }, byName: { High: 1 }, map: new Map([[1, 1]]) });
    expect(fits({ byNumber: { High: 1 } }, main.Counts, { unknownKeys: 'error' })).toBe(false);
  });
});

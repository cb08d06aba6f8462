import { z } from 'zod';
import { JsonAfterRead, JsonGroups, JsonName, JsonType, JsonValidate, JsonVersion } from 'jsonwright';
import { errorOf, faultsOf, inBothModes, make, setupErrorOf } from '../support/modes';

inBothModes('checks, hooks and selection', (json) => {
  test('@JsonValidate takes a Standard Schema or a function, both ways', () => {
    class Signup {
      @JsonValidate(z.array(z.email())) @JsonType([String]) emails: string[] = [];
      @JsonValidate((age: number) => age >= 18 || 'must be 18 or over') age = 18;
    }
    const error = errorOf(() => json.deserialize('{"emails":["a@example.com","b"],"age":3}', Signup));
    expect(error.issues).toMatchObject([
      { code: 'validation', path: ['emails', 1], column: 28 },
      { code: 'validation', path: ['age'], message: expect.stringContaining('must be 18 or over') },
    ]);
    expect(faultsOf(() => json.serialize(make(Signup, { age: 3 })))).toEqual(['validation age']);
  });

  test('an asynchronous check is a setup error', () => {
    class Slow {
      @JsonValidate(z.string().refine(async () => true)) name = '';
    }
    expect(setupErrorOf(() => json.deserialize('{"name":"a"}', Slow))).toContain(
      'Slow.name: its @JsonValidate check is asynchronous',
    );
  });

  test('an asynchronous hook is a setup error', () => {
    class Slow {
      @JsonAfterRead() async load() {
        throw new Error('unseen');
      }
    }
    expect(setupErrorOf(() => json.deserialize('{}', Slow))).toContain('Slow.load: the hook is asynchronous');
  });

  test('groups and versions select members, both ways', () => {
    class Profile {
      @JsonGroups('admin', 'self') email = 'e';
      @JsonVersion({ until: 2 }) @JsonName('name') fullName = 'old';
      @JsonVersion({ since: 2 }) name = 'new';
    }
    expect(json.serialize(new Profile(), { version: 1 })).toBe('{"name":"old"}');
    expect(json.serialize(new Profile(), { version: 2, groups: ['self'] })).toBe('{"email":"e","name":"new"}');
    expect(json.deserialize('{"email":"x","name":"x"}', Profile, { version: 2 })).toEqual(make(Profile, { name: 'x' }));
  });
});

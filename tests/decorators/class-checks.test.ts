import { JsonAfterRead, JsonFlatten, JsonId, JsonName, JsonType, JsonValidate, partial, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { z } from 'zod';
import { errorOf, faultsOf, inBothModes, issueOf, make, setupErrorOf } from '../support/modes';

@JsonValidate((trip: Trip) => trip.lastDay >= trip.firstDay || { path: 'lastDay', message: 'must follow the first' })
class Trip {
  @JsonType(Number) firstDay = 0;
  @JsonName('last', 'end') @JsonType(Number) lastDay = 0;
}

inBothModes('@JsonValidate on a class', (json) => {
  test('shows the issue at the key of the field', () => {
    expect(issueOf(() => json.deserialize('[{"firstDay":2,"last":1}]', [Trip]))).toMatchObject({
      code: 'validation',
      path: [0, 'last'],
      reason: 'must follow the first',
      column: 23,
    });
    expect(faultsOf(() => json.deserialize('{"firstDay":2,"end":1}', Trip))).toEqual(['validation end']);
    expect(json.deserialize('{"last":1}', Trip).lastDay).toBe(1);
  });

  test('runs when writing, in a subclass, and on the target of populate, but not on a partial', () => {
    @JsonValidate(() => [])
    class Longer extends Trip {}
    expect(faultsOf(() => json.serialize(make(Longer, { firstDay: 1 })))).toEqual(['validation last']);
    const trip = make(Trip, { lastDay: 1 });
    expect(faultsOf(() => json.populate(trip, '{"firstDay":5}'))).toEqual(['validation last']);
    expect(trip.firstDay).toBe(0);
    expect(json.deserialize('{"firstDay":5}', partial(Trip)).firstDay).toBe(5);
  });

  test('a patch that is an instance has no line, and a remedy starts a sentence of its own', () => {
    const patch = json.deserialize('{"firstDay":5}', partial(Trip));
    expect(issueOf(() => json.populate(new Trip(), patch)).message).toBe('$.last: must follow the first');
    expect(issueOf(() => json.deserialize('{"firstDay":5}', t.oneOf(String, Trip))).message).toContain(
      'first. No case',
    );
  });

  test('does not run while a member is wrong, and runs before the hooks', () => {
    const seen: string[] = [];
    @JsonValidate(() => seen.push('check') > 0)
    class Logged {
      @JsonType(Number) n = 0;
      @JsonAfterRead() done() {
        seen.push('hook');
      }
    }
    expect(faultsOf(() => json.deserialize('{"n":"x"}', Logged))).toEqual(['type n']);
    json.deserialize('{}', Logged);
    expect(seen).toEqual(['check', 'hook']);
  });

  test('paths lead through lists, object types, naming and flattened members', () => {
    const faults = [['allTrips', 0, 'lastDay'], 'homeTown.zipCode', ['main', 'lastDay'], []];
    @JsonValidate(() => faults.map((path) => ({ path, message: 'no' })))
    class Plan {
      @JsonType([Trip]) allTrips = [new Trip()];
      @JsonType(t.object({ zipCode: String })) homeTown = { zipCode: '' };
      @JsonFlatten({ prefix: 'main_' }) @JsonType(Trip) main = new Trip();
    }
    expect(faultsOf(() => json.deserialize('{}', Plan, { naming: 'snake_case' }))).toEqual([
      'validation all_trips.0.last',
      'validation home_town.zip_code',
      'validation main_last',
      'validation',
    ]);
  });

  test('a flattened class reports its key with the prefix', () => {
    class Booking {
      @JsonFlatten({ prefix: 'trip_' }) @JsonType(Trip) trip!: Trip;
    }
    expect(faultsOf(() => json.deserialize('{"trip_firstDay":1}', Booking))).toEqual(['validation trip_last']);
  });

  test('waits for a link to a later object', () => {
    @JsonValidate((node: Node) => node.next?.id !== 2 || 'points at 2')
    class Node {
      @JsonId() @JsonType(Number) id!: number;
      @JsonType(t.optional(t.ref(() => Node))) next?: Node;
    }
    expect(faultsOf(() => json.deserialize('[{"id":1,"next":2},{"id":2}]', [Node]))).toEqual(['validation 0']);
  });

  test("a Standard Schema's own issue is the cause", () => {
    @JsonValidate(z.object({ userName: z.string().min(3, 'Zu kurz') }))
    class Account {
      @JsonName('user') @JsonType(String) userName = '';
    }
    expect(issueOf(() => json.deserialize('{"user":"a"}', Account))).toMatchObject({
      path: ['user'],
      reason: 'Zu kurz',
      cause: { code: 'too_small', minimum: 3 },
    });
  });

  test('a result that is no verdict fails', () => {
    @JsonValidate((() => undefined) as never)
    class Forgetful {
      @JsonType(Number) n = 0;
    }
    expect(errorOf(() => json.deserialize('{}', Forgetful)).message).toContain('fails its check');
  });
});

inBothModes('@JsonValidate with transform', (json) => {
  const email = z.string().trim().toLowerCase().email();
  class User {
    @JsonValidate(email, { transform: true })
    @JsonValidate(z.string().max(6))
    @JsonType(String)
    email = 'a@b.cd';
  }

  test('keeps the output, and later checks see it', () => {
    expect(json.deserialize('{"email":"  A@B.de "}', User).email).toBe('a@b.de');
    expect(json.populate(new User(), '{"email":" X@Y.de"}').email).toBe('x@y.de');
    expect(faultsOf(() => json.deserialize('{"email":"no address"}', User))).toEqual(['validation email']);
    expect(JSON.stringify(toJsonSchema(User, { direction: 'input' }))).not.toContain('maxLength');
  });

  test('refuses an output of another type', () => {
    class Holder {
      @JsonValidate(z.array(z.object({})), { transform: true }) @JsonType([Trip]) trips: Trip[] = [];
      @JsonValidate(z.string().transform(Number), { transform: true }) @JsonType(String) n = '';
    }
    expect(setupErrorOf(() => json.deserialize('{"trips":[{}]}', Holder))).toContain('Trip into an object');
    expect(setupErrorOf(() => json.deserialize('{"n":"1"}', Holder))).toContain('a string into a number');
    expect(setupErrorOf(() => JsonValidate((() => true) as never, { transform: true }))).toContain('only a Standard');
  });
});

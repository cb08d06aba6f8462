import assert from 'node:assert/strict';
import { after, before, describe, test } from 'node:test';
import Fastify, { type RouteShorthandOptions } from 'fastify';
import { JsonDataError, t } from 'jsonwright';
import { toJsonSchema } from 'jsonwright/schema';
import { Booking, type RunningServer } from './booking.js';
import { post } from './client.js';
import * as fastify from './fastify.js';
import * as hono from './hono.js';
import * as nestjs from './nestjs.js';

const GOOD = '{"guest":"Ada","arrival":"2031-04-03","nights":2,"doorCode":"0","note":"x"}';
const ANSWER =
  '{"id":9007199254740993,"guest":"Ada","arrival":"2031-04-03T00:00:00.000Z","nights":2,"departure":"2031-04-05T00:00:00.000Z"}';

for (const [name, { start }] of Object.entries({ nestjs, fastify, hono })) {
  describe(name, () => {
    let server: RunningServer;
    before(async () => void (server = await start()));
    after(() => server.close());

    const send = (body: string, path = '/bookings', headers = {}) =>
      fetch(server.url + path, { method: 'POST', body, headers: { 'Content-Type': 'application/json', ...headers } });
    async function faultPaths(response: Response) {
      assert.equal(response.status, 400);
      return ((await response.json()) as { issues: { path: unknown[] }[] }).issues.map(({ path }) => path.join('.'));
    }

    test('a good request reaches the handler as an instance, and the answer keeps its digits and its secrets', async () => {
      const response = await send(GOOD);
      assert.deepEqual([response.status, await response.text()], [201, ANSWER]);
      assert.match(response.headers.get('Content-Type')!, /^application\/json/);
    });

    test('a bad request gets 400 with every issue', async () => {
      assert.deepEqual(await faultPaths(await send('{"arrival":"2031-02-30","nights":"2"}')), [
        'guest',
        'arrival',
        'nights',
      ]);
      assert.equal((await send('{"guest":')).status, 400);
      assert.equal((await send('')).status, 400);
    });

    test('the typed client gets an instance, or an error', async () => {
      const url = `${server.url}/bookings`;
      const booking = await post(url, { guest: 'Ada', arrival: new Date(0) }, Booking);
      assert.deepEqual([booking.id, booking.departure], [9_007_199_254_740_993n, new Date(86_400_000)]);
      await assert.rejects(post(url, {}, Booking), /^Error: 400/);
      await assert.rejects(post(url, JSON.parse(GOOD), t.object({ room: Number })), JsonDataError);
    });

    if (name !== 'nestjs') return;

    test('groups follow the request', async () => {
      assert.match(await (await send(GOOD, '/bookings', { 'x-role': 'staff' })).text(), /"note":"Check the passport"/);
    });

    test("class-validator's decorators run on the same class, also in a list", async () => {
      const long = GOOD.replace('Ada', 'A'.repeat(21));
      assert.deepEqual(await faultPaths(await send(long)), ['guest']);
      assert.deepEqual(await faultPaths(await send(`[${GOOD},${long}]`, '/bookings/batch')), ['1.guest']);
      assert.equal(await (await send(`[${GOOD}]`, '/bookings/batch')).text(), `[${ANSWER}]`);
    });

    test('a query parameter is read from text, and a redirect still works', async () => {
      const get = (path: string) => fetch(`${server.url}/bookings/${path}`);
      assert.equal(await (await get('price?nights=2')).text(), '{"euros":180}');
      assert.deepEqual(await faultPaths(await get('price?nights=many')), ['nights']);
      assert.equal(await (await get('latest')).text(), '{"euros":100}');
    });
  });
}

describe('a Fastify route schema', () => {
  const Payment = t.object({ amount: t.decimal(), count: Number });
  const payload = { amount: '1234567890123456.78', count: null };

  async function received(options: RouteShorthandOptions): Promise<unknown> {
    const app = Fastify();
    const schema = { body: toJsonSchema(Payment, { target: 'draft-07' }) };
    app.post('/', { schema, ...options }, async (request) => request.body);
    const response = await app.inject({ method: 'POST', url: '/', payload });
    await app.close();
    return response.json();
  }

  test('changes the body by default, as the manual warns', async () => {
    assert.deepEqual(await received({}), { amount: 1234567890123456.8, count: 0 });
  });

  test('leaves the body alone with a validatorCompiler that accepts everything', async () => {
    assert.deepEqual(await received({ validatorCompiler: () => () => true }), payload);
  });
});

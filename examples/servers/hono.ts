import { once } from 'node:events';
import type { AddressInfo } from 'node:net';
import { serve } from '@hono/node-server';
import { sValidator } from '@hono/standard-validator';
import { Hono } from 'hono';
import { serialize } from 'jsonwright';
import { toStandardSchema } from 'jsonwright/schema';
import { Booking, type RunningServer } from './booking.js';

const app = new Hono().post(
  '/bookings',
  sValidator('json', toStandardSchema(Booking), (result, c) =>
    result.success ? undefined : c.json({ issues: result.error }, 400),
  ),
  (c) => c.body(serialize(c.req.valid('json').confirm()), 201, { 'Content-Type': 'application/json' }),
);

export async function start(): Promise<RunningServer> {
  const server = serve({ fetch: app.fetch, hostname: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    close: () => once(server.close(), 'close'),
  };
}

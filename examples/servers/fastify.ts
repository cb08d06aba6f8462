import Fastify from 'fastify';
import { serialize, tryDeserialize } from 'jsonwright';
import { Booking, type RunningServer } from './booking.js';

export async function start(): Promise<RunningServer> {
  const app = Fastify();
  // Keeping the body as bytes gives exact numbers, and issues with a line and a column.
  app.addContentTypeParser('application/json', { parseAs: 'buffer' }, (_request, body, done) => done(null, body));
  app.setSerializerCompiler(() => (value) => serialize(value));

  app.post<{ Body: Buffer }>('/bookings', { schema: { response: { default: {} } } }, async (request, reply) => {
    const result = tryDeserialize(request.body ?? '', Booking);
    if (result.ok) return reply.code(201).send(result.value.confirm());
    return reply.code(400).send({ issues: result.issues.map(({ path, message }) => ({ path, message })) });
  });

  return { url: await app.listen({ host: '127.0.0.1', port: 0 }), close: () => app.close() };
}

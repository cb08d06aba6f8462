import { after, before, describe } from 'node:test';
import { type INestApplication, Module, type ModuleMetadata } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { ExpressAdapter } from '@nestjs/platform-express';
import { FastifyAdapter } from '@nestjs/platform-fastify';
import { validate } from 'class-validator';
import { JsonInterceptor, JsonPipe } from 'jsonwright/nestjs';

type Prepare = (app: INestApplication) => unknown;

export function useBoth(app: INestApplication) {
  app.useGlobalPipes(new JsonPipe({ validate, unknownKeys: 'error' }));
  app.useGlobalInterceptors(new JsonInterceptor());
}

/** Serves a module on loopback during the enclosing suite. */
export function serve(metadata: ModuleMetadata, prepare: Prepare = useBoth, platform = 'Express') {
  @Module(metadata)
  class AppModule {}
  const client = {
    app: undefined as unknown as INestApplication,
    url: '',
    async send(path: string, body?: unknown, method = body === undefined ? 'GET' : 'POST') {
      const isRaw = body === undefined || body instanceof URLSearchParams || body instanceof FormData;
      const json = { body: JSON.stringify(body), headers: { 'content-type': 'application/json' } };
      const response = await fetch(client.url + path, { method, ...(isRaw ? { body } : json) });
      const text = await response.text();
      const isJson = /^application\/(graphql-response\+)?json/.test(response.headers.get('content-type') ?? '');
      return { status: response.status, text, body: isJson ? JSON.parse(text) : undefined };
    },
  };
  before(async () => {
    const adapter = platform === 'Express' ? new ExpressAdapter() : new FastifyAdapter();
    client.app = await NestFactory.create(AppModule, adapter, { logger: false, forceCloseConnections: true });
    await prepare(client.app);
    await client.app.listen(0, '127.0.0.1');
    client.url = await client.app.getUrl();
  });
  after(() => client.app.close());
  return client;
}

export function onEachPlatform(name: string, suite: (platform: string) => void) {
  for (const platform of ['Express', 'Fastify']) describe(`${name} on ${platform}`, () => suite(platform));
}

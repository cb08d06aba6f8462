import assert from 'node:assert/strict';
import { after, before, test } from 'node:test';
import type { INestApplication } from '@nestjs/common';
import type { OpenAPIObject } from '@nestjs/swagger';
import { createApp } from '../src/app';
import { type Answer, Client, type Json } from './client';

let app: INestApplication;
let client: Client;
let admin: string;

function signUp(email: string, rest: Json = {}): Promise<Answer> {
  return client.send('POST', '/users', { email, password: 'long enough', display_name: 'Ada', ...rest });
}

async function tokenOf(email: string, rest?: Json): Promise<string> {
  return (await signUp(email, rest)).body.access_token as string;
}

function pathsOf({ status, body }: Answer): string[] {
  assert.equal(status, 400);
  return (body.issues as { path: string[] }[]).map(({ path }) => path.join('.'));
}

async function list(query: string, token?: string): Promise<Json & { items: Json[] }> {
  const { status, body } = await client.send('GET', `/products?${query}`, undefined, token);
  assert.equal(status, 200, JSON.stringify(body));
  return body as Json & { items: Json[] };
}

before(async () => {
  app = await createApp('admin@example.com');
  await app.listen(0, '127.0.0.1');
  const origin = await app.getUrl();
  client = new Client(origin, (await (await fetch(`${origin}/docs-json`)).json()) as OpenAPIObject);
  admin = await tokenOf('admin@example.com');
  for (const product of [
    { title: 'Atlas', category: 'books', price_cents: 3000 },
    { title: 'Chess', category: 'games', price_cents: 1500 },
    { title: 'Poems', category: 'books', price_cents: 900, in_stock: false },
    { title: 'Saw', category: 'tools', price_cents: 1200 },
  ])
    assert.equal((await client.send('POST', '/products', { ...product, cost_cents: 500 }, admin)).status, 201);
});

after(() => app.close());

test('sign-up answers without the password', async () => {
  const { status, body } = await signUp('new@example.com', { born_on: '1990-12-10T00:00:00Z' });
  assert.equal(status, 201);
  assert.deepEqual(Object.keys(body.user as Json), ['id', 'display_name', 'born_on', 'joined_at']);
  assert.equal((body.user as Json).born_on, '1990-12-10T00:00:00.000Z');
  assert.equal((await signUp('new@example.com')).status, 409);
});

test('sign-up refuses wrong types, broken rules and a role', async () => {
  assert.deepEqual(pathsOf(await signUp('a@example.com', { born_on: 'soon' })), ['born_on']);
  assert.deepEqual(pathsOf(await signUp('nobody', { password: 'short' })), ['email', 'password']);
  assert.deepEqual(pathsOf(await signUp('a@example.com', { role: 'admin' })), ['role']);
});

test('PATCH changes only what was sent', async () => {
  const token = await tokenOf('patch@example.com', { born_on: '1990-12-10T00:00:00Z' });
  const patch = (body: Json): Promise<Answer> => client.send('PATCH', '/users/me', body, token);
  const { body: renamed } = await patch({ display_name: 'Grace' });
  assert.deepEqual([renamed.display_name, renamed.born_on], ['Grace', '1990-12-10T00:00:00.000Z']);
  const { body: cleared } = await patch({ born_on: null });
  assert.deepEqual([cleared.display_name, cleared.born_on], ['Grace', null]);
  assert.deepEqual(pathsOf(await patch({ display_name: null })), ['display_name']);
  assert.deepEqual(pathsOf(await patch({ display_name: '' })), ['display_name']);
  assert.equal((await client.send('PATCH', '/users/me', {})).status, 401);
});

test('the list is filtered and paged', async () => {
  const titles = async (query: string): Promise<unknown[]> => (await list(query)).items.map(({ title }) => title);
  assert.deepEqual(await titles('category=books&category=tools&max_price_cents=1200'), ['Poems', 'Saw']);
  assert.deepEqual(await titles('category=games'), ['Chess']);
  assert.deepEqual(await titles('in_stock=false'), ['Poems']);
  assert.deepEqual(await titles('page=2&page_size=3'), ['Saw']);
  const { total_count, next_page } = await list('page_size=3');
  assert.deepEqual([total_count, next_page], [4, 2]);
  assert.deepEqual(pathsOf(await client.send('GET', '/products?page=two')), ['page']);
  assert.deepEqual(pathsOf(await client.send('GET', '/products?page_size=101')), ['page_size']);
});

test('only an admin sees costs and emails, or adds a product', async () => {
  const customer = await tokenOf('customer@example.com');
  const secrets = async (token?: string): Promise<unknown[]> => {
    const [{ cost_cents, seller }] = (await list('', token)).items;
    return [cost_cents, (seller as Json).email];
  };
  assert.deepEqual(await secrets(admin), [500, 'admin@example.com']);
  assert.deepEqual(await secrets(customer), [undefined, undefined]);
  assert.deepEqual(await secrets(), [undefined, undefined]);
  assert.equal((await client.send('GET', '/users/1', undefined, admin)).body.role, 'admin');
  assert.equal((await client.send('GET', '/users/999')).status, 404);
  assert.equal((await client.send('POST', '/products', {}, customer)).status, 403);
});

test('an upload is stored with its fields', async () => {
  const form = new FormData();
  form.set('file', new Blob(['pixels']), 'atlas.png');
  assert.deepEqual(pathsOf(await client.send('PUT', '/products/1/photo', form, admin)), ['photo_caption']);
  form.set('photo_caption', '007');
  assert.equal((await client.send('PUT', '/products/1/photo', form, admin)).body.photo_caption, '007');
  assert.equal(await (await fetch(`${await app.getUrl()}/products/1/photo`)).text(), 'pixels');
});

test('the document has the keys of the wire, and keeps the notes', () => {
  const { components, paths } = client.document;
  const { User, UserPatch, PhotoForm } = components!.schemas as Record<
    string,
    { properties: Json; required?: string[] }
  >;
  assert.doesNotMatch(JSON.stringify(client.document), /password_?hash|displayName/i);
  assert.deepEqual(User.required, ['id', 'display_name', 'born_on', 'joined_at']);
  assert.deepEqual(User.properties.display_name, {
    type: 'string',
    description: 'Shown beside what the user sells',
    example: 'Ada',
  });
  assert.deepEqual([Object.keys(UserPatch.properties), UserPatch.required], [['display_name', 'born_on'], undefined]);
  assert.deepEqual(PhotoForm.required, ['photo_caption', 'file']);
  const parameters = paths['/products'].get!.parameters as { name: string; description?: string }[];
  assert.deepEqual(
    parameters.map(({ name }) => name),
    ['category', 'in_stock', 'max_price_cents', 'page', 'page_size'],
  );
  assert.equal(parameters[2].description, 'The highest price to list');
});

// The calls that servers make. Each gives, for reading or writing, a baseline and a task whose result has been checked.
import assert from 'node:assert/strict';
import { createRequire } from 'node:module';
import { classTransformer } from '../dist/class-transformer.js';
import { deserialize, fromPlain, populate, serialize, t, tryDeserialize } from '../dist/index.js';
import { byHand } from './peers/by-hand.mjs';
import { outline } from './peers/outline.mjs';
import { schemaOf } from './peers/zod.mjs';
import { REAL_CALLS } from './real-calls.mjs';
import { consume } from './timing.mjs';
import { WORKLOADS, many, order } from './workloads.mjs';

const models = (file) => import(`./dist/${file}.mjs`);
const ONE = JSON.stringify(order(1));
const ORDERS = many(2000, order);
const sameJson = (text, expected) => assert.deepEqual(JSON.parse(text), JSON.parse(expected));

function reading(text, type, written = text) {
  sameJson(serialize(deserialize(text, type), { type }), written);
  return { read: [() => JSON.parse(text), () => deserialize(text, type)] };
}

function writing(text, write) {
  const data = JSON.parse(text);
  sameJson(write(), text);
  return { write: [() => consume(JSON.stringify(data)), () => consume(write())] };
}

function bothWays(text, type) {
  const value = deserialize(text, type);
  return { ...reading(text, type), ...writing(text, () => serialize(value)) };
}

function againstZod(text, type) {
  const [json, schema] = [JSON.parse(text), schemaOf(outline(type), true)];
  sameJson(serialize(fromPlain(json, type)), JSON.stringify(schema.parse(json)));
  return { read: [() => schema.parse(json), () => fromPlain(json, type)] };
}

const variant =
  (name, text = ORDERS) =>
  async () =>
    bothWays(text, [(await models('variants'))[name]]);
const withOrder = (make) => async () => make((await models('legacy')).Order);
const one = (make) => async () => ({ ...(await make()), batch: 500 });

/** By title. The baseline is `JSON.parse` or `JSON.stringify`, unless the title names another. */
export const CALLS = {
  ...REAL_CALLS,
  async '100 users through the bridge, against class-transformer'() {
    // The bridge reads the decorators of the copy that the library loads.
    const { Expose, Type, instanceToPlain, plainToInstance } = createRequire(new URL('../dist/', import.meta.url))(
      'class-transformer',
    );
    class User {
      id = 0;
      name = '';
      joined = new Date(0);
    }
    Expose({ name: 'full_name' })(User.prototype, 'name');
    Type(() => Date)(User.prototype, 'joined');
    const text = many(100, (id) => ({ id, full_name: `name ${id}`, joined: new Date(id).toISOString() }));
    const [json, type] = [JSON.parse(text), [User]];
    const users = fromPlain(json, type, classTransformer);
    assert.deepEqual(users, plainToInstance(User, json));
    sameJson(serialize(users, classTransformer), JSON.stringify(instanceToPlain(users)));
    return {
      read: [() => plainToInstance(User, json), () => fromPlain(json, type, classTransformer)],
      write: [() => consume(JSON.stringify(instanceToPlain(users))), () => consume(serialize(users, classTransformer))],
    };
  },
  'For comparison: mapping written by hand, which checks nothing': async () => {
    const { read, write } = byHand(await models('legacy'));
    const value = read(ORDERS);
    return { read: [() => JSON.parse(ORDERS), () => read(ORDERS)], ...writing(ORDERS, () => write(value)) };
  },
  '`fromPlain`, against compiled Zod': withOrder((Order) => againstZod(ORDERS, [Order])),
  '`fromPlain` of one order, against compiled Zod': one(withOrder((Order) => againstZod(ONE, Order))),
  'Keys in another case': withOrder((Order) =>
    reading(
      ORDERS.replace(/"(\w)(?=\w*":)/g, (start) => start.toUpperCase()),
      [Order],
      ORDERS,
    ),
  ),
  'Keys that are aliases': async () => {
    const written = ORDERS.replace(/"id"(:\d+,)"placedAt"/g, '"orderId"$1"createdAt"');
    return reading(ORDERS, [(await models('variants')).Aliased], written);
  },
  'Three unknown keys': withOrder((Order) =>
    reading(
      many(2000, (i) => ({ channel: 'web', ...order(i), revision: i, tags: [] })),
      [Order],
      ORDERS,
    ),
  ),
  'Extension data': variant('Extended'),
  'Extension data that holds a fraction': variant(
    'Extended',
    many(2000, (i) => ({ ...order(i), weight: i / 8 })),
  ),
  'A converter on each line': variant('Converted'),
  'The same, through `ctx.read` and `ctx.write`': variant('ConvertedInContext'),
  'Prices as `t.decimal()`': variant('Exact'),
  'The same, spelt like `12.50`': variant(
    'Exact',
    ORDERS.replace(/(?<="unitPrice":)[\d.]+/g, (price) => Number(price).toFixed(2)),
  ),
  'A flattened member': variant('Flattened'),
  'Three members with a path': variant('WithPaths'),
  'Unions with a tag member': async () => {
    const [text, type] = [WORKLOADS.unions.text(), [(await models('variants')).TaggedShape]];
    const value = deserialize(text, type);
    return { ...reading(text, type), ...writing(text, () => serialize(value, { type })) };
  },
  'Strict classes, with the plug-in': async () => bothWays(ORDERS, [(await models('strict')).Order]),
  'One order, with `t.array(Order)` inside the call': one(
    withOrder((Order) => {
      const text = `[${ONE}]`;
      const value = deserialize(text, t.array(Order));
      const read = [() => JSON.parse(text), () => deserialize(text, t.array(Order))];
      return { read, ...writing(text, () => serialize(value, { type: t.array(Order) })) };
    }),
  ),
  'One order, with `groups` and `context` inside the call': one(async () => {
    const value = deserialize(ONE, (await models('variants')).Grouped, { groups: ['owner'] });
    return writing(ONE, () => serialize(value, { groups: ['owner'], context: { user: 7 } }));
  }),
  '`populate` of one order, against `deserialize`': one(
    withOrder((Order) => {
      const target = deserialize(JSON.stringify(order(2)), Order);
      sameJson(serialize(populate(target, ONE)), ONE);
      return { read: [() => deserialize(ONE, Order), () => populate(target, ONE)] };
    }),
  ),
  '`populate` of three strings and numbers, against `deserialize`': one(async () => {
    const [text, { Customer }] = [JSON.stringify(order(1).customer), await models('legacy')];
    const target = new Customer();
    sameJson(serialize(populate(target, text)), text);
    return { read: [() => deserialize(text, Customer), () => populate(target, text)] };
  }),
  'One order with a wrong quantity, refused with its line and column': one(
    withOrder((Order) => {
      const text = ONE.replace(/"quantity":\d/, '"quantity":"two"');
      assert.deepEqual(tryDeserialize(text, Order).issues[0].path, ['lines', 0, 'quantity']);
      return { read: [() => JSON.parse(text), () => tryDeserialize(text, Order)] };
    }),
  ),
};

import assert from 'node:assert/strict';
import { test } from 'node:test';
import { autorun, isObservableArray, makeAutoObservable, runInAction } from 'mobx';
import { reactive, readonly, ref, unref, watchSyncEffect } from 'vue';
import {
  JsonConverter,
  JsonIgnore,
  JsonType,
  type Type,
  defineConverter,
  fromPlain,
  populate,
  t,
  toPlain,
} from './jsonwright.js';

class Item {
  name = 'pen';
  @JsonIgnore() cost = 1;
}

class Cart {
  count = 0;
  @JsonIgnore() token = 'secret';
  @JsonType([Item]) items = [new Item()];
  @JsonType(t.map(String, Number)) stock = new Map([['pen', 2]]);
  @JsonType(t.set(String)) tags = new Set(['new']);
}

class ObservableCart {
  count = 0;
  @JsonIgnore() token = 'secret';
  @JsonType([Item]) items = [new Item()];
  @JsonType(t.map(String, Number)) stock = new Map([['pen', 2]]);
  @JsonType(t.set(String)) tags = new Set(['new']);

  constructor() {
    makeAutoObservable(this);
  }
}

const json = { count: 0, items: [{ name: 'pen' }], stock: { pen: 2 }, tags: ['new'] };

test('MobX: a store is written like a plain instance, and reads back observable', () => {
  for (const compile of [false, true]) {
    assert.deepEqual(toPlain(new ObservableCart(), { compile }), json);
    const cart = runInAction(() => fromPlain({ ...json, count: 3 }, ObservableCart, { compile }));
    assert.ok(isObservableArray(cart.items));
    assert.deepEqual(toPlain(cart, { compile }), { ...json, count: 3 });
  }
});

test('MobX: populate reaches reactions', () => {
  const cart = new ObservableCart();
  const seen: number[] = [];
  const stop = autorun(() => seen.push(cart.count));
  runInAction(() => populate(cart, { count: 2 }));
  stop();
  assert.deepEqual(seen, [0, 2]);
});

test('Vue: a reactive or readonly proxy is written like its target', () => {
  for (const compile of [false, true]) {
    assert.deepEqual(toPlain(reactive(new Cart()), { compile }), json);
    assert.deepEqual(toPlain(readonly(new Cart()), { compile }), json);
  }
});

test('Vue: populate reaches watchers', () => {
  const cart = reactive(new Cart());
  const seen: number[] = [];
  const stop = watchSyncEffect(() => void seen.push(cart.count));
  populate(cart, { count: 2 });
  stop();
  assert.deepEqual(seen, [0, 2]);
});

test('Vue: a ref goes through a converter', () => {
  const refOf = (wire: Type) =>
    defineConverter<unknown, Type, true>({ wire, handlesNull: true, read: (value) => ref(value), write: unref });
  class Counter {
    @JsonConverter(refOf(Number)) count = ref(0);
  }
  const counter = fromPlain({ count: 2 }, Counter);
  counter.count.value++;
  assert.deepEqual(toPlain(counter), { count: 3 });
});

import assert from 'node:assert/strict';
import { test } from 'node:test';
import {
  JsonExtensionData,
  JsonName,
  JsonType,
  JsonUnion,
  annotate,
  deserialize,
  presets,
  t,
} from '../../../dist/index.js';
import { Line, Person, declare, make, status } from './models.mjs';
import { startPeer, testsOn, thereAndBack } from './peer.mjs';

const ask = startPeer();
const { same, differs } = testsOn(ask);
const objects = { references: 'objects' };
const line = make(Line, { SKU: 'a', Qty: 2, UnitPrice: '1.5' });

const Ticket = annotate(class Ticket {}, { Title: [JsonType(t.optional(String))], Rest: [JsonExtensionData()] });
same(
  'extension data',
  Ticket,
  make(Ticket, { Title: 'a', Rest: { Price: 2, Id: 2n ** 53n + 1n, Tags: [{}], 7: null } }),
);
const Unknown = annotate(class Unknown {}, { LastDigits: [JsonType(String)], Rest: [JsonExtensionData()] });
same('unknown $type', Unknown, make(Unknown, { LastDigits: '42', Rest: { $type: 'Shop.Card, Shop' } }));

const Point = declare(
  class Point {},
  { X: t.int() },
  JsonUnion(() => [Point, Point3], { tagless: () => Point }),
);
const Point3 = declare(class Point3 extends Point {}, { Z: t.int() }, JsonName('Shop.Point3, Shop'));
same('base without $type', [Point], [make(Point, { X: 1 }), make(Point3, { X: 2, Z: 3 })]);

const rows = [
  { Qty: 1, Price: 2, Note: null },
  { Qty: 2, Price: 2.5, Note: 'a' },
];
const table = (Price) => [t.object({ Qty: t.int(), Price, Note: t.nullable(String) })];
same('DataTable', table(t.number({ keepPoint: true })), rows);
differs(
  'DataTable',
  table(Number),
  rows,
  'DataTable[Object[][Int64(1), Int64(2), null], Object[][Int64(2), Int64(2), String(a)]]',
);

function isTeam(boss) {
  const [report] = boss.Reports;
  assert.deepEqual([boss.Name, report.Name, boss.Rooms], ['Ada', 'Bo', new Map([[7, 'a']])]);
  assert.equal(report.Boss, boss);
  assert.equal(report.Rooms, boss.Rooms);
}
same('team, objects', Person, isTeam, objects);
same('team, all', Person, isTeam, { references: 'preserve' });
same('team, all and typed', Person, isTeam, { references: 'preserve' });
same('shared line', [Line], ([first, second]) => assert.equal(first, second), objects);

const Body = { $id: 'https://example.com/s', items: [{ $ref: '#/a' }, [1]] };
const envelope = t.object({ First: Line, Body: t.any(), Again: Line });
same('untyped body', envelope, { First: line, Body, Again: line }, objects);

const fsharp = presets.fsharpNewtonsoftLike;
const unionCase = (name, Item) => t.object({ Case: t.literal(name), ...(Item && { Item }) });
const choice = t.union([unionCase('Choice1Of2', Line), unionCase('Choice2Of2', t.int())], fsharp.unions);
same(
  'union of a line',
  [choice],
  [
    { Case: 'Choice1Of2', Item: line },
    { Case: 'Choice2Of2', Item: 1 },
  ],
  objects,
);
same(
  'Result',
  [t.union([unionCase('Ok', t.int()), unionCase('Error', String)])],
  [
    { Case: 'Ok', Item: 1 },
    { Case: 'Error', Item: 'no' },
  ],
  fsharp,
);
same('option', [t.nullable(t.union([unionCase('Some', t.int())]))], [{ Case: 'Some', Item: 1 }, null], fsharp);
same(
  'voption',
  [t.union([unionCase('ValueSome', t.int()), unionCase('ValueNone')])],
  [{ Case: 'ValueSome', Item: 1 }, { Case: 'ValueNone' }],
  fsharp,
);
same('F# list', [t.int()], [1, 2], fsharp);
same('F# map', t.map(status, String), new Map([[7, 'a']]), fsharp);

for (const [sample, type, options] of [
  ['team, objects', Person, objects],
  ['team, all', Person, { references: 'preserve' }],
  ['untyped body', envelope, objects],
  ['union of a line', [choice], objects],
]) {
  test(`${sample} is written as the very text that Json.NET writes`, async () => {
    const { sent, json } = await thereAndBack(ask, { sample }, type, options);
    assert.equal(json, sent.json);
  });
}

for (const [sample, type] of [
  ['shared line', [Line]],
  ['team, objects', Person],
  ['team, all', Person],
]) {
  test(`${sample} without the references option is an error that names it`, async () => {
    const { json } = await ask({ sample });
    assert.throws(() => deserialize(json, type, presets.jsonNet), /Set references: 'objects' or 'preserve'/);
  });
}

same('team, all', Person, isTeam, objects);

// The ids inside extension data follow the new numbering.
const Partly = annotate(class Partly {}, { Rest: [JsonExtensionData()] });
same('team, objects', Partly, (boss) => assert.equal(boss.Rest.Reports[0].Boss, boss), objects);

// Json.NET takes an $id inside a DataTable or a JToken for data, and refuses one in an F# union.
const all = { references: 'preserve' };
same('DataTable among references', t.raw(), (text) => assert.match(text, /"Price":2\.0/), objects);
same('untyped body, all', t.object({ Body: t.raw() }), { Body: '{"a":[1]}' }, all);
same('untyped body, all', t.object({ Body: t.any() }), { Body: { a: [1] } }, objects);

for (const [sample, type, options] of [
  ['DataTable among references', table(t.number({ keepPoint: true })), objects],
  ['untyped body, all', t.object({ Body: t.any() }), all],
]) {
  test(`${sample} gains the ids as data, unless it is raw`, async () => {
    const { sent, back } = await thereAndBack(ask, { sample }, type, options);
    assert.deepEqual(
      [sent, back].map(({ json }) => /("Body":|\[){"\$id"/.test(json)),
      [false, true],
    );
  });
}

test("Json.NET refuses an F# union under 'preserve', and reads it under 'objects'", async () => {
  const [request, type] = [{ sample: 'option, all' }, t.union([unionCase('Some', t.int())], fsharp.unions)];
  await assert.rejects(thereAndBack(ask, request, type, all), /Unexpected property '\$id'/);
  assert.equal((await thereAndBack(ask, request, type, objects)).back.dump, 'Some[Int32(1)]');
});

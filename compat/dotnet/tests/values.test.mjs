import assert from 'node:assert/strict';
import { test } from 'node:test';
import { deserialize, presets, serialize, t } from '../../../dist/index.js';
import { access, status } from './models.mjs';
import { startPeer, testsOn } from './peer.mjs';

const ask = startPeer();
const { same, differs } = testsOn(ask);
const byName = { enums: { as: 'name' } };

same('int', [t.int()], [-(2 ** 31), 0, 2 ** 31 - 1]);
same('long', [t.bigint()], [-(2n ** 63n), 2n ** 53n + 1n, 2n ** 63n - 1n]);
same('ulong', t.bigint(), 2n ** 64n - 1n);
same('BigInteger', t.bigint(), 10n ** 30n);
same('decimal', [t.decimal()], ['12.50', '2.0', '-79228162514264337593543950335.0', '0.0000000000000000000000000001']);
same('double', [t.number({ nonFinite: true })], [2, 1 / 3, 1e21, Number.MAX_VALUE, Number.MIN_VALUE, NaN, -Infinity]);
same('float', [Number], [0.1, 3.40282347e38]);
same('char', [String], ['a', '\0', '漢']);
same('string', [t.nullable(String)], ['', '"\\/\n\u2028😀', '2024-01-10T16:39:19Z', null]);
same('nullable', [t.nullable(Boolean)], [true, null]);
same('Guid', t.uuid(), '0f8fad5b-d9cb-469f-a165-70867728950e');
same('bytes', [t.bytes()], [new Uint8Array(), Uint8Array.of(251, 255)]);
same('bytes with $type', t.bytes(), Uint8Array.of(251, 255));
same('Uri', [String], ['https://example.com/a b|c', '/users/{id}', 'C:\\dir', '100%']);
same('enum', [status], [0, 7]);
same('enum by name', [status], [1], byName);
same('flags', [access], [0, 9, -1, -2]);
same('flags by name', [access], [0, 9, -1, -2], byName);
same('KeyValuePair', t.object({ Key: String, Value: t.int() }), { Key: 'a', Value: 1 });
same('Tuple', t.object({ Item1: t.int(), Item2: String }), { Item1: 1, Item2: 'a' });
same('ValueTuple', t.object({ Item1: t.int(), Item2: String }), { Item1: 1, Item2: 'a' });
same('Version as text', String, '1.2.3');
same('set', t.set(String), new Set(['a', 'b']));
same('grid', t.tuple([t.int()], [t.int()]), [
  [1, 2],
  [3, 4],
]);
same('object', [t.raw()], ['2.0', '9007199254740993', '"a"']);

// Json.NET itself adds the `.0`.
differs('whole decimal', t.decimal(), '2.0', 'Decimal(2.0)');
differs('object', [t.any()], [2, 2 ** 53, 'a'], 'Object[][Int64(2), Int64(9007199254740992), String(a)]');

test('a Version without its converter is an object, which Json.NET cannot always read itself', async () => {
  const { json } = await ask({ sample: 'Version' });
  const type = t.object({ Major: t.int(), Minor: t.int(), Build: t.int(), Revision: t.int() });
  assert.deepEqual(deserialize(json, type, presets.jsonNet), { Major: 1, Minor: 2, Build: 3, Revision: -1 });
  assert.match((await ask({ sample: 'Version', json })).error, /greater than or equal to zero/);
  const full = serialize({ Major: 1, Minor: 2, Build: 3, Revision: 4 }, { ...presets.jsonNet, type });
  assert.equal((await ask({ sample: 'Version', json: full })).dump, 'Version(1.2.3.4)');
});

test('an undeclared enum value is refused', async () => {
  const { json } = await ask({ sample: 'undeclared enum' });
  assert.throws(() => deserialize(json, status, presets.jsonNet), /expected one of 0, 1, 7, found the number 5/);
});

test('Json.NET rounds a decimal of too many digits, and replaces half of a surrogate pair', async () => {
  const json = serialize(`0.${'1'.repeat(30)}`, { ...presets.jsonNet, type: t.decimal() });
  assert.equal((await ask({ sample: 'whole decimal', json })).dump, `Decimal(0.${'1'.repeat(28)})`);
  const half = serialize(['\ud83d'], presets.jsonNet);
  assert.equal((await ask({ sample: 'string', json: half })).dump, 'String[][String(\\ufffd)]');
});

test('Json.NET refuses a number that its own type does not hold', async () => {
  const json = serialize([2 ** 31], { ...presets.jsonNet, type: [t.int()] });
  assert.match((await ask({ sample: 'int', json })).error, /too large or small for an Int32/);
});

test('minus zero keeps its sign only under keepPoint, and Mono misreads the last digit of some doubles', async () => {
  assert.equal(
    serialize([-0, -0], { ...presets.jsonNet, type: t.tuple(Number, t.number({ keepPoint: true })) }),
    '[0,-0.0]',
  );
  const { json } = await ask({ sample: 'double', json: serialize([1.308605444552932e144], presets.jsonNet) });
  assert.deepEqual(JSON.parse(json), [1.3086054445529319e144]);
});

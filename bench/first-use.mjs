// Milliseconds to load a library, and to annotate 20 classes, read one document and write it:
// node first-use.mjs <contender>
import assert from 'node:assert/strict';

const classes = [];
let data;
for (let i = 0; i < 20; i++) {
  const members = Object.entries({ id: 'int', name: 'string', score: 'number', active: 'boolean', at: 'date' }).map(
    ([key, kind]) => ({ key, of: { kind } }),
  );
  if (i > 0) members.push({ key: 'child', of: classes[i - 1] });
  classes.push({ kind: 'class', name: `Model${i}`, members });
  data = { id: i, name: 'name', score: 1.5, active: true, at: '2024-01-10T16:39:19.000Z', child: data };
}
const text = JSON.stringify(data);
const { declareClasses } = await import('./peers/parts.mjs');

async function ours() {
  const { JsonType, annotate, deserialize, serialize, t } = await import('../dist/index.js');
  return ({ root }) => {
    const declared = declareClasses(classes);
    for (const [{ members }, type] of declared) {
      annotate(
        type,
        Object.fromEntries(members.map(({ key, of }) => [key, [JsonType(declared.get(of) ?? t[of.kind]())]])),
      );
    }
    return { read: (input) => deserialize(input, declared.get(root)), write: serialize };
  };
}

const loading = performance.now();
const prepare = process.argv[2] === 'jsonwright' ? await ours() : (await import('./peers/typedjson.mjs')).prepare;
const start = performance.now();
const { read, write } = prepare({ root: classes.at(-1), classes });
const written = write(read(text));
const elapsed = performance.now() - start;
assert.equal(written, text);
console.log(JSON.stringify({ load: start - loading, use: elapsed }));

import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { createInterface } from 'node:readline';
import { after, test } from 'node:test';
import { deserialize, presets, serialize } from '../../../dist/index.js';

/** Starts the C# program in a time zone. Gives a function that sends it one request. */
export function startPeer(zone = 'UTC') {
  const child = spawn('mono', [`${import.meta.dirname}/../dist/Shop.exe`], {
    env: { ...process.env, TZ: zone },
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const answers = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  after(() => child.stdin.end());
  return async (request) => {
    child.stdin.write(`${JSON.stringify(request)}\n`);
    const { value, done } = await answers.next();
    assert.ok(!done, 'The C# program has ended.');
    return JSON.parse(value);
  };
}

/** Json.NET writes a sample, we read it and write it again, and Json.NET reads that. */
export async function thereAndBack(ask, request, type, more) {
  const options = { ...presets.jsonNet, ...more };
  const sent = await ask(request);
  assert.equal(sent.error, undefined);
  const value = deserialize(sent.json, type, options);
  const json = serialize(value, { ...options, type });
  const back = await ask({ ...request, json });
  assert.equal(back.error, undefined, `Json.NET refused ${json}: ${back.error}`);
  return { sent, value, json, back };
}

/** Two ways to declare a test of one sample. Both check the value that we read. */
export function testsOn(ask, note = '') {
  const check = (title, sample, type, expected, options, dump) =>
    test(`${title}${note}`, async () => {
      const { sent, value, back } = await thereAndBack(ask, { sample }, type, options);
      if (typeof expected === 'function') expected(value);
      else assert.deepEqual(value, expected);
      if (dump) assert.notEqual(dump, sent.dump);
      assert.equal(back.dump, dump ?? sent.dump);
    });
  return {
    /** .NET gets back the value that it sent. */
    same: (sample, type, expected, options) => check(`${sample} comes back the same`, sample, type, expected, options),
    /** It gets back another, which docs/integrations/dotnet.md must list. */
    differs: (sample, type, expected, dump, options) =>
      check(`${sample} differs`, sample, type, expected, options, dump),
  };
}

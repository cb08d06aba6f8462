import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { run } from '../consumer.mjs';
import { plainStarter } from './bundlers.mjs';
import { lineFor } from './setups.mjs';
import { AFTER, BEFORE, NODE, THROW_LINE } from './starter.mjs';

const flags = () => lineFor('Node').split(' ').slice(1, -1);
const RUNTIMES = { Node: process.execPath, 'the newest Node': NODE };

/** Node's own type stripping can run none of this. */
const MAIN = `import { JsonSerializable, deserialize } from 'jsonwright';
import { placeOfThrow, report } from './report';
import { double } from './double.cjs';

enum Unit { Metre = 'm' }

@JsonSerializable()
class Length {
  constructor(readonly value: number, readonly unit: Unit) {}
}

console.log(report(), placeOfThrow(), double(deserialize('{"value":2,"unit":"m"}', Length).value));
`;

function checksFor(title, node) {
  const registered = (starter, file) => run(node, [...flags(), file], starter.folder).trim();
  const runsAs = (type) => () => {
    const starter = plainStarter([], type);
    starter.write('src/main.ts', MAIN);
    starter.write('src/double.cts', 'export const double = (value: number): number => value * 2;');
    assert.equal(registered(starter, 'src/main.ts'), `${BEFORE} user.ts:${THROW_LINE} 4`);
  };
  return {
    [`register, ${title}: ESM`]: runsAs('module'),
    [`register, ${title}: CommonJS`]: runsAs('commonjs'),
    async [`register, ${title}: --watch`]() {
      const starter = plainStarter();
      const follow = async (printed) => {
        await printed(BEFORE);
        await printed('Completed running');
        starter.widenLevel();
        await printed(AFTER);
      };
      await starter.running(['--watch', ...flags(), 'src/main.ts'], follow, node);
    },
  };
}

export const nodeChecks = {
  ...Object.assign({}, ...Object.entries(RUNTIMES).map(([title, node]) => checksFor(title, node))),

  "register: classes without @JsonType read GitHub's webhooks"() {
    const starter = plainStarter(['@octokit/webhooks-examples']);
    cpSync(join(import.meta.dirname, '../fixtures/webhooks'), starter.path('webhooks'), { recursive: true });
    assert.doesNotMatch(starter.read('webhooks/events.ts'), /JsonType/);
    assert.equal(starter.node(...flags(), 'webhooks/main.ts'), 'ok');
  },

  'register: without it, the decorators are a syntax error'() {
    const starter = plainStarter();
    assert.throws(() => starter.node('src/address.ts'), /SyntaxError/);
  },
};

import { deserialize, serialize } from 'jsonwright/core';
import loader from '../../src/tooling/loader';
import { Fixture } from './reader-fixture';

const FILES = {
  'base.ts': `import { JsonSerializable } from 'jsonwright/core';
@JsonSerializable() export class Base { born?: Date; photo!: Uint8Array; ranks!: Map<string, 'a' | 'b'> }`,
  'child.ts': `import { Base } from './base';
export class Child extends Base { friends?: Child[] }`,
};
const TEXT = '{"photo":"AQ==","ranks":{"x":"a"},"friends":[]}';

const packagesIn = (code: string) => [...code.matchAll(/from ['"](jsonwright[^'"]*)/g)].map(([, name]) => name).sort();

test('--fix keeps a project on jsonwright/core, also in a file that imported nothing of ours', () => {
  const fixture = new Fixture(FILES).fix();
  for (const name of Object.keys(FILES)) {
    expect(packagesIn(fixture.read(name))).toEqual(['jsonwright/core', 'jsonwright/t']);
    expect(fixture.read(name)).toContain('import * as t from');
  }
  expect(serialize(deserialize(TEXT, fixture.build()('child').Child))).toBe(TEXT);
});

test('--fix gives a getter the descriptor that the core needs for it', () => {
  const { Tally } = new Fixture({
    'tally.ts': `import { JsonInclude, JsonSerializable } from 'jsonwright/core';
@JsonSerializable() export class Tally { @JsonInclude() get counts() { return new Map([['a', 1]]); } }`,
  })
    .fix()
    .build()('tally');
  expect(serialize(new Tally())).toBe('{"counts":{"a":1}}');
});

test('the plug-in never imports the main entry point', () => {
  const fixture = new Fixture(FILES);
  const edited = Object.keys(FILES).map((name) => {
    let code = '';
    const context = {
      resourcePath: fixture.path(name),
      addDependency() {},
      callback: (_: unknown, text = '') => (code = text),
    };
    loader.call(context, fixture.read(name));
    expect(packagesIn(code)).not.toContain('jsonwright');
    return [name, code];
  });
  const runtime = "declare module 'jsonwright/compiled';";
  const { Child } = new Fixture({ ...Object.fromEntries(edited), 'runtime.d.ts': runtime }).build()('child');
  expect(serialize(deserialize(TEXT, Child))).toBe(TEXT);
});

import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';

test.each(['@abraham/reflection', 'reflect-metadata'])('%s may be loaded first, and keeps its metadata', (polyfill) => {
  const program = `
    require('${polyfill}');
    class Visit { at = undefined; }
    Reflect.metadata('design:type', Date)(Visit.prototype, 'at');
    const { deserialize } = require('./src/index');
    class Later {}
    Reflect.metadata('own', 1)(Later);
    const { at } = deserialize('{"at":"2024-01-10"}', Visit);
    console.log(at instanceof Date, Reflect.getMetadata('own', Later));`;
  const [bundle] = buildSync({
    stdin: { contents: program, resolveDir: '.' },
    bundle: true,
    ignoreAnnotations: true,
    write: false,
  }).outputFiles;
  expect(execFileSync(process.execPath, { input: bundle.text, encoding: 'utf8' })).toBe('true 1\n');
});

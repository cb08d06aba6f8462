import { execFileSync } from 'node:child_process';
import { buildSync } from 'esbuild';

test('a failure deep inside a recursive t.oneOf is an ordinary result, within a small heap', () => {
  const program = `
    import { t, tryDeserialize } from './src/index';
    const list = t.oneOf(Number, [() => list]);
    const deep = '['.repeat(500) + Array(99).fill('""').join() + ']'.repeat(500);
    const { issues } = tryDeserialize('[' + deep + ',' + deep + ']', list);
    console.log(JSON.stringify([issues.length, issues[98].path.length, issues[98].path.at(-1), issues[99].path[0]]));`;
  const [bundle] = buildSync({
    stdin: { contents: program, resolveDir: '.' },
    bundle: true,
    ignoreAnnotations: true,
    write: false,
  }).outputFiles;
  const output = execFileSync(process.execPath, ['--max-old-space-size=64'], { input: bundle.text, encoding: 'utf8' });
  expect(JSON.parse(output)).toEqual([100, 501, 98, 1]);
});

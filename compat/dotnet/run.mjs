// Installs Mono and Json.NET, builds the C# peer, and runs the tests against it: npm run test:dotnet
import { execFileSync, spawnSync } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, readdirSync } from 'node:fs';

const ASSEMBLIES = ['Newtonsoft.Json.dll', 'FSharp.Core.dll'];
const FRAMEWORK = ['Facades/netstandard', 'System.Data', 'System.Numerics', 'System.Runtime.Serialization'];

process.chdir(import.meta.dirname);
const run = (command, ...args) =>
  execFileSync(command, args, { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } });
const isThere = (command) => !spawnSync(command, ['--version']).error;
const filesIn = (folder, ending) =>
  readdirSync(folder)
    .filter((name) => name.endsWith(ending))
    .map((name) => `${folder}/${name}`);

if (!isThere('mcs') || !existsSync('/usr/share/zoneinfo/Europe/Berlin')) {
  if (process.getuid?.() !== 0 || !isThere('apt-get')) {
    console.error(
      'These tests need Mono with its C# compiler, and time zone data. On Debian: apt-get install mono-devel tzdata',
    );
    process.exit(1);
  }
  run('apt-get', 'update', '-qq');
  run('apt-get', 'install', '-y', '-qq', '--no-install-recommends', 'mono-devel', 'tzdata');
}
run('npm', 'ci', '--ignore-scripts');

mkdirSync('dist', { recursive: true });
for (const name of ASSEMBLIES) copyFileSync(`node_modules/fable-compiler/bin/fable-cli/${name}`, `dist/${name}`);
const references = [...FRAMEWORK, ...ASSEMBLIES.map((name) => `dist/${name}`)].map((name) => `-r:${name}`);
run('mcs', '-nologo', '-nowarn:1701,1702', '-out:dist/Shop.exe', ...references, ...filesIn('peer', '.cs'));
run(process.execPath, '--test', '--test-reporter=spec', ...filesIn('tests', '.test.mjs'));

// Expo, React Native and babel-jest. The entry file shows nothing, so that its bundle can run in Node.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { runInNewContext } from 'node:vm';
import { appStarter } from './apps.mjs';
import { NAMES_THE_REMEDY, lineFor } from './setups.mjs';
import { AFTER, BEFORE, GROWN, THROW_LINE, freePort, until } from './starter.mjs';

const ENTRY = "import { report } from './src/report';\nglobalThis.print(report());\n";
const [EXPO, METRO, JEST] = ['expo/bin/cli', 'metro/src/cli.js', 'jest/bin/jest.js'].map(
  (path) => `node_modules/${path}`,
);

function outputOf(bundle) {
  let output;
  runInNewContext(bundle, { print: (text) => (output = text), console, TextDecoder, URL, setTimeout });
  return output;
}

async function followsTypesWhileServing(starter, args, entry) {
  const port = await freePort();
  const url = `http://127.0.0.1:${port}/${entry}.bundle?platform=android&dev=true`;
  const serves = (text) =>
    until(async () => {
      const response = await fetch(url).catch(() => undefined);
      return response?.ok && outputOf(await response.text()) === text;
    }, text);
  await starter.running([...args, '--port', port], async () => {
    await serves(AFTER);
    starter.setLevel("'low'");
    await serves(BEFORE);
    starter.grow();
    await serves(GROWN);
  });
}

function expoStarter(hasPlugin) {
  const starter = appStarter({ template: 'expo-template-blank-typescript', ending: '' });
  starter.write('index.ts', ENTRY);
  if (hasPlugin) starter.write('babel.config.js', lineFor('Expo'));
  if (hasPlugin) starter.write('metro.config.js', lineFor("Expo's Metro"));
  return starter;
}

function exported(starter) {
  const folder = 'dist/_expo/static/js/android';
  starter.node(EXPO, 'export', '--platform', 'android', '--no-bytecode');
  return outputOf(starter.read(`${folder}/${readdirSync(starter.path(folder))[0]}`));
}

export const babelChecks = {
  async "Expo: export, bytecode, Metro's cache and the dev server"() {
    const starter = expoStarter(true);
    assert.equal(exported(starter), BEFORE);
    starter.widenLevel();
    assert.equal(exported(starter), AFTER);
    assert.match(starter.node(EXPO, 'export', '--platform', 'android'), /\.hbc/);
    await followsTypesWhileServing(starter, [EXPO, 'start', '--localhost'], 'index.ts');
  },

  'Expo: without the plug-in'() {
    const starter = expoStarter(false);
    assert.throws(() => exported(starter), NAMES_THE_REMEDY);
    assert.match(starter.node('node_modules/.bin/jsonwright', 'check', '--fix'), /Babel erases[^]*jsonwright\/babel/);
    assert.equal(exported(starter), BEFORE);
  },

  async "React Native: Metro's cache and the dev server"() {
    const starter = appStarter({ template: '@react-native-community/template/template', ending: '' });
    starter.write('index.js', ENTRY);
    starter.edit('babel.config.js', '],', `], ${lineFor('React Native')},`);
    starter.edit('metro.config.js', /$/, lineFor("React Native's Metro"));
    const built = () => {
      starter.node(METRO, 'build', 'index.js', '--platform', 'android', '--out', '.tmp/bundle.js');
      return outputOf(starter.read('.tmp/bundle.js'));
    };
    assert.equal(built(), BEFORE);
    starter.widenLevel();
    assert.equal(built(), AFTER);
    await followsTypesWhileServing(starter, [METRO, 'serve', '--host', '127.0.0.1'], 'index');
  },

  'babel-jest: source maps, and its cache'() {
    const starter = appStarter({ ending: '' });
    starter.write('package.json', { name: 'app' });
    starter.node('node_modules/typescript/bin/tsc', '--init');
    const presets = "[['@babel/preset-env', { targets: { node: 'current' } }], '@babel/preset-typescript']";
    starter.write('babel.config.js', `module.exports = { presets: ${presets}, ${lineFor('babel-jest')} };`);
    starter.write(
      'src/report.test.ts',
      `import { placeOfThrow, report } from './report';
test('the model', () => {
  process.stdout.write(report());
  expect(placeOfThrow()).toBe('user.ts:${THROW_LINE}');
});`,
    );
    assert.equal(starter.node(JEST), BEFORE);
    starter.widenLevel();
    assert.equal(starter.node(JEST), AFTER);
    starter.grow();
    assert.equal(starter.node(JEST), GROWN);
  },
};

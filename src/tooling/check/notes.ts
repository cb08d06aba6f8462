// What `jsonwright check` says of a project's set-up. None of it is a finding, since we cannot know which tool builds it.
import { existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { definesFields } from '../defaults';
import type { Config } from '../tsconfig-file';
import type { TypeScript } from '../typescript';

/** `read` gives the text of a file beside the configuration, which is empty if there is none. */
type Note = (read: (name: string | RegExp) => string, config: Config, ts: TypeScript) => string | false;

const DROPPED =
  'erases a field that has no decorator and no initializer. If you add one and do not run --fix, it is dropped in silence.';
const SWC_LINE = '{ "jsc": { "transform": { "useDefineForClassFields": true } } }';

const usesNestSwc = (read: (name: string) => string): boolean =>
  /"(builder|type)"\s*:\s*"swc"/.test(read('nest-cli.json')) ||
  /nest [^"]*(-b|--builder)[ =]swc/.test(read('package.json'));

const keptDecorators: Note = (_read, { options }, ts) =>
  options.target === ts.ScriptTarget.ESNext &&
  options.useDefineForClassFields !== false &&
  !(options.experimentalDecorators || options.noEmit || options.emitDeclarationOnly) &&
  'the target of <config> is esnext, so tsc leaves decorators as they are, and Node stops at them with a SyntaxError. If you run what tsc emits, set "target" to "es2022".';

const erasingTsconfig: Note = (_read, { options }, ts) =>
  !definesFields(ts, options) &&
  `under <config>, the compiler ${DROPPED} Add "useDefineForClassFields": true to its "compilerOptions".`;

const erasingSwc: Note = (read) => {
  const settings = [read('.swcrc'), read(/^jest\.config\./), read('package.json')].join();
  const isOn = /useDefineForClassFields"?\s*:\s*true/.test(settings);
  const isOff = /useDefineForClassFields"?\s*:\s*false/.test(settings) || usesNestSwc(read);
  return isOff && !isOn && `beside <config>, SWC ${DROPPED} Add ${SWC_LINE} to .swcrc.`;
};

const erasingBabel: Note = (read) => {
  const settings = read(/^(babel\.config\.|\.babelrc)/) + read('package.json');
  return (
    /"expo"\s*:|babel-preset-expo|@react-native\/babel-preset|@babel\/preset-typescript/.test(settings) &&
    !settings.includes('jsonwright/babel') &&
    `beside <config>, Babel ${DROPPED} Add plugins: ['jsonwright/babel'] to babel.config.js.`
  );
};

const idleTransformer: Note = (read) =>
  read('nest-cli.json').includes('jsonwright/transformer') &&
  usesNestSwc(read) &&
  'beside <config>, nest-cli.json lists jsonwright/transformer, but the SWC builder runs no transformers. Add "prebuild": "jsonwright check --fix" to the scripts of package.json, or use the default builder.';

const idleTscPlugin: Note = (read, { options }) =>
  JSON.stringify(options.plugins ?? []).includes('jsonwright/transformer') &&
  !/ts-patch|ttypescript/.test(read('package.json')) &&
  '<config> lists jsonwright/transformer, but tsc runs no transformers. Add "prebuild": "jsonwright check --fix" to the scripts of package.json.';

const NOTES = [keptDecorators, erasingTsconfig, erasingSwc, erasingBabel, idleTransformer, idleTscPlugin];

export function notesOn(ts: TypeScript, config: Config, cwd: string): string[] {
  const folder = dirname(config.path);
  const read = (name: string | RegExp): string => {
    const found = typeof name === 'string' ? name : readdirSync(folder).find((each) => name.test(each));
    return found && existsSync(join(folder, found)) ? readFileSync(join(folder, found), 'utf8') : '';
  };
  const notes = NOTES.flatMap((note) => note(read, config, ts) || []);
  return notes.map((text) => `Note: ${text.replace('<config>', () => relative(cwd, config.path))}`);
}

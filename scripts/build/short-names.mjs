// A minifier cannot know which properties are private, so the build shortens those. The source maps keep their names.
import MagicString from 'magic-string';
import ts from 'typescript';
import { findPrivateNames } from './private-names.mjs';
import { findRivals } from './rivals.mjs';
import { SHARED, findPublicUses, quoting } from './shared-names.mjs';

const LETTERS = [...'etnrsioaclufdhpmgbyvwkxjzqETNRISOACLUFDHPMGBYVWKXJZQ'];
/** Keywords, and the keys of descriptors and results, which may be spread into an object of ours. */
const RESERVED = ['do', 'if', 'in', 'as', 'at', 'of', 'ok', 'to'];

/** The variables of generated code, which no minifier sees. */
const IN_GENERATED_CODE = new Map(
  Object.entries({
    json: 'e',
    call: 't',
    depth: 'n',
    problems: 's',
    match: 'a',
    terms: 'r',
    count: 'i',
    next: 'i',
    gaps: 'l',
    instead: 'r',
    show: 'l',
    keys: 'c',
    key: 'f',
    error: 'f',
    const: 'let',
    undefined: 'void 0',
  }),
);

/** Sorts the names into as few groups as it can, such that no group holds two rivals. The most used group comes first. */
function groupsOf(uses, rivals) {
  const groups = [];
  // A name with few rivals for its uses keeps few others out of its group, so it chooses first.
  const claimOf = (name) => uses.get(name) / (1 + rivals.get(name).size);
  for (const name of [...uses.keys()].sort((a, b) => claimOf(b) - claimOf(a))) {
    // A name that no type was seen to have is kept apart from all.
    const fits = (group) => group.every((other) => rivals.get(other).size > 0 && !rivals.get(name).has(other));
    const group = rivals.get(name).size > 0 && groups.find(fits);
    if (group) group.push(name);
    else groups.push([name]);
  }
  const weightOf = (group) => group.reduce((sum, name) => sum + uses.get(name), 0);
  return groups.sort((a, b) => weightOf(b) - weightOf(a));
}

function shortNamesFor(program) {
  const uses = findPrivateNames(program, SHARED);
  const { rivals, neighbours } = findRivals(program, new Set(uses.keys()));
  // Common letters take fewer bits in a compressed file, so their pairs come first.
  const rarity = ([first, second]) => (LETTERS.indexOf(first) + 4) * (LETTERS.indexOf(second) + 4);
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const free = [...LETTERS, ...pairs.sort((a, b) => rarity(a) - rarity(b))].filter(
    (name) => !neighbours.has(name) && !RESERVED.includes(name),
  );
  return new Map(groupsOf(uses, rivals).flatMap((group, index) => group.map((name) => [name, free[index]])));
}

function* nodesUnder(node) {
  if (typeof node?.type === 'string') yield node;
  for (const child of typeof node === 'object' && node ? Object.values(node) : []) yield* nodesUnder(child);
}

/** A Rollup plug-in. Its `api.transformer` must run before TypeScript's own. */
export function shortNames(tsconfig) {
  const { fileNames, options } = ts.getParsedCommandLineOfConfigFile(tsconfig, {}, ts.sys);
  const program = ts.createProgram(fileNames, options);
  const names = shortNamesFor(program);
  return {
    name: 'short-names',
    api: { transformer: quoting(findPublicUses(program)) },
    transform(code, id) {
      const text = new MagicString(code);
      const specifiers = new Set();
      for (const node of nodesUnder(this.parse(code))) {
        const { type, key, property, computed, shorthand, start, end } = node;
        if (type === 'ImportDeclaration') specifiers.add(node.source);
        const isText = type === 'TemplateElement' || (typeof node.value === 'string' && !specifiers.has(node));
        if (isText && id.includes('generated-code')) {
          // This text becomes code, which uses the same properties.
          for (const { 0: word, index } of code.slice(start, end).matchAll(/(?<!["\w])\w+/g)) {
            const short = (code[start + index - 1] === '.' ? names : IN_GENERATED_CODE).get(word);
            if (short) text.update(start + index, start + index + word.length, short);
          }
        }
        const name = type === 'MemberExpression' ? property : key;
        const short = !computed && name?.type === 'Identifier' && names.get(name.name);
        if (short && shorthand) text.appendLeft(name.start, `${short}: `);
        else if (short) text.update(name.start, name.end, short, { storeName: true });
      }
      return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
    },
  };
}

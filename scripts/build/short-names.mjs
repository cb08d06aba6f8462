// A minifier cannot know which properties are private, so the build shortens those. The source maps keep their names.
import MagicString from 'magic-string';
import ts from 'typescript';
import { findPrivateNames } from './private-names.mjs';
import { findRivals } from './rivals.mjs';
import { SHARED, findPublicUses, quoting } from './shared-names.mjs';

const LETTERS = [...'etnrisoaclufdhpmgbyvwkxjzqETNRISOACLUFDHPMGBYVWKXJZQ'];
const RESERVED = ['do', 'if', 'in'];

function shortNamesFor(program) {
  const { own, taken } = findPrivateNames(program, SHARED);
  const rivals = findRivals(program, new Set(own));
  // Common letters take fewer bits in a compressed file, so their pairs come first.
  const rarity = ([first, second]) => (LETTERS.indexOf(first) + 4) * (LETTERS.indexOf(second) + 4);
  const pairs = LETTERS.flatMap((first) => LETTERS.map((second) => first + second));
  const free = [...LETTERS, ...pairs.sort((a, b) => rarity(a) - rarity(b))].filter(
    (name) => !taken.has(name) && !RESERVED.includes(name),
  );
  const names = new Map();
  for (const name of own) {
    const used = new Set([...rivals.get(name)].map((rival) => names.get(rival)));
    // A name that no type was seen to have is kept apart from all.
    names.set(name, used.size > 0 ? free.find((short) => !used.has(short)) : free.pop());
  }
  return names;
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
          for (const { 0: word, index } of code.slice(start, end).matchAll(/(?<=\.)\w+/g))
            if (names.has(word)) text.update(start + index, start + index + word.length, names.get(word));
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

import { createRequire } from 'node:module';

const require = createRequire(import.meta.url);
const ts = require('typescript');
const { transformer } = require('@deepkit/type-compiler');

function spell(part) {
  const inner = part.of && spell(part.of);
  const spellings = {
    class: () => part.name,
    union: () => part.cases.map(spell).join(' | '),
    literal: () => part.values.map((value) => JSON.stringify(value)).join(' | '),
    array: () => `(${inner})[]`,
    tuple: () => `[${Array(part.length).fill(inner)}]`,
    record: () => `{ [key: string]: ${inner} }`,
    nullable: () => `${inner} | null`,
    optional: () => inner,
    date: () => 'Date',
    int: () => 'number',
  };
  return spellings[part.kind]?.() ?? part.kind;
}

/** Deepkit reads TypeScript's own types, so its model is source text that goes through its compiler. */
export function prepare({ root, classes }) {
  const fields = ({ members }) =>
    members.map(({ key, of }) => `${key}${of.kind === 'optional' ? '?' : '!'}: ${spell(of)};`).join(' ');
  const source = `
    import { deserializeFunction, serializeFunction } from '@deepkit/type';
    ${classes.map((model) => `class ${model.name} { ${fields(model)} }`).join('\n')}
    export const fromJson = deserializeFunction<${spell(root)}>();
    export const toJson = serializeFunction<${spell(root)}>();`;
  const { outputText } = ts.transpileModule(source, {
    fileName: `${import.meta.dirname}/model.ts`,
    compilerOptions: {
      target: 'ES2022',
      module: 'CommonJS',
      useDefineForClassFields: false,
      configFilePath: `${import.meta.dirname}/deepkit.json`,
    },
    transformers: { before: [transformer] },
  });
  const model = {};
  new Function('exports', 'require', outputText)(model, require);
  return {
    read: (text) => model.fromJson(JSON.parse(text), {}),
    write: (value) => JSON.stringify(model.toJson(value, {})),
  };
}

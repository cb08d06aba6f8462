import { createRequire } from 'node:module';
import { fieldsOf, spell } from './typescript.mjs';

const require = createRequire(import.meta.url);
const ts = require('typescript');
const { transformer } = require('@deepkit/type-compiler');

/** Deepkit reads TypeScript's own types, so its model is source text that goes through its compiler. */
export function prepare({ root, classes }) {
  const source = `
    import { deserializeFunction, serializeFunction } from '@deepkit/type';
    ${classes.map((model) => `class ${model.name} { ${fieldsOf(model, 'Date', '!')} }`).join('\n')}
    export const fromJson = deserializeFunction<${spell(root, 'Date')}>();
    export const toJson = serializeFunction<${spell(root, 'Date')}>();`;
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

import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { fieldsOf, spell } from './typescript.mjs';

const require = createRequire(import.meta.url);
const ts = require('typescript');
const { transform } = require('typia/lib/transform');

export function prepare({ root, classes }) {
  const declarations = classes.map((model) => `interface ${model.name} { ${fieldsOf(model, 'string')} }`);
  return prepareType(spell(root, 'string'), declarations.join('\n'));
}

/** typia checks what `JSON.parse` gives, and builds nothing: no instance, and no date. It checks before it writes, as we do. */
export function prepareType(type, declarations) {
  const file = `${import.meta.dirname}/../dist/typia-model.ts`;
  writeFileSync(
    file,
    `import typia from 'typia';
    ${declarations}
    export const read = typia.json.createAssertParse<${type}>();
    export const write = typia.json.createAssertStringify<${type}>();`,
  );
  const program = ts.createProgram([file], {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    strict: true,
    esModuleInterop: true,
    skipLibCheck: true,
    types: [],
  });
  const addDiagnostic = ({ messageText }) => {
    throw new Error(messageText);
  };
  const model = {};
  const load = (_name, code) => new Function('exports', 'require', code)(model, require);
  program.emit(program.getSourceFile(file), load, undefined, false, {
    before: [transform(program, {}, { addDiagnostic })],
  });
  return { read: model.read, write: model.write, plain: true };
}

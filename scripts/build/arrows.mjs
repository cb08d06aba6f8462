// An arrow function is shorter than a declared one, but a minifier may not make the swap, as it cannot see every use.
// The library calls none of its functions with `new` and gives none a `this`, and none looks at `arguments`.
import MagicString from 'magic-string';

const IN_MOST_BUNDLES =
  /\/src\/(errors|json|types|metadata|decorators|contracts|runtime|converters|serializer|features)\//;

const isPrimitive = ({ kind, declarations }) =>
  kind === 'const' && declarations.every(({ init }) => /^(number|string)$/.test(typeof init.value));

export const arrows = {
  name: 'arrows',
  transform(code, id) {
    // An engine takes twice as long to load an arrow, so this is done only where each byte counts.
    if (!IN_MOST_BUNDLES.test(id.replaceAll('\\', '/'))) return null;
    const text = new MagicString(code);
    const { body } = this.parse(code);
    // A minifier puts a value in the place of its name only in the functions below it. So those go first.
    const values = body.filter((statement) => isPrimitive(statement.declaration ?? statement));
    const top = body.find((statement) => statement.type !== 'ImportDeclaration' && !values.includes(statement))?.start;
    for (const { start, end } of values) if (start > top) text.move(start, end, top);
    for (const statement of body) {
      const node = statement.declaration ?? statement;
      if (node.type !== 'FunctionDeclaration' || node.generator || node.async) continue;
      text.update(node.start, node.id.start, 'const ').appendLeft(node.id.end, ' = ');
      text.prependRight(node.body.start, '=> ').appendLeft(node.end, ';\n');
      // A declared function can be used above its place, so all go to the top.
      if (statement.start > top) text.move(statement.start, statement.end, top);
    }
    return { code: text.toString(), map: text.generateMap({ hires: 'boundary' }) };
  },
};

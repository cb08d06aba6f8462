// Holds the built type declarations against api.txt. After a deliberate change: npm run check:api -- --write
import { readFileSync, readdirSync, writeFileSync } from 'node:fs';
import ts from 'typescript';

const files = readdirSync('dist', { recursive: true }).filter((name) => name.endsWith('.d.ts'));
const program = ts.createProgram(
  files.map((name) => `dist/${name}`),
  { module: ts.ModuleKind.NodeNext, types: [] },
);
const checker = program.getTypeChecker();
const printer = ts.createPrinter({ removeComments: true });

const exportsOf = (file) => {
  // jsonwright/register is loaded only for its effect, so its declarations are no module.
  const module = checker.getSymbolAtLocation(file);
  return module ? checker.getExportsOfModule(module) : [];
};
const publicSymbols = new Set();

const exported = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports).flatMap(([path, target]) => {
  if (!target.import) return [];
  const symbols = exportsOf(program.getSourceFile(target.import.types));
  for (const symbol of symbols) publicSymbols.add(checker.getAliasedSymbol(symbol));
  const isValue = (symbol) => checker.getAliasedSymbol(symbol).flags & ts.SymbolFlags.Value;
  return [
    `# jsonwright${path.slice(1)}`,
    ...symbols.map((symbol) => `${isValue(symbol) ? '' : 'type '}${symbol.name}`).sort(),
    '',
  ];
});

const declarations = files.flatMap((name) => {
  const file = program.getSourceFile(`dist/${name}`);
  return (
    file.statements
      .filter((statement) => !ts.isImportDeclaration(statement) && !ts.isExportDeclaration(statement))
      // These are the Standard Schema package's, built in.
      .filter((statement) => !/^Standard\w+V1$/.test(statement.name?.text ?? ''))
      .map((statement) => printer.printNode(ts.EmitHint.Unspecified, statement, file))
  );
});

// No value has an abstract base class as its type.
const isAbstractClass = ({ valueDeclaration }) =>
  valueDeclaration && ts.getCombinedModifierFlags(valueDeclaration) & ts.ModifierFlags.Abstract;

// A project with `declaration: true` must name each type that it infers. The compiler can spell out a private alias
// instead, but not an interface, nor a type that it finds exported from an internal file.
const unnameable = files.flatMap((name) => {
  const file = program.getSourceFile(`dist/${name}`);
  return [
    ...file.statements.filter(ts.isInterfaceDeclaration).map(({ name }) => checker.getSymbolAtLocation(name)),
    ...exportsOf(file).map((symbol) => checker.getAliasedSymbol(symbol)),
  ].flatMap((symbol) => (publicSymbols.has(symbol) || isAbstractClass(symbol) ? [] : symbol.name));
});
if (unnameable.length > 0)
  console.log(`Users cannot name ${[...new Set(unnameable)].join(', ')}. Export each, or make it a private alias.`);

const listing = `${[...exported, '# Declarations', ...declarations.sort()].join('\n')}\n`;
if (process.argv.includes('--write')) writeFileSync('api.txt', listing);
const isCurrent = readFileSync('api.txt', 'utf8') === listing;
console.log(
  isCurrent
    ? 'API: api.txt is current.'
    : 'The public API differs from api.txt. If that is meant, run: npm run check:api -- --write',
);
process.exitCode = isCurrent && unnameable.length === 0 ? 0 : 1;

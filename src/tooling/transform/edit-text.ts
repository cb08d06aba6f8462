// Applies a plan to a file's text, for the tools that compile TypeScript after us.
import MagicString from 'magic-string';
import type * as TS from 'typescript';
import type { Import, SiteReading } from '../reader';
import { DESCRIPTORS } from '../reader/entry-points';
import type { Accessor } from './decorators';
import type { ClassPlan, FilePlan } from './plan';

export interface EditedText {
  readonly code: string;
  readonly map: {
    readonly version: number;
    readonly sources: string[];
    readonly sourcesContent: string[];
    readonly names: string[];
    readonly mappings: string;
  };
}

function importText({ local, imported, specifier }: Import): string {
  return `import ${imported === '*' ? `* as ${local}` : `{ ${imported} as ${local} }`} from ${JSON.stringify(specifier)};`;
}

/**
 * ts-loader type-checks what it is given, and the generated descriptors are not written to pass that. So each use of
 * `t` is cast. One cast for all would hide from a bundler which descriptors are used.
 */
function withCasts(code: string, imports: readonly Import[]): string {
  const local = imports.find(({ specifier }) => specifier === DESCRIPTORS)?.local;
  const stringsAndNames = /"(?:\\.|[^"\\])*"|'(?:\\.|[^'\\])*'|[\w$]+(?=\.)/g;
  return code.replace(stringsAndNames, (token) => (token === local ? `(${local} as any)` : token));
}

/** Moves the decorator's expression, and does not copy it, so that the source map keeps its line. */
function moveDecorator(text: MagicString, decorator: TS.Decorator, before: string, position: number): void {
  const { expression, parent } = decorator;
  const at = decorator.getStart();
  // The `@` may be all that ends the field above it, in code without semicolons.
  const endsMember = parent.getStart() === at && !('members' in parent);
  text.update(at, at + 1, endsMember ? ';' : ' ');
  text.prependRight(expression.getStart(), before);
  text.move(expression.getStart(), expression.end, position);
}

/** Node and Vite 8 cannot run `accessor`. It means a private field behind a getter and a setter. */
function lowerAccessor(text: MagicString, { field, keyword }: Accessor, prefix: string): void {
  const [name, type, store] = [field.name.getText(), field.type?.getText() ?? 'any', `#${prefix}${field.pos}`];
  const words = field
    .modifiers!.filter((node) => node !== keyword && !('expression' in node))
    .map((node) => node.getText());
  const getter = `get ${name}(): ${type} { return this.${store}; }`;
  const setter = `${words.join(' ')} set ${name}(value: ${type}) { this.${store} = value; }`;
  text.update(keyword.getStart(), keyword.end, `${getter} ${setter} ${words.includes('static') ? 'static' : ''}`);
  text.update(field.name.getStart(), field.name.end, store);
}

function editClass(
  text: MagicString,
  { node, before, call, accessors }: ClassPlan,
  { imports, prefix }: FilePlan,
  avoidsBlocks: boolean,
): void {
  const position = before?.getFullStart() ?? node.end - 1;
  let pending = avoidsBlocks ? `;static #${prefix} = ` : ';static { ';
  for (const piece of call) {
    if (typeof piece === 'string') pending += withCasts(piece, imports);
    else {
      moveDecorator(text, piece, pending, position);
      pending = '';
    }
  }
  text.prependRight(position, avoidsBlocks ? pending : `${pending} }`);
  for (const accessor of accessors) lowerAccessor(text, accessor, prefix);
}

function editSite(text: MagicString, { node, text: type }: SiteReading, imports: readonly Import[]): void {
  const code = withCasts(type, imports);
  const given = (node as Partial<TS.CallExpression>).arguments;
  if (given) text.appendLeft(node.end - 1, given.length === 0 || given.hasTrailingComma ? code : `, ${code}`);
  else text.update(node.getStart(), node.end, `((${code}) as unknown as typeof ${node.getText()})`);
}

/** With `avoidsBlocks`, a private static field stands in for each static block, which not every Babel preset compiles. */
export function editText(plan: FilePlan, avoidsBlocks: boolean = false): EditedText {
  const { file, imports, constants, after, classes } = plan;
  const text = new MagicString(file.text);
  const preamble = [...imports.map(importText), ...constants.map((code) => withCasts(code, imports))].join(' ');
  if (after) text.appendLeft(after.end, `; ${preamble}`);
  else text.appendLeft(file.getStart(), `${preamble} `);
  for (const site of plan.sites) editSite(text, site, imports);
  for (const item of classes) editClass(text, item, plan, avoidsBlocks);
  const { version, names, mappings } = text.generateMap({ hires: 'boundary' });
  return {
    code: text.toString(),
    map: { version, sources: [file.fileName], sourcesContent: [file.text], names, mappings },
  };
}

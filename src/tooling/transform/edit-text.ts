// Applies a plan to a file's text, for the tools that compile TypeScript after us.
import MagicString from 'magic-string';
import type * as TS from 'typescript';
import type { Import } from '../reader';
import type { Accessor } from './decorators';
import { type ClassPlan, type FilePlan, RUNTIME } from './plan';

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

/** ts-loader type-checks what it is given, and the generated descriptors are not written to pass that. */
function importText({ local, imported, specifier }: Import): string {
  const from = JSON.stringify(specifier);
  if (specifier !== RUNTIME || imported !== 't') return `import { ${imported} as ${local} } from ${from};`;
  return `import { t as ${local}$ } from ${from}; const ${local}: any = ${local}$;`;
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

function editClass(text: MagicString, { node, before, call, accessors }: ClassPlan, prefix: string): void {
  const position = before?.getFullStart() ?? node.end - 1;
  let pending = ';static { ';
  for (const piece of call) {
    if (typeof piece === 'string') pending += piece;
    else {
      moveDecorator(text, piece, pending, position);
      pending = '';
    }
  }
  text.prependRight(position, `${pending} }`);
  for (const accessor of accessors) lowerAccessor(text, accessor, prefix);
}

export function editText({ file, imports, constants, after, classes, prefix }: FilePlan): EditedText {
  const text = new MagicString(file.text);
  const preamble = [...imports.map(importText), ...constants].join(' ');
  if (after) text.appendLeft(after.end, `; ${preamble}`);
  else text.appendLeft(file.getStart(), `${preamble} `);
  for (const plan of classes) editClass(text, plan, prefix);
  const { version, names, mappings } = text.generateMap({ hires: 'boundary' });
  return {
    code: text.toString(),
    map: { version, sources: [file.fileName], sourcesContent: [file.text], names, mappings },
  };
}

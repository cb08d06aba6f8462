// Writes the remedies of one class into its source.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { named } from '../reader/annotations';
import type { ClassNode } from '../reader/classes';
import { type Compiler, findAll } from '../reader/compiler';
import type { DeclaredMember } from '../reader/declared-class';
import type { Form } from '../reader/form';
import { descriptorFunctionOf } from '../reader/plain-descriptor';
import type { Printer } from '../reader/print';
import { keyText, listText, literalText } from '../reader/spelling';
import type { Edits } from './edits';
import type { Remedy } from './finding';
import { canDecorateClass, canDecorateMember } from './placement';

export class ClassWriter {
  /** What must go into a call of `annotate`. */
  private readonly memberEntries: string[] = [];
  private readonly classEntries: string[] = [];

  constructor(
    private readonly compiler: Compiler,
    private readonly printer: Printer,
    private readonly edits: Edits,
    private readonly node: ClassNode,
  ) {}

  /** Throws `Unreadable`, and then has written nothing. */
  write(remedy: Remedy): void {
    switch (remedy.kind) {
      case 'addType':
        return this.addType(remedy.member, remedy.form, remedy.optsIn);
      case 'replaceType':
        return this.edits.replace(remedy.old.getStart(), remedy.old.end, this.descriptor(remedy.member, remedy.form));
      case 'wrapType':
        return this.wrap(remedy.old, remedy.wrapper);
      case 'addToClass':
        return this.addToClass(`${this.library(remedy.decorator)}(${this.strings(remedy.strings)})`);
      case 'replaceStrings':
        return this.edits.replace(remedy.call.arguments.pos, remedy.call.arguments.end, this.strings(remedy.strings));
    }
  }

  /** A class that no later statement can name is annotated from a static block. */
  finish(): void {
    if (this.memberEntries.length + this.classEntries.length === 0) return;
    const { node, edits } = this;
    const { indent, semicolon } = edits.layout;
    const name = this.compiler.ts.isClassDeclaration(node) ? node.name?.text : undefined;
    const parts = [name ?? 'this', listText('{}', this.memberEntries, indent)];
    if (this.classEntries.length > 0) parts.push(listText('[]', this.classEntries, indent));
    const call = `${this.library('annotate')}(${parts.join(', ')})${semicolon}`;
    if (name) return edits.insert(edits.endOf(node), `\n\n${edits.closed(call, node.end)}`);
    const block = `static {\n${indent}${call.replaceAll('\n', `\n${indent}`)}\n}`;
    const isOwnLine = edits.startsLine(node.end - 1);
    edits.insert(node.end - 1, `${isOwnLine ? '' : '\n'}${indent}${block.replaceAll('\n', `\n${indent}`)}\n`);
  }

  private addType(member: DeclaredMember, form: Form, optsIn: boolean): void {
    const descriptor = this.descriptor(member, form);
    const annotation = `${this.library('JsonType')}(${descriptor}${optsIn ? '' : ', { optIn: false }'})`;
    if (canDecorateMember(this.compiler, this.node, member)) this.decorate(member.node, annotation);
    else this.memberEntries.push(`${keyText(member.key, this.edits.layout.quote)}: [${annotation}]`);
  }

  private addToClass(annotation: string): void {
    if (canDecorateClass(this.compiler, this.node)) this.decorate(this.node, annotation);
    else this.classEntries.push(annotation);
  }

  /** A new decorator goes after the others, and on a line of its own if they have theirs. */
  private decorate(target: TS.HasDecorators, annotation: string): void {
    const { ts } = this.compiler;
    const last = ts.getDecorators(target)?.at(-1);
    const tokens = target
      .getChildren()
      .flatMap((child) => (child.kind === ts.SyntaxKind.SyntaxList ? child.getChildren() : child));
    const at = (last ? tokens.find(({ pos }) => pos >= last.end)! : target).getStart();
    const wantsLine =
      last !== undefined || ts.isClassLike(target) || ts.isAccessor(target) || annotation.includes('\n');
    this.edits.insert(at, `@${annotation}${wantsLine && this.edits.startsLine(at) ? '\n' : ' '}`);
  }

  private wrap(old: TS.Expression, wrapper: string): void {
    const { expression: callee } = old as TS.CallExpression;
    const isWrapper = isOneOf(descriptorFunctionOf(this.compiler, old), 'optional', 'nullable');
    if (isWrapper && this.compiler.ts.isPropertyAccessExpression(callee)) {
      const { name } = callee;
      return this.edits.replace(name.getStart(), name.end, wrapper);
    }
    this.edits.insert(old.getStart(), `${this.library('t')}.${wrapper}(`);
    this.edits.insert(old.end, ')');
  }

  /** A cast may repeat the member's own type, unless that is spelt in another file or with a type parameter. */
  private descriptor({ node, isInherited, annotations }: DeclaredMember, form: Form): string {
    const { ts, checker } = this.compiler;
    const type = isInherited || named(annotations, 'JsonSignal') ? undefined : node.type;
    const isParameter = (reference: TS.Node): boolean => checker.getTypeAtLocation(reference).isTypeParameter();
    const isUsable =
      type && !findAll(type, ts.isTypeReferenceNode).some(isParameter) && !/\bthis\b|\n/.test(type.getText());
    return this.printer.print(form, this.node, isUsable ? type.getText() : undefined);
  }

  private strings(strings: readonly string[]): string {
    return strings.map((text) => literalText(text, this.edits.layout.quote)).join(', ');
  }

  private library(name: string): string {
    return this.printer.scope.library(name, this.node);
  }
}

// The rules about `t.of<T>()`, and about `Page<Item>` given as a type.
import type * as TS from 'typescript';
import { type Compiler, Unreadable, valueOf } from '../reader/compiler';
import { isPlainDescriptor } from '../reader/plain-descriptor';
import type { Printer } from '../reader/print';
import { type TypeSite, formOfSite, siteProblem } from '../reader/type-sites';
import { agreementOf } from './agreement';
import type { Edits } from './edits';
import type { Finding, SiteRemedy } from './finding';

export function checkSite(compiler: Compiler, site: TypeSite): Finding[] {
  const old = site.kind === 'of' ? site.node.arguments[0] : undefined;
  // An argument that holds a choice of the user's may be right where the reader gives up, and is never replaced.
  const isOurs = !old || isPlainDescriptor(compiler, old);
  try {
    const form = formOfSite(compiler, site);
    if (!form || (old && agreementOf(compiler, isOurs).holds(old, form))) return [];
    const message =
      site.kind === 'instantiation'
        ? 'its type arguments do not exist at run time, so they would not be checked. Use t.of or t.generic.'
        : old
          ? 'its argument describes another type. Change one of the two.'
          : 'its type is not declared for run time. Give it the descriptor as its argument.';
    return [{ ...siteProblem(site, message), remedy: isOurs ? { kind: 'supplyType', site, form, old } : undefined }];
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return isOurs ? [siteProblem(site, error.message)] : [];
  }
}

/** Throws `Unreadable`, and then has written nothing. */
export function writeSite(compiler: Compiler, printer: Printer, edits: Edits, { site, form, old }: SiteRemedy): void {
  const { node } = site;
  const descriptor = printer.printArgument(form, node);
  if (site.kind === 'of') return edits.replace(old?.getStart() ?? node.end - 1, old?.end ?? node.end - 1, descriptor);
  const isSpelt = valueOf(compiler, node) === (node as TS.Node);
  const type = isSpelt ? node.getText() : `InstanceType<typeof ${node.getText()}>`;
  edits.replace(node.getStart(), node.end, `${printer.scope.library('t', node)}.of<${type}>(${descriptor})`);
}

// Reads the types of a file's classes with the compiler's checker, and spells them as descriptors.
import type * as TS from 'typescript';
import type { TypeScript } from '../typescript';
import { named } from './annotations';
import { type Compiler, Unreadable, compilerOf, findAll } from './compiler';
import { misfitConverters } from './converter-results';
import { type DeclaredClass, type DeclaredMember, declaredClassesIn, formOf, memberProblem } from './declared-class';
import { dependenciesOf } from './dependencies';
import { withoutAbsence } from './form';
import { type HandlerParameter, formOfParameter, handlerParametersIn } from './handler-parameters';
import { Printer } from './print';
import type { ClassReading, FileReading, MemberReading, Problem, SiteReading, Style } from './result';
import { Scope } from './scope';
import { unmarkedSignals } from './signals';
import { type TypeSite, formOfSite, siteProblem, typeSitesIn } from './type-sites';

export type { ClassReading, FileReading, Helper, Import, MemberReading, Problem, SiteReading, Style } from './result';

function readClass(compiler: Compiler, printer: Printer, declared: DeclaredClass): ClassReading {
  const { node, name, isStrict } = declared;
  const problems: Problem[] = declared.isStrict ? unmarkedSignals(compiler, declared) : [];
  problems.push(...misfitConverters(compiler, declared));
  const typeOf = (member: DeclaredMember): string | undefined => {
    if (member.explicit || named(member.annotations, 'JsonExtensionData')) return undefined;
    try {
      return printer.print(withoutAbsence(formOf(compiler, declared, member)), node);
    } catch (error) {
      if (!(error instanceof Unreadable)) throw error;
      if (member.needsType) problems.push(memberProblem(declared, member, error.message));
      return undefined;
    }
  };
  const readMember = (member: DeclaredMember): MemberReading => ({
    key: member.key,
    node: member.node,
    isInherited: member.isInherited,
    optional: member.optional || (member.isExcused && !member.explicit),
    nullable: member.nullable || (member.isExcused && !member.explicit),
    isExplicit: member.explicit !== undefined,
    type: typeOf(member),
  });
  if (!isStrict && printer.scope.style === 'plugin')
    return { node, name, isStrict, members: [], construct: undefined, problems };
  return { node, name, isStrict, members: declared.members.map(readMember), construct: declared.construct, problems };
}

function readSite(compiler: Compiler, printer: Printer, site: TypeSite, problems: Problem[]): SiteReading[] {
  // An argument that the source gives holds, as a `@JsonType` does.
  if (site.kind === 'of' && site.node.arguments.length > 0) return [];
  try {
    const form = formOfSite(compiler, site);
    return form ? [{ node: site.node, text: printer.printArgument(form, site.node) }] : [];
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    problems.push(siteProblem(site, error.message));
    return [];
  }
}

/** A parameter that has no JSON form is no fault of the build's. `check` reports it. */
function readParameter(compiler: Compiler, printer: Printer, parameter: HandlerParameter): SiteReading[] {
  const { call } = parameter;
  try {
    const form = formOfParameter(compiler, parameter);
    if (!form) return [];
    const type = printer.printArgument(form, call);
    return [{ node: call, text: `${printer.scope.library('parameterOf', call)}(${type})` }];
  } catch (error) {
    if (error instanceof Unreadable) return [];
    throw error;
  }
}

/** Reads each class of a file that has a jsonwright decorator or a strict ancestor. */
export function readFile(ts: TypeScript, program: TS.Program, sourceFile: TS.SourceFile, style: Style): FileReading {
  const compiler = compilerOf(ts, program);
  const printer = new Printer(compiler, new Scope(compiler, sourceFile, style));
  const classes = declaredClassesIn(compiler, sourceFile).map((declared) => readClass(compiler, printer, declared));
  // A class that is not strict today becomes so when its parent does.
  const watched = findAll(sourceFile, ts.isClassLike).flatMap((node): readonly TS.Node[] =>
    classes.some((item) => item.node === node) ? [node] : (node.heritageClauses ?? []),
  );
  const found = typeSitesIn(compiler, sourceFile);
  const problems: Problem[] = [];
  const sites = found.flatMap((site) => readSite(compiler, printer, site, problems));
  const parameters = handlerParametersIn(compiler, sourceFile).filter(({ pipes }) => pipes.length === 0);
  return {
    classes,
    sites: [...sites, ...parameters.flatMap((parameter) => readParameter(compiler, printer, parameter))],
    problems,
    imports: printer.scope.imports,
    helpers: printer.helpers,
    dependencies: dependenciesOf(compiler, sourceFile, [
      ...watched,
      ...[...found, ...parameters].map(({ node }) => node),
    ]),
  };
}

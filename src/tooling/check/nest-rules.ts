// What a Nest app leaves unchecked or unseen at run time.
import type * as TS from 'typescript';
import { definesFields } from '../defaults';
import { type ClassNode, hasOwnAnnotations, isStrict, lineageOf, nameOf } from '../reader/classes';
import { type Compiler, Unreadable, findAll, hasModifier } from '../reader/compiler';
import { allForeignDecorators } from '../reader/foreign-decorators';
import { formsUnder } from '../reader/form';
import { type HandlerParameter, formOfParameter, handlerParametersIn } from '../reader/handler-parameters';
import { problemAt } from '../reader/result';
import type { Finding } from './finding';
import { mentions } from './keeping';

/** False where a `ValidationPipe` alone reads the requests. That leaves a class without our annotations to Nest. */
function readsAllClasses(compiler: Compiler): boolean {
  return mentions(compiler, 'JsonPipe|jsonwright/class-transformer') || !mentions(compiler, 'ValidationPipe');
}

function isPorted(compiler: Compiler, node: ClassNode): boolean {
  return isStrict(compiler, node) || lineageOf(compiler, node).some((each) => hasOwnAnnotations(compiler, each));
}

function parameterFault(compiler: Compiler, parameter: HandlerParameter): string | undefined {
  const spelt = parameter.node.type!.getText().replace(/\s+/g, ' ');
  const hasNestsList = parameter.pipes.some((pipe) => pipe.getText().includes('ParseArrayPipe'));
  if (parameter.pipes.length > 0 && !hasNestsList) return undefined;
  try {
    const form = formOfParameter(compiler, parameter);
    const classes = (form ? [form, ...formsUnder(form)] : []).flatMap((part) =>
      part.kind === 'class' ? (part.symbol.declarations?.filter(compiler.ts.isClassLike) ?? []) : [],
    );
    const holdsPorted = classes.some((node) => isPorted(compiler, node));
    const remedy = `new JsonPipe({ type: t.of<${spelt}>() })`;
    if (hasNestsList) return holdsPorted ? `ParseArrayPipe passes over our annotations. Use ${remedy}.` : undefined;
    return form && (holdsPorted || readsAllClasses(compiler))
      ? `reflection cannot see its type, ${spelt}, so it is not checked. Pass ${remedy} to its decorator.`
      : undefined;
  } catch (error) {
    if (!(error instanceof Unreadable)) throw error;
    return readsAllClasses(compiler) && !hasNestsList ? `it is not checked, as ${error.message}` : undefined;
  }
}

export function uncheckedParametersIn(compiler: Compiler, file: TS.SourceFile): Finding[] {
  return handlerParametersIn(compiler, file).flatMap((parameter) => {
    const fault = parameterFault(compiler, parameter);
    const { name } = parameter.node;
    return fault ? [problemAt(name, `The parameter ${name.getText().replace(/\s+/g, ' ')}: ${fault}`)] : [];
  });
}

/** In a class with our annotations, such a field is reported as one without a type. */
export function erasedFieldsIn(compiler: Compiler, file: TS.SourceFile): Finding[] {
  const { ts } = compiler;
  const classes = findAll(file, ts.isClassLike).filter(
    (node) =>
      lineageOf(compiler, node).some((each) => allForeignDecorators(compiler, each).length > 0) &&
      !hasOwnAnnotations(compiler, node) &&
      !isStrict(compiler, node),
  );
  if (classes.length === 0 || definesFields(ts, compiler.program.getCompilerOptions()) || !readsAllClasses(compiler))
    return [];
  const isErased = (field: TS.PropertyDeclaration): boolean =>
    !field.initializer &&
    !ts.getDecorators(field) &&
    !ts.isPrivateIdentifier(field.name) &&
    !hasModifier(compiler, field, ts.ModifierFlags.Static | ts.ModifierFlags.Ambient | ts.ModifierFlags.Abstract);
  return classes.flatMap((node) =>
    node.members
      .filter(ts.isPropertyDeclaration)
      .filter(isErased)
      .map((field) =>
        problemAt(
          field.name,
          `${nameOf(compiler, node)}.${field.name.getText()}: it has no decorator, so the compiler erases it and it is not read. Add @Allow() if a request may set it, or @Exclude({ toClassOnly: true }) if not.`,
        ),
      ),
  );
}

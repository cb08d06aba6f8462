// What `--fix` must heed so that a `@JsonType` changes nothing that is read or written.
import type * as TS from 'typescript';
import { named } from '../reader/annotations';
import { type ClassNode, classOption, lineageOf, sourcesOf } from '../reader/classes';
import { type Compiler, findAll, isProjectSource, perProgram, soleResult, symbolAt } from '../reader/compiler';
import type { DeclaredClass, DeclaredMember } from '../reader/declared-class';
import { allForeignDecorators, foreignDecoratorsOf, foreignDecoratorsOn } from '../reader/foreign-decorators';
import { type Form, formsUnder } from '../reader/form';

/** Whether a source of the project has this text in it. */
export const mentions = perProgram((compiler, pattern: string): boolean =>
  compiler.program.getSourceFiles().some((file) => isProjectSource(file) && new RegExp(pattern).test(file.text)),
);

function forebearsOf(compiler: Compiler, node: ClassNode): ClassNode[] {
  return [node, ...sourcesOf(compiler, node)].flatMap((each) => lineageOf(compiler, each));
}

const descendants = perProgram((compiler, program: TS.Program): Map<ClassNode, ClassNode[]> => {
  const found = new Map<ClassNode, ClassNode[]>();
  const files = program.getSourceFiles().filter(isProjectSource);
  for (const node of files.flatMap((file) => findAll(file, compiler.ts.isClassLike))) {
    for (const forebear of node.heritageClauses ? forebearsOf(compiler, node) : [])
      found.set(forebear, [...(found.get(forebear) ?? []), node]);
  }
  return found;
});

/** The classes whose annotations meet those of this one. */
const relativesOf = perProgram((compiler, node: ClassNode): ClassNode[] => [
  ...new Set([...forebearsOf(compiler, node), ...(descendants(compiler, compiler.program).get(node) ?? [])]),
]);

/** Whether the class, or a relative, may be read or written with only its marked members. */
const mayBeOptIn = perProgram((compiler, node: ClassNode): boolean => {
  const isMarking = (each: ClassNode): boolean =>
    classOption(compiler, each, 'members') !== undefined ||
    foreignDecoratorsOn(compiler, each).length > 0 ||
    allForeignDecorators(compiler, each).some(({ name }) => name === 'Expose');
  return mentions(compiler, 'excludeExtraneousValues|excludeAll') || relativesOf(compiler, node).some(isMarking);
});

/** Whether a plain `@JsonType` could make the field take part where it does not today, or set its `@Type` aside. */
export function mustNotOptIn(compiler: Compiler, { node }: DeclaredClass, member: DeclaredMember): boolean {
  const own = foreignDecoratorsOf(compiler, node, member.key);
  if (own.some(({ library }) => library === 'class-transformer')) return true;
  if (member.annotations.some(({ name }) => name !== 'JsonIgnore' && name !== 'JsonType')) return false;
  if (mayBeOptIn(compiler, node)) return true;
  // `whitelist` takes away a field that has no rule in the groups at hand.
  const isListed = own.some(({ isDirect, call }) => isDirect && !/\bgroups\b/.test(call.getText()));
  const hasRules = (each: ClassNode): boolean =>
    allForeignDecorators(compiler, each).some(({ library }) => library === 'class-validator');
  return !isListed && relativesOf(compiler, node).some(hasRules);
}

function ownFormsOf(form: Form): Form[] {
  return [form, ...(form.kind === 'class' ? [] : formsUnder(form, ({ kind }) => kind === 'class'))];
}

function typeObstacle(
  compiler: Compiler,
  owner: DeclaredClass,
  member: DeclaredMember,
  form: Form,
): string | undefined {
  const { ts } = compiler;
  const type = foreignDecoratorsOf(compiler, owner.node, member.key).find(({ name }) => name === 'Type');
  if (!type?.isDirect) return undefined;
  if (type.call.arguments[1]?.getText().includes('discriminator'))
    return 'its @Type has a discriminator, which no TypeScript type can say. Use @JsonUnion or t.union with that tag.';
  const given = soleResult(compiler, type.call.arguments[0]);
  const symbol = given && ts.isIdentifier(given) ? symbolAt(compiler, given) : undefined;
  const isClass = symbol?.declarations?.some(ts.isClassLike);
  if (!isClass || ownFormsOf(form).some((part) => part.kind === 'class' && part.symbol === symbol)) return undefined;
  return `its @Type names ${symbol!.name}, and its declared type does not. Declare it with that class, or add a @JsonType.`;
}

/** Why no `@JsonType` that `--fix` can write would keep the member's JSON. */
export function obstacleTo(
  compiler: Compiler,
  owner: DeclaredClass,
  member: DeclaredMember,
  form: Form,
): string | undefined {
  const isNumeric = (part: Form): boolean =>
    part.kind === 'enum' && [...(part.values?.values() ?? [0])].some((value) => typeof value === 'number');
  // A strict class of ours alone has always meant its enums by name, as under the plug-in.
  const isMixed = relativesOf(compiler, owner.node).some((each) => allForeignDecorators(compiler, each).length > 0);
  if ((isMixed || !owner.isStrict) && !named(member.annotations, 'JsonType') && ownFormsOf(form).some(isNumeric))
    return "its enum is written as a number today. Add a @JsonType with t.enum(E, { as: 'value' }) to keep that, or with t.enum(E) for names.";
  return typeObstacle(compiler, owner, member, form);
}

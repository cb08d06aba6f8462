// What a class is, with all that it inherits.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { type Annotation, annotationsOf, classAt, named, optionType } from './annotations';
import { isBuiltStrict } from './built-classes';
import { type Compiler, findAll, isProjectSource, perProgram, soleResult, valueOf } from './compiler';
import { sourceOfBase } from './derived';

export type ClassNode = TS.ClassLikeDeclaration;

/** A class with `@JsonUnion`, and its cases. */
export interface Family {
  readonly base: ClassNode;
  readonly annotation: Annotation;
  readonly cases: readonly ClassNode[];
}

export function classOfType({ ts }: Compiler, type: TS.Type): ClassNode | undefined {
  return type.getSymbol()?.declarations?.find(ts.isClassLike);
}

export function instanceTypeOf({ checker }: Compiler, node: ClassNode): TS.InterfaceType {
  const type = checker.getTypeAtLocation(node);
  // A mixin's class is an intersection with the class that it is given.
  const own = type.isIntersection() ? type.types.find(({ symbol }) => symbol?.declarations?.includes(node))! : type;
  return checker.getDeclaredTypeOfSymbol(own.symbol) as TS.InterfaceType;
}

/** A class expression takes the name of its variable. */
export function nameOf({ ts }: Compiler, node: ClassNode): string {
  const name = node.name ?? ts.getNameOfDeclaration(node);
  return name && 'text' in name ? name.text : ts.isClassDeclaration(node) ? 'default' : '';
}

/** A mixin's result is an intersection of the classes that it chains. */
export function baseTypesOf(compiler: Compiler, node: ClassNode): TS.Type[] {
  const bases = node.heritageClauses ? compiler.checker.getBaseTypes(instanceTypeOf(compiler, node)) : [];
  return bases.flatMap((base) => (base.isIntersection() ? base.types : [base]));
}

/** The class and its ancestors, nearest first. */
export const lineageOf = perProgram((compiler, node: ClassNode): ClassNode[] => {
  const lineage = new Set([node]);
  for (const owner of lineage) {
    for (const base of baseTypesOf(compiler, owner)) lineage.add(classOfType(compiler, base) ?? owner);
  }
  return [...lineage];
});

const extendedClasses = perProgram((compiler, program: TS.Program): Set<ClassNode | undefined> => {
  const files = program.getSourceFiles().filter(isProjectSource);
  const classes = files.flatMap((file) => findAll(file, compiler.ts.isClassLike));
  return new Set(classes.flatMap((node) => baseTypesOf(compiler, node).map((base) => classOfType(compiler, base))));
});

/** Whether a class of the project extends this one. */
export function isExtended(compiler: Compiler, node: ClassNode): boolean {
  return extendedClasses(compiler, compiler.program).has(node);
}

/** For a class that descends from `partial(User)`, `pick` or `omit`: `User`, and then what that is derived from. */
export const sourcesOf = perProgram((compiler, node: ClassNode): ClassNode[] => {
  const chain = new Set([node]);
  for (const item of chain) {
    for (const owner of lineageOf(compiler, item)) chain.add(sourceOfBase(compiler, owner) ?? item);
  }
  return [...chain].slice(1);
});

/** The annotations on the class and its ancestors, nearest first. A derived class keeps only some of its source's. */
export function inheritedAnnotations(compiler: Compiler, node: ClassNode): Annotation[] {
  const along = (start: ClassNode): Annotation[] =>
    lineageOf(compiler, start).flatMap((owner) => annotationsOf(compiler, owner).onClass);
  const kept = sourcesOf(compiler, node)
    .flatMap(along)
    .filter(({ name }) => isOneOf(name, 'JsonSerializable', 'JsonObject', 'JsonMigrate'));
  return [...along(node), ...kept];
}

export function isStrict(compiler: Compiler, node: ClassNode): boolean {
  if (named(inheritedAnnotations(compiler, node), 'JsonSerializable')) return true;
  const forebears = [node, ...sourcesOf(compiler, node)].flatMap((each) => lineageOf(compiler, each));
  return forebears.some((each) => isBuiltStrict(compiler, each));
}

export function hasOwnAnnotations(compiler: Compiler, node: ClassNode): boolean {
  const { onClass, onMembers } = annotationsOf(compiler, node);
  return onClass.length > 0 || onMembers.size > 0;
}

export function hasConverter(compiler: Compiler, node: ClassNode): boolean {
  return named(inheritedAnnotations(compiler, node), 'JsonConverter') !== undefined;
}

/** Whether any member or method of the class or an ancestor has this decorator. */
export function hasMemberWith(compiler: Compiler, node: ClassNode, name: string): boolean {
  return lineageOf(compiler, node).some((owner) =>
    [...annotationsOf(compiler, owner).onMembers.values()].some((annotations) => named(annotations, name)),
  );
}

/** The type of a class option, from the nearest class that sets it. */
export function classOption(compiler: Compiler, node: ClassNode, option: string): TS.Type | undefined {
  return inheritedAnnotations(compiler, node)
    .filter(({ name }) => name === 'JsonSerializable' || name === 'JsonObject')
    .map(({ call }) => optionType(compiler, call.arguments[0], option))
    .find(Boolean);
}

/** The classes in `[A, B]` or `() => [A, B]`. */
export function listedClasses(compiler: Compiler, list: TS.Expression | undefined): ClassNode[] {
  const given = list && valueOf(compiler, list);
  const array = given && valueOf(compiler, soleResult(compiler, given) ?? given);
  if (!array || !compiler.ts.isArrayLiteralExpression(array)) return [];
  return array.elements.flatMap((item) =>
    compiler.ts.isSpreadElement(item)
      ? listedClasses(compiler, item.expression)
      : (classAt(compiler, soleResult(compiler, item) ?? item) ?? []),
  );
}

/** The nearest `@JsonUnion` that a class carries or inherits. A nested base stands for its own cases. */
export function familyOf(compiler: Compiler, node: ClassNode): Family | undefined {
  const unionOn = (owner: ClassNode): Annotation | undefined =>
    named(annotationsOf(compiler, owner).onClass, 'JsonUnion');
  const casesOf = (owner: ClassNode, outer: readonly ClassNode[]): ClassNode[] =>
    listedClasses(compiler, unionOn(owner)!.call.arguments[0]).flatMap((item) =>
      unionOn(item) && !outer.includes(item) ? casesOf(item, [...outer, item]) : [item],
    );
  const base = lineageOf(compiler, node).find(unionOn);
  return base && { base, annotation: unionOn(base)!, cases: casesOf(base, [base]) };
}

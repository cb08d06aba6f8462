// A class's members that can hold a union's tag. This mirrors features/unions/tag-member.ts.
import type * as TS from 'typescript';
import { isOneOf } from '../../types/kinds';
import { annotationsOf, named } from './annotations';
import { type ClassNode, classOption, familyOf, hasConverter, instanceTypeOf, isStrict } from './classes';
import { type Compiler, Unreadable } from './compiler';
import type { Form, Members } from './form';
import { type Property, hasChosenJson, keptMembersOf, membersOf, typeIn } from './members';
import type { TypeReader } from './type-reader';

function candidatesOf(compiler: Compiler, node: ClassNode): Property[] {
  return [...membersOf(compiler, node), ...keptMembersOf(compiler, node)].filter(
    ({ annotations }) => !named(annotations, 'JsonValue', 'JsonFlatten', 'JsonExtensionData'),
  );
}

/** The member's key before any naming policy. It has none if it stands deeper, or if its name is computed. */
function jsonKeyOf({ checker }: Compiler, { key, annotations }: Property): string | undefined {
  const given = named(annotations, 'JsonName', 'JsonPath');
  if (!given) return key.replace(/^#/, '');
  const [first, second] = given.call.arguments;
  const type = first && !(second && given.name === 'JsonPath') ? checker.getTypeAtLocation(first) : undefined;
  return type?.isStringLiteral() ? type.value : undefined;
}

function hasInitializer({ node }: Property): boolean {
  return 'initializer' in node && node.initializer !== undefined;
}

function isNamed({ annotations }: Property): boolean {
  return named(annotations, 'JsonName', 'JsonPath') !== undefined;
}

/** Whether a member under this key gives the class its tags, by its literal type or by the value that it starts with. */
export function holdsTag(compiler: Compiler, node: ClassNode, tag: string): boolean {
  const { ts, checker } = compiler;
  const folded = (key: string | undefined, member: Property): string | undefined =>
    (isNamed(member) ? key : key?.replace(/[-_]/g, ''))?.toLowerCase();
  return candidatesOf(compiler, node).some((member) => {
    // A naming policy may turn `eventType` into `event_type`.
    if (folded(jsonKeyOf(compiler, member), member) !== folded(tag, member)) return false;
    const type = checker.getNonNullableType(typeIn(compiler, instanceTypeOf(compiler, node), member));
    return (
      hasInitializer(member) ||
      (type.isUnion() ? type.types : [type]).every((part) => part.flags & ts.TypeFlags.Literal)
    );
  });
}

/** A union's `tag` is fixed text, while a naming policy may respell a key of several words. */
function hasFixedKey(compiler: Compiler, node: ClassNode, member: Property): boolean {
  return isNamed(member) || (/^[a-z]+$/.test(member.key) && !classOption(compiler, node, 'naming'));
}

function isAlwaysAsDeclared(compiler: Compiler, member: Property): boolean {
  const isHarmless = (name: string): boolean =>
    isOneOf(name, 'JsonType', 'JsonName', 'JsonPath', 'JsonInclude', 'JsonRequired', 'JsonOrder', 'JsonDescription');
  const hasAliases = (named(member.annotations, 'JsonName')?.call.arguments.length ?? 0) > 1;
  return member.annotations.every(({ name }) => isHarmless(name)) && !hasAliases && !hasChosenJson(compiler, member);
}

function literalFormOf(reader: TypeReader, type: TS.Type): Extract<Form, { kind: 'literal' }> | undefined {
  try {
    const form = reader.read(type);
    return form.kind === 'literal' && !form.values.includes('') ? form : undefined;
  } catch (error) {
    if (error instanceof Unreadable) return undefined;
    throw error;
  }
}

/** By JSON key, the literal members that the run time is sure to take for the class's tag in a `t.union`. */
export function tagMembersOf(reader: TypeReader, type: TS.Type, node: ClassNode): Members {
  const tags = new Map<string, Form>();
  const hasOwnTag = familyOf(reader, node) ?? named(annotationsOf(reader, node).onClass, 'JsonName');
  if (hasOwnTag || hasConverter(reader, node) || node.typeParameters) return tags;
  for (const member of candidatesOf(reader, node)) {
    const key = jsonKeyOf(reader, member);
    if (key === undefined || !hasFixedKey(reader, node, member) || !isAlwaysAsDeclared(reader, member)) continue;
    const form = literalFormOf(reader, typeIn(reader, type, member));
    const isDescribed = isStrict(reader, node) || named(member.annotations, 'JsonType') !== undefined;
    if (form && (isDescribed || (form.values.length === 1 && hasInitializer(member)))) tags.set(key, form);
  }
  return tags;
}

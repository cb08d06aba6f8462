// Spells the call of `describeClass` for one class. Names from the source enter it only as string literals.
import type * as TS from 'typescript';
import type { ClassReading, MemberReading } from '../reader';
import type { TypeScript } from '../typescript';
import type { DecoratedMember, TakenDecorators } from './decorators';

/** Generated text, or a decorator whose expression moves here. */
export type Piece = string | TS.Decorator;

type Field = readonly Piece[] | string | false | undefined;

function joined(items: readonly (readonly Piece[])[]): Piece[] {
  return items.flatMap((item, index) => (index > 0 ? [', ', ...item] : item));
}

function list(items: readonly (readonly Piece[])[]): Piece[] | undefined {
  return items.length > 0 ? ['[', ...joined(items), ']'] : undefined;
}

function object(fields: Readonly<Record<string, Field>>): Piece[] {
  const entries = Object.entries(fields).flatMap(([name, value]) => (value ? [[`${name}: `, value].flat()] : []));
  return ['{ ', ...joined(entries), ' }'];
}

/** Only code inside the class can reach a `#private` member. A getter and a setter each bring their half. */
function privateAccess(ts: TypeScript, node: TS.Declaration): Record<string, Field> {
  const name = ts.getNameOfDeclaration(node);
  if (!name || !ts.isPrivateIdentifier(name) || !ts.isClassLike(node.parent)) return {};
  const halves = node.parent.members.filter((member) => member.name?.getText() === name.getText());
  const canSet = halves.some((half) => ts.isPropertyDeclaration(half) || ts.isSetAccessor(half));
  return {
    get: !halves.every(ts.isSetAccessor) && `(o: any) => o.${name.text}`,
    set: canSet && `(o: any, v: any) => { o.${name.text} = v; }`,
  };
}

function member(ts: TypeScript, reading: MemberReading | undefined, decorated: readonly DecoratedMember[]): Piece[] {
  const { key, node } = reading ?? decorated[0]!;
  const on = decorated[0]?.on;
  return object({
    key: JSON.stringify(key),
    on: on && JSON.stringify(on),
    type: reading?.type && `() => ${reading.type}`,
    optional: reading?.optional && 'true',
    nullable: reading?.nullable && 'true',
    ...privateAccess(ts, node),
    decorators: list(decorated.flatMap(({ decorators }) => decorators.map((decorator) => [decorator]))),
  });
}

function members(ts: TypeScript, readings: readonly MemberReading[], decorated: readonly DecoratedMember[]): Piece[][] {
  const data = decorated.filter(({ on }) => !on);
  const keys = new Set([...readings, ...data].map(({ key }) => key));
  const describe = (key: string): Piece[] =>
    member(
      ts,
      readings.find((reading) => reading.key === key),
      data.filter((item) => item.key === key),
    );
  return [...[...keys].map(describe), ...decorated.filter(({ on }) => on).map((item) => member(ts, undefined, [item]))];
}

/** `strict` is absent for a class that only has its decorators turned into calls. */
export function describingCall(
  ts: TypeScript,
  callee: string,
  self: string,
  strict: ClassReading | undefined,
  { onClass, onMembers }: TakenDecorators,
): Piece[] {
  const description = object({
    name: strict && JSON.stringify(strict.name),
    members: list(members(ts, strict?.members ?? [], onMembers)),
    construct: strict?.construct && JSON.stringify(strict.construct),
    decorators: list(onClass.map((decorator) => [decorator])),
  });
  return [`${callee}(${self}, `, ...description, ');'];
}

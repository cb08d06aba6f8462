// Descriptors in the few terms that the model of `model.ts` has: single values, things with keys, and unions.
import { JsonSerializer } from 'jsonwright';
import { Boxed, type ClassSpec, mapValues } from '../../stored-json/drawn-unions/spec';

export const BAD = Symbol('bad');
export type Key = string;

export interface Member {
  node(): Node;
  /** The same, with the member's check. */
  alone(): Node;
  /** Puts a converted value into the result. */
  put(result: any, key: Key, value: any): void;
  /** The key that it has in the result of another case. */
  name?: Key;
  isOptional?: boolean;
  /** The result has it at another level than the input. */
  isMoved?: boolean;
  literals?: unknown[];
  check?(value: unknown): boolean;
  /** It is `rest` or extension data, which yield to a member. */
  yields?: boolean;
  /** It is extension data, which declares nothing. */
  isUntyped?: boolean;
}

export interface Keyed {
  members: Record<Key, Member>;
  rest?: Member;
  ignoresCase?: boolean;
  isSealed?: boolean;
  isWriting?: boolean;
  /** The keys and values of an input that this takes. */
  open(input: unknown): any;
  /** The same for an input whose keys it declares, which it need not take. */
  lookInto(input: unknown): any;
  start(input: any): any;
  finish?(result: any): unknown;
  check?(result: any, input: any): boolean;
  surcharge?(input: unknown): number;
}

/** `before` converts the input first. `wire` has the keys that a converter declares. */
export type Single = { convert(input: any): unknown; before?: Node; wire?: Node; isCheck?: boolean };
export type Node = Single | Keyed | { cases(): Node[] };

const isPlain = (value: any) => typeof value === 'object' && value !== null && value.constructor?.name === 'Object';
const ifPlain = (value: any) => isPlain(value) && value;
const only = (test: (input: any) => boolean): Single => ({ convert: (input) => (test(input) ? input : BAD) });
const SHORTHANDS = new Map<unknown, string>([
  [String, 'string'],
  [Number, 'number'],
  [Boolean, 'boolean'],
  [Date, 'date'],
]);
const { resolver } = new JsonSerializer();

function descriptorOf(type: any): any {
  if (SHORTHANDS.has(type)) return { kind: SHORTHANDS.get(type) };
  if (Array.isArray(type)) return { kind: 'array', item: type[0] };
  if (typeof type === 'function') return type.prototype ? { kind: 'class', of: type } : descriptorOf(type());
  return type.kind ? type : { kind: 'converter', converter: type };
}

function literalsOf(type: any): unknown[] | undefined {
  const { kind, values, inner, cases } = descriptorOf(type);
  if (kind === 'literal' || kind === 'never') return values ?? [];
  const lists =
    kind === 'oneOf'
      ? cases.map(literalsOf)
      : kind === 'optional' || kind === 'nullable'
        ? [literalsOf(inner)]
        : [undefined];
  return lists.every(Boolean) ? [...lists.flat(), ...(kind === 'nullable' ? [null] : [])] : undefined;
}

/** `classes` has the checks of each class, by its name. */
export function nodeOf(root: unknown, isReading: boolean, classes: ReadonlyMap<string, ClassSpec>): Node {
  const memberOf = (type: any, name?: Key, check?: Member['check']): Member => ({
    node: () => node(type),
    alone: () => (check ? { ...only(check), before: node(type), isCheck: true } : node(type)),
    put: (result, key, value) => (result[name ?? key] = value),
    name,
    isOptional: ['optional', 'any', 'never'].includes(descriptorOf(type).kind),
    literals: name === undefined ? undefined : literalsOf(type),
    check,
  });
  const membersOf = (types: Record<Key, unknown>, checkOf?: (name: Key) => Member['check']) =>
    Object.fromEntries(Object.entries(types).map(([name, type]) => [name, memberOf(type, name, checkOf?.(name))]));
  const keyed = (given: Partial<Keyed>): Keyed => {
    const open = given.open ?? ifPlain;
    return { isWriting: !isReading, members: {}, start: () => ({}), lookInto: open, ...given, open };
  };

  function objectNode({ members, rest }: any): Keyed {
    const others = rest && { ...memberOf(rest), yields: true };
    return keyed({ members: membersOf(members), rest: others, ignoresCase: isReading && !rest });
  }

  function classNode(of: any): Keyed {
    const [, , specs, traits = {}] = classes.get(of.name)!;
    const declared = (resolver.resolve(of) as any).members.filter(({ name }: any) => name !== 'others');
    const isChecked = (name: Key) => Array.isArray(specs[name]) && (specs[name] as unknown[])[0] === 'truthy';
    const types = Object.fromEntries(declared.map(({ name, type }: any) => [name, type]));
    const isDistinct = (object: object) => new Set(Object.values(object)).size === Object.values(object).length;
    const withoutOthers = ({ others: _, ...members }: any) => members;
    const extension: Member = {
      ...memberOf({ kind: 'any' }),
      put: (result, key, value) => ((result.others ??= {})[key] = value),
      yields: true,
      isUntyped: true,
    };
    return keyed({
      members: membersOf(types, (name) => (isChecked(name) ? Boolean : undefined)),
      rest: traits.extensionData && isReading ? extension : undefined,
      ignoresCase: isReading,
      isSealed: true,
      open: (input) => (isPlain(input) ? input : !isReading && input instanceof of && withoutOthers(input)),
      lookInto: ifPlain,
      start: (input) => (isReading ? new of() : { ...(input instanceof of && input.others) }),
      check: (result, input) =>
        !traits.distinct || (!isReading && isPlain(input)) || isDistinct(isReading ? result : input),
      surcharge: (input) => (!isReading && isPlain(input) ? 0.5 : 0),
    });
  }

  /** A tagged case is an object whose tag is a literal, with the fields beside it or under one key. */
  function caseNode(type: any, { encoding = 'internal', tag: tagKey = 'type' }: any): Keyed[] {
    const descriptor = descriptorOf(type);
    const isClass = descriptor.kind === 'class';
    const own = node(type) as Keyed;
    if (encoding === 'untagged') return [own];
    const tag = isClass ? descriptor.of.name : descriptor.members[tagKey].values[0];
    const tagMember = { ...memberOf({ kind: 'literal', values: [tag] }, tagKey), isOptional: isClass && !isReading };
    const { [tagKey]: _, ...members } = own.members;
    const contentKey = encoding === 'adjacent' ? 'value' : tag;
    const hasTag = isReading ? !isClass : encoding !== 'external';
    const start = (input: unknown) => (hasTag ? { [tagKey]: tag } : own.start(input));
    const open = (input: any) => !(isClass && !isReading && isPlain(input)) && own.open(input);
    const withTag = { [tagKey]: { ...tagMember, put: () => undefined } };
    if (encoding === 'internal') {
      const begin = (input: unknown) => Object.assign(own.start(input), hasTag && { [tagKey]: tag });
      return [{ ...own, open, start: begin, members: { ...withTag, ...members } }];
    }
    const fields: Keyed = isReading ? { ...own, members, start } : { ...own, members: { ...members, ...withTag } };
    const content: Member = {
      ...memberOf({ kind: 'never' }),
      isOptional: false,
      isMoved: isReading,
      node: () => fields,
      alone: () => fields,
      put: (result, _key, value) => (result.fields = value),
    };
    if (!isReading) {
      const finish = (json: object) => ({ ...(hasTag && { [tagKey]: tag }), [contentKey]: json });
      return [
        { ...fields, open, finish, members: mapValues(fields.members, (member) => ({ ...member, isMoved: true })) },
        keyed({ open: () => false, lookInto: ifPlain, members: { [contentKey]: content } }),
      ];
    }
    const whole = { finish: ({ fields }: any) => fields, isSealed: isClass, ignoresCase: encoding === 'adjacent' };
    if (encoding === 'adjacent') return [keyed({ ...whole, members: { ...withTag, value: content } })];
    const hasOneKey = (input: any) => isPlain(input) && Object.keys(input).length === 1 && input;
    return [keyed({ ...whole, open: hasOneKey, lookInto: ifPlain, members: { [tag]: content } })];
  }

  function casesOf(type: any): Node[] {
    const descriptor = descriptorOf(type);
    if (descriptor.kind === 'oneOf') return descriptor.cases.flatMap(casesOf);
    return descriptor.kind === 'union'
      ? descriptor.cases.flatMap((item: any) => caseNode(item, descriptor))
      : [node(type)];
  }

  function node(type: any): Node {
    const descriptor = descriptorOf(type);
    const list = (input: any) => Array.isArray(input) && input;
    switch (descriptor.kind) {
      case 'string':
      case 'number':
      case 'boolean':
        return only((input) => typeof input === descriptor.kind);
      case 'literal':
      case 'never':
        return only((input) => descriptor.values?.includes(input));
      case 'any':
        return { convert: (input) => (isReading ? input : JSON.parse(JSON.stringify(input))) };
      case 'date':
        return isReading
          ? { convert: (input) => (/^\d{4}-/.test(input) && typeof input === 'string' ? new Date(input) : BAD) }
          : { convert: (input) => (input instanceof Date ? input.toISOString() : BAD) };
      case 'converter': {
        const { wire, read, write } = descriptor.converter;
        const reads = (input: unknown) => (typeof input !== 'string' || /^#\d+$/.test(input) ? read(input) : BAD);
        if (isReading) return { before: node(wire), wire: node(wire), convert: reads };
        return { wire: node(wire), convert: (input) => (input instanceof Boxed ? write(input) : BAD) };
      }
      case 'optional':
        return node(descriptor.inner);
      case 'nullable':
        return { cases: () => [only((input) => input === null), ...casesOf(descriptor.inner)] };
      case 'array':
        return keyed({ open: list, start: () => [], rest: memberOf(descriptor.item) });
      case 'tuple': {
        const members = membersOf({ ...descriptor.items });
        return keyed({
          open: (input) => Array.isArray(input) && input.length === descriptor.items.length && input,
          start: () => [],
          members,
        });
      }
      case 'record':
        return keyed({ rest: memberOf(descriptor.item) });
      case 'map': {
        const rest = memberOf(descriptor.item);
        const put: Member['put'] = (result, key, value) =>
          result instanceof Map ? result.set(key, value) : (result[key] = value);
        if (isReading)
          return keyed({
            rest: { ...rest, put },
            start: () => new Map(),
            open: (input) => ifPlain(input) || (Array.isArray(input) && input.length === 0 && {}),
          });
        const entries = (input: unknown) => input instanceof Map && Object.fromEntries(input);
        return keyed({ rest, open: entries, lookInto: (input) => ifPlain(input) || entries(input) });
      }
      case 'object':
        return objectNode(descriptor);
      case 'class':
        return classNode(descriptor.of);
      default:
        return { cases: () => casesOf(type) };
    }
  }

  return node(root);
}

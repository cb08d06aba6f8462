import { buildEnumModel } from './enum-contract';
import type { Member, ObjectModel } from './object-model';
import type { ContractResolver } from './resolver';
import { type Normal, isWrapper, sameShape, shapeOf } from './shape';
import { familyOf } from './union-contract';
import type { Type } from '../types/model';

/** The one kind of JSON value that a type is written as; `'mixed'` for several or for containers. */
export type WrittenKind = 'string' | 'number' | 'boolean' | 'mixed' | 'unknown';

function kindOfAll(values: Iterable<unknown>): WrittenKind {
  const [kind, ...others] = new Set([...values].map((value) => typeof value));
  return others.length === 0 && (kind === 'string' || kind === 'number' || kind === 'boolean') ? kind : 'mixed';
}

export function writtenKind(type: Type, resolver: ContractResolver, depth: number = 0): WrittenKind {
  const shape = resolver.withDefaults(shapeOf(type));
  const inner = (part: Type | undefined): WrittenKind =>
    part && depth < 16 ? writtenKind(part, resolver, depth + 1) : 'unknown';
  const [converter] = shape.kind === 'converter' ? [shape.converter] : resolver.converters(type);
  if (converter) return inner(converter.wire);
  const family = shape.kind === 'class' ? familyOf(shape.of) : undefined;
  if (family || shape.kind === 'union') {
    const { cases, options } = family ? resolver.union(family.shape, family.owner) : resolver.union(shape as never);
    const fields = cases.map((item) => resolver.object(item.shape, { reading: false }).members);
    if (options.unwrapSingleCase && fields.length === 1 && fields[0]!.length === 1) return inner(fields[0]![0]!.type);
    const bare =
      options.unwrapFieldless && fields.every((members) => members.every(({ role }) => role === 'extensionData'));
    return bare ? kindOfAll(cases.flatMap((item) => item.tags.slice(0, 1))) : 'mixed';
  }
  switch (shape.kind) {
    case 'string':
    case 'uuid':
    case 'uri':
    case 'url':
    case 'bytes':
    case 'timeSpan':
      return 'string';
    case 'number':
    case 'int':
    case 'bigint':
    case 'decimal':
      return shape.as ?? 'number';
    case 'boolean':
      return 'boolean';
    case 'date':
      return shape.format?.startsWith('unix') ? 'number' : 'string';
    case 'literal':
      return kindOfAll(shape.values);
    case 'enum':
      return kindOfAll(buildEnumModel(shape).written.values());
    case 'any':
      return 'unknown';
    case 'withDefault':
      return inner(shape.inner);
    case 'class': {
      if (resolver.isRecord(shape)) return 'mixed';
      const sole = resolver.object(shape, { reading: false }).members.find(({ role }) => role === 'soleValue');
      return inner(sole?.converter ?? sole?.type);
    }
    default:
      return 'mixed';
  }
}

/** Decides, without running any code of the user's, whether one case of a union would take another's JSON. */
export class Overlap {
  private readonly assumed: [object, object][] = [];

  constructor(private readonly resolver: ContractResolver) {}

  /** Whether `reader` accepts all that `writer` writes. False when in doubt. */
  covers(reader: Type, writer: Type): boolean {
    const [a, b] = [shapeOf(reader), shapeOf(writer)];
    return sameShape(a, b) || this.assuming(a, b, () => this.coversOther(reader, writer));
  }

  /** A recursive type covers another unless something else shows that it does not. */
  private assuming(reader: object, writer: object, decide: () => boolean): boolean {
    if (this.assumed.some(([a, b]) => a === reader && b === writer)) return true;
    this.assumed.push([reader, writer]);
    const result = decide();
    this.assumed.pop();
    return result;
  }

  private coversOther(reader: Type, writer: Type): boolean {
    const [a, b] = [shapeOf(reader), shapeOf(writer)];
    if (this.resolver.converters(reader).length > 0) return false;
    if (a.kind === 'any' || a.kind === 'raw') return true;
    if (isWrapper(a))
      return this.covers(a.inner, isWrapper(b) && (a.kind !== 'optional' || b.kind === a.kind) ? b.inner : writer);
    if (b.kind === 'optional' || b.kind === 'withDefault') return this.covers(reader, b.inner);
    if (a.kind === 'string' || a.kind === 'number' || a.kind === 'boolean')
      return writtenKind(writer, this.resolver) === a.kind;
    if (this.resolver.converters(writer).length > 0) return false;
    if (isList(a) && isList(b)) return this.covers(a.item, b.item);
    if (isList(a) && b.kind === 'tuple') return b.items.every((item) => this.covers(a.item, item));
    if (a.kind === 'record' && b.kind === 'record') return this.covers(a.item, b.item);
    if (!this.resolver.isRecord(b)) return false;
    const written = this.resolver.object(b, { reading: false });
    if (written.open && written.members.length === 0) return false;
    if (a.kind === 'record')
      return written.members.every((member) => this.covers(a.item, member.converter ?? member.type));
    return this.resolver.isRecord(a) && this.coversMembers(this.resolver.object(a, { reading: false }), written);
  }

  /** The same for two objects, with all of the writer's members written. */
  coversMembers(reader: ObjectModel, writer: ObjectModel): boolean {
    if ([...reader.members, ...writer.members].some(({ flatten, role }) => flatten || role)) return false;
    const { caseSensitive } = this.resolver.settings;
    const fold = (key: string): string => (caseSensitive ? key : key.toLowerCase());
    const written = writer.members.filter(({ writable }) => writable);
    const reads = (member: Member, key: string): boolean =>
      [member.name, ...member.aliases].map(fold).includes(fold(key));
    return (
      written.every((source) => {
        const target = reader.members.find((member) => reads(member, source.name));
        return (
          target && !target.checks && this.covers(target.converter ?? target.type, source.converter ?? source.type)
        );
      }) && reader.members.every((member) => !member.required || written.some(({ name }) => reads(member, name)))
    );
  }
}

function isList(shape: Normal): shape is Normal & { kind: 'array' | 'set' | 'oneOrMany' } {
  return shape.kind === 'array' || shape.kind === 'set' || shape.kind === 'oneOrMany';
}

import { type AnyDescriptor, descriptorOf, isWrapper, labelOf } from '../../contracts/descriptors';
import type { Contracts } from '../../contracts/feature';
import type { Member } from '../../contracts/member';
import type { ObjectContract } from '../../contracts/object-contract';
import { sameType } from '../../contracts/same-type';
import { writtenKind } from '../../contracts/written-kind';
import { setupError } from '../../errors/json-error';
import type { Type } from '../../types/model';
import { effectiveType } from '../converters/annotations';
import { migrationOf } from '../migrations/annotations';
import { keepsOtherKeys } from '../rest-keys/rest';
import { checksOf } from '../validation/annotations';

/** Decides, without running any code of the user's, whether one case of a union would take another's JSON. */
export class Overlap {
  private readonly results = new Map<object, Map<object, boolean>>();
  private readonly trail: [Map<object, boolean>, object][] = [];

  constructor(private readonly resolver: Contracts) {}

  /** Whether `reader` accepts all that `writer` writes. False when in doubt. */
  covers(reader: Type, writer: Type): boolean {
    const [a, b] = [descriptorOf(reader), descriptorOf(writer)];
    return sameType(a, b) || this.assuming(a, b, () => this.coversOther(reader, writer));
  }

  /** A recursive type covers another unless something else shows that it does not. */
  private assuming(reader: object, writer: object, decide: () => boolean): boolean {
    const known = this.results.get(reader) ?? new Map<object, boolean>();
    if (known.has(writer)) return known.get(writer)!;
    this.results.set(reader, known.set(writer, true));
    const start = this.trail.push([known, writer]) - 1;
    let result: boolean | undefined;
    try {
      return (result = decide());
    } finally {
      // What has been found since may rest on this assumption.
      if (!result) for (const [pairs, key] of this.trail.splice(start)) pairs.delete(key);
      if (result === false) known.set(writer, false);
    }
  }

  private coversOther(reader: Type, writer: Type): boolean {
    const [a, b] = [descriptorOf(reader), descriptorOf(writer)];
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
    if (a.kind === 'record' && a.key) return false;
    if (a.kind === 'record' && b.kind === 'record') return this.covers(a.item, b.item);
    // Plain objects that both fit are joined, so neither takes the other's JSON away.
    if (!this.resolver.isRecord(b) || keepsOtherKeys(b) || (a.kind === 'object' && b.kind === 'object')) return false;
    const written = this.resolver.object(b, { reading: false });
    if (written.open && written.members.length === 0) return false;
    if (a.kind === 'record') return written.members.every((member) => this.covers(a.item, effectiveType(member)));
    return this.resolver.isRecord(a) && this.coversMembers(this.resolver.object(a, { reading: false }), written);
  }

  /** The same for two objects, with all of the writer's members written. */
  coversMembers(reader: ObjectContract, writer: ObjectContract): boolean {
    if (migrationOf(reader) || migrationOf(writer)) return false;
    if ([...reader.members, ...writer.members].some(({ isPlaced }) => isPlaced)) return false;
    const { caseSensitive } = this.resolver.settings;
    const fold = (key: string): string => (caseSensitive ? key : key.toLowerCase());
    const written = writer.members.filter(({ writable }) => writable);
    const reads = (member: Member, key: string): boolean =>
      [member.name, ...member.aliases].map(fold).includes(fold(key));
    return (
      written.every((source) => {
        const target = reader.members.find((member) => reads(member, source.name));
        return target && !checksOf(target) && this.covers(effectiveType(target), effectiveType(source));
      }) && reader.members.every((member) => !member.required || written.some(({ name }) => reads(member, name)))
    );
  }
}

/** Throws if a case would always be taken by an earlier one. */
export function refuseOverlap<C>(
  label: string,
  cases: readonly C[],
  descriptorOfCase: (item: C) => AnyDescriptor,
  covers: (reader: C, writer: C) => boolean,
): void {
  const faults = cases.flatMap((later, index) => {
    const earlier = cases.slice(0, index).find((other) => covers(other, later));
    if (earlier === undefined) return [];
    const [writer, reader] = [later, earlier].map((item) => labelOf(descriptorOfCase(item)));
    return `${label}: ${writer} would read back as ${reader}. Put the narrower case first, or use a tagged union.`;
  });
  if (faults.length > 0) throw setupError(...faults);
}

function isList(descriptor: AnyDescriptor): descriptor is AnyDescriptor & { kind: 'array' | 'set' | 'oneOrMany' } {
  return descriptor.kind === 'array' || descriptor.kind === 'set' || descriptor.kind === 'oneOrMany';
}

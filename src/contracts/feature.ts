// The seams of the contract stage. They run once for a type, in the order in which they stand here.
import type { Annotations } from '../metadata/annotations';
import type { AnnotationFeature } from '../metadata/features';
import type { AnyConverter, Class, Contract, Resolver, Type } from '../types/model';
import type { Settings } from '../types/settings';
import type { Construction } from './construction';
import type { AnyDescriptor, ObjectDescriptor } from './descriptors';
import type { Candidate } from './discover';
import type { Member } from './member';
import type { ObjectContract, ObjectRequest } from './object-contract';

/** What is known of a class before its members are made. */
export interface ClassOutline {
  readonly type: Class;
  readonly annotations: Annotations;
  readonly settings: Settings;
  readonly construction: Construction;
  /** The member types that `t.generic` filled in. */
  readonly filledIn: Readonly<Record<string, Type>>;
}

/** What a feature has at hand while it edits a contract. */
export interface ContractWork {
  readonly settings: Settings;
  /** Every property that was considered. Empty for a `t.object`. */
  readonly candidates: readonly Candidate[];
  /** The setup errors so far. They are reported together. */
  readonly faults: string[];
  /** Works out anew what follows from a member's type. `required` overrules the member's own word. */
  settle(member: Member, required?: boolean): void;
}

/** The one kind of JSON value that a type is written as; `'mixed'` for several or for containers. */
export type WrittenKind = 'string' | 'number' | 'boolean' | 'mixed' | 'unknown';

/** What a feature may ask the `ContractResolver` about other types. */
export interface Contracts extends Resolver {
  readonly settings: Settings;
  featuresOf(descriptor: AnyDescriptor): readonly ContractFeature[];
  withDefaults<S extends AnyDescriptor>(descriptor: S): S;
  object(descriptor: ObjectDescriptor, request: ObjectRequest): ObjectContract;
  needsSample(descriptor: ObjectDescriptor): boolean;
  converters(type: Type): readonly AnyConverter[];
  isRecord(descriptor: AnyDescriptor): descriptor is ObjectDescriptor;
}

export interface ContractFeature extends AnnotationFeature {
  /** Edits the properties that may become members. */
  candidates?(candidates: readonly Candidate[], outline: ClassOutline): readonly Candidate[];
  /** Edits a member that has just been made. */
  member?(member: Member, outline: ClassOutline): void;
  /** Edits a contract before it is checked and frozen. */
  contract?(contract: Draft<ObjectContract>, work: ContractWork): void;
  /** Gives a member's fault, if it has one. */
  check?: MemberCheck;

  /** The converters that stand before the built-in one of a type. */
  converters?(type: Type, resolver: Contracts): readonly AnyConverter[];
  /** Whether a class is written as something else than an object of its members. */
  isOpaque?(annotations: Annotations, type: Class): boolean;
  /** What `resolve` shows for a type, if that is not the usual. */
  resolve?(descriptor: AnyDescriptor, resolver: Contracts): Contract | undefined;
  /** The kind of JSON that a type is written as, or another type that is written in its place. */
  writtenAs?(descriptor: AnyDescriptor, resolver: Contracts): WrittenKind | Type | undefined;
  /** For a kind of descriptor: the options of the call that lie beneath its own. */
  defaults?(settings: Settings): object;
  /** For a kind of descriptor: its fields that hold types, with `change` applied to each type. */
  mapParts?(descriptor: AnyDescriptor, change: (part: Type) => Type): object;
}

/** Gives a member's fault, if it has one. */
export type MemberCheck = (member: Member, contract: ObjectContract, settings: Settings) => string | false | undefined;

/** Something that is still being made, and so may be changed. */
export type Draft<T> = { -readonly [K in keyof T]: T[K] };

/** The answer of the first feature that has one. */
export function firstOf<F, R>(features: readonly F[], ask: (feature: F) => R | undefined): R | undefined {
  for (const feature of features) {
    const answer = ask(feature);
    if (answer !== undefined) return answer;
  }
  return undefined;
}

// Reads what class-transformer's decorators recorded. That library does not export its storage.
import {
  Exclude,
  type ExposeOptions,
  type TransformFnParams,
  type TypeHelpOptions,
  type TypeOptions,
} from 'class-transformer';
// @ts-expect-error -- The package has no declarations beside this file.
import { defaultMetadataStorage } from 'class-transformer/cjs/storage.js';
import { setupError } from '../../errors/json-error';
import { lineage } from '../../metadata/identity';
import type { Class } from '../../types/model';

/** What `@Expose` and `@Exclude` record. The options of `@Exclude` and `@Transform` are among those of `@Expose`. */
export interface Entry {
  readonly target: Class;
  readonly options?: ExposeOptions;
}

export interface TransformEntry extends Entry {
  readonly transformFn: (params: TransformFnParams) => unknown;
}

export interface TypeEntry {
  readonly reflectedType: unknown;
  readonly typeFunction?: (place?: TypeHelpOptions) => unknown;
  readonly options?: TypeOptions;
}

/** By class and property. A decorator on the class itself has no property. */
type Table<T> = Map<Class, Map<string | undefined, T>>;

interface Storage {
  readonly _exposeMetadatas: Table<Entry>;
  readonly _excludeMetadatas: Table<Entry>;
  readonly _typeMetadatas: Table<TypeEntry>;
  readonly _transformMetadatas: Table<TransformEntry[]>;
}

/** The decorators of one property, or of the class itself. Each list starts with the farthest ancestor's. */
export interface Recorded {
  readonly exposes: Entry[];
  readonly excludes: Entry[];
  readonly types: TypeEntry[];
  /** In the order in which class-transformer runs them. */
  readonly transforms: TransformEntry[];
}

const storage = defaultMetadataStorage as Storage;
let isShared = false;

/** Each of the package's builds has its own storage, and a bundler may give the app another than the CommonJS one. */
export function seesDecorators(): boolean {
  if (isShared) return true;
  class Probe {}
  Exclude()(Probe);
  return (isShared = storage._excludeMetadatas.delete(Probe));
}

export function refuseOtherBuild(): void {
  if (seesDecorators()) return;
  throw setupError(
    "class-transformer's decorators cannot be seen, as the app uses one of its ES builds. In the bundler, alias exactly 'class-transformer' to 'class-transformer/cjs/index.js'.",
  );
}

/** `owners` are a class's ancestors, the farthest first, and then the class. */
export function recordedOn(owners: readonly Class[]): Map<string | undefined, Recorded> {
  refuseOtherBuild();
  const all = new Map<string | undefined, Recorded>();
  const of = (property: string | undefined): Recorded => {
    if (!all.has(property)) all.set(property, { exposes: [], excludes: [], types: [], transforms: [] });
    return all.get(property)!;
  };
  for (const owner of owners) {
    storage._exposeMetadatas.get(owner)?.forEach((entry, property) => of(property).exposes.push(entry));
    storage._excludeMetadatas.get(owner)?.forEach((entry, property) => of(property).excludes.push(entry));
    storage._typeMetadatas.get(owner)?.forEach((entry, property) => of(property).types.push(entry));
    storage._transformMetadatas
      .get(owner)
      ?.forEach((entries, property) => of(property).transforms.push(...[...entries].reverse()));
  }
  return all;
}

/** Whether a decorator's `toClassOnly` and `toPlainOnly` let it work in a direction. */
export function worksWhen({ options = {} }: Entry, direction: 'reading' | 'writing'): boolean {
  const { toClassOnly = false, toPlainOnly = false } = options;
  return toClassOnly === toPlainOnly || toClassOnly === (direction === 'reading');
}

/** Every discriminator that a `@Type` has been given. */
export function allDiscriminators(): NonNullable<TypeOptions['discriminator']>[] {
  const entries = [...storage._typeMetadatas.values()].flatMap((byProperty) => [...byProperty.values()]);
  return entries.flatMap(({ options }) => options?.discriminator ?? []);
}

/** Whether a class has any decorator of class-transformer's, or inherits one. */
export function hasTransformerDecorators(type: Class): boolean {
  return recordedOn(lineage(type)).size > 0;
}

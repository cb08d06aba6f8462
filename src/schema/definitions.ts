import { type AnyDescriptor, descriptorOf, remember } from '../contracts/descriptors';
import type { Type } from '../types/model';
import type { JsonSchema, Spelling } from './spelling';

/** The schema of one type, which others may refer to by name. */
export interface Definition {
  readonly descriptor: AnyDescriptor;
  /** The name that the caller chose. */
  readonly given?: string;
  /** Stands wherever the type is used. It gets its name once all types are known. */
  reference?: JsonSchema;
  /** Absent while it is being worked out. */
  schema?: JsonSchema;
}

/** A class's name is the user's text, so only what is safe in a `$ref` is kept of it. */
function word(text: string): string {
  return text.replace(/[^A-Za-z0-9]/g, '');
}

function partsOf(descriptor: AnyDescriptor): readonly Type[] {
  if (descriptor.kind === 'class') return Object.values(descriptor.members ?? {});
  if (descriptor.kind === 'map') return [descriptor.key, descriptor.item];
  if (descriptor.kind === 'tuple') return descriptor.items;
  if (descriptor.kind === 'oneOf') return descriptor.cases;
  if ('inner' in descriptor) return [descriptor.inner];
  return 'item' in descriptor ? [descriptor.item] : [];
}

/** In objects and arrays. */
const LARGE = 100;

/** Gives each definition that is referred to a name of its own. */
export class Definitions {
  private readonly all: Definition[] = [];
  private readonly sizes = new WeakMap<object, number>();

  constructor(private readonly spelling: Spelling) {}

  refer(definition: Definition): JsonSchema {
    if (!definition.reference) this.all.push(definition);
    return (definition.reference ??= this.spelling.reference(''));
  }

  /** A large type that is used again gets a name. Otherwise the schema of a large API would grow exponentially. */
  isLarge(schema: JsonSchema): boolean {
    return this.sizeOf(schema) > LARGE;
  }

  private sizeOf(part: unknown): number {
    if (typeof part !== 'object' || part === null) return 0;
    return remember(this.sizes, part, () =>
      Object.values(part).reduce((sum: number, inner) => sum + this.sizeOf(inner), 1),
    );
  }

  /** The schema that a reference stands for. */
  resolve(schema: JsonSchema): JsonSchema | undefined {
    return this.all.find(({ reference }) => reference === schema)?.schema;
  }

  /** Settles the names, and fills them into the references. */
  finish(): Map<string, JsonSchema> {
    const shortNames = this.all.map((definition) => this.nameOf(definition, true));
    const schemas = new Map<string, JsonSchema>();
    // The caller's names come first in `all`, so none of them gets a number.
    for (const [index, definition] of this.all.entries()) {
      const short = shortNames[index]!;
      const base = shortNames.indexOf(short) === shortNames.lastIndexOf(short) ? short : this.nameOf(definition, false);
      let name = base;
      for (let count = 2; schemas.has(name); count++) name = `${base}${count}`;
      schemas.set(name, definition.schema!);
      Object.assign(definition.reference!, this.spelling.reference(name));
    }
    return schemas;
  }

  private nameOf({ given, descriptor }: Definition, isShort: boolean): string {
    if (descriptor.kind === 'class') return given ?? this.spell(descriptor, isShort, []);
    return given ?? (('name' in descriptor && word(descriptor.name ?? '')) || 'Type');
  }

  /** `PageOfArrayOfUser`, or in short `PageOfUser`: a generic class's own name mostly says that it holds a list. */
  private spell(descriptor: AnyDescriptor, isShort: boolean, outer: readonly AnyDescriptor[]): string {
    const { kind } = descriptor;
    const head = kind === 'class' ? word(descriptor.of.name) || 'Type' : kind[0]!.toUpperCase() + kind.slice(1);
    if (outer.includes(descriptor)) return head;
    const parts = partsOf(descriptor).map((type) => {
      let part = descriptorOf(type);
      if (isShort && kind === 'class' && part.kind === 'array') part = descriptorOf(part.item);
      const given = this.all.find((definition) => definition.descriptor === part)?.given;
      return given ?? this.spell(part, isShort, [...outer, descriptor]);
    });
    return parts.length > 0 ? `${head}Of${parts.join('And')}` : head;
  }
}

// From a TypeScript type to its form.
import type * as TS from 'typescript';
import { classOfType } from './classes';
import { type Compiler, Unreadable } from './compiler';
import type { DerivedConstants } from './derived';
import { ANY, type Form } from './form';
import { readClass, readDerivedClass, readForeignClass } from './read-class';
import { readCollection, readPlatformType } from './read-collection';
import { readObject } from './read-object';
import { readUnion } from './read-union';
import { type TypeReader, noJsonForm } from './type-reader';

/** A generic type may grow with each level, as `Nest<T> = { next: Nest<T[]> }` does, and so never meet itself. */
const DEEPEST = 120;

function readPrimitive({ ts }: Compiler, type: TS.Type): Form | undefined {
  const { flags } = type;
  const { TypeFlags } = ts;
  if (flags & TypeFlags.String) return { kind: 'string' };
  if (flags & TypeFlags.Number) return { kind: 'number' };
  if (flags & TypeFlags.BigInt) return { kind: 'bigint' };
  if (flags & TypeFlags.BigIntLiteral) return { kind: 'bigint', needsCast: true };
  if (flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping)) return { kind: 'string', needsCast: true };
  return undefined;
}

/** The checker stands in an `any` of its own for a name that it cannot find. */
function readAny(type: TS.Type): Form {
  const { intrinsicName } = type as TS.Type & { intrinsicName?: string };
  if (intrinsicName !== 'error' && intrinsicName !== 'unresolved') return ANY;
  const name = type.aliasSymbol ? `the type ${type.aliasSymbol.name}` : 'its type';
  throw new Unreadable(`TypeScript cannot find ${name}. Mend the import, or the tsconfig.json that should find it.`);
}

function isBrand(type: TS.Type): boolean {
  return type.getProperties().every(({ escapedName }) => /^(__|~|_?brand$|_tag$)/.test(escapedName as string));
}

/** A brand exists only for the compiler, so what is left is the type that carries it. */
function readIntersection(reader: TypeReader, type: TS.IntersectionType): Form {
  const { ts, checker } = reader;
  const isData = (part: TS.Type): boolean => !isBrand(part) || checker.getIndexInfosOfType(part).length > 0;
  const primitive = type.types.find(({ flags }) => !(flags & (ts.TypeFlags.Object | ts.TypeFlags.NonPrimitive)));
  const carriers = primitive ? [primitive] : type.types.filter(isData);
  if (carriers.length === 1) return { ...readAnew(reader, carriers[0]!), needsCast: true };
  if (!carriers.some((part) => classOfType(reader, part))) return readObject(reader, type);
  throw new Unreadable(
    `${checker.typeToString(type)} joins a class with more members, and no class builds that. Declare a subclass.`,
  );
}

/** `Readonly<User>` is still a `User`, and `interface List extends Array<Item> {}` an array. */
function sameAs(reader: TypeReader, type: TS.Type): TS.Type | undefined {
  const { ts, checker, program } = reader;
  const alias = type.aliasSymbol?.declarations?.[0];
  if (type.aliasSymbol?.name === 'Readonly' && alias && program.isSourceFileDefaultLibrary(alias.getSourceFile()))
    return type.aliasTypeArguments?.[0];
  if (!type.isClassOrInterface() || type.symbol.flags & ts.SymbolFlags.Value || type.symbol.members?.size) return;
  const bases = checker.getBaseTypes(type);
  return bases.length === 1 ? bases[0] : undefined;
}

function readObjectType(reader: TypeReader, type: TS.Type): Form {
  const known = readCollection(reader, type) ?? readPlatformType(reader, type);
  if (known) return known;
  const same = sameAs(reader, type);
  if (same) return readAnew(reader, same);
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) throw noJsonForm(reader, type);
  const node = classOfType(reader, type);
  return node ? readClass(reader, type, node) : (readForeignClass(reader, type) ?? readObject(reader, type));
}

function readAnew(reader: TypeReader, type: TS.Type): Form {
  const { TypeFlags } = reader.ts;
  const { flags } = type;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return readAny(type);
  const derived = reader.derived.get(type);
  if (derived) return readDerivedClass(reader, derived);
  const primitive = readPrimitive(reader, type);
  if (primitive) return primitive;
  if (flags & (TypeFlags.Union | TypeFlags.Literal | TypeFlags.EnumLike | TypeFlags.Null))
    return readUnion(reader, type.isUnion() ? type.types : [type], type.aliasSymbol?.name);
  if (type.isIntersection()) return readIntersection(reader, type);
  if (flags & TypeFlags.Object) return readObjectType(reader, type);
  if (flags & TypeFlags.NonPrimitive) {
    const items: Form[] = [
      { kind: 'array', item: ANY },
      { kind: 'record', item: ANY },
    ];
    return { kind: 'union', items };
  }
  // A type parameter, or a type that is computed from one. `t.generic` fills it in.
  if (flags & TypeFlags.Instantiable) return { kind: 'any', needsCast: true };
  throw noJsonForm(reader, type);
}

/** `strict` refuses a project's class that is not strict itself. */
export function createTypeReader(
  compiler: Compiler,
  strict: boolean,
  derived: DerivedConstants = new Map(),
): TypeReader {
  const forms = new Map<TS.Type, Form>();
  let depth = 0;
  const reader: TypeReader = {
    ...compiler,
    strict,
    derived,
    readAnew: (type) => readAnew(reader, type),
    read(type) {
      const known = forms.get(type);
      if (known) return known;
      if (depth > DEEPEST) throw new Unreadable('its type nests without end. Give it a @JsonType or a converter.');
      const count = forms.size;
      // A recursive type meets its own form while that is still empty.
      const form = {} as Form;
      forms.set(type, form);
      depth++;
      try {
        return Object.assign(form, readAnew(reader, type));
      } catch (error) {
        // Those that were made since may hold this form, which will now stay empty.
        for (const made of [...forms.keys()].slice(count)) forms.delete(made);
        throw error;
      } finally {
        depth--;
      }
    },
  };
  return reader;
}

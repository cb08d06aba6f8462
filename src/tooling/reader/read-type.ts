// From a TypeScript type to its form.
import type * as TS from 'typescript';
import { classOfType } from './classes';
import { type Compiler, Unreadable } from './compiler';
import type { DerivedConstants } from './derived';
import { ANY, type Form } from './form';
import { readClass, readDerivedClass, readForeignClass } from './read-class';
import { readCollection, readPlatformType } from './platform';
import { readList } from './read-list';
import { readObject } from './read-object';
import { readUnion } from './read-union';
import { addsNothing, isBrand, isImpossible, isList, isPlainObject, isPrimitive, mayBeBrand } from './sorts';
import { type TypeReader, hasFlags, noJsonForm } from './type-reader';

/** A generic type may grow with each level, as `Nest<T> = { next: Nest<T[]> }` does, and so never meet itself. */
const DEEPEST = 120;

function placeholderOf(compiler: Compiler, type: TS.Type): string {
  const { TypeFlags } = compiler.ts;
  if (type.isIntersection()) return placeholderOf(compiler, type.types[0]!);
  if (hasFlags(type, TypeFlags.StringMapping)) return type.symbol.name;
  return hasFlags(type, TypeFlags.Number) ? 'Number' : hasFlags(type, TypeFlags.BigInt) ? 'BigInt' : 'String';
}

function readPrimitive(compiler: Compiler, type: TS.Type): Form | undefined {
  const { flags } = type;
  const { TypeFlags } = compiler.ts;
  if (flags & TypeFlags.String) return { kind: 'string' };
  if (flags & TypeFlags.Number) return { kind: 'number' };
  if (flags & TypeFlags.BigInt) return { kind: 'bigint' };
  if (!(flags & (TypeFlags.TemplateLiteral | TypeFlags.StringMapping))) return undefined;
  const { texts = ['', ''], types = [type] } = type as Partial<TS.TemplateLiteralType>;
  return { kind: 'template', texts, placeholders: types.map((part) => placeholderOf(compiler, part)), needsCast: true };
}

/** The checker stands in an `any` of its own for a name that it cannot find. */
function readAny(type: TS.Type): Form {
  const { intrinsicName } = type as TS.Type & { intrinsicName?: string };
  if (intrinsicName !== 'error' && intrinsicName !== 'unresolved') return ANY;
  const name = type.aliasSymbol ? `the type ${type.aliasSymbol.name}` : 'its type';
  throw new Unreadable(`TypeScript cannot find ${name}. Mend the import, or the tsconfig.json that should find it.`);
}

/** Beside a value that is no plain object, other keys can only be a brand, which exists for the compiler alone. */
function readIntersection(reader: TypeReader, type: TS.IntersectionType): Form {
  const { ts, checker } = reader;
  if (isImpossible(reader, type)) return noJsonForm(reader, checker.getNeverType());
  const carry = (carrier: TS.Type): Form => ({ ...readAnew(reader, carrier), needsCast: true });
  const primitives = type.types.filter((part) => isPrimitive(reader, part));
  const templates = primitives.filter((part) => hasFlags(part, ts.TypeFlags.TemplateLiteral));
  if (templates.length > 1)
    throw new Unreadable(
      `no descriptor checks both templates of ${checker.typeToString(type)}. Give the member a @JsonType.`,
    );
  if (primitives.length > 0) return carry(templates[0] ?? primitives[0]!);
  const parts = type.types.filter((part) => !addsNothing(reader, part));
  if (parts.length < 2) return carry(parts[0] ?? type.types[0]!);
  if (isPlainObject(reader, type)) return readObject(reader, [type]);
  if (isList(reader, type)) return readList(reader, [type]);
  const [carrier, second] = parts.filter((part) => !isPlainObject(reader, part));
  const isClass = classOfType(reader, carrier!) !== undefined;
  const isNoData = (property: TS.Symbol): boolean =>
    isClass ? isBrand(reader, property) : mayBeBrand(property) || (property.flags & ts.SymbolFlags.Optional) !== 0;
  const addsData = (part: TS.Type): boolean =>
    part !== carrier && (checker.getIndexInfosOfType(part).length > 0 || !part.getProperties().every(isNoData));
  if (!second && !parts.some(addsData)) return carry(carrier!);
  if (!isClass) return noJsonForm(reader, type);
  const reason = `${checker.typeToString(type)} joins a class with more members, and no class builds that. Declare a subclass.`;
  return { kind: 'never', reason };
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
  if (isList(reader, type) && !sameAs(reader, type)) return readList(reader, [type]);
  const known = readCollection(reader, type) ?? readPlatformType(reader, type);
  if (known) return known;
  const same = sameAs(reader, type);
  if (same) return readAnew(reader, same);
  if (type.getCallSignatures().length + type.getConstructSignatures().length > 0) return noJsonForm(reader, type);
  const node = classOfType(reader, type);
  return node ? readClass(reader, type, node) : (readForeignClass(reader, type) ?? readObject(reader, [type]));
}

function readAnew(reader: TypeReader, type: TS.Type): Form {
  const { TypeFlags } = reader.ts;
  const { flags } = type;
  if (flags & (TypeFlags.Any | TypeFlags.Unknown)) return readAny(type);
  const derived = reader.derived.get(type);
  if (derived) return readDerivedClass(reader, derived);
  const primitive = readPrimitive(reader, type);
  if (primitive) return primitive;
  if (flags & (TypeFlags.Union | TypeFlags.Literal | TypeFlags.EnumLike | TypeFlags.Null | TypeFlags.VoidLike))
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
  return noJsonForm(reader, type);
}

/** An object that waits to be filled, and the one among whose members it was met. */
interface Task {
  readonly symbol: TS.Symbol | undefined;
  readonly fill: () => void;
  readonly outer: Task | undefined;
}

function endless(): Unreadable {
  return new Unreadable('its type nests without end. Give it a @JsonType or a converter.');
}

class Reader implements TypeReader {
  readonly ts: Compiler['ts'];
  readonly program: TS.Program;
  readonly checker: TS.TypeChecker;
  private readonly forms = new Map<TS.Type | string, Form>();
  private readonly ids = new Map<TS.Type, number>();
  private readonly tasks: Task[] = [];
  private task: Task | undefined;
  private depth = 0;

  constructor(
    { ts, program, checker }: Compiler,
    readonly strict: boolean,
    readonly derived: DerivedConstants,
  ) {
    [this.ts, this.program, this.checker] = [ts, program, checker];
  }

  read(type: TS.Type): Form {
    return this.once(type, () => readAnew(this, type));
  }

  readAnew(type: TS.Type): Form {
    return readAnew(this, type);
  }

  readTogether(types: readonly TS.Type[]): Form {
    const ids = types.map((type) => this.ids.get(type) ?? this.ids.set(type, this.ids.size).get(type));
    return this.once(ids.join(), () => (isList(this, types[0]!) ? readList : readObject)(this, types));
  }

  later(type: TS.Type, fill: () => void): void {
    const { symbol } = type.isIntersection() ? type.types[0]! : type;
    let repeats = 0;
    for (let outer = this.task; outer; outer = outer.outer) if (outer.symbol === symbol) repeats++;
    if (repeats > DEEPEST) throw endless();
    this.tasks.push({ symbol, fill, outer: this.task });
  }

  private once(key: TS.Type | string, make: () => Form): Form {
    const { forms } = this;
    const known = forms.get(key);
    if (known) return known;
    if (this.depth > DEEPEST) throw endless();
    const count = forms.size;
    // A recursive type meets its own form while that is still empty.
    const form = {} as Form;
    forms.set(key, form);
    const isOutermost = this.depth++ === 0;
    try {
      Object.assign(form, make());
      while (isOutermost && (this.task = this.tasks.pop())) this.task.fill();
      return form;
    } catch (error) {
      if (!isOutermost) throw error;
      // Those that were made since may hold a form that will now stay empty.
      for (const made of [...forms.keys()].slice(count)) forms.delete(made);
      [this.tasks.length, this.task] = [0, undefined];
      throw error;
    } finally {
      this.depth--;
    }
  }
}

/** `strict` refuses a project's class that is not strict itself. */
export function createTypeReader(
  compiler: Compiler,
  strict: boolean,
  derived: DerivedConstants = new Map(),
): TypeReader {
  return new Reader(compiler, strict, derived);
}

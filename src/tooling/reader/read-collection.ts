// The types that JavaScript itself brings.
import type * as TS from 'typescript';
import { type Compiler, Unreadable, isProjectSource } from './compiler';
import { ANY, type Form } from './form';
import { readUnion } from './read-union';
import { type TypeReader, noJsonForm } from './type-reader';

const WITHOUT_JSON = /^(Promise(Like)?|Weak(Map|Set|Ref)|Function|Symbol|(Async)?(Iterable|Iterator|Generator)\w*)$/;

/** A type's name, if the language or the host declares it. A user's own `Map` or `Date` has none here. */
export function platformNameOf({ ts, program }: Compiler, type: TS.Type): string | undefined {
  const symbol = type.getSymbol();
  const isPlatform = symbol?.declarations?.some((declaration) => {
    const file = declaration.getSourceFile();
    if (isProjectSource(file) || ts.isTypeLiteralNode(declaration) || ts.isMappedTypeNode(declaration)) return false;
    return program.isSourceFileDefaultLibrary(file) || /\/(@types\/node|bun-types)\//.test(file.fileName);
  });
  return isPlatform ? symbol!.name : undefined;
}

/** `[a, b?]` is one of `[a]` and `[a, b]`. */
function readTuple(reader: TypeReader, type: TS.TupleTypeReference): Form {
  const { ts, checker } = reader;
  const { minLength, elementFlags } = type.target;
  if (elementFlags.some((flags) => flags & ts.ElementFlags.Variable)) {
    throw new Unreadable(
      `no descriptor checks a tuple with a rest, such as ${checker.typeToString(type)}. Declare an array, or give the member a @JsonType.`,
    );
  }
  const present = (item: TS.Type): Form => {
    const parts = (item.isUnion() ? item.types : [item]).filter(({ flags }) => !(flags & ts.TypeFlags.Undefined));
    return readUnion(reader, parts, undefined);
  };
  const types = checker.getTypeArguments(type).slice(0, elementFlags.length);
  const items = types.map((item, index) => (index < minLength ? reader.read(item) : present(item)));
  if (minLength === items.length) return { kind: 'tuple', items };
  const lengths = Array.from({ length: items.length - minLength + 1 }, (_, extra) => minLength + extra);
  return { kind: 'union', items: lengths.map((length) => ({ kind: 'tuple', items: items.slice(0, length) })) };
}

export function readCollection(reader: TypeReader, type: TS.Type): Form | undefined {
  const { ts, checker } = reader;
  if (checker.isTupleType(type)) return readTuple(reader, type as TS.TupleTypeReference);
  const name = /^(?:Readonly)?(Array|Set|Map)$/.exec(platformNameOf(reader, type) ?? '')?.[1];
  if (!name) return undefined;
  const [first, second] = checker.getTypeArguments(type as TS.TypeReference) as [TS.Type, TS.Type];
  if (name === 'Array' && first.flags & ts.TypeFlags.Never) return { kind: 'tuple', items: [] };
  if (name === 'Map') return { kind: 'map', key: reader.read(first), item: reader.read(second) };
  return { kind: name === 'Set' ? 'set' : 'array', item: reader.read(first) };
}

export function readPlatformType(reader: TypeReader, type: TS.Type): Form | undefined {
  const name = platformNameOf(reader, type) ?? '';
  if (WITHOUT_JSON.test(name)) throw noJsonForm(reader, type);
  switch (name) {
    case 'Date':
      return { kind: 'date' };
    case 'URL':
      return { kind: 'url' };
    case 'Uint8Array':
      return { kind: 'bytes', needsCast: /<(Shared)?ArrayBuffer>/.test(reader.checker.typeToString(type)) };
    case 'String':
      return { kind: 'string' };
    case 'Number':
      return { kind: 'number' };
    case 'Boolean':
      return { kind: 'boolean' };
    case 'Object':
      return { ...ANY, needsCast: true };
    default:
      return undefined;
  }
}

// The types that JavaScript itself brings.
import type * as TS from 'typescript';
import { type Compiler, isProjectSource } from './compiler';
import type { Form } from './form';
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

export function readCollection(reader: TypeReader, type: TS.Type): Form | undefined {
  const name = /^(?:Readonly)?(Set|Map)$/.exec(platformNameOf(reader, type) ?? '')?.[1];
  if (!name) return undefined;
  const [first, second] = reader.checker.getTypeArguments(type as TS.TypeReference) as [TS.Type, TS.Type];
  return name === 'Map'
    ? { kind: 'map', key: reader.read(first), item: reader.read(second) }
    : { kind: 'set', item: reader.read(first) };
}

export function readPlatformType(reader: TypeReader, type: TS.Type): Form | undefined {
  const name = platformNameOf(reader, type) ?? '';
  if (WITHOUT_JSON.test(name)) return noJsonForm(reader, type);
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
      return { kind: 'notNull', needsCast: true };
    default:
      return undefined;
  }
}

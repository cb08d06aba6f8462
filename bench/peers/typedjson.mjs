import 'reflect-metadata';
import typedjson from 'typedjson';
import { declareClasses, innermost } from './parts.mjs';

const { AnyT, ArrayT, MapT, TypedJSON, jsonMember, jsonObject } = typedjson;
const PRIMITIVES = { string: String, number: Number, int: Number, boolean: Boolean, date: Date, literal: AnyT };

export function prepare({ root, classes }) {
  const declared = declareClasses(classes);
  const typeOf = (part) => {
    if (part.kind === 'array' || part.kind === 'tuple') return ArrayT(typeOf(part.of));
    if (part.kind === 'record') return MapT(String, typeOf(part.of), { shape: 1 });
    return part.of ? typeOf(part.of) : (declared.get(part) ?? PRIMITIVES[part.kind]);
  };
  for (const [{ members }, type] of declared) {
    for (const { key, of } of members) jsonMember(() => typeOf(of), { preserveNull: true })(type.prototype, key);
    jsonObject()(type);
  }
  const errorHandler = (error) => {
    throw error;
  };
  const serializerOf = (model) => new TypedJSON(declared.get(model), { errorHandler });
  const { part, dimensions } = innermost(root);
  if (part.cases) {
    const byTag = new Map(part.cases.map((model) => [model.tag, serializerOf(model)]));
    return {
      read: (text) => JSON.parse(text).map((item) => byTag.get(item.type).parse(item)),
      write: (value) => JSON.stringify(value.map((item) => byTag.get(item.type).toPlainJson(item))),
    };
  }
  const serializer = serializerOf(part);
  return dimensions > 0
    ? { read: (text) => serializer.parseAsArray(text), write: (value) => serializer.stringifyAsArray(value) }
    : { read: (text) => serializer.parse(text), write: (value) => serializer.stringify(value) };
}

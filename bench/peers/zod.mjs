import { z } from 'zod';

export function schemaOf({ root }, compiled) {
  const schemas = new Map();
  const partOf = (part) => {
    if (part.kind === 'class') {
      if (schemas.has(part)) return schemas.get(part);
      schemas.set(
        part,
        z.lazy(() => schemas.get(part)),
      );
      return schemas
        .set(part, z.object(Object.fromEntries(part.members.map(({ key, of }) => [key, partOf(of)]))))
        .get(part);
    }
    const makers = {
      union: () => z.discriminatedUnion('type', part.cases.map(partOf)),
      literal: () => z.literal(part.values),
      tuple: () => z.tuple(Array(part.length).fill(partOf(part.of))),
      record: () => z.record(z.string(), partOf(part.of)),
      date: () => z.iso.datetime().transform((text) => new Date(text)),
    };
    return makers[part.kind]?.() ?? (part.of ? z[part.kind](partOf(part.of)) : z[part.kind]());
  };
  return compiled ? z.compile(partOf(root)) : partOf(root);
}

/** Zod checks and builds plain objects, with real dates. It is measured for reading only. */
export function prepare(model, { compiled }) {
  const schema = schemaOf(model, compiled);
  return { read: (text) => schema.parse(JSON.parse(text)), plain: true };
}

import { z } from 'zod';

/** Zod checks and builds plain objects, with real dates. It is measured for reading only. */
export function prepare({ root }, { compiled }) {
  const schemas = new Map();
  const schemaOf = (part) => {
    if (part.kind === 'class') {
      if (schemas.has(part)) return schemas.get(part);
      schemas.set(
        part,
        z.lazy(() => schemas.get(part)),
      );
      return schemas
        .set(part, z.object(Object.fromEntries(part.members.map(({ key, of }) => [key, schemaOf(of)]))))
        .get(part);
    }
    const makers = {
      union: () => z.discriminatedUnion('type', part.cases.map(schemaOf)),
      literal: () => z.literal(part.values),
      tuple: () => z.tuple(Array(part.length).fill(schemaOf(part.of))),
      record: () => z.record(z.string(), schemaOf(part.of)),
      date: () => z.iso.datetime().transform((text) => new Date(text)),
    };
    return makers[part.kind]?.() ?? (part.of ? z[part.kind](schemaOf(part.of)) : z[part.kind]());
  };
  const schema = compiled ? z.compile(schemaOf(root)) : schemaOf(root);
  return { read: (text) => schema.parse(JSON.parse(text)), plain: true };
}

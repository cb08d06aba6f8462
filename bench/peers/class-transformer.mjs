import 'reflect-metadata';
import { Transform, Type, instanceToPlain, plainToInstance } from 'class-transformer';
import { declareClasses, innermost } from './parts.mjs';

export function prepare({ root, classes }) {
  const declared = declareClasses(classes);
  for (const [{ members }, { prototype }] of declared) {
    for (const { key, of } of members) {
      const { part } = innermost(of);
      if (part.kind === 'class' || part.kind === 'date') Type(() => declared.get(part) ?? Date)(prototype, key);
      if (part.kind === 'record' && part.of.kind === 'class') {
        const convert = ({ value }) =>
          Object.fromEntries(
            Object.entries(value).map(([name, item]) => [name, plainToInstance(declared.get(part.of), item)]),
          );
        Transform(convert, { toClassOnly: true })(prototype, key);
      }
    }
  }
  const { part } = innermost(root);
  const byTag = new Map(part.cases?.map((model) => [model.tag, declared.get(model)]));
  return {
    read: part.cases
      ? (text) => JSON.parse(text).map((item) => plainToInstance(byTag.get(item.type), item))
      : (text) => plainToInstance(declared.get(part), JSON.parse(text)),
    write: (value) => JSON.stringify(instanceToPlain(value)),
  };
}

import build from 'fast-json-stringify';

/** It writes plain objects, with real dates, by a JSON Schema. It is measured for writing only. */
export function prepare({ root, classes }) {
  const schemaOf = (part) => {
    const inner = part.of && schemaOf(part.of);
    const schemas = {
      class: () => ({ $ref: `#/definitions/${part.name}` }),
      // anyOf would run a validator on each value, so all the cases' members go into one object.
      union: () => objectOf(part.cases.flatMap((model) => model.members)),
      literal: () => ({ type: part.values[0] === null ? 'null' : 'string' }),
      array: () => ({ type: 'array', items: inner }),
      tuple: () => ({ type: 'array', items: inner }),
      record: () => ({ type: 'object', additionalProperties: inner }),
      nullable: () => ({ ...inner, nullable: true }),
      optional: () => inner,
      date: () => ({ type: 'string', format: 'date-time' }),
      int: () => ({ type: 'integer' }),
    };
    return schemas[part.kind]?.() ?? { type: part.kind };
  };
  const objectOf = (members) => ({
    type: 'object',
    properties: Object.fromEntries(members.map(({ key, of }) => [key, schemaOf(of)])),
  });
  const definitions = Object.fromEntries(classes.map((model) => [model.name, objectOf(model.members)]));
  return {
    write: build({ ...(definitions[root.name] ?? schemaOf(root)), definitions }),
    value: (text) => JSON.parse(text, (key, value) => (key === 'placedAt' ? new Date(value) : value)),
    plain: true,
  };
}

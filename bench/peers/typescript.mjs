// A model as TypeScript source, for the peers that read its types.
export function spell(part, date) {
  const inner = part.of && spell(part.of, date);
  const spellings = {
    class: () => part.name,
    union: () => part.cases.map((item) => spell(item, date)).join(' | '),
    literal: () => part.values.map((value) => JSON.stringify(value)).join(' | '),
    array: () => `(${inner})[]`,
    tuple: () => `[${Array(part.length).fill(inner)}]`,
    record: () => `{ [key: string]: ${inner} }`,
    nullable: () => `${inner} | null`,
    optional: () => inner,
    date: () => date,
    int: () => 'number',
  };
  return spellings[part.kind]?.() ?? part.kind;
}

export function fieldsOf({ members }, date, mark = '') {
  return members.map(({ key, of }) => `${key}${of.kind === 'optional' ? '?' : mark}: ${spell(of, date)};`).join(' ');
}

// Draws unions whose cases overlap, and JSON that fits them more or less.
import { type ClassSpec, type Members, type Spec, isMembers } from '../../stored-json/drawn-unions/spec';

/** A number from 0 to `count - 1`. */
export type Roll = (count: number) => number;

/** What the types are for. A form has only text, and TypeScript has no converters and no encodings. */
export type Purpose = 'json' | 'forms' | 'typescript';

/** Two keys of a form that differ only in case count as one that is repeated. */
const FORM_KEYS = ['a', 'a', 'b', 'b', 'c'];
const DAY = '2024-01-10T00:00:00.000Z';

export class Draw {
  readonly classes = new Map<string, ClassSpec>();

  /** `prefix` starts the name of each class. */
  constructor(
    private readonly roll: Roll,
    private readonly purpose: Purpose,
    private readonly prefix = 'C',
  ) {}

  private get keys(): string[] {
    return this.purpose === 'forms' ? FORM_KEYS : [...FORM_KEYS, 'A'];
  }

  pick<T>(choices: readonly T[]): T {
    return choices[this.roll(choices.length)];
  }

  chance(one: number): boolean {
    return this.roll(one) === 0;
  }

  many<T>(least: number, most: number, make: (index: number) => T): T[] {
    return Array.from({ length: least + this.roll(most - least + 1) }, (_, index) => make(index));
  }

  union(depth: number): Spec {
    if (this.purpose !== 'typescript' && this.chance(8)) return this.tagged(depth, 'untagged');
    const cases = this.many(2, 4, () => this.oneCase(depth));
    if (depth < 2 || !this.chance(5)) return ['oneOf', ...cases];
    // The plug-in notes the tags of a union with this many.
    const tagged = this.many(8, 9, (index): Spec => ({ ...this.members(0), type: ['literal', `p${index % 4}`] }));
    return ['oneOf', ...tagged, ...cases.filter(isMembers)];
  }

  /** JSON that is made for `spec`, though it may have parts of other cases, and wrong ones. */
  json(spec: Spec, root: Spec, depth: number): unknown {
    const part = (inner: Spec) => this.json(inner, root, depth - 1);
    if (this.chance(25) || depth < 0) return this.stray();
    if (typeof spec === 'string') {
      if (spec === 'self') return part(root);
      const made = { string: this.pick(['x', 'y', '', '#1']), number: this.roll(2), boolean: true, date: DAY };
      return { ...made, boxedAsText: '#1', boxedAsObject: { a: 1 } }[spec as 'string'] ?? this.stray();
    }
    if (isMembers(spec)) {
      const isSent = (member: Spec) =>
        member === 'never'
          ? this.chance(6)
          : (member as any)[0] === 'optional'
            ? depth > 0 && this.chance(2)
            : !this.chance(12);
      const sent = Object.entries(spec).filter(([, member]) => isSent(member));
      const others = this.chance(5) ? [[this.pick([...this.keys, 'other']), this.stray()]] : [];
      return Object.fromEntries([...others, ...sent.map(([key, member]) => [key, this.json(member, root, depth)])]);
    }
    const rest = spec.slice(1) as Spec[];
    const entries = (item: Spec) => Object.fromEntries(this.many(1, 2, () => [this.pick(this.keys), part(item)]));
    switch (spec[0]) {
      case 'literal':
        return this.pick(rest);
      case 'class':
        return this.json(spec[2], root, depth);
      case 'array':
        return this.many(1, 2, () => part(spec[1]));
      case 'tuple':
        return rest.map(part);
      case 'record':
      case 'map':
        return entries(rest.at(-1)!);
      case 'open':
        return this.merged(entries(spec[2]), this.json(spec[1], root, depth));
      case 'oneOf':
        return this.many(1, 2, () => this.json(this.pick(rest), root, depth)).reduce((a, b) => this.merged(a, b));
      case 'union': {
        const item = this.pick(rest.slice(1));
        const { encoding } = spec[1];
        const json: any = this.json(item, root, depth);
        if (encoding === 'untagged') return this.merged(this.json(this.pick(rest.slice(1)), root, depth), json);
        const { type = (item as ClassSpec)[1] ?? 'p0', ...fields } =
          typeof json === 'object' ? { ...json } : ({} as any);
        if (encoding === 'external') return { [typeof type === 'string' ? type : 'p0']: fields };
        return encoding === 'adjacent' ? { type, value: fields } : { type, ...fields };
      }
      default:
        return spec[0] === 'nullable' && this.chance(3) ? null : this.json(rest[0], root, depth);
    }
  }

  private merged(a: any, b: any): unknown {
    if (Array.isArray(a) && Array.isArray(b)) return b.map((item, index) => this.merged(a[index], item));
    if (a?.constructor !== Object || b?.constructor !== Object) return b;
    return { ...a, ...Object.fromEntries(Object.keys(b).map((key) => [key, this.merged(a[key], b[key])])) };
  }

  private stray(): unknown {
    return this.pick(this.purpose === 'forms' ? [1, 'x', 'z', { a: 1 }] : [1, 'x', 'z', null, true, {}, { a: 1 }, [1]]);
  }

  private single(): Spec {
    const common: Spec[] = [
      'number',
      'number',
      'date',
      ['literal', 'x'],
      ['literal', 'y'],
      ['literal', 'x', 'y'],
      ['literal', 1],
    ];
    const converters: Spec[] = this.purpose === 'typescript' ? [] : ['boxedAsText', 'boxedAsObject'];
    return this.pick([
      ...common,
      ...converters,
      ...(this.purpose === 'forms' ? [] : (['string', 'string', 'boolean'] as const)),
    ]);
  }

  private container(depth: number): Spec {
    const item = () => (this.chance(2) ? this.single() : this.member(depth - 1, false));
    const kinds: (() => Spec)[] = [
      () => ['record', item()],
      () => ['map', 'string', item()],
      () => ['array', item()],
      () => ['tuple', ...this.many(1, 2, item)],
    ];
    return this.pick(this.purpose === 'forms' ? kinds.slice(0, 2) : kinds)();
  }

  private member(depth: number, mayBeMissing = true): Spec {
    const roll = depth > 0 ? this.roll(12) : 11;
    if (roll === 0 && mayBeMissing) return ['optional', 'self'];
    const spec =
      roll < 3
        ? this.members(depth - 1)
        : roll < 4
          ? this.union(depth - 1)
          : roll < 5
            ? this.container(depth)
            : this.single();
    if (!mayBeMissing) return spec;
    if (this.chance(20)) return 'never';
    if (this.purpose !== 'forms' && this.chance(15)) return ['nullable', spec];
    // A form fills in a container that is required.
    return this.chance(3) || (this.purpose === 'forms' && (roll < 5 || spec === 'boxedAsObject'))
      ? ['optional', spec]
      : spec;
  }

  private members(depth: number): Members {
    const entries = this.many(1, 3, () => [this.pick(this.keys), this.member(depth)]);
    return Object.fromEntries(entries);
  }

  private newClass(depth: number): ClassSpec {
    const isPlain = this.purpose === 'typescript';
    const members = {
      ...this.members(isPlain ? 0 : depth),
      ...(!isPlain && this.chance(3) && { c: ['truthy', 'number'] as Spec }),
    };
    const traits = isPlain
      ? {}
      : this.pick([
          {},
          {},
          { distinct: true },
          this.purpose === 'json' ? { extensionData: true as const } : {},
        ] as const);
    const spec: ClassSpec = ['class', `${this.prefix}${this.classes.size}`, members, traits];
    this.classes.set(spec[1], spec);
    return spec;
  }

  private tagged(depth: number, encoding: 'internal' | 'adjacent' | 'external' | 'untagged'): Spec {
    const tagOf = (index: number): Members =>
      encoding === 'untagged' ? {} : { type: ['literal', `p${index}`] as Spec };
    const cases = this.many(2, 3, (index) =>
      this.chance(3) ? this.newClass(depth) : { ...tagOf(index), ...this.members(depth) },
    );
    return ['union', { encoding }, ...cases];
  }

  private oneCase(depth: number): Spec {
    const roll = this.roll(16);
    if (roll < 2) return this.newClass(depth);
    if (roll < 4) return this.container(depth);
    if (roll < 5) return this.single();
    if (roll < 6 && depth > 0) return this.union(depth - 1);
    if (roll < 8 && this.purpose !== 'typescript')
      return this.tagged(depth, this.pick(['internal', 'adjacent', 'external']));
    if (roll < 9 && this.purpose !== 'typescript') return ['open', this.members(depth), this.single()];
    return this.members(depth);
  }
}

/** The TypeScript for a spec that was drawn for that. `self` is the name of the whole type. */
export function sourceOf(spec: Spec, self: string): string {
  const source = (inner: Spec) => sourceOf(inner, self);
  if (typeof spec === 'string') return spec === 'self' ? self : spec === 'date' ? 'Date' : spec;
  if (isMembers(spec)) return `{ ${membersSource(spec, self, '')} }`;
  const rest = spec.slice(1) as Spec[];
  switch (spec[0]) {
    case 'class':
      return spec[1];
    case 'literal':
      return rest.map((value) => JSON.stringify(value)).join(' | ');
    case 'array':
      return `(${source(spec[1])})[]`;
    case 'tuple':
      return `[${rest.map(source).join(', ')}]`;
    case 'record':
      return `{ [key: string]: ${source(spec[1])} }`;
    case 'map':
      return `Map<string, ${source(spec[2])}>`;
    default:
      return [...rest.map(source), ...(spec[0] === 'nullable' ? ['null'] : [])].join(' | ');
  }
}

/** `mark` follows the name of a required member. */
export function membersSource(members: Members, self: string, mark: string): string {
  const lines = Object.entries(members).map(([key, member]) => {
    const isOptional = member === 'never' || (member as any)[0] === 'optional';
    return `${key}${isOptional ? '?' : mark}: ${sourceOf(member, self)};`;
  });
  return lines.join(' ');
}

// Draws the source of DTOs with class-validator's and class-transformer's decorators, and values for them.
import fc from 'fast-check';

export const IMPORTS = `
import { Exclude, Expose, Transform, Type } from 'class-transformer';
import {
  Allow, IsArray, IsBoolean, IsDate, IsEmail, IsEnum, IsIn, IsInt, IsObject, IsOptional, IsString, Min, ValidateIf,
  ValidateNested,
} from 'class-validator';
import { JsonObject, JsonSerializable, JsonType } from 'jsonwright';
export enum Role { User = 'user', Admin = 'admin' }
`;

export interface Field {
  name: string;
  /** `$` stands for the name. */
  source: string;
  key: string;
  /** What a good request sends. `undefined` leaves the key out. */
  good: fc.Arbitrary<unknown>;
}

export interface Dto {
  name: string;
  /** Of this class and those that it needs. `@Ours` stands where a decorator of ours may go. */
  source: string;
  fields: Field[];
}

type Kind = [source: string, good: unknown[], key?: string];

const DAY = '2024-01-10T00:00:00.000Z';

/** A class with these means the same to both libraries, for every good request. */
const KINDS: Kind[] = [
  ['@IsString() $!: string;', ['a', '']],
  ['@IsEmail() $!: string;', ['ada@example.com']],
  ['@IsInt() @Min(1) $!: number;', [1, 7]],
  ['@IsBoolean() $!: boolean;', [true, false]],
  ['@IsOptional() @IsString() $?: string;', ['a', null, undefined]],
  ['@IsOptional() @IsInt() $!: number;', [3, null, undefined]],
  ['@IsOptional() @IsInt() $: number = 10;', [3, null, undefined]],
  ['@ValidateIf((_dto, value) => value != null) @IsString() $!: string;', ['a', null, undefined]],
  ['@IsEnum(Role) $!: Role;', ['user', 'admin']],
  [`@IsIn(['asc', 'desc']) $!: 'asc' | 'desc';`, ['asc']],
  ['@IsArray() @IsString({ each: true }) $!: string[];', [[], ['a', 'b']]],
  ['@IsObject() $!: Record<string, unknown>;', [{}, { a: { b: 1 } }]],
  ['@Type(() => Number) @IsInt() $!: number;', [2, '2']],
  ['@Type(() => Date) @IsDate() $!: Date;', [DAY]],
  ['@IsOptional() @Type(() => Date) @IsDate() $?: Date;', [DAY, null, undefined]],
  ['@Transform(({ value }) => value?.trim?.() ?? value) @IsString() $!: string;', [' a ']],
  [`@Transform(({ value }) => value?.split?.(',') ?? value, { toClassOnly: true }) @IsArray() $!: string[];`, ['a,b']],
  ['@Allow() $?: string;', ['a', undefined]],
  ['$?: boolean;', [true, undefined]],
  ['@Exclude() $?: string;', ['secret']],
  ['@Exclude({ toPlainOnly: true }) @IsString() $!: string;', ['secret']],
  ['@Expose() @IsString() $!: string;', ['a']],
  [`@Expose({ groups: ['admin'] }) @IsOptional() $?: string;`, ['a']],
  [`@Expose({ name: '$_key' }) @IsString() $!: string;`, ['a'], '$_key'],
  ['@Expose() get $(): string { return "computed"; }', [undefined]],
];

/** These are at home only in class-transformer. */
const ODD_KINDS: Kind[] = [
  ['$ = false;', [true, undefined]],
  [`@IsString({ groups: ['create'] }) $!: string;`, ['a']],
  ['@Type(() => Boolean) @IsBoolean() $!: boolean;', ['false']],
  ['@Type(() => Date) @Allow() $!: Map<string, Date>;', [{ a: DAY }]],
  ['@Expose({ since: 2 }) @Allow() $?: string;', ['a']],
  ['@Allow() _$?: string;', ['a'], '_$'],
];

export function goodRequest({ fields }: Dto): fc.Arbitrary<Record<string, unknown>> {
  return fc
    .tuple(...fields.map(({ good }) => good))
    .map((values) => JSON.parse(JSON.stringify(Object.fromEntries(fields.map(({ key }, i) => [key, values[i]])))));
}

export class Dtos {
  private count = 0;

  constructor(
    private readonly draw: fc.GeneratorValue,
    private readonly isOdd: boolean,
  ) {}

  pick<T>(items: readonly T[]): T {
    return items[this.draw(fc.integer, { min: 0, max: items.length - 1 })];
  }

  dto(depth: number): Dto {
    const name = `Dto${this.count++}`;
    const parent = depth > 0 && this.pick([false, false, true]) ? this.dto(0) : undefined;
    const inner = Array.from({ length: depth > 0 ? this.pick([0, 1, 2]) : 0 }, () => this.dto(depth - 1));
    const kinds = this.isOdd ? [...KINDS, ...ODD_KINDS] : KINDS;
    const fields = [
      this.field(['@Expose() @IsString() $!: string;', ['a']]),
      ...Array.from({ length: this.pick([1, 2, 3, 4]) }, () => this.field(this.pick(kinds))),
      ...inner.map((each) => this.nested(each)),
    ];
    // The bridge lets a subclass inherit @Exclude(), where class-transformer does not.
    const strategy = depth > 0 || this.isOdd ? this.pick(['', '', '', '@Exclude()']) : '';
    const head = `@Ours ${strategy} export class ${name} ${parent ? `extends ${parent.name}` : ''}`;
    const needed = [...(parent ? [parent] : []), ...inner].map(({ source }) => source);
    const source = [...needed, `${head} {\n${fields.map((field) => `  ${field.source}\n`).join('')}}`].join('\n');
    return { name, source, fields: [...(parent?.fields ?? []), ...fields] };
  }

  private field([source, good, key = '$']: Kind): Field {
    const name = `f${this.count++}`;
    return { name, source: source.replaceAll('$', name), key: key.replace('$', name), good: fc.constantFrom(...good) };
  }

  private nested(inner: Dto): Field {
    const one = goodRequest(inner);
    const list = fc.array(one, { maxLength: 2 });
    const cases = `{ discriminator: { property: 'kind', subTypes: [{ name: 'one', value: ${inner.name} }] } }`;
    const [source, good] = this.pick<[string, fc.Arbitrary<unknown>]>([
      ['@Expose() @ValidateNested() @Type(() => #) $!: #;', one],
      ['@ValidateNested({ each: true }) @Type(() => #) $!: #[];', list],
      ['@IsOptional() @ValidateNested() @Type((_type) => #) $?: #;', fc.option(one)],
      ['@Expose() @ValidateNested({ each: true }) @Type(() => #) $!: any[];', list],
      [
        `@ValidateIf((_dto, value) => typeof value !== 'string') @ValidateNested() @Type(() => #) $!: string | #;`,
        fc.oneof(one, fc.constant('id')),
      ],
      [`@ValidateNested() @Type(() => #, ${cases}) $!: #;`, one.map((value) => ({ kind: 'one', ...value }))],
      ...(this.isOdd ? [['@ValidateNested() $!: #;', one] as [string, fc.Arbitrary<unknown>]] : []),
    ]);
    return { ...this.field([source.replaceAll('#', inner.name), [0]]), good };
  }
}

/** What a call gave or threw, with the classes of all its parts. */
export async function outcomeOf(call: () => unknown): Promise<unknown> {
  const outline = (value: any): unknown => {
    if (typeof value !== 'object' || value === null) return value;
    if (value instanceof Date) return `Date ${value.getTime()}`;
    const entries = value instanceof Map ? [...value] : Object.entries(value);
    return [value.constructor?.name, entries.map(([key, part]) => [key, outline(part)])];
  };
  try {
    return { value: outline(await call()) };
  } catch (error: any) {
    return { thrown: error.constructor.name, body: outline(error.getResponse?.() ?? error.message) };
  }
}

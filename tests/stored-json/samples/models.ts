// No member is given its initializer's value unless a sample is about that, or a reader that skips it would pass.
import { JsonType, t } from 'jsonwright';
import { make } from '../../support/modes';

export enum Pet {
  Cat,
  Dog,
  GoldFish = 5,
}
export enum Colour {
  Red = 'red',
  DarkBlue = 'dark-blue',
}
export enum Access {
  None = 0,
  Read = 1,
  Write = 2,
  ReadWrite = 3,
  Admin = 2 ** 40,
}

export const MOMENT = new Date('2024-01-10T16:39:19.123Z');

export class Point {
  @JsonType(Number) posX = 0;
  @JsonType(Number) posY = 0;
}

export const point = (posX: number, posY: number) => make(Point, { posX, posY });

export class NoField {}
export class OneField {
  @JsonType(BigInt) itemId = 0n;
}
export class OneRecord {
  @JsonType(Point) topLeft!: Point;
}
export class OneList {
  @JsonType([String]) tagNames: string[] = [];
}
export class ManyFields {
  @JsonType(String) fullName = '';
  @JsonType(t.optional(Number)) maxCount?: number;
  @JsonType(t.nullable(Date)) seenAt: Date | null = new Date(0);
}

/** A case for each form that an unwrap option treats differently. */
export const CASES = [NoField, OneField, OneRecord, OneList, ManyFields];

export const caseValues = () => [
  new NoField(),
  make(OneField, { itemId: 9007199254740993n }),
  make(OneRecord, { topLeft: point(1, 2) }),
  make(OneList, { tagNames: ['a', 'b'] }),
  make(ManyFields, { fullName: 'Ada', maxCount: 3, seenAt: MOMENT }),
  make(ManyFields, { fullName: 'Bob', seenAt: null }),
];

export const LAYOUTS = (['internal', 'adjacent', 'external', 'untagged'] as const).flatMap((encoding) =>
  (['named', 'positional'] as const).map((fields) => ({ encoding, fields })),
);
export const TAGGED_LAYOUTS = LAYOUTS.filter(({ encoding }) => encoding !== 'untagged');

export const NAMINGS = ['camelCase', 'PascalCase', 'snake_case', 'SCREAMING_SNAKE_CASE', 'kebab-case'] as const;

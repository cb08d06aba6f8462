import { t } from 'jsonwright';
import { type Sample, readingAs, sample } from '../sample';
import { Access, Colour, MOMENT, NAMINGS, Pet } from './models';

const NUMBERS = [0, -1, 0.1 + 0.2, 1e21, 1e-7, Number.MAX_VALUE, Number.MIN_VALUE];
const INTEGERS = [0, -7, Number.MAX_SAFE_INTEGER, Number.MIN_SAFE_INTEGER];
const BIGINTS = [0n, 9007199254740993n, -(2n ** 63n), 10n ** 40n];
const DECIMALS = ['0', '10.50', '-0.000000000000000000001', '79228162514264337593543950335', '1e3'];
const BYTES = [[], [251], [251, 255], [0, 251, 255], [1, 2, 3, 4]].map((bytes) => Uint8Array.from(bytes));
const PETS = [Pet.Cat, Pet.Dog, Pet.GoldFish];
const COLOURS = [Colour.Red, Colour.DarkBlue];
const RIGHTS = [Access.None, Access.Read, Access.ReadWrite, Access.Admin + Access.Write];
const LONGEST_TIME_SPAN = 922_337_203_685_477.6;

const DAYS = {
  'a leap day': '2024-02-29',
  'before 1970': '1969-12-31',
  'year 0000': '0000-01-01',
  'the leap day of year 0000': '0000-02-29',
  'year 0099': '0099-12-31',
  'before year 0000': '-000001-12-31',
  'year 9999': '9999-12-31',
  'past 9999': '+010000-01-01',
  'the first day': '-271821-04-20',
  'the last day': '+275760-09-13',
};

const numbers = (['number', 'string'] as const).flatMap((as) => [
  sample(`number as ${as}`, [t.number({ as })], NUMBERS),
  sample(`number as ${as}, nonFinite`, [t.number({ as, nonFinite: true })], [NaN, Infinity, -Infinity, 1.5]),
  sample(`int as ${as}`, [t.int({ as })], INTEGERS),
  sample(`bigint as ${as}`, [t.bigint({ as })], BIGINTS),
  sample(`decimal as ${as}`, [t.decimal({ as })], DECIMALS),
  sample(`decimal as ${as}, scale 2`, [t.decimal({ as, scale: 2 })], ['6.00', '-0.05']),
]);

const dates = (['iso', 'date', 'unix-seconds', 'unix-ms', 'microsoft'] as const).flatMap((format) => [
  ...Object.entries(DAYS).map(([name, day]) =>
    sample(`date ${format}: ${name}`, t.date({ format }), new Date(`${day}T00:00:00Z`)),
  ),
  readingAs(
    format === 'date' ? new Date('2024-01-10') : format === 'unix-seconds' ? new Date('2024-01-10T16:39:19Z') : MOMENT,
    sample(`dates option: ${format}`, Date, MOMENT, { dates: { format } }),
  ),
]);

const enums = [
  sample('enum: numeric', [t.enum(Pet)], PETS),
  sample('enum: string', [t.enum(Colour)], COLOURS),
  sample('enum: flags', [t.enum(Access, { flags: true })], RIGHTS),
  ...(['name', 'value'] as const).flatMap((as) => [
    sample(`enum: numeric as ${as}`, [t.enum(Pet, { as })], PETS),
    sample(`enum: string as ${as}`, [t.enum(Colour, { as })], COLOURS),
    sample(`enum: flags as ${as}`, [t.enum(Access, { as, flags: true })], RIGHTS),
    sample(`enums option: as ${as}`, t.tuple([t.enum(Pet)], [t.enum(Colour)]), [PETS, COLOURS], { enums: { as } }),
  ]),
  ...NAMINGS.map((naming) => sample(`enum: ${naming}`, [t.enum(Pet, { naming })], PETS)),
  sample('enum: flags with naming', [t.enum(Access, { flags: true, naming: 'snake_case' })], RIGHTS),
  sample('enum: names', [t.enum(Pet, { names: { Cat: 'CAT', Dog: ['hound', 'dog'] } })], PETS),
  sample('enum: fallback', [t.enum(Pet, { fallback: Pet.Cat })], PETS),
  sample('enums option: naming', [t.enum(Pet)], PETS, { enums: { naming: 'kebab-case' } }),
];

export const scalars: Sample[] = [
  sample('string', [t.string()], ['', 'a"b\\c/', '\0\b\n\t\x1f', 'é€😀', '\ud800', '\u2028', '2024-01-10', 'null']),
  sample('string: escapeHtml', String, "</script>&'\u2028\u2029", { escapeHtml: true }),
  sample('boolean', [t.boolean()], [true, false]),
  sample('literal', [t.literal('a', 1, true, null)], ['a', 1, true, null]),
  sample('number', [t.number()], NUMBERS),
  sample('number: nonFinite', [t.number({ nonFinite: true })], [NaN, Infinity, -Infinity]),
  sample('int', [t.int()], INTEGERS),
  sample('bigint', [t.bigint()], BIGINTS),
  sample('decimal', [t.decimal()], DECIMALS),
  readingAs('6.00', sample('decimal: padded to its scale', t.decimal({ scale: 2 }), '6')),
  sample('decimal: scale 0', t.decimal({ scale: 0 }), '12'),
  ...numbers,
  sample(
    'date',
    [t.date()],
    [MOMENT, new Date(-1), new Date('0000-12-31T23:59:59.999Z'), new Date('+010000-01-01T01:02:03.004Z')],
  ),
  ...(['required', 'optional'] as const).map((offset) => sample(`date: offset ${offset}`, t.date({ offset }), MOMENT)),
  ...dates,
  sample('timeSpan', [t.timeSpan()], [0, 1, 86_399_999, 86_400_000, 93_784_500, -93_784_500]),
  sample('timeSpan: one tick', [t.timeSpan()], [0.0001, -0.0001]),
  sample('timeSpan: longest', t.timeSpan(), LONGEST_TIME_SPAN),
  sample('timeSpan: most negative', t.timeSpan(), -LONGEST_TIME_SPAN),
  sample('timeSpan: longest in whole milliseconds', [t.timeSpan()], [922_337_203_685_477, -922_337_203_685_477]),
  sample('uuid', [t.uuid()], ['6f9619ff-8b86-d011-b42d-00c04fc964ff', '6F9619FF-8B86-D011-B42D-00C04FC964FF']),
  sample('bytes', [t.bytes()], BYTES),
  ...(['base64', 'base64url', 'hex'] as const).map((encoding) =>
    sample(`bytes: ${encoding}`, [t.bytes({ encoding })], BYTES),
  ),
  sample('url', t.url(), new URL('https://example.com/a b?q=é#top')),
  sample('url: base', t.url({ base: 'https://example.com/docs/' }), new URL('https://example.com/docs/page')),
  sample('uri', [t.uri()], ['../a%20b?q=1', 'urn:isbn:0451450523', 'HTTP://Example.com']),
  ...enums,
  sample('raw', [t.raw()], ['{ "a": 1.50, "b": [9007199254740993] }', '"\\u0041"', 'null']),
  sample('any', t.any(), { a: [1, 'two', null, true, { b: {} }], '': [] }),
  sample('any: bigIntegers', t.any({ bigIntegers: true }), { big: 9007199254740993n, small: 1, part: 0.5 }),
  sample('constructors as types', t.tuple(String, Number, Boolean, BigInt, Date, URL, Uint8Array), [
    'a',
    1.5,
    true,
    2n ** 64n,
    MOMENT,
    new URL('https://example.com/'),
    BYTES[2],
  ]),
];

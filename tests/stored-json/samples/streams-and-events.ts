import { JsonName, JsonType, type JsonOptions, type Type, presets, t } from 'jsonwright';
import { eventCodec } from 'jsonwright/events';
import { collect, make } from '../../support/modes';
import type { Sample } from '../sample';
import { CASES, LAYOUTS, MOMENT, Point, caseValues, point } from './models';

function stream(name: string, type: Type, items: unknown[], options: JsonOptions): Sample {
  return {
    name,
    options,
    expected: items,
    write: async (json) => (await collect(json.serializeStream(items, { ...options, type }))).join(''),
    read: (json, text) => collect(json.deserializeStream([text], type, options)),
  };
}

/** Stored as a line for each event: its type, a space, and its body. */
function events(name: string, type: Type, items: unknown[], options: JsonOptions = {}): Sample {
  return {
    name,
    options,
    expected: items,
    write: () =>
      items
        .map((item) => eventCodec(type, options).encode(item))
        .map(({ eventType, data }) => `${eventType} ${new TextDecoder().decode(data)}`)
        .join('\n'),
    read: (_json, text, compile) =>
      text.split('\n').map((line) => {
        const [eventType] = line.split(' ', 1);
        const data = new TextEncoder().encode(line.slice(eventType.length + 1));
        return eventCodec(type, { ...options, compile }).decode({ eventType, data });
      }),
  };
}

@JsonName('moved', 'shifted')
class Moved {
  @JsonType(Point) from!: Point;
  @JsonType(Point) to!: Point;
}
@JsonName(7)
class Numbered {
  count = 0;
}

const stay = (at: Point) => make(Moved, { from: at, to: at });

export const streamsAndEvents: Sample[] = [
  ...(['array', 'lines'] as const).flatMap((format) => [
    stream(`stream ${format}: unions`, t.union(CASES), caseValues(), { format }),
    stream(`stream ${format}: empty`, Point, [], { format }),
    stream(`stream ${format}: line ends in strings`, t.nullable(String), ['a\nb\r', '', null, '\u2028],['], { format }),
    stream(`stream ${format}: exact numbers`, [BigInt], [[2n ** 64n], []], { format }),
    stream(`stream ${format}: naming and indent`, Point, [point(1, 2), point(3, 4)], {
      format,
      naming: 'snake_case',
      indent: 2,
    }),
    stream(`stream ${format}: references`, Moved, [stay(point(1, 2)), stay(point(3, 4))], {
      format,
      references: 'preserve',
    }),
  ]),
  ...LAYOUTS.map((layout) =>
    events(`events: ${layout.encoding} ${layout.fields}`, t.union(CASES, layout), caseValues()),
  ),
  events('events: fsCodec', t.union(CASES), caseValues(), presets.fsCodec),
  events('events: fsharpLuLike', t.union(CASES), caseValues(), presets.fsharpLuLike),
  events('events: naming', t.union(CASES, { tagNaming: 'kebab-case' }), caseValues(), { naming: 'snake_case' }),
  events('events: named and integer tags', t.union([Moved, Numbered]), [
    stay(point(1, 2)),
    make(Numbered, { count: 1 }),
  ]),
  events('events: plain objects', t.union([t.object({ type: t.literal('seen'), at: Date })]), [
    { type: 'seen', at: MOMENT },
  ]),
  events('events: references', t.union([Moved, Numbered]), [stay(point(1, 2))], { references: 'preserve' }),
];

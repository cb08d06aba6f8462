import type { Feature } from '../../converters/feature';
import { defineFeature } from '../../metadata/features';
import type { TypeConverter } from '../../runtime/converter';

const TICKS_PER_MS = 10_000;
/** The double nearest to `TimeSpan.MaxValue`, and to minus `MinValue`. It is a little past both, and stands for them. */
const LONGEST_MS = 922_337_203_685_477.6;
const SPELLING = /^(-?)(?:(\d{1,8})\.)?([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d)(?:\.(\d{1,7}))?)?$/;
const WHAT = ['a time span such as "1.02:03:04.5000000"', 'duration'] as const;

function pad(value: number, length: number): string {
  return String(Math.floor(value)).padStart(length, '0');
}

const timeSpanConverter: TypeConverter = {
  passing: 0,
  read(json, call) {
    if (typeof json !== 'string') return call.expected(WHAT, json);
    const match = SPELLING.exec(json);
    if (!match) return call.invalid(WHAT, json);
    const part = (index: number): number => Number(match[index] ?? 0);
    const seconds = ((part(2) * 24 + part(3)) * 60 + part(4)) * 60 + part(5);
    const ticks = (match[6] ?? '').padEnd(7, '0');
    // Put together as digits, so that the result is the double nearest to what was written.
    const whole = Number(`${seconds}${ticks.slice(0, 3)}`);
    const nearest = Number(`${whole}.${ticks.slice(3)}`);
    // The double before it, where a long span's last ticks would round up into the next millisecond.
    const ms = nearest < whole + 1 ? nearest : nearest * (1 - Number.EPSILON / 2);
    return ms <= LONGEST_MS ? (match[1] && ms ? -ms : ms) : call.invalid(WHAT, json);
  },
  write(value, call) {
    if (typeof value !== 'number') return call.expected(['a number of milliseconds', 'number'], value);
    if (!(Math.abs(value) <= LONGEST_MS)) return call.invalid('milliseconds that a TimeSpan holds', value);
    if (Math.abs(value) === LONGEST_MS) return value < 0 ? '-10675199.02:48:05.4775808' : '10675199.02:48:05.4775807';
    const [whole, fraction] = Math.abs(value).toFixed(4).split('.').map(Number) as [number, number];
    const ticks = (whole % 1000) * TICKS_PER_MS + fraction;
    const seconds = Math.floor(whole / 1000);
    const days = seconds >= 86_400 ? `${pad(seconds / 86_400, 1)}.` : '';
    const clock = `${pad((seconds / 3600) % 24, 2)}:${pad((seconds / 60) % 60, 2)}:${pad(seconds % 60, 2)}`;
    return `${value < 0 ? '-' : ''}${days}${clock}${ticks ? `.${pad(ticks, 7)}` : ''}`;
  },
};

export const timeSpans = defineFeature<Feature>(['t.timeSpan'], {
  build: () => timeSpanConverter,
  writtenAs: () => 'string',
});

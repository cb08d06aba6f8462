import { tzOffset } from '@date-fns/tz';

export const MINUTE = 60_000;
export const DAY = 86_400_000;

/** Milliseconds that the zone's clocks are ahead of UTC at `time`. `NaN` if there is no such zone. */
export function offsetAt(timeZone: string, time: number): number {
  return timeZone === 'UTC' ? 0 : Math.round(tzOffset(timeZone, new Date(time)) * 60) * 1000;
}

/**
 * When the zone's clocks show `wall`. If they show it twice, the offset that holds when UTC shows it decides.
 * If they skip it, the result lies after the gap.
 */
export function timeAt(timeZone: string, wall: number): number {
  for (const near of [wall, wall - DAY, wall + DAY]) {
    const offset = offsetAt(timeZone, near);
    if (offsetAt(timeZone, wall - offset) === offset) return wall - offset;
  }
  return wall - offsetAt(timeZone, wall - DAY);
}

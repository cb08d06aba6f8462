/**
 * A date and time without a zone, held as if it were UTC. date-fns calls only a date's local methods, so here they are
 * the UTC ones. A `TZDate` will not do: it goes through the host's zone, and is wrong near that zone's clock changes.
 */
class WallClock extends Date {
  /** How date-fns makes another date of the same kind. */
  [Symbol.for('constructDateFrom')](value: Date | number): Date {
    return wallClock(value);
  }

  override getTimezoneOffset(): number {
    return 0;
  }
}

for (const unit of ['FullYear', 'Month', 'Date', 'Day', 'Hours', 'Minutes', 'Seconds', 'Milliseconds']) {
  for (const verb of unit === 'Day' ? ['get'] : ['get', 'set'])
    Reflect.set(WallClock.prototype, verb + unit, Reflect.get(Date.prototype, `${verb}UTC${unit}`));
}

export function wallClock(value: Date | number | string): Date {
  return new WallClock(value);
}

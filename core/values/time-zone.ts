/** Time zones. Instants and wall clocks are both milliseconds since 1970. */
import { userError } from '../errors/freshet-error.ts';
import { TIME_ZONE } from '../settings/execution.ts';
import type { Settings } from '../settings/setting.ts';
import { MILLIS_PER_DAY, MILLIS_PER_SECOND } from './calendar.ts';

/** The offset over a stretch of time short enough to hold one transition at most. */
interface Stretch {
  readonly start: number;
  readonly before: number;
  /** The instant from which `after` holds. */
  readonly transition: number;
  readonly after: number;
}

const STRETCH_MILLIS = 4 * MILLIS_PER_DAY;
const MAX_CACHED_STRETCHES = 50_000;
/** The range of a JavaScript Date. */
const MAX_INSTANT = 8.64e15;
const MAX_OFFSET_SECONDS = 18 * 3600;

export abstract class TimeZone {
  /** Set where the offset never changes. */
  abstract readonly fixedOffset: number | undefined;

  constructor(readonly id: string) {}

  /** How far the wall clock is ahead of UTC, in milliseconds. */
  abstract offsetAt(instant: number): number;

  toWallClock(instant: number): number {
    return instant + this.offsetAt(instant);
  }

  /** A time that occurs twice is the earlier one; a skipped one moves on by the gap, as in Java. */
  toInstant(wallClock: number): number {
    const before = this.offsetAt(wallClock - MILLIS_PER_DAY);
    if (this.offsetAt(wallClock - before) === before) return wallClock - before;
    const after = this.offsetAt(wallClock + MILLIS_PER_DAY);
    return wallClock - (this.offsetAt(wallClock - after) === after ? after : before);
  }
}

class FixedZone extends TimeZone {
  constructor(
    id: string,
    readonly fixedOffset: number,
  ) {
    super(id);
  }

  offsetAt(): number {
    return this.fixedOffset;
  }
}

/** Asks Intl, which takes microseconds, once for each stretch of time. */
class RegionZone extends TimeZone {
  readonly fixedOffset = undefined;
  private readonly stretches = new Map<number, Stretch>();
  private last: Stretch = { start: Number.NaN, before: 0, transition: 0, after: 0 };

  constructor(
    id: string,
    private readonly format: Intl.DateTimeFormat,
  ) {
    super(id);
  }

  offsetAt(instant: number): number {
    const index = Math.floor(instant / STRETCH_MILLIS);
    if (this.last.start !== index * STRETCH_MILLIS) {
      this.last = this.stretches.get(index) ?? this.measure(index);
    }
    return instant < this.last.transition ? this.last.before : this.last.after;
  }

  private measure(index: number): Stretch {
    const start = index * STRETCH_MILLIS;
    let [low, high] = [start, start + STRETCH_MILLIS];
    const [before, after] = [this.ask(low), this.ask(high)];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (this.ask(middle) === before) low = middle;
      else high = middle;
    }
    if (this.stretches.size === MAX_CACHED_STRETCHES) this.stretches.clear();
    const stretch = { start, before, transition: high, after };
    this.stretches.set(index, stretch);
    return stretch;
  }

  private ask(instant: number): number {
    const text = this.format.format(Math.max(-MAX_INSTANT, Math.min(instant, MAX_INSTANT)));
    return parseOffset(text.slice(text.indexOf('GMT'))) ?? 0;
  }
}

export const UTC: TimeZone = new FixedZone('UTC', 0);

const zones = new Map<string, TimeZone>([['UTC', UTC]]);

/** Reads `Z`, `UTC`, `+08:00`, `GMT-8`, `UTC+0530` and the like. */
function parseOffset(id: string): number | undefined {
  if (/^(Z|UT|(Etc\/)?(UTC|GMT))$/.test(id)) return 0;
  const match = /^(?:UTC?|GMT)?([+-])(\d\d?)(?::?([0-5]\d)(?::?([0-5]\d))?)?$/.exec(id);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  const total = Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds);
  if (total > MAX_OFFSET_SECONDS) return undefined;
  return (sign === '-' ? 0 - total : total) * MILLIS_PER_SECOND;
}

function createZone(id: string): TimeZone | undefined {
  const offset = parseOffset(id);
  if (offset !== undefined) return new FixedZone(id, offset);
  try {
    const options = { timeZone: id, timeZoneName: 'longOffset', hour: 'numeric' } as const;
    return new RegionZone(id, new Intl.DateTimeFormat('en-US', options));
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

/** By region, such as `Europe/Berlin`, or by offset, such as `GMT+08:00`. */
export function findTimeZone(id: string): TimeZone | undefined {
  const zone = zones.get(id) ?? createZone(id);
  if (zone) zones.set(id, zone);
  return zone;
}

let machineZone: TimeZone | undefined;

/** Starting Intl takes tens of milliseconds, which a machine that keeps to UTC is spared. */
function findMachineZone(): TimeZone {
  const onUtc = (year: number): boolean =>
    [0, 6].every((month) => new Date(year, month).getTimezoneOffset() === 0);
  if ([1900, 1930, 1970, 2000, new Date().getFullYear()].every(onUtc)) return UTC;
  return findTimeZone(new Intl.DateTimeFormat().resolvedOptions().timeZone) ?? UTC;
}

/** The zone of `table.local-time-zone`. */
export function sessionZone(settings: Settings): TimeZone {
  const id = TIME_ZONE.read(settings);
  if (id === 'default') {
    machineZone ??= findMachineZone();
    return machineZone;
  }
  const zone = findTimeZone(id);
  if (zone) return zone;
  throw userError(`'${id}', the value of '${TIME_ZONE.key}', is not a time zone.`, {
    hint: "Use a region such as 'Europe/Berlin', an offset such as 'GMT+08:00', or 'UTC'.",
  });
}

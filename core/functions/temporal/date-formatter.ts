/** Writes a moment by a Java date pattern, in American English. */
import { type ByteRange, ScratchRange } from '../../values/bytes.ts';
import {
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
  millisOfDay,
} from '../../values/calendar.ts';
import { padDigits } from '../../values/temporal-text.ts';
import type { TimeZone } from '../../values/time-zone.ts';
import * as fields from './calendar-fields.ts';
import {
  type Dialect,
  type FieldPiece,
  fieldsIn,
  MONTH_NAMES,
  type Piece,
  piecesOf,
  WEEKDAY_NAMES,
} from './date-pattern.ts';

/** `nanos` lies within the millisecond, and `offset` is the zone's. */
type Writer = (wallClock: number, nanos: number, offset: number) => string;

const NUMBERS: Readonly<Record<string, fields.Field>> = {
  y: fields.yearOf,
  u: fields.yearOf,
  Y: fields.weekYearOf,
  Q: fields.quarterOf,
  q: fields.quarterOf,
  M: fields.monthOf,
  L: fields.monthOf,
  w: fields.weekOfYear,
  W: fields.weekOfMonth,
  D: fields.dayOfYear,
  d: fields.dayOf,
  F: (clock) => Math.ceil(fields.dayOf(clock) / 7),
  e: fields.weekday,
  c: fields.weekday,
  H: fields.hourOf,
  k: (clock) => fields.hourOf(clock) || 24,
  K: (clock) => fields.hourOf(clock) % 12,
  h: (clock) => fields.hourOf(clock) % 12 || 12,
  m: fields.minuteOf,
  s: fields.secondOf,
  S: fields.milliOf,
  A: millisOfDay,
};

const QUARTER_NAMES = ['1st quarter', '2nd quarter', '3rd quarter', '4th quarter'];

/** For how long the text of a letter stays the same; a day, for those that are not here. */
const STEADY_FOR: readonly (readonly [letters: string, millis: number])[] = [
  ['SAnN', 1],
  ['s', MILLIS_PER_SECOND],
  ['m', MILLIS_PER_MINUTE],
  ['aHkKh', MILLIS_PER_HOUR],
];

/** Rows that are near in time mostly give the same text, so the last one is kept. */
export class DateFormatter {
  private readonly writers: readonly Writer[];
  private readonly steadyFor: number;
  private readonly text = new ScratchRange();
  private period = Number.NaN;
  private offset = 0;

  constructor(
    pattern: string,
    dialect: Dialect,
    private readonly zone: TimeZone,
  ) {
    const pieces = piecesOf(pattern, dialect);
    const used = fieldsIn(pieces);
    const finest = STEADY_FOR.find(([letters]) =>
      used.some(({ letter }) => letters.includes(letter)),
    );
    this.steadyFor = finest?.[1] ?? MILLIS_PER_DAY;
    this.writers = writersOf(pieces, dialect, zone);
  }

  format(instant: number, nanos: number): ByteRange {
    const offset = this.zone.offsetAt(instant);
    const period = Math.floor((instant + offset) / this.steadyFor);
    if (period === this.period && offset === this.offset && this.steadyFor > 1) return this.text;
    this.period = period;
    this.offset = offset;
    let text = '';
    for (const write of this.writers) text += write(instant + offset, nanos, offset);
    return this.text.setText(text);
  }
}

function writersOf(pieces: readonly Piece[], dialect: Dialect, zone: TimeZone): Writer[] {
  return pieces.flatMap((piece) => {
    if (piece.kind === 'optional') return writersOf(piece.pieces, dialect, zone);
    if (piece.kind === 'text') return () => piece.text;
    return (
      zoneWriter(piece, dialect, zone) ?? nameWriter(piece, dialect) ?? numberWriter(piece, dialect)
    );
  });
}

function nameWriter({ letter, count }: FieldPiece, dialect: Dialect): Writer | undefined {
  const styled = (name: string): string => {
    if (count === 5 && dialect === 'strict') return name[0];
    return count >= 4 ? name : name.slice(0, 3);
  };
  if (letter === 'a') return (clock) => (fields.hourOf(clock) < 12 ? 'AM' : 'PM');
  if (letter === 'G') return () => (count === 4 && dialect === 'strict' ? 'Anno Domini' : 'AD');
  if (letter === 'E' || (count >= 3 && 'ec'.includes(letter))) {
    return (clock) => styled(WEEKDAY_NAMES[fields.isoWeekday(clock) - 1]);
  }
  if (count < 3) return undefined;
  if ('ML'.includes(letter)) return (clock) => styled(MONTH_NAMES[fields.monthOf(clock) - 1]);
  if (!'Qq'.includes(letter)) return undefined;
  if (count === 3) return (clock) => `Q${fields.quarterOf(clock)}`;
  return (clock) => styled(QUARTER_NAMES[fields.quarterOf(clock) - 1]);
}

function numberWriter({ letter, count }: FieldPiece, dialect: Dialect): Writer {
  const isStrict = dialect === 'strict';
  const nanoOfSecond = (clock: number, nanos: number): number =>
    fields.milliOf(clock) * 1e6 + nanos;
  if (letter === 'S' && isStrict) {
    return (clock, nanos) => padDigits(nanoOfSecond(clock, nanos), 9).slice(0, count);
  }
  if (letter === 'n') return (clock, nanos) => padDigits(nanoOfSecond(clock, nanos), count);
  if (letter === 'N') return (clock, nanos) => padDigits(millisOfDay(clock) * 1e6 + nanos, count);
  if (letter === 'u' && !isStrict) return (clock) => padDigits(fields.isoWeekday(clock), count);
  if (letter === 'F' && isStrict) return (clock) => String(((fields.dayOf(clock) - 1) % 7) + 1);
  const field = NUMBERS[letter];
  if (count === 2 && 'yuY'.includes(letter)) return (clock) => padDigits(field(clock) % 100, 2);
  return (clock) => padDigits(field(clock), count);
}

function offsetText(offset: number, separator: string, alwaysMinutes: boolean): string {
  const minutes = Math.floor(Math.abs(offset) / MILLIS_PER_MINUTE);
  const hours = `${offset < 0 ? '-' : '+'}${padDigits(Math.floor(minutes / 60), 2)}`;
  return alwaysMinutes || minutes % 60 !== 0
    ? hours + separator + padDigits(minutes % 60, 2)
    : hours;
}

function zoneWriter(
  { letter, count }: FieldPiece,
  dialect: Dialect,
  zone: TimeZone,
): Writer | undefined {
  const isStrict = dialect === 'strict';
  if (letter === 'V') return () => zone.id;
  if (letter === 'z') return zoneNameWriter(zone, count >= 4 ? 'long' : 'short');
  if (letter === 'O' || (letter === 'Z' && count === 4 && isStrict)) {
    return (_clock, _nanos, offset) => {
      const text = offsetText(offset, ':', count === 4);
      return offset === 0 ? 'GMT' : `GMT${count === 4 ? text : text.replace(/^(.)0/, '$1')}`;
    };
  }
  if (!'XxZ'.includes(letter)) return undefined;
  const isIso = letter !== 'Z' || (count === 5 && isStrict);
  const separator = isIso && count >= 3 && count !== 4 ? ':' : '';
  return (_clock, _nanos, offset) => {
    if (offset === 0 && isIso && letter !== 'x') return 'Z';
    const text = offsetText(offset, separator, !isIso || count > 1);
    return letter === 'X' && count === 1 && !isStrict ? text.slice(0, 3) : text;
  };
}

/** A locale abbreviates only the zones near it, and gives an offset for the others. */
const ZONE_NAME_LOCALES = ['en-US', 'en-GB', 'en-AU', 'en-IN', 'en-SG', 'en-ZA', 'ja-JP'];

function zoneNameWriter(zone: TimeZone, timeZoneName: 'long' | 'short'): Writer {
  if (zone.fixedOffset !== undefined && zone.id !== 'UTC') {
    return (_clock, _nanos, offset) => `GMT${offset === 0 ? '' : offsetText(offset, ':', true)}`;
  }
  const formats = ZONE_NAME_LOCALES.map(
    (locale) => new Intl.DateTimeFormat(locale, { timeZone: zone.id, timeZoneName }),
  );
  return (clock, _nanos, offset) => {
    let name = '';
    for (const format of formats) {
      const parts = format.formatToParts(clock - offset);
      name = parts.find(({ type }) => type === 'timeZoneName')?.value ?? '';
      if (!/^GMT[+-]/.test(name)) break;
    }
    return name;
  };
}

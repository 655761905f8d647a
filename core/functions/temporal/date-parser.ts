/**
 * Reads text by a Java date pattern, which becomes one regular expression. The strict dialect wants
 * each field at its width and in its range. The lenient one takes any digits, carries what
 * overflows, and ignores whatever follows.
 */
import {
  daysFromCivil,
  daysInMonth,
  floorMod,
  isLeapYear,
  isoDayOfWeek,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_SECOND,
} from '../../values/calendar.ts';
import { findTimeZone } from '../../values/time-zone.ts';
import {
  type Dialect,
  type FieldPiece,
  fieldsIn,
  MONTH_NAMES,
  type Piece,
  piecesOf,
  WEEKDAY_NAMES,
} from './date-pattern.ts';

export interface ParsedDate {
  readonly wallClock: number;
  /** Within the millisecond. */
  readonly nanos: number;
  /** Where the text names a zone. */
  readonly instant?: number;
}

/** By pattern letter. `n` is the nanoseconds of the second, and `a` is 0 or 12. */
type Values = Partial<Record<string, number>>;

const ZONE_LETTERS = 'VzOXxZ';
const ZONE_TEXT = '(?:GMT|UTC)?[+-]\\d\\d?(?::?\\d\\d)?|[A-Za-z]+(?:/[A-Za-z_-]+)*';
/** Abbreviations that fix the offset, whatever the season. In hours. */
const ABBREVIATIONS: Values = {
  EST: -5,
  EDT: -4,
  CST: -6,
  CDT: -5,
  MST: -7,
  MDT: -6,
  PST: -8,
  PDT: -7,
  CET: 1,
  CEST: 2,
  BST: 1,
};
const SAME_FIELD: Readonly<Partial<Record<string, string>>> = { L: 'M', u: 'y', e: 'E', c: 'E' };
const STRICT_RANGES: Readonly<Partial<Record<string, readonly [number, number]>>> = {
  M: [1, 12],
  d: [1, 31],
  H: [0, 24],
  k: [0, 24],
  h: [0, 12],
  K: [0, 11],
  m: [0, 59],
  s: [0, 59],
};
/** A lenient two-digit year lies at most this far ahead. */
const YEARS_AHEAD = 20;

function namesOf({ letter, count }: FieldPiece): readonly string[] | undefined {
  if (letter === 'a') return ['AM', 'PM'];
  if (letter === 'G') return ['AD'];
  if (letter === 'E' || (count >= 3 && 'ec'.includes(letter))) return WEEKDAY_NAMES;
  return count >= 3 && 'ML'.includes(letter) ? MONTH_NAMES : undefined;
}

function isNumeric(piece: Piece | undefined): boolean {
  return piece?.kind === 'field' && !namesOf(piece) && !ZONE_LETTERS.includes(piece.letter);
}

function fieldSource(piece: FieldPiece, next: Piece | undefined, dialect: Dialect): string {
  const { letter, count } = piece;
  if (ZONE_LETTERS.includes(letter)) return `(${ZONE_TEXT})`;
  const names = namesOf(piece);
  if (names) {
    const short = names.map((name) => name.slice(0, 3));
    const strictNames = count === 4 ? names : short;
    return `(${(dialect === 'strict' ? strictNames : [...names, ...short]).join('|')})`;
  }
  if (dialect === 'lenient') return isNumeric(next) ? `(\\d{1,${count}})` : '[ \\t]*(-?\\d{1,9})';
  const isOpen = letter !== 'S' && (count === 1 || (count === 3 && letter === 'y'));
  return isOpen ? `(\\d{${count},9})` : `(\\d{${count}})`;
}

function sourceOf(pieces: readonly Piece[], dialect: Dialect): string {
  const sources = pieces.map((piece, i) => {
    if (piece.kind === 'field') return fieldSource(piece, pieces[i + 1], dialect);
    if (piece.kind === 'optional') return `(?:${sourceOf(piece.pieces, dialect)})?`;
    return piece.text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  });
  return sources.join('');
}

function store(values: Values, piece: FieldPiece, text: string, dialect: Dialect): void {
  const { letter, count } = piece;
  const names = namesOf(piece);
  const field = SAME_FIELD[letter] ?? letter;
  if (names) {
    const index = names.findIndex((name) => name.toLowerCase().startsWith(text.toLowerCase()));
    values[field] = letter === 'a' ? index * 12 : index + 1;
  } else if (letter === 'S') {
    values.n = dialect === 'strict' ? Number(text.padEnd(9, '0')) : Number(text) * 1e6;
  } else if (field === 'y' && count <= 2 && text.length === 2) {
    const latest = new Date().getUTCFullYear() + YEARS_AHEAD;
    values.y =
      dialect === 'strict' ? 2000 + Number(text) : latest - floorMod(latest - Number(text), 100);
  } else if (field !== 'E' && (letter !== 'u' || dialect === 'strict')) {
    values[field] = Number(text);
  }
}

function strictDays(values: Values): number | undefined {
  for (const letter in values) {
    const [range, value = 0] = [STRICT_RANGES[letter], values[letter]];
    if (range && (value < range[0] || value > range[1])) return undefined;
  }
  const { y: year = 1970, M: month = 1, d: day = 1, D: dayOfYear } = values;
  if (values.H === 24 && (values.m || values.s || values.n)) return undefined;
  if (dayOfYear === 0 || (dayOfYear ?? 0) > (isLeapYear(year) ? 366 : 365)) return undefined;
  const days = dayOfYear
    ? daysFromCivil(year, 1, dayOfYear)
    : daysFromCivil(year, month, Math.min(day, daysInMonth(year, month)));
  return values.E && values.d && values.y && values.E !== isoDayOfWeek(days) ? undefined : days;
}

function lenientDays({ y, Y, M: month = 1, d: day = 1, D: dayOfYear }: Values): number {
  const year = y ?? Y ?? 1970;
  if (dayOfYear !== undefined) return daysFromCivil(year, 1, dayOfYear);
  return daysFromCivil(year + Math.floor((month - 1) / 12), floorMod(month - 1, 12) + 1, day);
}

function hourOf({ H, k, h, K, a }: Values, dialect: Dialect): number {
  const ofDay = H ?? (k === 24 ? 0 : k);
  if (ofDay !== undefined) return ofDay;
  // Without AM or PM, the strict dialect cannot place the hour of a twelve-hour clock.
  if (a === undefined && dialect === 'strict') return 0;
  return (K ?? (h === 12 ? 0 : h) ?? 0) + (a ?? 0);
}

function instantIn(zone: string, wallClock: number): number | undefined {
  const hours = Object.hasOwn(ABBREVIATIONS, zone) ? ABBREVIATIONS[zone] : undefined;
  return hours === undefined
    ? findTimeZone(zone)?.toInstant(wallClock)
    : wallClock - hours * MILLIS_PER_HOUR;
}

export function compileDateParser(
  pattern: string,
  dialect: Dialect,
): (text: string) => ParsedDate | undefined {
  const pieces = piecesOf(pattern, dialect);
  const fields = fieldsIn(pieces);
  const source = `^${sourceOf(pieces, dialect)}`;
  const layout = dialect === 'strict' ? new RegExp(`${source}$`) : new RegExp(source, 'i');
  return (text) => {
    const match: (string | undefined)[] | null = layout.exec(text);
    if (!match) return undefined;
    const values: Values = {};
    let zone: string | undefined;
    for (const [i, piece] of fields.entries()) {
      const written = match[i + 1];
      if (ZONE_LETTERS.includes(piece.letter)) zone = written ?? zone;
      else if (written !== undefined) store(values, piece, written, dialect);
    }
    const days = dialect === 'strict' ? strictDays(values) : lenientDays(values);
    if (days === undefined) return undefined;
    const { m = 0, s = 0, n = 0, A = 0 } = values;
    const seconds = (hourOf(values, dialect) * 60 + m) * 60 + s;
    const wallClock = days * MILLIS_PER_DAY + seconds * MILLIS_PER_SECOND + Math.floor(n / 1e6) + A;
    const instant = zone === undefined ? undefined : instantIn(zone, wallClock);
    return zone !== undefined && instant === undefined
      ? undefined
      : { wallClock, nanos: n % 1e6, instant };
  };
}

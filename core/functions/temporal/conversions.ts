/** Between points in time, text, and counts since 1970. */
import { dataError, userError } from '../../errors/freshet-error.ts';
import type { Expr } from '../../expressions/expr.ts';
import {
  BIGINT,
  DATE,
  type DataType,
  STRING,
  type TimestampType,
  timestamp,
  timestampLtz,
} from '../../types/data-type.ts';
import { isNumeric } from '../../types/families.ts';
import { daysOfMillis, MILLIS_PER_DAY, MILLIS_PER_SECOND } from '../../values/calendar.ts';
import { pow10 } from '../../values/decimal.ts';
import { formatTimestamp, parseDate, parseTimestamp } from '../../values/temporal-text.ts';
import { findTimeZone, type TimeZone, UTC } from '../../values/time-zone.ts';
import {
  holdsNanos,
  mapMillis,
  nanosOfMilli,
  type Timestamp,
  timestampOf,
} from '../../values/timestamps.ts';
import { arg, parameterKind } from '../parameters.ts';
import { rememberCompiled } from '../remember-compiled.ts';
import {
  type CallSite,
  constantOf,
  defineScalar,
  overload,
  type ScalarFunction,
} from '../scalar-function.ts';
import { currentSecond } from './clock.ts';
import { DateFormatter } from './date-formatter.ts';
import { compileDateParser, type ParsedDate } from './date-parser.ts';
import { type Dialect, fieldsIn, piecesOf } from './date-pattern.ts';
import { datetime, wallClockReader } from './datetime-arguments.ts';

const USUAL_PATTERN = 'yyyy-MM-dd HH:mm:ss';
const UNREADABLE_SECONDS = -(2n ** 63n);
/** The years 0000 to 9999. */
const [EARLIEST, LATEST] = [-62_167_219_200_000, 253_402_300_799_999];

const PATTERN = arg.optional(arg.text('pattern'));
const epoch = parameterKind<number | bigint>('numeric', { takes: isNumeric, target: BIGINT });

function formatters(dialect: Dialect, zone: TimeZone): (pattern: string) => DateFormatter {
  return rememberCompiled((pattern) => new DateFormatter(pattern, dialect, zone));
}

function lenientParser(): (text: string, pattern?: string) => ParsedDate | undefined {
  const parserOf = rememberCompiled((pattern) => compileDateParser(pattern, 'lenient'));
  return (text, pattern = USUAL_PATTERN) => parserOf(pattern)(text);
}

/** Text in SQL's own form is understood whatever the pattern says, as in Flink. */
function strictParser(precision: number): (text: string, pattern?: string) => Timestamp | null {
  const parserOf = rememberCompiled((pattern) => compileDateParser(pattern, 'strict'));
  return (text, pattern) => {
    const parsed =
      pattern === undefined || pattern === USUAL_PATTERN ? undefined : parserOf(pattern)(text);
    if (parsed) return timestampOf(parsed.wallClock, parsed.nanos, precision);
    return parseTimestamp(text, precision) ?? null;
  };
}

/** The lenient dialect takes a time that occurs twice for the later one. */
function laterInstant(zone: TimeZone, wallClock: number): number {
  const after = zone.offsetAt(wallClock + MILLIS_PER_DAY);
  return zone.offsetAt(wallClock - after) === after ? wallClock - after : zone.toInstant(wallClock);
}

/** Java's older API knows an offset only after `GMT`, and takes what it does not know for UTC. */
function zoneOrUtc(id: string): TimeZone {
  return (/^(UTC?)?[+-]/.test(id) ? undefined : findTimeZone(id)) ?? UTC;
}

function epochType([, precision]: readonly Expr[]): DataType {
  const digits = constantOf(precision);
  if (typeof digits !== 'number') return timestampLtz(3);
  if (digits >= 0 && digits <= 9) return timestampLtz(Math.max(digits, 3));
  throw userError(`The precision of TO_TIMESTAMP_LTZ must be between 0 and 9, but is ${digits}.`);
}

function prepareFromEpoch({
  args,
  type,
}: CallSite): (count: number | bigint, digits?: number) => Timestamp | null {
  const { precision } = type as TimestampType;
  const [{ type: given }] = args;
  return (count, digits = 3) => {
    if (digits < 0 || digits > 9) throw dataError('The precision must be between 0 and 9.');
    // As in Flink, a DECIMAL loses its fraction and a DOUBLE keeps it.
    const whole = given.kind === 'DECIMAL' ? (count as bigint) / pow10(given.scale) : count;
    const millis =
      digits <= 3 ? Number(whole) * 10 ** (3 - digits) : Number(whole) / 10 ** (digits - 3);
    if (!(millis >= EARLIEST && millis < LATEST + 1)) return null;
    if (!holdsNanos(precision)) return Math.floor(millis);
    return (typeof whole === 'bigint' ? whole : BigInt(Math.trunc(whole))) * pow10(9 - digits);
  };
}

function parsedInstantType([, pattern]: readonly Expr[]): DataType {
  const written = constantOf(pattern);
  const pieces = typeof written === 'string' ? fieldsIn(piecesOf(written, 'strict')) : [];
  const digits = pieces.map(({ letter, count }) => (letter === 'S' ? count : 0));
  return timestampLtz(Math.min(Math.max(3, ...digits), 9));
}

export const CONVERSION_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'DATE_FORMAT',
    doc: "Writes a point in time by a Java pattern, in the session's zone. Text is read as `yyyy-MM-dd HH:mm:ss` first, or gives NULL.",
    examples: [
      [
        "DATE_FORMAT(TIMESTAMP '2024-05-06 19:08:09', 'EEE d MMM yyyy, h:mm a')",
        'Mon 6 May 2024, 7:08 PM',
      ],
    ],
    overloads: [
      overload({
        args: [datetime('value'), arg.text('pattern')],
        returns: STRING,
        nullable: true,
        range: 'scratch',
        prepare: ({ args: [{ type }], zone }) => {
          const formatterOf = formatters('strict', type.kind === 'TIMESTAMP_LTZ' ? zone : UTC);
          const read = wallClockReader(type, UTC);
          return (value, pattern) => formatterOf(pattern).format(read(value), nanosOfMilli(value));
        },
      }),
      overload({
        args: [arg.text('text'), arg.text('pattern')],
        returns: STRING,
        nullable: true,
        range: 'scratch',
        prepare: () => {
          const [parse, formatterOf] = [lenientParser(), formatters('lenient', UTC)];
          return (text, pattern) => {
            const parsed = parse(text);
            return parsed ? formatterOf(pattern).format(parsed.wallClock, 0) : null;
          };
        },
      }),
    ],
  }),
  defineScalar({
    name: 'FROM_UNIXTIME',
    doc: "Writes seconds since 1970 in the session's zone, by default as `yyyy-MM-dd HH:mm:ss`.",
    examples: [['FROM_UNIXTIME(86461)', '1970-01-02 00:01:01']],
    args: [arg.bigint('seconds'), PATTERN],
    returns: STRING,
    nullable: true,
    range: 'scratch',
    prepare: ({ zone }) => {
      const formatterOf = formatters('lenient', zone);
      return (seconds, pattern = USUAL_PATTERN) =>
        formatterOf(pattern).format(Number(seconds) * MILLIS_PER_SECOND, 0);
    },
  }),
  defineScalar({
    name: 'UNIX_TIMESTAMP',
    doc: "The seconds from 1970 to now, or to a time written in the session's zone. As in Flink, text that cannot be read gives the smallest BIGINT.",
    examples: [["UNIX_TIMESTAMP('1970-01-01 08:01 +0800', 'yyyy-MM-dd HH:mm Z')", '60']],
    overloads: [
      { args: [], rewrite: (_, { call }) => call(currentSecond.name) },
      overload({
        args: [arg.text('text'), PATTERN],
        returns: BIGINT,
        prepare: ({ zone }) => {
          const parse = lenientParser();
          return (text, pattern) => {
            const parsed = parse(text, pattern);
            if (!parsed) return UNREADABLE_SECONDS;
            const instant = parsed.instant ?? laterInstant(zone, parsed.wallClock);
            return BigInt(Math.trunc(instant / MILLIS_PER_SECOND));
          };
        },
      }),
    ],
  }),
  defineScalar({
    name: 'TO_DATE',
    doc: 'Reads a date, by default as `yyyy-MM-dd`, or gives NULL.',
    examples: [["TO_DATE('06.05.2024', 'dd.MM.yyyy')", '2024-05-06']],
    args: [arg.text('text'), PATTERN],
    returns: DATE,
    nullable: true,
    prepare: () => {
      const parse = lenientParser();
      return (text, pattern) => {
        if (pattern === undefined) return parseDate(text) ?? null;
        const parsed = parse(text, pattern);
        return parsed ? daysOfMillis(parsed.instant ?? parsed.wallClock) : null;
      };
    },
  }),
  defineScalar({
    name: 'TO_TIMESTAMP',
    doc: 'Reads a timestamp, by default as `yyyy-MM-dd HH:mm:ss`, or gives NULL. A zone in the text is ignored.',
    examples: [["TO_TIMESTAMP('6/5/24 7:08 PM', 'd/M/yy h:mm a')", '2024-05-06 19:08:00.000']],
    args: [arg.text('text'), PATTERN],
    returns: timestamp(3),
    nullable: true,
    prepare: () => strictParser(3),
  }),
  defineScalar({
    name: 'TO_TIMESTAMP_LTZ',
    doc: 'The instant that lies a count of seconds (precision 0), milliseconds (3, the default), microseconds (6) or nanoseconds (9) after 1970. Or reads text as a time in `zone`, by default UTC. Text that does not fit gives NULL, but fails if there is no pattern.',
    examples: [
      ['TO_TIMESTAMP_LTZ(61, 0)', '1970-01-01 00:01:01.000'],
      [
        "TO_TIMESTAMP_LTZ('2024-05-06 09', 'yyyy-MM-dd HH', 'Asia/Tokyo')",
        '2024-05-06 00:00:00.000',
      ],
    ],
    overloads: [
      overload({
        args: [epoch('count'), arg.optional(arg.int('precision'))],
        returns: epochType,
        nullable: true,
        prepare: prepareFromEpoch,
      }),
      overload({
        args: [arg.text('text'), PATTERN, arg.optional(arg.text('zone'))],
        returns: parsedInstantType,
        nullable: true,
        prepare: ({ type }) => {
          const parse = strictParser((type as TimestampType).precision);
          return (text, pattern, id = 'UTC') => {
            const [wallClock, zone] = [parse(text, pattern), findTimeZone(id)];
            if (!zone) throw dataError(`'${id}' is not a time zone.`);
            if (wallClock !== null) return mapMillis(wallClock, (clock) => zone.toInstant(clock));
            if (pattern !== undefined) return null;
            throw dataError(`The text is not written as '${USUAL_PATTERN}'.`);
          };
        },
      }),
    ],
  }),
  defineScalar({
    name: 'CONVERT_TZ',
    doc: "Rewrites `yyyy-MM-dd HH:mm:ss` from one zone to another. Write an offset as `'GMT+08:00'`: as in Flink, any unknown zone, `'+08:00'` too, is taken for UTC.",
    examples: [["CONVERT_TZ('2024-05-06 20:00:00', 'UTC', 'Asia/Tokyo')", '2024-05-07 05:00:00']],
    args: [arg.text('text'), arg.text('from'), arg.text('to')],
    returns: STRING,
    nullable: true,
    prepare: () => {
      const [parse, source, target] = [
        lenientParser(),
        rememberCompiled(zoneOrUtc),
        rememberCompiled(zoneOrUtc),
      ];
      return (text, from, to) => {
        const parsed = parse(text);
        if (!parsed) return null;
        return formatTimestamp(
          target(to).toWallClock(laterInstant(source(from), parsed.wallClock)),
          0,
        );
      };
    },
  }),
];

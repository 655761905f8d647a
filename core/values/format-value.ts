/** Values as text: what a result shows, and what a cast to STRING gives. */
import type { DataType } from '../types/data-type.ts';
import { quoteString } from '../types/quoting.ts';
import type { Value } from '../types/value.ts';
import { formatBitmap } from './bitmap.ts';
import { asBuffer } from './bytes.ts';
import { formatDecimal } from './decimal.ts';
import { formatDouble, formatFloat } from './floating-text.ts';
import { formatMillisInterval, formatMonthsInterval } from './interval-text.ts';
import { formatDate, formatTimeOfDay, formatTimestamp } from './temporal-text.ts';
import type { TimeZone } from './time-zone.ts';
import { mapMillis, type Timestamp } from './timestamps.ts';

/** A result shows bytes as `x'4869'`, where a cast decodes them as UTF-8. */
export type TextStyle = 'result' | 'cast';

type Entries = readonly (readonly Value[])[];

/** NULL is `NULL` at any depth; a caller that shows it otherwise checks first. */
export function formatValue(
  value: Value,
  type: DataType,
  zone: TimeZone,
  style: TextStyle = 'result',
): string {
  if (value === null) return 'NULL';
  switch (type.kind) {
    case 'NULL':
      return 'NULL';
    case 'BOOLEAN':
      return value ? 'TRUE' : 'FALSE';
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return (value as number | bigint).toString();
    case 'CHAR':
    case 'VARCHAR':
      return value as string;
    case 'FLOAT':
      return formatFloat(value as number);
    case 'DOUBLE':
      return formatDouble(value as number);
    case 'DECIMAL':
      return formatDecimal(value as bigint, type.scale);
    case 'VARIANT':
      return asBuffer(value as Uint8Array).toString();
    case 'BITMAP':
      return formatBitmap(value as Uint8Array);
    case 'BINARY':
    case 'VARBINARY': {
      const bytes = asBuffer(value as Uint8Array);
      return style === 'cast' ? bytes.toString() : `x'${bytes.toString('hex')}'`;
    }
    case 'DATE':
      return formatDate(value as number);
    case 'TIME':
      return formatTimeOfDay(value as number, type.precision);
    case 'TIMESTAMP':
      return formatTimestamp(value as Timestamp, type.precision);
    case 'TIMESTAMP_LTZ': {
      const wallClock = mapMillis(value as Timestamp, (instant) => zone.toWallClock(instant));
      return formatTimestamp(wallClock, type.precision);
    }
    case 'INTERVAL_YEAR_MONTH':
      return formatMonthsInterval(value as number);
    case 'INTERVAL_DAY_TIME':
      return formatMillisInterval(value as number);
    default:
      return formatNested(value as readonly Value[], type, (part, partType) =>
        formatValue(part, partType, zone, style),
      );
  }
}

function formatNested(
  parts: readonly Value[],
  type: Extract<DataType, { kind: 'ARRAY' | 'MAP' | 'MULTISET' | 'ROW' }>,
  format: (part: Value, type: DataType) => string,
): string {
  switch (type.kind) {
    case 'ARRAY':
      return `[${parts.map((element) => format(element, type.element)).join(', ')}]`;
    case 'MAP': {
      const entry = ([key, value]: readonly Value[]): string =>
        `${format(key, type.key)}=${format(value, type.value)}`;
      return `{${(parts as Entries).map(entry).join(', ')}}`;
    }
    case 'MULTISET': {
      const entry = ([element, count]: readonly Value[]): string =>
        `${format(element, type.element)}=${count as number}`;
      return `{${(parts as Entries).map(entry).join(', ')}}`;
    }
    case 'ROW': {
      const label = (name: string): string => (type.className === undefined ? '' : `${name}=`);
      const fields = type.fields.map(
        (field, i) => label(field.name) + format(parts[i], field.type),
      );
      return `(${fields.join(', ')})`;
    }
  }
}

const MAX_QUOTED_LENGTH = 80;

/** A value for a message: short, and in quotes if it is text. */
export function quoteValue(value: Value, type: DataType, zone: TimeZone): string {
  const text = formatValue(value, type, zone);
  const short = text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}...` : text;
  return typeof value === 'string' ? quoteString(short) : short;
}

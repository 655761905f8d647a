/** Values as Java's `toString` gives them, which is what Flink prints and names partitions by. */
import { itemTypeOf } from '../core/batch/layout.ts';
import type { DataType, RowType } from '../core/types/data-type.ts';
import type { Value } from '../core/types/value.ts';
import { formatValue } from '../core/values/format-value.ts';
import { formatTime, formatTimestamp } from '../core/values/temporal-text.ts';
import { UTC } from '../core/values/time-zone.ts';
import type { Timestamp } from '../core/values/timestamps.ts';

type Values = readonly Value[];

/** Keeps three, six or nine digits after the seconds, or none. */
function trimFraction(text: string): string {
  return text.replace(/(?:000)+$/, '').replace(/\.$/, '');
}

function trimSeconds(text: string): string {
  return trimFraction(text).replace(/(?<=:\d\d):00$/, '');
}

function durationText(millis: number): string {
  const sizes = [
    Math.trunc(millis / 3_600_000),
    Math.trunc(millis / 60_000) % 60,
    (millis % 60_000) / 1000,
  ];
  return `PT${sizes.map((size, i) => (size ? size + 'HMS'[i] : '')).join('') || '0S'}`;
}

export function javaRow(sign: string, values: Values, types: readonly DataType[]): string {
  return `${sign}[${values.map((value, i) => javaText(value, types[i])).join(', ')}]`;
}

export function javaText(value: Value, type: DataType): string {
  if (value === null) return 'null';
  switch (type.kind) {
    case 'BOOLEAN':
      return value ? 'true' : 'false';
    case 'BINARY':
    case 'VARBINARY':
      return `[${Int8Array.from(value as Uint8Array).join(', ')}]`;
    case 'TIME':
      return trimSeconds(formatTime(value as number, 3));
    case 'TIMESTAMP':
      return trimSeconds(formatTimestamp(value as Timestamp, 9)).replace(' ', 'T');
    case 'TIMESTAMP_LTZ':
      return `${trimFraction(formatTimestamp(value as Timestamp, 9)).replace(' ', 'T')}Z`;
    case 'INTERVAL_YEAR_MONTH':
      return value === 0 ? 'P0D' : `P${value as number}M`;
    case 'INTERVAL_DAY_TIME':
      return durationText(value as number);
    case 'ARRAY':
      return `[${(value as Values).map((item) => javaText(item, type.element)).join(', ')}]`;
    case 'MAP':
    case 'MULTISET': {
      const { fields } = itemTypeOf(type) as RowType;
      const entryText = (entry: Value): string =>
        (entry as Values).map((part, i) => javaText(part, fields[i].type)).join('=');
      return `{${(value as Values).map(entryText).join(', ')}}`;
    }
    case 'ROW':
      return javaRow(
        '+I',
        value as Values,
        type.fields.map((field) => field.type),
      );
    default:
      return formatValue(value, type, UTC);
  }
}

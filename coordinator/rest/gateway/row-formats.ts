/** Results as JSON text. It is written by hand, since JSON.stringify would round BIGINT and DECIMAL. */
import { ROW_KIND_NAMES } from '../../../core/batch/batch.ts';
import { type DataType, type Field, INT } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import { asBuffer } from '../../../core/values/bytes.ts';
import { formatValue } from '../../../core/values/format-value.ts';
import type { TimeZone } from '../../../core/values/time-zone.ts';
import type { Change } from '../../session/result.ts';
import { columnJson } from './logical-types.ts';

/** EXACT is Freshet's own: values as the engine holds them, so that any type arrives unchanged. */
export type RowFormat = 'JSON' | 'PLAIN_TEXT' | 'EXACT';

type Writer = (value: Value) => string;

export function resultsJson(
  columns: readonly Field[],
  changes: readonly Change[],
  format: RowFormat,
  zone: TimeZone,
): string {
  const writers = columns.map(({ type }) =>
    format === 'EXACT'
      ? writeExactly
      : orNull(format === 'JSON' ? jsonWriter(type, zone) : textWriter(type, zone)),
  );
  const rows = changes.map(
    ({ kind, values }) =>
      `{"kind":"${ROW_KIND_NAMES[kind]}","fields":[${values.map((value, i) => writers[i](value)).join(',')}]}`,
  );
  return `{"columns":${JSON.stringify(columns.map(columnJson))},"rowFormat":"${format}","data":[${rows.join(',')}]}`;
}

export function jsonValueWriter(type: DataType, zone: TimeZone): Writer {
  return orNull(jsonWriter(type, zone));
}

/** Numbers are strings, which keeps every digit, NaN and the sign of zero. Bytes are in base64. */
function writeExactly(value: Value): string {
  if (typeof value === 'number') return Object.is(value, -0) ? '"-0"' : `"${value}"`;
  if (typeof value === 'bigint') return `"${value}"`;
  if (value instanceof Uint8Array) return `"${asBuffer(value).toString('base64')}"`;
  return Array.isArray(value) ? `[${value.map(writeExactly).join(',')}]` : JSON.stringify(value);
}

function orNull(write: Writer): Writer {
  return (value) => (value === null ? 'null' : write(value));
}

function textWriter(type: DataType, zone: TimeZone): Writer {
  return (value) => JSON.stringify(formatValue(value, type, zone));
}

function jsonWriter(type: DataType, zone: TimeZone): Writer {
  const text: Writer = (value) => formatValue(value, type, zone);
  const inner = (of: DataType): Writer => orNull(jsonWriter(of, zone));
  switch (type.kind) {
    case 'BOOLEAN':
      return (value) => (value ? 'true' : 'false');
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
    case 'DECIMAL':
      return text;
    case 'FLOAT':
    case 'DOUBLE':
      return (value) => (Number.isFinite(value) ? text(value) : `"${text(value)}"`);
    case 'BINARY':
    case 'VARBINARY':
      return (value) => `"${asBuffer(value as Uint8Array).toString('base64')}"`;
    case 'TIME':
    case 'TIMESTAMP':
      return (value) => `"${isoText(text(value))}"`;
    case 'TIMESTAMP_LTZ':
      // Flink puts a Z after the session's wall clock, and its JDBC driver relies on that.
      return (value) => `"${isoText(text(value))}Z"`;
    case 'ARRAY': {
      const element = inner(type.element);
      return (value) => `[${(value as readonly Value[]).map(element).join(',')}]`;
    }
    case 'MAP':
      return entriesWriter(textWriter(type.key, zone), inner(type.value));
    case 'MULTISET':
      return entriesWriter(textWriter(type.element, zone), inner(INT));
    case 'ROW': {
      const names = type.fields.map(({ name }) => JSON.stringify(name));
      const fields = type.fields.map((field) => inner(field.type));
      return (value) =>
        `{${(value as readonly Value[]).map((item, i) => `${names[i]}:${fields[i](item)}`).join(',')}}`;
    }
    default:
      return textWriter(type, zone);
  }
}

function entriesWriter(key: Writer, item: Writer): Writer {
  return (value) => {
    const entries = value as readonly (readonly Value[])[];
    return `{${entries.map((entry) => `${key(entry[0])}:${item(entry[1])}`).join(',')}}`;
  };
}

/** With a T, and without the zeros that end a fraction. */
function isoText(text: string): string {
  return text.replace(' ', 'T').replace(/\.0+$|(?<=\.\d*[1-9])0+$/, '');
}

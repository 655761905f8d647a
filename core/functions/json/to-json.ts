/** SQL values as JSON text, for the JSON functions and aggregates. */
import { dataError } from '../../errors/freshet-error.ts';
import type { DataType } from '../../types/data-type.ts';
import type { Value } from '../../types/value.ts';
import { asBuffer } from '../../values/bytes.ts';
import { formatDouble } from '../../values/floating-text.ts';
import { formatValue } from '../../values/format-value.ts';
import { formatTimestamp } from '../../values/temporal-text.ts';
import { UTC } from '../../values/time-zone.ts';
import type { Timestamp } from '../../values/timestamps.ts';
import { exactNumberText, objectText } from './json-tree.ts';

export type JsonWriter = (value: Value) => string;

/** NULL is `null`. */
export function jsonWriter(type: DataType): JsonWriter {
  const write = presentWriter(type);
  return (value) => (value === null ? 'null' : write(value));
}

function presentWriter(type: DataType): JsonWriter {
  switch (type.kind) {
    case 'BOOLEAN':
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
    case 'BIGINT':
      return String;
    case 'DECIMAL':
      return (value) => exactNumberText(formatValue(value, type, UTC));
    case 'FLOAT':
    case 'DOUBLE':
      return (value) => {
        if (Number.isFinite(value)) return exactNumberText(formatDouble(value as number));
        throw dataError('JSON has no NaN and no infinity.');
      };
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return (value) => {
        const text = formatTimestamp(value as Timestamp, 9)
          .replace(' ', 'T')
          .replace(/\.?0*$/, '');
        return `"${text}${type.kind === 'TIMESTAMP' ? '' : 'Z'}"`;
      };
    case 'BINARY':
    case 'VARBINARY':
      return (value) => `"${asBuffer(value as Uint8Array).toString('base64')}"`;
    case 'VARIANT':
      return (value) => asBuffer(value as Uint8Array).toString();
    case 'ARRAY': {
      const write = jsonWriter(type.element);
      return (items) => `[${(items as Value[]).map(write).join(',')}]`;
    }
    case 'MAP':
      return entriesWriter(type.key, jsonWriter(type.value));
    case 'MULTISET':
      return entriesWriter(type.element, String);
    case 'ROW': {
      const writers = type.fields.map((field) => jsonWriter(field.type));
      return (row) =>
        objectText(type.fields.map(({ name }, i) => [name, writers[i]((row as Value[])[i])]));
    }
    default:
      return (value) => JSON.stringify(formatValue(value, type, UTC));
  }
}

function entriesWriter(keyType: DataType, write: JsonWriter): JsonWriter {
  return (entries) =>
    objectText(
      (entries as Value[][]).map(([key, value]) => [formatValue(key, keyType, UTC), write(value)]),
    );
}

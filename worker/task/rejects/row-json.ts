import type { Batch } from '../../../core/batch/batch.ts';
import { readValue } from '../../../core/batch/read-values.ts';
import { type DataType, type Field, STRING } from '../../../core/types/data-type.ts';
import { isBinary, isNumeric } from '../../../core/types/families.ts';
import type { Value } from '../../../core/types/value.ts';
import { asBuffer } from '../../../core/values/bytes.ts';
import { formatValue } from '../../../core/values/format-value.ts';
import { UTC } from '../../../core/values/time-zone.ts';

/**
 * A row as an object that the `json` format reads back. Unlike that format's encoder it takes any
 * type and any value, since a reject must not fail in its turn. A batch may lack some columns.
 */
export function rowJson(batch: Batch, row: number, fields: readonly Field[]): string {
  const members = fields.flatMap(({ name, type }, i): Member[] =>
    batch.columns[i] ? [[name, json(readValue(batch.columns[i], type, row), type)]] : [],
  );
  return objectText(members);
}

type Member = readonly [key: string, json: string];

function objectText(members: readonly Member[]): string {
  return `{${members.map(([key, value]) => `${JSON.stringify(key)}:${value}`).join(',')}}`;
}

function json(value: Value, type: DataType): string {
  if (value === null) return 'null';
  const parts = value as Value[];
  switch (type.kind) {
    case 'ROW':
      return objectText(type.fields.map((field, i) => [field.name, json(parts[i], field.type)]));
    case 'ARRAY':
      return `[${parts.map((item) => json(item, type.element)).join(',')}]`;
    case 'MAP':
      return objectText(
        (parts as Value[][]).map(([key, item]) => [text(key, type.key), json(item, type.value)]),
      );
    case 'TIMESTAMP_LTZ':
      return json(`${text(value, type)}Z`, STRING);
    case 'BOOLEAN':
      return JSON.stringify(value);
    default: {
      if (isBinary(type)) return json(asBuffer(value as Uint8Array).toString('base64'), STRING);
      const shown = text(value, type);
      return isNumeric(type) && Number.isFinite(Number(shown)) ? shown : JSON.stringify(shown);
    }
  }
}

function text(value: Value, type: DataType): string {
  return formatValue(value, type, UTC);
}

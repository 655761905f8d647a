/** The Parquet schema of a table, and its values in the form that the library writes. */
import type { ParquetWriter } from 'hyparquet-writer';
import { itemTypeOf } from '../../../core/batch/layout.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type {
  DataType,
  DecimalType,
  RowType,
  TimestampType,
} from '../../../core/types/data-type.ts';
import { isTimestamp } from '../../../core/types/families.ts';
import type { Value } from '../../../core/types/value.ts';
import { storedPrecision } from '../binary/stored-scalar.ts';
import { timeCounter } from '../binary/time-counts.ts';
import type { ParquetOptions } from './parquet.ts';

type SchemaElement = ParquetWriter['schema'][number];
type Description = Omit<SchemaElement, 'name'>;
type TimeUnit = ParquetOptions['timestamp.time.unit'];

export interface WrittenField {
  /** Its own, then those below it. */
  readonly elements: readonly SchemaElement[];
  readonly prepare: (value: Value) => unknown;
}

const PRECISIONS = { millis: 3, micros: 6, nanos: 9 } as const;
const UNITS = { 3: 'MILLIS', 6: 'MICROS', 9: 'NANOS' } as const;
const TEXT: Description = {
  type: 'BYTE_ARRAY',
  converted_type: 'UTF8',
  logical_type: { type: 'STRING' },
};

const PLAIN: Partial<Record<DataType['kind'], Description>> = {
  BOOLEAN: { type: 'BOOLEAN' },
  TINYINT: { type: 'INT32', converted_type: 'INT_8' },
  SMALLINT: { type: 'INT32', converted_type: 'INT_16' },
  INT: { type: 'INT32' },
  BIGINT: { type: 'INT64' },
  FLOAT: { type: 'FLOAT' },
  DOUBLE: { type: 'DOUBLE' },
  CHAR: TEXT,
  VARCHAR: TEXT,
  BINARY: { type: 'BYTE_ARRAY' },
  VARBINARY: { type: 'BYTE_ARRAY' },
  DATE: { type: 'INT32', converted_type: 'DATE', logical_type: { type: 'DATE' } },
  TIME: {
    type: 'INT32',
    converted_type: 'TIME_MILLIS',
    logical_type: { type: 'TIME', isAdjustedToUTC: false, unit: 'MILLIS' },
  },
};

function describeDecimal({ precision, scale }: DecimalType): Description {
  return {
    type: 'FIXED_LEN_BYTE_ARRAY',
    type_length: Math.ceil((precision * Math.log2(10) + 1) / 8),
    converted_type: 'DECIMAL',
    logical_type: { type: 'DECIMAL', precision, scale },
    precision,
    scale,
  };
}

function describeTimestamp({ kind }: TimestampType, precision: 3 | 6 | 9): Description {
  const isAdjustedToUTC = kind === 'TIMESTAMP_LTZ';
  return {
    type: 'INT64',
    logical_type: { type: 'TIMESTAMP', isAdjustedToUTC, unit: UNITS[precision] },
  };
}

function optional<T>(
  name: string,
  description: Description,
  below: readonly SchemaElement[],
  prepare: (value: T) => unknown,
): WrittenField {
  return {
    elements: [{ name, repetition_type: 'OPTIONAL', ...description }, ...below],
    prepare: (value) => (value === null ? null : prepare(value as T)),
  };
}

function repeated(name: string, parts: readonly WrittenField[]): SchemaElement[] {
  const below = parts.flatMap(({ elements }) => elements);
  return [{ name, repetition_type: 'REPEATED', num_children: parts.length }, ...below];
}

function asKey({ elements: [own, ...below], prepare }: WrittenField, path: string): WrittenField {
  return {
    elements: [{ ...own, repetition_type: 'REQUIRED' }, ...below],
    prepare(value) {
      if (value !== null) return prepare(value);
      throw dataError(`Column ${path} has a NULL key, which Parquet cannot hold.`);
    },
  };
}

/** `path` names the column in errors. */
export function writtenField(
  name: string,
  type: DataType,
  unit: TimeUnit,
  path = name,
): WrittenField {
  const part = (field: Readonly<{ name: string; type: DataType }>): WrittenField =>
    writtenField(field.name, field.type, unit, `${path}.${field.name}`);
  if (type.kind === 'ROW') {
    const parts = type.fields.map(part);
    const below = parts.flatMap(({ elements }) => elements);
    return optional(name, { num_children: parts.length }, below, (values: Value[]) =>
      Object.fromEntries(parts.map(({ prepare }, i) => [type.fields[i].name, prepare(values[i])])),
    );
  }
  if (type.kind === 'ARRAY') {
    const item = part({ name: 'element', type: type.element });
    const list: Description = {
      num_children: 1,
      converted_type: 'LIST',
      logical_type: { type: 'LIST' },
    };
    return optional(name, list, repeated('list', [item]), (items: Value[]) =>
      items.map(item.prepare),
    );
  }
  if (type.kind === 'MAP' || type.kind === 'MULTISET') {
    const [anyKey, value] = (itemTypeOf(type) as RowType).fields.map(part);
    const key = asKey(anyKey, path);
    const map: Description = {
      num_children: 1,
      converted_type: 'MAP',
      logical_type: { type: 'MAP' },
    };
    return optional(name, map, repeated('key_value', [key, value]), (entries: Value[][]) =>
      entries.map((entry) => ({ key: key.prepare(entry[0]), value: value.prepare(entry[1]) })),
    );
  }
  if (isTimestamp(type)) {
    const precision = unit ? PRECISIONS[unit] : storedPrecision(type.precision);
    return optional(name, describeTimestamp(type, precision), [], timeCounter(precision, path));
  }
  const description = type.kind === 'DECIMAL' ? describeDecimal(type) : PLAIN[type.kind];
  return optional(name, description ?? {}, [], (value) => value);
}

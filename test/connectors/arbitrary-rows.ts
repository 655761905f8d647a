/** Random schemas and rows for the property tests. */
import fc from 'fast-check';
import * as types from '../../core/types/data-type.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';

export const SEEDED = { seed: 20_240_229, numRuns: 50 };

export const SCALARS: DataType[] = [
  types.BOOLEAN,
  types.TINYINT,
  types.SMALLINT,
  types.INT,
  types.BIGINT,
  types.FLOAT,
  types.DOUBLE,
  types.decimal(7, 2),
  types.decimal(18, 18),
  types.decimal(38, 6),
  types.STRING,
  types.STRING,
  types.BYTES,
  types.DATE,
  types.time(3),
  types.timestamp(3),
  types.timestamp(9),
  types.timestampLtz(3),
];

const NAMES = ['a', 'ab', 'exactly', 'a rather long name', 'é"', 'b', 'A'];
const FIRST_DAY = -719_162;
const LAST_DAY = 2_932_896;

export function fieldsFrom(type: fc.Arbitrary<DataType>): fc.Arbitrary<Field[]> {
  const field = fc.record({ name: fc.constantFrom(...NAMES), type });
  return fc.uniqueArray(field, {
    minLength: 1,
    maxLength: 6,
    selector: ({ name }) => name,
    size: 'max',
  });
}

export const scalarType = fc.constantFrom(...SCALARS);

export function nestedType(depth = 2): fc.Arbitrary<DataType> {
  if (depth === 0) return scalarType;
  const inner = nestedType(depth - 1);
  return fc.oneof(
    { arbitrary: scalarType, weight: 5 },
    fieldsFrom(inner).map(types.row),
    inner.map(types.array),
    inner.map((value) => types.map(types.STRING, value)),
  );
}

export const text = fc.oneof(
  fc.string({ maxLength: 40, size: 'max' }),
  fc.string({ unit: fc.constantFrom(...Array.from('"\\,;\n\r\t #aé東🚲\u0001')), maxLength: 20 }),
);

/** Of every length, where a uniform choice would nearly always be long. */
function whole(limit: bigint): fc.Arbitrary<bigint> {
  return fc
    .tuple(fc.bigInt(-limit, limit), fc.nat(String(limit).length))
    .map(([n, cut]) => n / 10n ** BigInt(cut));
}

function present(type: DataType): fc.Arbitrary<Value> {
  const millis = fc.oneof(
    fc.integer({ min: FIRST_DAY * 86_400_000, max: LAST_DAY * 86_400_000 }),
    fc.integer({ min: 0, max: 2e9 }).map((seconds) => seconds * 1000),
  );
  const short = fc.integer().map((n) => n / 1000);
  switch (type.kind) {
    case 'BOOLEAN':
      return fc.boolean();
    case 'TINYINT':
      return fc.integer({ min: -128, max: 127 });
    case 'SMALLINT':
      return fc.integer({ min: -32_768, max: 32_767 });
    case 'INT':
      return fc.integer();
    case 'BIGINT':
      return fc.oneof(whole(2n ** 63n - 1n), fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n));
    case 'FLOAT':
      return fc.oneof(fc.float(), short.map(Math.fround));
    case 'DOUBLE':
      return fc.oneof(fc.double(), short);
    case 'DECIMAL':
      return whole(10n ** BigInt(type.precision) - 1n);
    case 'VARBINARY':
      return fc.uint8Array();
    case 'DATE':
      return fc.integer({ min: FIRST_DAY, max: LAST_DAY });
    case 'TIME':
      return fc.nat(86_399_999);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      if (type.precision <= 3) return millis;
      return fc
        .tuple(millis, fc.nat(999_999))
        .map(([ms, ns]) => BigInt(ms) * 1_000_000n + BigInt(ns));
    case 'ROW':
      return rowOf(type.fields);
    case 'ARRAY':
      return fc.array(valueOf(type.element), { maxLength: 3 });
    case 'MAP':
      return fc.uniqueArray(fc.tuple(text, valueOf(type.value)), {
        maxLength: 3,
        selector: ([key]) => key,
      });
    default:
      return text;
  }
}

function valueOf(type: DataType): fc.Arbitrary<Value> {
  return fc.option(present(type), { freq: 8 });
}

function rowOf(fields: readonly Field[]): fc.Arbitrary<Value[]> {
  return fc.tuple(...fields.map(({ type }) => valueOf(type)));
}

export function tablesOf(type: fc.Arbitrary<DataType>) {
  return fieldsFrom(type).chain((columns) =>
    fc.record({
      columns: fc.constant(columns),
      rows: fc.array(rowOf(columns), { maxLength: 30, size: 'max' }),
    }),
  );
}

function portableType(type: DataType): DataType {
  if (type.kind === 'ARRAY') return types.array(portableType(type.element));
  if (type.kind === 'MAP') return types.map(type.key, portableType(type.value));
  if (type.kind !== 'ROW') return type;
  return types.row(
    type.fields.map((field, i) => ({ name: `f${i}`, type: portableType(field.type) })),
  );
}

function portableValue(value, type: DataType) {
  if (value === null) return null;
  if (type.kind === 'ROW')
    return type.fields.map((field, i) => portableValue(value[i], field.type));
  if (type.kind === 'ARRAY') return value.map((item) => portableValue(item, type.element));
  if (type.kind === 'MAP')
    return value.map(([key, item]) => [key, portableValue(item, type.value)]);
  return type.kind === 'TIMESTAMP' && type.precision === 9 ? BigInt.asIntN(64, value) : value;
}

/** With names that Avro allows, and nanoseconds that fit 64 bits. */
export function portable({ columns, rows }): { columns: readonly Field[]; rows: Value[][] } {
  const type = portableType(types.row(columns)) as types.RowType;
  return { columns: type.fields, rows: rows.map((row) => portableValue(row, type)) };
}

/** Finds a type that holds all that has been seen of a column. NULL stands for nothing seen yet. */
import type { DataType, Field } from '../../../core/types/data-type.ts';
import * as types from '../../../core/types/data-type.ts';
import { isFloating, isInteger, isNumeric, isTimestamp } from '../../../core/types/families.ts';

const MAX_PRECISION = types.MAX_DECIMAL_PRECISION;

function widerNumber(a: DataType, b: DataType): DataType {
  if (isInteger(a) && isInteger(b)) return a.kind === b.kind ? a : types.BIGINT;
  if (isFloating(a) || isFloating(b)) return a.kind === b.kind ? a : types.DOUBLE;
  const [x, y] = [a, b].map((type) => (type.kind === 'DECIMAL' ? type : types.decimal(19, 0)));
  const scale = Math.max(x.scale, y.scale);
  const whole = Math.max(x.precision - x.scale, y.precision - y.scale);
  return whole + scale <= MAX_PRECISION ? types.decimal(whole + scale, scale) : types.STRING;
}

/** By name, in the order that they were first seen. */
export function widerFields(a: readonly Field[], b: readonly Field[]): Field[] {
  const merged = new Map(a.map(({ name, type }) => [name, type]));
  for (const { name, type } of b) merged.set(name, widerType(merged.get(name) ?? types.NULL, type));
  return [...merged].map(([name, type]) => ({ name, type }));
}

export function widerType(a: DataType, b: DataType): DataType {
  if (a.kind === 'NULL' || b.kind === 'NULL') return a.kind === 'NULL' ? b : a;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b);
  if (a.kind === 'ROW' && b.kind === 'ROW') return types.row(widerFields(a.fields, b.fields));
  if (a.kind === 'ARRAY' && b.kind === 'ARRAY') return types.array(widerType(a.element, b.element));
  if (a.kind === 'MAP' && b.kind === 'MAP') return types.map(a.key, widerType(a.value, b.value));
  if (a.kind === b.kind)
    return isTimestamp(a) && isTimestamp(b) && b.precision > a.precision ? b : a;
  const [date, other] = a.kind === 'DATE' ? [a, b] : [b, a];
  return date.kind === 'DATE' && other.kind === 'TIMESTAMP' ? other : types.STRING;
}

/** What was never seen to hold anything becomes a STRING. */
export function settledType(type: DataType): DataType {
  if (type.kind === 'ARRAY') return types.array(settledType(type.element));
  if (type.kind !== 'ROW') return type.kind === 'NULL' ? types.STRING : type;
  return type.fields.length === 0 ? types.STRING : types.row(settledFields(type.fields));
}

export function settledFields(fields: readonly Field[]): Field[] {
  return fields.map(({ name, type }) => ({ name, type: settledType(type) }));
}

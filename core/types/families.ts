/** Questions about a type. */
import type {
  BinaryType,
  DataType,
  DecimalType,
  FloatingType,
  IntegerType,
  IntervalType,
  TextType,
  TimeAttribute,
  TimestampType,
} from './data-type.ts';
import { formatType } from './format-type.ts';

export function isInteger(type: DataType): type is IntegerType {
  const { kind } = type;
  return kind === 'TINYINT' || kind === 'SMALLINT' || kind === 'INT' || kind === 'BIGINT';
}

export function isFloating(type: DataType): type is FloatingType {
  return type.kind === 'FLOAT' || type.kind === 'DOUBLE';
}

export function isExactNumeric(type: DataType): type is IntegerType | DecimalType {
  return isInteger(type) || type.kind === 'DECIMAL';
}

export function isNumeric(type: DataType): type is IntegerType | DecimalType | FloatingType {
  return isExactNumeric(type) || isFloating(type);
}

export function isText(type: DataType): type is TextType {
  return type.kind === 'CHAR' || type.kind === 'VARCHAR';
}

export function isBinary(type: DataType): type is BinaryType {
  return type.kind === 'BINARY' || type.kind === 'VARBINARY';
}

export function isTimestamp(type: DataType): type is TimestampType {
  return type.kind === 'TIMESTAMP' || type.kind === 'TIMESTAMP_LTZ';
}

export function isInterval(type: DataType): type is IntervalType {
  return type.kind === 'INTERVAL_YEAR_MONTH' || type.kind === 'INTERVAL_DAY_TIME';
}

export function timeAttributeOf(type: DataType): TimeAttribute | undefined {
  return isTimestamp(type) ? type.timeAttribute : undefined;
}

export function withoutTimeAttribute(type: DataType): DataType {
  if (!isTimestamp(type) || !type.timeAttribute) return type;
  return { kind: type.kind, nullable: type.nullable, precision: type.precision };
}

/** Equal but for nullability, at any depth, and time attributes. */
export function sameType(a: DataType, b: DataType): boolean {
  return a === b || formatType(a, { nullability: false }) === formatType(b, { nullability: false });
}

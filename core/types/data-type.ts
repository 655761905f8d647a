/** SQL types, as plain immutable data that can be stored and sent. */

/** The length of STRING and BYTES. */
export const MAX_LENGTH = 2_147_483_647;
export const MAX_DECIMAL_PRECISION = 38;

type Of<Kind extends string, Details = unknown> = Readonly<{ kind: Kind; nullable: boolean }> &
  Readonly<Details>;

export type TimeAttribute = 'rowtime' | 'proctime';
export type IntervalUnit = 'YEAR' | 'MONTH' | 'DAY' | 'HOUR' | 'MINUTE' | 'SECOND';

export type IntegerType = Of<'TINYINT' | 'SMALLINT' | 'INT' | 'BIGINT'>;
export type FloatingType = Of<'FLOAT' | 'DOUBLE'>;
export type DecimalType = Of<'DECIMAL', { precision: number; scale: number }>;
export type TextType = Of<'CHAR' | 'VARCHAR', { length: number }>;
export type BinaryType = Of<'BINARY' | 'VARBINARY', { length: number }>;
export type TimeType = Of<'TIME', { precision: number }>;
export type TimestampType = Of<
  'TIMESTAMP' | 'TIMESTAMP_LTZ',
  { precision: number; timeAttribute?: TimeAttribute }
>;
export type IntervalType = Of<
  'INTERVAL_YEAR_MONTH' | 'INTERVAL_DAY_TIME',
  { from: IntervalUnit; to: IntervalUnit; precision: number; fractionalPrecision: number }
>;
export type ArrayType = Of<'ARRAY', { element: DataType }>;
export type MultisetType = Of<'MULTISET', { element: DataType }>;
export type MapType = Of<'MAP', { key: DataType; value: DataType }>;
/** With a `className`, it is a STRUCTURED type. */
export type RowType = Of<'ROW', { fields: readonly Field[]; className?: string }>;

export type DataType =
  | Of<'NULL'>
  | Of<'BOOLEAN'>
  | IntegerType
  | FloatingType
  | DecimalType
  | TextType
  | BinaryType
  | Of<'DATE'>
  | TimeType
  | TimestampType
  | IntervalType
  | ArrayType
  | MultisetType
  | MapType
  | RowType
  | Of<'VARIANT'>
  | Of<'BITMAP'>;

export type TypeKind = DataType['kind'];

export interface Field {
  readonly name: string;
  readonly type: DataType;
  readonly comment?: string;
}

// Every constant and constructor gives a nullable type; see `notNull`.
export const NULL: DataType = { kind: 'NULL', nullable: true };
export const BOOLEAN: DataType = { kind: 'BOOLEAN', nullable: true };
export const TINYINT: IntegerType = { kind: 'TINYINT', nullable: true };
export const SMALLINT: IntegerType = { kind: 'SMALLINT', nullable: true };
export const INT: IntegerType = { kind: 'INT', nullable: true };
export const BIGINT: IntegerType = { kind: 'BIGINT', nullable: true };
export const FLOAT: FloatingType = { kind: 'FLOAT', nullable: true };
export const DOUBLE: FloatingType = { kind: 'DOUBLE', nullable: true };
export const STRING: TextType = varchar(MAX_LENGTH);
export const BYTES: BinaryType = varbinary(MAX_LENGTH);
export const DATE: DataType = { kind: 'DATE', nullable: true };
export const VARIANT: DataType = { kind: 'VARIANT', nullable: true };
export const BITMAP: DataType = { kind: 'BITMAP', nullable: true };

export function decimal(precision: number, scale: number): DecimalType {
  return { kind: 'DECIMAL', nullable: true, precision, scale };
}

export function char(length: number): TextType {
  return { kind: 'CHAR', nullable: true, length };
}

export function varchar(length: number): TextType {
  return { kind: 'VARCHAR', nullable: true, length };
}

export function binary(length: number): BinaryType {
  return { kind: 'BINARY', nullable: true, length };
}

export function varbinary(length: number): BinaryType {
  return { kind: 'VARBINARY', nullable: true, length };
}

export function time(precision: number): TimeType {
  return { kind: 'TIME', nullable: true, precision };
}

export function timestamp(precision: number): TimestampType {
  return { kind: 'TIMESTAMP', nullable: true, precision };
}

export function timestampLtz(precision: number): TimestampType {
  return { kind: 'TIMESTAMP_LTZ', nullable: true, precision };
}

export function interval(
  from: IntervalUnit,
  to: IntervalUnit = from,
  precision = 2,
  fractionalPrecision = 3,
): IntervalType {
  const kind = from === 'YEAR' || from === 'MONTH' ? 'INTERVAL_YEAR_MONTH' : 'INTERVAL_DAY_TIME';
  return { kind, nullable: true, from, to, precision, fractionalPrecision };
}

export function array(element: DataType): ArrayType {
  return { kind: 'ARRAY', nullable: true, element };
}

export function multiset(element: DataType): MultisetType {
  return { kind: 'MULTISET', nullable: true, element };
}

export function map(key: DataType, value: DataType): MapType {
  return { kind: 'MAP', nullable: true, key, value };
}

export function row(fields: readonly Field[]): RowType {
  return { kind: 'ROW', nullable: true, fields };
}

export function withNullable<T extends DataType>(type: T, nullable: boolean): T {
  return type.nullable === nullable ? type : { ...type, nullable };
}

export function notNull<T extends DataType>(type: T): T {
  return withNullable(type, false);
}

export function nullable<T extends DataType>(type: T): T {
  return withNullable(type, true);
}

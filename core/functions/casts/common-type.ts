/** The type in which values of several types meet: in a CASE, a UNION, an array, a comparison. */
import {
  type DataType,
  DATE,
  type DecimalType,
  DOUBLE,
  decimal,
  type IntegerType,
  type IntervalType,
  type IntervalUnit,
  MAX_DECIMAL_PRECISION,
  type RowType,
  timestamp,
  timestampLtz,
  withNullable,
} from '../../types/data-type.ts';
import {
  isBinary,
  isExactNumeric,
  isFloating,
  isInterval,
  isNumeric,
  isText,
  isTimestamp,
  timeAttributeOf,
  withoutTimeAttribute,
} from '../../types/families.ts';

const INTEGER_DIGITS = { TINYINT: 3, SMALLINT: 5, INT: 10, BIGINT: 19 } as const;
const NUMERIC_WIDTHS = ['TINYINT', 'SMALLINT', 'INT', 'BIGINT', 'DECIMAL', 'FLOAT', 'DOUBLE'];
const INTERVAL_UNITS: IntervalUnit[] = ['YEAR', 'MONTH', 'DAY', 'HOUR', 'MINUTE', 'SECOND'];

/** The DECIMAL that holds every value of an exact type. */
export function asDecimal(type: IntegerType | DecimalType): DecimalType {
  return type.kind === 'DECIMAL' ? type : decimal(INTEGER_DIGITS[type.kind], 0);
}

function commonNumeric(a: DataType, b: DataType): DataType {
  if (isFloating(a) && isFloating(b)) return a; // As in Flink, the first decides.
  const wider = NUMERIC_WIDTHS.indexOf(a.kind) >= NUMERIC_WIDTHS.indexOf(b.kind) ? a : b;
  if (a.kind !== 'DECIMAL' && b.kind !== 'DECIMAL') return wider;
  if (!isExactNumeric(a) || !isExactNumeric(b)) return DOUBLE;
  const [x, y] = [asDecimal(a), asDecimal(b)];
  const whole = Math.max(x.precision - x.scale, y.precision - y.scale);
  const scale = Math.min(Math.max(x.scale, y.scale), MAX_DECIMAL_PRECISION - whole);
  return decimal(whole + scale, scale);
}

function commonDatetime(a: DataType, b: DataType): DataType | undefined {
  if (![a, b].every((type) => isTimestamp(type) || type.kind === 'DATE')) return undefined;
  const precisions = [a, b].filter(isTimestamp).map((type) => type.precision);
  if (precisions.length === 0) return DATE;
  if (a.kind === b.kind && timeAttributeOf(a) && timeAttributeOf(a) === timeAttributeOf(b)) {
    if (precisions[0] === precisions[1]) return a;
  }
  const zoned = (isTimestamp(a) ? a : b).kind === 'TIMESTAMP_LTZ'; // As in Flink, the first decides.
  return (zoned ? timestampLtz : timestamp)(Math.max(...precisions));
}

function commonInterval(a: IntervalType, b: IntervalType): IntervalType {
  const units = INTERVAL_UNITS.filter((unit) => [a.from, a.to, b.from, b.to].includes(unit));
  const precision = Math.max(a.precision, b.precision);
  return { ...a, from: units[0], to: units[units.length - 1], precision };
}

function commonRow(a: RowType, b: RowType): DataType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields = a.fields.flatMap(({ name, type: own }, i) => {
    const type = commonOfTwo(own, b.fields[i].type);
    return type ? [{ name, type }] : [];
  });
  return fields.length === a.fields.length ? { ...a, fields } : undefined;
}

function commonShape(a: DataType, b: DataType): DataType | undefined {
  if (a.kind === 'NULL' || b.kind === 'NULL')
    return withoutTimeAttribute(a.kind === 'NULL' ? b : a);
  if (isNumeric(a) && isNumeric(b)) return commonNumeric(a, b);
  if ((isText(a) && isText(b)) || (isBinary(a) && isBinary(b))) {
    if (a.kind === b.kind && a.length === b.length) return a;
    const length = Math.max(a.length, b.length);
    return { kind: isText(a) ? 'VARCHAR' : 'VARBINARY', nullable: true, length };
  }
  if (a.kind !== b.kind || isTimestamp(a)) return commonDatetime(a, b);
  if (a.kind === 'TIME' && b.kind === 'TIME') return a.precision >= b.precision ? a : b;
  if (isInterval(a) && isInterval(b)) return commonInterval(a, b);
  if (a.kind === 'ROW' && b.kind === 'ROW') return commonRow(a, b);
  if (a.kind === 'MAP' && b.kind === 'MAP') {
    const [key, value] = [commonOfTwo(a.key, b.key), commonOfTwo(a.value, b.value)];
    return key && value && { ...a, key, value };
  }
  if ('element' in a && 'element' in b) {
    const element = commonOfTwo(a.element, b.element);
    return element && { ...a, element };
  }
  return a;
}

function commonOfTwo(a: DataType, b: DataType): DataType | undefined {
  const shape = commonShape(a, b);
  return shape && withNullable(shape, a.nullable || b.nullable);
}

/** The narrowest type that holds them all, nullable if any is; undefined if there is none. */
export function commonType(types: readonly DataType[]): DataType | undefined {
  let common: DataType | undefined = types[0];
  for (const type of types.slice(1)) common = common && commonOfTwo(common, type);
  return common;
}

/** Like `commonType`, but in any order an instant wins over a wall clock, and DOUBLE over FLOAT. */
export function widestType(types: readonly DataType[]): DataType | undefined {
  const winners = types.filter(({ kind }) => kind === 'TIMESTAMP_LTZ' || kind === 'DOUBLE');
  return commonType([...winners, ...types]);
}

/** For an overload's `coerce`: casts every argument to their common type. */
export function toCommonType(types: readonly DataType[]): DataType[] | undefined {
  const common = widestType(types);
  return common && types.map(() => common);
}

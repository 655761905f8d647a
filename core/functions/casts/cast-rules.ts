/** Which casts exist. */
import { layoutOf } from '../../batch/layout.ts';
import type { DataType } from '../../types/data-type.ts';
import {
  isBinary,
  isInteger,
  isInterval,
  isNumeric,
  isText,
  isTimestamp,
  sameType,
} from '../../types/families.ts';
import { INTEGER_BITS } from '../../values/integers.ts';
import { widestType } from './common-type.ts';

/** `explicit` is what CAST may do; `implicit`, what INSERT does unasked to fit a column. */
export type CastMode = 'explicit' | 'implicit';

/** The types that a nested type is made of. */
export function partTypesOf(type: DataType): readonly DataType[] | undefined {
  if (type.kind === 'ROW') return type.fields.map((field) => field.type);
  if (type.kind === 'MAP') return [type.key, type.value];
  return type.kind === 'ARRAY' || type.kind === 'MULTISET' ? [type.element] : undefined;
}

function isDatetime(type: DataType): boolean {
  return isTimestamp(type) || type.kind === 'DATE' || type.kind === 'TIME';
}

function canCastExplicitly(from: DataType, to: DataType): boolean {
  if (isText(to)) return true;
  if (isText(from)) return isNumeric(to) || isDatetime(to) || isBinary(to) || to.kind === 'BOOLEAN';
  if (from.kind === 'BOOLEAN') return isNumeric(to);
  if (to.kind === 'BOOLEAN') return isNumeric(from);
  if (isInterval(to)) return isInteger(from);
  if (from.kind === 'BITMAP') return isBinary(to);
  return isDatetime(from) && isDatetime(to) && (isTimestamp(from) || isTimestamp(to));
}

export function canCast(from: DataType, to: DataType, mode: CastMode = 'explicit'): boolean {
  if (from.kind === 'NULL') return true;
  const [fromParts, toParts] = [partTypesOf(from), partTypesOf(to)];
  if (fromParts && toParts) {
    if (from.kind !== to.kind || fromParts.length !== toParts.length) return false;
    return fromParts.every((part, i) => canCast(part, toParts[i], mode));
  }
  if (from.kind === to.kind) return true;
  if (isNumeric(from) && isNumeric(to)) {
    if (mode !== 'implicit' || to.kind === 'DECIMAL') return true;
    return widestType([from, to])?.kind === to.kind || (from.kind === 'DECIMAL' && !isInteger(to));
  }
  if ((isText(from) && isText(to)) || (isBinary(from) && isBinary(to))) return true;
  if (isTimestamp(from) && (isTimestamp(to) || (from.kind === 'TIMESTAMP' && isDatetime(to))))
    return true;
  return mode === 'explicit' && canCastExplicitly(from, to);
}

/** Whether a column of one type is, as it lies, a column of the other. */
export function keepsRepresentation(from: DataType, to: DataType): boolean {
  if (layoutOf(from) !== layoutOf(to) || from.kind === 'NULL') return false;
  const [fromParts, toParts] = [partTypesOf(from), partTypesOf(to)];
  if (fromParts && toParts)
    return fromParts.every((part, i) => keepsRepresentation(part, toParts[i]));
  if ((isText(from) && to.kind === 'VARCHAR') || (isBinary(from) && to.kind === 'VARBINARY')) {
    return from.length <= to.length;
  }
  if (isInteger(from) && isInteger(to)) return INTEGER_BITS[from.kind] <= INTEGER_BITS[to.kind];
  if (from.kind !== to.kind) return from.kind === 'FLOAT' && to.kind === 'DOUBLE';
  if (from.kind === 'DECIMAL' && to.kind === 'DECIMAL' && from.scale !== to.scale) return false;
  if (isInterval(from)) return true;
  return 'precision' in from && 'precision' in to
    ? from.precision <= to.precision
    : sameType(from, to);
}

/** Which casts exist. */
import type { DataType } from '../../types/data-type.ts';
import {
  isBinary,
  isExactNumeric,
  isInteger,
  isInterval,
  isNumeric,
  isText,
  isTimestamp,
} from '../../types/families.ts';
import { commonType } from './common-type.ts';

/**
 * `explicit` is what CAST may do, `assignment` what INSERT does to fit a column, and `implicit`
 * what happens to the argument of a user's function. Each allows less than the one before.
 */
export type CastMode = 'explicit' | 'assignment' | 'implicit';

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
  if (to.kind === 'BOOLEAN') return isInteger(from);
  if (isInterval(from) || isInterval(to)) return isExactNumeric(from) || isExactNumeric(to);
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
    return commonType([from, to])?.kind === to.kind || (from.kind === 'DECIMAL' && !isInteger(to));
  }
  if ((isText(from) && isText(to)) || (isBinary(from) && isBinary(to))) return true;
  if (isTimestamp(from) && isTimestamp(to)) return true;
  return mode === 'explicit' && canCastExplicitly(from, to);
}

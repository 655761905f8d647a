/** The result types of string functions, which in Flink keep track of lengths. */
import type { Expr } from '../../expressions/expr.ts';
import { type DataType, MAX_LENGTH, varchar } from '../../types/data-type.ts';

function lengthOf({ type }: Expr): number {
  return 'length' in type ? type.length : MAX_LENGTH;
}

export function sameAsFirst([text]: readonly Expr[]): DataType {
  return text.type;
}

export function partOfFirst([text]: readonly Expr[]): DataType {
  return varchar(lengthOf(text));
}

export function combinedLength([a, b]: readonly Expr[]): number {
  return Math.min(lengthOf(a) + lengthOf(b), MAX_LENGTH);
}

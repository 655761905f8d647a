/** A value of the current row, as generated code names it. Every string here is source text. */
import { layoutOf } from '../../batch/layout.ts';
import type { DataType } from '../../types/data-type.ts';
import { isText } from '../../types/families.ts';

export interface RangeCode {
  readonly data: string;
  readonly start: string;
  readonly end: string;
  /** Whether `data` is one unchanging buffer for the whole batch, which a result may point into. */
  readonly shared: boolean;
}

/** One row of a column. */
export interface CellCode {
  readonly column: string;
  readonly row: string;
}

/**
 * It has at least one of the three forms, and the emitter makes another when asked. Under a NULL
 * each still holds something of the right JavaScript type, so arithmetic need not branch.
 */
export interface Operand {
  readonly type: DataType;
  /** NEVER, or a boolean expression that is cheap to repeat and safe beside any operator. */
  readonly isNull: string;
  readonly value?: string;
  readonly range?: RangeCode;
  readonly cell?: CellCode;
}

export const NEVER = 'false';

export function anyOf(tests: readonly string[]): string {
  const possible = [...new Set(tests)].filter((test) => test !== NEVER);
  return possible.length > 1 ? `(${possible.join(' || ')})` : (possible[0] ?? NEVER);
}

export function anyNull(operands: readonly Operand[]): string {
  return anyOf(operands.map((operand) => operand.isNull));
}

/** `test`, where `isNull` does not hold. */
export function unlessNull(isNull: string, test: string): string {
  return isNull === NEVER ? test : `(!${isNull} && ${test})`;
}

export function rangeArguments({ data, start, end }: RangeCode): string {
  return `${data}, ${start}, ${end}`;
}

/** Every kernel defines these two. */
export const EMPTY_BYTES = 'emptyBytes';
export const EMPTY_LIST = 'emptyList';

/** What stands under a NULL. */
export function placeholderOf(type: DataType): string {
  switch (layoutOf(type)) {
    case 'u8':
      return 'false';
    case 'i32':
    case 'f64':
      return '0';
    case 'i64':
    case 'i128':
      return '0n';
    case 'bytes':
      return isText(type) ? "''" : EMPTY_BYTES;
    case 'list':
    case 'struct':
      return EMPTY_LIST;
  }
}

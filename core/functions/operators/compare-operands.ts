/** Which types can be compared, and the code that compares two values of them. */
import { layoutOf } from '../../batch/layout.ts';
import type { Emitter } from '../../expressions/compiler/emitter.ts';
import { type Operand, rangeArguments } from '../../expressions/compiler/operand.ts';
import type { DataType } from '../../types/data-type.ts';
import { isBinary, isExactNumeric, isText } from '../../types/families.ts';
import { compareRanges, rangesEqual } from '../../values/bytes.ts';
import { comparatorOf } from '../../values/compare-values.ts';
import { rescaleSource } from '../casts/cast-functions.ts';
import { canCast, keepsRepresentation } from '../casts/cast-rules.ts';
import { asDecimal, widestType } from '../casts/common-type.ts';

export type ComparisonOperator = '=' | '<>' | '<' | '<=' | '>' | '>=';

/**
 * The types in which values are compared. Text beside another type is read as that type. A cast
 * that would only relabel a value is left out, so that the planner still sees a plain column.
 */
export function comparableTypes(types: readonly DataType[]): readonly DataType[] | undefined {
  const others = types.filter((type) => !isText(type) && type.kind !== 'NULL');
  const common = widestType(others.length > 0 ? others : types);
  if (!common || !types.every((type) => canCast(type, common))) return undefined;
  if (common.kind === 'DECIMAL' && types.every(isExactNumeric)) {
    // 38 digits cannot hold both, so each keeps its scale and the code aligns them.
    if (types.some((type) => asDecimal(type).scale > common.scale)) return types.map(asDecimal);
  }
  return types.map((type) => {
    if (type.kind === 'NULL') return common;
    if ((isText(type) && isText(common)) || (isBinary(type) && isBinary(common))) return type;
    return type.kind === common.kind && keepsRepresentation(type, common) ? type : common;
  });
}

function equalBytesSource(a: Operand, b: Operand, out: Emitter): string {
  if (isText(a.type) && a.value !== undefined && b.value !== undefined && !(a.range && b.range)) {
    return `(${a.value} === ${b.value})`;
  }
  return out.call(rangesEqual, rangeArguments(out.rangeOf(a)), rangeArguments(out.rangeOf(b)));
}

/** Source for the comparison, which means nothing where an operand is NULL. */
export function comparisonSource(
  operator: ComparisonOperator,
  a: Operand,
  b: Operand,
  out: Emitter,
): string {
  const symbol = { '=': '===', '<>': '!==' }[operator as string] ?? operator;
  const layout = layoutOf(a.type);
  if (layout === 'bytes') {
    if (operator === '=') return equalBytesSource(a, b, out);
    if (operator === '<>') return `!${equalBytesSource(a, b, out)}`;
    const ranges = [a, b].map((operand) => rangeArguments(out.rangeOf(operand)));
    return `(${out.call(compareRanges, ...ranges)} ${symbol} 0)`;
  }
  let [left, right] = [out.valueOf(a), out.valueOf(b)];
  if (layout === 'list' || layout === 'struct') {
    const order = out.call(comparatorOf(a.type), out.valueOrNull(a), out.valueOrNull(b));
    return `(${order} ${symbol} 0)`;
  }
  if (a.type.kind === 'DECIMAL' && b.type.kind === 'DECIMAL') {
    const scale = Math.max(a.type.scale, b.type.scale);
    left = rescaleSource(left, a.type.scale, scale, out);
    right = rescaleSource(right, b.type.scale, scale, out);
  }
  return `(${left} ${symbol} ${right})`;
}

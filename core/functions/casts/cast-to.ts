/** Binds casts. A cast is a call named CAST or TRY_CAST, whose own type is the target. */
import { FreshetError, userError } from '../../errors/freshet-error.ts';
import { type Expr, type LiteralExpr, literal } from '../../expressions/expr.ts';
import { type DataType, nullable, time, withNullable } from '../../types/data-type.ts';
import { isNumeric, isTimestamp, sameType, withoutTimeAttribute } from '../../types/families.ts';
import { formatType } from '../../types/format-type.ts';
import { UTC } from '../../values/time-zone.ts';
import { canCast, partTypesOf } from './cast-rules.ts';
import { converterOf } from './converters.ts';

function checkCastable(from: DataType, to: DataType): void {
  if (canCast(from, to)) return;
  const [source, target] = [from, to].map((type) => formatType(type, { nullability: false }));
  let hint: string | undefined;
  if (isNumeric(from) && isTimestamp(to)) hint = 'Use TO_TIMESTAMP_LTZ(number, precision).';
  if (isTimestamp(from) && isNumeric(to)) hint = 'Use UNIX_TIMESTAMP(CAST(value AS STRING)).';
  throw userError(`${source} cannot be cast to ${target}.`, { hint });
}

function dependsOnZone(type: DataType): boolean {
  return type.kind === 'TIMESTAMP_LTZ' || (partTypesOf(type)?.some(dependsOnZone) ?? false);
}

/** A literal stays one, for the functions that need it. A failure waits until a row reaches it. */
function castLiteral({ value, type }: LiteralExpr, to: DataType): Expr | undefined {
  if (value === null) return literal(null, to);
  if (dependsOnZone(type) || dependsOnZone(to)) return undefined;
  try {
    return literal(converterOf(type, to, UTC)(value), to);
  } catch (error) {
    if (error instanceof FreshetError || error instanceof RangeError) return undefined;
    throw error;
  }
}

/**
 * The expression in another type, or itself if it has that type already. The result can be NULL
 * if the expression can, whatever `type` says.
 */
export function castTo(expr: Expr, type: DataType): Expr {
  if (sameType(expr.type, type)) return expr;
  checkCastable(expr.type, type);
  const target = withNullable(withoutTimeAttribute(type), expr.type.nullable);
  if (expr.kind === 'call' && expr.name === 'ROW' && target.kind === 'ROW') {
    // Field by field, the row need never be boxed.
    const args = expr.args.map((field, i) => castTo(field, target.fields[i].type));
    return { ...expr, args, type: target };
  }
  const folded = expr.kind === 'literal' ? castLiteral(expr, target) : undefined;
  return folded ?? { kind: 'call', name: 'CAST', args: [expr], type: target };
}

/** CAST or TRY_CAST as a query writes it. */
export function explicitCast(expr: Expr, type: DataType, name: 'CAST' | 'TRY_CAST' = 'CAST'): Expr {
  if (type.kind === 'TIME' && type.precision > 3) return explicitCast(expr, time(3), name);
  if (name === 'CAST') return castTo(expr, type);
  checkCastable(expr.type, type);
  return { kind: 'call', name, args: [expr], type: nullable(type) };
}

/**
 * Turns filters into SQL that keeps at least the rows that they keep; the plan still applies them.
 * So it leaves out whatever a collation could decide otherwise, and it widens the bounds of a type
 * whose declaration may have fewer digits than the column itself.
 */
import type { CallExpr, Expr, LiteralExpr } from '../../core/expressions/expr.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { isExactNumeric, isInteger, isText, isTimestamp } from '../../core/types/families.ts';
import type { Value } from '../../core/types/value.ts';
import { INTEGER_BITS } from '../../core/values/integers.ts';
import { mapMillis, type Timestamp } from '../../core/values/timestamps.ts';
import { cellOf } from '../databases/cells.ts';
import type { RemoteTable } from './remote-table.ts';

const MIRRORED: Readonly<Record<string, string>> = {
  '=': '=',
  '<>': '<>',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

/** Covers digits that were cut off, and for an instant the hour that a wall clock repeats. */
const TIME_MARGINS = { TIMESTAMP: 1000, TIMESTAMP_LTZ: 3_601_000 };

export class FilterWriter {
  constructor(
    private readonly remote: RemoteTable,
    private readonly columns: readonly Field[],
  ) {}

  /** Undefined where the database cannot help. */
  sqlOf(filter: Expr): string | undefined {
    if (filter.kind !== 'call') return undefined;
    if (filter.name !== 'AND' && filter.name !== 'OR') return this.test(filter);
    const parts = filter.args.flatMap((arg) => this.sqlOf(arg) ?? []);
    const needed = filter.name === 'OR' ? filter.args.length : 1;
    return parts.length >= needed ? `(${parts.join(` ${filter.name} `)})` : undefined;
  }

  private test({ name, args }: CallExpr): string | undefined {
    const isMirrored = args[0]?.kind === 'literal' && name in MIRRORED;
    const [subject, ...others] = isMirrored ? args.toReversed() : args;
    const column = subject && this.columnOf(subject);
    if (!column) return undefined;
    const sql = this.remote.column(column);
    if (name === 'IS NULL' || name === 'IS NOT NULL') return `${sql} ${name}`;
    if (!others.every(isPlainLiteral)) return undefined;
    if (name === 'IN' && (isText(column.type) || isWhole(column.type))) {
      return `${sql} IN (${others.map(({ value, type }) => this.literal(value, type)).join(', ')})`;
    }
    if (!(name in MIRRORED)) return undefined;
    return this.comparison(column, isMirrored ? MIRRORED[name] : name, others[0]);
  }

  private comparison(column: Field, operator: string, bound: LiteralExpr): string | undefined {
    const sql = this.remote.column(column);
    const { type } = column;
    const exact = this.literal(bound.value, bound.type);
    if (isText(type)) return operator === '=' ? `${sql} = ${exact}` : undefined;
    if (isWhole(type)) return `${sql} ${operator} ${exact}`;
    const widened = (sign: 1 | -1): string | undefined => {
      if (type.kind === 'DECIMAL') return `${exact} + ${this.literal(BigInt(sign), type)}`;
      if (!isTimestamp(type)) return undefined;
      const margin = sign * TIME_MARGINS[type.kind];
      return this.literal(
        mapMillis(bound.value as Timestamp, (millis) => millis + margin),
        bound.type,
      );
    };
    const [least, most] = [widened(-1), widened(1)];
    if (least === undefined || operator === '<>') return undefined;
    if (operator === '=') return `${sql} BETWEEN ${least} AND ${most}`;
    return operator.startsWith('>') ? `${sql} >= ${least}` : `${sql} <= ${most}`;
  }

  private columnOf(expr: Expr): Field | undefined {
    if (expr.kind === 'column') return this.columns[expr.index];
    const isCast = expr.kind === 'call' && expr.name === 'CAST';
    return isCast && widens(expr.args[0].type, expr.type) ? this.columnOf(expr.args[0]) : undefined;
  }

  private literal(value: Value, type: DataType): string {
    return this.remote.dialect.literal(cellOf(value, type, this.remote.zone), type);
  }
}

function isWhole(type: DataType): boolean {
  return isInteger(type) || type.kind === 'DATE';
}

function isPlainLiteral(expr: Expr): expr is LiteralExpr {
  if (expr.kind !== 'literal' || expr.value === null) return false;
  if (typeof expr.value === 'string') return !expr.value.includes('\0');
  return isExactNumeric(expr.type) || isTimestamp(expr.type) || expr.type.kind === 'DATE';
}

/** Whether a cast keeps every value as it is. */
function widens(from: DataType, to: DataType): boolean {
  if (isInteger(from) && isInteger(to)) return INTEGER_BITS[to.kind] >= INTEGER_BITS[from.kind];
  if (from.kind === 'DECIMAL' && to.kind === 'DECIMAL') return to.scale >= from.scale;
  if (isTimestamp(from) && isTimestamp(to)) {
    return to.kind === from.kind && to.precision >= from.precision;
  }
  return isText(from) && to.kind === 'VARCHAR' && to.length >= from.length;
}

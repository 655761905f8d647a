/** Writes expressions as SQL for people to read. */
import type { AggregateCall, SortKey } from '../../../core/expressions/aggregate-call.ts';
import type { CallExpr, Expr, LiteralExpr } from '../../../core/expressions/expr.ts';
import type { Field } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { quoteValue } from '../../../core/values/format-value.ts';
import { UTC } from '../../../core/values/time-zone.ts';
import { fieldNameOf } from '../../plan/predicates.ts';

const COMPARISON = 4;
const TIGHTEST = 9;

/** How tightly each infix operator binds. */
const INFIX = new Map(
  Object.entries({ OR: 1, AND: 2, '||': 5, '+': 5, '-': 5, '*': 6, '/': 6 }).concat(
    ['=', '<>', '<', '<=', '>', '>=', 'IS DISTINCT FROM', 'IS NOT DISTINCT FROM', 'LIKE'].map(
      (name) => [name, COMPARISON],
    ),
  ),
);

const UNITS: readonly (readonly [string, number])[] = [
  ['d', 86_400_000],
  ['h', 3_600_000],
  ['min', 60_000],
  ['s', 1000],
];

export function formatDuration(millis: number): string {
  const [unit, size] = UNITS.find(([, length]) => millis !== 0 && millis % length === 0) ?? [
    'ms',
    1,
  ];
  return `${millis / size} ${unit}`;
}

/** Formats what reads some columns, by their names. */
export class Formatter {
  constructor(private readonly fields: readonly Field[]) {}

  readonly column = (position: number): string => this.fields[position].name;
  readonly columns = (positions: readonly number[]): string =>
    positions.map(this.column).join(', ');
  readonly expr = (expr: Expr): string => this.operand(expr, 0);

  order(keys: readonly SortKey[]): string {
    return keys
      .map(({ column, descending }) => this.column(column) + (descending ? ' DESC' : ''))
      .join(', ');
  }

  readonly call = ({ name, args, distinct, filter }: AggregateCall): string => {
    const list = args.length === 0 && name === 'COUNT' ? '*' : args.map(this.expr).join(', ');
    return `${name}(${distinct ? 'DISTINCT ' : ''}${list})${filter ? ` FILTER (${this.expr(filter)})` : ''}`;
  };

  /** A select list, with AS where a name says something new. */
  items(exprs: readonly Expr[], output: readonly Field[]): string {
    const items = exprs.map((expr, i) => {
      const [text, { name }] = [this.expr(expr), output[i]];
      return text === name || text.endsWith(`.${name}`) ? text : `${text} AS ${name}`;
    });
    return items.join(', ');
  }

  private operand(expr: Expr, tightness: number): string {
    if (expr.kind === 'column') return this.column(expr.index);
    if (expr.kind === 'literal') return formatLiteral(expr);
    if (expr.kind === 'field')
      return `${this.operand(expr.row, TIGHTEST)}.${fieldNameOf(expr.row, expr.index)}`;
    const [text, own] = this.callText(expr);
    return own <= tightness ? `(${text})` : text;
  }

  private callText({ name, args, type, user }: CallExpr): readonly [string, number] {
    if (user) return [`${user.name}(${args.map(this.expr).join(', ')})`, Infinity];
    const infix = INFIX.get(name);
    const first = (): string => this.operand(args[0], COMPARISON);
    if (infix && args.length > 1 && (name !== 'LIKE' || args.length === 2)) {
      return [args.map((arg) => this.operand(arg, infix)).join(` ${name} `), infix];
    }
    if (name === 'NOT') return [`NOT ${first()}`, 3];
    if (name.startsWith('IS ') && args.length === 1) return [`${first()} ${name}`, COMPARISON];
    if (name === 'IN')
      return [`${first()} IN (${args.slice(1).map(this.expr).join(', ')})`, COMPARISON];
    const isCast = name === 'CAST' || name === 'TRY_CAST';
    const target = isCast ? ` AS ${formatType(type, { nullability: false })}` : '';
    return [`${name}(${args.map(this.expr).join(', ')}${target})`, Infinity];
  }
}

function formatLiteral({ value, type }: LiteralExpr): string {
  if (value !== null && type.kind === 'INTERVAL_DAY_TIME') return formatDuration(Number(value));
  return quoteValue(value, type, UTC);
}

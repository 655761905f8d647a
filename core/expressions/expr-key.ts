import { formatType } from '../types/format-type.ts';
import type { Expr } from './expr.ts';

const keys = new WeakMap<Expr, string>();

function spellValue(_: string, value: unknown): unknown {
  if (Object.is(value, -0)) return '-0';
  return typeof value === 'bigint' || typeof value === 'number' ? String(value) : value;
}

function spell(expr: Expr): string {
  if (expr.kind === 'column') return `#${expr.index}`;
  if (expr.kind === 'field') return `${exprKey(expr.row)}.${expr.index}`;
  const type = formatType(expr.type, { nullability: false });
  if (expr.kind === 'literal') return `${JSON.stringify(expr.value, spellValue)}:${type}`;
  return `${expr.name}(${expr.args.map(exprKey).join()}):${type}`;
}

/** Text that two expressions share exactly when they are the same computation. */
export function exprKey(expr: Expr): string {
  let key = keys.get(expr);
  if (key === undefined) {
    key = spell(expr);
    keys.set(expr, key);
  }
  return key;
}

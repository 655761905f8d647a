/** Computes ahead of time what no row can change. */
import { FreshetError } from '../errors/freshet-error.ts';
import { findScalarFunction } from '../functions/registry.ts';
import type { Settings } from '../settings/setting.ts';
import { timeAttributeOf } from '../types/families.ts';
import type { Value } from '../types/value.ts';
import { compileRowKernel } from './compiler/row-kernel.ts';
import { and, or } from './conditions.ts';
import { isVolatileCall } from './determinism.ts';
import { type CallExpr, type Expr, literal, operandsOf, rewriteExpr } from './expr.ts';

function unavailable(): never {
  throw new Error('A function that is not declared volatile asked for the state of its task.');
}

function readsClock(expr: Expr): boolean {
  if (expr.kind !== 'call' || timeAttributeOf(expr.type)) return false;
  return findScalarFunction(expr.name)?.volatile === 'clock';
}

/** Drops the branches that can never be taken. */
function simplifyCase(call: CallExpr): Expr {
  const args: Expr[] = [];
  let otherwise = call.args[call.args.length - 1];
  for (let i = 0; i + 1 < call.args.length; i += 2) {
    const [condition, result] = [call.args[i], call.args[i + 1]];
    if (condition.kind !== 'literal') {
      args.push(condition, result);
    } else if (condition.value === true) {
      otherwise = result;
      break;
    }
  }
  if (args.length === 0) return otherwise;
  return args.length + 1 === call.args.length ? call : { ...call, args: [...args, otherwise] };
}

function simplify(expr: Expr): Expr {
  if (expr.kind === 'field' && expr.row.kind === 'call' && expr.row.name === 'ROW') {
    return expr.row.args[expr.index];
  }
  if (expr.kind !== 'call' || !expr.args.some((argument) => argument.kind === 'literal'))
    return expr;
  if (expr.name === 'AND') return and(...expr.args);
  if (expr.name === 'OR') return or(...expr.args);
  return expr.name === 'CASE' ? simplifyCase(expr) : expr;
}

/** They run a regular expression, which may backtrack for years. */
const MATCHES_PATTERNS = /^(?:REGEXP|SIMILAR TO|STR_TO_MAP|PARSE_URL|JSON_(?:EXISTS|VALUE|QUERY))/;
/** A number says how long their result is. */
const SIZED_BY_NUMBER = /^(?:REPEAT|LPAD|RPAD|SPACE)$/;
const LARGEST_OPERAND = 1000;

function sizeOf(value: Value): number {
  if (typeof value === 'string' || value instanceof Uint8Array) return value.length;
  return Array.isArray(value)
    ? value.reduce((sum: number, item: Value) => sum + 1 + sizeOf(item), 0)
    : 0;
}

/** Whether a part whose operands are literals is sure to take little time and memory. */
function isCheap(part: Expr): boolean {
  if (part.kind !== 'call') return true;
  const values = part.args.map((argument) => (argument.kind === 'literal' ? argument.value : null));
  if (MATCHES_PATTERNS.test(part.name) || part.name === 'PRINTF') return false;
  const isLarge = (value: Value): boolean =>
    typeof value !== 'string' && Number(value) > LARGEST_OPERAND;
  if (SIZED_BY_NUMBER.test(part.name) && values.some(isLarge)) return false;
  return /^(?:CAST|ARRAY|MAP|ROW)$/.test(part.name)
    ? sizeOf(values) <= LARGEST_OPERAND ** 2
    : sizeOf(values) <= LARGEST_OPERAND;
}

/** Replaces constant parts by literals. A part that fails stays, since no row may ever reach it. */
export function foldConstants(expr: Expr, settings: Settings): Expr {
  return fold(expr, settings, () => true);
}

/**
 * As `foldConstants`, for the planner. What could run away is left for a slot, which can be ended.
 * With `now`, as in batch mode, the functions that read the clock are fixed at that time.
 */
export function foldCheapConstants(expr: Expr, settings: Settings, now?: number): Expr {
  return fold(expr, settings, isCheap, now);
}

function fold(expr: Expr, settings: Settings, wanted: (part: Expr) => boolean, now?: number): Expr {
  const context = {
    settings,
    now: now === undefined ? unavailable : () => now,
    random: unavailable,
    watermark: unavailable,
  };
  return rewriteExpr(expr, (original) => {
    const part = simplify(original);
    if (part.kind === 'column' || part.kind === 'literal') return part;
    if (operandsOf(part).some((operand) => operand.kind !== 'literal')) return part;
    if (part.kind === 'call' && part.user) return part; // Users' code runs only in tasks.
    if (isVolatileCall(part) && !(now !== undefined && readsClock(part))) return part;
    if (!wanted(part)) return part;
    try {
      return literal(compileRowKernel(part, context)([]), part.type);
    } catch (error) {
      if (error instanceof FreshetError && error.report.fault === 'data') return part;
      throw error;
    }
  });
}

/** A filter and a projection in one pass. Columns that are only passed on are never computed. */
import type { Batch, Column, StructColumn } from '../batch/batch.ts';
import { gatherBatch } from '../batch/select-rows.ts';
import { keepsRepresentation } from '../functions/casts/cast-rules.ts';
import { HoistedCalls, needsHoisting } from '../user-functions/hoist-calls.ts';
import { compileBatchKernel, type RowFailure } from './compiler/batch-kernel.ts';
import type { EvaluationContext } from './evaluation-context.ts';
import type { Expr } from './expr.ts';
import { foldConstants } from './fold-constants.ts';

export interface Calc {
  readonly condition?: Expr;
  readonly projections: readonly Expr[];
  readonly onFailure?: RowFailure;
}

type ColumnFinder = (batch: Batch) => Column;
type Assembler = (passed: readonly Column[], computed: readonly Column[]) => Column;

/** For an expression whose values already lie in the input. */
function finderOf(expr: Expr): ColumnFinder | undefined {
  if (expr.kind === 'column') return (batch) => batch.columns[expr.index];
  if (expr.kind === 'field') {
    const findRow = finderOf(expr.row);
    return findRow && ((batch) => (findRow(batch) as StructColumn).fields[expr.index]);
  }
  const isCast = expr.kind === 'call' && expr.name === 'CAST';
  return isCast && keepsRepresentation(expr.args[0].type, expr.type)
    ? finderOf(expr.args[0])
    : undefined;
}

/** The result keeps the kinds of the rows, and may be empty. */
export function compileCalc(calc: Calc, context: EvaluationContext): (batch: Batch) => Batch {
  if (!needsHoisting(calc)) return compileInPlace(calc, context);
  const calls = new HoistedCalls(calc, context, compileInPlace);
  return (batch) => calls.apply(batch);
}

/** Any call of a user's function is made row by row. */
export function compileInPlace(calc: Calc, context: EvaluationContext): (batch: Batch) => Batch {
  const finders: ColumnFinder[] = [];
  const outputs: Expr[] = [];
  const plan = (expr: Expr): Assembler => {
    if (expr.kind === 'call' && expr.name === 'ROW') {
      const fields = expr.args.map(plan);
      return (...parts) => ({
        layout: 'struct',
        nulls: null,
        fields: fields.map((f) => f(...parts)),
      });
    }
    const finder = finderOf(expr);
    const index = (finder ? finders.push(finder) : outputs.push(expr)) - 1;
    return finder ? (passed) => passed[index] : (_, computed) => computed[index];
  };
  const assemblers = calc.projections.map((expr) => plan(foldConstants(expr, context.settings)));
  const condition = calc.condition && foldConstants(calc.condition, context.settings);
  const needsKernel = condition !== undefined || outputs.length > 0;
  const { onFailure } = calc;
  const selects = condition !== undefined || onFailure !== undefined;
  const kernel = needsKernel
    ? compileBatchKernel({ condition, outputs, onFailure }, context)
    : undefined;
  let rows = new Int32Array(0);

  return (batch) => {
    if (selects && rows.length < batch.length) rows = new Int32Array(batch.length);
    const { count, computed } = kernel?.(batch, rows) ?? { count: batch.length, computed: [] };
    const columns = finders.map((find) => find(batch));
    const whole = { length: batch.length, columns, kinds: batch.kinds };
    const passed = count === batch.length ? whole : gatherBatch(whole, rows, count);
    return {
      length: count,
      columns: assemblers.map((assemble) => assemble(passed.columns, computed)),
      kinds: passed.kinds,
    };
  };
}

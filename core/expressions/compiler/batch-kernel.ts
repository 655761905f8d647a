/**
 * One generated loop that tests a condition and computes columns for the rows that pass. It comes
 * in two variants: one for batches in which no column that it reads
 * has a NULL mask, which has no checks for them, and one for the rest.
 */
import type { Batch, Column } from '../../batch/batch.ts';
import { conjunctsOf } from '../conditions.ts';
import type { EvaluationContext } from '../evaluation-context.ts';
import type { Expr } from '../expr.ts';
import { CallCompiler } from './call-compiler.ts';
import { writeColumn } from './column-writer.ts';
import { NEVER } from './operand.ts';

export interface KernelResult {
  readonly count: number;
  readonly computed: readonly Column[];
}

/** With a condition or `onFailure`, it puts the numbers of the rows that pass in `rows`. */
export type BatchKernel = (batch: Batch, rows: Int32Array) => KernelResult;

/** Gives undefined for a batch that it was not made for. */
type Variant = (batch: Batch, rows: Int32Array) => KernelResult | undefined;

/** Hears of a row for which an expression threw. Unless it throws too, the row is left out. */
export type RowFailure = (batch: Batch, row: number, error: unknown) => void;

interface Work {
  readonly onFailure?: RowFailure;
  readonly condition: Expr | undefined;
  readonly outputs: readonly Expr[];
}

function compileVariant(
  { condition, outputs, onFailure }: Work,
  calls: CallCompiler,
  masks: boolean,
): Variant {
  const mustLackMask = new Set<string>();
  const out = calls.createEmitter({
    readColumn: ({ index, type }) =>
      out.fromCell({ column: out.hoist(`batch.columns[${index}]`), row: 'row' }, type),
    testNull: ({ column, row }) => {
      const mask = out.hoist(`${column}.nulls`);
      if (masks) return `${mask} !== null && ${mask}[${row}] === 1`;
      mustLackMask.add(mask);
      return NEVER;
    },
  });
  for (const conjunct of conjunctsOf(condition)) {
    const test = out.evaluate(conjunct);
    out.line(`if (${test.isNull} || !${out.valueOf(test)}) continue;`);
  }
  if (condition || onFailure) out.line('rows[count] = row;');
  // A row that may be left out must not be written in part.
  const ready = onFailure && outputs.map((expr) => out.evaluate(expr));
  const columns = outputs.map((expr, i) => writeColumn(ready?.[i] ?? out.evaluate(expr), out));
  const report = onFailure && out.call(onFailure, 'batch', 'row', 'error');
  const guarded = (code: string): string =>
    report ? `try { ${code} } catch (error) { ${report}; continue; }` : code;
  return out.finish<Variant>(
    'calc',
    (hoisted, perRow) => `function calc(batch, rows) {
      ${hoisted}
      ${[...mustLackMask].map((mask) => `if (${mask} !== null) return undefined;`).join('\n')}
      const length = batch.length;
      ${columns.map(({ declare }) => declare).join('\n')}
      let count = 0;
      for (let row = 0; row < length; row++) {
        ${guarded(perRow)}
        count++;
      }
      return { count, computed: [${columns.map(({ column }) => column).join(', ')}] };
    }`,
  );
}

export function compileBatchKernel(work: Work, context: EvaluationContext): BatchKernel {
  const calls = new CallCompiler(context);
  const withoutMasks = compileVariant(work, calls, false);
  let withMasks: Variant | undefined;
  return (batch, rows) => {
    const result = withoutMasks(batch, rows);
    if (result) return result;
    withMasks ??= compileVariant(work, calls, true);
    return withMasks(batch, rows) as KernelResult;
  };
}

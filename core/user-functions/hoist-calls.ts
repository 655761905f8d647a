/**
 * Takes the calls of users' functions out of a calc, so that each is made once for a whole batch and
 * its results become a column. A call sees only the rows that would have reached it in place: what
 * WHERE, CASE, AND, OR and COALESCE test before it becomes its guard.
 */
import type { Batch, Column } from '../batch/batch.ts';
import { gatherOrNull, NO_ROW } from '../batch/pad-rows.ts';
import { reportOf } from '../errors/freshet-error.ts';
import type { Calc } from '../expressions/compile-calc.ts';
import { compileBatchKernel } from '../expressions/compiler/batch-kernel.ts';
import { and, conjunctsOf } from '../expressions/conditions.ts';
import { isDeterministic } from '../expressions/determinism.ts';
import type { EvaluationContext } from '../expressions/evaluation-context.ts';
import { exprKey } from '../expressions/expr-key.ts';
import { type CallExpr, callsUser, columnRef, columnsOf, type Expr } from '../expressions/expr.ts';
import { resolveCall } from '../functions/resolve-call.ts';
import { nullable } from '../types/data-type.ts';
import type { FunctionRunner } from './runners.ts';
import { userFunctionsOf } from './call-row.ts';

type Compile = (calc: Calc, context: EvaluationContext) => (batch: Batch) => Batch;
/** Cheap tests of columns, all of which must be TRUE. */
type Guard = readonly Expr[];

interface Step {
  /** A user's call, or a test that later guards read. */
  readonly expr: Expr;
  readonly guard: Guard;
  readonly column: Expr;
}

/** `place` spreads the results for `args` over the rows of the whole batch. */
type Selection = Readonly<{ args: Batch; place(results: Column): Column }>;
type CompiledStep = Readonly<{ select(batch: Batch): Selection; runner?: FunctionRunner }>;

/** What an operand must give for the next to be evaluated. */
const GOES_ON: Readonly<Record<string, string>> = {
  AND: 'IS NOT FALSE',
  OR: 'IS NOT TRUE',
  COALESCE: 'IS NULL',
};

export function expressionsOf({ condition, projections }: Calc): readonly Expr[] {
  return condition ? [condition, ...projections] : projections;
}

export function needsHoisting(calc: Calc): boolean {
  return expressionsOf(calc).some(callsUser);
}

export class HoistedCalls {
  /** The calc without its calls, over a batch that has a column for each. */
  private readonly finish: (extended: Batch) => Batch;
  /** Where rows that fail are set aside, a batch that has one is gone through again, row by row. */
  private readonly rowByRow?: (batch: Batch) => Batch;
  private readonly width: number;
  private readonly steps: Step[] = [];
  private readonly compiled: readonly CompiledStep[];

  constructor(calc: Calc, context: EvaluationContext, compile: Compile) {
    const read = expressionsOf(calc).flatMap((expr) => [...columnsOf(expr)]);
    this.width = read.reduce((most, index) => Math.max(most, index + 1), 0);
    const conjuncts = conjunctsOf(calc.condition);
    const hoisted = this.inTurn([...conjuncts, ...calc.projections], [], (i) =>
      i < conjuncts.length ? 'IS TRUE' : undefined,
    );
    const condition = calc.condition && and(...hoisted.slice(0, conjuncts.length));
    this.finish = compile({ condition, projections: hoisted.slice(conjuncts.length) }, context);
    this.compiled = this.steps.map((step) => compileStep(step, context, compile));
    const waits = this.steps.some(({ expr }) => expr.kind === 'call' && expr.user?.asynchronous);
    if (calc.onFailure && !waits) this.rowByRow = compile(calc, context);
  }

  apply(batch: Batch): Batch {
    const columns = batch.columns.slice(0, this.width);
    try {
      for (const { select, runner } of this.compiled) {
        const { args, place } = select({ ...batch, columns });
        columns.push(place(runner ? runner.call(args) : args.columns[0]));
      }
      return this.finish({ ...batch, columns });
    } catch (error) {
      return this.recover(batch, error);
    }
  }

  async applyLater(batch: Batch): Promise<Batch> {
    const columns = batch.columns.slice(0, this.width);
    try {
      for (const { select, runner } of this.compiled) {
        const { args, place } = select({ ...batch, columns });
        columns.push(place(runner ? await runner.callLater(args) : args.columns[0]));
      }
      return this.finish({ ...batch, columns });
    } catch (error) {
      return this.recover(batch, error);
    }
  }

  private recover(batch: Batch, error: unknown): Batch {
    if (!this.rowByRow || reportOf(error).fault !== 'data') throw error;
    return this.rowByRow(batch);
  }

  private hoist(expr: Expr, guard: Guard): Expr {
    if (!callsUser(expr)) return expr;
    if (expr.kind === 'field') return { ...expr, row: this.hoist(expr.row, guard) };
    const call = expr as CallExpr;
    const args =
      call.name === 'CASE'
        ? this.branches(call.args, guard)
        : this.inTurn(call.args, guard, () => GOES_ON[call.name]);
    return call.user ? this.columnFor({ ...call, args }, guard) : { ...call, args };
  }

  /** `testAt` names the test that an operand must pass for those after it to be evaluated. */
  private inTurn(
    operands: readonly Expr[],
    outer: Guard,
    testAt: (position: number) => string | undefined,
  ): Expr[] {
    const lastCall = operands.findLastIndex(callsUser);
    let guard = outer;
    return operands.map((operand, i) => {
      const hoisted = this.hoist(operand, guard);
      const test = i < lastCall ? testAt(i) : undefined;
      if (!test) return hoisted;
      const column = this.columnFor(hoisted, guard);
      guard = [...guard, resolveCall(test, [column])];
      return column;
    });
  }

  private branches(args: readonly Expr[], guard: Guard): readonly Expr[] {
    if (args.length === 1 || !args.some(callsUser)) return args.map((a) => this.hoist(a, guard));
    const [when, then, ...others] = args;
    const column = this.columnFor(this.hoist(when, guard), guard);
    return [
      column,
      this.hoist(then, [...guard, resolveCall('IS TRUE', [column])]),
      ...this.branches(others, [...guard, resolveCall('IS NOT TRUE', [column])]),
    ];
  }

  private columnFor(expr: Expr, guard: Guard): Expr {
    if (expr.kind === 'column') return expr;
    const covers = (step: Step): boolean =>
      exprKey(step.expr) === exprKey(expr) && step.guard.every((test, i) => test === guard[i]);
    const earlier = isDeterministic(expr) ? this.steps.find(covers) : undefined;
    if (earlier) return earlier.column;
    const column = columnRef(this.width + this.steps.length, nullable(expr.type));
    this.steps.push({ expr, guard, column });
    return column;
  }
}

function compileStep(
  { expr, guard }: Step,
  context: EvaluationContext,
  compile: Compile,
): CompiledStep {
  const call = expr.kind === 'call' && expr.user ? expr : undefined;
  const runner = call?.user && userFunctionsOf(context).runnerOf(call.user);
  const condition = guard.length > 0 ? and(...guard) : undefined;
  const argumentsOf = compile({ condition, projections: call?.args ?? [expr] }, context);
  const passing = condition && compileBatchKernel({ condition, outputs: [] }, context);
  return {
    runner,
    select(batch) {
      const args = { ...argumentsOf(batch), kinds: null };
      if (!passing || args.length === batch.length) return { args, place: (results) => results };
      const rows = new Int32Array(batch.length);
      passing(batch, rows);
      const sources = new Int32Array(batch.length).fill(NO_ROW);
      for (let i = 0; i < args.length; i++) sources[rows[i]] = i;
      return { args, place: (results) => gatherOrNull(results, expr.type, sources, batch.length) };
    },
  };
}

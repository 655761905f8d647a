import type { Batch, Column } from '../../../../core/batch/batch.ts';
import { readValue } from '../../../../core/batch/read-values.ts';
import { gatherBatch } from '../../../../core/batch/select-rows.ts';
import type { AggregateCall } from '../../../../core/expressions/aggregate-call.ts';
import { compileCalc } from '../../../../core/expressions/compile-calc.ts';
import { compileScalar } from '../../../../core/expressions/compile-scalar.ts';
import { columnRef, columnsOf, type Expr } from '../../../../core/expressions/expr.ts';
import type { MatchTerm, RowPattern } from '../../../../core/expressions/row-pattern.ts';
import type { Value } from '../../../../core/types/value.ts';
import { StateStore } from '../../../state/state-store.ts';
import { Accumulators } from '../../accumulators/accumulators.ts';
import type { OperatorContext } from '../../operator.ts';
import { type Run, runsOf } from './attempt.ts';

/** The rows that one partition holds: its row i is row `rows[i]` of the batch. */
export interface PartitionRows {
  readonly batch: Batch;
  readonly rows: readonly number[];
  readonly times: readonly number[];
  /** The number that its next match will have. */
  readonly matchNumber: number;
}

type Evaluator = (partition: PartitionRows, last: Run) => Value;

/** DEFINE and MEASURES, evaluated over the rows of an attempt. */
export class MatchExpressions {
  /** By variable. */
  readonly definitions: readonly (Evaluator | null)[];
  readonly measures: readonly Evaluator[];
  private readonly terms: readonly Evaluator[];

  constructor(
    private readonly pattern: RowPattern,
    private readonly context: OperatorContext,
  ) {
    this.terms = pattern.terms.map((term) => this.compileTerm(term));
    this.definitions = pattern.definitions.map((expr) => expr && this.compile(expr));
    this.measures = pattern.measures.map((expr) => this.compile(expr));
  }

  private compile(expr: Expr): Evaluator {
    const evaluate = compileScalar(expr, this.context);
    const read = [...columnsOf(expr)];
    const values: Value[] = this.terms.map(() => null);
    return (partition, last) => {
      for (const term of read) values[term] = this.terms[term](partition, last);
      return evaluate(values);
    };
  }

  private compileTerm(term: MatchTerm): Evaluator {
    switch (term.kind) {
      case 'classifier':
        return (_, last) => this.pattern.variables[last.variable];
      case 'matchNumber':
        return ({ matchNumber }) =>
          term.type.kind === 'BIGINT' ? BigInt(matchNumber) : matchNumber;
      case 'rowtime':
        return ({ times }, last) => times[last.to - 1];
      case 'proctime':
        return () => this.context.now();
      case 'aggregate':
        return this.compileAggregate(term.call, term.variables);
      default: {
        const valueAt = this.rowReader(term.value);
        const find = { first: firstRow, last: lastRow, previous: previousRow }[term.kind];
        return ({ batch, rows }, last) => {
          const row = find(last, term.variables, term.offset);
          return row < 0 ? null : valueAt(batch, rows[row]);
        };
      }
    }
  }

  /** An expression is evaluated only on the rows that are asked for, since others may fail it. */
  private rowReader(expr: Expr): (batch: Batch, row: number) => Value {
    if (expr.kind === 'column') {
      return (batch, row) => readValue(batch.columns[expr.index], expr.type, row);
    }
    const evaluate = compileScalar(expr, this.context);
    const { types } = this.context.inputs[0];
    const read = [...columnsOf(expr)];
    const values: Value[] = types.map(() => null);
    return (batch, row) => {
      for (const c of read) values[c] = readValue(batch.columns[c], types[c], row);
      return evaluate(values);
    };
  }

  private compileAggregate(call: AggregateCall, variables: readonly number[] | null): Evaluator {
    const state = new StateStore();
    const table = state.keyed('total', []);
    const operands = call.filter ? [...call.args, call.filter] : call.args;
    const operandsOf = compileCalc({ projections: operands }, this.context);
    const refs = operands.map((expr, i) =>
      expr.kind === 'literal' ? expr : columnRef(i, expr.type),
    );
    const calls = [
      { ...call, args: refs.slice(0, call.args.length), filter: refs[call.args.length] },
    ];
    const accumulators = new Accumulators({
      calls,
      state,
      table,
      retracts: false,
      userFunctions: this.context.userFunctions,
    });
    const slot = table.findOrAdd([], 1);
    return ({ batch, rows }, last) => {
      const picked = Int32Array.from(
        runsOf(last, variables).flatMap((run) => rows.slice(run.from, run.to)),
      );
      if (picked.length > 0) {
        const input = operandsOf(gatherBatch(batch, picked, picked.length));
        accumulators.accumulate(input, new Int32Array(picked.length).fill(slot[0]));
      }
      const [result]: Column[] = accumulators.results(slot, 1);
      accumulators.reset(slot[0]);
      return readValue(result, call.type, 0);
    };
  }
}

// Each gives a row's number, or a negative one where there is no such row.

function firstRow(last: Run, variables: readonly number[] | null, offset: number): number {
  let skip = offset;
  for (const { from, to } of runsOf(last, variables)) {
    if (skip < to - from) return from + skip;
    skip -= to - from;
  }
  return -1;
}

function lastRow(last: Run, variables: readonly number[] | null, offset: number): number {
  let skip = offset;
  for (let run: Run | null = last; run !== null; run = run.previous) {
    if (variables !== null && !variables.includes(run.variable)) continue;
    if (skip < run.to - run.from) return run.to - 1 - skip;
    skip -= run.to - run.from;
  }
  return -1;
}

function previousRow(last: Run, variables: readonly number[] | null, offset: number): number {
  return lastRow(last, variables, 0) - offset;
}

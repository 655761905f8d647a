/** Grouping sets as one aggregate: each row is repeated for each set, with the set's own keys. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { type Expr, literal } from '../../../core/expressions/expr.ts';
import { BIGINT, type DataType, INT, notNull, nullable } from '../../../core/types/data-type.ts';
import { withoutTimeAttribute } from '../../../core/types/families.ts';
import type { PlanColumn } from '../../plan/logical-plan.ts';
import { refTo } from '../../plan/plan-columns.ts';
import type { Call } from '../../sql/ast/expression.ts';
import { fingerprint } from '../expressions/known-expressions.ts';
import { type GroupingSet, repeatNumbers } from './grouping-sets.ts';
import type { SelectedItem } from './select-list.ts';
import type { Stage } from './stage.ts';

type Key = SelectedItem['value'];

/** The columns whose values depend on the set. A plain GROUP BY is one set, and needs none. */
export class SetColumns {
  private readonly added: Readonly<{ column: PlanColumn; cells: readonly Expr[] }>[] = [];

  constructor(
    private readonly keys: readonly Key[],
    private readonly sets: readonly GroupingSet[],
    private readonly stage: Stage,
  ) {}

  /** A key that some sets lack is a copy, so that aggregates still see the original. */
  forKey(key: number, input: PlanColumn): PlanColumn {
    if (this.sets.every((set) => set.includes(key))) return input;
    const type = nullable(withoutTimeAttribute(input.type));
    const cells = this.sets.map((set) => (set.includes(key) ? refTo(input) : literal(null, type)));
    return this.add(input.name, type, cells);
  }

  /** GROUPING, GROUPING_ID or GROUP_ID. */
  forIndicator(call: Call): Expr {
    const cells = indicatorValues(call, this.keys, this.sets, this.stage);
    return cells.length === 1 ? cells[0] : refTo(this.add('$grouping', notNull(BIGINT), cells));
  }

  /** Repeats the stage's rows, and gives the new columns, which must all be grouped by. */
  expand(): PlanColumn[] {
    if (this.sets.length === 1) return [];
    // The number of the set keeps a NULL key apart from a total.
    const numbers = this.sets.map((_, i) => literal(i, INT));
    this.add('$set', notNull(INT), numbers);
    const columns = this.added.map(({ column }) => column);
    const rows = this.sets.map((_, i) => this.added.map(({ cells }) => cells[i]));
    this.stage.rows.push((input) => ({ kind: 'expand', input, columns, rows }));
    return columns;
  }

  private add(name: string, type: DataType, cells: readonly Expr[]): PlanColumn {
    const column = this.stage.context.columns.create(name, type);
    this.added.push({ column, cells });
    return column;
  }
}

/** For GROUPING, a bit for each argument that the set lacks, with the first argument highest. */
function indicatorValues(
  call: Call,
  keys: readonly Key[],
  sets: readonly GroupingSet[],
  { scope }: Stage,
): Expr[] {
  if ((call.name === 'GROUP_ID') !== (call.args.length === 0) || call.args.length > 63) {
    throw userError(`${call.name} has the wrong number of arguments.`, {
      hint: 'GROUPING and GROUPING_ID take from 1 to 63 keys of GROUP BY. GROUP_ID takes none.',
      span: call.span,
    });
  }
  if (call.name === 'GROUP_ID') {
    return repeatNumbers(sets).map((repeat) => literal(BigInt(repeat), BIGINT));
  }
  const prints = keys.map((key) => fingerprint(key, scope));
  const asked = call.args.map((arg) => {
    const key = prints.indexOf(fingerprint(arg, scope));
    if (key >= 0) return key;
    throw userError(`The argument of ${call.name} is not a key of GROUP BY.`, {
      hint: 'Write it as GROUP BY has it.',
      span: arg.span,
    });
  });
  return sets.map((set) => {
    const mask = asked.reduce((bits, key) => bits * 2n + (set.includes(key) ? 0n : 1n), 0n);
    return literal(mask, BIGINT);
  });
}

/** Guesses how many rows a plan gives. Only the order of joins and their build sides rest on it. */
import type { Expr } from '../../../core/expressions/expr.ts';
import { type KeyPair, splitCondition } from '../join-keys.ts';
import type { Join, Plan } from '../logical-plan.ts';
import { perNode } from '../per-node.ts';
import { idsOf } from '../plan-columns.ts';
import { inputsOf } from '../plan-tree.ts';
import { columnBehind } from './unique-keys.ts';

const UNKNOWN_TABLE_ROWS = 1_000_000;
const ROWS_PER_GROUP = 4;

export const rowsOf: (plan: Plan) => number = perNode((plan) => Math.max(1, estimate(plan)));

function estimate(plan: Plan): number {
  switch (plan.kind) {
    case 'scan':
      return plan.source?.rows ?? UNKNOWN_TABLE_ROWS;
    case 'values':
      return plan.rows.length;
    case 'filter':
      return rowsOf(plan.input) * selectivity(plan.condition);
    case 'join':
      return joinRows(plan);
    case 'aggregate':
    case 'deduplicate':
      return groupsOf(plan.input, plan.keys);
    case 'rank':
      return Math.min(
        rowsOf(plan.input),
        groupsOf(plan.input, plan.partition) * (plan.to ?? Infinity),
      );
    case 'sort':
      return Math.min(rowsOf(plan.input), plan.limit ?? Infinity);
    case 'expand':
      return rowsOf(plan.input) * plan.rows.length;
    case 'setOperation':
      return plan.inputs.reduce((sum, input) => sum + rowsOf(input), 0);
    default:
      return rowsOf(inputsOf(plan)[0]);
  }
}

function groupsOf(input: Plan, keys: readonly number[]): number {
  const combinations = keys.reduce((product, id) => product * valuesOf(input, id), 1);
  return Math.min(combinations, rowsOf(input) / ROWS_PER_GROUP);
}

function selectivity(condition: Expr): number {
  if (condition.kind !== 'call') return 0.5;
  const parts = (): number[] => condition.args.map(selectivity);
  switch (condition.name) {
    case 'AND':
      return parts().reduce((all, part) => all * part, 1);
    case 'OR':
      return 1 - parts().reduce((none, part) => none * (1 - part), 1);
    case 'NOT':
      return 1 - parts()[0];
    case '=':
    case 'LIKE':
    case 'IS NULL':
      return 0.1;
    case 'IN':
      return Math.min(0.5, 0.1 * (condition.args.length - 1));
    case '<>':
    case 'IS NOT NULL':
      return 0.9;
    default:
      return 0.5;
  }
}

/** The most values that a column can hold: the rows of its table, or of one that it was matched to. */
function valuesOf(plan: Plan, id: number | undefined): number {
  if (id === undefined) return rowsOf(plan);
  if (plan.kind === 'join' && plan.type === 'inner') {
    const pair = splitCondition(plan).pairs.find(
      ({ left, right }) => columnBehind(left) === id || columnBehind(right) === id,
    );
    if (pair) return keyValuesOf(plan, pair);
  }
  const origin = inputsOf(plan).find((input) => idsOf(input).includes(id));
  return origin ? valuesOf(origin, id) : rowsOf(plan);
}

function keyValuesOf(join: Join, { left, right }: KeyPair): number {
  return Math.min(
    valuesOf(join.left, columnBehind(left)),
    valuesOf(join.right, columnBehind(right)),
  );
}

/** Takes the keys for a foreign key into the smaller of the two tables. */
function joinRows(join: Join): number {
  const [left, right] = [rowsOf(join.left), rowsOf(join.right)];
  if (join.type === 'single' || join.type === 'mark') return left;
  if (join.type === 'semi' || join.type === 'anti') return left / 2;
  const { pairs, rest } = splitCondition(join);
  const keyValues = pairs.map((pair) => keyValuesOf(join, pair));
  const share = rest.reduce((all, conjunct) => all * selectivity(conjunct), 1);
  const matches = (left * right * share) / Math.max(1, ...keyValues);
  const keepsLeft = join.type === 'left' || join.type === 'full';
  const keepsRight = join.type === 'right' || join.type === 'full';
  return Math.max(matches, keepsLeft ? left : 0, keepsRight ? right : 0);
}

/**
 * A filter that bounds a ranking function needs only the leading rows of each partition.
 *   before: Over(place := ROW_NUMBER()) -> Filter(place <= 3)
 *   after:  Rank(1 to 3)
 */
import { type Expr, literal } from '../../../core/expressions/expr.ts';
import { isInteger } from '../../../core/types/families.ts';
import { extended, filtered, picked } from '../../plan/build-plan.ts';
import type { Rank } from '../../plan/derived-nodes.ts';
import type { Filter, Over, Plan } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';

const RANKINGS = ['ROW_NUMBER', 'RANK', 'DENSE_RANK'] as const;

export function recognizeTopN(plan: Plan): Plan {
  return rewritePlan(plan, (node) =>
    node.kind === 'filter' && node.input.kind === 'over'
      ? (asRank(node, node.input) ?? node)
      : node,
  );
}

function asRank(filter: Filter, over: Over): Plan | undefined {
  const conjuncts = conjunctsOf(filter.condition);
  for (const { column, call } of over.calls) {
    const ranking = RANKINGS.find((name) => name === call.name);
    const ranges = conjuncts.map((conjunct) => rangeOf(conjunct, column.id));
    const from = Math.max(1, ...ranges.map((range) => range?.[0] ?? 1));
    const to = Math.min(...ranges.map((range) => range?.[1] ?? Infinity));
    if (!ranking || to === Infinity) continue;
    if (from > to) return { kind: 'values', columns: outputOf(filter), rows: [] };

    const calls = over.calls.filter((other) => other.column !== column);
    const { partition, order, span } = over;
    const input = calls.length > 0 ? { ...over, calls } : over.input;
    const rank: Rank = {
      kind: 'rank',
      input,
      function: ranking,
      partition,
      order,
      from,
      to,
      rank: column,
      span,
    };
    const ranked =
      from === to
        ? extended({ ...rank, rank: null }, [{ column, expr: literal(BigInt(to), column.type) }])
        : rank;
    return picked(
      filtered(
        ranked,
        conjuncts.filter((_, i) => !ranges[i]),
      ),
      outputOf(filter),
    );
  }
  return undefined;
}

const MIRRORED: Readonly<Record<string, string>> = { '<': '>', '<=': '>=', '>': '<', '>=': '<=' };

/** The least and the greatest value that a comparison with a constant allows the column. */
function rangeOf(conjunct: Expr, id: number): readonly [number, number] | undefined {
  if (conjunct.kind !== 'call' || conjunct.args.length !== 2) return undefined;
  const at = conjunct.args.findIndex((arg) => arg.kind === 'column' && arg.index === id);
  const other = conjunct.args[1 - at];
  if (at < 0 || other.kind !== 'literal' || !isInteger(other.type) || other.value === null)
    return undefined;
  const bound = Number(other.value);
  switch (at === 0 ? conjunct.name : (MIRRORED[conjunct.name] ?? conjunct.name)) {
    case '=':
      return [bound, bound];
    case '<':
      return [1, bound - 1];
    case '<=':
      return [1, bound];
    case '>':
      return [bound + 1, Infinity];
    case '>=':
      return [bound, Infinity];
    default:
      return undefined;
  }
}

/**
 * Removes every column that nothing reads: it is then not decoded, computed, shuffled or stored.
 * A node that was there only for such columns goes too.
 */
import { columnsOf } from '../../../core/expressions/expr.ts';
import { picked, projected } from '../../plan/build-plan.ts';
import { outerColumnsOf, readsOf } from '../../plan/column-references.ts';
import type { LookupJoin } from '../../plan/derived-nodes.ts';
import type { Plan, PlanColumn, Scan, SetOperation } from '../../plan/logical-plan.ts';
import { idsOf, outputOf } from '../../plan/plan-columns.ts';
import { mapInputs } from '../../plan/plan-tree.ts';
import { fusedWindowOf } from '../../plan/properties/time-strategies.ts';

type Needed = ReadonlySet<number>;

export function pruneColumns(plan: Plan): Plan {
  return exactly(plan, outputOf(plan));
}

function exactly(plan: Plan, columns: readonly PlanColumn[]): Plan {
  return picked(prune(plan, new Set(columns.map(({ id }) => id))), columns);
}

/** The result has the columns that are needed, and may have others. */
function prune(plan: Plan, needed: Needed): Plan {
  if (plan.kind === 'setOperation') return pruneUnion(plan, needed);
  const unused = bypassOf(plan, needed);
  if (unused) return prune(unused, needed);

  const node = withoutUnneeded(plan, needed);
  const passesColumnsOn = node.kind !== 'project' && node.kind !== 'aggregate';
  const wanted = new Set([...readsOf(node), ...(passesColumnsOn ? needed : [])]);
  if (node.kind === 'join') for (const id of outerColumnsOf(node.right)) wanted.add(id);
  if (node.kind === 'temporalJoin' && !node.versioning) {
    // It is not known yet which columns are the key and the time of the versions.
    for (const id of idsOf(node.right)) wanted.add(id);
  }
  // A column that nothing reads still decides which changes there are.
  if (node.kind === 'toChangelog') for (const id of idsOf(node.input)) wanted.add(id);
  if (node.kind === 'project') return projected(prune(node.input, wanted), node.items);

  // A projection between these and their input would gain nothing, or would keep them apart.
  const isFused =
    node.kind === 'filter' || (node.kind === 'aggregate' && fusedWindowOf(node) !== undefined);
  return mapInputs(node, (input) =>
    isFused
      ? prune(input, wanted)
      : exactly(
          input,
          outputOf(input).filter(({ id }) => wanted.has(id)),
        ),
  );
}

/** The input that can stand for a node that only adds columns, if none of those is needed. */
function bypassOf(plan: Plan, needed: Needed): Plan | undefined {
  if (plan.kind === 'over' && !plan.calls.some(({ column }) => needed.has(column.id)))
    return plan.input;
  if (plan.kind === 'join' && plan.mark && !needed.has(plan.mark.id)) return plan.left;
  return undefined;
}

function withoutUnneeded(plan: Plan, needed: Needed): Plan {
  const isNeeded = ({ column }: Readonly<{ column: PlanColumn }>): boolean => needed.has(column.id);
  switch (plan.kind) {
    case 'scan':
      return pruneScan(plan, needed);
    case 'project':
      return { ...plan, items: plan.items.filter(isNeeded) };
    case 'aggregate':
    case 'over':
      return { ...plan, calls: plan.calls.filter(isNeeded) };
    case 'values':
    case 'expand': {
      const kept = <T>(cells: readonly T[]): T[] =>
        cells.filter((_, i) => needed.has(plan.columns[i].id));
      return { ...plan, columns: kept(plan.columns), rows: plan.rows.map(kept) };
    }
    case 'rank':
      return plan.rank && !needed.has(plan.rank.id) ? { ...plan, rank: null } : plan;
    case 'lookupJoin':
      return pruneLookup(plan, needed);
    default:
      return plan;
  }
}

function pruneScan(scan: Scan, needed: Needed): Scan {
  return {
    ...scan,
    columns: scan.columns.filter(({ id }) => needed.has(id)),
    metadata: scan.metadata.filter(({ column }) => needed.has(column.id)),
  };
}

function pruneLookup(join: LookupJoin, needed: Needed): LookupJoin {
  const wanted = columnsOf(join.condition, new Set(needed));
  const items = join.items.filter(({ column }) => wanted.has(column.id));
  const isKey = ({ name }: PlanColumn): boolean => join.keys.some(({ column }) => column === name);
  const read = new Set(join.scan.columns.filter(isKey).map(({ id }) => id));
  for (const { expr } of items) columnsOf(expr, read);
  return { ...join, items, scan: pruneScan(join.scan, read) };
}

/** Only UNION ALL is left by now, so no column is needed just to compare rows. */
function pruneUnion(union: SetOperation, needed: Needed): Plan {
  const ids = idsOf(union);
  const kept = (columns: readonly PlanColumn[]): PlanColumn[] =>
    columns.filter((_, i) => needed.has(ids[i]));
  const inputs = union.inputs.map((input) => exactly(input, kept(outputOf(input))));
  return { ...union, columns: kept(union.columns), inputs };
}

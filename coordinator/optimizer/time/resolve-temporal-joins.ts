/**
 * Settles what FOR SYSTEM_TIME AS OF means: on processing time, a lookup where the table offers
 * one; otherwise a join with the versions of a table, which needs their key and their time.
 */
import { userError } from '../../../core/errors/freshet-error.ts';
import { columnsOf, type Expr } from '../../../core/expressions/expr.ts';
import { BOOLEAN, type DataType } from '../../../core/types/data-type.ts';
import { isText } from '../../../core/types/families.ts';
import { extended, picked } from '../../plan/build-plan.ts';
import { inline, readsOnly } from '../../plan/column-references.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import type { LookupJoin } from '../../plan/derived-nodes.ts';
import type { Plan, TemporalJoin } from '../../plan/logical-plan.ts';
import { idsOf, outputOf, passOn, refTo } from '../../plan/plan-columns.ts';
import type { PlanContext } from '../../plan/plan-context.ts';
import { rewritePlan } from '../../plan/plan-tree.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { allOf, isCall } from '../../plan/predicates.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import { clockOf } from '../../plan/properties/stream-facts.ts';
import { uniqueKeysOf } from '../../plan/properties/unique-keys.ts';
import { type TableRead, tableReadOf } from '../../plan/table-reads.ts';

export function resolveTemporalJoins(plan: Plan, context: PlanContext): Plan {
  return rewritePlan(plan, (node) =>
    node.kind === 'temporalJoin' ? picked(resolve(node, context), outputOf(node)) : node,
  );
}

function resolve(join: TemporalJoin, context: PlanContext): Plan {
  const { span } = join;
  const clock = clockOf(join.time, factsOf(join.left))?.clock;
  if (!clock) {
    throw userError('FOR SYSTEM_TIME AS OF needs a time attribute of the left table.', {
      hint: 'Name a column that has a WATERMARK, or one declared AS PROCTIME(). A regular join, an aggregate or a CAST makes it a plain timestamp.',
      span,
    });
  }
  const read = tableReadOf(join.right);
  if (clock === 'processing' && read?.scan.source?.canLookUp && !join.versioning)
    return asLookup(join, read);
  if (context.mode === 'batch') {
    throw userError('A join with the versions of a table cannot run in batch mode.', {
      hint: "Run SET 'execution.runtime-mode' = 'streaming', or use a regular join.",
      span,
    });
  }
  return withVersions(join, clock, context);
}

function asLookup(join: TemporalJoin, { scan, items, filters }: TableRead): LookupJoin {
  const leftIds = idsOf(join.left);
  // The table's own filters read the scan, so its columns are offered beside the computed ones.
  const read = columnsOf(allOf(filters));
  const extra = outputOf(scan).filter(({ id }) => read.has(id) && !idsOf(join.right).includes(id));
  const all = [...items, ...extra.map(passOn)];
  const keys = new Map<string, Expr>();
  const rest = [...filters, ...conjunctsOf(join.condition)].filter((conjunct) => {
    const value = isCall(conjunct, '=') && conjunct.args.find((arg) => readsOnly(arg, leftIds));
    if (!value) return true;
    const other = inline(conjunct.args[conjunct.args[0] === value ? 1 : 0], all);
    const bare = isCall(other, 'CAST') ? other.args[0] : other;
    const column = scan.columns.find(({ id }) => bare.kind === 'column' && bare.index === id);
    if (!column || keys.has(column.name)) return true;
    keys.set(column.name, castTo(value, { ...column.type, nullable: value.type.nullable }));
    // A key that had to be converted may find rows that the equality itself does not accept.
    return keys.get(column.name) !== value && !holdsText(column.type, value.type);
  });
  if (keys.size === 0) {
    throw userError(
      `A lookup in ${scan.table.name.name} needs an equality on one of its columns.`,
      {
        hint: 'Add a condition such as ON orders.customer_id = customers.id.',
        span: join.span,
      },
    );
  }
  return {
    kind: 'lookupJoin',
    type: join.type,
    input: join.left,
    scan,
    items: all,
    keys: [...keys].map(([column, value]) => ({ column, value })),
    condition: allOf(rest),
    options: join.lookupOptions ?? {},
    span: join.span,
  };
}

function holdsText(column: DataType, value: DataType): boolean {
  return column.kind === 'VARCHAR' && isText(value) && value.length <= column.length;
}

function withVersions(
  join: TemporalJoin,
  clock: 'event' | 'processing',
  context: PlanContext,
): Plan {
  const { span } = join;

  const { plan: right, tests } = withFiltersAsColumns(join.right, context);
  const key = join.versioning?.key ?? uniqueKeysOf(right).find((ids) => ids.length > 0);
  if (!key) {
    throw userError(
      'The right side of FOR SYSTEM_TIME AS OF has no primary key, and so no versions.',
      {
        hint: 'Declare a PRIMARY KEY, or join a view that keeps the last row of each key by ROW_NUMBER().',
        span,
      },
    );
  }
  const rowtime = [...factsOf(right).times].find(([, time]) => time.clock === 'event')?.[0];
  // On processing time the latest version counts, whatever its time, so any column will do.
  const time = clock === 'event' ? (join.versioning?.time ?? rowtime) : key[0];
  if (time === undefined) {
    throw userError(
      'The right side of FOR SYSTEM_TIME AS OF has no event time, and so no versions.',
      {
        hint: 'Declare a WATERMARK on the column that says since when each row holds.',
        span,
      },
    );
  }
  return {
    ...join,
    right,
    condition: allOf([join.condition, ...tests]),
    versioning: { key, time },
  };
}

/** A version that fails a view's filter must still replace the one before, so it is kept. */
function withFiltersAsColumns(
  plan: Plan,
  context: PlanContext,
): Readonly<{ plan: Plan; tests: Expr[] }> {
  if (plan.kind !== 'filter' && plan.kind !== 'project') return { plan, tests: [] };
  const { plan: input, tests } = withFiltersAsColumns(plan.input, context);
  if (plan.kind === 'project') {
    const read = columnsOf(allOf(tests));
    const passed = outputOf(input).filter(({ id }) => read.has(id));
    return { plan: { ...plan, input, items: [...plan.items, ...passed.map(passOn)] }, tests };
  }
  const column = context.newColumn('passes', BOOLEAN);
  return {
    plan: extended(input, [{ column, expr: plan.condition }]),
    tests: [...tests, refTo(column)],
  };
}

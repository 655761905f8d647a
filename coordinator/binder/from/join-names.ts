/** The names in sight after a join, and the columns that USING and NATURAL merge. */
import { userError, withSpan } from '../../../core/errors/freshet-error.ts';
import { and } from '../../../core/expressions/conditions.ts';
import type { Expr } from '../../../core/expressions/expr.ts';
import { castTo } from '../../../core/functions/casts/cast-to.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { displayPath } from '../../catalog/names.ts';
import type { Plan, PlanColumn } from '../../plan/logical-plan.ts';
import { outputOf, refTo } from '../../plan/plan-columns.ts';
import type { Identifier } from '../../sql/ast/node.ts';
import type { Join } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { columnTypeFor } from '../expressions/common-column.ts';
import { refuseRepeats } from '../names/column-names.ts';
import type { Scope } from '../names/scope.ts';
import { requireNamed } from '../names/unknown-name.ts';
import { PlanBuilder } from '../plan-builder.ts';
import type { Relation } from './relation.ts';

type Pair = readonly [left: PlanColumn, right: PlanColumn];

/** What ON sees. */
export function scopeOfBoth(
  join: Join,
  left: Relation,
  right: Relation,
  parent: Scope | undefined,
): Scope {
  const taken = new Set(left.tables.map(({ path }) => displayPath(path)));
  const repeated = right.tables.find(({ path }) => path.length > 0 && taken.has(displayPath(path)));
  if (repeated) {
    throw userError(`Two tables in FROM are called ${displayPath(repeated.path.slice(-1))}.`, {
      hint: 'Give each an alias of its own, with AS.',
      span: join.right.span,
    });
  }
  return {
    tables: [...left.tables, ...right.tables],
    columns: [...left.columns, ...right.columns],
    parent,
  };
}

export function sharedColumns(join: Join, left: Relation, right: Relation): Pair[] {
  const inBoth = (): Identifier[] =>
    [...new Set(left.columns.map(({ name }) => name))]
      .filter((name) => right.columns.some((column) => column.name === name))
      .map((name) => ({ name, quoted: false, span: join.span }));
  const names = join.natural ? inBoth() : (join.using ?? []);
  refuseRepeats(names, 'column');
  return names.map((name) => [onlyColumn(name, left, 'left'), onlyColumn(name, right, 'right')]);
}

function onlyColumn(wanted: Identifier, { columns }: Relation, side: string): PlanColumn {
  const where = ` on the ${side} side of the join`;
  if (columns.filter(({ name }) => name === wanted.name).length <= 1) {
    return requireNamed('column', wanted, columns, where);
  }
  throw userError(`There is more than one column '${wanted.name}'${where}.`, {
    hint: 'Join with ON, and qualify the column with its table.',
    span: wanted.span,
  });
}

export function equalityOf(pairs: readonly Pair[], { span }: Join): Expr {
  return withSpan(span, () => and(...pairs.map((pair) => resolveCall('=', pair.map(refTo)))));
}

/** Each shared column appears once, ahead of the rest, and stays in reach through its table. */
export function joinedRelation(
  plan: Plan,
  join: Join,
  both: Scope,
  pairs: readonly Pair[],
  context: Context,
): Relation {
  const types = new Map(outputOf(plan).map(({ id, type }) => [id, type]));
  const joined = (column: PlanColumn): PlanColumn => ({
    ...column,
    type: types.get(column.id) ?? column.type,
  });
  const rows = new PlanBuilder(plan, context);
  const merged = pairs.map((pair) => {
    const value = mergedValue(join, joined(pair[0]), joined(pair[1]));
    return { ...rows.columnFor(value), name: pair[0].name };
  });
  const hidden = new Set(pairs.flat().map(({ id }) => id));
  return {
    plan: rows.plan,
    tables: both.tables.map((table) => ({ ...table, columns: table.columns.map(joined) })),
    columns: [...merged, ...both.columns.filter(({ id }) => !hidden.has(id)).map(joined)],
  };
}

function mergedValue(join: Join, left: PlanColumn, right: PlanColumn): Expr {
  if (join.type === 'full') return resolveCall('COALESCE', [refTo(left), refTo(right)]);
  const type = columnTypeFor([left.type, right.type], `The column ${left.name}`, join.span);
  return castTo(refTo(join.type === 'right' ? right : left), type);
}

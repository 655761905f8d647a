/** FOR SYSTEM_TIME AS OF, and temporal table functions. The planner checks keys and clocks. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { columnsOf } from '../../../core/expressions/expr.ts';
import { resolveCall } from '../../../core/functions/resolve-call.ts';
import { isTimestamp, timeAttributeOf } from '../../../core/types/families.ts';
import type { TemporalTable } from '../../catalog/definition.ts';
import type { TemporalJoin } from '../../plan/logical-plan.ts';
import { outputOf } from '../../plan/plan-columns.ts';
import type { Call, Expression } from '../../sql/ast/expression.ts';
import type { FunctionTable, Join } from '../../sql/ast/query.ts';
import type { Context } from '../context.ts';
import { bindCondition, bindExpression } from '../expressions/bind-expression.ts';
import { lookUpFunction } from '../expressions/function-lookup.ts';
import { requireNamed } from '../names/unknown-name.ts';
import { equalityOf, joinedRelation, scopeOfBoth, sharedColumns } from './join-names.ts';
import { bindNamedTable } from './named-tables.ts';
import { type FromSite, type Relation, scopeOf } from './relation.ts';

export function bindTemporalJoin(
  join: Join,
  left: Relation,
  right: Relation,
  asOf: Expression,
  { context, outer, hints }: FromSite,
  versioning?: TemporalJoin['versioning'],
): Relation {
  if (join.type === 'right' || join.type === 'full') {
    throw userError(`A temporal join cannot be a ${join.type.toUpperCase()} JOIN.`, {
      hint: 'Each row on the left picks a version of the right. Use JOIN or LEFT JOIN.',
      span: join.span,
    });
  }
  const clause = 'a temporal join';
  const time = isOwnClock(asOf, left, right)
    ? resolveCall('PROCTIME', [])
    : bindExpression(asOf, { context, scope: scopeOf(left, undefined), clause });
  const isNow = time.kind === 'call' && time.name === 'PROCTIME';
  if (!isTimestamp(time.type) || (columnsOf(time).size === 0 && !isNow)) {
    throw userError('The time of a temporal join must be a time attribute of its left side.', {
      hint: "Name the left table's WATERMARK column, or one that is declared AS PROCTIME().",
      span: asOf.span,
    });
  }
  const scope = scopeOfBoth(join, left, right, outer);
  const pairs = sharedColumns(join, left, right);
  const plan: TemporalJoin = {
    kind: 'temporalJoin',
    type: join.type === 'left' ? 'left' : 'inner',
    left: left.plan,
    right: right.plan,
    condition: join.on
      ? bindCondition(join.on, { context, scope, clause: `ON of ${clause}` })
      : equalityOf(pairs, join),
    time,
    versioning,
    lookupOptions: hints.lookupOptions(right.tables),
    span: join.span,
  };
  return joinedRelation(plan, join, scope, pairs, context);
}

/** Whether the time is a PROCTIME() column that only the right side has, and so is simply now. */
function isOwnClock(asOf: Expression, left: Relation, right: Relation): boolean {
  if (asOf.kind !== 'reference' || asOf.parts.length > 1) return false;
  const [inLeft, inRight] = [left, right].map(({ plan }) =>
    outputOf(plan).find(({ name }) => name === asOf.parts[0]),
  );
  return !inLeft && inRight !== undefined && timeAttributeOf(inRight.type) === 'proctime';
}

export function temporalTableOf(call: Call, context: Context): TemporalTable | undefined {
  return lookUpFunction(call, context).temporalTable;
}

/** `LATERAL TABLE(rates(o.ts))` joins the history table as of `o.ts`. */
export function bindTemporalFunctionJoin(
  join: Join,
  left: Relation,
  { call, alias, span }: FunctionTable,
  { history, primaryKey, timeAttribute }: TemporalTable,
  site: FromSite,
): Relation {
  if (call.args.length !== 1) {
    throw userError('A temporal table function takes one argument.', {
      hint: 'Pass it a time attribute of the table to its left.',
      span: call.span,
    });
  }
  const table = { kind: 'table', path: { parts: history, span }, hints: [], alias, span } as const;
  const right = bindNamedTable(table, { ...site.context, commonTables: new Map() });
  const idOf = (name: string): number =>
    requireNamed('column', { name, span }, outputOf(right.plan), ' in the history table').id;
  const versioning = { key: primaryKey.map(idOf), time: idOf(timeAttribute) };
  return bindTemporalJoin(join, left, right, call.args[0], site, versioning);
}

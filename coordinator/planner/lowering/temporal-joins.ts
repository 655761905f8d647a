/** FOR SYSTEM_TIME AS OF: against the versions of a table, or by asking the table itself. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { renameIn } from '../../plan/column-references.ts';
import type { LookupJoin } from '../../plan/derived-nodes.ts';
import { splitCondition } from '../../plan/join-keys.ts';
import type { TemporalJoin } from '../../plan/logical-plan.ts';
import { columnOf } from '../../plan/plan-columns.ts';
import { isLiteral } from '../../plan/predicates.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import { clockOf } from '../../plan/properties/stream-facts.ts';
import { columnBehind } from '../../plan/properties/unique-keys.ts';
import { following, type Operator } from '../operator.ts';
import { withColumns } from './calc.ts';
import { JoinSides } from './join-sides.ts';
import { type Lowering, outputFields, Positions } from './lowering.ts';
import { positionIn, requestFor } from './sources.ts';

export function lowerTemporalJoin(join: TemporalJoin, lowering: Lowering): Operator {
  const { type, versioning } = join;
  const clock = clockOf(join.time, factsOf(join.left));
  if (!versioning || !clock) throw new Error('A temporal join was not resolved.');

  // Other equalities are no keys: a new version may change their columns.
  const { pairs } = splitCondition(join);
  const byKey = versioning.key.map((id) => {
    const pair = pairs.find(({ right }) => columnBehind(right) === id);
    if (pair) return pair;
    const { name } = columnOf(join.right, id);
    throw userError(`This temporal join must match on ${name}, the key of the versioned table.`, {
      hint: `Add an equality between ${name} and a column of the left table to ON.`,
      span: join.span,
    });
  });
  const rest = conjunctsOf(join.condition).filter(
    (part) => !byKey.some(({ conjunct }) => conjunct === part),
  );

  const left = withColumns(lowering.lower(join.left, 'retractions'), [
    Positions.in(join.left).expr(join.time),
  ]);
  const sides = new JoinSides(join, [left.operator, lowering.lower(join.right, 'upserts')], byKey);
  return {
    ...sides.hashed(),
    spec: {
      kind: 'temporalJoin',
      type,
      ...sides.timeSpec(rest),
      leftTime: { column: left.positions[0], ...clock },
      rightTime: clock.clock === 'event' ? Positions.in(join.right).of(versioning.time) : null,
    },
    changelog: sides.left.changelog,
  };
}

export function lowerLookupJoin(join: LookupJoin, lowering: Lowering): Operator {
  const { type, scan, options } = join;
  const request = requestFor([scan]);
  const { expr } = Positions.in(join.input);
  const spec = {
    kind: 'lookupJoin',
    type,
    table: scan.table,
    request,
    keys: join.keys.map(({ column, value }) => ({ column, value: expr(value) })),
    computed: join.items.map((item) => renameIn(item.expr, (id) => positionIn(request, scan, id))),
    condition: isLiteral(join.condition, true) ? null : Positions.in(join).expr(join.condition),
    options,
  } as const;
  return following(lowering.lower(join.input, 'retractions'), spec, outputFields(join));
}

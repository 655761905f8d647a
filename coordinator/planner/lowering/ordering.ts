/** The nodes that take rows in some order: sorts, ranks, deduplication, OVER and MATCH_RECOGNIZE. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { PARALLELISM } from '../../../core/settings/execution.ts';
import type { OperatorSpec } from '../../../proto/operator-specs.ts';
import { renameParts } from '../../plan/column-references.ts';
import type { Deduplicate, Rank } from '../../plan/derived-nodes.ts';
import type { Match, Over, Plan, Sort } from '../../plan/logical-plan.ts';
import { mapOwnParts } from '../../plan/node-parts.ts';
import { somePlan } from '../../plan/plan-tree.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import { risingKeyOf } from '../../plan/properties/rising-rows.ts';
import { clockOfOrder, clockOfOver, rankWindowOf } from '../../plan/properties/time-strategies.ts';
import { byKeys, following, type Operator } from '../operator.ts';
import {
  asWanted,
  changelogOf,
  type Lowering,
  miniBatchOf,
  noRows,
  outputFields,
  Positions,
  ttlOf,
  type Wanted,
} from './lowering.ts';
import { timeColumnOf } from './windows.ts';

/** The operator for a node whose output starts with the columns of its one input. */
function keyed(
  plan: Plan & Readonly<{ input: Plan }>,
  keys: readonly number[],
  spec: OperatorSpec,
  lowering: Lowering,
  input = lowering.lower(plan.input, 'retractions'),
): Operator {
  return {
    ...byKeys(input, keys),
    spec,
    output: outputFields(plan),
    changelog: changelogOf(plan, lowering),
    span: plan.span,
  };
}

export function lowerSort(plan: Sort, wanted: Wanted, lowering: Lowering): Operator {
  const { input, offset, limit, span } = plan;
  const positions = Positions.in(input);
  const order = plan.order.map(positions.sortKey);
  if (limit === 0) return noRows(plan);
  if (changelogOf(plan, lowering) !== 'append') {
    const to = limit === null ? null : offset + limit;
    const range = { from: offset + 1, to, rank: null };
    const rank: Rank = {
      kind: 'rank',
      input,
      function: 'ROW_NUMBER',
      partition: [],
      order: plan.order,
      ...range,
      span,
    };
    return lowerRank(rank, wanted, lowering);
  }
  if (order.length === 0) return keyed(plan, [], { kind: 'limit', offset, limit }, lowering);

  if (lowering.mode === 'streaming') {
    const clock = clockOfOrder(plan.order, factsOf(input));
    if (clock)
      return keyed(
        plan,
        [],
        { kind: 'timeSort', time: positions.time(plan.order[0].column, clock), order },
        lowering,
      );
    refuseEndlessSort(plan);
  }
  const rows = lowering.lower(input, 'retractions');
  const isSpread =
    PARALLELISM.read(lowering.settings) > 1 && !rows.hashedBy.some((by) => by.length === 0);
  const leaders =
    limit !== null && isSpread
      ? following(rows, { kind: 'sort', order, offset: 0, limit: offset + limit })
      : rows;
  return keyed(plan, [], { kind: 'sort', order, offset, limit }, lowering, leaders);
}

function refuseEndlessSort({ input, span }: Sort): void {
  if (!isEndless(input)) return;
  throw userError('This ORDER BY would never give a row, because its input has no end.', {
    hint: 'Order by a time attribute first, ascending, or add a LIMIT to keep the leading rows up to date.',
    span,
  });
}

function isEndless(plan: Plan): boolean {
  return somePlan(plan, (node) => node.kind === 'scan' && node.source?.bounded === false);
}

export function lowerRank(plan: Rank, wanted: Wanted, lowering: Lowering): Operator {
  const positions = Positions.in(plan.input);
  const { from, to } = plan;
  const ranking = {
    function: plan.function,
    order: plan.order.map(positions.sortKey),
    from,
    to,
    emitsRank: plan.rank !== null,
  };
  const window = lowering.mode === 'streaming' && rankWindowOf(plan, factsOf(plan.input));
  if (window) {
    // The sessions of different keys can share an end and differ in their start.
    const byStart = window.columns.window.kind === 'session' ? [window.start] : [];
    const partition = [...window.otherKeys, ...byStart].map(positions.of);
    const windowEnd = positions.time(window.end, window.columns.clock);
    return keyed(
      plan,
      partition,
      { kind: 'windowRank', ...ranking, partition, windowEnd },
      lowering,
    );
  }
  const partition = plan.partition.map(positions.of);
  const risingKey =
    lowering.mode === 'streaming' ? risingKeyOf(plan)?.map(positions.of) : undefined;
  const spec = {
    kind: 'rank',
    ...ranking,
    partition,
    ...(risingKey && { risingKey }),
    ttl: ttlOf(lowering),
  } as const;
  const input = lowering.lower(plan.input, risingKey ? 'upserts' : 'retractions');
  const operator = keyed(plan, partition, spec, lowering, input);
  const updatesByPlace = plan.function === 'ROW_NUMBER' && (ranking.emitsRank || from === to);
  return updatesByPlace ? asWanted(operator, wanted) : operator;
}

export function lowerDeduplicate(plan: Deduplicate, wanted: Wanted, lowering: Lowering): Operator {
  const { keys, keep, rowtime } = renameParts(plan, Positions.in(plan.input).of);
  const miniBatch = keep === 'last' ? miniBatchOf(lowering) : null;
  const spec = {
    kind: 'deduplicate',
    keys,
    keep,
    rowtime,
    miniBatch,
    ttl: ttlOf(lowering),
  } as const;
  return asWanted(keyed(plan, keys, spec, lowering), wanted);
}

export function lowerOver(plan: Over, lowering: Lowering): Operator {
  const positions = Positions.in(plan.input);
  const { partition, order, frame, calls } = mapOwnParts(plan, {
    id: positions.of,
    expr: positions.expr,
  });
  const clock = lowering.mode === 'streaming' && clockOfOver(plan, factsOf(plan.input));
  const time = clock ? positions.time(plan.order[0].column, clock) : null;
  const spec = {
    kind: 'over',
    partition,
    order,
    time,
    frame,
    calls: calls.map(({ call }) => call),
    ttl: ttlOf(lowering),
  } as const;
  return keyed(plan, partition, spec, lowering);
}

export function lowerMatch(plan: Match, lowering: Lowering): Operator {
  const { input, span } = plan;
  if (changelogOf(input, lowering) !== 'append') {
    throw userError('MATCH_RECOGNIZE cannot read rows that may be updated or deleted later.', {
      hint: 'Match on the rows as they arrive, or on the results of a window aggregate.',
      span,
    });
  }
  if (plan.order.length === 0 || plan.order[0].descending) {
    throw userError('MATCH_RECOGNIZE must be ordered by time first, ascending.', {
      hint: 'Start its ORDER BY with a time attribute.',
      span,
    });
  }
  const time = timeColumnOf(
    input,
    plan.order[0].column,
    { clause: 'MATCH_RECOGNIZE', span },
    lowering,
  );
  const positions = Positions.in(input);
  const { partition, order, pattern } = mapOwnParts(plan, {
    id: positions.of,
    expr: positions.expr,
  });
  return {
    ...keyed(plan, partition, { kind: 'match', partition, order, time, pattern }, lowering),
    hashedBy: [],
  };
}

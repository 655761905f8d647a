/** Derives each node's stream facts from those of its inputs, as they hold in streaming mode. */
import { RowKind } from '../../../core/batch/batch.ts';
import { plainColumns } from '../join-keys.ts';
import type {
  Aggregate,
  Join,
  Match,
  Plan,
  Project,
  SetOperation,
  Sort,
  Window,
} from '../logical-plan.ts';
import { perNode } from '../per-node.ts';
import { columnOf, idsOf } from '../plan-columns.ts';
import { type JoinTiming, timingOf } from './join-timing.ts';
import {
  afterWindowsClose,
  type Clock,
  carryFacts,
  clockOf,
  PLAIN_ROWS,
  type StreamFacts,
} from './stream-facts.ts';
import {
  clockOfOrder,
  clockOfOver,
  fusedWindowOf,
  rankWindowOf,
  windowAmong,
} from './time-strategies.ts';

export const factsOf: (plan: Plan) => StreamFacts = perNode(deriveFacts);

export function joinTimingOf(join: Join): JoinTiming | undefined {
  return timingOf(join, factsOf(join.left), factsOf(join.right));
}

function deriveFacts(plan: Plan): StreamFacts {
  switch (plan.kind) {
    case 'scan':
      return (plan.source?.changelog ?? 'append') === 'append' ? PLAIN_ROWS : updating(plan);
    case 'values':
      return PLAIN_ROWS;
    case 'watermark': {
      const zoned = columnOf(plan, plan.rowtime).type.kind === 'TIMESTAMP_LTZ';
      return withTimes(factsOf(plan.input), [[plan.rowtime, { clock: 'event', zoned }]]);
    }
    case 'filter':
    case 'expand':
    case 'flatMap':
    case 'replicate':
    case 'lookupJoin':
    case 'normalize':
      return factsOf(plan.input);
    case 'project':
      return projectFacts(plan);
    case 'join':
      return joinFacts(plan);
    case 'temporalJoin':
      return factsOf(plan.left);
    case 'aggregate':
      return aggregateFacts(plan);
    case 'over': {
      const input = factsOf(plan.input);
      return clockOfOver(plan, input) ? input : updating(plan, input);
    }
    case 'sort':
      return sortFacts(plan);
    case 'setOperation':
      return setOperationFacts(plan);
    case 'window':
      return windowFacts(plan);
    case 'match':
      return matchFacts(plan);
    case 'toChangelog':
      return { ...factsOf(plan.input), updatedBy: null };
    case 'fromChangelog': {
      const onlyInserts = plan.kinds.every((kind) => kind === RowKind.INSERT);
      return { ...factsOf(plan.input), updatedBy: onlyInserts ? null : plan };
    }
    case 'rank': {
      const input = factsOf(plan.input);
      if (rankWindowOf(plan, input)) return afterWindowsClose(input);
      return { ...updating(plan, input), times: input.times };
    }
    case 'deduplicate':
      return { ...factsOf(plan.input), windows: [], updatedBy: plan.keep === 'last' ? plan : null };
  }
}

/** The first cause is the one to name: without it, the later ones would often not update either. */
function updating(plan: Plan, ...inputs: StreamFacts[]): StreamFacts {
  return { ...PLAIN_ROWS, updatedBy: firstCause(inputs) ?? plan };
}

function firstCause(inputs: readonly StreamFacts[]): Plan | null {
  return inputs.find(({ updatedBy }) => updatedBy)?.updatedBy ?? null;
}

function withTimes(facts: StreamFacts, times: Iterable<readonly [number, Clock]>): StreamFacts {
  return { ...facts, times: new Map([...facts.times, ...times]) };
}

function projectFacts({ input, items }: Project): StreamFacts {
  const facts = factsOf(input);
  const copiesOf = (id: number): number[] =>
    items.filter(({ expr }) => plainColumns([expr])[0] === id).map(({ column }) => column.id);
  const times = items.flatMap(({ column, expr }) => {
    const clock = clockOf(expr, facts);
    return clock ? [[column.id, clock] as const] : [];
  });
  return withTimes(carryFacts(facts, copiesOf), times);
}

function joinFacts(join: Join): StreamFacts {
  const [left, right] = [factsOf(join.left), factsOf(join.right)];
  const timing = timingOf(join, left, right);
  if (!timing) {
    const takesNothingBack = join.type === 'inner' || join.type === 'semi';
    if (!takesNothingBack) return updating(join, left, right);
    return { ...PLAIN_ROWS, updatedBy: firstCause([left, right]) };
  }
  if (timing.kind === 'interval') return withTimes({ ...left, windows: [] }, right.times);
  // The window columns of a side that is padded may be NULL, and so name no window.
  const whole = [
    ...(join.type === 'right' || join.type === 'full' ? [] : [left]),
    ...(join.type === 'right' || join.type === 'inner' ? [right] : []),
  ];
  return afterWindowsClose({
    updatedBy: null,
    times: new Map(whole.flatMap(({ times }) => [...times])),
    windows: whole.flatMap(({ windows }) => windows),
  });
}

function aggregateFacts(aggregate: Aggregate): StreamFacts {
  const input = factsOf(aggregate.input);
  const keysOnly = carryFacts(input, (id) => (aggregate.keys.includes(id) ? [id] : []));
  const fused = fusedWindowOf(aggregate);
  if (fused) {
    const windowTime = [...keysOnly.times].filter(([id]) => id === fused.columns[2].id);
    // As in Flink, the bounds of a GROUP BY window are plain timestamps to what follows.
    const windows = fused.grouped ? [] : keysOnly.windows;
    return { updatedBy: null, times: new Map(windowTime), windows };
  }
  if (windowAmong(aggregate.keys, input)) return afterWindowsClose(keysOnly);
  const isDistinct = aggregate.calls.length === 0;
  return isDistinct && !input.updatedBy ? PLAIN_ROWS : updating(aggregate, input);
}

function sortFacts(sort: Sort): StreamFacts {
  const input = factsOf(sort.input);
  if (sort.limit === null && sort.offset === 0) {
    return clockOfOrder(sort.order, input) ? input : PLAIN_ROWS;
  }
  return sort.order.length === 0 && !input.updatedBy ? input : updating(sort, input);
}

function setOperationFacts(plan: SetOperation): StreamFacts {
  const inputs = plan.inputs.map((input) =>
    carryFacts(factsOf(input), (id) => {
      const column = plan.columns[idsOf(input).indexOf(id)];
      return column ? [column.id] : [];
    }),
  );
  if (plan.operator !== 'union' || !plan.all) return updating(plan, ...inputs);
  const [first] = inputs;
  const everywhere = <T>(fact: T, list: (facts: StreamFacts) => Iterable<T>): boolean =>
    inputs.every((facts) =>
      [...list(facts)].some((other) => JSON.stringify(other) === JSON.stringify(fact)),
    );
  return {
    updatedBy: firstCause(inputs),
    times: new Map([...first.times].filter((time) => everywhere(time, ({ times }) => times))),
    windows: first.windows.filter((window) => everywhere(window, ({ windows }) => windows)),
  };
}

function windowFacts({ input, window, time, columns }: Window): StreamFacts {
  const facts = factsOf(input);
  const clock = facts.times.get(time);
  if (!clock) return facts;
  const [start, end, windowTime] = columns.map(({ id }) => id);
  const own = { window, clock, starts: [start], ends: [end], times: [windowTime] };
  return {
    updatedBy: facts.updatedBy,
    times: new Map([...(window.kind === 'session' ? [] : facts.times), [windowTime, clock]]),
    windows: clock.clock === 'event' ? [own] : [],
  };
}

function matchFacts({ input, order, pattern, measures }: Match): StreamFacts {
  const ordering = order.length > 0 ? factsOf(input).times.get(order[0].column) : undefined;
  const times = pattern.measures.flatMap((measure, i): [number, Clock][] => {
    const term = measure.kind === 'column' ? pattern.terms[measure.index].kind : undefined;
    if (term === 'proctime') return [[measures[i].id, { clock: 'processing', zoned: true }]];
    const zoned = measures[i].type.kind === 'TIMESTAMP_LTZ';
    return term === 'rowtime' && ordering ? [[measures[i].id, { ...ordering, zoned }]] : [];
  });
  return withTimes(PLAIN_ROWS, times);
}

import type { TimeOperatorSpec, WindowAggregateSpec } from '../../../proto/time-operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { IntervalJoin } from './joins/interval-join.ts';
import { TemporalJoin } from './joins/temporal-join.ts';
import { WindowJoin } from './joins/window-join.ts';
import { MatchRecognize } from './match/match-recognize.ts';
import { RunningOver } from './over/running-over.ts';
import { BatchOver, UpdatingOver } from './over/whole-partition-over.ts';
import { TimeSort } from './time-sort.ts';
import { SessionAggregate } from './windows/session-aggregate.ts';
import { SessionAssign } from './windows/session-assign.ts';
import { CumulateAggregate, HopAggregate } from './windows/sliced-window-aggregate.ts';
import { WholeWindowAggregate } from './windows/whole-window-aggregate.ts';
import { WindowAssign } from './windows/window-assign.ts';
import { gridOf } from './windows/window-grid.ts';
import { WindowRank } from './windows/window-rank.ts';

export function createTimeOperator(spec: TimeOperatorSpec, context: OperatorContext): Operator {
  switch (spec.kind) {
    case 'window':
      return spec.window.kind === 'session'
        ? new SessionAssign(spec, spec.window.gap, context)
        : new WindowAssign(gridOf(spec.window), spec.time, context);
    case 'windowAggregate':
      return createWindowAggregate(spec, context);
    case 'windowRank':
      return new WindowRank(spec, context);
    case 'windowJoin':
      return new WindowJoin(spec, context);
    case 'intervalJoin':
      return new IntervalJoin(spec, context);
    case 'temporalJoin':
      return new TemporalJoin(spec, context);
    case 'over':
      if (spec.time !== null) return new RunningOver(spec, spec.time, context);
      return context.mode === 'batch'
        ? new BatchOver(spec, context)
        : new UpdatingOver(spec, context);
    case 'timeSort':
      return new TimeSort(spec, context);
    case 'match':
      return new MatchRecognize(spec, context);
  }
}

function createWindowAggregate(spec: WindowAggregateSpec, context: OperatorContext): Operator {
  const { window } = spec;
  switch (window.kind) {
    case 'attached':
      return new WholeWindowAggregate(spec, window.start, context);
    case 'tumble':
    case 'months':
      return new WholeWindowAggregate(spec, gridOf(window), context);
    case 'hop':
      return new HopAggregate(spec, gridOf(window), context);
    case 'cumulate':
      return new CumulateAggregate(spec, gridOf(window), context);
    case 'session':
      return new SessionAggregate(spec, window.gap, context);
  }
}

/** Window table functions, alone or with the aggregate above them. */
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import { notNull, timestamp, timestampLtz } from '../../../core/types/data-type.ts';
import { isTimestamp } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { TimeColumn, WindowAggregateSpec } from '../../../proto/time-operator-specs.ts';
import type { Aggregate, Plan, Window } from '../../plan/logical-plan.ts';
import { columnOf, idsOf } from '../../plan/plan-columns.ts';
import { factsOf } from '../../plan/properties/derive-facts.ts';
import type { WindowColumns } from '../../plan/properties/stream-facts.ts';
import { fusedWindowOf, keysBeside, windowAmong } from '../../plan/properties/time-strategies.ts';
import { byKeys, carryHashing, following, type Operator } from '../operator.ts';
import { pick } from './calc.ts';
import { fieldsOf, type Lowering, outputFields, Positions } from './lowering.ts';

/** In batch mode any timestamp will do. `clause` is what needs the time, for the message. */
export function timeColumnOf(
  input: Plan,
  id: number,
  { clause, span }: Readonly<{ clause: string; span?: Span }>,
  { mode }: Lowering,
): TimeColumn {
  const { name, type } = columnOf(input, id);
  const plain = { clock: 'event', zoned: type.kind === 'TIMESTAMP_LTZ' } as const;
  const clock =
    factsOf(input).times.get(id) ?? (mode === 'batch' && isTimestamp(type) ? plain : undefined);
  if (clock) return Positions.in(input).time(id, clock);
  const what = isTimestamp(type)
    ? 'a plain timestamp here'
    : formatType(type, { nullability: false });
  throw userError(`${clause} needs a time attribute, but ${name} is ${what}.`, {
    hint: 'Use a column that has a WATERMARK, or one declared AS PROCTIME(). A regular join, an aggregate or a CAST makes it a plain timestamp; an interval join keeps it.',
    span,
  });
}

function timeOf({ input, time, window, span }: Window, lowering: Lowering): TimeColumn {
  const clause = window.kind === 'months' ? 'TUMBLE' : window.kind.toUpperCase();
  return timeColumnOf(input, time, { clause, span }, lowering);
}

export function lowerWindow(plan: Window, lowering: Lowering): Operator {
  const input = lowering.lower(plan.input, 'retractions');
  const partition = plan.partition.map(Positions.in(plan.input).of);
  const spec = {
    kind: 'window',
    window: plan.window,
    time: timeOf(plan, lowering),
    partition,
  } as const;
  const operator = { ...following(input, spec, outputFields(plan)), span: plan.span };
  if (plan.window.kind !== 'session') return operator;
  if (input.changelog !== 'append') {
    throw userError('SESSION cannot label rows that may be updated or deleted later.', {
      hint: 'Aggregate them, with GROUP BY window_start, window_end and the columns of PARTITION BY.',
      span: plan.span,
    });
  }
  return { ...operator, ...byKeys(input, partition) };
}

interface Windowing extends Pick<WindowAggregateSpec, 'window' | 'time'> {
  readonly input: Plan;
  readonly otherKeys: readonly number[];
  readonly columns: Pick<WindowColumns, 'starts' | 'ends' | 'times'>;
}

function windowingOf(plan: Aggregate, lowering: Lowering): Windowing | undefined {
  const fused = fusedWindowOf(plan);
  if (fused) {
    const [starts, ends, times] = fused.columns.map(({ id }) => [id]);
    return {
      input: fused.input,
      window: fused.window,
      time: timeOf(fused, lowering),
      otherKeys: keysBeside(fused, plan.keys),
      columns: { starts, ends, times },
    };
  }
  const attached = lowering.mode === 'streaming' && windowAmong(plan.keys, factsOf(plan.input));
  if (!attached) return undefined;
  const positions = Positions.in(plan.input);
  return {
    ...attached,
    input: plan.input,
    window: { kind: 'attached', start: positions.of(attached.start) },
    time: positions.time(attached.end, attached.columns.clock),
  };
}

export function asWindowAggregate(plan: Aggregate, lowering: Lowering): Operator | undefined {
  const windowing = windowingOf(plan, lowering);
  if (!windowing) return undefined;
  const { window, time, otherKeys, columns } = windowing;
  const positions = Positions.in(windowing.input);
  const keys = otherKeys.map(positions.of);
  const calls = plan.calls.map(({ call }) => positions.call(call));
  const keyed = byKeys(lowering.lower(windowing.input, 'retractions'), keys);

  const results = [
    ...otherKeys.map((id) => columnOf(plan, id)),
    ...plan.calls.map(({ column }) => column),
  ];
  const bounds = [
    { name: 'window_start', type: notNull(timestamp(3)) },
    { name: 'window_end', type: notNull(timestamp(3)) },
    { name: 'window_time', type: notNull(time.zoned ? timestampLtz(3) : timestamp(3)) },
  ];
  const operator: Operator = {
    ...keyed,
    spec: { kind: 'windowAggregate', window, time, keys, calls },
    output: [...fieldsOf(results), ...bounds],
    changelog: 'append',
    hashedBy: carryHashing(keyed.hashedBy, (column) => keys.indexOf(column)),
    span: plan.span,
  };
  const ids = [...results.map(({ id }) => [id]), columns.starts, columns.ends, columns.times];
  return pick(
    operator,
    idsOf(plan).map((id) => ids.findIndex((same) => same.includes(id))),
  );
}

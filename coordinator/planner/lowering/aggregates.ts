/** GROUP BY: over windows where it can wait for them, and in two phases where that saves a shuffle. */
import { canMerge, partialTypesOf } from '../../../core/aggregates/partial-types.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import { PARALLELISM } from '../../../core/settings/execution.ts';
import { AGGREGATE_PHASES } from '../../../core/settings/planning.ts';
import type { AggregateSpec } from '../../../proto/operator-specs.ts';
import type { Aggregate } from '../../plan/logical-plan.ts';
import { onlyImproves } from '../../plan/properties/rising-rows.ts';
import { byKeys, carryHashing, forward, type Operator } from '../operator.ts';
import {
  asWanted,
  changelogOf,
  type Lowering,
  miniBatchOf,
  outputFields,
  Positions,
  ttlOf,
  type Wanted,
} from './lowering.ts';
import { asWindowAggregate } from './windows.ts';

export function lowerAggregate(plan: Aggregate, wanted: Wanted, lowering: Lowering): Operator {
  const windowed = asWindowAggregate(plan, lowering);
  if (windowed) return windowed;

  const positions = Positions.in(plan.input);
  const complete: AggregateSpec = {
    kind: 'aggregate',
    keys: plan.keys.map(positions.of),
    calls: plan.calls.map(({ call }) => ({
      ...positions.call(call),
      ...(lowering.mode === 'streaming' && onlyImproves(plan, call) && { onlyImproves: true }),
    })),
    phase: 'complete',
    miniBatch: miniBatchOf(lowering),
    ttl: ttlOf(lowering, plan.stateTtl),
  };
  const rows = lowering.lower(plan.input, 'retractions');
  if (rows.changelog !== 'append') requireRetraction(plan);
  const [input, spec] = takesTwoPhases(rows, complete, lowering)
    ? [
        partialOf(rows, complete),
        { ...complete, keys: [...complete.keys.keys()], phase: 'final' as const },
      ]
    : [rows, complete];
  const keyed = byKeys(input, spec.keys);
  const operator: Operator = {
    ...keyed,
    spec,
    output: outputFields(plan),
    changelog: changelogOf(plan, lowering),
    hashedBy: carryHashing(keyed.hashedBy, (column) => spec.keys.indexOf(column)),
    span: plan.span,
  };
  return asWanted(operator, wanted);
}

function requireRetraction({ calls, span }: Aggregate): void {
  const unable = calls.find(({ call }) => call.user?.retracts === false)?.call.user;
  if (!unable) return;
  throw userError(`The input of ${unable.name} has updates, and it cannot take a row back.`, {
    hint: 'Give the function a retract method, which undoes its accumulate.',
    span,
  });
}

function takesTwoPhases(
  input: Operator,
  spec: AggregateSpec,
  { mode, settings }: Lowering,
): boolean {
  const strategy = AGGREGATE_PHASES.read(settings);
  if (strategy === 'ONE_PHASE' || (strategy === 'AUTO' && PARALLELISM.read(settings) === 1))
    return false;
  const mayFold = mode === 'batch' || spec.miniBatch !== null;
  const shuffles = byKeys(input, spec.keys).inputs[0].partitioning.kind !== 'forward';
  return mayFold && shuffles && input.changelog === 'append' && spec.calls.every(canMerge);
}

function partialOf(input: Operator, spec: AggregateSpec): Operator {
  const accumulators = partialTypesOf(spec.calls).map((type, i) => ({
    name: `$partial${i + 1}`,
    type,
  }));
  return {
    spec: { ...spec, phase: 'partial', ttl: 0 },
    inputs: [forward(input)],
    output: [...spec.keys.map((key) => input.output[key]), ...accumulators],
    changelog: 'append',
    hashedBy: [],
  };
}

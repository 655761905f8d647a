import type { Accumulator } from '../../../proto/checkpoint-manifest.ts';
import type { OperatorNode } from '../../../proto/job-graph.ts';

/** The calls of an aggregate, each of which finds its own state again. Undefined for other operators. */
export function accumulatorsOf({ spec }: OperatorNode): Accumulator[] | undefined {
  if (spec.kind !== 'aggregate' && spec.kind !== 'windowAggregate') return undefined;
  return spec.callIds?.map((id, index) => ({
    id,
    name: `${spec.calls[index].name} (call ${index + 1})`,
  }));
}

/** Those of `these` that `others` lacks. None if either side has no list. */
export function accumulatorsBeyond(
  these?: readonly Accumulator[],
  others?: readonly Accumulator[],
): Accumulator[] {
  return (others && these?.filter(({ id }) => !others.some((other) => other.id === id))) ?? [];
}

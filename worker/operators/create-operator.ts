import type { OperatorNode } from '../../proto/job-graph.ts';
import type { AggregateSpec } from '../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from './operator.ts';

/** Each kind is loaded when a job first needs it. Sources, sinks and lookups are the task's own. */
export async function createOperator(
  { spec }: OperatorNode,
  context: OperatorContext,
): Promise<Operator> {
  switch (spec.kind) {
    case 'calc':
      return (await import('./rows/calc.ts')).createCalc(spec, context);
    case 'expand':
      return (await import('./rows/expand.ts')).createExpand(spec, context);
    case 'union':
      return { onBatch: (batch) => context.emit(batch) };
    case 'flatMap':
      return (await import('./rows/flat-map.ts')).createFlatMap(spec, context);
    case 'replicate':
      return (await import('./rows/replicate.ts')).createReplicate(spec, context);
    case 'limit':
      return (await import('./rows/limit.ts')).createLimit(spec, context);
    case 'aggregate':
      return createAggregate(spec, context);
    case 'join':
      return context.mode === 'batch'
        ? new (await import('./join/batch-join.ts')).BatchJoin(spec, context)
        : new (await import('./join/streaming-join.ts')).StreamingJoin(spec, context);
    case 'rank':
      return (await import('./rank/create-rank.ts')).createRank(spec, context);
    case 'deduplicate':
      return (await import('./rank/create-rank.ts')).createDeduplicate(spec, context);
    case 'sort':
      return (await import('./rank/create-rank.ts')).createSort(spec, context);
    case 'normalize':
      return new (await import('./changelog/normalize.ts')).Normalize(spec, context);
    case 'upsertMaterialize':
      return new (await import('./changelog/upsert-materialize.ts')).UpsertMaterialize(
        spec,
        context,
      );
    case 'dropUpdateBefore':
      return (await import('./changelog/row-kinds.ts')).createDropUpdateBefore(context);
    case 'toChangelog':
      return (await import('./changelog/row-kinds.ts')).createToChangelog(context);
    case 'fromChangelog':
      return (await import('./changelog/row-kinds.ts')).createFromChangelog(spec, context);
    case 'source':
    case 'values':
    case 'sink':
    case 'collect':
    case 'lookupJoin':
      throw new Error(`A ${spec.kind} is not a synchronous operator`);
    default:
      return (await import('./time/create-time-operator.ts')).createTimeOperator(spec, context);
  }
}

async function createAggregate(spec: AggregateSpec, context: OperatorContext): Promise<Operator> {
  if (spec.phase === 'partial') {
    return new (await import('./aggregate/partial-aggregate.ts')).PartialAggregate(spec, context);
  }
  return context.mode === 'batch'
    ? new (await import('./aggregate/batch-aggregate.ts')).BatchAggregate(spec, context)
    : new (await import('./aggregate/streaming-aggregate.ts')).StreamingAggregate(spec, context);
}

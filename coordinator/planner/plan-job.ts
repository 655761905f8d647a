/** From what a statement means to the graph of operators that workers run. */
import { MAX_PARALLELISM, PARALLELISM } from '../../core/settings/execution.ts';
import { JOB_NAME } from '../../core/settings/planning.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { JobGraph, OperatorNode } from '../../proto/job-graph.ts';
import { optimize } from '../optimizer/optimize.ts';
import type { LogicalJob, Sink } from '../plan/logical-plan.ts';
import type { PlanContext } from '../plan/plan-context.ts';
import { describeSources } from './describe-sources.ts';
import { describeOperator } from './explain/describe-operator.ts';
import { startLowering } from './lowering/lower-plan.ts';
import { outputFields } from './lowering/lowering.ts';
import { lowerSink, sinkOf } from './lowering/sinks.ts';
import type { Operator } from './operator.ts';
import { identify } from './operator-ids.ts';
import { shareOperators } from './share-operators.ts';

export async function planJob(job: LogicalJob, settings: Settings): Promise<JobGraph> {
  const { sinks, mode } = await describeSources(job.sinks, settings);
  let nextId = job.nextColumnId;
  const context: PlanContext = {
    settings,
    mode,
    now: mode === 'batch' ? Date.now() : undefined,
    newColumn: (name, type) => ({ id: nextId++, name, type }),
  };
  const readsWatermarks = (sink: Sink): boolean =>
    sink.kind === 'insert' && sinkOf(sink, settings).readsWatermarks === true;
  const optimized = optimize(sinks, context, readsWatermarks);
  const lowering = startLowering(
    optimized.map(({ input }) => input),
    context,
  );
  const operators = shareOperators(
    optimized.map((sink, i) => lowerSink(sink, outputFields(sinks[i].input), lowering)),
  );
  return {
    name: JOB_NAME.read(settings) ?? defaultNameOf(sinks),
    mode,
    parallelism: PARALLELISM.read(settings),
    maxParallelism: MAX_PARALLELISM.read(settings),
    settings,
    operators: nodesFor(operators),
  };
}

/** As Flink names it. */
function defaultNameOf(sinks: readonly Sink[]): string {
  const tables = sinks.flatMap((sink) => (sink.kind === 'insert' ? [sink.table.name] : []));
  const paths = tables.map(({ catalog, database, name }) => `${catalog}.${database}.${name}`);
  return paths.length > 0 ? `insert-into_${paths.join(',')}` : 'collect';
}

function nodesFor(operators: readonly Operator[]): OperatorNode[] {
  const identities = identify(operators);
  return operators.map((operator, i) => {
    const { spec, inputs, output, changelog, distribution, span, rows } = operator;
    const { id, callIds } = identities[i];
    return {
      id,
      ...describeOperator(operator),
      spec:
        spec.kind === 'aggregate' || spec.kind === 'windowAggregate' ? { ...spec, callIds } : spec,
      inputs: inputs.map(({ from, partitioning }) => ({
        from: operators.indexOf(from),
        partitioning,
      })),
      output,
      changelog,
      ...(distribution && { distribution }),
      span,
      rows,
    };
  });
}

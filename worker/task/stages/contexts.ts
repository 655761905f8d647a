/** What a stage shows of itself to the operator, the expressions or the connector that it runs. */
import type { ConnectorContext } from '../../../connectors/connector.ts';
import type { EvaluationContext } from '../../../core/expressions/evaluation-context.ts';
import { seededRandom } from '../../../core/expressions/seeded-random.ts';
import { SEED } from '../../../core/settings/tasks.ts';
import type { OperatorContext } from '../../operators/operator.ts';
import type { StateStore } from '../../state/state-store.ts';
import type { ConsumerStage } from './consumer-stage.ts';
import { spillSpace } from './spill-space.ts';
import type { Stage } from './stage.ts';

export function evaluationContext(
  { task, position }: Stage,
  watermark: () => number,
): EvaluationContext {
  const { settings } = task.graph;
  const seed = SEED.read(settings);
  const random = seed === undefined ? Math.random : seededRandom(seed, position, task.slice);
  return {
    settings,
    now: () => task.clock.now(),
    random,
    watermark,
    userFunctions: task.userFunctions,
  };
}

export function operatorContext(
  stage: ConsumerStage,
  state: StateStore,
  wakeAt: (time: number) => void,
): OperatorContext {
  const { task, node } = stage;
  const { operators, mode, parallelism } = task.graph;
  const inputFields = node.inputs.flatMap(({ from }) => operators[from].output);
  return {
    ...evaluationContext(stage, () => stage.watermark),
    mode,
    inputs: node.inputs.map(({ from }) => ({
      types: operators[from].output.map(({ type }) => type),
      changelog: operators[from].changelog,
    })),
    outputTypes: node.output.map(({ type }) => type),
    changelog: node.changelog,
    slice: task.slice,
    parallelism,
    batchSize: task.batchSize,
    state,
    spill: spillSpace(task, state),
    wakeAt,
    emit: (batch) => stage.emit(batch),
    dropLate: (batch, row, input) => stage.drops.lateRow(batch, row, input, stage.watermark),
    onFailure: stage.drops.onFailure(node.spec.kind === 'lookupJoin' ? node.output : inputFields),
    satisfied: () => stage.satisfy(),
  };
}

export function connectorContext(stage: Stage): ConnectorContext {
  const { task } = stage;
  return {
    jobId: task.jobId,
    operatorId: stage.node.id,
    epoch: task.epoch,
    mode: task.graph.mode,
    slice: task.slice,
    parallelism: task.graph.parallelism,
    batchSize: task.batchSize,
    checkpointing: task.checkpointing,
    restored: stage.restored !== undefined,
    signal: task.signal,
    now: () => task.clock.now(),
    print: (text) => task.client.print(text),
    warn: (message) => task.client.warn(message),
    fetchFromClient: (feed) =>
      task.fetcher.fetch({
        $case: 'feed',
        value: { feed, reader: `${task.jobId}/${stage.position}` },
      }),
    fail: (error) => task.fail(error, stage.node.name),
    reject: (record) => stage.drops.badRecord(record),
  };
}

/** Makes one slice of every operator of a graph, and joins them up. */
import { KEEP_TIME_AT_END } from '../../core/settings/tasks.ts';
import type { JobGraph, OperatorNode } from '../../proto/job-graph.ts';
import type { Exchange } from '../exchange/exchange.ts';
import { InputGate } from '../exchange/input-gate.ts';
import { Outlet } from '../exchange/outlet.ts';
import { hasAwaitedCalls } from '../operators/rows/awaited-calc.ts';
import { SourceStage } from './sources/source-stage.ts';
import { ValuesStage } from './sources/values-stage.ts';
import { AsyncStage } from './stages/async-stage.ts';
import { CollectStage } from './stages/collect-stage.ts';
import { OperatorStage } from './stages/operator-stage.ts';
import { SinkStage } from './stages/sink-stage.ts';
import type { Stage } from './stages/stage.ts';
import type { TaskContext } from './task-context.ts';

export function buildStages(task: TaskContext, exchange: Exchange): Stage[] {
  const { graph } = task;
  const keepsTimeAtEnd = KEEP_TIME_AT_END.read(graph.settings);
  const stages: Stage[] = [];
  for (const [position, node] of graph.operators.entries()) {
    const inputs = node.inputs.map(({ from, partitioning }) => {
      const { senders, inboxes } = exchange.addEdge(partitioning.kind === 'forward');
      const types = graph.operators[from].output.map(({ type }) => type);
      stages[from].outlets.push(new Outlet(senders, partitioning, types, graph));
      return inboxes;
    });
    const gate = new InputGate(inputs, {
      firstInput: firstInputOf(graph, position),
      keepsTimeAtEnd,
    });
    stages.push(createStage(task, position, node, gate));
  }
  return stages;
}

function createStage(
  task: TaskContext,
  position: number,
  node: OperatorNode,
  gate: InputGate,
): Stage {
  const { spec } = node;
  if (spec.kind === 'source') return new SourceStage(task, position, spec);
  if (spec.kind === 'values') return new ValuesStage(task, position, spec);
  if (spec.kind === 'sink') return new SinkStage(task, position, gate, spec);
  if (spec.kind === 'collect') return new CollectStage(task, position, gate);
  if (spec.kind === 'lookupJoin') return new AsyncStage(task, position, gate, spec);
  if (spec.kind === 'calc' && hasAwaitedCalls(spec))
    return new AsyncStage(task, position, gate, spec);
  return new OperatorStage(task, position, gate);
}

/**
 * A batch join that gets its build side first need not hold the other. Leaving the probe side
 * unread stalls all that feeds it, which is safe only if none of that feeds anything else.
 */
export function firstInputOf({ mode, operators }: JobGraph, position: number): number | null {
  const { spec, inputs } = operators[position];
  if (mode !== 'batch' || spec.kind !== 'join') return null;
  const build = spec.build === 'left' ? 0 : 1;
  const stalled = new Set([inputs[1 - build].from]);
  for (const operator of stalled)
    for (const { from } of operators[operator].inputs) stalled.add(from);
  const exits = operators
    .filter((_, operator) => !stalled.has(operator))
    .flatMap((node) => node.inputs.filter(({ from }) => stalled.has(from)));
  return exits.length === 1 ? build : null;
}

/** Between a job graph and its message. */
import type { Field } from '../core/types/data-type.ts';
import type { Plan, PlanEdge, Tree } from './generated/plan.ts';
import type { Edge, JobGraph } from './job-graph.ts';
import type { OperatorSpec } from './operator-specs.ts';

// In the order of the messages' enums.
const CHANGELOGS = ['append', 'upsert', 'retract'] as const;
const PARTITIONINGS = ['forward', 'hash', 'broadcast', 'rebalance'] as const;

export function encodePlan(graph: JobGraph): Plan {
  return {
    name: graph.name,
    batchMode: graph.mode === 'batch',
    parallelism: graph.parallelism,
    maxParallelism: graph.maxParallelism,
    settings: graph.settings,
    operators: graph.operators.map((node) => ({
      id: node.id,
      name: node.name,
      description: node.description,
      spec: toTree(node.spec),
      inputs: node.inputs.map(encodeEdge),
      output: toTree(node.output),
      changelog: CHANGELOGS.indexOf(node.changelog) as 0 | 1 | 2,
      distribution: node.distribution && { values: [...node.distribution] },
    })),
  };
}

export function decodePlan(plan: Plan): JobGraph {
  return {
    name: plan.name,
    mode: plan.batchMode ? 'batch' : 'streaming',
    parallelism: plan.parallelism,
    maxParallelism: plan.maxParallelism,
    settings: plan.settings,
    operators: plan.operators.map((node) => ({
      id: node.id,
      name: node.name,
      description: node.description,
      spec: fromTree(node.spec) as OperatorSpec,
      inputs: node.inputs.map(decodeEdge),
      output: fromTree(node.output) as Field[],
      changelog: CHANGELOGS[node.changelog],
      distribution: node.distribution?.values,
    })),
  };
}

function encodeEdge({ from, partitioning }: Edge): PlanEdge {
  return {
    from,
    partitioning: PARTITIONINGS.indexOf(partitioning.kind) as PlanEdge['partitioning'],
    keys: partitioning.kind === 'hash' ? [...partitioning.keys] : [],
  };
}

function decodeEdge({ from, partitioning, keys }: PlanEdge): Edge {
  const kind = PARTITIONINGS[partitioning];
  return { from, partitioning: kind === 'hash' ? { kind, keys } : { kind } };
}

/** As in JSON, properties that are undefined are left out. */
export function toTree(value: unknown): Tree {
  if (value === null || value === undefined) return { node: undefined };
  if (typeof value === 'boolean') return { node: { $case: 'boolean', value } };
  if (typeof value === 'number') return { node: { $case: 'number', value } };
  if (typeof value === 'bigint') return { node: { $case: 'integer', value: String(value) } };
  if (typeof value === 'string') return { node: { $case: 'text', value } };
  if (value instanceof Uint8Array) return { node: { $case: 'bytes', value } };
  if (Array.isArray(value)) {
    return { node: { $case: 'list', value: { names: [], values: value.map(toTree) } } };
  }
  if (typeof value === 'function' || value instanceof Map || value instanceof Set) {
    throw new TypeError(`A plan holds plain data only, not a ${value.constructor.name}.`);
  }
  const entries = Object.entries(value).filter(([, part]) => part !== undefined);
  const names = entries.map(([name]) => name);
  const values = entries.map(([, part]) => toTree(part));
  return { node: { $case: 'record', value: { names, values } } };
}

export function fromTree(tree: Tree | undefined): unknown {
  const node = tree?.node;
  if (node === undefined) return null;
  switch (node.$case) {
    case 'boolean':
    case 'number':
    case 'text':
    case 'bytes':
      return node.value;
    case 'integer':
      return BigInt(node.value);
    case 'list':
      return node.value.values.map(fromTree);
    case 'record': {
      const { names, values } = node.value;
      return Object.fromEntries(names.map((name, i) => [name, fromTree(values[i])]));
    }
  }
}

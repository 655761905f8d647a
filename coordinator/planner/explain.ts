/** EXPLAIN: the operators of a job as a tree, from each sink down to the sources. */
import type { Edge, JobGraph } from '../../proto/job-graph.ts';
import { explainRestore } from '../jobs/checkpoints/restore-plan.ts';
import { findEndlessState } from './endless-state.ts';

/** `details` are those of the statement. Changelog modes are always shown. */
export async function explainJob(graph: JobGraph, details: readonly string[]): Promise<string> {
  const advice = findEndlessState(graph).map(({ message, hint }) => `${message} ${hint}`);
  if (advice.length === 0 && details.includes('PLAN_ADVICE'))
    advice.push('No state grows without end.');
  const estimate = (position: number): string[] => {
    const { rows } = graph.operators[position];
    return rows && details.includes('ESTIMATED_COST') ? [`about ${Math.round(rows)} rows`] : [];
  };
  const sections: readonly (readonly [string, readonly string[]])[] = [
    [`Plan (${graph.mode})`, drawTrees(graph, estimate)],
    ['Advice', advice],
    ['State in the savepoint', await explainRestore(graph)],
    ['Execution plan as JSON', details.includes('JSON_EXECUTION_PLAN') ? [asJson(graph)] : []],
  ];
  return sections
    .filter(([, lines]) => lines.length > 0)
    .map(([title, lines]) => [`== ${title} ==`, ...lines].join('\n'))
    .join('\n\n');
}

const CHANGES = { append: [], upsert: ['upserts'], retract: ['retractions'] };

/** An operator with several readers is drawn once, under a number that the others refer to. */
export function drawTrees(graph: JobGraph, notesOn: (position: number) => string[]): string[] {
  const { operators } = graph;
  const edges = operators.flatMap(({ inputs }) => inputs);
  const readersOf = (position: number): number =>
    edges.filter(({ from }) => from === position).length;
  const numbers = new Map<number, number>();

  const draw = (position: number, edge?: Edge): string[] => {
    const { name, description, inputs, changelog } = operators[position];
    const shuffle = edge ? shuffleText(edge, graph) : '';
    if (numbers.has(position)) return [`${shuffle}see #${numbers.get(position)}`];
    if (readersOf(position) > 1) numbers.set(position, numbers.size + 1);
    const notes = [...CHANGES[changelog], ...notesOn(position)];
    const title = [
      shuffle,
      numbers.has(position) ? `#${numbers.get(position)} ` : '',
      description ? `${name}(${description})` : name,
      notes.length > 0 ? ` [${notes.join(', ')}]` : '',
    ];
    const below = inputs.flatMap((input, i) => {
      const [branch, trunk] = i < inputs.length - 1 ? [':- ', ':  '] : ['+- ', '   '];
      return draw(input.from, input).map((line, row) => (row === 0 ? branch : trunk) + line);
    });
    return [title.join(''), ...below];
  };
  return [...operators.keys()]
    .filter((position) => readersOf(position) === 0)
    .flatMap((sink) => draw(sink));
}

function shuffleText({ from, partitioning }: Edge, { operators }: JobGraph): string {
  if (partitioning.kind === 'forward') return '';
  if (partitioning.kind !== 'hash') return `<${partitioning.kind}> `;
  const keys = partitioning.keys.map((key) => operators[from].output[key].name);
  return keys.length > 0 ? `<hash ${keys.join(', ')}> ` : '<gather> ';
}

function asJson({ operators, parallelism }: JobGraph): string {
  const nodes = operators.map(({ id, name, description, inputs }, position) => ({
    id: position + 1,
    uid: id,
    type: name,
    contents: description,
    parallelism,
    predecessors: inputs.map(({ from, partitioning }) => ({
      id: from + 1,
      ship_strategy: partitioning.kind.toUpperCase(),
    })),
  }));
  return JSON.stringify({ nodes }, null, 2);
}

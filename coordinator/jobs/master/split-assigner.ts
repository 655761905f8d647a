import type { Splits } from '../../../proto/generated/control.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';

/**
 * Deals new splits out to the slices in turn. Each slice lists the table for itself, and two lists
 * may differ while files arrive; deciding in one place gives each split exactly one reader anyway.
 */
export class SplitAssigner {
  /** By the source's position in the graph, then by split. */
  private readonly owners = new Map<number, Map<string, number>>();

  constructor(private readonly graph: JobGraph) {}

  /** Those of the splits that `slice` is to read. */
  assign(slice: number, { operator, ids }: Splits): Splits {
    const owners = this.owners.get(operator) ?? new Map<string, number>();
    this.owners.set(operator, owners);
    // Each source starts at another slice, so that tables of one file are read side by side.
    const earlier = this.graph.operators.slice(0, operator);
    const first = earlier.filter(({ spec }) => spec.kind === 'source').length;
    for (const id of ids) {
      if (!owners.has(id)) owners.set(id, (first + owners.size) % this.graph.parallelism);
    }
    return { operator, ids: ids.filter((id) => owners.get(id) === slice) };
  }
}

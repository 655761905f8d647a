/** Finds the clauses of a job whose state grows for as long as the job runs. */
import { openSource } from '../../connectors/registry.ts';
import { STATE_TTL } from '../../core/settings/planning.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import type { OperatorSpec } from '../../proto/operator-specs.ts';

export interface EndlessState {
  /** Of the operator in the graph. */
  readonly position: number;
  /** What is kept, and the fix, each as a sentence. */
  readonly message: string;
  readonly hint: string;
}

type Growth = Readonly<{ message: string; fix?: string; expires?: false }>;

export function findEndlessState(graph: JobGraph): EndlessState[] {
  const endless: boolean[] = [];
  return graph.operators.flatMap(({ spec, inputs }, i) => {
    const endlessInputs = inputs.map(({ from }) => endless[from]);
    const ends = spec.kind === 'limit' && spec.limit !== null;
    endless[i] =
      spec.kind === 'source'
        ? !openSource(spec.table, graph.settings).bounded
        : !ends && endlessInputs.includes(true);
    const growth = endless[i] && growthOf(spec, endlessInputs);
    if (!growth) return [];
    const expire = growth.expires ?? `let idle keys expire, as with SET '${STATE_TTL.key}' = '1 d'`;
    const hint = `You can ${[growth.fix, expire].filter(Boolean).join(', or ')}.`;
    return [{ position: i, message: `State will grow for ever. ${growth.message}`, hint }];
  });
}

function growthOf(spec: OperatorSpec, endlessInputs: readonly boolean[]): Growth | false {
  if ('ttl' in spec && spec.ttl > 0) return false;
  switch (spec.kind) {
    case 'aggregate': {
      if (spec.phase === 'partial') return false;
      const fix = 'group by the window_start and window_end of a window such as TUMBLE';
      if (spec.keys.length > 0)
        return {
          message: `${spec.calls.length > 0 ? 'GROUP BY' : 'DISTINCT'} keeps every key that it has seen.`,
          fix,
        };
      const keepsValues = spec.calls.some(({ distinct }) => distinct);
      return (
        keepsValues && {
          message: 'A DISTINCT aggregate keeps every value that it has seen.',
          fix,
          expires: false,
        }
      );
    }
    case 'join':
      return (
        [spec.left, spec.right].some(({ ttl }, i) => ttl === 0 && endlessInputs[i]) && {
          message: 'A regular join keeps every row of both sides.',
          fix: 'bound the time between partners in ON, or join FOR SYSTEM_TIME AS OF',
        }
      );
    case 'rank':
      return (
        spec.partition.length > 0 && {
          message: 'A top-N keeps the leading rows of every partition that it has seen.',
          fix: 'rank within a window, with PARTITION BY window_start, window_end',
        }
      );
    case 'deduplicate':
      return {
        message: 'Deduplication keeps every key that it has seen.',
        fix: 'deduplicate within a window',
      };
    case 'over':
      if (!spec.time)
        return {
          message: 'This OVER window keeps every row.',
          fix: 'order it by a time attribute',
        };
      return (
        spec.partition.length > 0 &&
        (spec.frame.unit === 'rows' || spec.frame.start.kind === 'unbounded') && {
          message: 'This OVER window keeps something for every partition that it has seen.',
          fix: 'give it a RANGE of time',
        }
      );
    case 'normalize':
      return { message: 'Reading upserts keeps the last row of every key.' };
    case 'upsertMaterialize':
      return {
        message:
          "The sink's primary key is not the query's, so every row is kept to put changes in order.",
        fix: "make the sink's primary key the one that the query groups by",
      };
    case 'match':
      return (
        spec.pattern.within === null && {
          message: 'MATCH_RECOGNIZE keeps each unfinished match.',
          fix: 'add WITHIN to the PATTERN',
          expires: false,
        }
      );
    default:
      return false;
  }
}

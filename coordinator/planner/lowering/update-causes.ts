/** Says in plain words why a clause changes rows that it has already given. */
import type { Join, Plan } from '../../plan/logical-plan.ts';

export interface UpdateCause {
  /** Follows "but". */
  readonly what: string;
  /** Follows "You can". */
  readonly wayOut?: string;
}

export function explainUpdates(cause: Plan): UpdateCause {
  switch (cause.kind) {
    case 'scan':
      return { what: `the table ${cause.table.name.name} holds updates and deletes` };
    case 'aggregate':
      return {
        what: `${cause.keys.length > 0 ? 'GROUP BY' : 'the aggregate'} updates its results as rows arrive`,
        wayOut:
          'group by the window_start and window_end of a window such as TUMBLE, whose results are final',
      };
    case 'join':
      return joinCause(cause);
    case 'rank':
      return {
        what: `the filter on ${cause.function}() replaces a row whenever a better one arrives`,
        wayOut: 'rank within a window, with PARTITION BY window_start, window_end',
      };
    case 'deduplicate':
      return {
        what: 'keeping the last row of each key replaces the one before',
        wayOut: 'keep the first row, or the last of each window',
      };
    case 'sort':
      return { what: 'ORDER BY with LIMIT replaces a row whenever a better one arrives' };
    case 'over':
      return {
        what: 'this OVER window revises its results as rows arrive',
        wayOut: 'order it by a time attribute, ascending, and let it look at no later row',
      };
    case 'fromChangelog':
      return { what: 'FROM_CHANGELOG gives updates and deletes' };
    default:
      return { what: 'the query changes rows that it has already given' };
  }
}

function joinCause({ type }: Join): UpdateCause {
  if (type !== 'left' && type !== 'right' && type !== 'full') {
    return { what: 'the answer of a subquery, or of EXCEPT, changes as rows arrive' };
  }
  return {
    what: `the ${type.toUpperCase()} JOIN takes a padded row back when its partner arrives`,
    wayOut: 'bound the time between partners in ON, which makes it an interval join',
  };
}

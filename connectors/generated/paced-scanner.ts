/**
 * Makes up rows at a steady pace. Rows are numbered from 0, and dealt to lanes like cards: with three
 * lanes, the first makes rows 0, 3, 6 and so on. A lane is a split, so it goes on where it was.
 */
import { randomUUID } from 'node:crypto';
import { setImmediate, setTimeout } from 'node:timers/promises';
import type { Column } from '../../core/batch/batch.ts';
import type { ConnectorContext, Fetched, Scanner, Split } from '../connector.ts';
import type { PaceOptions } from './pace-options.ts';
import { Random } from './random.ts';

/** The rows numbered `first`, `first + stride` and so on. */
export type RowNumbers = Readonly<{ first: number; stride: number; count: number }>;
export type ColumnMaker = (rows: RowNumbers) => Column;

type LanePosition = Readonly<{ next: number; stride: number }>;

const SHORTEST_PAUSE_MILLIS = 4;
/** A lane that was held back catches up on no more than this. */
const LONGEST_ARREARS_MILLIS = 1000;

export interface PacedTable {
  readonly options: PaceOptions;
  /** Infinity for a stream with no end. */
  readonly rowCount: number;
  /** The most lanes to use. */
  readonly parallelism?: number;
  makers(random: Random): readonly ColumnMaker[];
}

export function pacedScanner(table: PacedTable, context: ConnectorContext): Scanner<LanePosition> {
  const lanes = Math.min(context.parallelism, table.parallelism ?? Infinity);

  async function* read({ position }: Split<LanePosition>): AsyncIterable<Fetched<LanePosition>> {
    const { stride } = position;
    let { next } = position;
    const makers = table.makers(new Random(`${table.options.seed ?? randomUUID()}/${next}`));
    const millisPerRow = (1000 * stride) / table.options['rows-per-second'];
    let dueAt = performance.now();
    while (next < table.rowCount && !context.signal.aborted) {
      const now = performance.now();
      if (now < dueAt) {
        const pause = Math.max(dueAt - now, SHORTEST_PAUSE_MILLIS);
        await setTimeout(pause, undefined, { signal: context.signal }).catch(() => {});
        continue;
      }
      dueAt = Math.max(dueAt, now - LONGEST_ARREARS_MILLIS);
      const due = Math.floor((now - dueAt) / millisPerRow) + 1;
      const count = Math.min(due, context.batchSize, Math.ceil((table.rowCount - next) / stride));
      const columns = makers.map((make) => make({ first: next, stride, count }));
      next += count * stride;
      dueAt += count * millisPerRow;
      yield { batch: { length: count, columns, kinds: null }, position: { next, stride } };
      // Making rows waits on nothing, so without this the thread would never hear a message.
      await setImmediate();
    }
    context.signal.throwIfAborted(); // Or the lane would count as finished.
  }

  return {
    discover: async () =>
      Array.from({ length: lanes }, (_, lane) => ({
        id: `lane ${lane}`,
        position: { next: lane, stride: lanes },
        slice: lane,
      })),
    discoveryInterval: null,
    concurrent: true,
    read,
    close: async () => {},
  };
}

import type { Batch, Column } from '../../../core/batch/batch.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { Operator, OperatorContext, Steps } from '../operator.ts';
import { repeatRows } from '../rows/repeat-rows.ts';
import { mustPartition, Partitions } from '../spill/partitions.ts';
import { JoinInput } from './join-input.ts';
import { JoinKeys } from './join-keys.ts';
import { Probe } from './probe.ts';

/** Stands in for a column that was not stored, since nothing reads it. */
const UNREAD: Column = { layout: 'struct', nulls: null, fields: [] };

/**
 * A hash join: the build side is stored whole, and the other streams past it. Rows of the other
 * that come too early are stored too, until the build side has ended. If memory runs short, both
 * sides go to disk, and are joined a partition at a time.
 */
export class BatchJoin implements Operator {
  private readonly keys: JoinKeys;
  private readonly sides: readonly JoinInput[];
  private readonly probes: readonly Probe[];
  /** The input that streams past. */
  private readonly streamed: number;
  private isBuilt = false;
  private later: Partitions | undefined;

  constructor(
    private readonly spec: JoinSpec,
    private readonly context: OperatorContext,
  ) {
    this.keys = new JoinKeys(spec, context);
    const sides = [0, 1].map((input) => new JoinInput(input, spec, context, this.keys.table));
    this.sides = sides;
    this.probes = sides.map((side, input) => new Probe(spec, context, side, sides[1 - input]));
    this.streamed = spec.build === 'left' ? 1 : 0;
  }

  *onBatch(batch: Batch, input: number): Generator<void, void, void> {
    if (this.later) return this.later.add(batch, input);
    const keys = this.keys.slotsOf(batch, input, !this.isBuilt);
    if (this.isBuilt) {
      yield* this.probes[input].run(batch, keys);
      return;
    }
    this.sides[input].store(batch, keys, null);
    if (keys.includes(NONE)) {
      const keyless = keys.map((_, row) => row).filter((row) => keys[row] === NONE);
      this.probes[input].emitUnmatched(batch, keyless, keyless.length);
    }
    if (mustPartition(this.context, this.spec.left.keys)) yield* this.putAside();
  }

  onInputEnd(input: number): Steps {
    if (input === this.streamed || this.later) return;
    this.isBuilt = true;
    return this.probeEarlyRows();
  }

  *onEnd(): Generator<void, void, void> {
    const { later, streamed, spec } = this;
    if (later)
      yield* later.replay((context) => new BatchJoin(spec, context), [1 - streamed, streamed]);
    else yield* this.probes[streamed].emitStoredAlone();
    this.context.state.reset();
  }

  private *probeEarlyRows(): Generator<void, void, void> {
    const side = this.sides[this.streamed];
    for (const { batch, keys } of this.storedRows(side)) {
      yield* this.probes[this.streamed].run(batch, keys);
      yield;
    }
    for (const record of side.held.table.slots()) side.remove(record);
  }

  private *putAside(): Generator<void, void, void> {
    const keysByInput = [this.spec.left.keys, this.spec.right.keys];
    this.later = new Partitions(this.context, keysByInput);
    for (const [input, side] of this.sides.entries()) {
      for (const { batch, keys } of this.storedRows(side)) {
        const columns = Array.from(batch.columns, (column) => column ?? UNREAD);
        this.keys.table.keysOf(keys, batch.length).forEach((column, i) => {
          columns[keysByInput[input][i]] = column;
        });
        this.later.add({ ...batch, columns }, input);
        yield;
      }
    }
    this.context.state.reset();
  }

  /** A side's rows, with the slots of their keys. */
  private *storedRows(side: JoinInput): Generator<{ batch: Batch; keys: Int32Array }, void, void> {
    const { table } = side.held;
    const stored = table.slots();
    const times = stored.map((record) => side.timesOf(record));
    for (const { rows, length } of repeatRows(times, this.context.batchSize)) {
      const records = rows.map((row) => stored[row]);
      const batch = { length, columns: side.gather(records, length), kinds: null };
      yield { batch, keys: records.map((record) => table.parentOf(record)) };
    }
  }
}

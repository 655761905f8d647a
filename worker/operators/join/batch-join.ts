import type { Batch } from '../../../core/batch/batch.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { Operator, OperatorContext, Steps } from '../operator.ts';
import { repeatRows } from '../rows/repeat-rows.ts';
import { JoinInput } from './join-input.ts';
import { JoinKeys } from './join-keys.ts';
import { Probe } from './probe.ts';

/**
 * A hash join: the build side is stored whole, and the other streams past it. Rows of the other
 * that come too early are stored too, until the build side has ended.
 */
export class BatchJoin implements Operator {
  private readonly keys: JoinKeys;
  private readonly sides: readonly JoinInput[];
  private readonly probes: readonly Probe[];
  /** The input that streams past. */
  private readonly streamed: number;
  private isBuilt = false;

  constructor(
    spec: JoinSpec,
    private readonly context: OperatorContext,
  ) {
    this.keys = new JoinKeys(spec, context);
    const sides = [0, 1].map((input) => new JoinInput(input, spec, context, this.keys.table));
    this.sides = sides;
    this.probes = sides.map((side, input) => new Probe(spec, context, side, sides[1 - input]));
    this.streamed = spec.build === 'left' ? 1 : 0;
  }

  *onBatch(batch: Batch, input: number): Generator<void, void, void> {
    const keys = this.keys.slotsOf(batch, input, !this.isBuilt);
    if (this.isBuilt) {
      yield* this.probes[input].run(batch, keys);
      return;
    }
    this.sides[input].store(batch, keys, null);
    if (!keys.includes(NONE)) return;
    const keyless = keys.map((_, row) => row).filter((row) => keys[row] === NONE);
    this.probes[input].emitUnmatched(batch, keyless, keyless.length);
  }

  onInputEnd(input: number): Steps {
    if (input === this.streamed) return;
    this.isBuilt = true;
    return this.probeEarlyRows();
  }

  *onEnd(): Generator<void, void, void> {
    yield* this.probes[this.streamed].emitStoredAlone();
    this.context.state.clear();
  }

  private *probeEarlyRows(): Generator<void, void, void> {
    const side = this.sides[this.streamed];
    const { table } = side.held;
    const early = table.slots();
    const times = early.map((record) => side.timesOf(record));
    for (const { rows, length } of repeatRows(times, this.context.batchSize)) {
      const records = rows.map((row) => early[row]);
      const batch = { length, columns: side.gather(records, length), kinds: null };
      const keys = records.map((record) => table.parentOf(record));
      yield* this.probes[this.streamed].run(batch, keys);
      yield;
    }
    for (const record of early) side.remove(record);
  }
}

/** Rows put aside on disk by the hash of their keys, to be worked through a partition at a time. */
import type { Batch } from '../../../core/batch/batch.ts';
import { pick } from '../../../core/batch/select-rows.ts';
import { RowSplitter } from '../../../core/batch/split-rows.ts';
import { KeyCodec } from '../../state/encoding/key-codec.ts';
import { finishHash, mix } from '../../state/encoding/key-kernel.ts';
import type { Operator, OperatorContext, Spill } from '../operator.ts';
import type { Extent, SpillFile } from './spill-file.ts';

const PARTITION_BITS = 4;
const PARTITIONS = 1 << PARTITION_BITS;
/** By then the rows have been split 65,536 ways, and what is still too large is a single key. */
const MAX_DEPTH = 4;

/** Whether an operator with these keys should stop adding to its state. */
export function mustPartition({ spill }: OperatorContext, keys: readonly number[]): boolean {
  return spill !== undefined && keys.length > 0 && spill.depth < MAX_DEPTH && spill.isShort();
}

export class Partitions {
  private readonly spill: Spill;
  private readonly file: SpillFile;
  private readonly codec: KeyCodec;
  private readonly splitter = new RowSplitter(PARTITIONS);
  /** By partition, then by input. */
  private readonly extents: Extent[][][];

  /** `keys` are by input. */
  constructor(
    private readonly context: OperatorContext,
    private readonly keys: readonly (readonly number[])[],
  ) {
    this.spill = context.spill as Spill;
    this.file = this.spill.createFile();
    this.codec = new KeyCodec(pick(context.inputs[0].types, keys[0]), false);
    this.extents = Array.from({ length: PARTITIONS }, () => keys.map(() => []));
  }

  add(batch: Batch, input: number): void {
    this.codec.encode(pick(batch.columns, this.keys[input]), batch.length);
    const parts = this.codec.hashes;
    const { depth } = this.spill;
    // Hashed again, since the rows of a slice, or of a partition, agree in some bits already.
    for (let row = 0; row < batch.length; row++) {
      parts[row] = finishHash(mix(parts[row], depth + 1)) >>> (32 - PARTITION_BITS);
    }
    this.splitter.split(batch, parts, (part, rows) => {
      this.extents[part][input].push(this.file.write(rows));
    });
  }

  /** Gives each partition to an operator of its own, one whole input after another. */
  *replay(
    create: (context: OperatorContext) => Operator,
    inputs: readonly number[],
  ): Generator<void, void, void> {
    const spill = { ...this.spill, depth: this.spill.depth + 1 };
    for (const byInput of this.extents) {
      if (byInput.every((extents) => extents.length === 0)) continue;
      this.context.state.reset();
      const operator = create({ ...this.context, spill });
      for (const input of inputs) {
        for (const extent of byInput[input]) {
          yield* operator.onBatch(this.file.read(extent), input) ?? [];
          yield;
        }
        yield* operator.onInputEnd?.(input) ?? [];
      }
      yield* operator.onEnd?.() ?? [];
    }
    this.file.close();
  }
}

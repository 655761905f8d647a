/** Keys hash into `maxParallelism` key groups, and each slice owns a range of those. */
import type { Column } from '../../core/batch/batch.ts';
import type { DataType } from '../../core/types/data-type.ts';
import { KeyCodec } from './encoding/key-codec.ts';

export interface Slicing {
  readonly parallelism: number;
  readonly maxParallelism: number;
}

/** Gives each row's slice, in an array that is good until the next call. With no keys it is 0. */
export function createSlicer(
  keyTypes: readonly DataType[],
  { parallelism, maxParallelism }: Slicing,
): (keys: readonly Column[], count: number) => Int32Array {
  if (keyTypes.length === 0 || parallelism === 1) return (_, count) => new Int32Array(count);
  const codec = new KeyCodec(keyTypes, false);
  const owners = Int32Array.from({ length: maxParallelism }, (_, group) =>
    Math.floor((group * parallelism) / maxParallelism),
  );
  return (keys, count) => {
    codec.encode(keys, count);
    const slices = codec.hashes;
    // The high bits choose the group, since tables index by the low ones.
    for (let i = 0; i < count; i++)
      slices[i] = owners[((slices[i] >>> 16) * maxParallelism) >>> 16];
    return slices;
  };
}

export type OwnerTest = (keys: readonly Column[], count: number) => (row: number) => boolean;

/** Which of an operator's keys belong to one slice. */
export class KeyPlacement {
  /** `distribution` is that of the operator's node: null if its input is hashed by all its keys. */
  constructor(
    private readonly slice: number,
    private readonly slicing: Slicing,
    private readonly distribution: readonly number[] | null,
  ) {}

  ownerTest(keyTypes: readonly DataType[]): OwnerTest {
    const hashed = this.distribution ?? keyTypes.map((_, key) => key);
    const slicer = createSlicer(
      hashed.map((key) => keyTypes[key]),
      this.slicing,
    );
    return (keys, count) => {
      const slices = slicer(
        hashed.map((key) => keys[key]),
        count,
      );
      return (row) => slices[row] === this.slice;
    };
  }
}

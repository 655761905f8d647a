import { createHash } from 'node:crypto';

/** A small fast generator (sfc32), whose whole stream follows from a seed. */
export class Random {
  /** In an array, since a field that holds 32 bits may be boxed. */
  private readonly state = new Int32Array(4);

  constructor(private readonly seed: string) {
    const digest = createHash('sha256').update(seed).digest();
    for (let i = 0; i < 4; i++) this.state[i] = digest.readInt32LE(4 * i);
  }

  /** An independent stream, so that one column's values never depend on which others are read. */
  fork(name: string): Random {
    return new Random(`${this.seed}/${name}`);
  }

  int32(): number {
    const { state } = this;
    const result = (state[0] + state[1] + state[3]++) | 0;
    state[0] = state[1] ^ (state[1] >>> 9);
    state[1] = state[2] + (state[2] << 3);
    state[2] = ((state[2] << 21) | (state[2] >>> 11)) + result;
    return result;
  }

  /** From 0 up to, and without, 1. */
  fraction(): number {
    return ((this.int32() >>> 5) * 2 ** 26 + (this.int32() >>> 6)) / 2 ** 53;
  }

  /** A whole number from 0 up to, and without, `bound`. */
  below(bound: number): number {
    return Math.floor(this.fraction() * bound);
  }

  bigintBelow(bound: bigint): bigint {
    let bits = BigInt(this.int32() >>> 0);
    for (let rest = bound; rest > 0n; rest >>= 32n)
      bits = (bits << 32n) | BigInt(this.int32() >>> 0);
    return bits % bound;
  }

  pick<T>(items: ArrayLike<T>): T {
    return items[this.below(items.length)];
  }
}

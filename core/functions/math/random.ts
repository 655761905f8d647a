import { dataError } from '../../errors/freshet-error.ts';
import { char, DOUBLE, INT } from '../../types/data-type.ts';
import { arg } from '../parameters.ts';
import { type CallSite, defineScalar, overload } from '../scalar-function.ts';

const MULTIPLIER = 0x5deece66dn;

/** The 48-bit generator that Java specifies, so that a seed gives the numbers it gives in Flink. */
class SeededRandom {
  private state: bigint;

  constructor(seed: bigint) {
    this.state = BigInt.asUintN(48, seed ^ MULTIPLIER);
  }

  fraction(): number {
    return (this.bits(26) * 2 ** 27 + this.bits(27)) / 2 ** 53;
  }

  below(bound: number): number {
    if ((bound & (bound - 1)) === 0) return Math.floor((this.bits(31) * bound) / 2 ** 31);
    const unbiased = 2 ** 31 - (2 ** 31 % bound);
    for (;;) {
      const drawn = this.bits(31);
      if (drawn < unbiased) return drawn % bound;
    }
  }

  private bits(count: number): number {
    this.state = BigInt.asUintN(48, this.state * MULTIPLIER + 11n);
    return Number(this.state >> BigInt(48 - count));
  }
}

/** A literal seed starts one sequence; a seed from a column starts a new one on each row. */
function generatorsOf({ args: [seed] }: CallSite): (seed: bigint) => SeededRandom {
  if (seed.kind !== 'literal') return (value) => new SeededRandom(value);
  const generator = new SeededRandom((seed.value ?? 0n) as bigint);
  return () => generator;
}

function checkedBound(bound: number): number {
  if (bound > 0) return bound;
  throw dataError('The bound must be positive.');
}

export const RANDOM_FUNCTIONS = [
  defineScalar({
    name: 'RAND',
    doc: 'A random number from 0 up to, and without, 1. A seed makes the sequence repeatable.',
    examples: [
      ['RAND() < 1', 'TRUE'],
      ['RAND(42)', '0.7275636800328681'],
    ],
    volatile: 'random',
    overloads: [
      overload({
        args: [],
        returns: DOUBLE,
        prepare:
          ({ context }) =>
          () =>
            context.random(),
      }),
      overload({
        args: [arg.bigint('seed')],
        returns: DOUBLE,
        prepare: (site) => {
          const generatorFor = generatorsOf(site);
          return (seed) => generatorFor(seed).fraction();
        },
      }),
    ],
  }),
  defineScalar({
    name: 'RAND_INTEGER',
    doc: 'A random integer from 0 up to, and without, `bound`. A seed makes the sequence repeatable.',
    examples: [['RAND_INTEGER(42, 100)', '30']],
    volatile: 'random',
    overloads: [
      overload({
        args: [arg.int('bound')],
        returns: INT,
        prepare:
          ({ context }) =>
          (bound) =>
            Math.floor(context.random() * checkedBound(bound)),
      }),
      overload({
        args: [arg.bigint('seed'), arg.int('bound')],
        returns: INT,
        prepare: (site) => {
          const generatorFor = generatorsOf(site);
          return (seed, bound) => generatorFor(seed).below(checkedBound(bound));
        },
      }),
    ],
  }),
  defineScalar({
    name: 'UUID',
    doc: 'A random UUID, of version 4.',
    examples: [["UUID() LIKE '________-____-4___-____-____________'", 'TRUE']],
    volatile: 'random',
    args: [],
    returns: char(36),
    // Not from the task's generator, whose few bits of seed would let two tasks collide.
    run: () => crypto.randomUUID(),
  }),
];

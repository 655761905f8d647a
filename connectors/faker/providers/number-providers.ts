import { userError } from '../../../core/errors/freshet-error.ts';
import {
  countIn,
  drawing,
  expectArguments,
  numberIn,
  oneOf,
  type Providers,
  plain,
  textOf,
  type ValueSource,
} from './provider.ts';

export const DIGITS = '0123456789';
const INT_LIMIT = 2n ** 31n;
const LONG_LIMIT = 2n ** 63n;
/** Within this, bounds and their distance are exact as doubles. */
const SAFE_BOUND = 2n ** 52n;

function wholeIn(text: string): bigint {
  if (/^\s*[+-]?\d+L?\s*$/i.test(text)) return BigInt(text.replace(/[+L]/gi, ''));
  throw userError(`'${text}' is not a whole number.`);
}

/** The larger bound is left out, whichever comes first. */
function between(one: bigint, other: bigint): ValueSource {
  const [least, limit] = one < other ? [one, other] : [other, one];
  const width = limit === least ? 1n : limit - least;
  if (least < -SAFE_BOUND || limit > SAFE_BOUND) {
    return drawing((random) => least + random.bigintBelow(width));
  }
  const [start, count] = [Number(least), Number(width)];
  return drawing((random) => start + random.below(count));
}

function doubles(least: number, most: number, places?: number): ValueSource {
  const scale = 10 ** (places ?? 0);
  const source = drawing((random) => {
    const value = least + random.fraction() * (most - least);
    return places === undefined || places > 15 ? value : Math.round(value * scale) / scale;
  });
  return { ...source, numbers: 'doubles' };
}

function withDigits(count: number, exactly: boolean): ValueSource {
  return between(exactly && count > 0 ? 10n ** BigInt(count - 1) : 0n, 10n ** BigInt(count));
}

function upTo(limit: bigint, includesBound: boolean): Providers[string] {
  return (args) => {
    expectArguments(args, 'no arguments, a limit, or two bounds', 0, 1, 2);
    const bounds = args.map(wholeIn);
    if (bounds.length === 2) return between(bounds[0], bounds[1] + BigInt(includesBound));
    return bounds.length === 1 ? between(0n, bounds[0]) : between(-limit, limit);
  };
}

export const NUMBER_PROVIDERS: Providers = {
  'Number.numberBetween'(args) {
    expectArguments(args, "two bounds, as in '1','100'", 2);
    if (args.some((arg) => arg.includes('.'))) return doubles(numberIn(args[0]), numberIn(args[1]));
    return between(wholeIn(args[0]), wholeIn(args[1]));
  },
  'Number.randomDouble'(args) {
    expectArguments(args, "decimal places and two bounds, as in '2','1','100'", 3);
    return doubles(numberIn(args[1]), numberIn(args[2]), countIn(args[0]));
  },
  'Number.randomNumber'(args) {
    expectArguments(args, "a count of digits and whether it is exact, as in '6','true'", 0, 1, 2);
    return withDigits(countIn(args.at(0) ?? '9'), args.at(1)?.toLowerCase() === 'true');
  },
  'Number.digits'(args) {
    expectArguments(args, 'a count of digits', 1);
    const count = countIn(args[0]);
    return drawing((random) => textOf(random, DIGITS, count));
  },
  'Number.randomDigit Number.digit': plain(() => between(0n, 10n)),
  'Number.randomDigitNotZero': plain(() => between(1n, 10n)),
  'Number.positive': plain(() => between(1n, INT_LIMIT)),
  'Number.negative': plain(() => between(-INT_LIMIT, 0n)),
  'Random.nextInt': upTo(INT_LIMIT, true),
  'Random.nextLong': upTo(LONG_LIMIT, false),
  'Random.nextDouble Random.nextFloat'(args) {
    expectArguments(args, 'no arguments, or two bounds', 0, 2);
    return doubles(numberIn(args.at(0) ?? '0'), numberIn(args.at(1) ?? '1'));
  },
  'Bool.bool Random.nextBoolean': plain(() => oneOf(['true', 'false'])),
  'Commerce.price'(args) {
    expectArguments(args, 'no arguments, or two bounds', 0, 2);
    const [least, most] = [numberIn(args.at(0) ?? '0'), numberIn(args.at(1) ?? '100')];
    return drawing((random) => (least + random.fraction() * (most - least)).toFixed(2));
  },
  'Address.latitude': plain(() => doubles(-90, 90, 6)),
  'Address.longitude': plain(() => doubles(-180, 180, 6)),
  'Internet.port': plain(() => between(0n, 65_536n)),
};

import { userError } from '../../../core/errors/freshet-error.ts';
import { DateFormatter } from '../../../core/functions/temporal/date-formatter.ts';
import { MILLIS_PER_DAY } from '../../../core/values/calendar.ts';
import { UTC } from '../../../core/values/time-zone.ts';
import { Unreadable } from '../../formats/decoding/spellings.ts';
import { readMoment } from '../../formats/decoding/time-spellings.ts';
import {
  expectArguments,
  numberIn,
  type Provider,
  type Providers,
  type ValueSource,
} from './provider.ts';

const UNIT_MILLIS = new Map([
  ['NANOSECONDS', 1e-6],
  ['NANOS', 1e-6],
  ['MICROSECONDS', 1e-3],
  ['MICROS', 1e-3],
  ['MILLISECONDS', 1],
  ['MILLIS', 1],
  ['SECONDS', 1000],
  ['MINUTES', 60_000],
  ['HOURS', 3_600_000],
  ['DAYS', MILLIS_PER_DAY],
]);
const MILLIS_PER_YEAR = 365.2425 * MILLIS_PER_DAY;
const SPELLINGS = { dateOrder: undefined, decimalSeparator: undefined, prefix: '' };

/** Instants as text in a Java date pattern, in UTC. */
export function formatted(instants: ValueSource, pattern: string): ValueSource {
  const formatter = new DateFormatter(pattern, 'lenient', UTC);
  return {
    open(surroundings) {
      const draw = instants.open(surroundings);
      return () => {
        const { data, start, end } = formatter.format(draw() as number, 0);
        return data.toString('utf8', start, end);
      };
    },
  };
}

/** From `least` up to `limit`, counted from 1970 or from the moment of each draw. */
function instants(
  origin: 'epoch' | 'now',
  least: number,
  limit: number,
  pattern: string | undefined,
): ValueSource {
  if (limit < least) throw userError('Its bounds are in the wrong order.');
  const source: ValueSource = {
    numbers: 'instants',
    open:
      ({ random, now }) =>
      () =>
        (origin === 'now' ? now() : 0) + Math.floor(least + random.fraction() * (limit - least)),
  };
  return pattern === undefined ? source : formatted(source, pattern);
}

function relative(direction: 'past' | 'future'): Provider {
  return (written) => {
    const args = written.length === 0 ? ['365', 'DAYS'] : written;
    const unitAt = args.findIndex((arg) => UNIT_MILLIS.has(arg.toUpperCase()));
    if (unitAt < 1 || unitAt > 2 || args.length > unitAt + 2) {
      throw userError(
        "It takes the most, perhaps the least, and a unit, as in '15','5','SECONDS'.",
        {
          hint: 'The units are DAYS, HOURS, MINUTES, SECONDS and MILLISECONDS. A pattern may follow.',
        },
      );
    }
    const unit = UNIT_MILLIS.get(args[unitAt].toUpperCase()) ?? 1;
    const [most, least = 0] = args.slice(0, unitAt).map((arg) => numberIn(arg) * unit);
    const pattern = args.at(unitAt + 1);
    if (direction === 'future') return instants('now', least, most, pattern);
    return instants('now', -most, -least, pattern);
  };
}

function instantIn(text: string): number {
  const moment = readMoment(text.trim(), SPELLINGS);
  if (!(moment instanceof Unreadable)) return moment.millis - (moment.offset ?? 0);
  throw userError(`'${text}' is not a time such as '2030-01-31 12:00:00'.`);
}

export const TIME_PROVIDERS: Providers = {
  'Date.past DateAndTime.past TimeAndDate.past Time.past': relative('past'),
  'Date.future DateAndTime.future TimeAndDate.future Time.future': relative('future'),
  'Date.between DateAndTime.between TimeAndDate.between'(args) {
    expectArguments(args, 'two times, and perhaps a pattern', 2, 3);
    return instants('epoch', instantIn(args[0]), instantIn(args[1]), args.at(2));
  },
  'Date.birthday Date.birthdayLocalDate DateAndTime.birthday TimeAndDate.birthday'(args) {
    expectArguments(args, 'the least and the most years of age, a pattern, or both', 0, 1, 2, 3);
    const [least, most] = args.length < 2 ? [18, 65] : args.slice(0, 2).map(numberIn);
    const pattern = args.length % 2 === 1 ? args.at(-1) : undefined;
    return instants('now', -most * MILLIS_PER_YEAR, -least * MILLIS_PER_YEAR, pattern);
  },
};

import { userError } from '../../core/errors/freshet-error.ts';
import { interval } from '../../core/types/data-type.ts';
import { type Constant, constant } from './literals.ts';

/** In months, or in milliseconds. */
const UNIT_SIZES = {
  YEAR: 12,
  QUARTER: 3,
  MONTH: 1,
  WEEK: 604_800_000,
  DAY: 86_400_000,
  HOUR: 3_600_000,
  MINUTE: 60_000,
  SECOND: 1000,
  MILLISECOND: 1,
};

export type LiteralUnit = keyof typeof UNIT_SIZES;
export const LITERAL_UNITS = Object.keys(UNIT_SIZES) as LiteralUnit[];

export interface Qualifier {
  readonly from: LiteralUnit;
  readonly to: LiteralUnit;
}

const RANGES: readonly (readonly LiteralUnit[])[] = [
  ['YEAR', 'MONTH'],
  ['DAY', 'HOUR', 'MINUTE', 'SECOND'],
];

/** How a field is written when it is not the first. */
const LATER_FIELDS: Partial<Record<LiteralUnit, { separator: string; limit: number }>> = {
  MONTH: { separator: '-', limit: 12 },
  HOUR: { separator: ' ', limit: 24 },
  MINUTE: { separator: ':', limit: 60 },
  SECOND: { separator: ':', limit: 60 },
};

export function countsMonths(unit: LiteralUnit): boolean {
  return unit === 'YEAR' || unit === 'QUARTER' || unit === 'MONTH';
}

export function fieldsOf({ from, to }: Qualifier): readonly LiteralUnit[] {
  if (from === to) return [from];
  const range = RANGES.find((units) => units.includes(from) && units.includes(to)) ?? [];
  const fields = range.slice(range.indexOf(from), range.indexOf(to) + 1);
  if (fields.length > 0) return fields;
  throw userError(`There is no interval from ${from} to ${to}.`, {
    hint: 'Use YEAR TO MONTH, or two of DAY, HOUR, MINUTE and SECOND in that order.',
  });
}

/** As in Flink, the type forgets the qualifier. The first field may have any number of digits. */
export function intervalConstant(text: string, qualifier: Qualifier, negated = false): Constant {
  const fields = fieldsOf(qualifier);
  const layout = (digits: string): string =>
    fields.map((unit, i) => (i === 0 ? '' : LATER_FIELDS[unit]?.separator) + digits).join('');
  const fraction = qualifier.to === 'SECOND' ? '(?:\\.(\\d*))?' : '';
  const match = new RegExp(`^([+-]?)${layout('(\\d+)')}${fraction}$`).exec(text.trim());
  const amounts = fields.map((_, i) => Number(match?.[i + 2]));
  const inRange = fields.every(
    (unit, i) => i === 0 || amounts[i] < (LATER_FIELDS[unit]?.limit ?? 0),
  );
  if (!match || !inRange) {
    const name = fields.length === 1 ? qualifier.from : `${qualifier.from} TO ${qualifier.to}`;
    throw userError(`'${text}' is not a valid INTERVAL ${name}.`, {
      hint: `Write it like INTERVAL '${layout('10')}' ${name}.`,
    });
  }
  const millis = Number((match.at(fields.length + 2) ?? '').padEnd(3, '0').slice(0, 3));
  const size = fields.reduce((sum, unit, i) => sum + amounts[i] * UNIT_SIZES[unit], millis);
  const months = countsMonths(qualifier.from);
  if (size > (months ? 2 ** 31 - 1 : Number.MAX_SAFE_INTEGER)) {
    throw userError(`The interval '${text}' is too long to be stored.`);
  }
  const isNegative = (match[1] === '-') !== negated;
  return constant(isNegative ? 0 - size : size, interval(months ? 'MONTH' : 'SECOND'));
}

/** Arithmetic on the proleptic Gregorian calendar. Days count from 1970-01-01, months from 1. */

export const MILLIS_PER_SECOND = 1000;
export const MILLIS_PER_MINUTE = 60_000;
export const MILLIS_PER_HOUR = 3_600_000;
export const MILLIS_PER_DAY = 86_400_000;

/** The calendar repeats every 400 years, an era. */
const DAYS_PER_ERA = 146_097;
/** Years are taken to start in March, which puts the leap day last. */
const DAYS_FROM_MARCH_0000_TO_1970 = 719_468;

export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

/** The remainder with the sign of the divisor. It avoids `%`, which is slow beyond 32 bits. */
export function floorMod(value: number, divisor: number): number {
  return value - Math.floor(value / divisor) * divisor;
}

export function isLeapYear(year: number): boolean {
  return year % 4 === 0 && (year % 100 !== 0 || year % 400 === 0);
}

export function daysInMonth(year: number, month: number): number {
  if (month === 2) return isLeapYear(year) ? 29 : 28;
  return month === 4 || month === 6 || month === 9 || month === 11 ? 30 : 31;
}

export function isValidDate(year: number, month: number, day: number): boolean {
  return month >= 1 && month <= 12 && day >= 1 && day <= daysInMonth(year, month);
}

function daysBeforeYear(yearOfEra: number): number {
  return 365 * yearOfEra + (yearOfEra >> 2) - ((yearOfEra / 100) | 0);
}

function daysBeforeMonth(monthsSinceMarch: number): number {
  return ((153 * monthsSinceMarch + 2) / 5) | 0;
}

export function daysFromCivil(year: number, month: number, day: number): number {
  const marchYear = month <= 2 ? year - 1 : year;
  const era = Math.floor(marchYear / 400);
  const dayOfYear = daysBeforeMonth(month <= 2 ? month + 9 : month - 3) + day - 1;
  const dayOfEra = daysBeforeYear(marchYear - era * 400) + dayOfYear;
  return era * DAYS_PER_ERA + dayOfEra - DAYS_FROM_MARCH_0000_TO_1970;
}

export function civilFromDays(days: number): CivilDate {
  const shifted = days + DAYS_FROM_MARCH_0000_TO_1970;
  const era = Math.floor(shifted / DAYS_PER_ERA);
  const dayOfEra = (shifted - era * DAYS_PER_ERA) | 0;
  const leapDays = ((dayOfEra / 1460) | 0) - ((dayOfEra / 36_524) | 0) + ((dayOfEra / 146_096) | 0);
  const yearOfEra = ((dayOfEra - leapDays) / 365) | 0;
  const dayOfYear = dayOfEra - daysBeforeYear(yearOfEra);
  const monthsSinceMarch = ((5 * dayOfYear + 2) / 153) | 0;
  const month = monthsSinceMarch < 10 ? monthsSinceMarch + 3 : monthsSinceMarch - 9;
  const year = yearOfEra + era * 400 + (month <= 2 ? 1 : 0);
  return { year, month, day: dayOfYear - daysBeforeMonth(monthsSinceMarch) + 1 };
}

/** From 1 for Monday to 7 for Sunday. */
export function isoDayOfWeek(days: number): number {
  return floorMod(days + 3, 7) + 1;
}

export function daysOfMillis(millis: number): number {
  return Math.floor(millis / MILLIS_PER_DAY);
}

export function millisOfDay(millis: number): number {
  return floorMod(millis, MILLIS_PER_DAY);
}

/** A day that the resulting month lacks becomes its last. */
export function addMonthsToDays(days: number, months: number): number {
  const date = civilFromDays(days);
  const total = date.year * 12 + date.month - 1 + months;
  const year = Math.floor(total / 12);
  const month = total - year * 12 + 1;
  return daysFromCivil(year, month, Math.min(date.day, daysInMonth(year, month)));
}

export function addMonthsToMillis(millis: number, months: number): number {
  return addMonthsToDays(daysOfMillis(millis), months) * MILLIS_PER_DAY + millisOfDay(millis);
}

/** The most months that can be added to `from` without passing `to`; negative if `to` is earlier. */
export function monthsBetween(from: number, to: number): number {
  if (to < from) return 0 - monthsBetween(to, from);
  const first = civilFromDays(daysOfMillis(from));
  const last = civilFromDays(daysOfMillis(to));
  const months = (last.year - first.year) * 12 + last.month - first.month;
  return addMonthsToMillis(from, months) > to ? months - 1 : months;
}

/** The fields of a wall clock, which is given in milliseconds since 1970. */
import {
  civilFromDays,
  daysFromCivil,
  daysOfMillis,
  floorMod,
  isoDayOfWeek,
  MILLIS_PER_DAY,
  MILLIS_PER_HOUR,
  MILLIS_PER_MINUTE,
  MILLIS_PER_SECOND,
  millisOfDay,
} from '../../values/calendar.ts';

export type Field = (wallClock: number) => number;

export const yearOf: Field = (clock) => civilFromDays(daysOfMillis(clock)).year;
export const monthOf: Field = (clock) => civilFromDays(daysOfMillis(clock)).month;
export const dayOf: Field = (clock) => civilFromDays(daysOfMillis(clock)).day;
export const quarterOf: Field = (clock) => Math.ceil(monthOf(clock) / 3);
export const dayOfYear: Field = (clock) => daysOfMillis(clock) - daysFromCivil(yearOf(clock), 1, 0);
export const hourOf: Field = (clock) => (millisOfDay(clock) / MILLIS_PER_HOUR) | 0;
export const minuteOf: Field = (clock) => ((millisOfDay(clock) / MILLIS_PER_MINUTE) | 0) % 60;
export const secondOf: Field = (clock) => ((millisOfDay(clock) / MILLIS_PER_SECOND) | 0) % 60;
export const milliOf: Field = (clock) => floorMod(clock, MILLIS_PER_SECOND);

/** From 1 for Monday. */
export const isoWeekday: Field = (clock) => isoDayOfWeek(daysOfMillis(clock));
/** From 1 for Sunday. */
export const weekday: Field = (clock) => (isoWeekday(clock) % 7) + 1;

/** An ISO week runs from Monday, and belongs to the year of its Thursday. */
const thursdayOf: Field = (clock) => clock + (4 - isoWeekday(clock)) * MILLIS_PER_DAY;
export const isoYearOf: Field = (clock) => yearOf(thursdayOf(clock));
export const isoWeekOf: Field = (clock) => Math.ceil(dayOfYear(thursdayOf(clock)) / 7);

/** The weeks of date patterns are American: they run from Sunday, and go by their Saturday. */
const saturdayOf: Field = (clock) => clock + (7 - weekday(clock)) * MILLIS_PER_DAY;
export const weekYearOf: Field = (clock) => yearOf(saturdayOf(clock));
export const weekOfYear: Field = (clock) => Math.ceil(dayOfYear(saturdayOf(clock)) / 7);
export const weekOfMonth: Field = (clock) => Math.ceil((dayOf(clock) + 7 - weekday(clock)) / 7);

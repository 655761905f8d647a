/** A kernel's readers of dates and timestamps, in the one spelling that programs write. */
import { daysFromCivil, daysInMonth } from '../../../core/values/calendar.ts';
import {
  countDigits,
  NUMBER_LOCALS,
  powerOfTen,
  STORE_WIDE,
  takeDigits,
} from './number-functions.ts';
import {
  advance,
  byteAt,
  byteIs,
  byteIsNot,
  type Constants,
  declineIf,
  int,
  P,
  plus,
} from './wat.ts';

/** Nanoseconds since 1970 fit 64 bits between these years. */
const FIRST_NANO_YEAR = 1678;
const LAST_NANO_YEAR = 2261;
const COMMON_YEAR = 2001;
const LOCALS = '(local $year i32) (local $month i32) (local $day i32) (local $leap i32)';

const MONTH_LENGTHS = Uint8Array.from({ length: 100 }, (_, month) =>
  month >= 1 && month <= 12 ? daysInMonth(COMMON_YEAR, month) : 0,
);
/** Years are counted from March here, so that the leap day comes last. */
const DAYS_BEFORE_MONTH = Int32Array.from({ length: 13 }, (_, month) =>
  month === 0 ? 0 : daysFromCivil(month <= 2 ? 1 : 0, month, 1) - 1,
);

/** Declines unless the input has this shape, where `0` is any digit and `?` is anything. */
function expectShape(constants: Constants, shape: string, offset = 0): string {
  const padded = Buffer.from(shape.padEnd(16, '?'));
  const leeway = padded.map((byte) => (byte === 0x30 ? 9 : byte === 0x3f ? 255 : 0));
  const excess = `(i8x16.sub (v128.load offset=${offset} ${P}) ${constants.vector(padded)})`;
  return declineIf(`(v128.any_true (i8x16.sub_sat_u ${excess} ${constants.vector(leeway)}))`);
}

function twoDigits(offset: number): string {
  return plus(plus(`(i32.mul ${byteAt(offset)} ${int(10)})`, byteAt(offset + 1)), -11 * 0x30);
}

/** Sets `$day` to the days since 1970, from a date whose shape has been checked. */
function readDate(constants: Constants): string {
  const [year, month, day] = ['(local.get $year)', '(local.get $month)', '(local.get $day)'];
  const monthLength = `(i32.load8_u offset=${constants.addressOf(MONTH_LENGTHS)} ${month})`;
  const every = (years: number): string => `(i32.div_u ${year} ${int(years)})`;
  const divides = (years: number): string => `(i32.eqz (i32.rem_u ${year} ${int(years)}))`;
  return `
    (local.set $year ${plus(`(i32.mul ${twoDigits(0)} ${int(100)})`, twoDigits(2))})
    (local.set $month ${twoDigits(5)})
    (local.set $day ${twoDigits(8)})
    ${declineIf(`(i32.eqz ${year})`)}
    (if (i32.eq ${month} ${int(2)}) (then
      (local.set $leap (i32.xor ${divides(4)} (i32.xor ${divides(100)} ${divides(400)})))))
    ${declineIf(`(i32.ge_u ${plus(day, -1)} ${plus(monthLength, '(local.get $leap)')})`)}
    (local.set $year (i32.sub ${year} (i32.le_u ${month} ${int(2)})))
    ${advance(`(i32.load offset=${constants.addressOf(DAYS_BEFORE_MONTH)} (i32.shl ${month} ${int(2)}))`, '$day')}
    ${advance(`(i32.mul ${year} ${int(365)})`, '$day')}
    ${advance(`(i32.sub ${plus(every(4), every(400))} ${every(100)})`, '$day')}`;
}

/** Sets `$seconds` to those since 1970 and `$value` to the nanoseconds, and passes both. */
function readTimestamp(constants: Constants): string {
  const clockPart = (offset: number, limit: number): string => `
    ${declineIf(`(i32.ge_u (local.tee $step ${twoDigits(offset)}) ${int(limit)})`)}
    (local.set $seconds (i64.add (i64.mul (local.get $seconds) (i64.const ${limit}))
      (i64.extend_i32_u (local.get $step))))`;
  return `
    ${expectShape(constants, '0000-00-00?00:00')} ${expectShape(constants, ':00', 16)}
    (if ${byteIsNot(' ', 10)} (then ${declineIf(byteIsNot('T', 10))}))
    ${readDate(constants)}
    (local.set $seconds (i64.extend_i32_s (local.get $day)))
    ${clockPart(11, 24)} ${clockPart(14, 60)} ${clockPart(17, 60)}
    ${advance(19)}
    (if ${byteIs('.')} (then
      ${advance(1)} ${countDigits(constants)}
      ${declineIf(`(i32.gt_u (local.tee $places (local.get $count)) ${int(9)})`)}
      ${takeDigits(constants)}
      (local.set $value (i64.mul (local.get $value)
        ${powerOfTen(constants, `(i32.sub ${int(9)} (local.get $places))`)}))))
    (if ${byteIs('Z')} (then ${advance(1)}) (else ${declineIf('(local.get $instant)')}))`;
}

export function timeFunctions(constants: Constants): string {
  const header = `(param $p i32) (param $to i32) (param $instant i32) (result i32)
    ${LOCALS} ${NUMBER_LOCALS} (local $seconds i64)`;
  const nanoYears = int(LAST_NANO_YEAR - FIRST_NANO_YEAR);
  return `
    (func $date (param $p i32) (param $to i32) (result i32) ${LOCALS}
      ${expectShape(constants, '0000-00-00')} ${readDate(constants)}
      (i32.store (local.get $to) (local.get $day)) ${plus(P, 10)})

    (func $millis ${header} ${readTimestamp(constants)}
      (f64.store (local.get $to) (f64.convert_i64_s (i64.add
        (i64.mul (local.get $seconds) (i64.const 1000))
        (i64.extend_i32_u (i32.div_u (i32.wrap_i64 (local.get $value)) ${int(1_000_000)})))))
      ${P})

    (func $nanos ${header} ${readTimestamp(constants)}
      ${declineIf(`(i32.ge_u ${plus('(local.get $year)', -FIRST_NANO_YEAR)} ${nanoYears})`)}
      (local.set $value (i64.add (local.get $value)
        (i64.mul (local.get $seconds) (i64.const 1000000000))))
      ${STORE_WIDE} ${P})`;
}

/** A kernel's readers of numbers. Each takes `$p` and the address `$to` for the value. */
import { advance, byteAt, byteIs, char, type Constants, declineIf, int, P, plus } from './wat.ts';

export interface NumberSyntax {
  /** The decimal separator. */
  readonly point: string;
  readonly allowsLeadingZeros: boolean;
}

/** Any number of this many digits fits 64 bits with no sign, and one fewer with. */
const MAX_DIGITS = 19;
const POWERS = BigUint64Array.from({ length: MAX_DIGITS + 1 }, (_, i) => 10n ** BigInt(i));

export const NUMBER_LOCALS = `(local $negative i32) (local $count i32) (local $places i32)
  (local $whole i32) (local $step i32) (local $word i64) (local $value i64)`;

export function powerOfTen(constants: Constants, exponent: string): string {
  return `(i64.load offset=${constants.addressOf(POWERS)} (i32.shl ${exponent} ${int(3)}))`;
}

/** Sets `$count` to the number of digits at `$p`, and declines if there are none or too many. */
export function countDigits(constants: Constants): string {
  const upToSixteen = (offset: number): string => `(i32.ctz (i32.xor ${int(-1)} (i8x16.bitmask
    (i8x16.le_u (i8x16.sub (v128.load offset=${offset} ${P}) ${constants.vector(0x30)})
      ${constants.vector(9)}))))`;
  return `
    (local.set $count ${upToSixteen(0)})
    (if (i32.ge_u ${plus('(local.get $count)', -1)} ${int(15)}) (then
      ${declineIf('(i32.eqz (local.get $count))')}
      ${advance(upToSixteen(16), '$count')}
      ${declineIf(`(i32.gt_u (local.get $count) ${int(MAX_DIGITS)})`)}))`;
}

/** Appends `$count` digits to `$value`, and passes them. Three products turn eight at once. */
export function takeDigits(constants: Constants): string {
  const fold = (mask: string, factor: bigint, bits: number): string => `(local.set $word (i64.shr_u
    (i64.mul (i64.and (local.get $word) (i64.const ${mask})) (i64.const ${(factor << BigInt(bits)) + 1n}))
    (i64.const ${bits})))`;
  return `(loop $eights
    (local.set $step (select ${int(8)} (local.get $count) (i32.gt_u (local.get $count) ${int(8)})))
    (local.set $word (i64.shl (i64.load ${P})
      (i64.extend_i32_u (i32.sub ${int(64)} (i32.shl (local.get $step) ${int(3)})))))
    ${fold('0x0f0f0f0f0f0f0f0f', 10n, 8)}
    ${fold('0x00ff00ff00ff00ff', 100n, 16)}
    ${fold('0x0000ffff0000ffff', 10_000n, 32)}
    (local.set $value (i64.add (local.get $word)
      (i64.mul (local.get $value) ${powerOfTen(constants, '(local.get $step)')})))
    ${advance('(local.get $step)')}
    (br_if $eights (local.tee $count (i32.sub (local.get $count) (local.get $step)))))`;
}

/** Passes the sign, and counts the digits before the point. */
export function beginNumber(constants: Constants, syntax: NumberSyntax): string {
  const hasLeadingZero = `(i32.and ${byteIs('0')} (i32.gt_u (local.get $count) ${int(1)}))`;
  return `
    (if ${byteIs('-')} (then (local.set $negative ${int(1)}) ${advance(1)}))
    ${countDigits(constants)}
    ${syntax.allowsLeadingZeros ? '' : declineIf(hasLeadingZero)}`;
}

export const DECLINE_EXPONENT = declineIf(
  `(i32.eq (i32.or ${byteAt()} ${int(0x20)}) ${char('e')})`,
);

const APPLY_SIGN = `(if (local.get $negative) (then
  (local.set $value (i64.sub (i64.const 0) (local.get $value)))))`;

/** Stores `$value` at `$to` in the `i128` layout. */
export const STORE_WIDE = `(i64.store (local.get $to) (local.get $value))
  (i64.store offset=8 (local.get $to) (i64.shr_s (local.get $value) (i64.const 63)))`;

export function numberFunctions(constants: Constants, syntax: NumberSyntax): string {
  const header = '(param $p i32) (param $to i32)';
  const integer = `${beginNumber(constants, syntax)} ${takeDigits(constants)}
    ${declineIf(byteIs(syntax.point))} ${DECLINE_EXPONENT}
    ${declineIf('(i64.gt_u (local.get $value) (local.get $max))')} ${APPLY_SIGN}`;
  // `$value` gets all the digits: `$whole` of them before the point, and `$places` after it.
  const fractional = `${beginNumber(constants, syntax)}
    (local.set $whole (local.get $count)) ${takeDigits(constants)}
    (if ${byteIs(syntax.point)} (then
      ${advance(1)} ${countDigits(constants)}
      (local.set $places (local.get $count)) ${takeDigits(constants)}))
    ${DECLINE_EXPONENT}`;
  const digitsWith = (places: string): string =>
    plus('(local.get $whole)', `(local.get ${places})`);
  return `
    (func $int32 ${header} (param $max i64) (result i32) ${NUMBER_LOCALS}
      ${integer} (i64.store32 (local.get $to) (local.get $value)) ${P})
    (func $int64 ${header} (param $max i64) (result i32) ${NUMBER_LOCALS}
      ${integer} (i64.store (local.get $to) (local.get $value)) ${P})

    ;; The quotient of two doubles that are exact is correctly rounded.
    (func $floating ${header} (param $single i32) (result i32) ${NUMBER_LOCALS} (local $real f64)
      ${fractional}
      ${declineIf(`(i32.gt_u ${digitsWith('$places')} ${int(MAX_DIGITS)})`)}
      ${declineIf(`(i64.gt_u (local.get $value) (i64.const ${2 ** 53}))`)}
      (local.set $real (f64.div (f64.convert_i64_s (local.get $value))
        (f64.convert_i64_s ${powerOfTen(constants, '(local.get $places)')})))
      (if (local.get $negative) (then (local.set $real (f64.neg (local.get $real)))))
      (if (local.get $single) (then
        (local.set $real (f64.promote_f32 (f32.demote_f64 (local.get $real))))))
      (f64.store (local.get $to) (local.get $real)) ${P})

    (func $decimal ${header} (param $precision i32) (param $scale i32) (result i32) ${NUMBER_LOCALS}
      ${fractional}
      ${declineIf('(i32.gt_u (local.get $places) (local.get $scale))')}
      ${declineIf(`(i32.gt_u ${digitsWith('$scale')} (local.get $precision))`)}
      ${declineIf(`(i32.ge_u ${digitsWith('$scale')} ${int(MAX_DIGITS)})`)}
      (local.set $value (i64.mul (local.get $value)
        ${powerOfTen(constants, '(i32.sub (local.get $scale) (local.get $places))')}))
      ${APPLY_SIGN}
      (if (i32.ge_u (local.get $precision) ${int(MAX_DIGITS)})
        (then ${STORE_WIDE})
        (else (i64.store (local.get $to) (local.get $value))))
      ${P})`;
}

/** The functions of a JSON kernel that no schema changes: strings, and passing unread values. */
import { HEAP_TOP, type MemoryPlan } from '../kernel/memory-plan.ts';
import {
  beginNumber,
  countDigits,
  DECLINE_EXPONENT,
  NUMBER_LOCALS,
} from '../kernel/number-functions.ts';
import { keepString } from '../kernel/scalar-calls.ts';
import {
  advance,
  byteAt,
  byteIs,
  byteIsNot,
  char,
  type Constants,
  declineIf,
  int,
  P,
  plus,
  startsWith,
} from '../kernel/wat.ts';

export const JSON_NUMBERS = { point: '.', allowsLeadingZeros: false };
const MAX_SKIPPED_DEPTH = 64;

/** What each letter means after a backslash, or 0. Code points are left to the general path. */
const UNESCAPED = Uint8Array.from({ length: 256 }, (_, byte) =>
  '"\\/\b\f\n\r\t'.charCodeAt('"\\/bfnrt'.indexOf(String.fromCharCode(byte))),
);

export const PASS_SPACES = `(if (i32.le_u ${byteAt()} ${char(' ')}) (then
  (local.set $p (call $spaces ${P}))))`;

/** Passes a mark and the spaces on both sides of it, or else does `otherwise`. */
export function passMark(mark: string, otherwise = `(return ${int(0)})`): string {
  return `
    (if ${byteIsNot(mark)} (then ${PASS_SPACES} (if ${byteIsNot(mark)} (then ${otherwise}))))
    ${advance(1)} ${PASS_SPACES}`;
}

export function mustRead(call: string): string {
  return declineIf(`(i32.eqz (local.tee $p ${call}))`);
}

/**
 * Moves to the next quote, backslash or control character; `copies` also copies to `$out` on the way.
 * Flipping one bit puts the quote next to the control characters, so that one comparison finds both.
 */
function scanText(constants: Constants, copies: boolean): string {
  const move = (count: string | number): string =>
    advance(count) + (copies ? advance(count, '$out') : '');
  return `
    (loop $sixteens
      (local.set $bytes (v128.load ${P}))
      ${copies ? '(v128.store (local.get $out) (local.get $bytes))' : ''}
      (local.set $stops (i8x16.bitmask (v128.or
        (i8x16.le_u (v128.xor (local.get $bytes) ${constants.vector(2)}) ${constants.vector(0x20)})
        (i8x16.eq (local.get $bytes) ${constants.vector(0x5c)}))))
      (if (i32.eqz (local.get $stops)) (then ${move(16)} (br $sixteens))))
    ${move('(i32.ctz (local.get $stops))')}`;
}

function passString(constants: Constants, copies: boolean): string {
  const meant = `(i32.load8_u offset=${constants.addressOf(UNESCAPED)} ${byteAt(1)})`;
  return `
    ${advance(1)}
    (loop $runs
      ${scanText(constants, copies)}
      (if ${byteIsNot('"')} (then
        ${declineIf(byteIsNot('\\'))} ${declineIf(`(i32.eqz ${meant})`)}
        ${copies ? `(i32.store8 (local.get $out) ${meant}) ${advance(1, '$out')}` : ''}
        ${advance(2)} (br $runs))))
    ${advance(1)}`;
}

export function syntaxFunctions(constants: Constants, plan: MemoryPlan): string {
  const textLocals = '(local $bytes v128) (local $stops i32)';
  const passWord = (word: string): string =>
    `(if ${startsWith(word)} (then (return ${plus(P, word.length)})))`;
  const passMembers = (closer: string, beforeValue: string): string => `
    ${declineIf(`(i32.gt_u (local.get $depth) ${int(MAX_SKIPPED_DEPTH)})`)}
    ${advance(1)} ${PASS_SPACES}
    (if ${byteIsNot(closer)} (then (block $last (loop $members
      ${beforeValue}
      ${mustRead(`(call $skip ${P} ${plus('(local.get $depth)', 1)})`)}
      ${passMark(',', '(br $last)')} (br $members)))))
    ${declineIf(byteIsNot(closer))} (return ${plus(P, 1)})`;
  return `
    (func $spaces (param $p i32) (result i32)
      (loop $more (if (i32.or ${byteIs(' ')} (i32.or ${byteIs('\t')} ${byteIs('\r')})) (then
        ${advance(1)} (br $more))))
      ${P})

    (func $string (param $p i32) (param $to i32) (result i32) ${textLocals} (local $out i32)
      ${declineIf(byteIsNot('"'))}
      (local.set $out (i32.load ${int(HEAP_TOP)}))
      ${passString(constants, true)}
      ${keepString(plan, '(local.get $to)', '(local.get $out)')} ${P})

    ;; It declines a key with an escape, which may be another spelling of one that is read.
    (func $skipKey (param $p i32) (result i32) ${textLocals}
      ${declineIf(byteIsNot('"'))} ${advance(1)} ${scanText(constants, false)}
      ${declineIf(byteIsNot('"'))} ${advance(1)} ${passMark(':')} ${P})

    (func $skip (param $p i32) (param $depth i32) (result i32) ${textLocals} ${NUMBER_LOCALS}
      (if ${byteIs('"')} (then ${passString(constants, false)} (return ${P})))
      (if (i32.gt_u ${byteAt()} ${char('9')}) (then
        (if ${byteIs('{')} (then ${passMembers('}', mustRead(`(call $skipKey ${P})`))}))
        (if ${byteIs('[')} (then ${passMembers(']', '')}))
        ${['null', 'true', 'false'].map(passWord).join('\n')}))
      ${beginNumber(constants, JSON_NUMBERS)} ${advance('(local.get $count)')}
      (if ${byteIs('.')} (then
        ${advance(1)} ${countDigits(constants)} ${advance('(local.get $count)')}))
      ${DECLINE_EXPONENT} ${P})`;
}

/** The codes of the WebAssembly instructions and types that kernels use. */

const SIMD = 0xfd;

/** Runs of instructions with consecutive codes; `-` stands for one that is not used. */
const RUNS: readonly (readonly [first: number, names: string, prefix?: number])[] = [
  [0x02, 'block loop if else'],
  [0x0b, 'end br br_if - return call'],
  [0x1b, 'select'],
  [0x20, 'local.get local.set local.tee'],
  [0x28, 'i32.load i64.load - - i32.load8_s i32.load8_u'],
  [0x36, 'i32.store i64.store - f64.store i32.store8 - - - i64.store32'],
  [0x41, 'i32.const i64.const - - i32.eqz i32.eq i32.ne - - - i32.gt_u i32.le_s i32.le_u'],
  [0x4f, 'i32.ge_u i64.eqz - - - - - i64.gt_u'],
  [
    0x68,
    'i32.ctz - i32.add i32.sub i32.mul - i32.div_u - i32.rem_u i32.and i32.or i32.xor i32.shl',
  ],
  [0x7c, 'i64.add i64.sub i64.mul - - - - i64.and i64.or i64.xor i64.shl i64.shr_s i64.shr_u'],
  [0x9a, 'f64.neg'],
  [0xa3, 'f64.div - - - i32.wrap_i64'],
  [0xac, 'i64.extend_i32_s i64.extend_i32_u'],
  [0xb6, 'f32.demote_f64 - - f64.convert_i64_s - f64.promote_f32'],
  [0x00, 'v128.load', SIMD],
  [0x0b, 'v128.store', SIMD],
  [0x23, 'i8x16.eq - - - - - - i8x16.le_u', SIMD],
  [0x50, 'v128.or v128.xor - v128.any_true', SIMD],
  [0x64, 'i8x16.bitmask', SIMD],
  [0x71, 'i8x16.sub - i8x16.sub_sat_u', SIMD],
];

export const OPCODES: ReadonlyMap<string, readonly number[]> = new Map(
  RUNS.flatMap(([first, names, prefix]) =>
    names.split(' ').map((name, i) => [name, prefix ? [prefix, first + i] : [first + i]] as const),
  ),
);

export const TYPE_CODES: ReadonlyMap<string, number> = new Map([
  ['i32', 0x7f],
  ['i64', 0x7e],
  ['f64', 0x7c],
  ['v128', 0x7b],
]);

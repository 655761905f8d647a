/** The code that stores one operand of each row in a new column. */
import { wordsIn } from '../../batch/arrays.ts';
import { type BytesBuilder, createColumnBuilder } from '../../batch/column-builder.ts';
import { type FixedLayout, layoutOf } from '../../batch/layout.ts';
import { newFixed, newInts } from '../../batch/slabs.ts';
import { isText } from '../../types/families.ts';
import type { Emitter } from './emitter.ts';
import { NEVER, type Operand, rangeArguments, type RangeCode } from './operand.ts';

/** Source for before and after the loop over rows. */
export interface ColumnCode {
  readonly declare: string;
  readonly column: string;
}

/** Below this, a loop beats a call into the runtime. */
const SHORT_COPY = 48;

/** Unlike `appendBytes`, it allocates nothing when the source differs from row to row. */
function appendRange(builder: BytesBuilder, source: Buffer, start: number, end: number): void {
  const length = end - start;
  builder.reserve(length);
  const { data, size } = builder;
  if (length > SHORT_COPY) source.copy(data, size, start, end);
  else for (let i = 0; i < length; i++) data[size + i] = source[start + i];
  builder.endValue(size + length);
}

/** The mask is made at the first NULL, so that a column without one has none. */
function writeMask({ isNull }: Operand, out: Emitter): ColumnCode {
  if (isNull === NEVER) return { declare: '', column: 'null' };
  const mask = out.fresh('nulls');
  out.line(`if (${isNull}) (${mask} ??= new Uint8Array(length))[count] = 1;`);
  return { declare: `let ${mask} = null;`, column: mask };
}

/** While the value fits 64 bits, its sign is spread in 32-bit halves, with no bigint arithmetic. */
function storeInt128(words: string, value: string, out: Emitter): string {
  const halves = out.fresh('halves');
  out.line(`${words}[2 * count] = ${value};`);
  out.line(`if (${words}[2 * count] !== ${value}) ${words}[2 * count + 1] = ${value} >> 64n;`);
  out.line(
    `else ${halves}[4 * count + 2] = ${halves}[4 * count + 3] = ${halves}[4 * count + 1] >> 31;`,
  );
  return `const ${halves} = ${out.call(wordsIn, words)};`;
}

function writeFixed(operand: Operand, layout: FixedLayout, out: Emitter): ColumnCode {
  const [values, value] = [out.fresh('values'), out.valueOf(operand)];
  const declarations = [`const ${values} = ${out.call(newFixed, `'${layout}'`, 'length')};`];
  if (layout === 'i128') declarations.push(storeInt128(values, value, out));
  else out.line(`${values}[count] = ${layout === 'u8' ? `${value} ? 1 : 0` : value};`);
  const mask = writeMask(operand, out);
  return {
    declare: [mask.declare, ...declarations].join(' '),
    column: `{ layout: '${layout}', nulls: ${mask.column}, values: ${values} }`,
  };
}

function writeView(operand: Operand, { data, start, end }: RangeCode, out: Emitter): ColumnCode {
  const [starts, ends] = [out.fresh('starts'), out.fresh('ends')];
  out.line(`${starts}[count] = ${start}; ${ends}[count] = ${end};`);
  const ints = out.call(newInts, 'length');
  const mask = writeMask(operand, out);
  return {
    declare: `${mask.declare} const ${starts} = ${ints}, ${ends} = ${ints};`,
    column: `{ layout: 'bytes', nulls: ${mask.column}, data: ${data}, starts: ${starts}, ends: ${ends} }`,
  };
}

function writeThroughBuilder(operand: Operand, out: Emitter): ColumnCode {
  const { type, isNull, range, cell } = operand;
  const builder = out.bind(createColumnBuilder(type));
  out.line(`if (${isNull}) ${builder}.appendNull();`);
  out.block('else', () => {
    if (range) out.line(`${out.call(appendRange, builder, rangeArguments(range))};`);
    else if (cell) out.line(`${builder}.appendFrom(${cell.column}, ${cell.row});`);
    else out.line(`${builder}.${isText(type) ? 'appendText' : 'append'}(${out.valueOf(operand)});`);
  });
  return { declare: '', column: `${builder}.finish()` };
}

/** The code reads two of the kernel's variables: `length`, the most rows, and `count`, those so far. */
export function writeColumn(operand: Operand, out: Emitter): ColumnCode {
  const layout = layoutOf(operand.type);
  if (operand.range?.shared) return writeView(operand, operand.range, out);
  if (layout === 'bytes' || layout === 'list' || layout === 'struct') {
    return writeThroughBuilder(operand, out);
  }
  return writeFixed(operand, layout, out);
}

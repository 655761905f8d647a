/**
 * Packs a row into bytes, with code generated for its types. Equal rows have equal bytes. A row is
 * its NULL flags, a bit each; then each fixed-width value, or the length of each bytes value; then
 * those bytes. What is NULL is all zeros.
 */
import { copyBytes, viewOf } from '../../../core/batch/arrays.ts';
import type { Column } from '../../../core/batch/batch.ts';
import { BYTE_WIDTH } from '../../../core/batch/layout.ts';
import { GeneratedCode } from '../../../core/expressions/generated-code.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import {
  type FlatColumn,
  type FlatLayout,
  fixedColumnOver,
  flatLayoutOf,
  flatten,
  unflatten,
  wordsOf,
} from './flat-columns.ts';

/** The rows of one batch, ready to be packed. */
export interface RowSource {
  sizeOf(row: number): number;
  pack(row: number, to: DataView, at: number): void;
}

interface Cell {
  readonly layout: FlatLayout;
  readonly offset: number;
}

export class RowCodec {
  private readonly cells: readonly Cell[];
  private readonly fixedSize: number;
  private readonly createSource: (columns: readonly FlatColumn[]) => RowSource;

  constructor(readonly types: readonly DataType[]) {
    let size = Math.ceil(types.length / 8);
    this.cells = types.map(flatLayoutOf).map((layout) => {
      const offset = size;
      size += layout === 'bytes' ? 4 : BYTE_WIDTH[layout];
      return { layout, offset };
    });
    this.fixedSize = size;
    this.createSource = generateSource(this.cells, size);
  }

  source(columns: readonly Column[], count: number): RowSource {
    return this.createSource(columns.map((column) => flatten(column, count)));
  }

  /** A row of NULLs. */
  nullRow(): Uint8Array {
    return new Uint8Array(this.fixedSize).fill(0xff, 0, Math.ceil(this.types.length / 8));
  }

  /** The columns of the rows that start at `offsets`. Their strings point into `data`. */
  unpack(data: Buffer, offsets: Int32Array, count: number): Column[] {
    const view = viewOf(data);
    let previousEnds: Int32Array | null = null;
    return this.cells.map(({ layout, offset }, c) => {
      const nulls = unpackNulls(data, offsets, count, c);
      if (layout !== 'bytes') {
        const values = unpackFixed(view, offsets, count, offset, BYTE_WIDTH[layout]);
        return fixedColumnOver(layout, values, nulls);
      }
      const starts = previousEnds ?? shifted(offsets, count, this.fixedSize);
      const ends = new Int32Array(count);
      for (let i = 0; i < count; i++)
        ends[i] = starts[i] + view.getInt32(offsets[i] + offset, true);
      previousEnds = ends;
      return unflatten({ layout, nulls, data, starts, ends }, this.types[c], count);
    });
  }
}

function shifted(offsets: Int32Array, count: number, by: number): Int32Array {
  const result = new Int32Array(count);
  for (let i = 0; i < count; i++) result[i] = offsets[i] + by;
  return result;
}

function unpackNulls(
  data: Uint8Array,
  offsets: Int32Array,
  count: number,
  c: number,
): Uint8Array | null {
  let nulls: Uint8Array | null = null;
  for (let i = 0; i < count; i++) {
    if ((data[offsets[i] + (c >> 3)] & (1 << (c & 7))) === 0) continue;
    nulls ??= new Uint8Array(count);
    nulls[i] = 1;
  }
  return nulls;
}

function unpackFixed(
  view: DataView,
  offsets: Int32Array,
  count: number,
  offset: number,
  width: number,
): ArrayBuffer {
  if (width === 1) {
    const bytes = new Uint8Array(count);
    for (let i = 0; i < count; i++) bytes[i] = view.getUint8(offsets[i] + offset);
    return bytes.buffer;
  }
  const size = width >> 2;
  const words = new Int32Array(count * size);
  for (let word = 0; word < size; word++) {
    const at = offset + 4 * word;
    for (let i = 0; i < count; i++) words[i * size + word] = view.getInt32(offsets[i] + at, true);
  }
  return words.buffer;
}

function generateSource(
  cells: readonly Cell[],
  fixedSize: number,
): (columns: readonly FlatColumn[]) => RowSource {
  const code = new GeneratedCode();
  const parts = cells.map((cell, c) => generateCell(code, cell, c));
  const flagBytes = Array.from({ length: Math.ceil(cells.length / 8) }, (_, byte) => {
    const flags = cells
      .slice(8 * byte, 8 * byte + 8)
      .map((_, bit) => `null${8 * byte + bit} << ${bit}`);
    return `to.setUint8(at + ${byte}, ${flags.join(' | ')});`;
  });
  return code.run(
    'pack-row',
    `class Source {
      constructor(columns) {
        ${parts.map((part) => part.bind).join('\n')}
      }
      sizeOf(row) {
        let size = ${fixedSize};
        ${parts.map((part) => part.size).join('\n')}
        return size;
      }
      pack(row, to, at) {
        let end = at + ${fixedSize};
        ${parts.map((part) => part.pack).join('\n')}
        ${flagBytes.join('\n')}
      }
    }
    return (columns) => new Source(columns);`,
  );
}

function generateCell(
  code: GeneratedCode,
  { layout, offset }: Cell,
  c: number,
): { bind: string; size: string; pack: string } {
  const column = `columns[${c}]`;
  const bindNulls = `this.nulls${c} = ${column}.nulls;`;
  const readNull = `const null${c} = this.nulls${c} === null ? 0 : this.nulls${c}[row];`;
  if (layout === 'bytes') {
    const length = `(null${c} === 1 ? 0 : this.ends${c}[row] - this.starts${c}[row])`;
    return {
      bind: `${bindNulls}
        this.view${c} = ${code.bind(viewOf)}(${column}.data);
        this.starts${c} = ${column}.starts;
        this.ends${c} = ${column}.ends;`,
      size: `${readNull} size += ${length};`,
      pack: `${readNull}
        const length${c} = ${length};
        to.setInt32(at + ${offset}, length${c}, true);
        ${code.bind(copyBytes)}(this.view${c}, this.starts${c}[row], to, end, length${c});
        end += length${c};`,
    };
  }
  // The mask is all ones for a value, and all zeros for NULL.
  const mask = `(null${c} - 1)`;
  if (layout === 'u8') {
    return {
      bind: `${bindNulls} this.values${c} = ${column}.values;`,
      size: '',
      pack: `${readNull} to.setUint8(at + ${offset}, this.values${c}[row] & ${mask});`,
    };
  }
  const size = BYTE_WIDTH[layout] >> 2;
  const words = Array.from({ length: size }, (_, word) => {
    const value = `this.words${c}[${size} * row + ${word}] & ${mask}`;
    return `to.setInt32(at + ${offset + 4 * word}, ${value}, true);`;
  });
  return {
    bind: `${bindNulls} this.words${c} = ${code.bind(wordsOf)}(${column});`,
    size: '',
    pack: `${readNull} ${words.join(' ')}`,
  };
}

/**
 * Packs a row into bytes, with code generated for its types. Equal rows have equal bytes. A row is
 * its NULL flags, a bit each; then each fixed-width value, or the length of each bytes value; then
 * those bytes. What is NULL is all zeros.
 */
import { copyBytes, viewOf } from '../../../core/batch/arrays.ts';
import type { Column } from '../../../core/batch/batch.ts';
import { BYTE_WIDTH } from '../../../core/batch/layout.ts';
import { newBytes, newInts } from '../../../core/batch/slabs.ts';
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

/**
 * Reads rows into an array for each cell: its words, or where its bytes end. `starts` gets where the
 * first bytes begin. Gives the NULL flags of all the rows, ORed together modulo 32.
 */
type RowReader = (
  view: DataView,
  offsets: Int32Array,
  count: number,
  starts: Int32Array,
  arrays: readonly (Int32Array | Uint8Array)[],
) => number;

interface Kernels {
  createSource(columns: readonly FlatColumn[]): RowSource;
  readonly readRows: RowReader;
}

/** Rows of one shape share their code, so that it is optimized once. */
const kernelsByShape = new Map<string, Kernels>();

function kernelsFor(cells: readonly Cell[], fixedSize: number): Kernels {
  const shape = cells.map(({ layout }) => layout).join();
  const kernels = kernelsByShape.get(shape) ?? {
    createSource: generateSource(cells, fixedSize),
    readRows: generateReader(cells, fixedSize),
  };
  kernelsByShape.set(shape, kernels);
  return kernels;
}

export class RowCodec {
  private readonly cells: readonly Cell[];
  private readonly fixedSize: number;
  private readonly kernels: Kernels;

  constructor(readonly types: readonly DataType[]) {
    let size = Math.ceil(types.length / 8);
    this.cells = types.map(flatLayoutOf).map((layout) => {
      const offset = size;
      size += layout === 'bytes' ? 4 : BYTE_WIDTH[layout];
      return { layout, offset };
    });
    this.fixedSize = size;
    this.kernels = kernelsFor(this.cells, size);
  }

  source(columns: readonly Column[], count: number): RowSource {
    return this.kernels.createSource(columns.map((column) => flatten(column, count)));
  }

  /** A row of NULLs. */
  nullRow(): Uint8Array {
    return new Uint8Array(this.fixedSize).fill(0xff, 0, Math.ceil(this.types.length / 8));
  }

  /** The columns of the rows that start at `offsets`. Their strings point into `data`. */
  unpack(data: Buffer, offsets: Int32Array, count: number): Column[] {
    const { cells } = this;
    const arrays = cells.map(({ layout }) => {
      if (layout === 'u8') return newBytes(count);
      return newInts(layout === 'bytes' ? count : (count * BYTE_WIDTH[layout]) >> 2);
    });
    let previousEnds = newInts(cells.some(({ layout }) => layout === 'bytes') ? count : 0);
    const flags = this.kernels.readRows(viewOf(data), offsets, count, previousEnds, arrays);
    return cells.map(({ layout }, c) => {
      const nulls = flags & (1 << (c & 31)) ? unpackNulls(data, offsets, count, c) : null;
      if (layout !== 'bytes') return fixedColumnOver(layout, arrays[c], nulls);
      const starts = previousEnds;
      const ends = arrays[c] as Int32Array;
      previousEnds = ends;
      return unflatten({ layout, nulls, data, starts, ends }, this.types[c], count);
    });
  }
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

function generateReader(cells: readonly Cell[], fixedSize: number): RowReader {
  const flags = Array.from(
    { length: Math.ceil(cells.length / 8) },
    (_, byte) => `flags |= view.getUint8(at + ${byte}) << ${(8 * byte) % 32};`,
  );
  const reads = cells.map(({ layout, offset }, c) => {
    if (layout === 'u8') return `array${c}[row] = view.getUint8(at + ${offset});`;
    if (layout === 'bytes') return `array${c}[row] = end += view.getInt32(at + ${offset}, true);`;
    const size = BYTE_WIDTH[layout] >> 2;
    const read = (_: unknown, word: number): string =>
      `array${c}[${size} * row + ${word}] = view.getInt32(at + ${offset + 4 * word}, true);`;
    return Array.from({ length: size }, read).join(' ');
  });
  const hasBytes = cells.some(({ layout }) => layout === 'bytes');
  return new GeneratedCode().run(
    'unpack-rows',
    `return (view, offsets, count, starts, arrays) => {
      ${cells.map((_, c) => `const array${c} = arrays[${c}];`).join(' ')}
      let flags = 0;
      for (let row = 0; row < count; row++) {
        const at = offsets[row];
        ${hasBytes ? `let end = (starts[row] = at + ${fixedSize});` : ''}
        ${[...flags, ...reads].join('\n')}
      }
      return flags;
    };`,
  );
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

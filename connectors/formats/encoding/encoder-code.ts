/** Generates the function that writes one row of a batch, for the schema and the options at hand. */
import { viewOf } from '../../../core/batch/arrays.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import { getInt128 } from '../../../core/batch/int128.ts';
import { layoutOf } from '../../../core/batch/layout.ts';
import { GeneratedCode } from '../../../core/expressions/generated-code.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { formatDouble, formatFloat } from '../../../core/values/floating-text.ts';
import type { Encoder } from '../format.ts';
import { ByteWriter } from './byte-writer.ts';
import {
  type DecimalStyle,
  decimalText,
  writeBigint,
  writeDate,
  writeInteger,
  writeNanoTimestamp,
  writeTime,
  writeTimestamp,
} from './write-text.ts';

/** Takes hold of a batch's arrays, and gives what writes each of its rows. */
export type RowWriter = (batch: Batch, out: ByteWriter) => (row: number) => void;

/** In generated code, the source of a column and of a row's number in it. */
export interface Cell {
  readonly type: DataType;
  readonly column: string;
  readonly row: string;
}

export interface TextStyle {
  readonly decimals: DecimalStyle;
  /** Between a date and its time. */
  readonly gap: ' ' | 'T';
}

export class EncoderCode extends GeneratedCode {
  private readonly hoisted = new Map<string, string>();

  /** The name of a constant that is worked out once for each batch. */
  hoist(source: string): string {
    const name = this.hoisted.get(source) ?? this.fresh('c');
    this.hoisted.set(source, name);
    return name;
  }

  call(work: unknown, ...args: readonly (string | number)[]): string {
    return `${this.bind(work)}(${args.join(', ')})`;
  }

  /** A statement that writes fixed text. */
  text(text: string, out = 'out'): string {
    const bytes = Buffer.from(text);
    if (bytes.length <= 1) return bytes.length === 0 ? '' : `${out}.byte(${bytes[0]});`;
    return `${out}.copy(${this.bind(viewOf(bytes))}, 0, ${bytes.length});`;
  }

  columns(types: readonly DataType[]): Cell[] {
    return types.map((type, i) => ({ type, column: `batch.columns[${i}]`, row: 'row' }));
  }

  field(parent: Omit<Cell, 'type'>, index: number, type: DataType): Cell {
    return { type, column: `${parent.column}.fields[${index}]`, row: parent.row };
  }

  isNull({ column, row }: Cell): string {
    const nulls = this.hoist(`${column}.nulls`);
    return `(${nulls} !== null && ${nulls}[${row}] === 1)`;
  }

  /** Of a column of fixed width. */
  value({ type, column, row }: Cell): string {
    const values = this.hoist(`${column}.values`);
    return layoutOf(type) === 'i128' ? this.call(getInt128, values, row) : `${values}[${row}]`;
  }

  /** A 64-bit column, as pairs of 32-bit words. */
  halves({ column }: Cell): string {
    const values = this.hoist(`${column}.values`);
    return this.hoist(
      `new Int32Array(${values}.buffer, ${values}.byteOffset, 2 * ${values}.length)`,
    );
  }

  /** The start and the end of a string or a list. */
  range({ column, row }: Cell): [string, string] {
    return [`${this.hoist(`${column}.starts`)}[${row}]`, `${this.hoist(`${column}.ends`)}[${row}]`];
  }

  /** The arguments `data, start, end` of a string. */
  bytes(cell: Cell): string {
    return [this.hoist(`${cell.column}.data`), ...this.range(cell)].join(', ');
  }

  /** The arguments `view, start, end` of a string. */
  view(cell: Cell): string {
    return [this.hoist(this.call(viewOf, `${cell.column}.data`)), ...this.range(cell)].join(', ');
  }

  /** A loop over a list. `body` is given an item, and the source of whether it is the first. */
  eachItem(list: Cell, body: (item: Omit<Cell, 'type'>, isFirst: string) => string): string {
    const [start, end] = this.range(list);
    const row = this.fresh('item');
    const statements = body({ column: `${list.column}.items`, row }, `${row} === ${start}`);
    return `for (let ${row} = ${start}; ${row} < ${end}; ${row}++) {\n${statements}\n}`;
  }

  /** A statement that writes the text of a value that is not nested, with no quotes or escapes. */
  scalar(cell: Cell, style: TextStyle, out = 'out'): string {
    const { type } = cell;
    const ascii = (text: string): string => `${out}.ascii(${text});`;
    switch (type.kind) {
      case 'CHAR':
      case 'VARCHAR':
        return `${out}.copy(${this.view(cell)});`;
      case 'BINARY':
      case 'VARBINARY':
        return ascii(this.call(base64, this.bytes(cell)));
      case 'BOOLEAN':
        return ascii(`${this.value(cell)} === 1 ? 'true' : 'false'`);
      case 'BIGINT':
        return `${this.call(writeBigint, out, this.halves(cell), cell.row)};`;
      case 'FLOAT':
        return ascii(this.call(formatFloat, this.value(cell)));
      case 'DOUBLE':
        return ascii(this.call(formatDouble, this.value(cell)));
      case 'DECIMAL':
        return ascii(this.call(decimalText, this.value(cell), type.scale, `'${style.decimals}'`));
      case 'DATE':
        return `${this.call(writeDate, out, this.value(cell))};`;
      case 'TIME':
        return `${this.call(writeTime, out, this.value(cell), 0)};`;
      case 'TIMESTAMP':
      case 'TIMESTAMP_LTZ': {
        const gap = style.gap.charCodeAt(0);
        const write =
          layoutOf(type) === 'f64'
            ? this.call(writeTimestamp, out, this.value(cell), 0, gap)
            : this.call(writeNanoTimestamp, out, this.value(cell), gap);
        return `${write}; ${type.kind === 'TIMESTAMP_LTZ' ? this.text('Z', out) : ''}`;
      }
      default:
        return `${this.call(writeInteger, out, this.value(cell))};`;
    }
  }

  /** `body` writes the row numbered `row` of `batch` to `out`. */
  compile(label: string, body: string): RowWriter {
    const constants = [...this.hoisted].map(([source, name]) => `const ${name} = ${source};`);
    const source = [
      'return (batch, out) => {',
      ...constants,
      `return (row) => {\n${body}\n};`,
      '};',
    ];
    return this.run(label, source.join('\n'));
  }
}

function base64(data: Buffer, start: number, end: number): string {
  return data.toString('base64', start, end);
}

export function encodeEachRow(writer: RowWriter, batch: Batch, out: ByteWriter): Buffer[] {
  const writeRow = writer(batch, out);
  const bounds = new Int32Array(batch.length + 1);
  for (let row = 0; row < batch.length; row++) {
    writeRow(row);
    bounds[row + 1] = out.size;
  }
  const all = Buffer.from(out.take());
  const messages: Buffer[] = [];
  for (let row = 0; row < batch.length; row++)
    messages.push(all.subarray(bounds[row], bounds[row + 1]));
  return messages;
}

/** An encoder whose files have a record on each line. */
export function lineEncoder(writer: RowWriter): Encoder {
  const out = new ByteWriter();
  return {
    fileHeader: new Uint8Array(0),
    encodeBatch(batch) {
      const writeRow = writer(batch, out);
      for (let row = 0; row < batch.length; row++) {
        writeRow(row);
        out.byte(0x0a);
      }
      return out.take();
    },
    encodeMessages: (batch) => encodeEachRow(writer, batch, out),
  };
}

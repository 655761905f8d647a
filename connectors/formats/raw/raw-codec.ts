/** One value as its own bytes: a line of a file, or a whole message. */
import { isUtf8 } from 'node:buffer';
import { viewOf } from '../../../core/batch/arrays.ts';
import { readValue } from '../../../core/batch/read-values.ts';
import type { Field, TypeKind } from '../../../core/types/data-type.ts';
import { isText } from '../../../core/types/families.ts';
import type { Value } from '../../../core/types/value.ts';
import { type Charset, isUtf8Name, loadCharset } from '../charsets.ts';
import { messageDecoder, RecordDecoder } from '../decoding/record-decoder.ts';
import {
  CARRIAGE_RETURN,
  LINE_FEED,
  Malformed,
  type Output,
  type RecordReader,
} from '../decoding/record-reader.ts';
import { lineEncoder } from '../encoding/encoder-code.ts';
import type { Decoder, DecodeRequest, Encoder } from '../format.ts';

interface RawTable {
  readonly column: Field;
  readonly charset: string;
  readonly endianness: 'big-endian' | 'little-endian';
  readonly prefix: string;
}

/** The width of each kind of number, and its name among DataView's methods. */
const NUMBERS: Partial<Record<TypeKind, readonly [number, NumberName]>> = {
  BOOLEAN: [1, 'Int8'],
  TINYINT: [1, 'Int8'],
  SMALLINT: [2, 'Int16'],
  INT: [4, 'Int32'],
  BIGINT: [8, 'BigInt64'],
  FLOAT: [4, 'Float32'],
  DOUBLE: [8, 'Float64'],
};
type NumberName = 'Int8' | 'Int16' | 'Int32' | 'BigInt64' | 'Float32' | 'Float64';

async function otherCharset({ column, charset }: RawTable): Promise<Charset | undefined> {
  return isText(column.type) && !isUtf8Name(charset) ? loadCharset(charset) : undefined;
}

export async function rawDecoder(table: RawTable, request: DecodeRequest): Promise<Decoder> {
  const { column, prefix } = table;
  const { type } = column;

  function valueOf(bytes: Buffer, charset?: Charset): Value | Malformed {
    if (charset) return charset.decode(bytes);
    if (isText(type) && !isUtf8(bytes)) {
      request.warn(`Bytes that are not UTF-8 are read as \ufffd. Set '${prefix}charset'.`);
      return bytes.toString();
    }
    const number = NUMBERS[type.kind];
    if (!number) return bytes; // A column of text takes its UTF-8 as it is.
    const [width, name] = number;
    if (bytes.length !== width) {
      const needs = `Column ${column.name} is ${type.kind} and needs ${width} bytes`;
      return new Malformed(`${needs}, but the record has ${bytes.length}.`);
    }
    const value = viewOf(bytes)[`get${name}`](0, table.endianness === 'little-endian');
    return type.kind === 'BOOLEAN' ? value !== 0 : value;
  }

  function emit(value: Value | Malformed, output: Output, start: number, end: number): void {
    if (value instanceof Malformed) output.reject(value, start, end);
    else output.appendRow([value]);
  }

  const lines: RecordReader = {
    skipsErrors: false,
    read(input, output) {
      const { data, at } = input;
      const next = input.afterLine(at);
      if (next < 0) return false;
      let end = data[next - 1] === LINE_FEED ? next - 1 : next;
      if (end > at && data[end - 1] === CARRIAGE_RETURN && !NUMBERS[type.kind]) end--;
      emit(valueOf(data.subarray(at, end)), output, at, next);
      input.at = next;
      return true;
    },
  };

  const charset = await otherCharset(table);
  const wholeMessage: RecordReader = {
    skipsErrors: false,
    read(input, output) {
      emit(valueOf(input.data, charset), output, 0, input.end);
      input.at = input.end;
      return true;
    },
  };

  return {
    charset: isText(type) ? table.charset : undefined,
    inspect: () => ({
      dataStart: 0,
      boundary: Buffer.from('\n'),
      decodeFrom: async (offset) => new RecordDecoder(lines, request, offset),
    }),
    decodeMessages: messageDecoder(wholeMessage, request),
  };
}

export async function rawEncoder(table: RawTable): Promise<Encoder> {
  const { type } = table.column;
  const charset = await otherCharset(table);
  const number = NUMBERS[type.kind];

  function bytesOf(value: NonNullable<Value>): Uint8Array {
    if (typeof value === 'string') return charset?.encode(value) ?? Buffer.from(value);
    if (!number) return value as Uint8Array;
    const bytes = new Uint8Array(number[0]);
    viewOf(bytes)[`set${number[1]}`](0, value as never, table.endianness === 'little-endian');
    return bytes;
  }

  const encoder = lineEncoder(({ columns }, out) => (row) => {
    const value = readValue(columns[0], type, row);
    if (value !== null) out.append(bytesOf(value));
  });
  return {
    ...encoder,
    encodeMessages: (batch) =>
      encoder
        .encodeMessages(batch)
        .map((bytes, row) => (batch.columns[0].nulls?.[row] ? null : bytes)),
  };
}

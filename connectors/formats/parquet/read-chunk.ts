/** Reads the pages of one leaf in one row group. The library unpacks them; values stay exact. */
import { brotliDecompressSync, gunzipSync } from 'node:zlib';
import type { ColumnMetaData, Compressors } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decompressPage, readDataPage, readDataPageV2 } from 'hyparquet/src/datapage.js';
import { readPlain } from 'hyparquet/src/plain.js';
import { decompressLz4, decompressLz4Raw, decompressZstd } from 'hyparquet-compressors';
import { viewOf } from '../../../core/batch/arrays.ts';
import type { Column } from '../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../core/batch/column-builder.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import { checkUnpackedSize, unpackSnappy } from '../binary/compression.ts';
import type { Conversion, RawValue } from '../binary/stored-scalar.ts';
import type { Leaf } from './file-schema.ts';

const UNPACKERS: Compressors = {
  SNAPPY: unpackSnappy,
  GZIP: (bytes, size) => gunzipSync(bytes, { maxOutputLength: size + 1 }),
  BROTLI: (bytes, size) => brotliDecompressSync(bytes, { maxOutputLength: size + 1 }),
  ZSTD: (bytes, size) => decompressZstd(bytes, new Uint8Array(size)),
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};

/** It has an entry for each value, each NULL and each empty list. */
export interface Chunk {
  readonly repetitions: Uint8Array;
  readonly definitions: Uint8Array;
  /** A NULL, then each value once: those of a dictionary are shared. */
  readonly pool: Column;
  /** For each entry, its row in `pool`. */
  readonly rows: Int32Array;
}

export interface LeafReading {
  readonly leaf: Leaf;
  readonly type: DataType;
  readonly convert: Conversion;
}

export function readChunk(bytes: Buffer, about: ColumnMetaData, reading: LeafReading): Chunk {
  const { leaf, convert } = reading;
  const { defined, decode, path: schemaPath } = leaf;
  const { element } = schemaPath[schemaPath.length - 1];
  const { codec, type, path_in_schema: pathInSchema } = about;
  const column = {
    codec,
    type,
    element,
    schemaPath,
    pathInSchema,
    compressors: UNPACKERS,
    parsers: DEFAULT_PARSERS,
  };
  const count = Number(about.num_values);
  const [repetitions, definitions] = [new Uint8Array(count), new Uint8Array(count).fill(defined)];
  const rows = new Int32Array(count);
  const pool = createColumnBuilder(reading.type);
  pool.appendNull();
  const addToPool = (values: Iterable<RawValue>): void => {
    for (const raw of values) pool.append(convert(decode ? decode(raw) : raw));
  };

  const reader = { view: viewOf(bytes), offset: 0 };
  for (let entry = 0; entry < count; ) {
    const header = parquetHeader(reader);
    const { data_page_header: v1, data_page_header_v2: v2, dictionary_page_header: words } = header;
    const size = checkUnpackedSize(header.uncompressed_page_size);
    if (!(header.compressed_page_size >= 0)) throw new RangeError('a page has no size');
    const packed = bytes.subarray(reader.offset, (reader.offset += header.compressed_page_size));
    const unpacked = (): Uint8Array => decompressPage(packed, size, codec, UNPACKERS);
    if (words) {
      const page = { view: viewOf(unpacked()), offset: 0 };
      addToPool(readPlain(page, type, words.num_values, element.type_length) as RawValue[]);
    }
    const data = v1 ?? v2;
    if (!data) continue;
    if (data.num_values > count - entry) throw new RangeError('a page has too many values');
    const page = v1 ? readDataPage(unpacked(), v1, column) : readDataPageV2(packed, header, column);
    repetitions.set(page.repetitionLevels, entry);
    definitions.set(page.definitionLevels ?? [], entry);
    const indexes = data.encoding.endsWith('_DICTIONARY') ? (page.dataPage as number[]) : undefined;
    const first = pool.length;
    if (!indexes) addToPool(page.dataPage as RawValue[]);
    for (let value = 0, end = entry + data.num_values; entry < end; entry++) {
      if (definitions[entry] < defined) continue;
      const row = indexes ? 1 + indexes[value++] : first + value++;
      if (!(row < pool.length)) throw new RangeError('a page has too few values');
      rows[entry] = row;
    }
  }
  return { repetitions, definitions, pool: pool.finish(), rows };
}

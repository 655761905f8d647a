/** Holds rows until they fill a row group, and has the library write that. */
import { brotliCompressSync, constants, gzipSync } from 'node:zlib';
import { ByteWriter, ParquetWriter } from 'hyparquet-writer';
import { readValue } from '../../../core/batch/read-values.ts';
import type { Field } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import { NO_BYTES } from '../../../core/values/bytes.ts';
import { packSnappy } from '../binary/compression.ts';
import type { FileEncoder, GroupEncoder } from '../format.ts';
import type { ParquetOptions, WrittenCodec } from './parquet.ts';
import { writtenField } from './written-schema.ts';

/** Rows wait as JavaScript values, which take several times these sizes. */
const MAX_GROUP_BYTES = 16 * 2 ** 20;
const MAX_BYTES_OF_ALL_FILES = 2 * MAX_GROUP_BYTES;

const PACKERS = {
  SNAPPY: packSnappy,
  GZIP: (bytes: Uint8Array): Uint8Array => gzipSync(bytes),
  BROTLI: (bytes: Uint8Array): Uint8Array =>
    brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }),
};

function sizeOf(value: Value): number {
  if (value === null || (typeof value !== 'object' && typeof value !== 'string')) return 8;
  if (typeof value === 'string' || value instanceof Uint8Array) return 4 + value.length;
  return value.reduce<number>((sum, part) => sum + sizeOf(part), 4);
}

export function parquetEncoder(
  columns: readonly Field[],
  options: ParquetOptions,
  codec: WrittenCodec,
): GroupEncoder {
  const fields = columns.map(({ name, type }) =>
    writtenField(name, type, options['timestamp.time.unit']),
  );
  const schema = [
    { name: 'schema', num_children: columns.length },
    ...fields.flatMap(({ elements }) => elements),
  ];
  const groupBytes = Math.min(options['block.size'], MAX_GROUP_BYTES);
  const encoding = options['enable.dictionary'] ? undefined : 'PLAIN';
  let bytesOfAllFiles = 0;

  function startFile(): FileEncoder {
    const out = new ByteWriter();
    const writer = new ParquetWriter({
      writer: out,
      schema,
      codec,
      compressors: PACKERS,
      createdBy: 'freshet',
    });
    const waiting = columns.map((): unknown[] => []);
    let waitingBytes = 0;

    function writeGroup(): void {
      void writer.write({
        columnData: columns.map(({ name }, i) => ({ name, data: waiting[i].splice(0), encoding })),
        rowGroupSize: Number.MAX_SAFE_INTEGER,
        pageSize: options['page.size'],
        dictionarySize: options['dictionary.page.size'],
      });
      bytesOfAllFiles -= waitingBytes;
      waitingBytes = 0;
    }

    function take(): Uint8Array {
      const bytes = out.getBytes();
      out.index = 0;
      return bytes;
    }

    return {
      fileHeader: NO_BYTES,
      encodeBatch(batch) {
        const before = waitingBytes;
        for (const [i, { type }] of columns.entries()) {
          for (let row = 0; row < batch.length; row++) {
            const value = readValue(batch.columns[i], type, row);
            waitingBytes += sizeOf(value);
            waiting[i].push(fields[i].prepare(value));
          }
        }
        bytesOfAllFiles += waitingBytes - before;
        if (waitingBytes >= groupBytes || bytesOfAllFiles >= MAX_BYTES_OF_ALL_FILES) writeGroup();
        return take();
      },
      finish() {
        writeGroup();
        void writer.finish();
        return take();
      },
    };
  }

  return { startFile };
}

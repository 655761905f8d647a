import { randomBytes } from 'node:crypto';
import type { Field } from '../../../../core/types/data-type.ts';
import { ByteWriter } from '../../encoding/byte-writer.ts';
import { encodeEachRow } from '../../encoding/encoder-code.ts';
import type { Encoder } from '../../format.ts';
import { parseSchema } from '../avro-schema.ts';
import { MAGIC, PACKERS, SYNC_BYTES } from '../block-codecs.ts';
import { avroToJson } from '../json-encoding.ts';
import { compileRowWriter } from './row-writer.ts';
import { writeBytes, writeNumber } from './write-bytes.ts';

/** A block ends with its batch, or once it holds this much. */
const BLOCK_BYTES = 256 * 1024;

function headerOf(notes: Readonly<Record<string, string>>, sync: Buffer): Buffer {
  const out = new ByteWriter();
  out.append(MAGIC);
  writeNumber(out, Object.keys(notes).length);
  for (const text of Object.entries(notes).flat()) writeBytes(out, Buffer.from(text));
  out.byte(0);
  out.append(sync);
  return out.take();
}

export function avroEncoder(
  columns: readonly Field[],
  schemaText: string,
  codec: keyof typeof PACKERS,
  encoding: 'binary' | 'json',
): Encoder {
  const schema = parseSchema(schemaText);
  const writer = compileRowWriter(schema, columns);
  const sync = randomBytes(SYNC_BYTES);
  const [records, file] = [new ByteWriter(), new ByteWriter()];

  function endBlock(count: number): void {
    writeNumber(file, count);
    writeBytes(file, PACKERS[codec](records.take()));
    file.append(sync);
  }

  return {
    fileHeader: headerOf({ 'avro.schema': schemaText, 'avro.codec': codec }, sync),
    encodeBatch(batch) {
      const writeRow = writer(batch, records);
      let first = 0;
      for (let row = 0; row < batch.length; row++) {
        writeRow(row);
        if (records.size < BLOCK_BYTES && row < batch.length - 1) continue;
        endBlock(row + 1 - first);
        first = row + 1;
      }
      return file.take();
    },
    encodeMessages(batch) {
      const messages = encodeEachRow(writer, batch, records);
      return encoding === 'json'
        ? messages.map((message) => avroToJson(schema, message))
        : messages;
    },
  };
}

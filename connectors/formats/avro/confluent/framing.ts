/** A message is a zero, the number of its schema in four bytes, and one Avro record. */
import type { Field } from '../../../../core/types/data-type.ts';
import { Malformed } from '../../decoding/record-reader.ts';
import { ByteWriter } from '../../encoding/byte-writer.ts';
import { encodeEachRow, type RowWriter } from '../../encoding/encoder-code.ts';
import type { DecodeRequest, MessageDecoder, MessageEncoder } from '../../format.ts';
import { parseSchema } from '../avro-schema.ts';
import { AvroRows } from '../reading/avro-rows.ts';
import type { RowReader } from '../reading/row-reader.ts';
import { compileRowWriter } from '../writing/row-writer.ts';
import type { ConfluentOptions } from './avro-confluent.ts';
import { SchemaRegistry } from './schema-registry.ts';

const FRAME_BYTES = 5;

function schemaIdOf(message: Buffer): number | undefined {
  return message.length >= FRAME_BYTES && message[0] === 0 ? message.readInt32BE(1) : undefined;
}

export function confluentDecoder(
  options: ConfluentOptions,
  request: DecodeRequest,
): MessageDecoder {
  const registry = new SchemaRegistry(options);
  const rows = new AvroRows(request);
  const readers = new Map<number, RowReader>();

  function open(message: Buffer): readonly [Buffer, RowReader] {
    const id = schemaIdOf(message);
    if (id === undefined) {
      const hint = "If it was written with no registry, its format is 'avro'.";
      throw new Malformed('The message does not open with the number of a schema.', hint);
    }
    const read = readers.get(id);
    if (read) return [message.subarray(FRAME_BYTES), read];
    throw new Malformed(`The registry has no Avro schema numbered ${id}.`, 'Check its address.');
  }

  return {
    async prepare(messages) {
      for (const id of new Set(messages.map(schemaIdOf))) {
        if (id === undefined || readers.has(id)) continue;
        const schema = await registry.schemaNumbered(id);
        if (schema !== undefined) readers.set(id, rows.readerFor(parseSchema(schema)));
      }
    },
    decodeMessages: (messages) => rows.decodeMessages(messages, open),
  };
}

export async function confluentEncoder(
  options: ConfluentOptions,
  subject: string,
  schema: string,
  columns: readonly Field[],
): Promise<MessageEncoder> {
  const recordWriter = compileRowWriter(parseSchema(schema), columns);
  const frame = Buffer.alloc(FRAME_BYTES);
  frame.writeInt32BE(await new SchemaRegistry(options).register(subject, schema), 1);
  const framed: RowWriter = (batch, out) => {
    const writeRecord = recordWriter(batch, out);
    return (row) => {
      out.append(frame);
      writeRecord(row);
    };
  };
  const out = new ByteWriter();
  return { encodeMessages: (batch) => encodeEachRow(framed, batch, out) };
}

import { dataError } from '../../../../core/errors/freshet-error.ts';
import type { Field } from '../../../../core/types/data-type.ts';
import type { Decoder, DecodeRequest, FileHead } from '../../format.ts';
import { parseSchema, typeOfSchema } from '../avro-schema.ts';
import { jsonToAvro } from '../json-encoding.ts';
import { fileInspector, readHeader } from './avro-files.ts';
import { AvroRows } from './avro-rows.ts';
import type { RowReader } from './row-reader.ts';

/** A file has its own schema. A message is taken to have the one that the table gives. */
export function avroDecoder(
  tableSchema: string,
  encoding: 'binary' | 'json',
  request: DecodeRequest,
): Decoder {
  const rows = new AvroRows(request);
  const schema = parseSchema(tableSchema);
  const toBinary = encoding === 'json' ? jsonToAvro(schema) : (message: Buffer): Buffer => message;
  let read: RowReader | undefined;
  return {
    inspect: fileInspector(rows),
    decodeMessages: (messages) =>
      rows.decodeMessages(messages, (message) => [
        toBinary(message),
        (read ??= rows.readerFor(schema)),
      ]),
  };
}

export function avroColumns(head: FileHead): readonly Field[] {
  const type = typeOfSchema(parseSchema(readHeader(head).schema));
  if (type?.kind === 'ROW') return type.fields;
  throw dataError('Its schema is no record, or has a union or a cycle that SQL has no type for.', {
    hint: 'Declare the columns that you need.',
  });
}

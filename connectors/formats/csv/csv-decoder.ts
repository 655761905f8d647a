import { messageDecoder, RecordDecoder } from '../decoding/record-decoder.ts';
import type { Decoder, DecodeRequest } from '../format.ts';
import { type CsvTable, declaredLayout, findLayout } from './csv-layout.ts';
import { NONE } from './csv-options.ts';
import { CsvRecordReader } from './csv-records.ts';

export function csvDecoder(table: CsvTable, request: DecodeRequest): Decoder {
  const { quote, escape } = table.dialect;
  const messageReader = new CsvRecordReader(table, declaredLayout(table), request);
  return {
    charset: table.options.charset,
    inspect(head) {
      const layout = findLayout(table, head, request.warn);
      const reader = new CsvRecordReader(table, layout, request);
      return {
        dataStart: layout.dataStart,
        // A line break in the middle of a file may lie inside a value.
        boundary: quote === NONE && escape === NONE ? Buffer.from('\n') : 'scan',
        decodeFrom: (offset) => new RecordDecoder(reader, request, offset),
      };
    },
    decodeMessages: messageDecoder(messageReader, request),
  };
}

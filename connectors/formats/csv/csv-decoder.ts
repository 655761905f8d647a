import { messageDecoder, RecordDecoder } from '../decoding/record-decoder.ts';
import type { Decoder, DecodeRequest } from '../format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { LazyKernel } from '../kernel/lazy-kernel.ts';
import { type CsvTable, declaredLayout, findLayout } from './csv-layout.ts';
import { NONE } from './csv-options.ts';
import { CsvRecordReader } from './csv-records.ts';

export function csvDecoder(table: CsvTable, request: DecodeRequest): Decoder {
  const { quote, escape, trimSpaces } = table.dialect;
  const lazy = new LazyKernel(request);
  const messageReader = new CsvRecordReader(table, declaredLayout(table), request);
  return {
    charset: table.options.charset,
    inspect(head) {
      const layout = findLayout(table, head, request.warn);
      const reader = new CsvRecordReader(table, layout, request);
      const buildKernel = async (): Promise<Kernel> =>
        (await import('./csv-kernel.ts')).csvKernel(
          reader,
          layout,
          table.options,
          request.batchSize,
        );
      return {
        dataStart: layout.dataStart,
        // A line break in the middle of a file may lie inside a value.
        boundary: quote === NONE && escape === NONE ? Buffer.from('\n') : 'scan',
        async decodeFrom(offset) {
          const key = JSON.stringify({ ...layout, dataStart: 0 });
          const isPlain = escape === NONE && !trimSpaces && layout.dialect.delimiter < 0x80;
          const kernel = isPlain ? await lazy.forFile(head, buildKernel, key) : undefined;
          return new RecordDecoder(reader, request, offset, kernel);
        },
      };
    },
    decodeMessages: messageDecoder(messageReader, request),
  };
}

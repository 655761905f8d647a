import { messageDecoder, RecordDecoder } from '../decoding/record-decoder.ts';
import type { Decoder, DecodeRequest } from '../format.ts';
import type { KernelSource } from '../kernel/kernel.ts';
import {
  type ArrayState,
  isIndented,
  JsonRecordReader,
  type ObjectHandler,
} from './json-records.ts';
import { type JsonRules, rowReader } from './json-values.ts';

/** A decoder for any format whose records are JSON objects. */
export function objectDecoder<T>(
  handler: ObjectHandler<T>,
  request: DecodeRequest,
  charset: string,
  kernels?: KernelSource,
): Decoder {
  return {
    charset,
    inspect(head) {
      const indented = isIndented(head);
      return {
        dataStart: 0,
        boundary: indented ? 'never' : Buffer.from('\n'),
        decodeFrom(offset, state) {
          const reader = new JsonRecordReader(handler, indented, state as ArrayState);
          return new RecordDecoder(reader, request, offset, indented ? undefined : kernels);
        },
      };
    },
    decodeMessages: messageDecoder(new JsonRecordReader(handler, true), request),
  };
}

export function jsonDecoder(request: DecodeRequest, rules: JsonRules, charset: string): Decoder {
  return objectDecoder(
    {
      skipsErrors: rules.skipsErrors,
      prefix: rules.spellings.prefix,
      read: rowReader(request.columns, '', rules),
      emit: (row, output) => output.appendRow(row),
    },
    request,
    charset,
  );
}

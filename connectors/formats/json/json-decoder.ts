import type { Field } from '../../../core/types/data-type.ts';
import { messageDecoder, RecordDecoder } from '../decoding/record-decoder.ts';
import type { Decoder, DecodeRequest } from '../format.ts';
import type { Kernel } from '../kernel/kernel.ts';
import { LazyKernel } from '../kernel/lazy-kernel.ts';
import { withKernel } from '../kernel/message-kernel.ts';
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
  buildKernel?: () => Promise<Kernel>,
): Decoder {
  const lazy = new LazyKernel(request);
  const general = messageDecoder(new JsonRecordReader(handler, true), request);
  return {
    charset,
    inspect(head) {
      const indented = isIndented(head);
      return {
        dataStart: 0,
        boundary: indented ? 'never' : Buffer.from('\n'),
        async decodeFrom(offset, state) {
          const reader = new JsonRecordReader(handler, indented, state as ArrayState);
          const kernel = buildKernel && (await lazy.forFile(head, buildKernel));
          return new RecordDecoder(reader, request, offset, kernel);
        },
      };
    },
    decodeMessages: buildKernel ? withKernel(general, lazy, buildKernel) : general,
  };
}

export function jsonDecoder(
  declared: readonly Field[],
  request: DecodeRequest,
  rules: JsonRules,
  charset: string,
): Decoder {
  const buildKernel = async (): Promise<Kernel> =>
    (await import('./json-kernel.ts')).jsonKernel(declared, request, rules);
  return objectDecoder(
    {
      skipsErrors: rules.skipsErrors,
      prefix: rules.spellings.prefix,
      read: rowReader(request.columns, '', rules),
      emit: (row, output) => output.appendRow(row),
    },
    request,
    charset,
    // A kernel does not keep count of the keys that it has seen.
    rules.failsOnMissing ? undefined : buildKernel,
  );
}

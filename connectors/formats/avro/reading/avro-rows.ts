/** Collects batches of Avro records, whatever schema each was written with. */
import { viewOf } from '../../../../core/batch/arrays.ts';
import type { Batch, StructColumn } from '../../../../core/batch/batch.ts';
import { row } from '../../../../core/types/data-type.ts';
import { Malformed } from '../../decoding/record-reader.ts';
import type { Decoder, DecodeRequest, Fault } from '../../format.ts';
import type { AvroSchema } from '../avro-schema.ts';
import { ColumnSlot } from './column-slot.ts';
import { compileRowReader, type RowReader } from './row-reader.ts';

const MAX_RAW_BYTES = 1024;

/** A message as the bytes of one record, and what reads them. It throws Malformed. */
export type MessageOpener = (message: Buffer) => readonly [record: Buffer, read: RowReader];

function faultOf(problem: unknown, record: Buffer, offset: number): Fault {
  if (!(problem instanceof Malformed)) throw problem;
  const raw = record.toString('base64', 0, MAX_RAW_BYTES);
  return { offset, message: problem.message, hint: problem.hint, raw, ignorable: false };
}

export class AvroRows {
  readonly slot: ColumnSlot;

  constructor(readonly request: DecodeRequest) {
    this.slot = new ColumnSlot(row(request.columns));
  }

  readerFor(schema: AvroSchema): RowReader {
    return compileRowReader(schema, this.slot, this.request.warn);
  }

  finish(length: number): Batch {
    return { length, columns: (this.slot.finish() as StructColumn).fields, kinds: null };
  }

  decodeMessages(
    messages: readonly Buffer[],
    open: MessageOpener,
  ): ReturnType<Decoder['decodeMessages']> {
    const faults: Fault[] = [];
    const opened = messages.map((message, index) => {
      try {
        return open(message);
      } catch (error) {
        return void faults.push(faultOf(error, message, index));
      }
    });
    const data = Buffer.concat(opened.flatMap((one) => (one ? [one[0]] : [])));
    const view = viewOf(data);
    const owners = new Int32Array(messages.length);
    let length = 0;
    let end = 0;
    this.slot.start(data, messages.length);
    for (const [index, one] of opened.entries()) {
      if (!one) continue;
      const start = end;
      end += one[0].length;
      try {
        // Like Flink, it allows bytes after the record: the writer may have had more columns.
        one[1](data, view, start, end, length);
        owners[length++] = index;
      } catch (error) {
        faults.push(faultOf(error, messages[index], index));
        this.slot.abandon(length);
      }
    }
    faults.sort((a, b) => a.offset - b.offset);
    return { batch: this.finish(length), faults, owners: owners.subarray(0, length) };
  }
}

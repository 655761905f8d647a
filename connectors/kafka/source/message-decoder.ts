/** Makes rows of Kafka's records: of their values, their keys and what Kafka knows of them. */
import { type Batch, type Column, RowKind } from '../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../core/batch/column-builder.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { MetadataField, ScanRequest } from '../../../core/tables/connector-table.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { BadRecord, ConnectorContext, Fetched } from '../../connector.ts';
import type { MessageDecoder as Decoder } from '../../formats/format.ts';
import type { Partition } from '../client/brokers.ts';
import type { Records } from '../client/read-records.ts';
import type { KafkaTable, MessagePart } from '../kafka-table.ts';

const FORMAT_PREFIX = 'value.';
const ABSENT = -1;

/** Some of a fetch's records. */
export interface Span {
  readonly partition: Partition;
  readonly records: Records;
  readonly from: number;
  readonly to: number;
}

interface DecodedPart {
  readonly batch: Batch;
  /** The record of each row. */
  readonly owners: Int32Array;
  /** The records that could not be decoded. */
  readonly faulty: ReadonlyMap<number, BadRecord>;
}

/** For each output row: its record, and its rows among the decoded keys and values, or ABSENT. */
type Lineup = Readonly<Record<'records' | 'keys' | 'values', ArrayLike<number>>>;

export class MessageDecoder {
  private constructor(
    private readonly table: KafkaTable,
    private readonly request: ScanRequest,
    private readonly context: ConnectorContext,
    private readonly keyNames: readonly string[],
    private readonly keys: Decoder | null,
    private readonly values: Decoder,
  ) {}

  static async open(
    table: KafkaTable,
    request: ScanRequest,
    context: ConnectorContext,
  ): Promise<MessageDecoder> {
    const open = (
      part: MessagePart,
      names: readonly string[],
      metadata: MetadataField[],
    ): Promise<Decoder> => {
      const columns = part.names.flatMap((name, i) =>
        request.columns
          .filter((column) => column.name === name && names.includes(name))
          .map(({ type }) => ({ name: part.fields[i].name, type })),
      );
      const { batchSize } = context;
      const warn = (message: string): void => context.warn(message);
      return part.format.decoding(part.fields).open({ columns, metadata, batchSize, warn });
    };
    const { key, value, upsert } = table;
    const read = request.columns.map(({ name }) => name);
    // A column that is in both is taken from the value, unless there may be no value.
    const keyNames = (key?.names ?? []).filter(
      (name) => read.includes(name) && (upsert || !value.names.includes(name)),
    );
    const ofFormat = request.metadata
      .filter((field) => field.key.startsWith(FORMAT_PREFIX))
      .map((field) => ({ ...field, key: field.key.slice(FORMAT_PREFIX.length) }));
    const keys = key && keyNames.length > 0 ? await open(key, keyNames, []) : null;
    const values = await open(
      value,
      read.filter((name) => !keyNames.includes(name)),
      ofFormat,
    );
    return new MessageDecoder(table, request, context, keyNames, keys, values);
  }

  get readsKeys(): boolean {
    return this.keys !== null;
  }

  /** Lets the formats fetch what they need for these records, such as their schemas. */
  async prepare({ keys, values }: Records): Promise<void> {
    await this.keys?.prepare?.(keys.filter((key) => key !== null));
    await this.values.prepare?.(values.filter((value) => value !== null));
  }

  decode(span: Span): Omit<Fetched, 'position'> {
    const values = this.decodePart(this.values, 'value', span);
    const keys = this.keys && this.decodePart(this.keys, 'key', span);
    const lineup = this.lineUp(span, values, keys);
    const { length } = lineup.records;
    let valueColumns = 0;
    const nextValue = (type: DataType): Column =>
      picked(values.batch, valueColumns++, type, lineup.values);
    const physical = this.request.columns.map(({ name, type }) =>
      keys && this.keyNames.includes(name)
        ? picked(keys.batch, this.keyNames.indexOf(name), type, lineup.keys)
        : nextValue(type),
    );
    const metadata = this.request.metadata.map((field) =>
      field.key.startsWith(FORMAT_PREFIX)
        ? nextValue(field.type)
        : metadataColumn(field, span, lineup.records),
    );
    const kinds = this.kindsOf(values.batch, lineup);
    const batch = { length, columns: [...physical, ...metadata], kinds };
    const rejected = [...new Map([...(keys?.faulty ?? []), ...values.faulty]).values()];
    if (!this.context.wantsOrigins) return { batch, rejected };
    const numbers = Float64Array.from(lineup.records, (record) => span.records.offsets[record]);
    return { batch, rejected, origins: { place: { ...span.partition }, unit: 'offset', numbers } };
  }

  private kindsOf({ kinds }: Batch, { values }: Lineup): Uint8Array | null {
    if (!this.table.upsert) return kinds && Uint8Array.from(values, (row) => kinds[row]);
    return Uint8Array.from(values, (row) =>
      row === ABSENT ? RowKind.DELETE : RowKind.UPDATE_AFTER,
    );
  }

  private decodePart(decoder: Decoder, part: 'key' | 'value', span: Span): DecodedPart {
    const all = part === 'key' ? span.records.keys : span.records.values;
    const messages: Buffer[] = [];
    const indexes: number[] = [];
    for (let record = span.from; record < span.to; record++) {
      const message = all[record];
      if (message === null) continue;
      messages.push(message);
      indexes.push(record);
    }
    const { batch, owners, faults } = decoder.decodeMessages(messages);
    const faulty = new Map<number, BadRecord>();
    for (const { offset: index, message, hint, raw, ignorable } of faults) {
      const place = { ...span.partition, offset: span.records.offsets[indexes[index]] };
      const where = `Topic ${place.topic}, partition ${place.partition}, offset ${place.offset}`;
      const error = dataError(`${where}${part === 'key' ? ', key' : ''}: ${message}`, { hint });
      faulty.set(indexes[index], { error, raw, place, ignorable });
    }
    return {
      batch,
      owners: owners.subarray(0, batch.length).map((owner) => indexes[owner]),
      faulty,
    };
  }

  /** A record with no value is a deletion in an upsert table, and otherwise gives no row. */
  private lineUp(span: Span, values: DecodedPart, keys: DecodedPart | null): Lineup {
    const lineup = { records: [] as number[], keys: [] as number[], values: [] as number[] };
    let key = 0;
    let value = 0;
    const add = (record: number, valueRow: number): void => {
      if (keys?.faulty.has(record)) return;
      lineup.records.push(record);
      lineup.keys.push(keys?.owners[key] === record ? key : ABSENT);
      lineup.values.push(valueRow);
    };
    for (let record = span.from; record < span.to; record++) {
      while (keys && keys.owners[key] < record) key++;
      if (this.table.upsert && span.records.values[record] === null) add(record, ABSENT);
      while (values.owners[value] === record) add(record, value++);
    }
    return lineup;
  }
}

function picked(batch: Batch, index: number, type: DataType, rows: ArrayLike<number>): Column {
  const column = batch.columns[index];
  let inOrder = 0;
  while (inOrder < rows.length && rows[inOrder] === inOrder) inOrder++;
  if (inOrder === rows.length) return column;
  const builder = createColumnBuilder(type);
  for (let i = 0; i < rows.length; i++) {
    if (rows[i] === ABSENT) builder.appendNull();
    else builder.appendFrom(column, rows[i]);
  }
  return builder.finish();
}

function metadataColumn({ key, type }: MetadataField, span: Span, rows: ArrayLike<number>): Column {
  const { partition, records } = span;
  const readers: Record<string, (record: number) => Value> = {
    topic: () => partition.topic,
    partition: () => partition.partition,
    headers: (record) => [...new Map(records.headers[record])],
    'leader-epoch': (record) =>
      records.leaderEpochs[record] < 0 ? null : records.leaderEpochs[record],
    offset: (record) => BigInt(records.offsets[record]),
    timestamp: (record) => records.timestamps[record],
    'timestamp-type': (record) => (records.appendTimes[record] ? 'LogAppendTime' : 'CreateTime'),
  };
  const builder = createColumnBuilder(type);
  for (let i = 0; i < rows.length; i++) builder.append(readers[key](rows[i]));
  return builder.finish();
}

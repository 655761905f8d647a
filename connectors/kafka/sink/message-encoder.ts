import { type Batch, isRetraction } from '../../../core/batch/batch.ts';
import { readValue } from '../../../core/batch/read-values.ts';
import { pick } from '../../../core/batch/select-rows.ts';
import type { WriteRequest } from '../../../core/tables/connector-table.ts';
import type { Value } from '../../../core/types/value.ts';
import type { Headers } from '../client/batch-writer.ts';
import type { KafkaTable, MessagePart } from '../kafka-table.ts';

const NO_HEADERS: Headers = [];

/** The messages of a batch, by row. Null for a topic or a timestamp leaves it to the table. */
export interface Messages {
  readonly keys: readonly (Buffer | null)[] | null;
  readonly values: readonly (Buffer | null)[];
  topicOf(row: number): string | null;
  timestampOf(row: number): number | null;
  headersOf(row: number): Headers;
}

export async function openMessageEncoder(
  table: KafkaTable,
  { metadata }: WriteRequest,
): Promise<(batch: Batch) => Messages> {
  const names = table.columns.map(({ name }) => name);
  const open = async (part: MessagePart): Promise<(batch: Batch) => (Buffer | null)[]> => {
    const encoder = await part.format.encoding(part.fields).open();
    const positions = part.names.map((name) => names.indexOf(name));
    return (batch) => encoder.encodeMessages({ ...batch, columns: pick(batch.columns, positions) });
  };
  const encodeKeys = table.key && (await open(table.key));
  const encodeValues = await open(table.value);

  const reader = <T extends Value>(batch: Batch, key: string): ((row: number) => T | null) => {
    const index = metadata.findIndex((field) => field.key === key);
    if (index < 0) return () => null;
    return (row) => readValue(batch.columns[names.length + index], metadata[index].type, row) as T;
  };

  return (batch) => {
    const { kinds } = batch;
    const inserts = { ...batch, kinds: null };
    const values = encodeValues(table.upsert ? inserts : batch);
    const headersAt = reader<[string, Uint8Array | null][]>(batch, 'headers');
    return {
      keys: encodeKeys?.(inserts) ?? null,
      values:
        table.upsert && kinds
          ? values.map((value, row) => (isRetraction(kinds[row]) ? null : value))
          : values,
      topicOf: reader<string>(batch, 'topic'),
      timestampOf: reader<number>(batch, 'timestamp'),
      headersOf: (row) =>
        headersAt(row)?.map(([name, value]) => [Buffer.from(name), value]) ?? NO_HEADERS,
    };
  };
}

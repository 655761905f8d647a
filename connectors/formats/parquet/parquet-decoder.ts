/** Reads a Parquet file a row group at a time, fetching only the columns that the query needs. */
import {
  type ColumnMetaData,
  type FileMetaData,
  parquetMetadata,
  parquetSchema,
  type RowGroup as StoredGroup,
} from 'hyparquet';
import type { Batch, Column } from '../../../core/batch/batch.ts';
import { dataError, FreshetError, messageOf } from '../../../core/errors/freshet-error.ts';
import type { Field, RowType } from '../../../core/types/data-type.ts';
import { Malformed } from '../decoding/record-reader.ts';
import type { DecodeRequest, GroupDecoder, StoredFile } from '../format.ts';
import { type Assembly, ColumnPlanner } from './assemble-columns.ts';
import { type Leaf, structOfFile, typeOfNode } from './file-schema.ts';
import { type Chunk, readChunk } from './read-chunk.ts';

const MAGIC = 'PAR1';
/** The length of the footer, and the magic. */
const TAIL_BYTES = 8;

/** The library throws all manner of errors at bytes that make no sense. */
async function explained<T>(work: () => Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (cause) {
    if (cause instanceof FreshetError) throw cause;
    if (cause instanceof Malformed) throw dataError(cause.message, { hint: cause.hint });
    throw dataError(
      `It is damaged, or uses a part of Parquet that is not supported: ${messageOf(cause)}.`,
      {
        cause,
      },
    );
  }
}

async function readFooter(file: StoredFile): Promise<FileMetaData> {
  const tail = await file.bytes(Math.max(0, file.size - TAIL_BYTES), file.size);
  if (tail.length === TAIL_BYTES && tail.toString('latin1', 4) === MAGIC) {
    const start = Math.max(0, file.size - TAIL_BYTES - tail.readUInt32LE());
    return parquetMetadata(await file.bytes(start, file.size), { geoparquet: false });
  }
  if ((await file.bytes(0, MAGIC.length)).toString('latin1') !== MAGIC) {
    throw dataError('It is not a Parquet file.', { hint: "Check the table's format." });
  }
  throw dataError('The Parquet file has no footer.', {
    hint: 'It was cut off, or is still being written.',
  });
}

function startOf({
  dictionary_page_offset: words,
  data_page_offset: data,
}: ColumnMetaData): number {
  return Number(words && words < data ? words : data);
}

function chunkOf(group: StoredGroup, index: number): ColumnMetaData {
  const about = group.columns[index]?.meta_data;
  if (about) return about;
  throw new RangeError('a column is missing or encrypted');
}

async function readGroup(
  file: StoredFile,
  group: StoredGroup,
  assembly: Assembly<Column[]>,
): Promise<Batch> {
  const chunks = new Map<Leaf, Chunk>();
  await Promise.all(
    assembly.readings.map(async (reading) => {
      const about = chunkOf(group, reading.leaf.index);
      const start = startOf(about);
      const bytes = await file.bytes(start, start + Number(about.total_compressed_size));
      chunks.set(reading.leaf, readChunk(bytes, about, reading));
    }),
  );
  const length = Number(group.num_rows);
  const columns = assembly.build(chunks, { repetition: 0, definition: 0, count: length });
  return { length, columns, kinds: null };
}

export function parquetDecoder(request: DecodeRequest): GroupDecoder {
  const planner = new ColumnPlanner(request.warn);
  return {
    groupsOf: (file) =>
      explained(async () => {
        const footer = await readFooter(file);
        const assembly = planner.fields(structOfFile(parquetSchema(footer)), request.columns, '');
        return footer.row_groups
          .filter((group) => group.num_rows > 0n)
          .map((group) => ({
            offset: startOf(chunkOf(group, 0)),
            read: () => explained(() => readGroup(file, group, assembly)),
          }));
      }),
  };
}

export function parquetColumns(file: StoredFile): Promise<readonly Field[]> {
  return explained(async () => {
    const struct = structOfFile(parquetSchema(await readFooter(file)));
    return (typeOfNode(struct) as RowType).fields;
  });
}

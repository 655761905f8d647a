import { RowKind } from '../../../core/batch/batch.ts';
import { BIGINT, type Field, STRING, timestamp } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import { Malformed, type Output } from '../decoding/record-reader.ts';
import type { Decoder, DecodeRequest } from '../format.ts';
import { type JsonCursor, OPEN_BRACE, OPEN_BRACKET } from '../json/json-cursor.ts';
import { objectDecoder } from '../json/json-decoder.ts';
import {
  fieldsReader,
  itemsReader,
  type JsonRules,
  keysReader,
  type Reader,
  valueReader,
} from '../json/json-values.ts';
import { type Envelope, type EnvelopeMetadata, KINDS_OF } from './envelope.ts';

/** Undefined stands for a column whose key is absent. */
type Image = (Value | undefined)[];
type Images = (Image | undefined)[];

interface Change {
  readonly code: string | null | undefined;
  readonly former: Images | undefined;
  readonly latest: Images | undefined;
  readonly metadata: readonly Value[];
}

function skip(cursor: JsonCursor): undefined {
  cursor.skipValue();
  return undefined;
}

/** Gives undefined for a value that opens otherwise, such as `null`. */
function ifOpens<T>(opener: number, read: Reader<T>): Reader<T | undefined> {
  return (cursor) => (cursor.peek() === opener ? read(cursor) : skip(cursor));
}

function atPath<T>(path: readonly string[], read: Reader<T>): Reader<T | undefined> {
  if (path.length === 0) return read;
  const readKey = keysReader([[path[0], atPath(path.slice(1), read)]]);
  return ifOpens(OPEN_BRACE, (cursor) => readKey(cursor)[0]);
}

/** Reads the envelope that opens here for one thing, and stays where it was. */
function lookAhead<T>(cursor: JsonCursor, read: Reader<T>): T {
  const start = cursor.at;
  const found = read(cursor);
  cursor.at = start;
  return found;
}

function metadataReader(field: EnvelopeMetadata, rules: JsonRules): Reader<Value | undefined> {
  const { path, type, unitMillis } = field;
  const name = path.join('.');
  if (unitMillis === undefined) {
    // GoldenGate writes its instants in UTC, with no Z.
    const written = type.kind === 'TIMESTAMP_LTZ' ? timestamp(type.precision) : type;
    return atPath(path, valueReader(written, name, rules));
  }
  const readCount = valueReader(BIGINT, name, rules);
  return atPath(path, (cursor) => {
    const count = readCount(cursor);
    return count === null ? null : Number(count) * unitMillis;
  });
}

function imagesReader(
  envelope: Envelope,
  key: string,
  columns: readonly Field[],
  rules: JsonRules,
): Reader<Images | undefined> {
  const readImage = ifOpens(OPEN_BRACE, fieldsReader(columns, `${key}.`, rules));
  if (envelope.rows === 'patches') return ifOpens(OPEN_BRACKET, itemsReader(readImage));
  return (cursor) => [readImage(cursor)];
}

function rowKeysOf({ rows }: Envelope): readonly [former: string, latest: string] {
  return rows === 'images' ? ['before', 'after'] : ['old', 'data'];
}

/** Gives undefined for an envelope that the table leaves out. */
function changeReader(
  envelope: Envelope,
  request: DecodeRequest,
  rules: JsonRules,
): Reader<Change | undefined> {
  const { operationKey, wrapper, filters = [] } = envelope;
  const readText = (key: string): Reader => valueReader(STRING, key, rules);
  const readParts = atPath(
    wrapper === undefined ? [] : [wrapper],
    keysReader<unknown>([
      ...rowKeysOf(envelope).map(
        (key) => [key, imagesReader(envelope, key, request.columns, rules)] as const,
      ),
      [operationKey, readText(operationKey)],
    ]),
  );
  const readFiltered = keysReader(filters.map(([key]) => [key, readText(key)]));
  const isWanted: Reader<boolean> = (cursor) => {
    const texts = readFiltered(cursor) as (string | null | undefined)[];
    return filters.every(([, pattern], i) => pattern.test(texts[i] ?? ''));
  };
  const metadataReaders = request.metadata.flatMap(({ key }) =>
    envelope.metadata.filter((field) => field.key === key).map((f) => metadataReader(f, rules)),
  );
  return (cursor) => {
    // The filter comes first, since another table's rows need not suit these columns.
    if (filters.length > 0 && !lookAhead(cursor, isWanted)) return skip(cursor);
    const metadata = metadataReaders.map((read) => lookAhead(cursor, read) ?? null);
    const [former, latest, code] = readParts(cursor) ?? [];
    return { former, latest, code, metadata } as Change;
  };
}

function unknownOperation(envelope: Envelope, code: Change['code'], prefix: string): Malformed {
  const { operationKey, operations, wrapper } = envelope;
  if (typeof code === 'string') {
    return new Malformed(
      `The change has '${code.slice(0, 40)}' as its ${operationKey}.`,
      `The known ones are ${Object.keys(operations).join(', ')}. ` +
        `Set '${prefix}ignore-parse-errors' to 'true' to skip the others.`,
    );
  }
  const hint =
    operationKey === 'op'
      ? `If it has ${wrapper ? 'no' : 'a'} payload, set '${prefix}schema-include' to '${!wrapper}'.`
      : "Check the table's format.";
  return new Malformed(`The change has no ${operationKey}.`, hint);
}

function changeEmitter(
  envelope: Envelope,
  prefix: string,
): (change: Change | undefined, output: Output) => void {
  const operations = new Map(Object.entries(envelope.operations));
  const [formerKey, latestKey] = rowKeysOf(envelope);
  const isPatch = envelope.rows !== 'images';

  function rowAt(change: Change, index: number, kind: RowKind): Value[] {
    const isFormer = kind === RowKind.UPDATE_BEFORE || (kind === RowKind.DELETE && !isPatch);
    const image = (isFormer ? change.former : change.latest)?.[index];
    if (image === undefined) {
      const hint =
        isFormer && !isPatch
          ? 'The database must log whole old rows; in PostgreSQL, set REPLICA IDENTITY to FULL.'
          : undefined;
      const key = isFormer ? formerKey : latestKey;
      throw new Malformed(`The change is '${change.code}', but has no row under ${key}.`, hint);
    }
    const unchanged = isPatch ? change.latest?.[index] : undefined;
    const row: Value[] = [];
    for (let i = 0; i < image.length; i++) {
      const value = image[i];
      row.push(value === undefined ? (unchanged?.[i] ?? null) : value);
    }
    row.push(...change.metadata);
    return row;
  }

  return (change, output) => {
    if (change === undefined) return;
    const operation = operations.get(change.code ?? '');
    if (operation === undefined) throw unknownOperation(envelope, change.code, prefix);
    const kinds = KINDS_OF[operation];
    const rows: Value[][] = [];
    for (let index = 0; index < (change.latest?.length ?? 1); index++) {
      for (const kind of kinds) rows.push(rowAt(change, index, kind));
    }
    rows.forEach((row, i) => output.appendRow(row, kinds[i % kinds.length]));
  };
}

export function envelopeDecoder(
  envelope: Envelope,
  request: DecodeRequest,
  rules: JsonRules,
  charset: string,
): Decoder {
  const { prefix } = rules.spellings;
  const handler = {
    skipsErrors: rules.skipsErrors,
    prefix,
    read: changeReader(envelope, request, rules),
    emit: changeEmitter(envelope, prefix),
  };
  return objectDecoder(handler, request, charset);
}

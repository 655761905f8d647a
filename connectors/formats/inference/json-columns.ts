import { dataError } from '../../../core/errors/freshet-error.ts';
import type { DataType, Field, RowType } from '../../../core/types/data-type.ts';
import * as types from '../../../core/types/data-type.ts';
import { type Output, wholeInput } from '../decoding/record-reader.ts';
import type { Spellings } from '../decoding/spellings.ts';
import type { FileHead } from '../format.ts';
import {
  CLOSE_BRACE,
  type JsonCursor,
  OPEN_BRACE,
  OPEN_BRACKET,
  QUOTE,
} from '../json/json-cursor.ts';
import { isIndented, JsonRecordReader } from '../json/json-records.ts';
import { itemsReader } from '../json/json-values.ts';
import { numberTypeOf, timeTypeOf } from './text-types.ts';
import { widerFields, widerType } from './wider-type.ts';

/** Anything deeper is left as the text of its JSON. */
const MAX_DEPTH = 16;

function typeAt(cursor: JsonCursor, spellings: Spellings, depth: number): DataType {
  const opener = cursor.peek();
  if (opener === QUOTE) return timeTypeOf(cursor.readString(), spellings) ?? types.STRING;
  if (opener !== OPEN_BRACE && opener !== OPEN_BRACKET) {
    const token = cursor.readToken();
    if (token === 'null') return types.NULL;
    return token === 'true' || token === 'false'
      ? types.BOOLEAN
      : (numberTypeOf(token) ?? types.DOUBLE);
  }
  if (depth === MAX_DEPTH) {
    cursor.skipValue();
    return types.STRING;
  }
  const inner = (): DataType => typeAt(cursor, spellings, depth + 1);
  if (opener === OPEN_BRACKET)
    return types.array(itemsReader(inner)(cursor).reduce(widerType, types.NULL));
  const fields: Field[] = [];
  for (let more = cursor.enter(CLOSE_BRACE); more; more = cursor.more(CLOSE_BRACE)) {
    fields.push({ name: cursor.readKey(), type: inner() });
  }
  return types.row(
    widerFields(
      [],
      fields.filter(({ name }) => name !== ''),
    ),
  );
}

/** The keys of the objects in the head. A broken record is left for the reading to report. */
export function jsonColumns(head: FileHead, spellings: Spellings): Field[] {
  let columns: Field[] = [];
  let problem: Readonly<{ message: string; hint?: string }> | undefined;
  const reader = new JsonRecordReader(
    {
      skipsErrors: true,
      prefix: spellings.prefix,
      read: (cursor) => typeAt(cursor, spellings, 0) as RowType,
      emit({ fields }) {
        columns = widerFields(columns, fields);
      },
    },
    isIndented(head),
  );
  const output: Output = { appendRow: () => {}, reject: (found) => (problem ??= found) };
  const input = wholeInput(head.bytes, head.complete);
  while (input.at < input.end && reader.read(input, output));
  if (columns.length === 0 && problem) throw dataError(problem.message, { hint: problem.hint });
  return columns;
}

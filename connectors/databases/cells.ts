/**
 * Values travel to and from a database as text, so that no driver rounds them. The forms are
 * PostgreSQL's: bytes as `\x01ff`, arrays in braces, an instant with its offset from UTC.
 */
import { userError } from '../../core/errors/freshet-error.ts';
import { lenientConverterOf } from '../../core/functions/casts/converters.ts';
import type { ConnectorTable } from '../../core/tables/connector-table.ts';
import { type DataType, STRING, type TimestampType } from '../../core/types/data-type.ts';
import { isBinary, isInterval, isText, isTimestamp } from '../../core/types/families.ts';
import { formatType } from '../../core/types/format-type.ts';
import type { Value } from '../../core/types/value.ts';
import { asBuffer } from '../../core/values/bytes.ts';
import { formatValue } from '../../core/values/format-value.ts';
import { formatTime, parseTimestamp } from '../../core/values/temporal-text.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import { mapMillis, millisOf, type Timestamp } from '../../core/values/timestamps.ts';
import { parseArrayText, quoteArrayItem, type TextTree } from './array-text.ts';

export type Cell = string | null;
export type Cells = readonly Cell[];

/** Gives undefined for text that is no value of its type. */
type Parser = (text: string) => Value | undefined;

const OFFSET = /(?<=:\d\d(?:\.\d+)?)(?:Z|([+-])(\d\d)(?::(\d\d))?(?::(\d\d))?)$/;
const HEX = /^\\x(?:[\da-f]{2})*$/i;
const NO_TEXT_FORM = ['ROW', 'MAP', 'MULTISET', 'VARIANT', 'BITMAP', 'NULL'];

/** `store` names the database. */
export function checkColumnTypes(table: ConnectorTable, store: string, arrays: boolean): void {
  const fits = (type: DataType): boolean =>
    type.kind === 'ARRAY'
      ? arrays && fits(type.element)
      : !isInterval(type) && !NO_TEXT_FORM.includes(type.kind);
  const misfit = table.columns.find(({ type }) => !fits(type));
  if (!misfit) return;
  throw userError(`${store} cannot hold the column ${misfit.name} ${formatType(misfit.type)}.`, {
    hint: 'Declare it as STRING, and convert it in the query, as with JSON_STRING and JSON_QUERY.',
  });
}

/** `zone` is that of an instant with no offset. */
export function cellParser(type: DataType, zone: TimeZone): Parser {
  if (isText(type)) return (text) => text;
  if (isBinary(type)) return (text) => (HEX.test(text) ? bytesOf(text) : Buffer.from(text));
  if (isTimestamp(type)) return timestampParser(type, zone);
  if (type.kind === 'ARRAY') {
    const parse = treeParser(type, zone);
    return (text) => {
      const items = parseArrayText(text);
      return items && parse(items);
    };
  }
  const convert = lenientConverterOf(STRING, type, zone);
  if (type.kind === 'BOOLEAN') {
    return (text) => convert(text) ?? (/^-?\d+$/.test(text) ? Number(text) !== 0 : undefined);
  }
  if (type.kind === 'DATE') {
    return (text) => (text.endsWith(' BC') ? undefined : (convert(text) ?? undefined));
  }
  return (text) => convert(text) ?? undefined;
}

export function bytesOf(cell: string): Buffer {
  return Buffer.from(cell.slice(2), 'hex');
}

export function cellOfBytes(bytes: Uint8Array): string {
  return `\\x${asBuffer(bytes).toString('hex')}`;
}

function treeParser(type: DataType, zone: TimeZone): (tree: TextTree) => Value | undefined {
  if (type.kind !== 'ARRAY') {
    const parse = cellParser(type, zone);
    return (tree) => (typeof tree === 'string' ? parse(tree) : undefined);
  }
  const parse = treeParser(type.element, zone);
  return (tree) => {
    if (tree === null || typeof tree === 'string') return undefined;
    const items = tree.map((item) => (item === null ? null : parse(item)));
    return items.includes(undefined) ? undefined : (items as Value[]);
  };
}

function timestampParser({ kind, precision }: TimestampType, zone: TimeZone): Parser {
  return (text) => {
    const offset = OFFSET.exec(text);
    const wallClock = parseTimestamp(text.slice(0, offset?.index).replace('T', ' '), precision);
    if (wallClock === undefined || kind === 'TIMESTAMP') return wallClock;
    if (!offset) return mapMillis(wallClock, (millis) => zone.toInstant(millis));
    const [, sign, hours = '0', minutes = '0', seconds = '0'] = offset;
    const ahead = 1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds));
    return mapMillis(wallClock, (millis) => (sign === '-' ? millis + ahead : millis - ahead));
  };
}

export function cellOf(value: Value, type: DataType, zone: TimeZone): Cell {
  if (value === null) return null;
  switch (type.kind) {
    case 'BOOLEAN':
      return value ? 'true' : 'false';
    case 'BINARY':
    case 'VARBINARY':
      return cellOfBytes(value as Uint8Array);
    case 'TIMESTAMP_LTZ':
      return (
        formatValue(value, type, zone) + formatOffset(zone.offsetAt(millisOf(value as Timestamp)))
      );
    case 'ARRAY': {
      const items = (value as readonly Value[]).map((item) => {
        const cell = cellOf(item, type.element, zone);
        return cell === null || type.element.kind === 'ARRAY' ? cell : quoteArrayItem(cell);
      });
      return `{${items.map((item) => item ?? 'NULL').join(',')}}`;
    }
    default:
      return formatValue(value, type, zone);
  }
}

/** As `+05:30`, with seconds only where there are some. */
export function formatOffset(millis: number): string {
  return (millis < 0 ? '-' : '+') + formatTime(Math.abs(millis), 0).replace(/:00$/, '');
}

/** A page of a gateway's result, read back into types and values. */
import { ROW_KIND_NAMES, type RowKind } from '../../core/batch/batch.ts';
import { externalError } from '../../core/errors/freshet-error.ts';
import {
  type DataType,
  type Field,
  INT,
  interval,
  type IntervalUnit,
} from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import { parseDecimal } from '../../core/values/decimal.ts';
import { parseDate, parseTime, parseTimestamp } from '../../core/values/temporal-text.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import { holdsNanos, mapMillis } from '../../core/values/timestamps.ts';
import { FLINK_TYPE_NAMES } from '../../coordinator/rest/gateway/logical-types.ts';
import type { Change } from '../../coordinator/session/result.ts';

/** Numbers are kept as their text, so that none loses a digit. */
type Json = null | boolean | string | readonly Json[] | { readonly [key: string]: Json };

interface TypeJson {
  readonly type: string;
  readonly nullable: boolean;
  readonly length?: number | string;
  readonly precision?: number | string;
  readonly scale?: number | string;
  readonly resolution?: string;
  readonly elementType: TypeJson;
  readonly keyType: TypeJson;
  readonly valueType: TypeJson;
  readonly fields: readonly Readonly<{ name: string; fieldType: TypeJson }>[];
}

export interface GatewayPage {
  readonly resultType: 'PAYLOAD' | 'EOS';
  readonly isQueryResult: boolean;
  readonly jobID?: string | null;
  readonly resultKind: string;
  readonly results: Readonly<{
    columns: readonly Readonly<{ name: string; logicalType: TypeJson }>[];
    data: readonly Readonly<{ kind: (typeof ROW_KIND_NAMES)[number]; fields: readonly Json[] }>[];
  }>;
}

/** `exact` is for the row format EXACT, which only Freshet's gateway has. */
export type Reading = Readonly<{
  columns: readonly Field[];
  zone: TimeZone;
  asText: boolean;
  exact: boolean;
}>;

const STRING_OR_NUMBER = /"[^"\\]*(?:\\.[^"\\]*)*"|-?\d[\d.eE+-]*/g;

/** Undefined while the statement is not ready. */
export function parsePage(text: string, asText: boolean): GatewayPage | undefined {
  const quoted = asText
    ? text
    : text.replace(STRING_OR_NUMBER, (token) => (token[0] === '"' ? token : `"${token}"`));
  const page = JSON.parse(quoted) as GatewayPage | { resultType: 'NOT_READY' };
  return page.resultType === 'NOT_READY' ? undefined : page;
}

export function columnsOf({ results }: GatewayPage): Field[] {
  return results.columns.map(({ name, logicalType }) => ({ name, type: typeOf(logicalType) }));
}

function typeOf(json: TypeJson): DataType {
  const { nullable } = json;
  const kind = (Object.entries(FLINK_TYPE_NAMES).find(([, name]) => name === json.type)?.[0] ??
    json.type) as DataType['kind'];
  switch (kind) {
    case 'CHAR':
    case 'VARCHAR':
    case 'BINARY':
    case 'VARBINARY':
      return { kind, nullable, length: Number(json.length) };
    case 'DECIMAL':
      return { kind, nullable, precision: Number(json.precision), scale: Number(json.scale) };
    case 'TIME':
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return { kind, nullable, precision: Number(json.precision) };
    case 'INTERVAL_YEAR_MONTH':
    case 'INTERVAL_DAY_TIME': {
      const widest = kind === 'INTERVAL_YEAR_MONTH' ? 'YEAR_TO_MONTH' : 'DAY_TO_SECOND';
      const [from, to] = (json.resolution ?? widest).split('_TO_') as IntervalUnit[];
      return { ...interval(from, to), nullable };
    }
    case 'ARRAY':
    case 'MULTISET':
      return { kind, nullable, element: typeOf(json.elementType) };
    case 'MAP':
      return { kind, nullable, key: typeOf(json.keyType), value: typeOf(json.valueType) };
    case 'ROW':
      return {
        kind,
        nullable,
        fields: json.fields.map(({ name, fieldType }) => ({ name, type: typeOf(fieldType) })),
      };
    default:
      return { kind, nullable };
  }
}

export function changesOf({ results }: GatewayPage, reading: Reading): Change[] {
  const { columns, asText, exact, zone } = reading;
  const read = (json: Json, i: number): Value =>
    exact ? exactValue(json, columns[i].type) : flinkValue(json, columns[i].type, zone);
  return results.data.map(({ kind, fields }) => ({
    kind: ROW_KIND_NAMES.indexOf(kind) as RowKind,
    values: asText ? (fields as readonly (string | null)[]) : fields.map(read),
  }));
}

/** The reverse of `writeExactly` in the gateway. */
function exactValue(json: Json, type: DataType): Value {
  if (json === null || typeof json === 'boolean') return json;
  const parts = json as readonly Json[];
  const entries = (key: DataType, item: DataType): Value =>
    (parts as readonly Json[][]).map((entry) => [
      exactValue(entry[0], key),
      exactValue(entry[1], item),
    ]);
  switch (type.kind) {
    case 'CHAR':
    case 'VARCHAR':
      return json as string;
    case 'BIGINT':
    case 'DECIMAL':
      return BigInt(json as string);
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ':
      return holdsNanos(type.precision) ? BigInt(json as string) : Number(json);
    case 'BINARY':
    case 'VARBINARY':
    case 'VARIANT':
    case 'BITMAP':
      return new Uint8Array(Buffer.from(json as string, 'base64'));
    case 'ARRAY':
      return parts.map((element) => exactValue(element, type.element));
    case 'ROW':
      return parts.map((field, i) => exactValue(field, type.fields[i].type));
    case 'MAP':
      return entries(type.key, type.value);
    case 'MULTISET':
      return entries(type.element, INT);
    default:
      return Number(json);
  }
}

function flinkValue(json: Json, type: DataType, zone: TimeZone): Value {
  const value = json === null ? null : readFlinkValue(json, type, zone);
  if (value !== undefined) return value;
  throw externalError(`The gateway sent ${JSON.stringify(json)}, which is no ${type.kind}.`);
}

function readFlinkValue(json: Json, type: DataType, zone: TimeZone): Value | undefined {
  const text = json as string;
  const members = json as Readonly<Record<string, Json>>;
  const entries = (key: DataType, item: DataType): Value =>
    Object.entries(members).map((entry) => [
      flinkValue(entry[0], key, zone),
      flinkValue(entry[1], item, zone),
    ]);
  switch (type.kind) {
    case 'DECIMAL':
      return parseDecimal(text, type.precision, type.scale);
    case 'FLOAT':
      return Math.fround(Number(text));
    case 'DATE':
      return parseDate(text);
    case 'TIME':
      return parseTime(text);
    case 'TIMESTAMP':
      return parseTimestamp(text.replace('T', ' '), type.precision);
    case 'TIMESTAMP_LTZ': {
      // Flink puts a Z after the session's wall clock.
      const wallClock = parseTimestamp(text.replace('T', ' ').replace('Z', ''), type.precision);
      return wallClock === undefined
        ? undefined
        : mapMillis(wallClock, (millis) => zone.toInstant(millis));
    }
    case 'ARRAY':
      return (json as readonly Json[]).map((element) => flinkValue(element, type.element, zone));
    case 'ROW':
      return type.fields.map((field) => flinkValue(members[field.name], field.type, zone));
    case 'MAP':
      return entries(type.key, type.value);
    case 'MULTISET':
      return entries(type.element, INT);
    default:
      return exactValue(json, type);
  }
}

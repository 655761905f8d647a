/** The `schema` of a table's descriptor, as the columns and the watermark of CREATE TABLE. */
import { messageOf, reportOf } from '../../../core/errors/freshet-error.ts';
import { didYouMean } from '../../../core/errors/nearest.ts';
import { option } from '../../../core/options/option.ts';
import { type DataType, type Field, timestamp } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { quoteIdentifier } from '../../../core/types/quoting.ts';
import { formatMillisInterval } from '../../../core/values/interval-text.ts';
import { parseType } from '../../../coordinator/sql/parse.ts';
import type { YamlValue } from './yaml-value.ts';

export interface Columns {
  /** What the connector reads and writes. */
  readonly physical: readonly Field[];
  /** What stands in the parentheses of CREATE TABLE. */
  readonly elements: readonly string[];
  /** The names in the schema. The table may have others, which those are computed from. */
  readonly declared: readonly string[];
  readonly matchesSchema: boolean;
}

interface SchemaField extends Field {
  readonly source: YamlValue;
  /** The field of the format that holds it. Absent for a time that is not in the record. */
  readonly from?: string;
  readonly isProctime: boolean;
  readonly rowtime?: YamlValue;
}

const FLAG = option.boolean({ required: true, doc: '' });
const DELAY = option.duration({ required: true, doc: '' });
const A_CENTURY_MS = 36_500 * 86_400_000;

/** The type names of Flink's older descriptors. */
const OLDER_TYPES: Readonly<Record<string, string>> = {
  LONG: 'BIGINT',
  SHORT: 'SMALLINT',
  BYTE: 'TINYINT',
  SQL_DATE: 'DATE',
  SQL_TIME: 'TIME',
  SQL_TIMESTAMP: 'TIMESTAMP(3)',
  TIMESTAMP: 'TIMESTAMP(3)',
  DECIMAL: 'DECIMAL(38, 18)',
  OBJECT_ARRAY: 'ARRAY',
  PRIMITIVE_ARRAY: 'ARRAY',
};
/** A word that another word follows is the name of a field. */
const TYPE_WORD = /`[^`]*`|\w+(?=\s*(?:[<>,)]|$))/g;

export function columnsOf(table: YamlValue, isOnlySink: boolean): Columns {
  const schema = table.require('schema').items().map(schemaField);
  const layout = formatFields(table.get('format'));
  const physical = physicalFields(
    schema,
    layout,
    table.get('format')?.get('type')?.text() === 'json',
  );
  const elements = new Map(
    physical.map(({ name, type }) => [name, `${quoteIdentifier(name)} ${formatType(type)}`]),
  );
  const times: string[] = [];
  if (!isOnlySink) {
    for (const field of schema) {
      const stored = physical.find(({ name }) => name === field.from);
      const derived = derivation(field, stored);
      if (derived && elements.has(field.name)) {
        throw field.source.fault(
          `The format has a field '${field.name}' too.`,
          'Give this one another name.',
        );
      }
      if (derived) elements.set(field.name, `${quoteIdentifier(field.name)} ${derived}`);
      if (field.rowtime)
        times.push(
          watermark(field.name, field.rowtime.require('watermarks'), table.require('connector')),
        );
    }
  }
  const declared = schema.map(({ name }) => name);
  const matchesSchema =
    elements.size === declared.length &&
    declared.every((name) => elements.has(name)) &&
    isInOrder(physical, declared);
  const ordered = matchesSchema
    ? declared.map((name) => elements.get(name) ?? '')
    : [...elements.values()];
  return { physical, elements: [...ordered, ...times], declared, matchesSchema };
}

function isInOrder(physical: readonly Field[], declared: readonly string[]): boolean {
  const places = physical.map(({ name }) => declared.indexOf(name));
  return places.every((place, i) => i === 0 || place > places[i - 1]);
}

function schemaField(source: YamlValue): SchemaField {
  source.allow('name', 'data-type', 'type', 'from', 'proctime', 'rowtime');
  const field = {
    ...fieldOf(source),
    source,
    isProctime: source.get('proctime')?.read(FLAG) ?? false,
  };
  const rowtime = source.get('rowtime');
  if (!rowtime)
    return field.isProctime ? field : { ...field, from: source.get('from')?.text() ?? field.name };
  if (field.isProctime) throw rowtime.fault('A field is either rowtime or proctime.');
  if (field.type.kind !== 'TIMESTAMP' && field.type.kind !== 'TIMESTAMP_LTZ')
    throw rowtime.fault('A rowtime field must be a TIMESTAMP(3).');
  rowtime.allow('timestamps', 'watermarks');
  const timestamps = rowtime.require('timestamps');
  const isInRecord = timestamps.require('type').oneOf('from-field', 'from-source') === 'from-field';
  timestamps.allow('type', 'from');
  const type = { ...field.type, precision: Math.min(field.type.precision, 3) };
  return {
    ...field,
    type,
    rowtime,
    from: isInRecord ? timestamps.require('from').text() : undefined,
  };
}

function fieldOf(source: YamlValue): Field {
  const older = source.get('data-type') ? undefined : source.get('type');
  return {
    name: source.require('name').text(),
    type: typeOf(older ?? source.require('data-type'), older !== undefined),
  };
}

/** In today's spelling, TIMESTAMP and DECIMAL mean what they do in DDL. */
function typeOf(source: YamlValue, isOlder: boolean): DataType {
  const text = source.text().replace(TYPE_WORD, (word) => {
    const name = word.toUpperCase();
    return !isOlder && (name === 'TIMESTAMP' || name === 'DECIMAL')
      ? word
      : (OLDER_TYPES[name] ?? word);
  });
  try {
    return parseType(text);
  } catch (error) {
    throw source.fault(messageOf(error), reportOf(error).hint);
  }
}

/** Undefined if the format takes its fields from the schema. */
function formatFields(format: YamlValue | undefined): readonly Field[] | undefined {
  const schema = format?.get('schema');
  if (schema) {
    const type = typeOf(schema, true);
    if (type.kind === 'ROW') return type.fields;
    throw schema.fault('It must be a ROW type.');
  }
  return format
    ?.get('fields')
    ?.items()
    .map((field) => {
      field.allow('name', 'data-type', 'type');
      return fieldOf(field);
    });
}

/** A format that goes by position needs all of its fields, in its own order. */
function physicalFields(
  schema: readonly SchemaField[],
  layout: readonly Field[] | undefined,
  byName: boolean,
): Field[] {
  const used = new Map<string, Field>();
  for (const { name, from, type, rowtime, source } of schema) {
    if (from === undefined) continue;
    const given = layout?.find((field) => field.name === from);
    if (layout && !given) {
      throw source.fault(
        `The format has no field '${from}'.`,
        didYouMean(
          from,
          layout.map((field) => field.name),
        ),
      );
    }
    const ofTime = given && given.type.kind !== type.kind ? given.type : type;
    if (name === from || !used.has(from))
      used.set(from, { name: from, type: rowtime ? ofTime : type });
  }
  return layout && !byName
    ? layout.map((field) => used.get(field.name) ?? field)
    : [...used.values()];
}

/** What follows the name of a column that is not simply read. */
function derivation(
  { name, type, from, isProctime }: SchemaField,
  stored: Field | undefined,
): string | undefined {
  if (isProctime) return 'AS PROCTIME()';
  if (!stored) return `${formatType(type)} METADATA FROM 'timestamp' VIRTUAL`;
  const field = quoteIdentifier(stored.name);
  if (formatType(stored.type) === formatType(type))
    return name === from ? undefined : `AS ${field}`;
  if (stored.type.kind !== 'BIGINT' || !type.kind.startsWith('TIMESTAMP'))
    return `AS CAST(${field} AS ${formatType(type)})`;
  // Milliseconds since 1970. A descriptor's TIMESTAMP shows them in UTC, whatever the session's zone.
  const seconds = `TIMESTAMPADD(SECOND, CAST(MOD(${field}, 86400000) / 1000 AS INT), TIMESTAMPADD(DAY, CAST(${field} / 86400000 AS INT), TIMESTAMP '1970-01-01 00:00:00.000'))`;
  return type.kind === 'TIMESTAMP_LTZ'
    ? `AS TO_TIMESTAMP_LTZ(${field}, 3)`
    : `AS CAST(${seconds} + CAST(MOD(${field}, 1000) AS INT) * INTERVAL '0.001' SECOND AS ${formatType(timestamp(3))})`;
}

function watermark(name: string, watermarks: YamlValue, connector: YamlValue): string {
  const column = quoteIdentifier(name);
  const strategy = watermarks
    .require('type')
    .oneOf('periodic-bounded', 'periodic-ascending', 'from-source');
  watermarks.allow('type', 'delay');
  // Files have no watermarks of their own, so no row of theirs is late, and time passes at their end.
  const endsTime =
    connector.get('type')?.text() === 'filesystem' &&
    !connector.leaves().has('source.monitor-interval');
  const fromSource = strategy === 'from-source' && endsTime ? A_CENTURY_MS : 1;
  const delay =
    strategy === 'periodic-bounded' ? watermarks.require('delay').read(DELAY) : fromSource;
  const interval =
    delay < 100_000
      ? `'${delay / 1000}' SECOND`
      : `'${formatMillisInterval(delay).slice(1)}' DAY(5) TO SECOND(3)`;
  return `WATERMARK FOR ${column} AS ${column} - INTERVAL ${interval}`;
}

/** Avro's schemas: read from their JSON, derived from a table, and turned into SQL types. */
import { messageOf, userError } from '../../../core/errors/freshet-error.ts';
import type { DataType, Field } from '../../../core/types/data-type.ts';
import * as types from '../../../core/types/data-type.ts';
import type { Json, JsonObject } from '../../connector.ts';
import { type StoredScalar, storedPrecision } from '../binary/stored-scalar.ts';

export type Primitive = 'boolean' | 'int' | 'long' | 'float' | 'double' | 'bytes' | 'string';
export type AvroField = Readonly<{ name: string; schema: AvroSchema }>;
export type ScalarSchema = Readonly<
  { stored: StoredScalar } & ({ kind: Primitive } | { kind: 'fixed'; name: string; size: number })
>;

/** A record may hold itself. */
export type AvroSchema =
  | ScalarSchema
  | Readonly<
      | { kind: 'null' }
      | { kind: 'enum'; name: string; symbols: readonly string[] }
      | { kind: 'record'; name: string; fields: readonly AvroField[] }
      | { kind: 'array' | 'map'; items: AvroSchema }
      | { kind: 'union'; branches: readonly AvroSchema[] }
    >;

const PRIMITIVES = new Map<string, DataType>([
  ['boolean', types.BOOLEAN],
  ['int', types.INT],
  ['long', types.BIGINT],
  ['float', types.FLOAT],
  ['double', types.DOUBLE],
  ['bytes', types.BYTES],
  ['string', types.STRING],
]);
const UNITS = { 3: 'millis', 6: 'micros', 9: 'nanos' };
const NAME = /^[\p{L}_][\p{L}\p{N}_]*$/u;
/** Flink's, since a Java reader matches the records of a union by name. */
const RECORD_NAME = 'org.apache.flink.avro.generated.record';

/** A logical type that is unknown, or on the wrong base, means nothing. */
function storedAs(kind: string, json: JsonObject): StoredScalar {
  const logical = typeof json.logicalType === 'string' ? json.logicalType : '';
  const isBytes = kind === 'bytes' || kind === 'fixed';
  if (logical === 'decimal' && isBytes) {
    return { type: types.decimal(Number(json.precision), Number(json.scale ?? 0)) };
  }
  if (logical === 'uuid' && kind === 'fixed') return { type: types.STRING, isUuid: true };
  if (logical === 'date' && kind === 'int') return { type: types.DATE };
  const [, family, unit] = /^(time|timestamp|local-timestamp)-(\w+)$/.exec(logical) ?? [];
  const precision = Number(Object.entries(UNITS).find(([, name]) => name === unit)?.[0]);
  if (!precision || (kind !== 'int' && kind !== 'long')) {
    return { type: PRIMITIVES.get(kind) ?? types.BYTES };
  }
  if (family === 'time') return { type: types.time(precision) };
  return { type: (family === 'timestamp' ? types.timestampLtz : types.timestamp)(precision) };
}

function listIn(json: Json | undefined): readonly Json[] {
  if (Array.isArray(json)) return json as readonly Json[];
  throw new TypeError('a record lacks its fields, or an enum its symbols');
}

function resolve(root: Json): AvroSchema {
  const named = new Map<string, AvroSchema>();
  const fullName = (name: string, space: string): string =>
    name.includes('.') || space === '' ? name : `${space}.${name}`;

  function readNamed(json: JsonObject, outer: string): AvroSchema {
    const name = fullName(json.name as string, (json.namespace as string | undefined) ?? outer);
    const fields: AvroField[] = [];
    let schema: AvroSchema = { kind: 'record', name, fields };
    if (json.type === 'enum') {
      schema = { kind: 'enum', name, symbols: listIn(json.symbols) as string[] };
    } else if (json.type === 'fixed') {
      schema = {
        kind: 'fixed',
        name,
        size: Number(json.size) >>> 0,
        stored: storedAs('fixed', json),
      };
    }
    named.set(name, schema);
    if (schema.kind !== 'record') return schema;
    const space = name.slice(0, Math.max(0, name.lastIndexOf('.')));
    for (const field of listIn(json.fields) as JsonObject[]) {
      fields.push({ name: field.name as string, schema: read(field.type, space) });
    }
    return schema;
  }

  function read(written: Json | undefined, space: string): AvroSchema {
    if (Array.isArray(written)) {
      return { kind: 'union', branches: listIn(written).map((branch) => read(branch, space)) };
    }
    const json = (typeof written === 'string' ? { type: written } : written) as
      | JsonObject
      | undefined;
    const kind = json?.type;
    if (!json || kind === undefined) throw new TypeError('a type is missing');
    if (typeof kind !== 'string') return read(kind, space);
    if (kind === 'null') return { kind };
    if (PRIMITIVES.has(kind)) return { kind: kind as Primitive, stored: storedAs(kind, json) };
    if (kind === 'array') return { kind, items: read(json.items, space) };
    if (kind === 'map') return { kind, items: read(json.values, space) };
    if (['record', 'error', 'enum', 'fixed'].includes(kind)) return readNamed(json, space);
    const known = named.get(fullName(kind, space)) ?? named.get(kind);
    if (known) return known;
    throw new TypeError(`the type '${kind}' is not defined`);
  }

  return read(root, '');
}

export function parseSchema(text: string): AvroSchema {
  try {
    return resolve(JSON.parse(text) as Json);
  } catch (cause) {
    throw userError(`The Avro schema cannot be read: ${messageOf(cause)}.`, { cause });
  }
}

/** The JSON of the schema that Flink derives. With `legacy`, a TIMESTAMP is marked as an instant. */
export function schemaOfColumns(columns: readonly Field[], legacy: boolean): string {
  function present(type: DataType, name: string): Json {
    switch (type.kind) {
      case 'ROW': {
        const fields = type.fields.map((field) => ({
          name: field.name,
          type: schemaOf(field.type, `${name}_${field.name}`),
          default: field.type.nullable ? null : undefined,
        }));
        const dot = name.lastIndexOf('.');
        return { type: 'record', name: name.slice(dot + 1), namespace: name.slice(0, dot), fields };
      }
      case 'ARRAY':
        return { type: 'array', items: schemaOf(type.element, name) };
      case 'MAP':
        return { type: 'map', values: schemaOf(type.value, name) };
      case 'MULTISET':
        return { type: 'map', values: ['null', 'int'] };
      default:
        return scalarSchema(type, legacy);
    }
  }
  function schemaOf(type: DataType, name: string): Json {
    return type.nullable && type.kind !== 'NULL'
      ? ['null', present(type, name)]
      : present(type, name);
  }
  return JSON.stringify(present(types.row(columns), RECORD_NAME));
}

function scalarSchema(type: DataType, legacy: boolean): Json {
  switch (type.kind) {
    case 'TINYINT':
    case 'SMALLINT':
    case 'INT':
      return 'int';
    case 'BIGINT':
      return 'long';
    case 'CHAR':
    case 'VARCHAR':
      return 'string';
    case 'BINARY':
    case 'VARBINARY':
      return 'bytes';
    case 'DECIMAL':
      return {
        type: 'bytes',
        logicalType: 'decimal',
        precision: type.precision,
        scale: type.scale,
      };
    case 'DATE':
      return { type: 'int', logicalType: 'date' };
    case 'TIME':
      return { type: 'int', logicalType: 'time-millis' };
    case 'TIMESTAMP':
    case 'TIMESTAMP_LTZ': {
      const local = type.kind === 'TIMESTAMP' && !legacy ? 'local-' : '';
      const unit = UNITS[storedPrecision(type.precision)];
      return { type: 'long', logicalType: `${local}timestamp-${unit}` };
    }
    default:
      return type.kind.toLowerCase(); // Null, boolean, float and double.
  }
}

export function isAvroName(name: string): boolean {
  return NAME.test(name);
}

/** Undefined where SQL has nothing like it: a union of several types, or a record within itself. */
export function typeOfSchema(
  schema: AvroSchema,
  outer: readonly AvroSchema[] = [],
): DataType | undefined {
  if (outer.includes(schema)) return undefined;
  const inner = (part: AvroSchema): DataType | undefined => typeOfSchema(part, [...outer, schema]);
  switch (schema.kind) {
    case 'null':
    case 'enum':
      return types.STRING;
    case 'union': {
      const present = schema.branches.filter(({ kind }) => kind !== 'null');
      return present.length === 1 ? inner(present[0]) : undefined;
    }
    case 'array':
    case 'map': {
      const items = inner(schema.items);
      return items && (schema.kind === 'map' ? types.map(types.STRING, items) : types.array(items));
    }
    case 'record': {
      const fields = schema.fields.map(({ name, schema: part }) => ({ name, type: inner(part) }));
      return fields.every((field): field is Field => !!field.type) ? types.row(fields) : undefined;
    }
    default:
      return schema.stored.type.kind === 'TIME' ? types.time(3) : schema.stored.type;
  }
}

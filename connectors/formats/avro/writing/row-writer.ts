/** Generates the function that writes a row as a record of an Avro schema. */
import { itemTypeOf, layoutOf } from '../../../../core/batch/layout.ts';
import { dataError, userError } from '../../../../core/errors/freshet-error.ts';
import {
  type DataType,
  type Field,
  type RowType,
  STRING,
} from '../../../../core/types/data-type.ts';
import { isBinary, isInteger, isText, isTimestamp } from '../../../../core/types/families.ts';
import { formatType } from '../../../../core/types/format-type.ts';
import { timeCounter } from '../../binary/time-counts.ts';
import { type Cell, EncoderCode, type RowWriter } from '../../encoding/encoder-code.ts';
import type { AvroField, AvroSchema, ScalarSchema } from '../avro-schema.ts';
import * as bytes from './write-bytes.ts';

const TEXT: ScalarSchema = { kind: 'string', stored: { type: STRING } };
const SCHEMA_HINT = 'The schema needs the same fields as the table, with the same types.';

function refuse(message: string): never {
  throw dataError(message);
}

class WriterCode extends EncoderCode {
  record(
    stored: readonly AvroField[],
    fields: readonly Field[],
    cells: readonly Cell[],
    parent: string,
  ): string {
    const unwritten = fields.find(({ name }) => !stored.some((field) => field.name === name));
    if (unwritten) {
      throw userError(`The Avro schema has no field ${parent}${unwritten.name}.`, {
        hint: SCHEMA_HINT,
      });
    }
    const members = stored.map(({ name, schema }) => {
      const index = fields.findIndex((field) => field.name === name);
      if (index >= 0) return this.nullable(schema, cells[index], parent + name);
      const absent = this.nullOf(schema);
      if (absent !== undefined) return absent;
      throw userError(`The table has no column for the Avro field ${parent}${name}.`, {
        hint: SCHEMA_HINT,
      });
    });
    return members.join('\n');
  }

  private number(value: string | number): string {
    return `${this.call(bytes.writeNumber, 'out', value)};`;
  }

  private index(branch: number): string {
    return branch < 64 ? `out.byte(${2 * branch});` : this.number(branch);
  }

  /** Undefined if the schema allows no null. */
  private nullOf(schema: AvroSchema): string | undefined {
    if (schema.kind === 'null') return '';
    const index =
      schema.kind === 'union' ? schema.branches.findIndex((b) => b.kind === 'null') : -1;
    return index < 0 ? undefined : this.index(index);
  }

  private nullable(schema: AvroSchema, cell: Cell, path: string): string {
    const message = this.bind(`Column ${path} is NULL, which its Avro schema does not allow.`);
    const ifNull = this.nullOf(schema) ?? `${this.call(refuse, message)};`;
    if (cell.type.kind === 'NULL') return ifNull;
    for (const [i, branch] of (schema.kind === 'union' ? schema.branches : [schema]).entries()) {
      const present = this.present(branch, cell, path);
      if (present === undefined) continue;
      const index = schema.kind === 'union' ? this.index(i) : '';
      return `if ${this.isNull(cell)} { ${ifNull} } else { ${index} ${present} }`;
    }
    const declared = `${path} ${formatType(cell.type)}`;
    throw userError(`The Avro schema does not suit the column ${declared}.`, { hint: SCHEMA_HINT });
  }

  /** Undefined if the schema does not suit the column. */
  private present(schema: AvroSchema, cell: Cell, path: string): string | undefined {
    const { type } = cell;
    if ('stored' in schema) return this.plain(schema, cell, path);
    if (schema.kind === 'enum' && isText(type)) return this.symbol(schema.symbols, cell, path);
    if (schema.kind === 'record' && type.kind === 'ROW') {
      const cells = type.fields.map((field, i) => this.field(cell, i, field.type));
      return this.record(schema.fields, type.fields, cells, `${path}.`);
    }
    if (schema.kind === 'array' && type.kind === 'ARRAY') {
      return this.list(cell, (item) =>
        this.nullable(schema.items, { ...item, type: type.element }, `${path}[]`),
      );
    }
    if (schema.kind !== 'map' || (type.kind !== 'MAP' && type.kind !== 'MULTISET'))
      return undefined;
    const [key, value] = (itemTypeOf(type) as RowType).fields;
    return this.list(
      cell,
      (item) =>
        this.nullable(TEXT, this.field(item, 0, key.type), `${path}.key`) +
        this.nullable(schema.items, this.field(item, 1, value.type), `${path}.value`),
    );
  }

  private list(cell: Cell, writeItem: (item: Omit<Cell, 'type'>) => string): string {
    const [start, end] = this.range(cell);
    const count = `if (${end} > ${start}) ${this.number(`${end} - ${start}`)}`;
    return `${count} ${this.eachItem(cell, writeItem)} out.byte(0);`;
  }

  private symbol(symbols: readonly string[], cell: Cell, path: string): string {
    const indexOf = (data: Buffer, start: number, end: number): number => {
      const text = data.toString('utf8', start, end);
      if (symbols.includes(text)) return symbols.indexOf(text);
      return refuse(`Column ${path} holds '${text}', and its Avro enum has ${symbols.join(', ')}.`);
    };
    return this.number(this.call(indexOf, this.bytes(cell)));
  }

  private plain(schema: ScalarSchema, cell: Cell, path: string): string | undefined {
    const { type } = cell;
    const stored = schema.stored.type;
    const write = (work: unknown, ...args: string[]): string =>
      `${this.call(work, 'out', ...args)};`;
    if (!suits(type, schema)) return undefined;
    if (schema.kind === 'fixed' && type.kind !== 'DECIMAL') {
      const [start, end] = this.range(cell);
      const message = this.bind(
        `Column ${path} must have ${schema.size} bytes, for its Avro schema.`,
      );
      const check = `if (${end} - ${start} !== ${schema.size}) ${this.call(refuse, message)};`;
      return `${check} out.copy(${this.view(cell)});`;
    }
    if (layoutOf(type) === 'bytes') return write(bytes.writeRange, this.view(cell));
    if (type.kind === 'BIGINT') {
      const words = this.halves(cell);
      return write(bytes.writeWords, `${words}[2 * ${cell.row}]`, `${words}[2 * ${cell.row} + 1]`);
    }
    const value = this.value(cell);
    if (schema.kind === 'boolean') return `out.byte(${value});`;
    if (schema.kind === 'float') return write(bytes.writeFloat, value);
    if (schema.kind === 'double') return write(bytes.writeDouble, value);
    if (type.kind === 'DECIMAL') {
      return write(
        bytes.writeDecimal,
        value,
        schema.kind === 'fixed' ? `${schema.size}` : 'undefined',
      );
    }
    const precision = 'precision' in stored ? stored.precision : 3;
    if (precision === 3 && layoutOf(type) !== 'i128') return this.number(value);
    return write(bytes.writeLong, this.call(timeCounter(precision, path), value));
  }
}

function suits(type: DataType, { kind, stored }: ScalarSchema): boolean {
  const to = stored.type;
  if (isText(type) || isBinary(type)) return (isText(to) || isBinary(to)) && !stored.isUuid;
  if (type.kind === 'DECIMAL') {
    return to.kind === 'DECIMAL' && to.scale === type.scale && to.precision >= type.precision;
  }
  if (isTimestamp(type)) return isTimestamp(to) || to.kind === 'BIGINT';
  if (isInteger(type)) return kind === 'long' || (kind === 'int' && type.kind !== 'BIGINT');
  return to.kind === type.kind || (type.kind === 'FLOAT' && kind === 'double');
}

export function compileRowWriter(schema: AvroSchema, columns: readonly Field[]): RowWriter {
  if (schema.kind !== 'record') throw userError('The Avro schema of a table must be a record.');
  const code = new WriterCode();
  const cells = code.columns(columns.map(({ type }) => type));
  return code.compile('avro encoder', code.record(schema.fields, columns, cells, ''));
}

/** Generates the function that reads a record, written with one schema, into the columns of a scan. */
import { GeneratedCode } from '../../../../core/expressions/generated-code.ts';
import { type RowType, STRING } from '../../../../core/types/data-type.ts';
import { formatType } from '../../../../core/types/format-type.ts';
import { conversionOf, isVerbatim, mismatch } from '../../binary/stored-scalar.ts';
import { Malformed } from '../../decoding/record-reader.ts';
import {
  type AvroField,
  type AvroSchema,
  type ScalarSchema,
  typeOfSchema,
} from '../avro-schema.ts';
import type { ColumnSlot } from './column-slot.ts';
import { AvroCursor, damaged, LONG, lastNumber, readLong, WORDS, widthOf } from './read-bytes.ts';

/** Reads the record at `at` as row `row`, and gives the place after it. It throws Malformed. */
export type RowReader = (
  data: Buffer,
  view: DataView,
  at: number,
  end: number,
  row: number,
) => number;

/** Where a value goes. `row` is source, and `path` names the column in errors. */
type Target = Readonly<{ slot: ColumnSlot; row: string; path: string }>;

const TEXT: ScalarSchema = { kind: 'string', stored: { type: STRING } };

function skipValue(schema: AvroSchema, data: Buffer, at: number, end: number): number {
  const cursor = new AvroCursor(data, at, end);
  cursor.skip(schema);
  return cursor.at;
}

function fieldPath(parent: string, name: string): string {
  return parent === '' ? name : `${parent}.${name}`;
}

class ReaderCode extends GeneratedCode {
  private readonly fail = `throw ${this.bind(damaged)}();`;
  private readonly long = `at = ${this.bind(readLong)}(data, at);`;
  private readonly lastNumber = `${this.bind(lastNumber)}()`;
  /** Leaves the number in `n`. Most take one byte. */
  private readonly number = `n = data[at];
    if (n < 128) { at++; n = (n >> 1) ^ -(n & 1); } else { ${this.long} n = ${this.lastNumber}; }`;

  constructor(private readonly warn: (message: string) => void) {
    super();
  }

  /** With no target, the value is skipped. */
  value(schema: AvroSchema, target: Target | undefined): string {
    if (schema.kind === 'union') {
      const cases = schema.branches.map(
        (branch, i) => `case ${2 * i}: { ${this.value(branch, target)} break; }`,
      );
      const index = schema.branches.length <= 64 ? 'n = data[at++];' : `${this.number} n *= 2;`;
      return `${index} switch (n) {\n${cases.join('\n')}\ndefault: ${this.fail} }`;
    }
    if (!target) return this.skip(schema);
    if (schema.kind === 'null') return this.setNull(target);
    const read = this.present(schema, target);
    if (read !== undefined) return read;
    const stored = typeOfSchema(schema);
    const described = stored ? formatType(stored) : `an Avro ${schema.kind}`;
    return `throw ${this.bind(mismatch(target.path, target.slot.type, described))};`;
  }

  private setNull({ slot, row, path }: Target): string {
    if (path !== '') return `${this.bind(slot)}.setNull(${row});`;
    return `throw ${this.bind(new Malformed('The Avro record is null, in place of a row.'))};`;
  }

  private skip(schema: AvroSchema): string {
    const width = widthOf(schema);
    if (width !== undefined) return `at += ${width};`;
    if (schema.kind === 'string' || schema.kind === 'bytes') return this.range(schema);
    if ('stored' in schema || schema.kind === 'enum') return 'while (data[at++] > 127);';
    return `at = ${this.bind(skipValue)}(${this.bind(schema)}, data, at, end);`;
  }

  /** Passes some bytes, and leaves their length in `n`. */
  private range(schema: AvroSchema): string {
    const width = widthOf(schema);
    const length = width === undefined ? this.number : `n = ${width};`;
    return `${length} at += n; if (n < 0 || at > end) ${this.fail}`;
  }

  /** Undefined if the schema does not suit the column. */
  private present(schema: AvroSchema, target: Target): string | undefined {
    if ('stored' in schema) return this.scalar(schema, target);
    const { slot, row } = target;
    const { kind } = slot.type;
    if (schema.kind === 'record' && kind === 'ROW') return this.record(schema.fields, target);
    if (schema.kind === 'enum' && slot.layout === 'bytes') {
      const symbols = this.bind(schema.symbols.map((symbol) => Buffer.from(symbol)));
      return `${this.number} if (!(n >= 0 && n < ${symbols}.length)) ${this.fail}
        ${this.bind(slot)}.set(${row}, ${symbols}[n]);`;
    }
    if (slot.layout !== 'list') return undefined;
    const [items] = slot.parts;
    const path = `${target.path}[]`;
    if (schema.kind === 'array' && kind === 'ARRAY') {
      return this.list(target, (item) =>
        this.value(schema.items, { slot: items, row: item, path }),
      );
    }
    if (schema.kind !== 'map' || kind === 'ARRAY') return undefined;
    return this.list(target, (item) =>
      [TEXT, schema.items]
        .map((part, i) => this.value(part, { slot: items.parts[i], row: item, path }))
        .join('\n'),
    );
  }

  private record(stored: readonly AvroField[], { slot, row, path }: Target): string {
    const targets = new Map(
      (slot.type as RowType).fields.map(({ name }, i) => [
        name,
        { slot: slot.parts[i], row, path: fieldPath(path, name) },
      ]),
    );
    const read = stored.map(({ name, schema }) => this.value(schema, targets.get(name)));
    for (const { name } of stored) targets.delete(name);
    for (const absent of targets.values()) {
      this.warn(`The Avro schema has no field ${absent.path}, so it is read as NULL.`);
      read.push(this.setNull(absent));
    }
    return read.join('\n');
  }

  private list({ slot, row }: Target, readItem: (item: string) => string): string {
    const list = this.bind(slot);
    const [first, left, item] = [this.fresh('first'), this.fresh('left'), this.fresh('item')];
    return `const ${first} = ${list}.count;
      for (;;) {
        ${this.number}
        if (n === 0) break;
        if (n < 0) { n = -n; ${this.long} }
        if (n > end - at) ${this.fail}
        for (let ${left} = n; ${left} > 0; ${left}--) {
          const ${item} = ${list}.nextItem();
          ${readItem(item)}
        }
      }
      ${list}.starts[${row}] = ${first}; ${list}.ends[${row}] = ${list}.count;`;
  }

  /** A statement that passes the value, and the source of the value after that. */
  private raw(schema: ScalarSchema): readonly [string, string] {
    switch (schema.kind) {
      case 'boolean':
        return ['', 'data[at++] === 1'];
      case 'int':
        return [this.number, 'n'];
      case 'long':
        return [this.long, `${this.bind(LONG)}[0]`];
      case 'float':
        return [this.range(schema), 'view.getFloat32(at - 4, true)'];
      case 'double':
        return [this.range(schema), 'view.getFloat64(at - 8, true)'];
      default:
        return [this.range(schema), 'data.subarray(at - n, at)'];
    }
  }

  private scalar(schema: ScalarSchema, { slot, row, path }: Target): string | undefined {
    const convert = conversionOf(schema.stored, slot.type, path);
    if (!convert) return undefined;
    const [pass, raw] = this.raw(schema);
    const column = this.bind(slot);
    if (convert === Number) {
      return `${pass} ${column}.values[${row}] = ${schema.kind === 'long' ? this.lastNumber : raw};`;
    }
    if (!isVerbatim(convert))
      return `${pass} ${column}.set(${row}, ${this.bind(convert)}(${raw}));`;
    if (slot.layout === 'bytes') {
      return `${pass} ${column}.starts[${row}] = at - n; ${column}.ends[${row}] = at;`;
    }
    if (slot.layout !== 'i64') return `${pass} ${column}.values[${row}] = ${raw};`;
    const words = this.bind(WORDS);
    return `${pass} ${column}.words[2 * ${row}] = ${words}[0];
      ${column}.words[2 * ${row} + 1] = ${words}[1];`;
  }

  compile(schema: AvroSchema, rows: ColumnSlot): RowReader {
    const body = this.value(schema, { slot: rows, row: 'row', path: '' });
    const check = `if (at > end) ${this.fail} return at;`;
    return this.run(
      'avro decoder',
      `return (data, view, at, end, row) => {\nlet n = 0;\n${body}\n${check}\n};`,
    );
  }
}

/** `rows` is a slot of a ROW, whose fields are the columns. Fields are matched by name. */
export function compileRowReader(
  schema: AvroSchema,
  rows: ColumnSlot,
  warn: (message: string) => void,
): RowReader {
  return new ReaderCode(warn).compile(schema, rows);
}

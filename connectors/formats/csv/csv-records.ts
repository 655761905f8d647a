/** Reads any CSV record as a row. */
import type { DataType, Field, RowType } from '../../../core/types/data-type.ts';
import { isText } from '../../../core/types/families.ts';
import type { Value } from '../../../core/types/value.ts';
import {
  type Input,
  Malformed,
  notUtf8,
  type Output,
  type RecordReader,
} from '../decoding/record-reader.ts';
import { badValue, scalarParser, type Target } from '../decoding/scalar-parser.ts';
import { Unreadable } from '../decoding/spellings.ts';
import type { DecodeRequest } from '../format.ts';
import { CellCutter } from './csv-cells.ts';
import type { CsvLayout, CsvTable } from './csv-layout.ts';

const STANDS_FOR_NULL = /^(?:#?n\/?a|nan|null|nil|none|\\n|[-?])$/i;

/** `at` is the cell's place in the input. It throws Malformed. */
export type CellReader = (text: string, at: number) => Value;

export interface ReadColumn extends Field {
  readonly cell: number;
  readonly read: CellReader;
}

export class CsvRecordReader implements RecordReader {
  readonly skipsErrors: boolean;
  readonly columns: readonly ReadColumn[];
  /** In a table of one STRING, an empty line is a value. */
  readonly keepsBlankLines: boolean;
  private readonly cutter: CellCutter;

  constructor(
    private readonly table: CsvTable,
    private readonly layout: CsvLayout,
    private readonly request: DecodeRequest,
  ) {
    this.skipsErrors = table.options['ignore-parse-errors'];
    this.keepsBlankLines = layout.width === 1 && isText(table.columns[0].type);
    this.cutter = new CellCutter(layout.dialect);
    this.columns = request.columns.map(({ name, type }) => {
      const index = table.columns.findIndex((column) => column.name === name);
      const read = this.cellReader(name, type, table.columns[index].type);
      return { name, type, cell: layout.cellOf[index], read };
    });
  }

  read(input: Input, output: Output): boolean {
    const { cutter } = this;
    if (!cutter.cut(input)) return false;
    const start = input.at;
    input.at = cutter.next;
    try {
      if (cutter.problem) throw cutter.problem;
      if (cutter.count === 0 || (cutter.isBlank() && !this.keepsBlankLines)) return true;
      if (!input.isText(start, cutter.next)) {
        throw notUtf8(input, start, cutter.next, this.table.prefix);
      }
      if (cutter.count !== this.layout.width) this.checkWidth();
      output.appendRow(
        this.columns.map(({ cell, read }) =>
          cell < cutter.count ? read(cutter.text(cell), cutter.starts[cell]) : null,
        ),
      );
    } catch (error) {
      if (!(error instanceof Malformed)) throw error;
      output.reject(error, start, cutter.next);
    }
    return true;
  }

  private checkWidth(): void {
    const { options, prefix } = this.table;
    const { count } = this.cutter;
    const { width } = this.layout;
    const message = `The line has ${count} ${count === 1 ? 'value' : 'values'} in place of ${width}.`;
    if (count < width) {
      if (this.skipsErrors && !options['fail-on-missing-columns']) return;
      const hint =
        `Check '${prefix}field-delimiter'. With '${prefix}ignore-parse-errors', ` +
        'missing values are read as NULL.';
      throw new Malformed(message, hint);
    }
    if (options['ignore-trailing-unmappable']) return;
    const endsInDelimiter = count === width + 1 && this.cutter.text(width).trim() === '';
    if (endsInDelimiter && options['allow-trailing-comma']) return;
    const hint =
      'Quote the values that hold the delimiter, or drop the surplus with ' +
      `'${prefix}ignore-trailing-unmappable'.`;
    throw new Malformed(message, hint);
  }

  /** `type` is `declared`, less the fields of a ROW that are not read. */
  private cellReader(path: string, type: DataType, declared = type): CellReader {
    const { options } = this.table;
    const read = this.presentReader(path, type, declared);
    const nullLiteral = options['null-literal'];
    const emptyIsNull = options['empty-string-as-null'];
    return (text, at) =>
      text === nullLiteral || (emptyIsNull && text === '') ? null : read(text, at);
  }

  private presentReader(path: string, type: DataType, declared: DataType): CellReader {
    const { spellings, dataStart } = this.layout;
    const target: Target = { path, type, spellings, warn: this.request.warn };
    if (type.kind === 'ROW') return this.rowReader(target, type, declared as RowType);
    if (type.kind === 'ARRAY') {
      const readItem = this.cellReader(`${path}[]`, type.element);
      return (text, at) => (text === '' ? [] : this.split(text).map((item) => readItem(item, at)));
    }
    const parse = scalarParser(target);
    const mayBeHeader = dataStart === 0 && this.table.options.header === 'auto';
    return (text, at) => {
      const value = parse(text);
      if (!(value instanceof Unreadable)) return value;
      if (this.skipsErrors) return null;
      if (STANDS_FOR_NULL.test(text)) {
        const hint = `If it stands for NULL, set '${spellings.prefix}null-literal' to '${text}'.`;
        throw badValue(target, `'${text}'`, new Unreadable(hint), at);
      }
      const isFirstLine = mayBeHeader && this.cutter.starts[0] <= 1 && !value.hint;
      const header = `If this line is a header, set '${spellings.prefix}header' to 'true'.`;
      throw badValue(target, `'${text}'`, isFirstLine ? new Unreadable(header) : value, at);
    };
  }

  private rowReader(target: Target, type: RowType, declared: RowType): CellReader {
    const fields = type.fields.map(({ name, type: fieldType }) => ({
      part: declared.fields.findIndex((field) => field.name === name),
      read: this.cellReader(`${target.path}.${name}`, fieldType),
    }));
    const width = declared.fields.length;
    return (text, at) => {
      if (text === '') return null;
      const parts = this.split(text);
      if (parts.length !== width && !this.skipsErrors) {
        const why = new Unreadable(`It has ${parts.length} parts in place of ${width}.`);
        throw badValue({ ...target, type: declared }, `'${text}'`, why, at);
      }
      return fields.map(({ part, read }) => (part < parts.length ? read(parts[part], at) : null));
    };
  }

  private split(text: string): string[] {
    const parts = text.split(this.table.options['array-element-delimiter']);
    return this.layout.dialect.trimSpaces ? parts.map((part) => part.trim()) : parts;
  }
}

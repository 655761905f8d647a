import { batchOfRows } from '../../../core/batch/batch-builder.ts';
import { type Field, STRING } from '../../../core/types/data-type.ts';
import { isFloating, isInterval, isNumeric, isText } from '../../../core/types/families.ts';
import { CARRIAGE_RETURN, LINE_FEED } from '../decoding/record-reader.ts';
import { ByteWriter } from '../encoding/byte-writer.ts';
import { type Cell, EncoderCode, lineEncoder, type TextStyle } from '../encoding/encoder-code.ts';
import type { Encoder } from '../format.ts';
import { HASH } from './csv-cells.ts';
import { type CsvOptions, type Dialect, delimiterBytes, NONE } from './csv-options.ts';

/** Flink quotes any longer text without looking at it. */
const MAX_BARE_LENGTH = 24;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const POINT = 0x2e;

type TextWriter = (out: ByteWriter, source: Buffer, start: number, end: number) => void;

/** Quotes what Flink quotes, which is more than must be: the files come out byte for byte alike. */
function quotingWriter({ delimiter, quote, escape, comments }: Dialect): TextWriter {
  const leastSafe = Math.max(delimiter, quote, CARRIAGE_RETURN) + 1;
  const unsafe = escape === NONE ? BACKSLASH : escape;

  function needsQuotes(source: Buffer, start: number, end: number): boolean {
    let length = 0; // In UTF-16 units.
    for (let i = start; i < end; i++) {
      const byte = source[i];
      if (byte < leastSafe || byte === unsafe) return true;
      if ((byte & 0xc0) !== 0x80) length += byte >= 0xf0 ? 2 : 1;
      if (length > MAX_BARE_LENGTH) return true;
    }
    return comments && start < end && source[start] === HASH;
  }

  return (out, source, start, end) => {
    out.reserve(2 * (end - start) + 2);
    const { data } = out;
    const isQuoted = needsQuotes(source, start, end);
    let at = out.size;
    if (isQuoted) data[at++] = quote;
    for (let i = start; i < end; i++) {
      const byte = source[i];
      if (byte === quote || byte === escape) data[at++] = byte;
      data[at++] = byte;
    }
    if (isQuoted) data[at++] = quote;
    out.size = at;
  };
}

function unquotedWriter(dialect: Dialect): TextWriter {
  const { escape } = dialect;
  const [delimiter] = delimiterBytes(dialect);
  const special = escape === NONE ? [] : [delimiter, escape, LINE_FEED, CARRIAGE_RETURN];
  return (out, source, start, end) => {
    for (let i = start; i < end; i++) {
      if (special.includes(source[i])) out.byte(escape);
      out.byte(source[i]);
    }
  };
}

function replacePoint({ data, size }: ByteWriter, start: number): void {
  for (let at = start; at < size; at++) if (data[at] === POINT) data[at] = COMMA;
}

class CsvCode extends EncoderCode {
  private readonly style: TextStyle;
  private readonly writeText: TextWriter;
  /** Holds a cell's text until it is known whether it needs quotes. */
  private readonly draft = this.bind(new ByteWriter());

  constructor(
    private readonly options: CsvOptions,
    private readonly dialect: Dialect,
  ) {
    super();
    const scientific = options['write-bigdecimal-in-scientific-notation'];
    this.style = { decimals: scientific ? 'scientific' : 'trimmed', gap: ' ' };
    this.writeText = dialect.quote === NONE ? unquotedWriter(dialect) : quotingWriter(dialect);
  }

  line(columns: readonly Field[]): string {
    const { delimiter, quote } = this.dialect;
    // An empty line would be skipped on reading, unless the one column is text.
    const wouldVanish = columns.length === 1 && !isText(columns[0].type) && quote !== NONE;
    const empty = wouldVanish ? this.text(String.fromCharCode(quote, quote)) : '';
    const cells = this.columns(columns.map(({ type }) => type)).map((cell) =>
      this.nullable(cell, 'out', this.cell(cell)),
    );
    const line = cells.join(`\n${this.text(String.fromCharCode(delimiter))}\n`);
    return `const start = out.size;\n${line}\nif (out.size === start) { ${empty} }`;
  }

  override scalar(cell: Cell, style: TextStyle, out = 'out'): string {
    const write = super.scalar(cell, style, out);
    if (!this.hasDecimalComma(cell)) return write;
    return `{ const from = ${out}.size; ${write} ${this.call(replacePoint, out, 'from')}; }`;
  }

  private hasDecimalComma({ type }: Cell): boolean {
    const hasFraction = isFloating(type) || type.kind === 'DECIMAL';
    return hasFraction && this.options['decimal-separator'] === ',';
  }

  private nullable(cell: Cell, out: string, present = this.scalar(cell, this.style, out)): string {
    const absent = this.text(this.options['null-literal'] ?? '', out);
    return `if ${this.isNull(cell)} { ${absent} } else { ${present} }`;
  }

  private cell(cell: Cell): string {
    const { type } = cell;
    if (isText(type)) return `${this.call(this.writeText, 'out', this.bytes(cell))};`;
    const isBare = isNumeric(type) || isInterval(type) || type.kind === 'BOOLEAN';
    if (isBare && !this.hasDecimalComma(cell)) return this.scalar(cell, this.style);
    const { draft } = this;
    const copy = this.call(this.writeText, 'out', `${draft}.data`, 0, `${draft}.size`);
    return `${draft}.size = 0; ${this.drafted(cell)} ${copy};`;
  }

  private drafted(cell: Cell): string {
    const { type } = cell;
    const { draft } = this;
    const between = this.text(this.options['array-element-delimiter'], draft);
    if (type.kind === 'ROW') {
      return type.fields
        .map((f, i) => this.nullable(this.field(cell, i, f.type), draft))
        .join(between);
    }
    if (type.kind !== 'ARRAY') return this.scalar(cell, this.style, draft);
    return this.eachItem(cell, (item, isFirst) => {
      const element = this.nullable({ ...item, type: type.element }, draft);
      return `if (!(${isFirst})) { ${between} } ${element}`;
    });
  }
}

export function csvEncoder(
  columns: readonly Field[],
  options: CsvOptions,
  dialect: Dialect,
): Encoder {
  const code = new CsvCode(options, dialect);
  const encoder = lineEncoder(code.compile('csv encoder', code.line(columns)));
  if (options.header !== 'true') return encoder;
  const names = columns.map(({ name }) => ({ name, type: STRING }));
  const row = batchOfRows(
    names.map(() => STRING),
    [names.map(({ name }) => name)],
  );
  const header = csvEncoder(names, { ...options, header: 'false' }, dialect).encodeBatch(row);
  return { ...encoder, fileHeader: header };
}

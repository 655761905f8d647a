import { itemTypeOf } from '../../../core/batch/layout.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { Field, MapType, MultisetType, RowType } from '../../../core/types/data-type.ts';
import { isFloating, isInterval, isNumeric, isText } from '../../../core/types/families.ts';
import type { ByteWriter } from '../encoding/byte-writer.ts';
import { type Cell, EncoderCode, lineEncoder, type TextStyle } from '../encoding/encoder-code.ts';
import type { Encoder } from '../format.ts';
import { COMMA, QUOTE } from './json-cursor.ts';
import type { JsonOptions } from './json-options.ts';

const BACKSLASH = 0x5c;
const LONGEST_ESCAPE = 6;

/** Indexed by byte, up to the backslash. */
const ESCAPES = Array.from({ length: BACKSLASH + 1 }, (_, byte) =>
  JSON.stringify(String.fromCharCode(byte))
    .slice(1, -1)
    .replace(/(?<=u00).+/, (hex) => hex.toUpperCase()),
);

function writeString(out: ByteWriter, source: Buffer, start: number, end: number): void {
  out.reserve(LONGEST_ESCAPE * (end - start) + 2);
  const { data } = out;
  let at = out.size;
  data[at++] = QUOTE;
  for (let i = start; i < end; i++) {
    const byte = source[i];
    if (byte >= 0x20 && byte !== QUOTE && byte !== BACKSLASH) data[at++] = byte;
    else at += data.write(ESCAPES[byte], at, 'latin1');
  }
  data[at++] = QUOTE;
  out.size = at;
}

/** Every member is followed by a comma, and the closer takes the place of the last. */
function close(out: ByteWriter, closer: number): void {
  if (out.data[out.size - 1] === COMMA) out.size--;
  out.byte(closer);
}

/** Generates the statements that write JSON. */
export class JsonCode extends EncoderCode {
  private readonly style: TextStyle;

  constructor(
    private readonly options: JsonOptions,
    private readonly prefix: string,
  ) {
    super();
    this.style = {
      decimals: options['encode.decimal-as-plain-number'] ? 'scaled' : 'scientific',
      gap: options['timestamp-format.standard'] === 'SQL' ? ' ' : 'T',
    };
  }

  /** Writes the batch's row as an object. */
  wholeRow(columns: readonly Field[]): string {
    return this.object(columns, this.columns(columns.map(({ type }) => type)));
  }

  private object(fields: readonly Field[], cells: readonly Cell[]): string {
    const members = cells.map((cell, i) => {
      const key = this.text(`${JSON.stringify(fields[i].name)}:`);
      const member = `${key} ${this.nullable(cell)} ${this.text(',')}`;
      const mayBeLeftOut = this.options['encode.ignore-null-fields'];
      return mayBeLeftOut ? `if (!${this.isNull(cell)}) { ${member} }` : member;
    });
    return this.enclosed('{}', members.join('\n'));
  }

  private enclosed(marks: '{}' | '[]', members: string): string {
    return `${this.text(marks[0])}\n${members}\n${this.call(close, 'out', marks.charCodeAt(1))};`;
  }

  private nullable(cell: Cell): string {
    return `if ${this.isNull(cell)} { ${this.text('null')} } else { ${this.present(cell)} }`;
  }

  private present(cell: Cell): string {
    const { type } = cell;
    if (type.kind === 'ROW') {
      const cells = type.fields.map((field, i) => this.field(cell, i, field.type));
      return this.object(type.fields, cells);
    }
    if (type.kind === 'ARRAY') {
      const items = this.eachItem(
        cell,
        (item) => this.nullable({ ...item, type: type.element }) + this.text(','),
      );
      return this.enclosed('[]', items);
    }
    if (type.kind === 'MAP' || type.kind === 'MULTISET') return this.entries(cell, type);
    if (isText(type)) return `${this.call(writeString, 'out', this.bytes(cell))};`;
    const bare = this.scalar(cell, this.style);
    const quoted = this.text('"') + bare + this.text('"');
    if (isFloating(type)) {
      return `if (Number.isFinite(${this.value(cell)})) { ${bare} } else { ${quoted} }`;
    }
    return isNumeric(type) || isInterval(type) || type.kind === 'BOOLEAN' ? bare : quoted;
  }

  private entries(map: Cell, type: MapType | MultisetType): string {
    const { fields } = itemTypeOf(type) as RowType;
    const members = this.eachItem(map, (item) => {
      const [key, value] = fields.map((field, i) => this.field(item, i, field.type));
      const writeKey = `if ${this.isNull(key)} { ${this.nullKey()} } else { ${this.present(key)} }`;
      return writeKey + this.text(':') + this.nullable(value) + this.text(',');
    });
    return this.enclosed('{}', members);
  }

  private nullKey(): string {
    const { options, prefix } = this;
    const mode = options['map-null-key.mode'];
    if (mode === 'DROP') return 'continue;';
    if (mode === 'LITERAL') return this.text(JSON.stringify(options['map-null-key.literal']));
    const failure = (): Error =>
      dataError('A map has a NULL key, which JSON cannot hold.', {
        hint: `Set '${prefix}map-null-key.mode' to 'DROP' or 'LITERAL'.`,
      });
    return `throw ${this.call(failure)};`;
  }
}

export function jsonEncoder(
  columns: readonly Field[],
  options: JsonOptions,
  prefix: string,
): Encoder {
  const code = new JsonCode(options, prefix);
  return lineEncoder(code.compile('json encoder', code.wholeRow(columns)));
}

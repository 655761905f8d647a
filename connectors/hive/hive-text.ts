/**
 * Hive's text files: a line for each row, with a delimiter for each depth of nesting and no quotes.
 * As in Hive, a field that is missing or does not fit its type is NULL; the latter gets a warning.
 */
import { BatchBuilder } from '../../core/batch/batch-builder.ts';
import { userError } from '../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../core/options/option.ts';
import type { DataType, Field } from '../../core/types/data-type.ts';
import { isBinary } from '../../core/types/families.ts';
import type { Value } from '../../core/types/value.ts';
import { UTC } from '../../core/values/time-zone.ts';
import { cellParser } from '../databases/cells.ts';
import type { Decoded, DecodeRequest, Decoding, StreamDecoder } from '../formats/format.ts';

const NEWLINE = Buffer.from('\n');
const BASE64 = /^(?:[\w+/-]{4})*(?:[\w+/-]{2}(?:==)?|[\w+/-]{3}=?)?$/;

type Parser = (text: string | undefined) => Value;

class TextLayout {
  private readonly delimiters: readonly (string | undefined)[];
  private readonly escape: string | undefined;
  private readonly nullText: string;

  constructor(
    properties: RawOptions,
    private readonly warn: (message: string) => void,
  ) {
    this.delimiters = [
      properties['field.delim'] ?? properties['serialization.format'],
      properties['collection.delim'] ?? properties['colelction.delim'], // So spelt before Hive 3.
      properties['mapkey.delim'],
    ].map(characterOf);
    this.escape = characterOf(properties['escape.delim']);
    this.nullText = properties['serialization.null.format'] ?? '\\N';
  }

  /** Parses those of `all` that are `wanted`. */
  fields(
    all: readonly Field[],
    wanted: readonly Field[],
    depth: number,
  ): (text: string) => Value[] {
    const parsers = wanted.map(({ name, type }) => {
      const place = all.findIndex((field) => field.name === name);
      return { place, parse: this.parser(name, all[place].type, type, depth + 1) };
    });
    return (text) => {
      const parts = this.split(text, depth);
      return parsers.map(({ place, parse }) => parse(parts[place]));
    };
  }

  private parser(name: string, stored: DataType, wanted: DataType, depth: number): Parser {
    const parse = this.present(name, stored, wanted, depth);
    return (text) => (text === undefined || text === this.nullText ? null : parse(text));
  }

  private present(
    name: string,
    stored: DataType,
    wanted: DataType,
    depth: number,
  ): (text: string) => Value {
    const items = (text: string): string[] => (text === '' ? [] : this.split(text, depth));
    if (stored.kind === 'ROW' && wanted.kind === 'ROW') {
      return this.fields(stored.fields, wanted.fields, depth);
    }
    if (stored.kind === 'ARRAY' && wanted.kind === 'ARRAY') {
      const parse = this.parser(name, stored.element, wanted.element, depth + 1);
      return (text) => items(text).map(parse);
    }
    if (stored.kind === 'MAP' && wanted.kind === 'MAP') {
      const parseKey = this.parser(name, stored.key, wanted.key, depth + 2);
      const parseValue = this.parser(name, stored.value, wanted.value, depth + 2);
      return (text) =>
        items(text).map((entry) => {
          const [key, ...rest] = this.split(entry, depth + 1);
          const value = rest.length > 0 ? rest.join(this.delimiter(depth + 1)) : undefined;
          return [parseKey(key), parseValue(value)];
        });
    }
    if (isBinary(wanted)) return (text) => Buffer.from(text, BASE64.test(text) ? 'base64' : 'utf8');
    const parse = cellParser(wanted, UTC);
    return (text) => {
      const value = parse(this.unescaped(text));
      if (value !== undefined) return value;
      if (text !== '') this.warn(`Values that do not fit the column ${name} are read as NULL.`);
      return null;
    };
  }

  private delimiter(depth: number): string {
    return this.delimiters[depth] ?? String.fromCharCode(depth + 1);
  }

  private split(text: string, depth: number): string[] {
    const { escape } = this;
    const delimiter = this.delimiter(depth);
    if (escape === undefined || !text.includes(escape)) return text.split(delimiter);
    const parts: string[] = [];
    let start = 0;
    for (let at = 0; at < text.length; at++) {
      if (text[at] === escape) at++;
      else if (text[at] === delimiter) {
        parts.push(text.slice(start, at));
        start = at + 1;
      }
    }
    return [...parts, text.slice(start)];
  }

  private unescaped(text: string): string {
    if (this.escape === undefined || !text.includes(this.escape)) return text;
    let plain = '';
    for (let at = 0; at < text.length; at++) {
      const isEscape = text[at] === this.escape && at + 1 < text.length;
      plain += isEscape ? ({ n: '\n', r: '\r' }[text[++at]] ?? text[at]) : text[at];
    }
    return plain;
  }
}

/** A delimiter may be given as the number of its byte. */
function characterOf(text: string | undefined): string | undefined {
  return text && /^\d+$/.test(text) ? String.fromCharCode(Number(text)) : text?.[0];
}

class LineDecoder implements StreamDecoder {
  readonly state = null;
  private bytes = Buffer.alloc(0);
  private isComplete = false;

  constructor(
    public offset: number,
    private readonly parseLine: (line: string) => Value[],
    private readonly request: DecodeRequest,
  ) {}

  push(bytes: Uint8Array): void {
    this.bytes = Buffer.concat([this.bytes, bytes]);
  }

  finish(endOfFile: boolean): void {
    this.isComplete = endOfFile;
  }

  next(): Decoded | undefined {
    const { bytes, request } = this;
    const rows = new BatchBuilder(request.columns.map(({ type }) => type));
    let start = 0;
    while (start < bytes.length && rows.length < request.batchSize) {
      const newline = bytes.indexOf(NEWLINE[0], start);
      if (newline < 0 && !this.isComplete) break;
      const end = newline < 0 ? bytes.length : newline;
      rows.appendRow(this.parseLine(bytes.toString('utf8', start, end).replace(/\r$/, '')));
      start = Math.min(end + 1, bytes.length);
    }
    this.bytes = bytes.subarray(start);
    this.offset += start;
    return rows.length > 0 ? { batch: rows.finish(), faults: [] } : undefined;
  }
}

/** `properties` are those of the table and of its SerDe. */
export function hiveTextDecoding(columns: readonly Field[], properties: RawOptions): Decoding {
  if (Number(properties['skip.footer.line.count']) > 0) {
    throw userError("A Hive table with 'skip.footer.line.count' cannot be read.");
  }
  const headerLines = Number(properties['skip.header.line.count'] ?? 0);
  return {
    changelog: 'append',
    metadata: [],
    async open(request) {
      const parseLine = new TextLayout(properties, request.warn).fields(
        columns,
        request.columns,
        0,
      );
      return {
        charset: properties['serialization.encoding'] ?? 'UTF-8',
        inspect({ bytes }) {
          let dataStart = 0;
          for (let line = 0; line < headerLines; line++) {
            dataStart = bytes.indexOf(NEWLINE, dataStart) + 1 || bytes.length;
          }
          const decodeFrom = async (offset: number): Promise<StreamDecoder> =>
            new LineDecoder(offset, parseLine, request);
          return { dataStart, boundary: NEWLINE, decodeFrom };
        },
        decodeMessages() {
          throw new Error("Hive's text is only read from files.");
        },
      };
    },
  };
}

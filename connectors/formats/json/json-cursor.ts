/** Walks JSON in UTF-8 bytes, checking its syntax. */
import { CARRIAGE_RETURN, LINE_FEED, Malformed } from '../decoding/record-reader.ts';

export const QUOTE = 0x22;
export const COMMA = 0x2c;
export const COLON = 0x3a;
export const OPEN_BRACKET = 0x5b;
export const CLOSE_BRACKET = 0x5d;
export const OPEN_BRACE = 0x7b;
export const CLOSE_BRACE = 0x7d;
const BACKSLASH = 0x5c;

const MAX_DEPTH = 1000;
const NUMBER = /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?$/;
/** The last three are not JSON, but Python writes them and they have one meaning. */
const WORDS = new Set(['null', 'true', 'false', 'NaN', 'Infinity', '-Infinity']);
const ESCAPE = /\\(?:u[0-9a-fA-F]{4}|[^])/g;
const ESCAPED = new Map(Object.entries({ b: '\b', f: '\f', n: '\n', r: '\r', t: '\t' }));
for (const same of '"\\/') ESCAPED.set(same, same);

const IS_TOKEN_BYTE = Uint8Array.from({ length: 256 }, (_, byte) =>
  Number(/[\w.+-]/.test(String.fromCharCode(byte))),
);

/** Thrown where the bytes run out. Only the caller knows whether more may come. */
export const OUT_OF_INPUT = new Error('The JSON ends too soon.');

/** A fault in the JSON itself, as against a value that does not suit its column. */
export class BadSyntax extends Malformed {}

export function isSpace(byte: number): boolean {
  return byte === 0x20 || byte === LINE_FEED || byte === CARRIAGE_RETURN || byte === 0x09;
}

export class JsonCursor {
  data: Buffer = Buffer.alloc(0);
  at = 0;
  end = 0;
  /** Of the last string passed. */
  private hasEscapes = false;

  moveTo(data: Buffer, at: number, end: number): this {
    this.data = data;
    this.at = at;
    this.end = end;
    return this;
  }

  /** Moves to the next byte that is not space, and gives it. */
  peek(): number {
    for (; this.at < this.end; this.at++) {
      const byte = this.data[this.at];
      if (!isSpace(byte)) return byte;
    }
    throw OUT_OF_INPUT;
  }

  unexpected(wanted: string): BadSyntax {
    const [found] = this.data.toString('utf8', this.at, Math.min(this.at + 4, this.end));
    const shown = found < ' ' ? JSON.stringify(found) : `'${found}'`;
    return new BadSyntax(`The JSON has ${shown} where ${wanted} should be.`, undefined, this.at);
  }

  /** Steps into the object or array that opens here. Tells whether it has any members. */
  enter(closer: number): boolean {
    this.at++;
    if (this.peek() !== closer) return true;
    this.at++;
    return false;
  }

  /** After a member: tells whether another follows. */
  more(closer: number): boolean {
    const byte = this.peek();
    if (byte !== COMMA && byte !== closer) {
      throw this.unexpected(`a comma or '${String.fromCharCode(closer)}'`);
    }
    this.at++;
    return byte === COMMA;
  }

  /** Passes a key and its colon. */
  readKey(): string {
    if (this.peek() !== QUOTE) throw this.unexpected('a key in double quotes');
    const key = this.readString();
    this.passColon();
    return key;
  }

  /** Passes a key and its colon, if the key is spelt exactly as `quoted`. It builds no string. */
  acceptKey(quoted: Uint8Array): boolean {
    this.peek();
    const { data, at } = this;
    if (at + quoted.length > this.end) return false;
    for (let i = 0; i < quoted.length; i++) if (data[at + i] !== quoted[i]) return false;
    this.at += quoted.length;
    this.passColon();
    return true;
  }

  /** Reads the string that opens here. */
  readString(): string {
    const start = this.at + 1;
    this.passString();
    const text = this.data.toString('utf8', start, this.at - 1);
    if (!this.hasEscapes) return text;
    return text.replace(ESCAPE, (escape) => {
      if (escape.length === 6) return String.fromCharCode(Number.parseInt(escape.slice(2), 16));
      const meant = ESCAPED.get(escape[1]);
      if (meant !== undefined) return meant;
      const hint = 'A backslash that is meant as text is written twice.';
      throw new BadSyntax(`The JSON has an unknown escape, ${escape}.`, hint, start);
    });
  }

  /** Reads the number or the word that starts here, as it is written. */
  readToken(): string {
    const { data, at: start, end } = this;
    let at = start;
    while (at < end && IS_TOKEN_BYTE[data[at]] === 1) at++;
    if (at === end) throw OUT_OF_INPUT;
    if (at === start) throw this.unexpected('a value');
    const token = data.toString('latin1', start, at);
    if (!NUMBER.test(token) && !WORDS.has(token)) {
      const message = `The JSON has ${token.slice(0, 40)} where a value should be.`;
      throw new BadSyntax(message, 'Text belongs in double quotes.', start);
    }
    this.at = at;
    return token;
  }

  skipValue(depth = 0): void {
    const byte = this.peek();
    if (byte === QUOTE) return this.skipString();
    if (byte !== OPEN_BRACE && byte !== OPEN_BRACKET) return void this.readToken();
    if (depth === MAX_DEPTH) {
      throw new BadSyntax(`The JSON is nested more than ${MAX_DEPTH} deep.`, undefined, this.at);
    }
    const closer = byte === OPEN_BRACE ? CLOSE_BRACE : CLOSE_BRACKET;
    for (let more = this.enter(closer); more; more = this.more(closer)) {
      if (byte === OPEN_BRACE) this.readKey();
      this.skipValue(depth + 1);
    }
  }

  private skipString(): void {
    const start = this.at;
    this.passString();
    if (!this.hasEscapes) return;
    this.at = start;
    this.readString(); // To check the escapes.
  }

  private passColon(): void {
    if (this.peek() !== COLON) throw this.unexpected('a colon');
    this.at++;
  }

  /** Like Flink, it allows control characters in a string, though not a line break. */
  private passString(): void {
    const { data, end } = this;
    this.hasEscapes = false;
    for (let at = this.at + 1; at < end; at++) {
      const byte = data[at];
      if (byte === QUOTE) {
        this.at = at + 1;
        return;
      }
      if (byte === LINE_FEED) {
        throw new BadSyntax('A JSON string is not closed on its line.', undefined, this.at);
      }
      if (byte === BACKSLASH) {
        this.hasEscapes = true;
        at++;
      }
    }
    throw OUT_OF_INPUT;
  }
}

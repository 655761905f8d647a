/** JSON as a tree. `JSON.parse` will not do: it rounds long numbers and forgets how they were written. */

export class JsonNumber {
  constructor(readonly written: string) {}
}

export type Json = null | boolean | string | JsonNumber | Json[] | Map<string, Json>;

const MAX_DEPTH = 1000;
const NUMBER = /-?(?:0|[1-9]\d*)(?:\.\d+)?(?:[eE][+-]?\d+)?(?![\w.])/y;
const WORD = /(?:true|false|null)\b/y;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;

/**
 * The first value in the text, or undefined if it is not JSON. As in Flink, whatever follows that
 * value is ignored.
 */
export function parseJson(text: string, { uniqueKeys = false } = {}): Json | undefined {
  return new JsonReader(text, uniqueKeys).value(0);
}

/** Each method gives undefined for text that is not JSON; throwing would be slow on dirty data. */
class JsonReader {
  private at = 0;

  constructor(
    private readonly text: string,
    private readonly uniqueKeys: boolean,
  ) {}

  value(depth: number): Json | undefined {
    if (depth > MAX_DEPTH) return undefined;
    if (this.take('"')) return this.string();
    if (this.take('{')) return this.object(depth + 1);
    if (this.take('[')) return this.array(depth + 1);
    const number = this.match(NUMBER);
    if (number !== undefined) return new JsonNumber(number);
    const word = this.match(WORD);
    if (word === undefined) return undefined;
    return word === 'null' ? null : word === 'true';
  }

  private take(symbol: string): boolean {
    let code = this.text.charCodeAt(this.at);
    while (code === 0x20 || code === 0x0a || code === 0x0d || code === 0x09) {
      code = this.text.charCodeAt(++this.at);
    }
    if (code !== symbol.charCodeAt(0)) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): string | undefined {
    const start = this.at;
    pattern.lastIndex = start;
    if (!pattern.test(this.text)) return undefined;
    this.at = pattern.lastIndex;
    return this.text.slice(start, this.at);
  }

  private string(): string | undefined {
    const { text, at: start } = this;
    let hasEscapes = false;
    for (let end = start; text.charCodeAt(end) >= 0x20; end++) {
      const code = text.charCodeAt(end);
      if (code === QUOTE) {
        this.at = end + 1;
        return hasEscapes ? unescaped(text.slice(start - 1, end + 1)) : text.slice(start, end);
      }
      if (code === BACKSLASH) {
        hasEscapes = true;
        end++;
      }
    }
    return undefined;
  }

  private array(depth: number): Json[] | undefined {
    const items: Json[] = [];
    if (this.take(']')) return items;
    do {
      const item = this.value(depth);
      if (item === undefined) return undefined;
      items.push(item);
    } while (this.take(','));
    return this.take(']') ? items : undefined;
  }

  private object(depth: number): Map<string, Json> | undefined {
    const members = new Map<string, Json>();
    if (this.take('}')) return members;
    do {
      const key = this.take('"') ? this.string() : undefined;
      if (key === undefined || !this.take(':')) return undefined;
      const value = this.value(depth);
      if (value === undefined || (this.uniqueKeys && members.has(key))) return undefined;
      members.set(key, value);
    } while (this.take(','));
    return this.take('}') ? members : undefined;
  }
}

/** The text of a JSON string, given with its quotes. */
export function unescaped(quoted: string): string | undefined {
  try {
    return JSON.parse(quoted) as string;
  } catch {
    return undefined;
  }
}

/** A number as Java's BigDecimal shows it: `1.50` stays, `1e3` is `1E+3`. */
export function exactNumberText(written: string): string {
  if (/^-?[1-9]\d*(?:\.\d+)?$/.test(written)) return written;
  const [mantissa, exponent = '0'] = written.replace(/^-/, '').split(/e/i, 2);
  const [whole, fraction = ''] = mantissa.split('.');
  const digits = (whole + fraction).replace(/^0+(?=.)/, '');
  const sign = written.startsWith('-') && digits !== '0' ? '-' : '';
  const scale = fraction.length - Number(exponent);
  const magnitude = digits.length - 1 - scale;
  if (scale === 0) return sign + digits;
  if (scale > 0 && magnitude >= -6) {
    const padded = digits.padStart(scale + 1, '0');
    return `${sign}${padded.slice(0, -scale)}.${padded.slice(-scale)}`;
  }
  const rest = digits.length > 1 ? `.${digits.slice(1)}` : '';
  return `${sign}${digits[0]}${rest}E${magnitude < 0 ? '' : '+'}${magnitude}`;
}

/** An object from members whose values are JSON text. Keys are sorted, and the last of a key wins. */
export function objectText(members: Iterable<readonly [key: string, json: string]>): string {
  const sorted = [...new Map(members)].sort(([a], [b]) => (a < b ? -1 : 1));
  return `{${sorted.map(([key, json]) => `${JSON.stringify(key)}:${json}`).join(',')}}`;
}

export function jsonText(json: Json, numberText = exactNumberText): string {
  if (json instanceof JsonNumber) return numberText(json.written);
  if (Array.isArray(json)) return `[${json.map((item) => jsonText(item, numberText)).join(',')}]`;
  if (!(json instanceof Map)) return JSON.stringify(json);
  return objectText(Array.from(json, ([key, value]) => [key, jsonText(value, numberText)]));
}

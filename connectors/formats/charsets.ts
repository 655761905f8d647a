import { userError } from '../../core/errors/freshet-error.ts';

/** Converts between UTF-8 and another encoding. */
export interface Charset {
  encode(text: string): Buffer;
  decode(bytes: Buffer): string;
  /** For a stream that is cut anywhere. */
  decoder(): { write(bytes: Buffer): string; end(): string | undefined };
}

export function isUtf8Name(name: string): boolean {
  return /^utf-?8$/i.test(name);
}

export async function loadCharset(name: string): Promise<Charset> {
  const { default: iconv } = await import('iconv-lite');
  const unknown = userError(`There is no encoding named '${name}'.`, {
    hint: 'Names look like UTF-8, UTF-16LE, windows-1252, ISO-8859-1, Shift_JIS and GBK.',
  });
  if (!iconv.encodingExists(name)) throw unknown;
  // Java writes plain UTF-16 with a mark and the high byte first, where iconv has it last.
  const isJavaUtf16 = /^utf-?16$/i.test(name);
  return {
    encode: (text) => iconv.encode(text, isJavaUtf16 ? 'utf-16be' : name, { addBOM: isJavaUtf16 }),
    decode: (bytes) => iconv.decode(bytes, name),
    decoder: () => iconv.getDecoder(name),
  };
}

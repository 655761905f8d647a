/** Between text and bytes: character sets, hexadecimal and Base64. */
import { createRequire } from 'node:module';
import { dataError } from '../../errors/freshet-error.ts';
import { BYTES, STRING } from '../../types/data-type.ts';
import { asBuffer, type ByteRange } from '../../values/bytes.ts';
import { arg } from '../parameters.ts';
import { rememberCompiled } from '../remember-compiled.ts';
import { defineScalar, type Overload, overload, type ScalarFunction } from '../scalar-function.ts';

interface Charset {
  encode(text: string): Uint8Array;
  decode(bytes: Buffer): string;
}

const UTF_8: Charset = { encode: (text) => Buffer.from(text), decode: (bytes) => bytes.toString() };
const BEYOND_BASIC_PLANE = /[\u{10000}-\u{10ffff}]/gu;
const BASE64 = /^[A-Za-z\d+/]*={0,2}$/;

const charsetNamed = rememberCompiled((name): Charset => {
  if (/^utf-?8$/i.test(name)) return UTF_8;
  const iconv = createRequire(import.meta.url)('iconv-lite') as typeof import('iconv-lite');
  if (!iconv.encodingExists(name) || /^(hex|base64|binary)$/i.test(name)) {
    throw dataError(`There is no character set named '${name}'.`, {
      hint: "Use one such as 'UTF-8', 'UTF-16' or 'ISO-8859-1'.",
    });
  }
  // Java's UTF-16 is big-endian unless a byte order mark says otherwise, and it writes that mark.
  if (!/^utf-?16$/i.test(name)) {
    const hasAll = /^(?:utf|ucs|gb-?18030|big5-?hkscs)/i.test(name);
    return {
      // A pair of surrogates that the character set lacks is one `?`, not two.
      encode: (text) => iconv.encode(hasAll ? text : text.replace(BEYOND_BASIC_PLANE, '?'), name),
      decode: (bytes) => iconv.decode(bytes, name, { stripBOM: false }),
    };
  }
  return {
    encode: (text) => iconv.encode(text, 'utf16be', { addBOM: text !== '' }),
    decode: (bytes) =>
      iconv.decode(bytes, bytes[0] === 0xff && bytes[1] === 0xfe ? 'utf16le' : 'utf16be'),
  };
});

function ofTextOrBytes(run: (range: ByteRange) => string): Overload[] {
  return [arg.utf8('text'), arg.byteRange('bytes')].map((parameter) =>
    overload({ args: [parameter], returns: STRING, run }),
  );
}

function fromBase64({ data, start, end }: ByteRange): string {
  const text = data.toString('latin1', start, end);
  const isWhole = text.endsWith('=') ? text.length % 4 === 0 : text.length % 4 !== 1;
  if (isWhole && BASE64.test(text)) return Buffer.from(text, 'base64').toString();
  throw dataError('The text is not Base64.');
}

export const ENCODING_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'ENCODE',
    doc: 'The bytes of the text in a character set. What it lacks becomes `?`.',
    examples: [["ENCODE('aé', 'ISO-8859-1')", "x'61e9'"]],
    args: [arg.text('text'), arg.text('charset')],
    returns: BYTES,
    run: (text, charset) => charsetNamed(charset).encode(text),
  }),
  defineScalar({
    name: 'DECODE',
    doc: 'The text that the bytes hold in a character set.',
    examples: [["DECODE(x'0061', 'UTF-16BE')", 'a']],
    args: [arg.bytes('bytes'), arg.text('charset')],
    returns: STRING,
    run: (bytes, charset) => charsetNamed(charset).decode(asBuffer(bytes)),
  }),
  defineScalar({
    name: 'HEX',
    doc: 'A 64-bit integer, or the bytes of a value, in hexadecimal.',
    examples: [
      ['HEX(255)', 'FF'],
      ["HEX('Az')", '417A'],
    ],
    overloads: [
      overload({
        args: [arg.bigint('number')],
        returns: STRING,
        run: (number) => BigInt.asUintN(64, number).toString(16).toUpperCase(),
      }),
      ...ofTextOrBytes(({ data, start, end }) => data.toString('hex', start, end).toUpperCase()),
    ],
  }),
  defineScalar({
    name: 'UNHEX',
    doc: 'The bytes that hexadecimal digits spell, or NULL. As in Flink, an odd first digit gives a zero byte.',
    examples: [["UNHEX('4a4B')", "x'4a4b'"]],
    args: [arg.text('digits')],
    returns: BYTES,
    nullable: true,
    run: (digits) => {
      if (!/^[\da-f]*$/i.test(digits)) return null;
      return Buffer.from(digits.length % 2 === 0 ? digits : `00${digits.slice(1)}`, 'hex');
    },
  }),
  defineScalar({
    name: 'TO_BASE64',
    doc: 'The bytes of a value in Base64.',
    examples: [["TO_BASE64('ab')", 'YWI=']],
    overloads: ofTextOrBytes(({ data, start, end }) => data.toString('base64', start, end)),
  }),
  defineScalar({
    name: 'FROM_BASE64',
    doc: 'The UTF-8 text that Base64 holds. It fails on anything else.',
    examples: [["FROM_BASE64('YWI=')", 'ab']],
    overloads: ofTextOrBytes(fromBase64),
  }),
];

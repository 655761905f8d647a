/** URLs as Java reads them, which is without tidying them, and IPv4 addresses. */
import { BIGINT, STRING } from '../../types/data-type.ts';
import { arg } from '../parameters.ts';
import { defineScalar, type ScalarFunction } from '../scalar-function.ts';

/** Java knows these protocols and no others. */
const URL_PARTS =
  /^(?:url:)?(https?|ftp|file|jar|mailto):(?:\/\/([^/?#]*))?([^?#]*)(?:\?([^#]*))?(?:#([^]*))?$/i;
const HOST_AND_PORT = /^(\[[^\]]*\]|[^:[]*)(?::\d*)?$/;
const MAX_ADDRESS = 0xffff_ffffn;

function urlPart(url: string, part: string): string | undefined {
  const match: (string | undefined)[] | null = URL_PARTS.exec(url.trim());
  if (!match) return undefined;
  const [, protocol = '', authority, path = '', query, fragment] = match;
  const pieces = (authority ?? '').split('@');
  const host = pieces.length > 2 ? '' : HOST_AND_PORT.exec(pieces[pieces.length - 1])?.[1];
  if (host === undefined) return undefined;
  switch (part) {
    case 'PROTOCOL':
      return protocol.toLowerCase();
    case 'AUTHORITY':
      return authority;
    case 'USERINFO':
      return pieces.length === 2 ? pieces[0] : undefined;
    case 'HOST':
      return host;
    case 'PATH':
      return path;
    case 'QUERY':
      return query;
    case 'FILE':
      return query === undefined ? path : `${path}?${query}`;
    case 'REF':
      return fragment;
    default:
      return undefined;
  }
}

function parseUrl(url: string, part: string, key?: string): string | null {
  const text = urlPart(url, part);
  if (key === undefined || text === undefined) return text ?? null;
  if (part !== 'QUERY') return null;
  const parameter = text.split('&').find((each) => each.startsWith(`${key}=`));
  return parameter?.slice(key.length + 1) ?? null;
}

function urlEncode(text: string): string {
  return text.replace(/[^\w.*-]/gu, (character) =>
    character === ' '
      ? '+'
      : Buffer.from(character).toString('hex').toUpperCase().replace(/../g, '%$&'),
  );
}

function urlDecode(text: string): string | null {
  if (/%(?![\da-f]{2})/i.test(text)) return null;
  return text
    .replaceAll('+', ' ')
    .replace(/(?:%..)+/g, (escapes) => Buffer.from(escapes.replaceAll('%', ''), 'hex').toString());
}

function addressNumber(address: string): bigint | null {
  if (!/^\d+(?:\.\d+){0,3}$/.test(address)) return null;
  const parts = address.split('.').map(Number);
  if (parts.some((part) => part > 0xff)) return null;
  const weight = (i: number): number => (i === parts.length - 1 ? 1 : 256 ** (3 - i));
  return BigInt(parts.reduce((sum, part, i) => sum + part * weight(i), 0));
}

export const URL_FUNCTIONS: readonly ScalarFunction[] = [
  defineScalar({
    name: 'PARSE_URL',
    doc: "A part of a URL, or NULL: `'PROTOCOL'`, `'AUTHORITY'`, `'USERINFO'`, `'HOST'`, `'PATH'`, `'QUERY'`, `'FILE'` or `'REF'`. With a key, the value of that parameter of the query.",
    examples: [
      ["PARSE_URL('https://example.org:80/a?id=7', 'HOST')", 'example.org'],
      ["PARSE_URL('https://example.org/a?id=7', 'QUERY', 'id')", '7'],
    ],
    args: [arg.text('url'), arg.text('part'), arg.optional(arg.text('key'))],
    returns: STRING,
    nullable: true,
    run: parseUrl,
  }),
  defineScalar({
    name: 'URL_ENCODE',
    doc: 'The text as a web form sends it.',
    examples: [["URL_ENCODE('a b/é')", 'a+b%2F%C3%A9']],
    args: [arg.text('text')],
    returns: STRING,
    nullable: true,
    run: urlEncode,
  }),
  defineScalar({
    name: 'URL_DECODE',
    doc: 'Undoes URL_ENCODE. A broken escape gives NULL.',
    examples: [["URL_DECODE('a+b%2F')", 'a b/']],
    args: [arg.text('text')],
    returns: STRING,
    nullable: true,
    run: urlDecode,
  }),
  defineScalar({
    name: 'INET_ATON',
    doc: 'An IPv4 address as a number, or NULL. In a short form such as `127.1`, zeros go before the last part.',
    examples: [["INET_ATON('127.0.1.1')", '2130706689']],
    args: [arg.text('address')],
    returns: BIGINT,
    nullable: true,
    run: addressNumber,
  }),
  defineScalar({
    name: 'INET_NTOA',
    doc: 'A number as an IPv4 address, or NULL if it is out of range.',
    examples: [['INET_NTOA(2130706689)', '127.0.1.1']],
    args: [arg.bigint('number')],
    returns: STRING,
    nullable: true,
    run: (number) => {
      if (number < 0n || number > MAX_ADDRESS) return null;
      return [24, 16, 8, 0].map((shift) => (Number(number) >>> shift) & 0xff).join('.');
    },
  }),
];

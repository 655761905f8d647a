/** Text that follows a rule, and needs no lists of words. */
import type { Random } from '../../generated/random.ts';
import { DIGITS } from './number-providers.ts';
import {
  countIn,
  drawing,
  expectArguments,
  type Provider,
  type Providers,
  plain,
  textOf,
} from './provider.ts';
import { regexify } from './regexify.ts';

const LETTERS = 'abcdefghijklmnopqrstuvwxyz';
const CAPITALS = LETTERS.toUpperCase();
const HEX_BYTES = Array.from({ length: 256 }, (_, byte) => byte.toString(16).padStart(2, '0'));
/** First numbers of addresses that are private, or partly so. */
const RESERVED_NETWORKS = new Set([0, 10, 100, 127, 169, 172, 192, 198, 203]);
const PUBLIC_NETWORKS = [...Array(224).keys()].filter((first) => !RESERVED_NETWORKS.has(first));

/** Replaces each character of its argument that `alphabetOf` knows with one from that alphabet. */
function filling(
  alphabetOf: (mark: string, letters: string) => string | false | undefined,
): Provider {
  return (args) => {
    expectArguments(args, "a template, and perhaps 'true' for capitals", 1, 2);
    const letters = args.at(1)?.toLowerCase() === 'true' ? CAPITALS : LETTERS;
    const slots = Array.from(args[0], (mark) => alphabetOf(mark, letters) || [mark]);
    return drawing((random) => {
      let text = '';
      for (const slot of slots) text += slot.length === 1 ? slot[0] : random.pick(slot);
      return text;
    });
  };
}

function matching(pattern: string): Provider {
  return plain(() => regexify(pattern));
}

function hex(random: Random, bytes: number): string {
  let text = '';
  for (let i = 0; i < bytes; i++) text += HEX_BYTES[random.int32() & 0xff];
  return text;
}

function uuid(random: Random): string {
  const version = HEX_BYTES[0x40 | random.below(16)] + hex(random, 1);
  const variant = HEX_BYTES[0x80 | random.below(64)] + hex(random, 1);
  return `${hex(random, 4)}-${hex(random, 2)}-${version}-${variant}-${hex(random, 6)}`;
}

function ipV4(random: Random, first: number): string {
  const bits = random.int32();
  return `${first}.${bits & 0xff}.${(bits >> 8) & 0xff}.${(bits >> 16) & 0xff}`;
}

/** Its arguments are a length, or the least and the most; then whether capitals may be used. */
function characters(least: number, most: number): Provider {
  return (args) => {
    const [from = least, to = most] = args
      .filter((arg) => !/^(?:true|false)$/i.test(arg))
      .map(countIn);
    const spread = args.length === 1 ? 1 : Math.max(to - from + 1, 1);
    const alphabet = DIGITS + LETTERS + (args.includes('true') ? CAPITALS : '');
    return drawing((random) => textOf(random, alphabet, from + random.below(spread)));
  };
}

export const TEXT_PROVIDERS: Providers = {
  regexify(args) {
    expectArguments(args, 'a regular expression', 1);
    return regexify(args[0]);
  },
  numerify: filling((mark) => mark === '#' && DIGITS),
  letterify: filling((mark, letters) => mark === '?' && letters),
  bothify: filling((mark, letters) => (mark === '#' ? DIGITS : mark === '?' && letters)),
  examplify: filling((mark) => [DIGITS, LETTERS, CAPITALS].find((set) => set.includes(mark))),
  templatify(args) {
    const [template = '', replaced, ...replacements] = args;
    expectArguments(args.slice(0, 3), 'a template, a character, and what may replace it', 3);
    const parts = template.split(replaced);
    return drawing((random) =>
      parts.reduce((text, part) => text + random.pick(replacements) + part),
    );
  },
  'Random.hex'(args) {
    expectArguments(args, 'a count of digits', 0, 1);
    const count = countIn(args.at(0) ?? '8');
    return drawing((random) => textOf(random, `${DIGITS}ABCDEF`, count));
  },
  'Lorem.characters Text.text': characters(255, 255),
  'Lorem.character Text.character': matching('[a-z0-9]'),
  'Internet.password Credentials.password': characters(8, 16),
  'Internet.uuid Internet.uuidv4 Internet.uuidv3': plain(() => drawing(uuid)),
  'Internet.ipV4Address': plain(() => drawing((random) => ipV4(random, 2 + random.below(253)))),
  'Internet.publicIpV4Address': plain(() =>
    drawing((random) => ipV4(random, random.pick(PUBLIC_NETWORKS))),
  ),
  'Internet.privateIpV4Address': plain(() => drawing((random) => ipV4(random, 10))),
  'Internet.ipV4Cidr': plain(() =>
    drawing((random) => `${ipV4(random, 2 + random.below(253))}/${1 + random.below(31)}`),
  ),
  'Internet.ipV6Address': matching('([0-9a-f]{4}:){7}[0-9a-f]{4}'),
  'Internet.macAddress': matching('([0-9a-f]{2}:){5}[0-9a-f]{2}'),
  'Internet.httpMethod': matching('GET|HEAD|POST|PUT|DELETE|OPTIONS|PATCH'),
  'Crypto.md5 Hashing.md5': plain(() => drawing((random) => hex(random, 16))),
  'Crypto.sha1 Hashing.sha1': plain(() => drawing((random) => hex(random, 20))),
  'Crypto.sha256 Hashing.sha256': plain(() => drawing((random) => hex(random, 32))),
  'Crypto.sha512 Hashing.sha512': plain(() => drawing((random) => hex(random, 64))),
  'IdNumber.valid IdNumber.ssnValid': matching('[1-5]\\d\\d-[1-9]\\d-[1-9]\\d{3}'),
  'IdNumber.invalid': matching('000-\\d\\d-\\d{4}'),
  'Code.asin': matching('B000[0-9A-Z]{6}'),
  'Code.ean8 Code.gtin8 Barcode.ean8': matching('[1-9]\\d{7}'),
  'Code.ean13 Code.gtin13 Barcode.ean13': matching('[1-9]\\d{12}'),
  'Color.hex': matching('#[0-9A-F]{6}'),
  'Address.zipCode Address.postcode Address.zip': matching('\\d{5}'),
  'PhoneNumber.cellPhone': matching('[2-9]\\d\\d-[2-9]\\d\\d-\\d{4}'),
  'PhoneNumber.extension PhoneNumber.subscriberNumber': matching('\\d{4}'),
  'Business.creditCardExpiry': matching('203\\d-(0[1-9]|1[0-2])-(0[1-9]|1\\d|2[0-8])'),
  'Business.securityCode': matching('\\d{3}'),
  'Stock.nsdqSymbol': matching('[A-Z]{4}'),
  'Stock.nyseSymbol': matching('[A-Z]{2,3}'),
  'Commerce.promotionCode': matching('(Great|Fresh|Extra|Lucky)(Deal|Sale|Price|Offer)\\d{6}'),
  'Weather.temperatureCelsius': matching('(-[12]?[1-9]|[123]?\\d)°C'),
  'Weather.temperatureFahrenheit': matching('[1-9]\\d°F'),
};

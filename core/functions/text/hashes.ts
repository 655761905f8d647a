import { dataError } from '../../errors/freshet-error.ts';
import { char, INT, varchar } from '../../types/data-type.ts';
import type { ByteRange } from '../../values/bytes.ts';
import { arg } from '../parameters.ts';
import { defineScalar, overload, type ScalarFunction } from '../scalar-function.ts';

const SHA2_LENGTHS = [224, 256, 384, 512];
const INPUTS = [arg.utf8('text'), arg.byteRange('bytes')];

/** Loading node:crypto takes milliseconds, which most queries are spared. */
function prepareDigest(): (algorithm: string, input: ByteRange) => string {
  const { hash } = process.getBuiltinModule('node:crypto');
  return (algorithm, { data, start, end }) => hash(algorithm, data.subarray(start, end));
}

function digest(name: string, digits: number, openingOfA: string): ScalarFunction {
  const algorithm = name.toLowerCase();
  return defineScalar({
    name,
    doc: `The ${name} hash, as ${digits} hexadecimal digits.`,
    examples: [[`LEFT(${name}('a'), 8)`, openingOfA]],
    overloads: INPUTS.map((input) =>
      overload({
        args: [input],
        returns: char(digits),
        prepare: () => prepareDigest().bind(undefined, algorithm),
      }),
    ),
  });
}

function javaHashCode(text: string): number {
  let code = 0;
  for (let i = 0; i < text.length; i++) code = (Math.imul(code, 31) + text.charCodeAt(i)) | 0;
  return code;
}

export const HASH_FUNCTIONS: readonly ScalarFunction[] = [
  digest('MD5', 32, '0cc175b9'),
  digest('SHA1', 40, '86f7e437'),
  digest('SHA224', 56, 'abd37534'),
  digest('SHA256', 64, 'ca978112'),
  digest('SHA384', 96, '54a59b9f'),
  digest('SHA512', 128, '1f40fc92'),
  defineScalar({
    name: 'SHA2',
    doc: 'The SHA-2 hash of 224, 256, 384 or 512 bits, in hexadecimal.',
    examples: [["LEFT(SHA2('a', 256), 8)", 'ca978112']],
    overloads: INPUTS.map((input) =>
      overload({
        args: [input, arg.int('bits')],
        returns: varchar(128),
        prepare: () => {
          const digestOf = prepareDigest();
          return (range, bits) => {
            if (SHA2_LENGTHS.includes(bits)) return digestOf(`sha${bits}`, range);
            throw dataError('SHA-2 has 224, 256, 384 or 512 bits.');
          };
        },
      }),
    ),
  }),
  defineScalar({
    name: 'HASH_CODE',
    doc: "Java's hash code of an integer, or the magnitude of that of a text.",
    examples: [["HASH_CODE('ab')", '3105']],
    overloads: [
      overload({
        args: [arg.text('text')],
        returns: INT,
        run: (text) => Math.abs(javaHashCode(text)) | 0,
      }),
      overload({ args: [arg.int('number')], returns: INT, run: (number) => number }),
      overload({
        args: [arg.bigint('number')],
        returns: INT,
        run: (number) => Number(BigInt.asIntN(32, number ^ (number >> 32n))),
      }),
    ],
  }),
];

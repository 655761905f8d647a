/** The `fields.NAME.…` options. Which of them a column takes depends on its type. */
import { userError } from '../../core/errors/freshet-error.ts';
import {
  type OptionValues,
  option,
  type RawOptions,
  readOptions,
} from '../../core/options/option.ts';
import { type DataType, MAX_LENGTH } from '../../core/types/data-type.ts';
import {
  isBinary,
  isFloating,
  isInteger,
  isInterval,
  isNumeric,
  isText,
  isTimestamp,
} from '../../core/types/families.ts';
import { formatType } from '../../core/types/format-type.ts';
import { parseDecimal, pow10 } from '../../core/values/decimal.ts';
import { parseDouble } from '../../core/values/floating-text.ts';
import { INTEGER_BITS, parseInteger } from '../../core/values/integers.ts';
import { NULL_RATE } from '../generated/pace-options.ts';

const bigint = option.kind(
  'a whole number',
  (text) => parseInteger(text, 'BIGINT') as bigint | undefined,
);

export const FIELD_OPTIONS = {
  kind: option.choice('random', 'sequence')({ default: 'random', doc: 'How values are made.' }),
  start: bigint({ doc: 'The first value of a sequence.' }),
  end: bigint({ doc: 'The last value of a sequence. The stream ends with the shortest sequence.' }),
  min: option.string({ doc: 'The least random number.' }),
  max: option.string({ doc: 'The greatest random number.' }),
  'max-past': option.duration({ default: '0', doc: 'How long before now a timestamp may be.' }),
  length: option.count({
    doc: 'Of text or bytes: the declared length, or else 100. Of a collection: 3.',
  }),
  'var-len': option.boolean({ default: 'false', doc: 'Makes `length` a limit, from 1 up.' }),
  'null-rate': NULL_RATE,
};

type FieldOptions = OptionValues<typeof FIELD_OPTIONS>;
type Range = readonly [number, number] | readonly [bigint, bigint];

/** How to make a column, or a part of one. */
export interface FieldPlan {
  /** Such as `tags.element`. */
  readonly path: string;
  readonly type: DataType;
  readonly options: FieldOptions;
  /** Both ends are included. Whole numbers, and the unscaled values of decimals, are bigints. */
  readonly range: Range;
  readonly length: number;
  readonly parts: readonly FieldPlan[];
}

const DEFAULT_TEXT_LENGTH = 100;
const DEFAULT_COLLECTION_LENGTH = 3;
const MAX_FLOAT = 3.4028234663852886e38;

function namedParts(type: DataType): (readonly [string, DataType])[] {
  if (type.kind === 'ROW') return type.fields.map((field) => [field.name, field.type]);
  if (type.kind === 'MAP') return Object.entries({ key: type.key, value: type.value });
  return type.kind === 'ARRAY' || type.kind === 'MULTISET' ? [['element', type.element]] : [];
}

function ownKeys({ type, options, parts }: FieldPlan): (keyof FieldOptions)[] {
  if (options.kind === 'sequence') return ['kind', 'start', 'end'];
  if (isNumeric(type) || isInterval(type)) return ['kind', 'null-rate', 'min', 'max'];
  if (isTimestamp(type)) return ['kind', 'null-rate', 'max-past'];
  if (isText(type) || isBinary(type)) return ['kind', 'null-rate', 'length', 'var-len'];
  return parts.length > 0 && type.kind !== 'ROW'
    ? ['kind', 'null-rate', 'length']
    : ['kind', 'null-rate'];
}

export function keysOfField(plan: FieldPlan): string[] {
  return [
    ...ownKeys(plan).map((key) => `fields.${plan.path}.${key}`),
    ...plan.parts.flatMap(keysOfField),
  ];
}

function widestRange(type: DataType): Range {
  if (isFloating(type)) return [0, type.kind === 'FLOAT' ? MAX_FLOAT : Number.MAX_VALUE];
  if (type.kind === 'DECIMAL') return [0n, pow10(type.precision) - 1n];
  const half = 1n << BigInt((isInteger(type) ? INTEGER_BITS[type.kind] : 32) - 1);
  return [isInteger(type) ? -half : 0n, half - 1n];
}

function parseBound(text: string, type: DataType, key: string): number | bigint {
  if (isFloating(type)) {
    const value = parseDouble(text);
    if (value !== undefined && Number.isFinite(value)) return value;
  } else if (type.kind === 'DECIMAL') {
    const value = parseDecimal(text, type.precision, type.scale);
    // A bound beyond what the type holds is no bound at all.
    if (value !== undefined) return value ?? (pow10(type.precision) - 1n) * (+text < 0 ? -1n : 1n);
  } else if (!text.includes('.')) {
    const value = parseInteger(text, isInteger(type) ? type.kind : 'BIGINT');
    if (value !== undefined) return BigInt(value);
  }
  throw userError(`The option '${key}' must be a valid ${type.kind}, not '${text}'.`);
}

function rangeOf(type: DataType, options: FieldOptions, prefix: string): Range {
  if (options.kind === 'sequence') {
    const { start, end } = options;
    if (!isNumeric(type) && !isText(type) && !isBinary(type)) {
      throw userError(`'${prefix}kind' cannot be 'sequence' for a ${formatType(type)}.`);
    }
    if (start !== undefined && end !== undefined && start <= end) return [start, end];
    throw userError(`A sequence needs '${prefix}start', and '${prefix}end' at or above it.`);
  }
  const [min, max] = (['min', 'max'] as const).map((key, i) => {
    const text = options[key];
    return text === undefined ? widestRange(type)[i] : parseBound(text, type, prefix + key);
  });
  if (min <= max) return [min, max] as Range;
  throw userError(`'${prefix}min' is above '${prefix}max'.`);
}

function lengthOf(type: DataType, options: FieldOptions, prefix: string): number {
  if (!isText(type) && !isBinary(type)) return options.length ?? DEFAULT_COLLECTION_LENGTH;
  const isFixed = type.kind === 'CHAR' || type.kind === 'BINARY';
  if (isFixed && (options.length !== undefined || options['var-len'])) {
    throw userError(
      `'${prefix}length' and '${prefix}var-len' do not apply to a ${formatType(type)}.`,
    );
  }
  const length = options.length ?? (type.length === MAX_LENGTH ? DEFAULT_TEXT_LENGTH : type.length);
  if (length <= type.length) return length;
  throw userError(`'${prefix}length' is more than a ${formatType(type)} holds.`);
}

export function planField(path: string, type: DataType, raw: RawOptions): FieldPlan {
  if (type.kind === 'VARIANT' || type.kind === 'BITMAP' || type.kind === 'NULL') {
    throw userError(`The datagen connector cannot make the ${type.kind} of ${path}.`);
  }
  const prefix = `fields.${path}.`;
  const options = readOptions(FIELD_OPTIONS, raw, prefix);
  const parts = namedParts(type).map(([name, part]) => planField(`${path}.${name}`, part, raw));
  const sequence = parts.find((part) => part.options.kind === 'sequence');
  if (sequence)
    throw userError(`Only a whole column can be a sequence, and ${sequence.path} is not one.`);
  const range = rangeOf(type, options, prefix);
  return { path, type, options, range, length: lengthOf(type, options, prefix), parts };
}

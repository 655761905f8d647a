/** The parameters of built-in functions: which types each takes, and what the body receives. */
import {
  BIGINT,
  BOOLEAN,
  BYTES,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  STRING,
  type TypeKind,
  time,
  timestamp,
  timestampLtz,
} from '../types/data-type.ts';
import { isBinary, isInteger, isNumeric, isText } from '../types/families.ts';
import type { Value } from '../types/value.ts';
import type { ByteRange } from '../values/bytes.ts';
import type { Timestamp } from '../values/timestamps.ts';

/** What an argument is cast to, and how far-fetched that is. */
export interface Fit {
  readonly type: DataType;
  readonly cost: number;
}

export const COST = { exact: 0, widening: 1, conversion: 10 } as const;

export interface Parameter<T = unknown> {
  readonly name: string;
  /** The types that it takes, as messages and the reference name them. */
  readonly expects: string;
  fit(type: DataType): Fit | undefined;
  readonly optional?: true;
  readonly repeated?: true;
  readonly orNull?: true;
  readonly constant?: true;
  readonly asRange?: true;
  /** Never set: it carries the type of what the body receives. */
  readonly value?: T;
}

type ValueOf<P> = P extends Parameter<infer T> ? T : never;

export type ValuesOf<Parameters extends readonly Parameter[]> = Parameters extends readonly [
  infer First,
  ...infer Rest extends readonly Parameter[],
]
  ? First extends { repeated: true }
    ? ValueOf<First>[]
    : [
        First extends { optional: true } ? ValueOf<First> | undefined : ValueOf<First>,
        ...ValuesOf<Rest>,
      ]
  : [];

type TypeTest = (type: DataType) => boolean;

interface Acceptance {
  /** Taken as they are. */
  readonly takes: TypeTest;
  /** The type that a bare NULL, and each of the following, is cast to. */
  readonly target?: DataType;
  readonly widens?: TypeTest;
  /** Implicit conversions from another family, such as a number to text. */
  readonly converts?: TypeTest;
}

export function parameterKind<T>(
  expects: string,
  { takes, target, widens, converts }: Acceptance,
): (name: string) => Parameter<T> {
  const fit = (type: DataType): Fit | undefined => {
    if (takes(type)) return { type, cost: COST.exact };
    if (target === undefined) return undefined;
    if (type.kind === 'NULL' || widens?.(type)) return { type: target, cost: COST.widening };
    return converts?.(type) ? { type: target, cost: COST.conversion } : undefined;
  };
  return (name) => ({ name, expects, fit });
}

export function ofKind(...kinds: TypeKind[]): TypeTest {
  return (type) => kinds.includes(type.kind);
}

const isDatetime = ofKind('DATE', 'TIME', 'TIMESTAMP', 'TIMESTAMP_LTZ');

const text = parameterKind<string>('STRING', {
  takes: isText,
  target: STRING,
  converts: (type) => isNumeric(type) || isDatetime(type) || type.kind === 'BOOLEAN',
});
const bytes = parameterKind<Uint8Array>('BYTES', { takes: isBinary, target: BYTES });

function asRange(parameter: Parameter): Parameter<ByteRange> {
  return { ...parameter, asRange: true } as Parameter<ByteRange>;
}

export const arg = {
  any: parameterKind<Value>('any', { takes: () => true }),
  boolean: parameterKind<boolean>('BOOLEAN', { takes: ofKind('BOOLEAN'), target: BOOLEAN }),
  text,
  bytes,
  /** Text without the making of a string. The range is the call site's own, and is reused. */
  utf8: (name: string): Parameter<ByteRange> => asRange(text(name)),
  byteRange: (name: string): Parameter<ByteRange> => asRange(bytes(name)),
  int: parameterKind<number>('INT', {
    takes: ofKind('TINYINT', 'SMALLINT', 'INT'),
    target: INT,
    widens: isInteger,
    converts: isNumeric,
  }),
  bigint: parameterKind<bigint>('BIGINT', {
    takes: ofKind('BIGINT'),
    target: BIGINT,
    widens: isInteger,
    converts: isNumeric,
  }),
  double: parameterKind<number>('DOUBLE', {
    takes: ofKind('DOUBLE'),
    target: DOUBLE,
    widens: isNumeric,
  }),
  /** Any number, in its own type. */
  numeric: parameterKind<number | bigint>('numeric', {
    takes: isNumeric,
    target: INT,
  }),
  date: parameterKind<number>('DATE', { takes: ofKind('DATE'), target: DATE, converts: isText }),
  time: parameterKind<number>('TIME', { takes: ofKind('TIME'), target: time(0), converts: isText }),
  timestamp: parameterKind<Timestamp>('TIMESTAMP', {
    takes: ofKind('TIMESTAMP'),
    target: timestamp(6),
    converts: (type) => isText(type) || type.kind === 'DATE',
  }),
  timestampLtz: parameterKind<Timestamp>('TIMESTAMP_LTZ', {
    takes: ofKind('TIMESTAMP_LTZ'),
    target: timestampLtz(6),
  }),
  interval: parameterKind<number>('INTERVAL', {
    takes: ofKind('INTERVAL_YEAR_MONTH', 'INTERVAL_DAY_TIME'),
  }),
  array: parameterKind<readonly Value[]>('ARRAY', { takes: ofKind('ARRAY') }),
  map: parameterKind<readonly (readonly Value[])[]>('MAP', { takes: ofKind('MAP') }),

  /** It may be left out, and the body then receives undefined. */
  optional: <P extends Parameter>(parameter: P): P & { optional: true } => ({
    ...parameter,
    optional: true,
  }),
  /** The last parameter, given once or more; or not at all, if it is `optional` too. */
  repeated: <P extends Parameter>(parameter: P): P & { repeated: true } => ({
    ...parameter,
    repeated: true,
  }),
  /** The body receives a NULL, which otherwise makes the result NULL. Apply it before the others. */
  orNull: <T>(parameter: Parameter<T>): Parameter<T | null> => ({ ...parameter, orNull: true }),
  /** Only a literal will do. Keywords, such as the unit of EXTRACT, are constant text. */
  constant: <P extends Parameter>(parameter: P): P => ({ ...parameter, constant: true }),
};

/** The parameter that receives the argument at `index`. */
export function parameterAt(parameters: readonly Parameter[], index: number): Parameter {
  return parameters[Math.min(index, parameters.length - 1)];
}

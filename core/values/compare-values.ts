/** Order and identity of boxed values. Here NULL is a value: equal to itself, and the lowest. */
import type { DataType } from '../types/data-type.ts';
import type { Value } from '../types/value.ts';
import { asBuffer } from './bytes.ts';

export type Comparator = (a: Value, b: Value) => number;

/** By code points, as UTF-8 sorts. JavaScript's `<` puts emoji before U+E000 to U+FFFF. */
export function compareText(a: string, b: string): number {
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    if (a.charCodeAt(i) !== b.charCodeAt(i))
      return (a.codePointAt(i) ?? 0) - (b.codePointAt(i) ?? 0);
  }
  return a.length - b.length;
}

/** NaN is equal to itself and above all else. */
function compareNumbers(a: number, b: number): number {
  if (a < b) return -1;
  if (a > b) return 1;
  return Number(Number.isNaN(a)) - Number(Number.isNaN(b));
}

function compareSequences(comparatorAt: (index: number) => Comparator): Comparator {
  return (left, right) => {
    const [a, b] = [left as readonly Value[], right as readonly Value[]];
    for (let i = 0; i < a.length && i < b.length; i++) {
      const order = comparatorAt(i)(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  };
}

function presentComparatorOf(type: DataType): Comparator {
  switch (type.kind) {
    case 'CHAR':
    case 'VARCHAR':
      return compareText as Comparator;
    case 'BINARY':
    case 'VARBINARY':
    case 'VARIANT':
    case 'BITMAP':
      return (a, b) => Buffer.compare(a as Uint8Array, b as Uint8Array);
    case 'ARRAY': {
      const element = comparatorOf(type.element);
      return compareSequences(() => element);
    }
    case 'ROW': {
      const fields = type.fields.map((field) => comparatorOf(field.type));
      return compareSequences((i) => fields[i]);
    }
    case 'MAP':
    case 'MULTISET':
      return (a, b) => compareText(identityText(a, type), identityText(b, type));
    default:
      return compareNumbers as Comparator;
  }
}

export function comparatorOf(type: DataType): Comparator {
  const compare = presentComparatorOf(type);
  return (a, b) =>
    a === null || b === null ? Number(b === null) - Number(a === null) : compare(a, b);
}

function identityText(value: Value, type: DataType): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (value === null || typeof value !== 'object') return String(value);
  if (value instanceof Uint8Array) return `x${asBuffer(value).toString('hex')}`;
  if (type.kind === 'ARRAY') return `[${value.map((v) => identityText(v, type.element)).join()}]`;
  if (type.kind === 'ROW') {
    return `(${type.fields.map((field, i) => identityText(value[i], field.type)).join()})`;
  }
  const types = type.kind === 'MAP' ? [type.key, type.value] : [];
  const entries = (value as readonly Value[][]).map((entry) =>
    entry.map((part, i) => identityText(part, types[i] ?? elementOf(type))).join('='),
  );
  return `{${entries.sort().join()}}`; // The order of a map's entries means nothing.
}

function elementOf(type: DataType): DataType {
  return type.kind === 'MULTISET' ? type.element : type;
}

/** A primitive that equal values of one type share: a key for a Map or a Set. */
export function identityOf(value: Value, type: DataType): Value {
  return typeof value === 'object' && value !== null ? identityText(value, type) : value;
}

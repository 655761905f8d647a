/** A Parquet file's schema as rows, lists and leaves, with the levels that tell them apart. */
import type { SchemaElement, SchemaTree } from 'hyparquet';
import { parseFloat16 } from 'hyparquet/src/convert.js';
import type { DataType } from '../../../core/types/data-type.ts';
import * as types from '../../../core/types/data-type.ts';
import type { RawValue, StoredScalar } from '../binary/stored-scalar.ts';

/** A value is there, and not NULL, where the definition level reaches `defined`. */
export type SchemaNode = Leaf | Struct | List;

export interface Leaf {
  readonly kind: 'leaf';
  readonly defined: number;
  /** From the root down. */
  readonly path: SchemaTree[];
  /** Among the column chunks of a row group. */
  readonly index: number;
  readonly stored: StoredScalar;
  /** What makes its physical value the raw value of `stored`, if they differ. */
  readonly decode?: (raw: RawValue) => RawValue;
}

export interface Struct {
  readonly kind: 'struct';
  readonly defined: number;
  readonly fields: readonly Readonly<{ name: string; node: SchemaNode }>[];
}

/** It has an item where the definition level is above `defined`. A map's item is a key and a value. */
export interface List {
  readonly kind: 'list' | 'map';
  readonly defined: number;
  readonly item: SchemaNode;
}

const PRECISIONS: Readonly<Record<string, number>> = { MILLIS: 3, MICROS: 6, NANOS: 9 };
const JULIAN_DAY_OF_1970 = 2_440_588n;
const NANOS_PER_DAY = 86_400_000_000_000n;

const PLAIN_TYPES: Readonly<Record<string, DataType>> = {
  BOOLEAN: types.BOOLEAN,
  INT32: types.INT,
  INT64: types.BIGINT,
  FLOAT: types.FLOAT,
  DOUBLE: types.DOUBLE,
  INT_8: types.TINYINT,
  INT_16: types.SMALLINT,
  DATE: types.DATE,
  UTF8: types.STRING,
  STRING: types.STRING,
  ENUM: types.STRING,
  JSON: types.STRING,
};

function nanosOfInt96(raw: RawValue): bigint {
  const days = ((raw as bigint) >> 64n) - JULIAN_DAY_OF_1970;
  return days * NANOS_PER_DAY + BigInt.asUintN(64, raw as bigint);
}

/** A newer file has a logical type, an older one a converted type, and most have both. */
function annotationOf({ logical_type: logical, converted_type: converted }: SchemaElement): string {
  if (logical?.type === 'INTEGER') return `${logical.isSigned ? '' : 'U'}INT_${logical.bitWidth}`;
  if (logical && 'unit' in logical) return `${logical.type}_${logical.unit}`;
  return converted ?? logical?.type ?? '';
}

function contentOf(element: SchemaElement): Pick<Leaf, 'stored' | 'decode'> {
  const { type: physical = '', logical_type: logical } = element;
  const annotation = annotationOf(element);
  const [family, unit] = annotation.split('_');
  if (physical === 'INT96') return { stored: { type: types.timestamp(9) }, decode: nanosOfInt96 };
  if (family === 'TIME') return { stored: { type: types.time(PRECISIONS[unit]) } };
  if (family === 'TIMESTAMP') {
    const isLocal = logical?.type === 'TIMESTAMP' && !logical.isAdjustedToUTC;
    return { stored: { type: (isLocal ? types.timestamp : types.timestampLtz)(PRECISIONS[unit]) } };
  }
  switch (annotation) {
    case 'DECIMAL': {
      const { precision = 38, scale = 0 } = logical?.type === 'DECIMAL' ? logical : element;
      return { stored: { type: types.decimal(Math.min(precision, 38), scale) } };
    }
    case 'UUID':
      return { stored: { type: types.STRING, isUuid: true } };
    case 'FLOAT16':
      return {
        stored: { type: types.FLOAT },
        decode: (raw) => parseFloat16(raw as Uint8Array) ?? 0,
      };
    case 'UINT_32':
      return { stored: { type: types.BIGINT }, decode: (raw) => BigInt((raw as number) >>> 0) };
    case 'UINT_64':
      return {
        stored: { type: types.decimal(20, 0) },
        decode: (raw) => BigInt.asUintN(64, raw as bigint),
      };
    default:
      return { stored: { type: PLAIN_TYPES[annotation] ?? PLAIN_TYPES[physical] ?? types.BYTES } };
  }
}

export function structOfFile(root: SchemaTree): Struct {
  let leaves = 0;

  function field(parents: SchemaTree[], tree: SchemaTree, level: number): SchemaNode {
    const { repetition_type: repetition } = tree.element;
    const path = [...parents, tree];
    if (repetition !== 'REPEATED') return content(path, level + Number(repetition === 'OPTIONAL'));
    return { kind: 'list', defined: level, item: content(path, level + 1) };
  }

  function struct(path: SchemaTree[], defined: number): Struct {
    const fields = path[path.length - 1].children.map((child) => ({
      name: child.element.name,
      node: field(path, child, defined),
    }));
    return { kind: 'struct', defined, fields };
  }

  function content(path: SchemaTree[], defined: number): SchemaNode {
    const { element, children } = path[path.length - 1];
    if (children.length === 0)
      return { kind: 'leaf', defined, path, index: leaves++, ...contentOf(element) };
    const [inner] = children;
    const wraps = children.length === 1 && inner.element.repetition_type === 'REPEATED';
    const annotation = wraps ? annotationOf(element) : '';
    const innerPath = [...path, inner];
    if (annotation.startsWith('MAP') && inner.children.length === 2) {
      return { kind: 'map', defined, item: struct(innerPath, defined + 1) };
    }
    if (annotation !== 'LIST') return struct(path, defined);
    // Older writers make the repeated group the item itself, and mark that by its name.
    const isItem = inner.children.length !== 1 || /^array$|_tuple$/.test(inner.element.name);
    const item = isItem
      ? content(innerPath, defined + 1)
      : field(innerPath, inner.children[0], defined + 1);
    return { kind: 'list', defined, item };
  }

  return struct([root], 0);
}

export function typeOfNode(node: SchemaNode): DataType {
  if (node.kind === 'leaf')
    return node.stored.type.kind === 'TIME' ? types.time(3) : node.stored.type;
  if (node.kind === 'struct') {
    return types.row(node.fields.map(({ name, node: part }) => ({ name, type: typeOfNode(part) })));
  }
  if (node.kind === 'list') return types.array(typeOfNode(node.item));
  const [key, value] = (node.item as Struct).fields.map((field) => typeOfNode(field.node));
  return types.map(key, value);
}

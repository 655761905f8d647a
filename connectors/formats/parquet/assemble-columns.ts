/** Decides which leaves of a file the declared columns need, and builds the columns from them. */
import type { Column, NullMask } from '../../../core/batch/batch.ts';
import { itemTypeOf } from '../../../core/batch/layout.ts';
import { nullColumn } from '../../../core/batch/null-column.ts';
import { gatherColumn } from '../../../core/batch/select-rows.ts';
import type { DataType, Field, RowType } from '../../../core/types/data-type.ts';
import { formatType } from '../../../core/types/format-type.ts';
import { conversionOf, mismatch } from '../binary/stored-scalar.ts';
import { type Leaf, type List, type SchemaNode, type Struct, typeOfNode } from './file-schema.ts';
import type { Chunk, LeafReading } from './read-chunk.ts';

type Chunks = ReadonlyMap<Leaf, Chunk>;

/** The rows of a column are the entries that repeat no deeper than this, and are defined this far. */
interface Level {
  readonly repetition: number;
  readonly definition: number;
  readonly count: number;
}

export interface Assembly<T = Column> {
  readonly readings: readonly LeafReading[];
  build(chunks: Chunks, level: Level): T;
}

/** The entries of `chunk` that are rows at this level. */
function entriesAt({ repetitions, definitions }: Chunk, level: Level): Int32Array {
  const entries = new Int32Array(level.count);
  let row = 0;
  for (let entry = 0; entry < repetitions.length; entry++) {
    if (repetitions[entry] <= level.repetition && definitions[entry] >= level.definition) {
      entries[row++] = entry;
    }
  }
  if (row !== level.count) throw new RangeError('its columns differ in length');
  return entries;
}

function nullsAt({ definitions }: Chunk, entries: Int32Array, defined: number): NullMask {
  const nulls = new Uint8Array(entries.length);
  for (let row = 0; row < entries.length; row++)
    nulls[row] = Number(definitions[entries[row]] < defined);
  return nulls.includes(1) ? nulls : null;
}

function firstLeaf(node: SchemaNode): Leaf {
  if (node.kind === 'leaf') return node;
  return firstLeaf(node.kind === 'struct' ? node.fields[0].node : node.item);
}

/** Any leaf below a row or a list tells its shape. */
function shapeOf(chunks: Chunks, readings: readonly LeafReading[]): Chunk {
  return chunks.get(readings[0].leaf) as Chunk;
}

export class ColumnPlanner {
  constructor(private readonly warn: (message: string) => void) {}

  /** Fields are matched by name, and failing that by name in any letter case. */
  fields(struct: Struct, fields: readonly Field[], parent: string): Assembly<Column[]> {
    const parts = fields.map(({ name, type }): Assembly => {
      const found =
        struct.fields.find((field) => field.name === name) ??
        struct.fields.find((field) => field.name.toLowerCase() === name.toLowerCase());
      if (found) return this.column(found.node, type, parent + name);
      this.warn(`A Parquet file has no column ${parent}${name}, so it is read as NULL.`);
      return { readings: [], build: (_, { count }) => nullColumn(type, count) };
    });
    return {
      readings: parts.flatMap(({ readings }) => readings),
      build: (chunks, level) => parts.map((part) => part.build(chunks, level)),
    };
  }

  private column(node: SchemaNode, type: DataType, path: string): Assembly {
    if (node.kind === 'struct' && type.kind === 'ROW') return this.row(node, type.fields, path);
    if (node.kind === 'list' && type.kind === 'ARRAY') {
      return listAssembly(node, this.column(node.item, type.element, `${path}[]`));
    }
    if (node.kind === 'map' && (type.kind === 'MAP' || type.kind === 'MULTISET')) {
      const entry = node.item as Struct;
      const { fields } = itemTypeOf(type) as RowType;
      const byPlace = entry.fields.map((field, i) => ({ ...field, name: fields[i].name }));
      return listAssembly(node, this.row({ ...entry, fields: byPlace }, fields, path));
    }
    const convert = node.kind === 'leaf' && conversionOf(node.stored, type, path);
    if (convert) return leafAssembly({ leaf: node, type, convert });
    throw mismatch(path, type, formatType(typeOfNode(node)));
  }

  private row(node: Struct, fields: readonly Field[], path: string): Assembly {
    const parts = this.fields(node, fields, `${path}.`);
    const leaf = firstLeaf(node);
    const forShape = { leaf, type: leaf.stored.type, convert: (): null => null };
    const readings = parts.readings.length > 0 ? parts.readings : [forShape];
    return {
      readings,
      build(chunks, level) {
        const shape = shapeOf(chunks, readings);
        const nulls = nullsAt(shape, entriesAt(shape, level), node.defined);
        return { layout: 'struct', nulls, fields: parts.build(chunks, level) };
      },
    };
  }
}

function leafAssembly(reading: LeafReading): Assembly {
  return {
    readings: [reading],
    build(chunks, level) {
      const chunk = chunks.get(reading.leaf) as Chunk;
      const isFlat = level.repetition === 0 && chunk.rows.length === level.count;
      const rows = isFlat ? chunk.rows : entriesAt(chunk, level).map((entry) => chunk.rows[entry]);
      const pool = rows.includes(0) ? chunk.pool : { ...chunk.pool, nulls: null };
      return gatherColumn(pool, rows, level.count);
    },
  };
}

function listAssembly(node: List, item: Assembly): Assembly {
  return {
    readings: item.readings,
    build(chunks, level) {
      const shape = shapeOf(chunks, item.readings);
      const entries = entriesAt(shape, level);
      const [repetition, definition] = [level.repetition + 1, node.defined + 1];
      const bounds = new Int32Array(level.count + 1);
      let count = 0;
      for (let entry = 0, row = 0; entry < shape.repetitions.length; entry++) {
        if (entry === entries[row]) bounds[row++] = count;
        if (shape.repetitions[entry] <= repetition && shape.definitions[entry] >= definition)
          count++;
      }
      bounds[level.count] = count;
      return {
        layout: 'list',
        nulls: nullsAt(shape, entries, node.defined),
        items: item.build(chunks, { repetition, definition, count }),
        starts: bounds.subarray(0, -1),
        ends: bounds.subarray(1),
      };
    },
  };
}

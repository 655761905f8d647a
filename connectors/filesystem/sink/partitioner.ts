/** Sorts the rows of a batch into the folders of their partitions. */
import type { Batch, Column } from '../../../core/batch/batch.ts';
import { readValue } from '../../../core/batch/read-values.ts';
import { gatherBatch } from '../../../core/batch/select-rows.ts';
import { rangesEqual } from '../../../core/values/bytes.ts';
import { javaText } from '../../java-text.ts';
import type { FileTable } from '../file-table.ts';
import { folderName } from '../partition-paths.ts';

/** It may say no of rows that are equal, which only costs time. */
function repeatsLastRow(column: Column, row: number): boolean {
  if (column.nulls !== null && column.nulls[row] !== column.nulls[row - 1]) return false;
  switch (column.layout) {
    case 'bytes': {
      const { data, starts, ends } = column;
      return rangesEqual(data, starts[row], ends[row], data, starts[row - 1], ends[row - 1]);
    }
    case 'i128':
    case 'list':
    case 'struct':
      return false;
    default:
      return column.values[row] === column.values[row - 1];
  }
}

export class Partitioner {
  private readonly keys: readonly number[];
  private readonly stored: readonly number[];

  constructor(private readonly table: FileTable) {
    this.keys = table.partitionColumns.map((column) => table.columns.indexOf(column));
    this.stored = [...table.columns.keys()].filter((index) => !this.keys.includes(index));
  }

  /** The folder, within the table's, for the text of each partition column. */
  folderOf(texts: readonly string[]): string {
    const { partitionColumns, options } = this.table;
    const defaultName = options['partition.default-name'];
    return texts
      .map((text, i) => folderName(partitionColumns[i].name, text, defaultName))
      .join('/');
  }

  /** Each folder with its rows, which have lost their partition columns. */
  split(batch: Batch): (readonly [string, Batch])[] {
    if (this.keys.length === 0) return [['', batch]];
    const keyColumns = this.keys.map((index) => batch.columns[index]);
    const groups = new Map<string, number[]>();
    let group: number[] = [];
    for (let row = 0; row < batch.length; row++) {
      let isSame = row > 0;
      for (let i = 0; isSame && i < keyColumns.length; i++) {
        isSame = repeatsLastRow(keyColumns[i], row);
      }
      if (!isSame) {
        const folder = this.folderAt(keyColumns, row);
        group = groups.get(folder) ?? [];
        groups.set(folder, group);
      }
      group.push(row);
    }
    const stored = { ...batch, columns: this.stored.map((index) => batch.columns[index]) };
    return [...groups].map(([folder, rows]) => [
      folder,
      groups.size === 1 ? stored : gatherBatch(stored, Int32Array.from(rows), rows.length),
    ]);
  }

  private folderAt(keyColumns: readonly Column[], row: number): string {
    const texts = this.table.partitionColumns.map(({ type }, i) => {
      const value = readValue(keyColumns[i], type, row);
      return value === null ? '' : javaText(value, type);
    });
    return this.folderOf(texts);
  }
}

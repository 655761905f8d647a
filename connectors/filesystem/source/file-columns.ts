/** Sorts the columns of a scan into those that are decoded and those that a file's path gives. */
import type { Batch, Column } from '../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../core/batch/column-builder.ts';
import { gatherColumn } from '../../../core/batch/select-rows.ts';
import { compileScalar } from '../../../core/expressions/compile-scalar.ts';
import { conjunctsOf } from '../../../core/expressions/conditions.ts';
import { isDeterministic } from '../../../core/expressions/determinism.ts';
import { columnsOf } from '../../../core/expressions/expr.ts';
import type { MetadataField, ScanRequest } from '../../../core/tables/connector-table.ts';
import type { DataType, Field } from '../../../core/types/data-type.ts';
import type { Value } from '../../../core/types/value.ts';
import type { FileTable } from '../file-table.ts';
import { partitionValue } from '../partition-paths.ts';
import { type DataFile, FILE_METADATA } from './file-metadata.ts';
import type { Listing } from './list-files.ts';

interface Constant {
  readonly type: DataType;
  of(file: DataFile): Value;
}

export class FileColumns {
  readonly decodedColumns: readonly Field[];
  readonly decodedMetadata: readonly MetadataField[];
  /** For each column of the scan, its level among the partitions, or -1. */
  private readonly levels: readonly number[];
  /** For each column of the scan; undefined where it is decoded. */
  private readonly constants: readonly (Constant | undefined)[];

  constructor(
    private readonly table: FileTable,
    private readonly request: ScanRequest,
  ) {
    const { columns, metadata } = request;
    this.levels = columns.map(({ name }) =>
      table.partitionColumns.findIndex((c) => c.name === name),
    );
    const ofPartition = this.levels.map((level, i): Constant | undefined => {
      if (level < 0) return undefined;
      const of = (file: DataFile): Value =>
        partitionValue(columns[i], file.partition[level], file.path);
      return { type: columns[i].type, of };
    });
    const ofFile = metadata.map(({ key }) => FILE_METADATA.find((known) => known.key === key));
    this.constants = [...ofPartition, ...ofFile];
    this.decodedColumns = columns.filter((_, i) => !ofPartition[i]);
    this.decodedMetadata = metadata.filter((_, i) => !ofFile[i]);
  }

  /** Gives what puts the file's own columns among the decoded ones. */
  completerFor(file: DataFile): (decoded: Batch) => Batch {
    if (!this.constants.some(Boolean)) return (decoded) => decoded;
    const singles = this.constants.map((constant): Column | undefined => {
      if (!constant) return undefined;
      const builder = createColumnBuilder(constant.type);
      builder.append(constant.of(file));
      return builder.finish();
    });
    return ({ length, columns, kinds }) => {
      const firstRow = new Int32Array(length);
      let next = 0;
      const all = singles.map((one) =>
        one ? gatherColumn(one, firstRow, length) : columns[next++],
      );
      return { length, columns: all, kinds };
    };
  }

  /** Tells whether a partition folder may hold rows that pass the scan's filters. */
  pruner(now: () => number): Listing['wants'] {
    const { levels, request } = this;
    const context = {
      settings: this.table.settings,
      now,
      random: Math.random,
      watermark: () => -Infinity,
    };
    const tests = request.filters.flatMap(conjunctsOf).flatMap((condition) => {
      const read = [...columnsOf(condition)].map((index) => levels[index] ?? -1);
      if (read.length === 0 || read.includes(-1) || !isDeterministic(condition)) return [];
      return [{ depth: Math.max(...read) + 1, passes: compileScalar(condition, context) }];
    });
    if (tests.length === 0) return undefined;
    return (partition, path) => {
      const row = levels.map((level, i) =>
        partitionValue(request.columns[i], level < 0 ? null : (partition[level] ?? null), path),
      );
      return tests.every(({ depth, passes }) => depth !== partition.length || passes(row) === true);
    };
  }
}

import type { Batch, Column } from '../../../core/batch/batch.ts';
import { createColumnBuilder } from '../../../core/batch/column-builder.ts';
import { gatherColumn } from '../../../core/batch/select-rows.ts';
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { ExpandSpec } from '../../../proto/operator-specs.ts';
import type { Operator, OperatorContext } from '../operator.ts';

export function createExpand(spec: ExpandSpec, context: OperatorContext): Operator {
  const calcs = spec.projections.map((projections) => compileCalc({ projections }, context));
  if (context.mode === 'streaming') {
    return {
      onBatch(batch) {
        const versions = calcs.map((calculate) => calculate(batch));
        context.emit(interleave(versions, context.outputTypes));
      },
    };
  }
  // Only a changelog can show the order between grouping sets, so a batch needs no copying.
  return {
    *onBatch(batch) {
      for (const calculate of calcs) {
        context.emit(calculate(batch));
        yield;
      }
    },
  };
}

/** The first row of each version, then the second of each, and so on. */
function interleave(versions: readonly Batch[], types: readonly DataType[]): Batch {
  const [first] = versions;
  const length = first.length * versions.length;
  const rows = new Int32Array(length);
  for (let i = 0; i < length; i++) rows[i] = i / versions.length;
  const columns = first.columns.map((column, c): Column => {
    const sources = versions.map((version) => version.columns[c]);
    if (sources.every((source) => source === column)) return gatherColumn(column, rows, length);
    const builder = createColumnBuilder(types[c]);
    for (let i = 0; i < length; i++) builder.appendFrom(sources[i % sources.length], rows[i]);
    return builder.finish();
  });
  const { kinds } = first;
  return { length, columns, kinds: kinds && Uint8Array.from(rows, (row) => kinds[row]) };
}

/** Holds rows to what a sink's columns declare: NOT NULL, and the lengths of text and bytes. */
import type { Batch, BytesColumn, Column } from '../../../core/batch/batch.ts';
import { BytesBuilder } from '../../../core/batch/column-builder.ts';
import { gatherBatch } from '../../../core/batch/select-rows.ts';
import { dataError } from '../../../core/errors/freshet-error.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import { NOT_NULL_ENFORCER, TYPE_LENGTH_ENFORCER } from '../../../core/settings/tasks.ts';
import type { ConnectorTable } from '../../../core/tables/connector-table.ts';
import { type BinaryType, MAX_LENGTH, type TextType } from '../../../core/types/data-type.ts';
import { isBinary, isText } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';

type Check = (batch: Batch) => Batch;
const SPACE = 0x20;

export function sinkConstraints(table: ConnectorTable, settings: Settings): Check {
  const drops = NOT_NULL_ENFORCER.read(settings) === 'DROP';
  const lengths = TYPE_LENGTH_ENFORCER.read(settings);
  const nullChecks: Check[] = [];
  const lengthChecks: Check[] = [];
  for (const [index, { name, type }] of table.columns.entries()) {
    const title = `Column ${name} of table ${table.name.name}`;
    if (!type.nullable) nullChecks.push(drops ? dropNulls(index) : refuseNulls(index, title));
    if (lengths !== 'IGNORE' && (isText(type) || isBinary(type)) && type.length < MAX_LENGTH) {
      lengthChecks.push(fitLength(index, type, lengths === 'ERROR' ? title : null));
    }
  }
  const checks = [...nullChecks, ...lengthChecks];
  return (batch) => checks.reduce((checked, check) => check(checked), batch);
}

function hasNull({ nulls }: Column, rows: number): boolean {
  return nulls?.subarray(0, rows).includes(1) ?? false;
}

function refuseNulls(index: number, title: string): Check {
  return (batch) => {
    if (!hasNull(batch.columns[index], batch.length)) return batch;
    throw dataError(`${title} is NOT NULL, and a row has NULL for it.`, {
      hint: `Filter such rows out, or drop them with SET '${NOT_NULL_ENFORCER.key}' = 'DROP';`,
    });
  };
}

function dropNulls(index: number): Check {
  return (batch) => {
    const column = batch.columns[index];
    if (!hasNull(column, batch.length)) return batch;
    const kept = new Int32Array(batch.length);
    let count = 0;
    for (let row = 0; row < batch.length; row++) if (column.nulls?.[row] === 0) kept[count++] = row;
    return gatherBatch(batch, kept, count);
  };
}

/** Trims and pads, or with a `title` to name the column refuses what would need it. */
function fitLength(index: number, type: TextType | BinaryType, title: string | null): Check {
  const text = isText(type);
  const fixed = type.kind === 'CHAR' || type.kind === 'BINARY';
  const fitted = new BytesBuilder();
  return (batch) => {
    const { data, starts, ends, nulls } = batch.columns[index] as BytesColumn;
    for (let row = 0; row < batch.length; row++) {
      if (nulls?.[row] === 1) {
        fitted.appendNull();
        continue;
      }
      let end = starts[row];
      let length = 0;
      for (; end < ends[row] && length < type.length; length++) {
        end++;
        while (text && end < ends[row] && (data[end] & 0xc0) === 0x80) end++; // The same character.
      }
      const padding = fixed ? type.length - length : 0;
      if (title !== null && (padding > 0 || end < ends[row])) {
        const value = data.toString(text ? 'utf8' : 'hex', starts[row], ends[row]);
        const problem = padding > 0 ? 'too short' : 'too long';
        throw dataError(`${title} is ${formatType(type)}, and '${value}' is ${problem} for it.`, {
          hint: `To make values fit: SET '${TYPE_LENGTH_ENFORCER.key}' = 'TRIM_PAD';`,
        });
      }
      fitted.reserve(end - starts[row] + padding);
      const filled = fitted.size + data.copy(fitted.data, fitted.size, starts[row], end);
      fitted.data.fill(text ? SPACE : 0, filled, filled + padding);
      fitted.endValue(filled + padding);
    }
    return { ...batch, columns: batch.columns.with(index, fitted.finish()) };
  };
}

/** Holds rows to what a sink's columns declare: NOT NULL, and the lengths of text and bytes. */
import type { Batch, BytesColumn } from '../../../core/batch/batch.ts';
import { BytesBuilder } from '../../../core/batch/column-builder.ts';
import { filterBatch } from '../../../core/batch/select-rows.ts';
import { dataError, type FreshetError } from '../../../core/errors/freshet-error.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import { NOT_NULL_ENFORCER, TYPE_LENGTH_ENFORCER } from '../../../core/settings/tasks.ts';
import type { ConnectorTable } from '../../../core/tables/connector-table.ts';
import { type BinaryType, MAX_LENGTH, type TextType } from '../../../core/types/data-type.ts';
import { isBinary, isText } from '../../../core/types/families.ts';
import { formatType } from '../../../core/types/format-type.ts';

type Check = (batch: Batch) => Batch;
/** Hears of a row that does not fit. Unless it throws, the row is left out. */
type Refuse = (batch: Batch, row: number, error: FreshetError, ignorable: boolean) => void;

const SPACE = 0x20;

export function sinkConstraints(table: ConnectorTable, settings: Settings, refuse: Refuse): Check {
  const drops = NOT_NULL_ENFORCER.read(settings) === 'DROP';
  const lengths = TYPE_LENGTH_ENFORCER.read(settings);
  const nullChecks: Check[] = [];
  const lengthChecks: Check[] = [];
  for (const [index, { name, type }] of table.columns.entries()) {
    const title = `Column ${name} of table ${table.name.name}`;
    if (!type.nullable) nullChecks.push(checkNulls(index, title, drops, refuse));
    if (lengths !== 'IGNORE' && (isText(type) || isBinary(type)) && type.length < MAX_LENGTH) {
      lengthChecks.push(
        lengths === 'ERROR' ? checkLength(index, type, title, refuse) : fitLength(index, type),
      );
    }
  }
  const checks = [...nullChecks, ...lengthChecks];
  return (batch) => checks.reduce((checked, check) => check(checked), batch);
}

function checkNulls(index: number, title: string, drops: boolean, refuse: Refuse): Check {
  const error = dataError(`${title} is NOT NULL, and a row has NULL for it.`, {
    hint: `Filter such rows out, or drop them with SET '${NOT_NULL_ENFORCER.key}' = 'DROP';`,
  });
  return (batch) => {
    const { nulls } = batch.columns[index];
    if (!nulls?.subarray(0, batch.length).includes(1)) return batch;
    return filterBatch(batch, (row) => {
      if (nulls[row] === 1) refuse(batch, row, error, drops);
      return nulls[row] === 0;
    });
  };
}

/** Where a value is cut to fit its type, and how much padding it then needs. */
function measure(
  { data, starts, ends }: BytesColumn,
  row: number,
  type: TextType | BinaryType,
): Readonly<{ end: number; padding: number }> {
  const text = isText(type);
  let end = starts[row];
  let length = 0;
  for (; end < ends[row] && length < type.length; length++) {
    end++;
    while (text && end < ends[row] && (data[end] & 0xc0) === 0x80) end++; // The same character.
  }
  return {
    end,
    padding: type.kind === 'CHAR' || type.kind === 'BINARY' ? type.length - length : 0,
  };
}

function checkLength(
  index: number,
  type: TextType | BinaryType,
  title: string,
  refuse: Refuse,
): Check {
  return (batch) => {
    const column = batch.columns[index] as BytesColumn;
    const { data, starts, ends, nulls } = column;
    return filterBatch(batch, (row) => {
      if (nulls?.[row] === 1) return true;
      const { end, padding } = measure(column, row, type);
      if (padding === 0 && end === ends[row]) return true;
      const value = data.toString(isText(type) ? 'utf8' : 'hex', starts[row], ends[row]);
      const problem = padding > 0 ? 'too short' : 'too long';
      const error = dataError(
        `${title} is ${formatType(type)}, and '${value}' is ${problem} for it.`,
        {
          hint: `To make values fit: SET '${TYPE_LENGTH_ENFORCER.key}' = 'TRIM_PAD';`,
        },
      );
      refuse(batch, row, error, false);
      return false;
    });
  };
}

/** Trims and pads. */
function fitLength(index: number, type: TextType | BinaryType): Check {
  const fitted = new BytesBuilder();
  return (batch) => {
    const column = batch.columns[index] as BytesColumn;
    const { data, starts, nulls } = column;
    for (let row = 0; row < batch.length; row++) {
      if (nulls?.[row] === 1) {
        fitted.appendNull();
        continue;
      }
      const { end, padding } = measure(column, row, type);
      fitted.reserve(end - starts[row] + padding);
      const filled = fitted.size + data.copy(fitted.data, fitted.size, starts[row], end);
      fitted.data.fill(isText(type) ? SPACE : 0, filled, filled + padding);
      fitted.endValue(filled + padding);
    }
    return { ...batch, columns: batch.columns.with(index, fitted.finish()) };
  };
}

import { resized } from '../../../core/batch/arrays.ts';
import type { Column } from '../../../core/batch/batch.ts';
import { gatherOrNull, NO_ROW } from '../../../core/batch/pad-rows.ts';
import { gatherColumn } from '../../../core/batch/select-rows.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { OperatorContext } from '../operator.ts';
import { type JoinInput, Status } from './join-input.ts';

/** Rows of a join's output, each of an arriving row and a stored one. Either may be NO_ROW. */
export class JoinOutput {
  private length = 0;
  private rows = new Int32Array(16);
  private partners = new Int32Array(16);
  private kinds = new Uint8Array(16);
  private statuses = new Uint8Array(16);

  constructor(
    private readonly emitted: readonly number[],
    private readonly context: OperatorContext,
    private readonly own: JoinInput,
    private readonly other: JoinInput,
  ) {}

  /** `status` gives the value of a mark. */
  add(kind: number, row: number, partner: number, status: number, times: number): void {
    if (this.length + times > this.rows.length) this.grow(2 * (this.length + times));
    for (let i = 0; i < times; i++) {
      this.rows[this.length] = row;
      this.partners[this.length] = partner;
      this.kinds[this.length] = kind;
      this.statuses[this.length++] = status;
    }
  }

  flush(arriving: readonly Column[], stored: readonly Column[]): void {
    const { length, rows, partners, own, other, context } = this;
    if (length === 0) return;
    const [pickOwn, pickOther] = [pickerOf(rows, length), pickerOf(partners, length)];
    const columns = this.emitted.map((column, i) => {
      const type = context.outputTypes[i];
      if (other.has(column)) return pickOther(stored[column - other.offset], type);
      return own.has(column) ? pickOwn(arriving[column - own.offset], type) : this.marks();
    });
    const kinds = context.changelog === 'append' ? null : this.kinds.slice(0, length);
    this.length = 0;
    context.emit({ length, columns, kinds });
  }

  private marks(): Column {
    const statuses = this.statuses.subarray(0, this.length);
    const where = (wanted: number): Uint8Array =>
      statuses.map((status) => Number(status === wanted));
    const nulls = statuses.includes(Status.UNKNOWN) ? where(Status.UNKNOWN) : null;
    return { layout: 'u8', nulls, values: where(Status.MATCHED) };
  }

  private grow(capacity: number): void {
    this.rows = resized(this.rows, capacity);
    this.partners = resized(this.partners, capacity);
    this.kinds = resized(this.kinds, capacity);
    this.statuses = resized(this.statuses, capacity);
  }
}

/** Looks at the rows once, for the cheapest way to pick them out of many columns. */
function pickerOf(rows: Int32Array, count: number): (column: Column, type: DataType) => Column {
  if (isIdentity(rows, count)) return (column) => column;
  if (!rows.subarray(0, count).includes(NO_ROW))
    return (column) => gatherColumn(column, rows, count);
  return (column, type) => gatherOrNull(column, type, rows, count);
}

function isIdentity(rows: Int32Array, count: number): boolean {
  for (let i = 0; i < count; i++) if (rows[i] !== i) return false;
  return true;
}

/** LISTAGG. Each text but the first comes after the separator of its own row. */
import { viewOf } from '../../../core/batch/arrays.ts';
import type { BytesColumn, Column } from '../../../core/batch/batch.ts';
import { BytesBuilder } from '../../../core/batch/column-builder.ts';
import { ByteWriter } from '../../state/encoding/byte-writer.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import type { NumberField } from '../../state/fields/number-field.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  addPresent,
  type Changes,
  type Partials,
  resultsOf,
} from './accumulator.ts';
import type { HeldColumns } from './held-values.ts';

const COMMA = viewOf(Buffer.from(','));
const NO_TEXT = -1;

/** The bytes of a column's rows, none for NULL. Without a column, each row is a comma. */
class Texts {
  readonly view: DataView;

  constructor(private readonly column: BytesColumn | undefined) {
    this.view = column ? viewOf(column.data) : COMMA;
  }

  startOf(row: number): number {
    return this.column ? this.column.starts[row] : 0;
  }

  lengthOf(row: number): number {
    if (!this.column) return COMMA.byteLength;
    const { nulls, starts, ends } = this.column;
    return nulls?.[row] === 1 ? 0 : ends[row] - starts[row];
  }
}

function textsOf(columns: readonly Column[]): readonly [texts: Texts, separators: Texts] {
  return [new Texts(columns[0] as BytesColumn), new Texts(columns[1] as BytesColumn | undefined)];
}

/** For input that is never taken back, whose texts need not be kept apart. */
export class JoinedText implements Accumulator {
  /** It opens with the first separator, which a merge may need. */
  private readonly joined: BytesField;
  private readonly firstTextAt: NumberField<Int32Array>;
  private readonly results = new BytesBuilder();

  constructor({ table, name }: AccumulatorSite) {
    this.joined = table.bytes(`${name}.text`);
    this.firstTextAt = table.numbers(`${name}.start`, 'i32', NO_TEXT);
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const { joined } = this;
    const [texts, separators] = textsOf(columns);
    const firstTextAt = this.firstTextAt.values;
    for (let row = 0; row < count; row++) {
      const slot = slots[row];
      if (signs[row] !== 0) {
        joined.append(slot, separators.view, separators.startOf(row), separators.lengthOf(row));
        if (firstTextAt[slot] === NO_TEXT) firstTextAt[slot] = joined.lengthOf(slot);
        joined.append(slot, texts.view, texts.startOf(row), texts.lengthOf(row));
      }
      if (running) this.recordOne(slot);
    }
  }

  startResults(): void {} // The builder grows by itself.

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.recordOne(slots[i]);
  }

  private recordOne(slot: number): void {
    const { joined, results } = this;
    const skipped = this.firstTextAt.values[slot];
    if (skipped === NO_TEXT) return results.appendNull();
    const length = joined.lengthOf(slot) - skipped;
    results.appendView(joined.viewAt(slot), joined.startOf(slot) + skipped, length);
  }

  finishResults(): Column {
    return this.results.finish();
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    const { joined } = this;
    const separators = new BytesBuilder();
    for (const slot of slots.subarray(0, count)) {
      const length = Math.max(this.firstTextAt.values[slot], 0);
      separators.appendView(joined.viewAt(slot), joined.startOf(slot), length);
    }
    return { columns: [resultsOf(this, slots, count), separators.finish()], count };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    addPresent(this, columns, slots, count);
  }
}

/** For texts that were kept apart, so that they could be taken back. */
export function joinTexts({ columns, offsets }: HeldColumns): Column {
  const [texts, separators] = textsOf(columns);
  const out = new ByteWriter();
  const nulls = new Uint8Array(offsets.length - 1);
  const bounds = new Int32Array(offsets.length);
  for (let i = 0; i < nulls.length; i++) {
    for (let row = offsets[i]; row < offsets[i + 1]; row++) {
      if (row > offsets[i])
        out.write(separators.view, separators.startOf(row), separators.lengthOf(row));
      out.write(texts.view, texts.startOf(row), texts.lengthOf(row));
    }
    nulls[i] = Number(offsets[i] === offsets[i + 1]);
    bounds[i + 1] = out.size;
  }
  return { layout: 'bytes', nulls, data: out.data, starts: bounds, ends: bounds.subarray(1) };
}

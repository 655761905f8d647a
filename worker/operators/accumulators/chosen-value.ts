/** Keeps one value of any type for each slot, over input that is never taken back. */
import type { Column } from '../../../core/batch/batch.ts';
import { dataError, type FreshetError } from '../../../core/errors/freshet-error.ts';
import { sortKeysOf } from '../../state/encoding/sort-keys.ts';
import type { BytesField } from '../../state/fields/bytes-field.ts';
import type { RowCollector, RowField } from '../../state/fields/row-field.ts';
import {
  type Accumulator,
  type AccumulatorSite,
  addPresent,
  allAdded,
  type Changes,
  type Partials,
} from './accumulator.ts';

export type Choice = 'first' | 'last' | 'only' | 'least' | 'greatest';

export function moreThanOneRow(): FreshetError {
  return dataError('A subquery that stands for one value gave more than one row.', {
    hint: 'Aggregate its rows, or add LIMIT 1.',
  });
}

export class ChosenValue implements Accumulator {
  private readonly values: RowField;
  private readonly sortKeys: BytesField | null;
  private readonly results: RowCollector;

  /** Unless it `keepsNulls`, a NULL result can only mean an empty slot. */
  constructor(
    { call, table, name }: AccumulatorSite,
    private readonly choice: Choice,
    private readonly keepsNulls: boolean,
  ) {
    this.values = table.rows(`${name}.value`, [call.type]);
    const compares = choice === 'least' || choice === 'greatest';
    this.sortKeys = compares ? table.bytes(`${name}.order`) : null;
    this.results = this.values.collector();
  }

  update({ columns, slots, signs, count }: Changes, running: boolean): void {
    const { values, sortKeys, choice } = this;
    const source = values.source([columns[0]], count);
    const order = [{ column: 0, descending: choice === 'greatest', nullsFirst: false }];
    const keys = sortKeys && sortKeysOf(order, columns, count);
    for (let i = 0; i < count; i++) {
      const slot = slots[i];
      if (signs[i] !== 0) {
        let wins = choice === 'last' || values.lengthOf(slot) === 0;
        if (sortKeys && keys) {
          wins ||= sortKeys.compareTo(slot, keys.view, keys.offsets[i], keys.lengthOf(i)) > 0;
          if (wins) sortKeys.set(slot, keys.view, keys.offsets[i], keys.lengthOf(i));
        }
        if (wins) values.write(slot, source, i);
        else if (choice === 'only') throw moreThanOneRow();
      }
      if (running) this.results.addStored(values, slot);
    }
  }

  startResults(): void {} // The collector grows by itself.

  record(slots: Int32Array, count: number): void {
    for (let i = 0; i < count; i++) this.results.addStored(this.values, slots[i]);
  }

  finishResults(): Column {
    return this.results.finish()[0];
  }

  partialsOf(slots: Int32Array, count: number): Partials {
    const { values } = this;
    if (!this.keepsNulls) return { columns: values.gather(slots, count), count };
    const everyOwner = Int32Array.from({ length: count }, (_, i) => i);
    const owners = everyOwner.filter((i) => values.lengthOf(slots[i]) > 0);
    const filled = owners.map((i) => slots[i]);
    return { columns: values.gather(filled, filled.length), count: filled.length, owners };
  }

  addPartials(columns: readonly Column[], slots: Int32Array, count: number): void {
    if (this.keepsNulls) this.update({ columns, slots, signs: allAdded(count), count }, false);
    else addPresent(this, columns, slots, count);
  }
}

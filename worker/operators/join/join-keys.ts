import { pick } from '../../../core/batch/select-rows.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import { newInts } from '../../../core/batch/slabs.ts';
import type { JoinSpec } from '../../../proto/operator-specs.ts';
import { NONE } from '../../state/fields/field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import type { OperatorContext } from '../operator.ts';

/** The keys of both sides in one table, so that one probe finds a row's partners and its own place. */
export class JoinKeys {
  readonly table: KeyedTable;

  constructor(
    private readonly spec: JoinSpec,
    { state, inputs }: OperatorContext,
  ) {
    this.table = state.keyed('keys', pick(inputs[0].types, spec.left.keys));
  }

  /** Each row's key. It is NONE for a NULL that matches nothing, and unless `adds` for a new key. */
  slotsOf({ length, columns }: Batch, input: number, adds: boolean): Int32Array {
    const { table, spec } = this;
    const keys = pick(columns, (input === 0 ? spec.left : spec.right).keys);
    const slots = newInts(length);
    keys.forEach(({ nulls }, i) => {
      if (nulls === null || spec.nullSafe[i]) return;
      for (let row = 0; row < length; row++) if (nulls[row] === 1) slots[row] = NONE;
    });
    table.load(keys, length);
    return table.lookUp(slots, adds);
  }
}

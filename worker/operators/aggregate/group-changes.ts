/** Turns what happened to groups into a changelog. */
import { hasByte } from '../../../core/batch/arrays.ts';
import { type Batch, type Column, RowKind } from '../../../core/batch/batch.ts';
import { gatherColumn, sliceColumn } from '../../../core/batch/select-rows.ts';
import type { Changelog } from '../../../core/tables/connector-table.ts';
import { markDifferences } from './differences.ts';

/** Beside the RowKinds, for a group that neither was nor is. */
const ABSENT = 4;

/** INSERT, UPDATE_AFTER or DELETE, by the number of rows that a group had and has. */
export function transitionOf(before: number, after: number): number {
  if (before === 0) return after === 0 ? ABSENT : RowKind.INSERT;
  return after === 0 ? RowKind.DELETE : RowKind.UPDATE_AFTER;
}

/** Step i took the group in row i of `keys` from the results in row `before[i]` to `offset + i`. */
export interface GroupSteps {
  readonly transitions: Uint8Array;
  readonly keys: readonly Column[];
  readonly results: readonly Column[];
  readonly before: Int32Array;
  readonly offset: number;
}

/** Change i has the keys of step `steps[i]`, and the results in row `rows[i]`. */
type Picks = Readonly<{ kinds: Uint8Array; steps: Int32Array; rows: Int32Array }>;

/** An update that leaves the results as they were is left out, unless `everyUpdate` counts. */
export function changesOf(steps: GroupSteps, changelog: Changelog, everyUpdate: boolean): Batch {
  const { transitions, keys, results, before, offset } = steps;
  const count = transitions.length;
  const differs = new Uint8Array(count).fill(everyUpdate ? 1 : 0);
  if (!everyUpdate) for (const column of results) markDifferences(column, before, offset, differs);

  const emitsBefore = changelog === 'retract';
  const onlyAdds = !hasByte(transitions, RowKind.DELETE) && !hasByte(transitions, ABSENT);
  if (changelog === 'upsert' && onlyAdds && !hasByte(differs, 0)) {
    const after = results.map((column) => sliceColumn(column, offset, offset + count));
    return { length: count, columns: [...keys, ...after], kinds: transitions };
  }
  const capacity = emitsBefore ? 2 * count : count;
  const picks = {
    kinds: new Uint8Array(capacity),
    steps: new Int32Array(capacity),
    rows: new Int32Array(capacity),
  };
  const length = pickChanges(steps, differs, emitsBefore, picks);
  const columns = [
    ...keys.map((column) => gatherColumn(column, picks.steps, length)),
    ...results.map((column) => gatherColumn(column, picks.rows, length)),
  ];
  return { length, columns, kinds: changelog === 'append' ? null : picks.kinds };
}

function pickChanges(
  { transitions, before, offset }: GroupSteps,
  differs: Uint8Array,
  emitsBefore: boolean,
  { kinds, steps, rows }: Picks,
): number {
  let length = 0;
  for (let i = 0; i < transitions.length; i++) {
    const kind = transitions[i];
    if (kind === ABSENT || (kind === RowKind.UPDATE_AFTER && differs[i] === 0)) continue;
    if (kind === RowKind.UPDATE_AFTER && emitsBefore) {
      kinds[length] = RowKind.UPDATE_BEFORE;
      steps[length] = i;
      rows[length++] = before[i];
    }
    kinds[length] = kind;
    steps[length] = i;
    rows[length++] = kind === RowKind.DELETE ? before[i] : offset + i;
  }
  return length;
}

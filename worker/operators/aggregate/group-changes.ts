/** Turns what happened to groups into a changelog. */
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

/** An update that leaves the results as they were is left out, unless `everyUpdate` counts. */
export function changesOf(steps: GroupSteps, changelog: Changelog, everyUpdate: boolean): Batch {
  const { transitions, keys, results, before, offset } = steps;
  const count = transitions.length;
  const differs = new Uint8Array(count).fill(everyUpdate ? 1 : 0);
  if (!everyUpdate) for (const column of results) markDifferences(column, before, offset, differs);

  const emitsBefore = changelog === 'retract';
  const capacity = emitsBefore ? 2 * count : count;
  const kinds = new Uint8Array(capacity);
  const keyRows = new Int32Array(capacity);
  const resultRows = new Int32Array(capacity);
  let length = 0;
  let looksBack = false;
  for (let i = 0; i < count; i++) {
    const kind = transitions[i];
    if (kind === ABSENT || (kind === RowKind.UPDATE_AFTER && differs[i] === 0)) continue;
    if (kind === RowKind.DELETE || (kind === RowKind.UPDATE_AFTER && emitsBefore)) {
      kinds[length] = kind === RowKind.DELETE ? kind : RowKind.UPDATE_BEFORE;
      keyRows[length] = i;
      resultRows[length++] = before[i];
      looksBack = true;
    }
    if (kind === RowKind.DELETE) continue;
    kinds[length] = kind;
    keyRows[length] = i;
    resultRows[length++] = offset + i;
  }

  const columns =
    length === count && !looksBack
      ? [...keys, ...results.map((column) => sliceColumn(column, offset, offset + count))]
      : [
          ...keys.map((column) => gatherColumn(column, keyRows, length)),
          ...results.map((column) => gatherColumn(column, resultRows, length)),
        ];
  return { length, columns, kinds: changelog === 'append' ? null : kinds };
}

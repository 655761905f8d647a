/** What a full-screen view keeps of a changelog. */
import { isRetraction, RowKind } from '../../../core/batch/batch.ts';
import type { Change } from '../../../coordinator/session/result.ts';

export interface KeptRows {
  add(changes: readonly Change[]): void;
  readonly count: number;
  slice(start: number, end: number): readonly Change[];
  /** Whether rows have been let go, to stay within the limit. */
  readonly overflowed: boolean;
}

/** The last `limit` changes as they came. It is also the table of a result that only appends. */
export class LatestChanges implements KeptRows {
  private readonly ring: Change[] = [];
  private total = 0;

  constructor(private readonly limit: number) {}

  get count(): number {
    return this.ring.length;
  }

  get overflowed(): boolean {
    return this.total > this.limit;
  }

  add(changes: readonly Change[]): void {
    for (const change of changes) this.ring[this.total++ % this.limit] = change;
  }

  slice(start: number, end: number): readonly Change[] {
    const oldest = this.total - this.count;
    const length = Math.max(0, Math.min(end, this.count) - start);
    return Array.from({ length }, (_, i) => this.ring[(oldest + start + i) % this.limit]);
  }
}

/** A place in the table. It is empty once its row has been taken back. */
type Slot = { row: Change | undefined };

/** The table that a changelog amounts to. An updated row stays in its place. */
export class MaterializedTable implements KeptRows {
  count = 0;
  overflowed = false;
  private slots: Slot[] = [];
  /** No slot before this one has a row. */
  private first = 0;
  /** Equal rows share a key; the oldest is first. */
  private readonly slotsByRow = new Map<string, Slot[]>();
  /** Where the row of the last UPDATE_BEFORE was, while its UPDATE_AFTER is awaited. */
  private vacated: Slot | undefined;

  constructor(private readonly limit: number) {}

  add(changes: readonly Change[]): void {
    for (const change of changes) {
      if (isRetraction(change.kind)) {
        const slot = this.remove(change, 'newest');
        this.vacated = change.kind === RowKind.UPDATE_BEFORE ? slot : undefined;
      } else this.insert(change);
    }
    if (this.slots.length > 2 * this.count) this.compact();
  }

  slice(start: number, end: number): readonly Change[] {
    if (this.slots.length > this.count) this.compact();
    return this.slots
      .slice(start, end + 1)
      .flatMap(({ row }) => row ?? [])
      .slice(0, end - start);
  }

  private insert(row: Change): void {
    const reused = row.kind === RowKind.UPDATE_AFTER ? this.vacated : undefined;
    const slot = reused ?? { row };
    slot.row = row;
    if (!reused) this.slots.push(slot);
    this.vacated = undefined;
    const equal = this.slotsByRow.get(keyOf(row));
    if (equal) equal.push(slot);
    else this.slotsByRow.set(keyOf(row), [slot]);
    this.count++;
    while (this.count > this.limit) {
      const oldest = this.slots[this.first].row;
      if (oldest) this.remove(oldest, 'oldest');
      else this.first++;
      this.overflowed = true;
    }
  }

  /** A row that the limit has let go is not there to be removed. */
  private remove(row: Change, which: 'oldest' | 'newest'): Slot | undefined {
    const key = keyOf(row);
    const equal = this.slotsByRow.get(key);
    const slot = which === 'oldest' ? equal?.shift() : equal?.pop();
    if (!slot) return undefined;
    if (equal?.length === 0) this.slotsByRow.delete(key);
    slot.row = undefined;
    this.count--;
    return slot;
  }

  private compact(): void {
    this.slots = this.slots.filter((slot) => slot.row !== undefined || slot === this.vacated);
    this.first = 0;
  }
}

function keyOf({ values }: Change): string {
  return JSON.stringify(values);
}

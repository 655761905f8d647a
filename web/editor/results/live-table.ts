/** A changelog, and the table that it adds up to. Values are the server's text, so no digit is lost. */

export type Row = readonly (string | null)[];
export type ChangeKind = 'INSERT' | 'UPDATE_BEFORE' | 'UPDATE_AFTER' | 'DELETE';
export type Change = Readonly<{ kind: ChangeKind; fields: Row }>;

export interface ResultColumn {
  readonly name: string;
  readonly logicalType: Readonly<{ type: string }>;
}

export const MAX_ROWS = 50_000;
const MAX_CHANGES = 200;

export function isNumeric({ logicalType: { type } }: ResultColumn): boolean {
  return /^(?:(?:TINY|SMALL|BIG)INT|INTEGER|DECIMAL|FLOAT|DOUBLE)$/.test(type);
}

export function isTemporal({ logicalType: { type } }: ResultColumn): boolean {
  return type === 'DATE' || type.startsWith('TIMESTAMP');
}

export class LiveTable {
  changeCount = 0;
  /** The oldest rows, which were let go to make room. */
  dropped = 0;
  /** Whether a row has been updated or deleted. */
  updates = false;
  /** The latest. */
  changes: readonly Change[] = [];
  /** By order of arrival. An updated row keeps the place of the row that it replaces. */
  private readonly places = new Map<number, Row>();
  private readonly placesByValue = new Map<string, number[]>();
  private nextPlace = 0;
  /** The place of an UPDATE_BEFORE, whose row is shown until the next change has come. */
  private held?: number;

  constructor(
    readonly columns: readonly ResultColumn[],
    private readonly capacity = MAX_ROWS,
  ) {}

  get size(): number {
    return this.places.size;
  }

  rows(): Row[] {
    return [...this.places.values()];
  }

  apply(changes: readonly Change[]): void {
    for (const change of changes) this.applyOne(change);
    this.changeCount += changes.length;
    this.changes = [...this.changes, ...changes.slice(-MAX_CHANGES)].slice(-MAX_CHANGES);
    for (const [place, row] of this.places) {
      if (this.places.size <= this.capacity) break;
      if (place === this.held) continue;
      this.unlist(row, place);
      this.places.delete(place);
      this.dropped++;
    }
  }

  /** For when no change follows for now: a filter may have swallowed the UPDATE_AFTER. */
  settle(): void {
    if (this.held !== undefined) this.places.delete(this.held);
    this.held = undefined;
  }

  private applyOne({ kind, fields }: Change): void {
    if (kind !== 'UPDATE_AFTER') this.settle();
    if (kind === 'INSERT' || kind === 'UPDATE_AFTER') {
      const place = this.held ?? this.nextPlace++;
      const key = JSON.stringify(fields);
      this.held = undefined;
      this.places.set(place, fields);
      if (!this.placesByValue.get(key)?.push(place)) this.placesByValue.set(key, [place]);
      return;
    }
    this.updates = true;
    this.held = this.unlist(fields);
    if (kind === 'DELETE') this.settle();
  }

  /** Gives the place of the row, or undefined if it has been let go. */
  private unlist(row: Row, place?: number): number | undefined {
    const key = JSON.stringify(row);
    const places = this.placesByValue.get(key) ?? [];
    const [found] = places.splice(place === undefined ? -1 : places.indexOf(place), 1);
    if (places.length === 0) this.placesByValue.delete(key);
    return found;
  }
}

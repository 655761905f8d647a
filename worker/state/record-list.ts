import { NONE } from './fields/field.ts';
import type { ReferenceField } from './fields/number-field.ts';
import type { RecordTable } from './record-table.ts';

/** For each record of `owners`, a doubly linked list of records of `items`. The ends are NONE. */
export class RecordList {
  private readonly heads: ReferenceField;
  private readonly tails: ReferenceField;
  private readonly nexts: ReferenceField;
  private readonly previouses: ReferenceField;

  constructor(name: string, owners: RecordTable, items: RecordTable) {
    this.heads = owners.references(`${name}.first`, items);
    this.tails = owners.references(`${name}.last`, items);
    this.nexts = items.references(`${name}.next`, items);
    this.previouses = items.references(`${name}.previous`, items);
  }

  first(owner: number): number {
    return this.heads.values[owner];
  }

  last(owner: number): number {
    return this.tails.values[owner];
  }

  next(item: number): number {
    return this.nexts.values[item];
  }

  previous(item: number): number {
    return this.previouses.values[item];
  }

  append(owner: number, item: number): void {
    this.insertAfter(owner, this.last(owner), item);
  }

  /** After NONE is at the front. */
  insertAfter(owner: number, previous: number, item: number): void {
    const next = previous === NONE ? this.first(owner) : this.next(previous);
    this.link(owner, previous, item);
    this.link(owner, item, next);
  }

  /** Takes the item off the list; it stays in its table. */
  unlink(owner: number, item: number): void {
    this.link(owner, this.previous(item), this.next(item));
  }

  private link(owner: number, before: number, after: number): void {
    if (before === NONE) this.heads.values[owner] = after;
    else this.nexts.values[before] = after;
    if (after === NONE) this.tails.values[owner] = before;
    else this.previouses.values[after] = before;
  }
}

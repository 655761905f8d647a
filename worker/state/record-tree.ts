import { NONE } from './fields/field.ts';
import type { NumberField, ReferenceField } from './fields/number-field.ts';
import type { RecordTable } from './record-table.ts';

/**
 * For each record of `owners`, records of `items` in order, with ranks: a treap. Items that compare
 * equal stay in the order of their insertion. Ranks count from 0, and the ends are NONE.
 */
export class RecordTree {
  private readonly roots: ReferenceField;
  private readonly lefts: ReferenceField;
  private readonly rights: ReferenceField;
  private readonly ups: ReferenceField;
  private readonly sizes: NumberField<Int32Array>;
  private readonly priorities: NumberField<Int32Array>;
  private random = 0x1badb002;

  constructor(
    name: string,
    owners: RecordTable,
    items: RecordTable,
    private readonly compare: (a: number, b: number) => number,
  ) {
    this.roots = owners.references(`${name}.root`, items);
    this.lefts = items.references(`${name}.left`, items);
    this.rights = items.references(`${name}.right`, items);
    this.ups = items.references(`${name}.up`, items);
    this.sizes = items.numbers(`${name}.size`, 'i32');
    this.priorities = items.numbers(`${name}.priority`, 'i32');
  }

  size(owner: number): number {
    return this.sizeOf(this.roots.values[owner]);
  }

  first(owner: number): number {
    return furthest(this.roots.values[owner], this.lefts.values);
  }

  last(owner: number): number {
    return furthest(this.roots.values[owner], this.rights.values);
  }

  next(item: number): number {
    return this.step(item, this.rights.values, this.lefts.values);
  }

  previous(item: number): number {
    return this.step(item, this.lefts.values, this.rights.values);
  }

  /** The first item that passes a test which, along the order, fails and then passes. */
  firstWhere(owner: number, test: (item: number) => boolean): number {
    let found = NONE;
    for (let item = this.roots.values[owner]; item !== NONE; ) {
      const passes = test(item);
      if (passes) found = item;
      item = passes ? this.lefts.values[item] : this.rights.values[item];
    }
    return found;
  }

  at(owner: number, rank: number): number {
    let item = this.roots.values[owner];
    for (let skip = rank; item !== NONE; ) {
      const before = this.sizeOf(this.lefts.values[item]);
      if (skip === before) break;
      item = skip < before ? this.lefts.values[item] : this.rights.values[item];
      if (skip > before) skip -= before + 1;
    }
    return item;
  }

  rankOf(item: number): number {
    const lefts = this.lefts.values;
    const ups = this.ups.values;
    let rank = this.sizeOf(lefts[item]);
    for (let child = item; ups[child] !== NONE; child = ups[child]) {
      if (lefts[ups[child]] !== child) rank += this.sizeOf(lefts[ups[child]]) + 1;
    }
    return rank;
  }

  /** Whatever `compare` reads of the item must be written first. */
  insert(owner: number, item: number): void {
    const sizes = this.sizes.values;
    const priorities = this.priorities.values;
    const ups = this.ups.values;
    let side = this.roots.values;
    let holder = owner;
    let up = NONE;
    while (side[holder] !== NONE) {
      up = holder = side[holder];
      sizes[up]++;
      side = this.compare(item, up) < 0 ? this.lefts.values : this.rights.values;
    }
    side[holder] = item;
    ups[item] = up;
    this.lefts.values[item] = this.rights.values[item] = NONE;
    sizes[item] = 1;
    priorities[item] = this.random = (Math.imul(this.random, 1664525) + 1013904223) | 0;
    while (ups[item] !== NONE && priorities[item] > priorities[ups[item]]) this.raise(owner, item);
  }

  /** Takes the item out of the tree; it stays in its table. */
  unlink(owner: number, item: number): void {
    const lefts = this.lefts.values;
    const rights = this.rights.values;
    const priorities = this.priorities.values;
    while (lefts[item] !== NONE && rights[item] !== NONE) {
      const higher = priorities[lefts[item]] > priorities[rights[item]] ? lefts : rights;
      this.raise(owner, higher[item]);
    }
    const ups = this.ups.values;
    for (let up = ups[item]; up !== NONE; up = ups[up]) this.sizes.values[up]--;
    this.replace(owner, item, lefts[item] === NONE ? rights[item] : lefts[item]);
  }

  private sizeOf(item: number): number {
    return item === NONE ? 0 : this.sizes.values[item];
  }

  private step(item: number, forward: Int32Array, backward: Int32Array): number {
    if (forward[item] !== NONE) return furthest(forward[item], backward);
    const ups = this.ups.values;
    let child = item;
    while (ups[child] !== NONE && forward[ups[child]] === child) child = ups[child];
    return ups[child];
  }

  /** Rotates an item above its parent. */
  private raise(owner: number, item: number): void {
    const ups = this.ups.values;
    const parent = ups[item];
    const isLeft = this.lefts.values[parent] === item;
    const near = isLeft ? this.lefts.values : this.rights.values;
    const far = isLeft ? this.rights.values : this.lefts.values;
    this.replace(owner, parent, item);
    near[parent] = far[item];
    if (far[item] !== NONE) ups[far[item]] = parent;
    far[item] = parent;
    ups[parent] = item;
    const sizes = this.sizes.values;
    sizes[item] = sizes[parent];
    sizes[parent] = 1 + this.sizeOf(near[parent]) + this.sizeOf(far[parent]);
  }

  /** Hangs `replacement` where `item` hangs. */
  private replace(owner: number, item: number, replacement: number): void {
    const up = this.ups.values[item];
    if (up === NONE) this.roots.values[owner] = replacement;
    else if (this.lefts.values[up] === item) this.lefts.values[up] = replacement;
    else this.rights.values[up] = replacement;
    if (replacement !== NONE) this.ups.values[replacement] = up;
  }
}

function furthest(start: number, direction: Int32Array): number {
  let item = start;
  while (item !== NONE && direction[item] !== NONE) item = direction[item];
  return item;
}

import { pick } from '../../../core/batch/select-rows.ts';
import { type Batch, isRetraction, RowKind } from '../../../core/batch/batch.ts';
import type { UpsertMaterializeSpec } from '../../../proto/operator-specs.ts';
import type { RowSource } from '../../state/encoding/row-codec.ts';
import { NONE } from '../../state/fields/field.ts';
import type { RowField } from '../../state/fields/row-field.ts';
import type { KeyedTable } from '../../state/keyed-table.ts';
import { RecordList } from '../../state/record-list.ts';
import type { ChildTable } from '../../state/record-table.ts';
import { Lifetime } from '../lifetime.ts';
import type { Operator, OperatorContext } from '../operator.ts';
import { RowOutput } from '../row-output.ts';

/**
 * Keeps every row of a key that has not been taken back, and shows the sink the latest. So a
 * retraction that was overtaken by its replacement does not delete the replacement.
 */
export class UpsertMaterialize implements Operator {
  private readonly keys: KeyedTable;
  private readonly versions: ChildTable;
  private readonly list: RecordList;
  private readonly rows: RowField;
  private readonly output: RowOutput;
  private readonly lifetime: Lifetime | null;

  constructor(
    private readonly spec: UpsertMaterializeSpec,
    context: OperatorContext,
  ) {
    const [{ types }] = context.inputs;
    this.keys = context.state.keyed('keys', pick(types, spec.keys));
    this.versions = context.state.children('versions', this.keys);
    this.list = new RecordList('versions', this.keys, this.versions);
    this.rows = this.versions.rows('row', types);
    this.output = new RowOutput(this.rows, context);
    this.lifetime = Lifetime.of(this.keys, spec.ttl, context, (key) => this.forget(key));
  }

  onBatch({ length, columns, kinds }: Batch): void {
    this.lifetime?.expire();
    const keys = pick(columns, this.spec.keys);
    this.keys.load(keys, length);
    const source = this.rows.source(columns, length);
    for (let row = 0; row < length; row++) {
      if (kinds !== null && isRetraction(kinds[row]))
        this.retract(this.keys.findRow(row), source, row);
      else this.add(this.keys.findOrAddRow(row), source, row);
    }
    this.output.flush();
  }

  onClock(): void {
    this.lifetime?.expire();
  }

  private add(key: number, source: RowSource, row: number): void {
    const kind = this.list.first(key) === NONE ? RowKind.INSERT : RowKind.UPDATE_AFTER;
    const version = this.versions.add(key);
    this.rows.write(version, source, row);
    this.list.append(key, version);
    this.output.add(kind, version);
    this.lifetime?.touch(key);
  }

  private retract(key: number, source: RowSource, row: number): void {
    const { list, rows, output } = this;
    let version = key === NONE ? NONE : list.first(key);
    while (version !== NONE && !rows.equals(version, source, row)) version = list.next(version);
    if (version === NONE) return;
    if (version === list.last(key)) {
      const earlier = list.previous(version);
      if (earlier === NONE) output.add(RowKind.DELETE, version);
      else output.add(RowKind.UPDATE_AFTER, earlier);
    }
    this.drop(key, version);
    if (list.first(key) === NONE) this.keys.remove(key);
    else this.lifetime?.touch(key);
  }

  private drop(key: number, version: number): void {
    this.list.unlink(key, version);
    this.versions.remove(version);
  }

  private forget(key: number): void {
    while (this.list.first(key) !== NONE) this.drop(key, this.list.first(key));
    this.keys.remove(key);
  }
}

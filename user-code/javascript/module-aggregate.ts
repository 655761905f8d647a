/** Runs a module's aggregate function. Accumulators are stored as V8 serializes them. */
import { deserialize, Serializer } from 'node:v8';
import type { BytesColumn, Column } from '../../core/batch/batch.ts';
import {
  BytesBuilder,
  type ColumnBuilder,
  createColumnBuilder,
} from '../../core/batch/column-builder.ts';
import type {
  Accumulated,
  AggregateRows,
  AggregateRunner,
  Updated,
} from '../../core/user-functions/runners.ts';
import type { ModuleFunction } from './module-function.ts';
import { type FromJs, fromJs } from './values.ts';

export class ModuleAggregate implements AggregateRunner {
  private readonly values: ColumnBuilder;
  private readonly written = new BytesBuilder();
  private readonly convert: FromJs;
  /** Serializing forgets the class of an accumulator, so it is given back. */
  private readonly prototype: object | null;

  constructor(private readonly fn: ModuleFunction) {
    this.values = createColumnBuilder(fn.call.resultType);
    this.convert = fromJs(fn.call.resultType);
    const sample = this.within('create', () => fn.declared.create());
    const prototype = sample instanceof Object ? (Object.getPrototypeOf(sample) as object) : null;
    this.prototype = prototype === Object.prototype ? null : prototype;
  }

  update(before: Accumulated, { args, groups, signs, wanted }: AggregateRows): Updated {
    const { fn } = this;
    const { declared } = fn;
    const states = this.read(before);
    const values: unknown[] = [];
    let row = 0;
    try {
      for (; row < args.length; row++) {
        const group = groups[row];
        if (signs[row] !== 0 && fn.readArguments(args, row, values, 1)) {
          values[0] = states[group];
          const next =
            signs[row] > 0 ? declared.accumulate(...values) : declared.retract(...values);
          if (next !== undefined) states[group] = next;
        }
        if (wanted[row] === 1) this.values.append(this.convert(declared.value(states[group])));
      }
    } catch (error) {
      throw fn.failedOn(args, row, error);
    }
    return { states: this.write(states), results: this.values.finish() };
  }

  results(accumulated: Accumulated): Column {
    const states = this.read(accumulated);
    return this.within('value', () => {
      const values = states.map((state) => this.convert(this.fn.declared.value(state)));
      for (const value of values) this.values.append(value);
      return this.values.finish();
    });
  }

  merge(before: Accumulated, others: Accumulated, groups: Int32Array): BytesColumn {
    const [states, added] = [this.read(before), this.read(others)];
    this.within('merge', () => {
      for (const [i, other] of added.entries()) {
        const next = this.fn.declared.merge(states[groups[i]], other);
        if (next !== undefined) states[groups[i]] = next;
      }
    });
    return this.write(states);
  }

  private read({ states: { data, starts, ends }, count }: Accumulated): unknown[] {
    return this.within('reading its accumulator', () =>
      Array.from({ length: count }, (_, i): unknown => {
        if (starts[i] === ends[i]) return this.fn.declared.create();
        const state: unknown = deserialize(data.subarray(starts[i], ends[i]));
        const lostClass = this.prototype && (state as object | null)?.constructor === Object;
        return lostClass ? Object.setPrototypeOf(state, this.prototype) : state;
      }),
    );
  }

  private write(states: readonly unknown[]): BytesColumn {
    this.within('saving its accumulator', () => {
      for (const state of states) {
        const serializer = new Serializer();
        serializer.writeHeader();
        serializer.writeValue(state);
        this.written.append(serializer.releaseBuffer());
      }
    });
    return this.written.finish() as BytesColumn;
  }

  private within<T>(method: string, work: () => T): T {
    try {
      return work();
    } catch (error) {
      throw this.fn.failedIn(method, error);
    }
  }
}

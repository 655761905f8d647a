/** Calls a module's scalar or table function for each row of a batch. */
import type { Batch, Column } from '../../core/batch/batch.ts';
import { type ColumnBuilder, createColumnBuilder } from '../../core/batch/column-builder.ts';
import { dataError, externalError, userError } from '../../core/errors/freshet-error.ts';
import type { ArrayType } from '../../core/types/data-type.ts';
import type { Value } from '../../core/types/value.ts';
import type { FunctionRunner } from '../../core/user-functions/runners.ts';
import { MAX_TABLE_ROWS } from '../function-failure.ts';
import type { ModuleFunction } from './module-function.ts';
import { type FromJs, fromJs } from './values.ts';

const DEFAULT_CONCURRENCY = 10;
const DEFAULT_TIMEOUT_MS = 180_000;

/** Bounds the calls of one function that are under way, over all its uses in a task. */
export class Permits {
  private readonly waiting: (() => void)[] = [];

  constructor(private free = DEFAULT_CONCURRENCY) {}

  async take(): Promise<void> {
    if (this.free > 0) this.free--;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
  }

  give(): void {
    const next = this.waiting.shift();
    if (next) next();
    else this.free++;
  }
}

export class ModuleRunner implements FunctionRunner {
  private readonly results: ColumnBuilder;
  /** Of one value, or of one of a table function's rows. */
  private readonly convert: FromJs;
  private readonly isTable: boolean;
  /** Batches start their calls in the order in which they came. */
  private lastStarted: Promise<unknown> = Promise.resolve();

  constructor(
    private readonly fn: ModuleFunction,
    private readonly permits: Permits,
  ) {
    const { kind, resultType } = fn.call;
    this.isTable = kind === 'table';
    this.results = createColumnBuilder(resultType);
    this.convert = fromJs(this.isTable ? (resultType as ArrayType).element : resultType);
  }

  call(args: Batch): Column {
    const { fn, results } = this;
    const { declared } = fn;
    if (fn.call.asynchronous) {
      throw userError(`${fn.call.name} is asynchronous, and cannot be called where it stands.`, {
        hint: 'Call it in a select list or in WHERE, and use that column here.',
      });
    }
    const values: unknown[] = fn.call.argumentTypes.map(() => null);
    let row = 0;
    try {
      for (; row < args.length; row++) {
        if (!fn.readArguments(args, row, values)) results.appendNull();
        else results.append(this.valueOf(declared.eval(...values)));
      }
    } catch (error) {
      results.finish(); // The rows so far must not open the next batch's results.
      throw fn.failedOn(args, row, error);
    }
    return results.finish();
  }

  async callLater(args: Batch): Promise<Column> {
    if (!this.fn.call.asynchronous) return this.call(args);
    const started = this.lastStarted.then(() => this.start(args));
    this.lastStarted = started.catch(() => undefined);
    for (const value of await Promise.all(await started)) this.results.append(value);
    return this.results.finish();
  }

  /** Starts each row's call as soon as there is a permit, and no more after one has failed. */
  private async start(args: Batch): Promise<Promise<Value>[]> {
    const { fn, permits } = this;
    const calls: Promise<Value>[] = [];
    let failure: unknown;
    for (let row = 0; row < args.length; row++) {
      const values: unknown[] = [];
      if (!fn.readArguments(args, row, values)) {
        calls.push(Promise.resolve(null));
        continue;
      }
      await permits.take();
      if (failure !== undefined || fn.site.signal.aborted) {
        permits.give();
        throw failure ?? fn.site.signal.reason;
      }
      const call = this.inTime(this.evaluate(values)).catch((error: unknown) => {
        throw fn.failedOn(args, row, error);
      });
      void call.catch((error: unknown) => void (failure ??= error)).then(() => permits.give());
      calls.push(call);
    }
    return calls;
  }

  private async evaluate(values: readonly unknown[]): Promise<Value> {
    const given = await this.fn.declared.eval(...values);
    if (!this.isTable || !isAsyncIterable(given)) return this.valueOf(given);
    const rows: Value[] = [];
    for await (const row of given) this.addRow(rows, row);
    return rows;
  }

  private async inTime(call: Promise<Value>): Promise<Value> {
    const { timeout = DEFAULT_TIMEOUT_MS } = this.fn.declared;
    let timer: NodeJS.Timeout | undefined;
    const late = new Promise<never>((_, reject) => {
      const hint = "Its declaration's `timeout` says how long it may take.";
      const fail = (): void =>
        reject(externalError(`It gave no answer in ${timeout} ms.`, { hint }));
      timer = setTimeout(fail, Math.min(timeout, 2 ** 31 - 1)).unref();
    });
    try {
      return await Promise.race([call, late]);
    } finally {
      clearTimeout(timer);
    }
  }

  private valueOf(given: unknown): Value {
    if (given instanceof Promise) {
      given.catch(() => undefined);
      throw userError('It gave a promise.', { hint: 'Declare its eval as async.' });
    }
    if (!this.isTable || given === null || given === undefined) {
      return this.isTable ? null : this.convert(given);
    }
    if (typeof given !== 'object' || !(Symbol.iterator in given)) {
      throw dataError('It gave no rows.', {
        hint: 'Make its eval a generator, or return an array.',
      });
    }
    const rows: Value[] = [];
    for (const row of given as Iterable<unknown>) this.addRow(rows, row);
    return rows;
  }

  private addRow(rows: Value[], row: unknown): void {
    if (rows.push(this.convert(row)) > MAX_TABLE_ROWS) {
      throw dataError(`It gave more than ${MAX_TABLE_ROWS} rows.`);
    }
  }
}

function isAsyncIterable(value: unknown): value is AsyncIterable<unknown> {
  return typeof value === 'object' && value !== null && Symbol.asyncIterator in value;
}

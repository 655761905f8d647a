/** Asks a table for the partners of each row as it passes, a batch of keys at a time. */
import { setTimeout as delay } from 'node:timers/promises';
import type { ConnectorContext, Lookup, TableSource } from '../../../connectors/connector.ts';
import type { Batch } from '../../../core/batch/batch.ts';
import { gatherOrNull, NO_ROW } from '../../../core/batch/pad-rows.ts';
import { gatherBatch } from '../../../core/batch/select-rows.ts';
import { externalError, userError } from '../../../core/errors/freshet-error.ts';
import { compileCalc } from '../../../core/expressions/compile-calc.ts';
import { compilePredicate } from '../../../core/expressions/compile-predicate.ts';
import { columnRef } from '../../../core/expressions/expr.ts';
import type { DataType } from '../../../core/types/data-type.ts';
import type { LookupJoinSpec } from '../../../proto/operator-specs.ts';
import type { AsyncOperator, OperatorContext } from '../operator.ts';
import { type LookupHint, readLookupHint } from './lookup-hint.ts';

export async function createLookupJoin(
  spec: LookupJoinSpec,
  context: OperatorContext,
  source: TableSource,
  connectorContext: ConnectorContext,
): Promise<AsyncOperator> {
  const hint = readLookupHint(spec.options);
  if (!source.lookup) {
    throw userError(`The connector of ${spec.table.name.name} cannot look rows up by key.`, {
      hint: 'Use a regular join, without FOR SYSTEM_TIME AS OF.',
    });
  }
  const keys = spec.keys.map(({ column }) => column);
  const lookup = await source.lookup(spec.request, keys, connectorContext);
  return new LookupJoin(spec, context, lookup, hint, connectorContext.signal);
}

/** Row i of `rows` is a partner of the input's row `owners[i]`. */
type Found = Readonly<{ rows: Batch; owners: Int32Array }>;

class LookupJoin implements AsyncOperator {
  readonly maxBatchesInFlight: number;
  /** Gives the input's columns, then the keys. */
  private readonly withKeys: (batch: Batch) => Batch;
  private readonly compute: ((batch: Batch) => Batch) | null;
  private readonly select: ((batch: Batch, rows: Int32Array) => number) | null;
  private readonly rightTypes: readonly DataType[];

  constructor(
    private readonly spec: LookupJoinSpec,
    context: OperatorContext,
    private readonly lookup: Lookup,
    private readonly hint: LookupHint,
    private readonly signal: AbortSignal,
  ) {
    this.maxBatchesInFlight = hint.capacity;
    const { onFailure } = context;
    const passed = context.inputs[0].types.map((type, index) => columnRef(index, type));
    const projections = [...passed, ...spec.keys.map(({ value }) => value)];
    this.withKeys = compileCalc({ projections, onFailure }, context);
    this.compute = spec.computed && compileCalc({ projections: spec.computed }, context);
    this.select = spec.condition && compilePredicate(spec.condition, context, onFailure);
    this.rightTypes = context.outputTypes.slice(context.inputs[0].types.length);
  }

  async process(input: Batch): Promise<Batch> {
    const keyed = this.withKeys(input);
    const width = input.columns.length;
    const batch = { ...keyed, columns: keyed.columns.slice(0, width) };
    const keys = { length: keyed.length, columns: keyed.columns.slice(width), kinds: null };
    const everyRow = Int32Array.from({ length: batch.length }, (_, row) => row);
    const asked = everyRow.filter((row) => keys.columns.every(({ nulls }) => !nulls?.[row]));
    let found = await this.find(keys, asked);
    // The batch is asked for whole again, so that its rows keep their order.
    for (let retry = 0; retry < this.hint.retries; retry++) {
      if (new Set(found.owners).size === asked.length) break;
      await delay(this.hint.retryDelay, undefined, { signal: this.signal });
      found = await this.find(keys, asked);
    }
    return this.join(batch, this.filter(batch, found));
  }

  close(): Promise<void> {
    return this.lookup.close();
  }

  private async find(keys: Batch, asked: Int32Array): Promise<Found> {
    const { timeout } = this.hint;
    let timer: NodeJS.Timeout | undefined;
    const expiry = new Promise<never>((_, reject) => {
      const message = `A lookup in ${this.spec.table.name.name} took more than ${timeout} ms.`;
      const hint = "Check the table's server, or raise 'timeout' in a LOOKUP hint.";
      timer = setTimeout(() => reject(externalError(message, { hint })), timeout);
    });
    try {
      const answer = this.lookup.find(gatherBatch(keys, asked, asked.length));
      const { rows, owners } = await Promise.race([answer, expiry]);
      return {
        rows: this.compute && rows.length > 0 ? this.compute(rows) : rows,
        owners: owners.subarray(0, rows.length).map((owner) => asked[owner]),
      };
    } finally {
      clearTimeout(timer);
    }
  }

  private filter(batch: Batch, found: Found): Found {
    const { rows, owners } = found;
    if (this.select === null || rows.length === 0) return found;
    const columns = [...gatherBatch(batch, owners, rows.length).columns, ...rows.columns];
    const selected = new Int32Array(rows.length);
    const count = this.select({ length: rows.length, columns, kinds: null }, selected);
    return {
      rows: gatherBatch(rows, selected, count),
      owners: selected.subarray(0, count).map((pair) => owners[pair]),
    };
  }

  private join(batch: Batch, { rows, owners }: Found): Batch {
    const lefts = new Int32Array(batch.length + rows.length);
    const rights = new Int32Array(lefts.length);
    let length = 0;
    for (let row = 0, partner = 0; row < batch.length; row++) {
      const first = partner;
      for (; partner < rows.length && owners[partner] === row; partner++) {
        lefts[length] = row;
        rights[length++] = partner;
      }
      if (partner > first || this.spec.type === 'inner') continue;
      lefts[length] = row;
      rights[length++] = NO_ROW;
    }
    const { columns, kinds } = gatherBatch(batch, lefts, length);
    const added = this.rightTypes.map((type, i) =>
      gatherOrNull(rows.columns[i], type, rights, length),
    );
    return { length, columns: [...columns, ...added], kinds };
  }
}

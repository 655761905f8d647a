import { dataError } from '../../../core/errors/freshet-error.ts';
import type { ConnectorContext } from '../../connector.ts';
import type { Brokers } from '../client/brokers.ts';
import { codeOf } from '../client/kafka-errors.ts';
import {
  endTransaction,
  openTransactionIds,
  Transaction,
  type TransactionHandle,
} from '../client/transactions.ts';

const ABORTED_CODES = ['INVALID_TXN_STATE', 'PRODUCER_FENCED', 'INVALID_PRODUCER_EPOCH'];

/**
 * One transaction for each checkpoint that has rows. Its id is the user's prefix, the sink, the job,
 * the attempt, the slice and a count, so a later attempt can tell which are left over.
 */
export class CheckpointTransactions {
  private readonly family: string;
  private open: Promise<Transaction> | null = null;
  private count = 0;

  constructor(
    private readonly brokers: Brokers,
    prefix: string,
    private readonly context: ConnectorContext,
  ) {
    this.family = `${prefix}-${context.operatorId}-`;
  }

  current(): Promise<Transaction> {
    const { jobId, epoch, slice } = this.context;
    this.open ??= Transaction.begin(
      this.brokers,
      `${this.family}${jobId}-${epoch}-${slice}-${this.count++}`,
    );
    return this.open;
  }

  /** Hands over the open transaction, all of whose rows the brokers have. */
  async seal(): Promise<TransactionHandle[]> {
    const { open } = this;
    this.open = null;
    return open ? [(await open).handle] : [];
  }

  async commit(handles: readonly TransactionHandle[]): Promise<void> {
    for (const handle of handles) {
      await endTransaction(this.brokers, handle, 'commit').catch((error: unknown) =>
        this.onRefusedCommit(handle.id, error),
      );
    }
  }

  /** An open transaction that nobody ends would hold back every reader of committed records. */
  async recover(prepared: readonly TransactionHandle[]): Promise<void> {
    if (this.context.slice !== 0) return;
    await this.commit(prepared);
    for (const id of await openTransactionIds(this.brokers)) {
      if (!id.startsWith(this.family)) continue;
      const [jobId, epoch] = id.slice(this.family.length).split('-');
      const isLeftOver = jobId !== this.context.jobId || Number(epoch) < this.context.epoch;
      if (isLeftOver) await Transaction.begin(this.brokers, id);
    }
  }

  async abortOpen(): Promise<void> {
    for (const handle of await this.seal()) await endTransaction(this.brokers, handle, 'abort');
  }

  private onRefusedCommit(id: string, error: unknown): void {
    const code = codeOf(error) ?? '';
    if (code === 'INVALID_PRODUCER_ID_MAPPING') {
      return this.context.warn(`Kafka has forgotten transaction ${id}; it is taken as committed.`);
    }
    if (!ABORTED_CODES.includes(code)) throw error;
    throw dataError(`Kafka aborted transaction ${id} before its commit, so its rows are lost.`, {
      hint: "Raise 'properties.transaction.timeout.ms', and resume from an earlier savepoint.",
      cause: error,
    });
  }
}

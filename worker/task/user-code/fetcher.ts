/** Asks the job's master for what only it has: parts of users' files, and the rows of a client. */
import { type ErrorReport, FreshetError } from '../../../core/errors/freshet-error.ts';
import type { Fetch, Fetched } from '../../../proto/generated/control.ts';
import { fromTree } from '../../../proto/plan-codec.ts';
import type { Report } from '../task-context.ts';

export class Fetcher {
  private readonly waiting = new Map<number, (answer: Fetched | undefined) => void>();
  private lastId = 0;

  constructor(
    private readonly report: Report,
    private readonly signal: AbortSignal,
  ) {
    signal.addEventListener('abort', () => {
      for (const resolve of this.waiting.values()) resolve(undefined);
    });
  }

  async fetch(wanted: Fetch['wanted']): Promise<Uint8Array> {
    this.signal.throwIfAborted();
    const id = ++this.lastId;
    const answer = await new Promise<Fetched | undefined>((resolve) => {
      this.waiting.set(id, resolve);
      this.report({ $case: 'fetch', value: { id, wanted } });
    });
    this.waiting.delete(id);
    if (!answer) throw this.signal.reason;
    if (answer.failure) throw new FreshetError(fromTree(answer.failure) as ErrorReport);
    return answer.data;
  }

  receive(answer: Fetched): void {
    this.waiting.get(answer.id)?.(answer);
  }
}

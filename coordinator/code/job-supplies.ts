/** What running jobs fetch from their coordinator: users' files, and the rows that clients feed. */
import { reportOf } from '../../core/errors/freshet-error.ts';
import { type CodeFile, filesOf } from '../../core/user-functions/user-function.ts';
import type { Fetch, Fetched } from '../../proto/generated/control.ts';
import { toTree } from '../../proto/plan-codec.ts';
import type { Definitions } from '../catalog/definitions.ts';
import { hasEnded, type JobRecord, type JobScript } from '../jobs/job-record.ts';
import type { Store } from '../store/store.ts';
import { type ClientFeeds, feedIsGone } from './client-feeds.ts';
import { KeptFiles, readCachedPart } from './kept-files.ts';

export function filesOfScript(script: JobScript): CodeFile[] {
  const definitions = script.definitions as Partial<Definitions> | null;
  const functions = [
    ...Object.values(definitions?.functions ?? {}).map(({ definition }) => definition),
    ...Object.values(definitions?.systemFunctions ?? {}),
  ];
  return [
    ...functions.flatMap(({ linked }) =>
      linked && 'code' in linked ? filesOf(linked.code.program) : [],
    ),
    ...Object.values(definitions?.connectors ?? {}),
  ];
}

export class JobSupplies {
  readonly kept: KeptFiles;
  readonly feeds = new Map<string, ClientFeeds>();

  constructor(store: Store, detachedJobs: () => Promise<readonly JobRecord[]>) {
    this.kept = new KeptFiles(store, async () =>
      (await detachedJobs()).flatMap(({ state, script }) =>
        hasEnded(state) ? [] : filesOfScript(script),
      ),
    );
  }
}

/** Answers the slots of one attempt. The job's files are in this machine's cache by then. */
export class Supplier {
  /** The feed of each reader. */
  private readonly readers = new Map<string, string>();

  constructor(private readonly supplies: JobSupplies) {}

  async answer({ id, wanted }: Fetch): Promise<Fetched> {
    try {
      return { id, data: await this.read(wanted), failure: undefined };
    } catch (error) {
      return { id, data: new Uint8Array(), failure: toTree(reportOf(error)) };
    }
  }

  release(): void {
    for (const [reader, feed] of this.readers) this.supplies.feeds.get(feed)?.release(feed, reader);
    this.readers.clear();
  }

  private read(wanted: Fetch['wanted']): Promise<Uint8Array> {
    if (!wanted) throw new Error('A slot asked for nothing.');
    if (wanted.$case === 'part')
      return readCachedPart({ ...wanted.value, size: 0 }, wanted.value.part);
    const { feed, reader } = wanted.value;
    const client = this.supplies.feeds.get(feed);
    if (!client) throw feedIsGone();
    this.readers.set(reader, feed);
    return client.read(feed, reader);
  }
}

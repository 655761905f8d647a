/** The whole engine inside this process: the SQL service, the job service, and threads for slots. */
import { join } from 'node:path';
import { freshetHome } from '../core/settings/home.ts';
import type { Settings } from '../core/settings/setting.ts';
import type { JobService, JobServiceOptions } from '../coordinator/jobs/job-service.ts';
import type { SqlService } from '../coordinator/session/service/sql-service.ts';
import { FileStore } from '../coordinator/store/file-store.ts';
import type { Store } from '../coordinator/store/store.ts';
import { ThreadPool } from '../worker/slots/thread-pool.ts';

export interface LocalEngineOptions {
  /** Where the catalog, job records and checkpoints go. Without it, FRESHET_HOME. */
  readonly home?: string;
  /** In place of the files under `home`. */
  readonly store?: Store;
  /** Beneath every session's own settings. */
  readonly defaults?: Settings;
  /** In place of planning on this thread, where a vast statement would hold up every session. */
  readonly plan?: JobServiceOptions['plan'];
}

export interface LocalEngine {
  readonly sql: SqlService;
  readonly jobs: JobService;
  /** Closes the sessions and ends the jobs that run here. */
  close(): Promise<void>;
}

export async function startLocalEngine(options: LocalEngineOptions = {}): Promise<LocalEngine> {
  // The first slot's thread starts while the coordinator loads, which is why that loads only now.
  const slots = new ThreadPool();
  slots.warm();
  const [{ JobService }, { LocalJobQueue }, { SqlService }, { compileJob }] = await Promise.all([
    import('../coordinator/jobs/job-service.ts'),
    import('../coordinator/jobs/local-job-queue.ts'),
    import('../coordinator/session/service/sql-service.ts'),
    import('../coordinator/session/compile-job.ts'),
  ]);
  const { home = freshetHome(), store = new FileStore(join(home, 'store')), defaults } = options;
  const queue = new LocalJobQueue();
  const jobs = new JobService({
    store,
    queue,
    slots,
    home,
    plan: options.plan ?? compileJob,
    defaults,
  });
  const sql = new SqlService({ store, jobs, defaults });
  return {
    sql,
    jobs,
    async close() {
      await sql.close();
      await jobs.close();
      await Promise.all([slots.close(), store.close()]);
    },
  };
}

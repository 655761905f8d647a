/** Those in this process who wait for the record of a job to change. */
export class Watchers {
  private readonly watchers = new Set<Readonly<{ jobId: string; changed: () => void }>>();

  /** Gives the way to stop watching. */
  add(jobId: string, changed: () => void): () => void {
    const watcher = { jobId, changed };
    this.watchers.add(watcher);
    return () => void this.watchers.delete(watcher);
  }

  /** Those of one job, or all. */
  tell(jobId?: string): void {
    for (const watcher of this.watchers) if (!jobId || watcher.jobId === jobId) watcher.changed();
  }
}

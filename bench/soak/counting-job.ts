/**
 * A job whose output proves that it counted every row once. It writes each number of a sequence to
 * files, with how many numbers of the same key it has seen, which takes a shuffle and state.
 */
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../core/settings/setting.ts';
import { type ScratchCluster, waitFor } from '../scratch-cluster.ts';

const KEYS = 17;
const UNLIMITED_RATE = 1_000_000_000;

export const COUNTING_SETTINGS: Settings = {
  'parallelism.default': '3',
  'execution.checkpointing.interval': '200 ms',
  'restart-strategy.type': 'fixed-delay',
  'restart-strategy.fixed-delay.attempts': '1000000',
  'restart-strategy.fixed-delay.delay': '0 ms',
};

/** A line that a coordinator logs when an attempt runs. */
type Started = Readonly<{ process: string; epoch: number; workers: readonly string[] }>;

export class CountingJob {
  id = '';
  private readonly folder: string;

  constructor(
    private readonly cluster: ScratchCluster,
    name: string,
    private readonly last: number,
  ) {
    this.folder = join(cluster.home, name);
  }

  script(rowsPerSecond: number): string {
    return `
      CREATE TEMPORARY TABLE numbers (n INT, k AS n % ${KEYS}, arrival AS PROCTIME()) WITH (
        'connector' = 'datagen', 'rows-per-second' = '${rowsPerSecond}',
        'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '${this.last}');
      CREATE TEMPORARY TABLE counted (n INT, so_far BIGINT) WITH (
        'connector' = 'filesystem', 'path' = '${this.folder}', 'format' = 'csv');
      INSERT INTO counted SELECT n, COUNT(*) OVER (PARTITION BY k ORDER BY arrival) FROM numbers;`;
  }

  async submit(rowsPerSecond: number, settings: Settings = {}): Promise<void> {
    this.id = await this.cluster.submit(this.script(rowsPerSecond), {
      ...COUNTING_SETTINGS,
      ...settings,
    });
  }

  /** The coordinator and the workers of its latest attempt. */
  hosts(): Started {
    const logs = this.cluster
      .started()
      .coordinators.map((_, index) => this.cluster.log(`coordinator-${index + 1}.log`));
    const lines = logs
      .flatMap((log) => log.split('\n'))
      .filter((line) => line.includes(this.id) && line.includes('"workers"'));
    return lines
      .map((line) => JSON.parse(line) as Started)
      .reduce((a, b) => (b.epoch > a.epoch ? b : a));
  }

  /** Until rows are published by a checkpoint that began after now, as the n-th coordinator tells. */
  async untilFlowing(coordinator = 1): Promise<void> {
    const [since, files] = [Date.now(), this.files().length];
    await waitFor(`new rows from job ${this.id}`, async () => {
      type Checkpoints = { latest: { completed?: { trigger_timestamp: number } } };
      const { latest } = await this.cluster.rest<Checkpoints>(`/jobs/${this.id}/checkpoints`, {
        coordinator,
      });
      return (latest.completed?.trigger_timestamp ?? 0) > since && this.files().length > files;
    });
  }

  /** Gives the savepoint's folder. */
  stop(): Promise<string> {
    // It may still be restarting after its last fault.
    return waitFor('a savepoint', async () => {
      const { status, output } = await this.cluster.freshet(['stop', this.id]);
      if (status !== 0) throw new Error(output);
      return /\/\S+\/savepoint-\w+-\w+/.exec(output)?.[0];
    });
  }

  /** Reads the rest of the sequence at full speed. */
  async finishFrom(savepoint: string, settings: Settings = {}): Promise<void> {
    const resumed = { 'execution.state-recovery.path': savepoint, 'table.dml-sync': 'true' };
    await this.cluster.sql(this.script(UNLIMITED_RATE), { ...resumed, ...settings });
  }

  /** Of the whole sequence. A count is wrong if its key has it twice, or if it is too high. */
  audit(): Readonly<{ lost: number; repeated: number; miscounted: number }> {
    const seen = new Uint8Array(this.last + 1);
    const counts = new Uint8Array(this.last + 1);
    const faults = { lost: this.last, repeated: 0, miscounted: 0 };
    for (const file of this.files()) {
      for (const line of readFileSync(join(this.folder, file), 'utf8').split('\n').slice(0, -1)) {
        const [n, soFar] = line.split(',').map(Number);
        if (seen[n]++) faults.repeated++;
        else faults.lost--;
        // The i-th count of a key stands for the key's i-th number.
        const place = (soFar - 1) * KEYS + ((n - 1) % KEYS) + 1;
        if (!(place >= 1 && place <= this.last) || counts[place]++) faults.miscounted++;
      }
    }
    return faults;
  }

  /** Those that a reader would see. */
  private files(): string[] {
    return existsSync(this.folder)
      ? readdirSync(this.folder).filter((name) => !/^[._]/.test(name))
      : [];
  }
}

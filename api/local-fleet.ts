/** This process, as the REST API and the web UI show it: one worker that has as many slots as it needs. */
import { availableParallelism, hostname, totalmem } from 'node:os';
import type { JobService } from '../coordinator/jobs/job-service.ts';
import type { Fleet, WorkerInfo } from '../coordinator/rest/fleet.ts';

const LOG_LENGTH = 256 * 1024;

export class LocalFleet implements Fleet {
  private tail = '';

  constructor(private readonly jobs: JobService) {}

  /** Keeps the end of what the process writes. */
  note(text: string): void {
    this.tail += text;
    if (this.tail.length > 2 * LOG_LENGTH)
      this.tail = this.tail.slice(-LOG_LENGTH).replace(/^.*\n/, '');
  }

  async workers(): Promise<WorkerInfo[]> {
    const running = (await this.jobs.list()).filter(({ state }) => state === 'RUNNING');
    const used = running.reduce((sum, { parallelism }) => sum + parallelism, 0);
    const cpuCores = availableParallelism();
    // Scripts that wait for a free slot should always find one.
    const freeSlots = Math.max(cpuCores - used, 1);
    return [
      {
        id: 'local',
        address: hostname(),
        slots: used + freeSlots,
        freeSlots,
        elastic: true,
        lastHeartbeat: Date.now(),
        cpuCores,
        physicalMemory: totalmem(),
        residentMemory: process.memoryUsage.rss(),
      },
    ];
  }

  async log(): Promise<string> {
    return this.tail;
  }

  async problems(): Promise<string[]> {
    return [];
  }
}

/** What a coordinator says of its cluster, asked from outside. */
import { request } from '../../api/connection/http.ts';
import { messageOf } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { CoordinatorUrls } from '../../coordinator/cluster/started-cluster.ts';

export interface CoordinatorView {
  readonly answers: boolean;
  readonly workers: readonly Readonly<{
    name: string;
    address: string;
    slots: number;
    freeSlots: number;
  }>[];
  /** How many are in each state. */
  readonly jobs: Readonly<Record<string, number>>;
  /** As sentences. */
  readonly problems: readonly string[];
}

type TaskManager = Readonly<{ id: string; path: string; slotsNumber: number; freeSlots: number }>;

const ANSWER_MS = 5000;

export async function askCoordinator(
  { restUrl }: CoordinatorUrls,
  settings: Settings,
): Promise<CoordinatorView> {
  const ask = async <T>(path: string): Promise<T> => {
    const { status, text } = await request(restUrl + path, { settings, timeout: ANSWER_MS });
    if (status === 401) throw new Error(`${restUrl} needs another token.`);
    return JSON.parse(text) as T;
  };
  try {
    const { errors: problems = [] } = await ask<{ errors?: string[] }>('/ready');
    const { taskmanagers } = await ask<{ taskmanagers: TaskManager[] }>('/taskmanagers');
    const workers = taskmanagers.map(({ id, path, slotsNumber, freeSlots }) => ({
      name: id,
      address: path,
      slots: slotsNumber,
      freeSlots,
    }));
    const listed =
      problems.length === 0 ? await ask<{ jobs: { status: string }[] }>('/jobs') : undefined;
    const jobs: Record<string, number> = {};
    for (const { status } of listed?.jobs ?? []) jobs[status] = (jobs[status] ?? 0) + 1;
    return { answers: true, workers, jobs, problems };
  } catch (error) {
    const problems = [`A coordinator cannot be asked. ${messageOf(error)}`];
    return { answers: false, workers: [], jobs: {}, problems };
  }
}

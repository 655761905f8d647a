/** What a coordinator says of its cluster, asked from outside. */
import { text } from 'node:stream/consumers';
import { messageOf } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { tokenOf, trustedCa } from '../../proto/security.ts';
import type { CoordinatorUrls } from './started-cluster.ts';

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
    const { status, body } = await get(restUrl + path, settings, ANSWER_MS);
    if (status === 401) throw new Error('the token is missing or wrong');
    return JSON.parse(body) as T;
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
    const problems = [`The coordinator at ${restUrl} does not answer: ${messageOf(error)}.`];
    return { answers: false, workers: [], jobs: {}, problems };
  }
}

export async function get(
  url: string,
  settings: Settings,
  timeout: number,
): Promise<{ status?: number; body: string }> {
  const http = url.startsWith('https:') ? await import('node:https') : await import('node:http');
  const token = tokenOf(settings);
  const options = {
    ca: trustedCa(settings),
    headers: token ? { authorization: `Bearer ${token}` } : {},
    timeout,
    agent: false,
  };
  return new Promise((resolve, reject) => {
    const request = http.get(url, options, (answer) => {
      text(answer).then((body) => resolve({ status: answer.statusCode, body }), reject);
    });
    request.on('timeout', () => request.destroy(new Error(`nothing came in ${timeout / 1000} s`)));
    request.on('error', reject);
  });
}

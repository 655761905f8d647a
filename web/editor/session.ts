/** This tab's SQL session. It outlasts a reload, and is opened anew if the server has let it go. */
import { ApiError, call } from '../api.ts';

const KEY = 'freshet.session';
const BASE = 'dashboard/sql/sessions';
const HEARTBEAT_MS = 30_000;

export class Session {
  private path?: Promise<string>;

  /** `onLost` hears that the temporary objects and settings are gone. */
  constructor(private readonly onLost: () => void) {
    const stored = sessionStorage.getItem(KEY);
    if (stored) this.path = Promise.resolve(stored);
    setInterval(
      () =>
        void this.path
          ?.then((path) => call(`${path}/heartbeat`, { method: 'POST' }))
          .catch(() => undefined),
      HEARTBEAT_MS,
    );
  }

  /** `use` is given the session's path. It runs once more if that session turns out to be gone. */
  async with<T>(use: (path: string) => Promise<T>): Promise<T> {
    const opening = this.open();
    const path = await opening;
    try {
      return await use(path);
    } catch (error) {
      if (!(error instanceof ApiError && /^Session '[\w-]+' does not exist/.test(error.message)))
        throw error;
      if (this.path === opening) {
        this.path = undefined;
        this.onLost();
      }
      return use(await this.open());
    }
  }

  get<T>(route: string): Promise<T> {
    return this.with((path) => call<T>(`${path}/${route}`));
  }

  post<T>(route: string, body: object): Promise<T> {
    return this.with((path) => call<T>(`${path}/${route}`, { method: 'POST', body }));
  }

  async close(): Promise<void> {
    const closing = this.path;
    this.path = undefined;
    sessionStorage.removeItem(KEY);
    await closing?.then((path) => call(path, { method: 'DELETE' })).catch(() => undefined);
  }

  private open(): Promise<string> {
    this.path ??= call<{ sessionHandle: string }>(BASE, { method: 'POST' }).then(
      ({ sessionHandle }) => {
        sessionStorage.setItem(KEY, `${BASE}/${sessionHandle}`);
        return `${BASE}/${sessionHandle}`;
      },
      (error: unknown) => {
        this.path = undefined;
        throw error;
      },
    );
    return this.path;
  }
}

/** The sessions of one coordinator. The gateway and the client in this process both come here. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { JobListener } from '../../jobs/job-service.ts';
import { layered } from '../session-settings.ts';
import { type Backend, Session } from '../session.ts';
import { SqlSession } from './sql-session.ts';

export interface SqlServiceOptions extends Backend {
  /** Beneath every session's own settings. */
  readonly defaults?: Settings;
}

export class SqlService {
  private readonly sessions = new Map<string, SqlSession>();

  constructor(private readonly options: SqlServiceOptions) {}

  get sessionCount(): number {
    return this.sessions.size;
  }

  /** RESET returns to `settings`. `output` hears what the session's jobs print and warn of. */
  openSession(settings: Settings = {}, output: JobListener = {}): SqlSession {
    const state = new Session(this.options, layered(this.options.defaults ?? {}, settings), output);
    const session = new SqlSession(state, ({ id }) => this.sessions.delete(id));
    this.sessions.set(session.id, session);
    return session;
  }

  /** Finding a session counts as using it. */
  session(id: string): SqlSession {
    const session = this.sessions.get(id);
    if (!session) {
      throw userError(`Session '${id}' does not exist.`, {
        hint: 'It was closed, or it expired while idle. Open a new one.',
      });
    }
    session.lastUsed = Date.now();
    return session;
  }

  /** Closes the sessions that have not been used for `idleTime` milliseconds. */
  async expire(idleTime: number): Promise<void> {
    const idle = [...this.sessions.values()].filter(
      ({ lastUsed }) => Date.now() - lastUsed >= idleTime,
    );
    await Promise.allSettled(idle.map((session) => session.close()));
  }

  close(): Promise<void> {
    return this.expire(-Infinity);
  }
}

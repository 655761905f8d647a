/** A session as its client holds it: statements go in, in order, and operations come out. */
import { randomUUID } from 'node:crypto';
import { FreshetError, userError } from '../../../core/errors/freshet-error.ts';
import { withoutSecrets } from '../../../core/errors/render-error.ts';
import type { Statement } from '../../sql/ast/statement.ts';
import { parseStatement } from '../../sql/parse.ts';
import { asTooDeep } from '../../sql/written-out.ts';
import { executeStatement } from '../execute-statement.ts';
import type { Result } from '../result.ts';
import type { Session } from '../session.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import { Operation } from './operation.ts';

export interface ExecuteOptions {
  /** For this statement alone, over the session's own. */
  readonly settings?: Settings;
  /** Sees the statement before it runs, and may throw to refuse it. */
  vet?(statement: Statement): void;
}

const MAX_OPERATIONS = 1000;

export class SqlSession {
  readonly id = randomUUID();
  lastUsed = Date.now();
  private readonly operations = new Map<string, Operation>();
  private lastStatement: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(
    readonly state: Session,
    private readonly onClose: (session: SqlSession) => void,
  ) {}

  /** Takes one statement. An error's span lies in `sql`: `locate` turns it into a line and a column. */
  execute(sql: string, options: ExecuteOptions = {}): Operation {
    if (this.closed) throw userError('The session is closed.');
    this.makeRoom();
    const operation = new Operation(sql, (self) =>
      this.lastStatement.then(() => this.run(self, sql, options)),
    );
    this.lastStatement = operation.started.catch(() => undefined);
    this.operations.set(operation.id, operation);
    return operation;
  }

  operation(id: string): Operation {
    const operation = this.operations.get(id);
    if (operation && operation.status !== 'CLOSED') return operation;
    throw userError(`The session has no operation ${id}. It may have been closed.`);
  }

  /** Ends its queries and forgets its temporary objects. Its detached jobs run on. */
  async close(): Promise<void> {
    this.closed = true;
    this.onClose(this);
    await Promise.allSettled(
      Array.from(this.operations.values(), (operation) => operation.close()),
    );
    await this.state.close();
  }

  /** A client that never closes its operations loses the oldest that has nothing left to give. */
  private makeRoom(): void {
    for (const [id, { status }] of this.operations) {
      if (status === 'CLOSED') this.operations.delete(id);
    }
    if (this.operations.size < MAX_OPERATIONS) return;
    const oldest = [...this.operations.values()].find(({ isSpent }) => isSpent);
    if (!oldest) {
      throw userError(
        `The session has ${MAX_OPERATIONS} statements whose results wait to be fetched.`,
        {
          hint: 'Fetch some to their end, or close them.',
        },
      );
    }
    this.operations.delete(oldest.id);
  }

  private async run(operation: Operation, sql: string, options: ExecuteOptions): Promise<Result> {
    operation.throwIfEnded();
    const statement = parseDiscreetly(sql);
    options.vet?.(statement);
    const { settings, notices } = this.state;
    this.state.cancelled = operation.signal;
    settings.overrides = options.settings ?? {};
    try {
      return await executeStatement(this.state, statement, sql);
    } catch (error) {
      throw asTooDeep(error);
    } finally {
      settings.overrides = {};
      operation.notices.push(...notices.splice(0));
    }
  }
}

function parseDiscreetly(sql: string): Statement {
  try {
    return parseStatement(sql);
  } catch (error) {
    throw error instanceof FreshetError
      ? new FreshetError(withoutSecrets(error.report, sql))
      : error;
  }
}

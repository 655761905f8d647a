import type { Settings } from '../../core/settings/setting.ts';
import type { Field } from '../../core/types/data-type.ts';
import type { TimeZone } from '../../core/values/time-zone.ts';
import type { Change } from '../../coordinator/session/result.ts';
import type { SqlSession } from '../../coordinator/session/service/sql-session.ts';

export type Outcome = Readonly<{
  isQuery: boolean;
  zone: TimeZone;
  columns: readonly Field[];
  changes: readonly Change[];
}>;

/** A statement that would not end. Unlike an error, it does not satisfy `must fail`. */
export class Overrun extends Error {}

const MAX_CHANGES = 100_000;
const BOUND_IT = 'A test needs input that ends.';

/** Runs a statement to its end. `timeout` is in seconds. */
export async function runStatement(
  session: SqlSession,
  sql: string,
  timeout: number,
  settings?: Settings,
): Promise<Outcome> {
  const operation = session.execute(sql, { settings });
  let timer: NodeJS.Timeout | undefined;
  const overrun = new Promise<never>((_, reject) => {
    timer = setTimeout(
      () => reject(new Overrun(`It did not end within ${timeout} s. ${BOUND_IT}`)),
      timeout * 1000,
    );
  });
  const collect = async (): Promise<Outcome> => {
    const changes: Change[] = [];
    for await (const page of operation.changes()) {
      for (const change of page) changes.push(change);
      if (changes.length > MAX_CHANGES)
        throw new Overrun(`It gave over ${MAX_CHANGES} changes. ${BOUND_IT}`);
    }
    const { kind, columns, zone } = await operation.ready;
    return { isQuery: kind === 'query', columns, zone, changes };
  };
  try {
    return await Promise.race([collect(), overrun]);
  } catch (error) {
    if (error instanceof Overrun) {
      const { jobId } = await operation.started;
      await Promise.all([operation.close(), jobId && session.state.jobs.cancel(jobId)]);
    }
    throw error;
  } finally {
    clearTimeout(timer);
  }
}

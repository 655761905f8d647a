import type { Settings } from '../../core/settings/setting.ts';
import type { SqlService } from '../session/service/sql-service.ts';
import type { Fleet } from './fleet.ts';
import type { JobDirectory } from './job-directory.ts';

/** What the routes of the REST API answer from. */
export interface RestContext {
  readonly jobs: JobDirectory;
  readonly sql: SqlService;
  readonly fleet: Fleet;
  /** The server's own, with their secrets. */
  readonly settings: Settings;
}

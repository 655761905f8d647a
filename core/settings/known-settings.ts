/** Every setting that Freshet acts on. SET checks values against these, and remarks on other keys. */
import * as checkpoints from './checkpoints.ts';
import * as client from './client.ts';
import * as diagnostics from './diagnostics.ts';
import * as cluster from './cluster.ts';
import * as execution from './execution.ts';
import * as gateway from './gateway.ts';
import * as planning from './planning.ts';
import * as session from './session.ts';
import * as queries from './queries.ts';
import * as restarts from './restarts.ts';
import * as s3 from './s3.ts';
import type { Setting } from './setting.ts';
import * as security from './security.ts';
import * as tasks from './tasks.ts';
import * as userCode from './user-code.ts';
import * as web from './web.ts';

/** One line for each file of settings. Whatever else such a file exports is passed over. */
const TOPICS: readonly object[] = [
  userCode,
  checkpoints,
  client,
  cluster,
  diagnostics,
  restarts,
  tasks,
  queries,
  execution,
  gateway,
  web,
  security,
  s3,
  planning,
  session,
];

function isSetting(value: unknown): value is Setting<unknown> {
  return typeof value === 'object' && value !== null && 'key' in value && 'option' in value;
}

export const KNOWN_SETTINGS: readonly Setting<unknown>[] = TOPICS.flatMap((topic) =>
  Object.values(topic).filter(isSetting),
);

/** By its key or by one of its aliases. */
export function findSetting(key: string): Setting<unknown> | undefined {
  return KNOWN_SETTINGS.find(
    (setting) => setting.key === key || setting.option.aliases.includes(key),
  );
}

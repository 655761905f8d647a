/** Other ways to run a query. None may change its answer. */
import type { Settings } from '../../core/settings/setting.ts';
import type { StatementStep } from './test-file.ts';

export interface Replay {
  readonly settings: Settings;
  /** Rows from several slots interleave freely, so only the rows that are left are compared. */
  readonly unordered: boolean;
}

/** The seed comes from the query's text, so a failure repeats, and each query crashes elsewhere. */
export function replaysOf({ check, serial, sql }: StatementStep): Replay[] {
  let seed = 1;
  for (let i = 0; i < sql.length; i++) seed = (seed * 31 + sql.charCodeAt(i)) % 1_000_003;
  const keepsOrder = serial || check !== 'rows';
  const drill = {
    'table.exec.batch-size': '1',
    'debug.recovery-drill': String(seed),
    ...(keepsOrder && { 'debug.recovery-drill.parallelism': '1' }),
  };
  return [
    { settings: { 'table.exec.batch-size': '1' }, unordered: false },
    { settings: { 'table.exec.batch-size': '3' }, unordered: false },
    ...(serial ? [] : [{ settings: { 'parallelism.default': '3' }, unordered: true }]),
    { settings: drill, unordered: false },
  ];
}

import type { Settings } from '../../core/settings/setting.ts';
import type { DataType } from '../../core/types/data-type.ts';
import type { PlanColumn } from './logical-plan.ts';

/** What the rules that work on one job share. */
export interface PlanContext {
  readonly settings: Settings;
  readonly mode: 'streaming' | 'batch';
  /** In batch mode, the one time that CURRENT_TIMESTAMP and its kin give for the whole job. */
  readonly now: number | undefined;
  /** Gives a column whose id nothing in the job has yet. */
  newColumn(name: string, type: DataType): PlanColumn;
}

/** One reason why a job gives no rows, or fewer than its author expects. */

export type Cause =
  | 'no-slots'
  | 'not-running'
  | 'no-rows'
  | 'filter'
  | 'no-partners'
  | 'no-match'
  | 'unchanged'
  | 'idle-split'
  | 'watermark'
  | 'window'
  | 'end-of-input'
  | 'late'
  | 'future-timestamp'
  | 'skipped'
  | 'checkpoint'
  | 'back-pressure'
  | 'busy';

export interface Finding {
  readonly cause: Cause;
  /** `waiting`: all is well, and rows will come by themselves. `problem`: it takes a change. */
  readonly level: 'problem' | 'waiting';
  /** What is happening and the remedy, each as a sentence or two on one line. */
  readonly message: string;
  readonly hint: string;
  readonly operatorId?: string;
}

export function renderFinding({ message, hint }: Finding): string {
  return `${message} ${hint}`;
}

/** The same for as long as the cause lasts, while the figures in the message change. */
export function findingKey({ cause, level, operatorId }: Finding): string {
  return `${cause} ${level} ${operatorId ?? ''}`;
}

import type { ReactNode } from 'react';
import type { JobState } from '../../coordinator/jobs/job-record.ts';
import { Badge, type Tone } from './layout.tsx';

const TONES: Readonly<Record<JobState, Tone>> = {
  CREATED: 'warn',
  RUNNING: 'good',
  RESTARTING: 'warn',
  CANCELLING: 'warn',
  CANCELED: 'plain',
  FAILED: 'bad',
  FINISHED: 'info',
};

export function StateBadge({ state }: Readonly<{ state: JobState }>): ReactNode {
  return <Badge tone={TONES[state]}>{state}</Badge>;
}

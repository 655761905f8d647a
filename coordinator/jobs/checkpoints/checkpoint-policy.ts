/** The checkpoint settings of a job, read once. Durations are in milliseconds. */
import { storageLocation } from '../../../connectors/checkpoints/checkpoint-storage.ts';
import * as settingsOf from '../../../core/settings/checkpoints.ts';
import type { Settings } from '../../../core/settings/setting.ts';

export interface CheckpointPolicy {
  /** 0 for none. */
  readonly interval: number;
  readonly minPause: number;
  readonly timeout: number;
  readonly tolerableFailures: number;
  readonly retained: number;
  /** Holds a folder for each job. */
  readonly directory: string;
}

export function checkpointPolicy(settings: Settings, home: string): CheckpointPolicy {
  const directory = settingsOf.CHECKPOINT_DIRECTORY.read(settings) || `${home}/checkpoints`;
  return {
    interval: settingsOf.CHECKPOINT_INTERVAL.read(settings),
    minPause: settingsOf.CHECKPOINT_MIN_PAUSE.read(settings),
    timeout: settingsOf.CHECKPOINT_TIMEOUT.read(settings),
    tolerableFailures: settingsOf.TOLERABLE_FAILED_CHECKPOINTS.read(settings),
    retained: settingsOf.RETAINED_CHECKPOINTS.read(settings),
    directory: storageLocation(directory),
  };
}

export function savepointDirectory(
  named: string | undefined,
  settings: Settings,
  home: string,
): string {
  const configured = settingsOf.SAVEPOINT_DIRECTORY.read(settings);
  return storageLocation(named || configured || `${home}/savepoints`);
}

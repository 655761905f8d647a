import type { Settings } from '../settings/setting.ts';
import type { UserFunctions } from '../user-functions/runners.ts';

/** All that an expression may know beyond its arguments. Tests inject the clock and the seed. */
export interface EvaluationContext {
  /** The session's, among them its time zone. */
  readonly settings: Settings;
  /** Milliseconds since 1970. */
  now(): number;
  /** From 0 up to, and without, 1. */
  random(): number;
  /** -Infinity before the first. */
  watermark(): number;
  /** Only a task has them. */
  readonly userFunctions?: UserFunctions;
}

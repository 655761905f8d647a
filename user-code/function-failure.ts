/** What a function's failure says, whatever its language. */
import type { Batch } from '../core/batch/batch.ts';
import { readRow } from '../core/batch/read-values.ts';
import { type Fault, FreshetError } from '../core/errors/freshet-error.ts';
import type { Settings } from '../core/settings/setting.ts';
import type { UserCall } from '../core/user-functions/user-function.ts';
import { quoteValue } from '../core/values/format-value.ts';
import { sessionZone } from '../core/values/time-zone.ts';

/** The most rows that a table function gives for one batch of arguments. */
export const MAX_TABLE_ROWS = 2 ** 24;

/** What a task gives the functions that it opens. */
export interface FunctionSite {
  readonly parameters: Readonly<Record<string, string>>;
  readonly slice: number;
  readonly parallelism: number;
  readonly settings: Settings;
  readonly signal: AbortSignal;
  print(text: string): void;
}

export interface Thrown {
  readonly reason: string;
  readonly stack?: string;
  readonly hint?: string;
  readonly fault?: Fault;
}

/** `at` is the row of arguments that it failed on, or else what it was doing, such as "in open". */
export function functionFailure(
  call: UserCall,
  at: Readonly<{ args: Batch; row: number; settings: Settings }> | string,
  { reason, stack, hint, fault = 'data' }: Thrown,
): FreshetError {
  let subject = `${call.name} failed ${at as string}`;
  if (typeof at !== 'string') {
    const { argumentTypes: types } = call;
    const zone = sessionZone(at.settings);
    const shown = readRow(at.args, types, at.row).map((v, i) => quoteValue(v, types[i], zone));
    subject = `${call.name}(${shown.join(', ')}) failed`;
  }
  return new FreshetError({ fault, message: `The function ${subject}: ${reason}`, hint, stack });
}

/** Failures, where Flink's REST API has Java exceptions. */
import * as z from 'zod/mini';
import type { ErrorReport, Fault } from '../../../core/errors/freshet-error.ts';
import { renderError } from '../../../core/errors/render-error.ts';
import type { JobRecord } from '../../jobs/job-record.ts';

const NAMES: Readonly<Record<Fault, string>> = {
  user: 'UserError',
  data: 'DataError',
  external: 'ExternalError',
  internal: 'InternalError',
};

export const FAILURE_CAUSE = z.object({ class: z.string(), 'stack-trace': z.string() });

export function failureCause(report: ErrorReport): z.infer<typeof FAILURE_CAUSE> {
  return { class: NAMES[report.fault], 'stack-trace': renderError(report) };
}

export const EXCEPTIONS = z.object({
  exceptionHistory: z.object({
    entries: z.array(
      z.object({
        exceptionName: z.string(),
        stacktrace: z.string(),
        timestamp: z.number(),
        failureLabels: z.object({}),
        taskName: z.optional(z.string()),
        endpoint: z.optional(z.string()),
        taskManagerId: z.optional(z.string()),
        concurrentExceptions: z.array(z.unknown()),
      }),
    ),
    truncated: z.boolean(),
  }),
});

export function exceptionsOf(
  { failures, restarts }: JobRecord,
  most = Infinity,
): z.infer<typeof EXCEPTIONS> {
  const entries = failures.slice(0, most).map(({ report, time, operator, location }) => ({
    exceptionName: NAMES[report.fault],
    stacktrace: renderError(report),
    timestamp: time,
    failureLabels: {},
    taskName: operator,
    endpoint: location,
    taskManagerId: location,
    concurrentExceptions: [],
  }));
  return {
    exceptionHistory: {
      entries,
      truncated: entries.length < Math.max(failures.length, restarts.total),
    },
  };
}

import { maskText } from '../options/secrets.ts';

/** Offsets into a text, in UTF-16 units; `end` is exclusive. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A span as people read it. Lines and columns count from 1. */
export interface Place {
  readonly file?: string;
  readonly line: number;
  readonly column: number;
  readonly length: number;
  readonly lineText: string;
}

/**
 * Whose fault it is, which decides whether a job tries again: `user` (a statement or an option) and
 * `data` (a record) would only fail again; `external` (a server, a disk, a lost worker) may pass;
 * `internal` is a bug in Freshet.
 */
export type Fault = 'user' | 'data' | 'external' | 'internal';

/** An error as plain data, fit to be stored and sent. */
export interface ErrorReport {
  readonly fault: Fault;
  /** The cause, as a sentence. */
  readonly message: string;
  /** The fix, as a sentence. */
  readonly hint?: string;
  /** Within the statement. */
  readonly span?: Span;
  readonly place?: Place;
  /** Only for faults in code: Freshet's own, or a user's function. */
  readonly stack?: string;
}

export type ErrorDetails = Readonly<{ hint?: string; span?: Span; cause?: unknown }>;

/** Every failure that Freshet expects. Anything else that is thrown is a bug. */
export class FreshetError extends Error {
  constructor(
    readonly report: ErrorReport,
    cause?: unknown,
  ) {
    super(report.message, { cause });
    this.name = 'FreshetError';
  }
}

function errorOf(fault: Fault): (message: string, details?: ErrorDetails) => FreshetError {
  return (message, { cause, ...details } = {}) =>
    new FreshetError({ fault, message: maskText(message), ...details }, cause);
}

export const userError = errorOf('user');
export const dataError = errorOf('data');
export const externalError = errorOf('external');

export function reportOf(error: unknown): ErrorReport {
  if (error instanceof FreshetError) return error.report;
  const stack = error instanceof Error ? error.stack && maskText(error.stack) : undefined;
  return { fault: 'internal', message: maskText(`Internal error: ${messageOf(error)}`), stack };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Runs `work`, giving `span` to any FreshetError that has no position of its own. */
export function withSpan<T>(span: Span, work: () => T): T {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof FreshetError) || error.report.span || error.report.place) throw error;
    throw new FreshetError({ ...error.report, span }, error.cause);
  }
}

import {
  dataError,
  externalError,
  FreshetError,
  messageOf,
  userError,
} from '../../core/errors/freshet-error.ts';

export type Address = Readonly<{ kind: string; host: string; port: number }>;

/** Whose fault a driver's error is. Only an `external` one is worth another try. */
export type Verdict = Readonly<{ fault: 'user' | 'data' | 'external'; hint?: string }>;

export const BAD_LOGIN: Verdict = { fault: 'user', hint: "Check 'username' and 'password'." };
export const UNREACHABLE: Verdict = {
  fault: 'external',
  hint: 'Check its address, and that it is running.',
};

const ERRORS = { user: userError, data: dataError, external: externalError };

/** `doing` completes "could not". */
export function serverError(
  cause: unknown,
  doing: string,
  { kind, host, port }: Address,
  { fault, hint }: Verdict,
): FreshetError {
  if (cause instanceof FreshetError) return cause;
  // A name with several addresses gives an error for each.
  const detail = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
  const message = `Could not ${doing} at ${kind} ${host}:${port}: ${detail.replace(/\.?$/, '.')}`;
  return ERRORS[fault](message, { hint, cause });
}

/** By the classes of SQLSTATE, which the standard gives. */
export function verdictOfState(state: string): Verdict {
  if (state.startsWith('28')) return BAD_LOGIN;
  if (/^2[23]/.test(state)) return { fault: 'data' };
  return { fault: /^(?:08|40|5[3578]|70)/.test(state) ? 'external' : 'user' };
}

import { AuthenticationError, ProtocolError } from '@platformatic/kafka';
import { externalError, FreshetError, userError } from '../../../core/errors/freshet-error.ts';

/** The error, and all that lie beneath it. */
function causesOf(error: unknown): Error[] {
  if (!(error instanceof Error)) return [];
  const inner: unknown[] = error instanceof AggregateError ? error.errors : [error.cause];
  return [error, ...inner.flatMap(causesOf)];
}

function refusalIn(error: unknown): ProtocolError | undefined {
  return causesOf(error).find((cause) => cause instanceof ProtocolError);
}

/** The name that Kafka's protocol gives to a broker's refusal. */
export function codeOf(error: unknown): string | undefined {
  return refusalIn(error)?.apiId as string | undefined;
}

function isBadLogin(error: unknown): boolean {
  return causesOf(error).some((cause) => cause instanceof AuthenticationError);
}

/** Whether the same request may succeed later, or at another broker. */
export function mayPass(error: unknown): boolean {
  if (error instanceof FreshetError || isBadLogin(error)) return false;
  const refusal = refusalIn(error);
  return refusal === undefined || !!refusal.canRetry || codeOf(error) === 'CONCURRENT_TRANSACTIONS';
}

/** `doing` completes "could not". */
export function explain(error: unknown, doing: string, servers: string): FreshetError {
  if (error instanceof FreshetError) return error;
  const refusal = refusalIn(error);
  const detail = refusal?.serverErrorMessage ?? (refusal ?? causesOf(error).at(-1))?.message;
  const message = `Could not ${doing} at Kafka ${servers}: ${String(detail).replace(/\.?$/, '.')}`;
  if (isBadLogin(error)) {
    const hint = "Check 'properties.sasl.jaas.config' and 'properties.sasl.mechanism'.";
    return userError(message, { hint, cause: error });
  }
  if (
    refusal &&
    /AUTHORIZATION_FAILED|TOO_LARGE|INVALID_TOPIC|_TIMEOUT$/.test(codeOf(error) ?? '')
  ) {
    return userError(message, { cause: error });
  }
  const hint = refusal
    ? undefined
    : "Check 'properties.bootstrap.servers' and 'properties.security.protocol'.";
  return externalError(message, { hint, cause: error });
}

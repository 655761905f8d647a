/** One HTTP request. Unlike `fetch`, it loads in no time, and a GET may have a body, as Flink's do. */
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { externalError, messageOf } from '../../core/errors/freshet-error.ts';
import { TLS_CA } from '../../core/settings/security.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { tokenOf, trustedCa } from '../../proto/security.ts';

export interface RequestOptions {
  readonly method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Sent as JSON. */
  readonly body?: unknown;
  /** They give the token to send, and the authorities to trust. */
  readonly settings?: Settings;
  readonly signal?: AbortSignal;
  /** How long the server may stay silent, in milliseconds. */
  readonly timeout?: number;
}

export type Reply = Readonly<{ status: number; text: string }>;

const DEFAULT_TIMEOUT_MS = 120_000;

export async function request(url: string, options: RequestOptions = {}): Promise<Reply> {
  const { method = 'GET', settings = {}, signal, timeout = DEFAULT_TIMEOUT_MS } = options;
  const { protocol, origin } = new URL(url);
  const client = protocol === 'https:' ? await import('node:https') : await import('node:http');
  const body = options.body === undefined ? '' : JSON.stringify(options.body);
  const [token, ca] = [tokenOf(settings), trustedCa(settings)];
  const headers = {
    'content-type': 'application/json',
    'content-length': Buffer.byteLength(body),
    ...(token && { authorization: `Bearer ${token}` }),
  };
  try {
    const sent = client.request(url, { method, headers, signal, timeout, ca });
    sent.on('timeout', () => sent.destroy(new Error(`it was silent for ${timeout / 1000} s`)));
    // A failure after the reply has begun also breaks off its body, and is reported from there.
    sent.on('error', () => undefined).end(body);
    const [reply] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: reply.statusCode ?? 0, text: await text(reply) };
  } catch (cause) {
    signal?.throwIfAborted();
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    const hint = reason.includes('certificate')
      ? `Name the file of the authority that signed it in '${TLS_CA.key}'.`
      : undefined;
    throw externalError(`${origin} does not answer: ${reason}.`, { hint, cause });
  }
}

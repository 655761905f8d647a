/** One HTTP request. Unlike `fetch`, it loads in no time, and a GET may have a body, as Flink's do. */
import { once } from 'node:events';
import type { IncomingMessage } from 'node:http';
import { text } from 'node:stream/consumers';
import { externalError, messageOf } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';

export interface RequestOptions {
  readonly method?: 'GET' | 'POST' | 'PUT' | 'PATCH' | 'DELETE';
  /** Sent as JSON. */
  readonly body?: unknown;
  /** This machine's configuration. */
  readonly settings?: Settings;
  readonly signal?: AbortSignal;
  /** How long the server may stay silent, in milliseconds. */
  readonly timeout?: number;
}

export type Reply = Readonly<{ status: number; text: string }>;

const DEFAULT_TIMEOUT_MS = 120_000;

export async function request(url: string, options: RequestOptions = {}): Promise<Reply> {
  const { method = 'GET', signal, timeout = DEFAULT_TIMEOUT_MS } = options;
  const { protocol, origin } = new URL(url);
  const client = protocol === 'https:' ? await import('node:https') : await import('node:http');
  const body = options.body === undefined ? '' : JSON.stringify(options.body);
  const headers = { 'content-type': 'application/json', 'content-length': Buffer.byteLength(body) };
  try {
    const sent = client.request(url, { method, headers, signal, timeout });
    sent.on('timeout', () => sent.destroy(new Error(`it was silent for ${timeout / 1000} s`)));
    // A failure after the reply has begun also breaks off its body, and is reported from there.
    sent.on('error', () => undefined).end(body);
    const [reply] = (await once(sent, 'response')) as [IncomingMessage];
    return { status: reply.statusCode ?? 0, text: await text(reply) };
  } catch (cause) {
    signal?.throwIfAborted();
    const reason = messageOf(cause instanceof AggregateError ? cause.errors[0] : cause);
    throw externalError(`${origin} does not answer: ${reason}.`, { cause });
  }
}

/** Calls to a SQL Gateway's REST API, and its failures as errors. */
import { externalError, FreshetError, userError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { request, type RequestOptions } from './http.ts';

const NOTIFY_TIMEOUT_MS = 5000;

/** The gateway was reached, and said no. */
export class GatewayRefusal extends FreshetError {}

export class GatewayApi {
  readonly url: string;

  constructor(
    endpoint: string,
    private readonly configuration?: Settings,
  ) {
    const url = /^\w+:\/\//.test(endpoint) ? endpoint : `http://${endpoint}`;
    if (!URL.canParse(url) || !/^https?:/i.test(url)) {
      throw userError(`'${endpoint}' is not the address of a SQL Gateway.`, {
        hint: 'Write it as http://HOST:PORT, or as HOST:PORT.',
      });
    }
    const { origin, pathname } = new URL(url);
    this.url = origin + pathname.replace(/\/+$/, '');
  }

  async text(path: string, options: RequestOptions = {}): Promise<string> {
    const reply = await request(this.url + path, { ...options, settings: this.configuration });
    if (reply.status < 300) return reply.text;
    const message = failureIn(reply.text) ?? `${this.url} answered with status ${reply.status}.`;
    throw new GatewayRefusal(
      { fault: 'user', message },
      new Error(reply.text.replaceAll('\\n', '\n').replaceAll('\\t', '\t')),
    );
  }

  async json<T>(path: string, options?: RequestOptions): Promise<T> {
    const text = await this.text(path, options);
    try {
      return JSON.parse(text) as T;
    } catch (cause) {
      throw externalError(`${this.url} does not answer as a SQL Gateway does.`, { cause });
    }
  }

  /** A gateway that misses this has gone, or lets the session expire. The next statement tells. */
  async notify(method: 'POST' | 'DELETE', path: string): Promise<void> {
    await this.text(path, { method, timeout: NOTIFY_TIMEOUT_MS }).catch(() => undefined);
  }
}

function failureIn(reply: string): string | undefined {
  try {
    return (JSON.parse(reply) as { errors: string[] }).errors.map(rootCause).at(-1);
  } catch {
    return undefined;
  }
}

/** Flink sends a Java stack trace, whose last cause with a message is what went wrong. */
function rootCause(text: string): string {
  if (!text.includes('\n\tat ')) return text;
  const causes = text.matchAll(
    /^(?:Caused by: )?(?:[\w$]+\.)+[\w$]+: ([^]*?)\n\t(?:at |\.\.\. )/gm,
  );
  return [...causes].at(-1)?.[1].trim() ?? text;
}

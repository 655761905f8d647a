/** Requests to the server that the page came from. Paths are relative, so a proxy may add a prefix. */

export class ApiError extends Error {
  constructor(
    /** 0 if there was no answer. */
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

interface Options {
  readonly method?: 'POST' | 'PATCH' | 'DELETE';
  readonly body?: object;
  readonly signal?: AbortSignal;
  readonly keepalive?: boolean;
}

export async function call<T>(path: string, { body, ...options }: Options = {}): Promise<T> {
  // A page opened as user:token@host has those in its base, and fetch refuses such a URL.
  const url = new URL(path, location.origin + location.pathname);
  const reply = await fetch(url, { ...options, body: body && JSON.stringify(body) }).catch(() => {
    options.signal?.throwIfAborted();
    throw new ApiError(0, 'The server does not answer.');
  });
  const isJson = reply.headers.get('content-type')?.includes('json');
  const content: unknown = await (isJson ? reply.json() : reply.text());
  if (reply.ok) return content as T;
  const { errors } = content as { errors?: string[] };
  throw new ApiError(
    reply.status,
    errors?.join('\n') ?? `The server answered with status ${reply.status}.`,
  );
}

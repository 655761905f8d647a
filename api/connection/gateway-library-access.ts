import type { Demand } from '../../coordinator/code/client-feeds.ts';
import type { LibraryAccess } from '../../coordinator/session/service/library-access.ts';
import type { GatewayApi } from './gateway-api.ts';

/** `signal` ends the requests that wait. */
export function libraryAccessThrough(
  api: GatewayApi,
  session: string,
  signal: AbortSignal,
): LibraryAccess {
  const post = <T>(path: string, body?: unknown): Promise<T> =>
    api.json<T>(`${session}/${path}`, { method: 'POST', body, signal });
  return {
    objects: (which) => api.json(`${session}/objects/${which}`),
    temporaryKinds: async (name) =>
      (
        await post<{ kinds: ('table' | 'view' | 'function')[] }>('objects/temporary/kinds', {
          name,
        })
      ).kinds,
    outcomeOf: (jobId) => api.json(`${session}/jobs/${jobId}/outcome`, { signal }),
    offerFeed: (feed) => post(`feeds/${feed}`),
    demands: async () => (await post<{ demands: Demand[] }>('demands')).demands,
    answer: (demand, supply) =>
      post(
        `demands/${demand}`,
        supply instanceof Uint8Array
          ? { data: Buffer.from(supply).toString('base64') }
          : { failure: supply },
      ),
  };
}

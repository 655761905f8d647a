import { useEffect, useState } from 'react';
import { messageOf } from '../../core/errors/freshet-error.ts';
import { call } from '../api.ts';

export interface Polled<T> {
  /** The last good answer, which outlasts a failure. */
  readonly data?: T;
  readonly error?: string;
}

/** Asks again `interval` milliseconds after each answer, while the page can be seen. */
export function usePoll<T>(path: string, interval = 2000): Polled<T> {
  const [state, setState] = useState<Polled<T> & { path?: string }>({});
  useEffect(() => {
    const leaving = new AbortController();
    let timer: number | undefined;
    async function poll(isFirst = false): Promise<void> {
      try {
        if (isFirst || !document.hidden)
          setState({ path, data: await call<T>(path, { signal: leaving.signal }) });
      } catch (error) {
        if (leaving.signal.aborted) return;
        setState((last) => ({
          path,
          data: last.path === path ? last.data : undefined,
          error: messageOf(error),
        }));
      }
      if (!leaving.signal.aborted) timer = window.setTimeout(() => void poll(), interval);
    }
    void poll(true);
    return () => {
      leaving.abort();
      clearTimeout(timer);
    };
  }, [path, interval]);
  return state.path === path ? state : {};
}

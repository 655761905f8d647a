/** Pages live in the URL's fragment, since the paths are the REST API's. */
import { useEffect, useSyncExternalStore } from 'react';

function onHashChange(changed: () => void): () => void {
  addEventListener('hashchange', changed);
  return () => removeEventListener('hashchange', changed);
}

export function useRoute(): string[] {
  const hash = useSyncExternalStore(onHashChange, () => location.hash);
  try {
    return hash.split('/').slice(1).filter(Boolean).map(decodeURIComponent);
  } catch {
    return [];
  }
}

export function linkTo(...parts: readonly string[]): string {
  return `#/${parts.map(encodeURIComponent).join('/')}`;
}

export function useTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Freshet`;
  }, [title]);
}

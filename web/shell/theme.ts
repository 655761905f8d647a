/** Light or dark: as the system is, until the user chooses. */
import { useSyncExternalStore } from 'react';

type Theme = 'light' | 'dark';

const KEY = 'freshet.theme';
const system = matchMedia('(prefers-color-scheme: dark)');
const listeners = new Set<() => void>();

function systemTheme(): Theme {
  return system.matches ? 'dark' : 'light';
}

function currentTheme(): Theme {
  return (localStorage.getItem(KEY) as Theme | null) ?? systemTheme();
}

function apply(): void {
  document.documentElement.dataset.theme = currentTheme();
  for (const listener of listeners) listener();
}

export function toggleTheme(): void {
  const next = currentTheme() === 'dark' ? 'light' : 'dark';
  if (next === systemTheme()) localStorage.removeItem(KEY);
  else localStorage.setItem(KEY, next);
  apply();
}

function subscribe(listener: () => void): () => void {
  listeners.add(listener);
  return () => listeners.delete(listener);
}

export function useTheme(): Theme {
  return useSyncExternalStore(subscribe, currentTheme);
}

system.addEventListener('change', apply);
apply();

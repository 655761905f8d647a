import type { Finding } from '../../coordinator/diagnostics/finding.ts';

const INTERVAL_MS = 1000;

/** Asks each second until the function that it gives is called. An answer that fails is skipped. */
export function watchFindings(
  ask: () => Promise<readonly Finding[]>,
  listener?: (findings: readonly Finding[]) => void,
): () => void {
  if (!listener) return () => undefined;
  let stopped = false;
  const tell = async (): Promise<void> => {
    const findings = await ask().catch(() => undefined);
    if (stopped) return;
    if (findings) listener(findings);
    timer.refresh();
  };
  const timer = setTimeout(() => void tell(), INTERVAL_MS);
  return () => {
    stopped = true;
    clearTimeout(timer);
  };
}

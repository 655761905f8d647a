/** Finds the users' code that a job runs. It walks plain data, so a new operator needs no case. */
import type { CodeFile, UserCall } from '../../../core/user-functions/user-function.ts';
import type { JobGraph } from '../../../proto/job-graph.ts';

export interface CodeInGraph {
  readonly calls: readonly UserCall[];
  readonly connectorModules: readonly CodeFile[];
}

/** Undefined if there is none. */
export function codeIn({ operators }: JobGraph): CodeInGraph | undefined {
  const calls: UserCall[] = [];
  const connectorModules: CodeFile[] = [];
  const pending: object[] = operators.map(({ spec }) => spec);
  for (const node of pending) {
    for (const [key, child] of Object.entries(node) as [string, unknown][]) {
      if (typeof child !== 'object' || child === null || key === 'type') continue;
      if (key === 'user') calls.push(child as UserCall);
      else if (key === 'module') connectorModules.push(child as CodeFile);
      else if (!ArrayBuffer.isView(child)) pending.push(child);
    }
  }
  return calls.length + connectorModules.length > 0 ? { calls, connectorModules } : undefined;
}

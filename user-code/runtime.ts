/** What runs the functions of one program in one task. */
import type { AggregateRunner, FunctionRunner } from '../core/user-functions/runners.ts';
import type { Program, UserCall } from '../core/user-functions/user-function.ts';
import type { FunctionSite } from './function-failure.ts';

export interface Runtime {
  /** Gives an AggregateRunner for an aggregate function. Calls come one at a time. */
  open(call: UserCall): Promise<FunctionRunner | AggregateRunner>;
  /** Closes every function that was opened. */
  close(): Promise<void>;
}

/** The program's files must be in the cache. */
export async function startRuntime(program: Program, site: FunctionSite): Promise<Runtime> {
  if (program.language === 'javascript') {
    const { startModuleRuntime } = await import('./javascript/module-runtime.ts');
    return startModuleRuntime(program.module, site);
  }
  const { startProcessRuntime } = await import('./process/process-runtime.ts');
  return startProcessRuntime(program, site);
}

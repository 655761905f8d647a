/** The functions of one module, in the task's own thread. */
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import type { FunctionSite } from '../function-failure.ts';
import type { Runtime } from '../runtime.ts';
import { loadModule } from './load-module.ts';
import { ModuleAggregate } from './module-aggregate.ts';
import { type Declared, ModuleFunction } from './module-function.ts';
import { ModuleRunner, Permits } from './module-runner.ts';

export async function startModuleRuntime(module: CodeFile, site: FunctionSite): Promise<Runtime> {
  const exported = await loadModule(module);
  const opened = new Map<Declared, Readonly<{ fn: ModuleFunction; permits: Permits }>>();
  const { parameters, slice, parallelism, signal } = site;

  async function within(fn: ModuleFunction, method: 'open' | 'close'): Promise<void> {
    try {
      await fn.declared[method]?.({ parameters, slice, parallelism, signal });
    } catch (error) {
      throw fn.failedIn(method, error);
    }
  }

  return {
    async open(call) {
      const declared = exported[call.code.identifier] as Declared;
      const fn = new ModuleFunction(call, declared, module, site);
      const permits = opened.get(declared)?.permits ?? new Permits(declared.concurrency);
      if (!opened.has(declared)) {
        await within(fn, 'open');
        opened.set(declared, { fn, permits });
      }
      return call.kind === 'aggregate' ? new ModuleAggregate(fn) : new ModuleRunner(fn, permits);
    },
    async close() {
      await Promise.all(Array.from(opened.values(), ({ fn }) => within(fn, 'close')));
    },
  };
}

/** The functions of one module, in the task's own thread. */
import { randomUUID } from 'node:crypto';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import type { FunctionSite } from '../function-failure.ts';
import type { Runtime } from '../runtime.ts';
import { loadModule, sourceNameOf, thrownBy } from './load-module.ts';
import { ModuleAggregate } from './module-aggregate.ts';
import { type Declared, ModuleFunction } from './module-function.ts';
import { ModuleRunner, Permits } from './module-runner.ts';

export async function startModuleRuntime(module: CodeFile, site: FunctionSite): Promise<Runtime> {
  const exported = await loadModule(module, randomUUID());
  const opened = new Map<Declared, Readonly<{ fn: ModuleFunction; permits: Permits }>>();
  const { parameters, slice, parallelism, signal } = site;

  async function within(fn: ModuleFunction, method: 'open' | 'close'): Promise<void> {
    try {
      await fn.declared[method]?.({ parameters, slice, parallelism, signal });
    } catch (error) {
      throw fn.failedIn(method, error);
    }
  }

  /** The thread is about to end. Were this not said first, it would pass for a fault of Freshet's. */
  function onUncaught(error: unknown): void {
    const { reason, stack } = thrownBy(module, error);
    const message = `${sourceNameOf(module)} failed outside any call: ${reason}`;
    if (stack) site.fail(new FreshetError({ fault: 'external', message, stack }));
  }
  process.on('uncaughtExceptionMonitor', onUncaught);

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
      process.off('uncaughtExceptionMonitor', onUncaught);
      await Promise.all(Array.from(opened.values(), ({ fn }) => within(fn, 'close')));
    },
  };
}

/** The users' code of one task: it is fetched and opened before any operator is built. */
import { messageOf } from '../../../core/errors/freshet-error.ts';
import { JOB_PARAMETERS } from '../../../core/settings/user-code.ts';
import type { AggregateRunner, FunctionRunner } from '../../../core/user-functions/runners.ts';
import { filesOf, type UserCall } from '../../../core/user-functions/user-function.ts';
import { obtainFile } from '../../../user-code/files/file-cache.ts';
import type { FunctionSite } from '../../../user-code/function-failure.ts';
import { strayErrorOf } from '../../../user-code/javascript/load-module.ts';
import { type Runtime, startRuntime } from '../../../user-code/runtime.ts';
import type { TaskContext } from '../task-context.ts';
import type { CodeInGraph } from './code-in-graph.ts';
import { PrintedLines } from './printed-lines.ts';

type Runner = FunctionRunner | AggregateRunner;

export class OpenCode {
  /** A module's variables and timers cannot be taken out of a thread, which is then used no more. */
  loadedModules = false;
  /** By program, and by call: equal calls share one instance of their function. */
  private readonly runtimes = new Map<string, Runtime>();
  private readonly runners = new Map<string, Runner>();
  private readonly printed: PrintedLines;
  private closing?: Promise<void>;

  constructor(private readonly task: TaskContext) {
    this.printed = new PrintedLines((lines) => task.client.print(lines));
  }

  async open({ calls, connectorModules }: CodeInGraph): Promise<void> {
    const { task, printed, runtimes, runners } = this;
    const { settings, parallelism } = task.graph;
    for (const file of [
      ...connectorModules,
      ...calls.flatMap(({ code }) => filesOf(code.program)),
    ]) {
      await obtainFile(file, (part) =>
        task.fetcher.fetch({ $case: 'part', value: { ...file, part } }),
      );
    }
    const modules = [
      ...connectorModules,
      ...calls.flatMap(({ code: { program } }) =>
        program.language === 'javascript' ? [program.module] : [],
      ),
    ];
    this.loadedModules = modules.length > 0;
    if (this.loadedModules) {
      printed.capture();
      process.on('uncaughtException', (error) => task.fail(strayErrorOf(modules, error), ''));
    }
    for (const module of connectorModules) {
      await (
        await import('../../../user-code/javascript/module-connectors.ts')
      ).loadConnectorModule(module);
    }
    const site: FunctionSite = {
      parameters: JOB_PARAMETERS.read(settings),
      slice: task.slice,
      parallelism,
      settings,
      signal: task.signal,
      print: (text) => printed.write(text),
    };
    for (const call of calls) {
      if (runners.has(JSON.stringify(call))) continue;
      const program = JSON.stringify(call.code.program);
      const runtime = runtimes.get(program) ?? (await startRuntime(call.code.program, site));
      runtimes.set(program, runtime);
      runners.set(JSON.stringify(call), await runtime.open(call));
    }
  }

  runnerOf(call: UserCall): Runner | undefined {
    return this.runners.get(JSON.stringify(call));
  }

  close(): Promise<void> {
    this.closing ??= this.closeRuntimes();
    return this.closing;
  }

  private async closeRuntimes(): Promise<void> {
    const warn = (error: unknown): void => this.task.client.warn(messageOf(error));
    await Promise.all(Array.from(this.runtimes.values(), (runtime) => runtime.close().catch(warn)));
    this.printed.close();
  }
}

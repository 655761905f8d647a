/** A task's way to its users' code. A job that has none loads nothing more. */
import type {
  AggregateRunner,
  FunctionRunner,
  UserFunctions,
} from '../../../core/user-functions/runners.ts';
import type { UserCall } from '../../../core/user-functions/user-function.ts';
import type { TaskContext } from '../task-context.ts';
import { codeIn } from './code-in-graph.ts';
import type { OpenCode } from './open-code.ts';

export class TaskCode implements UserFunctions {
  private code?: OpenCode;

  get loadedModules(): boolean {
    return this.code?.loadedModules ?? false;
  }

  async open(task: TaskContext): Promise<void> {
    const found = codeIn(task.graph);
    if (!found) return;
    this.code = new (await import('./open-code.ts')).OpenCode(task);
    await this.code.open(found);
  }

  runnerOf(call: UserCall): FunctionRunner {
    return this.code?.runnerOf(call) as FunctionRunner;
  }

  aggregateOf(call: UserCall): AggregateRunner {
    return this.code?.runnerOf(call) as AggregateRunner;
  }

  async close(): Promise<void> {
    await this.code?.close();
  }
}

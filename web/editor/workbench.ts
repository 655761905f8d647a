/** What the editor is doing. It lives outside the page, so a query runs on while another page is shown. */
import { useSyncExternalStore } from 'react';
import type { ScriptStatement } from '../../coordinator/sql/split-script.ts';
import { Session } from './session.ts';
import { Step } from './step.ts';

const REDRAW_MS = 150;

class Workbench {
  readonly session = new Session(() => this.forget(true));
  /** Of the last run, and the script that their offsets are in. */
  steps: readonly Step[] = [];
  script = '';
  running = false;
  sessionWasLost = false;
  /** Rises whenever the session's names may have changed. */
  catalogVersion = 0;
  private version = 0;
  private redrawing = false;
  private run?: Promise<void>;
  private readonly listeners = new Set<() => void>();
  /** The CREATE statements that this session has carried out, and that nothing has undone. */
  private readonly created = new Set<string>();

  constructor() {
    addEventListener('pagehide', () => this.stop());
  }

  /** Stops the run before it. The first statement that fails or is stopped ends the run. */
  start(script: string, statements: readonly ScriptStatement[]): void {
    this.stop();
    const before = this.run;
    const run = Promise.resolve(before).then(async () => {
      if (this.run !== run) return;
      Object.assign(this, { script, steps: [], running: true, sessionWasLost: false });
      for (const statement of statements) {
        if (this.run !== run || !(await this.take(statement))) break;
      }
      this.running = false;
      this.changed();
    });
    this.run = run;
  }

  stop(): void {
    this.run = this.run?.then(() => undefined);
    this.steps.at(-1)?.stop();
  }

  async newSession(): Promise<void> {
    this.stop();
    await this.session.close();
    this.steps = [];
    this.forget(false);
  }

  /** A script is run again and again as it is written, and its definitions should not be in the way. */
  repeatsDefinition(statement: string, error: string): boolean {
    return this.created.has(statement) && error.includes('already exists');
  }

  readonly changed = (): void => {
    if (this.redrawing) return;
    this.redrawing = true;
    setTimeout(() => {
      this.redrawing = false;
      this.version++;
      for (const listener of this.listeners) listener();
    }, REDRAW_MS);
  };

  readonly subscribe = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  };

  readonly snapshot = (): number => this.version;

  /** Tells whether the script goes on. */
  private async take(statement: ScriptStatement): Promise<boolean> {
    const step = new Step(statement, this.changed);
    this.steps = [...this.steps, step];
    this.changed();
    await step.run(this.session);
    if (step.error && this.repeatsDefinition(statement.text, step.error.message)) {
      Object.assign(step, { status: 'done', kind: 'done', error: undefined });
    }
    if (step.status !== 'done') return false;
    if (/^(?:DROP|ALTER|CREATE\s+OR)\b/i.test(statement.text)) this.created.clear();
    else if (/^CREATE\b/i.test(statement.text)) this.created.add(statement.text);
    if (step.kind === 'done' || step.kind === 'job') this.catalogVersion++;
    return true;
  }

  private forget(lost: boolean): void {
    this.created.clear();
    this.sessionWasLost = lost;
    this.catalogVersion++;
    this.changed();
  }
}

export const workbench = new Workbench();

/** Draws the component again when the workbench has changed, a few times a second at most. */
export function useWorkbench(): void {
  useSyncExternalStore(workbench.subscribe, workbench.snapshot);
}

/** The interactive client: it reads statements and runs them, and an error ends only its statement. */
import { once } from 'node:events';
import { join } from 'node:path';
import { reportOf } from '../../../core/errors/freshet-error.ts';
import { renderError } from '../../../core/errors/render-error.ts';
import { SHOW_LINE_NUMBERS } from '../../../core/settings/client.ts';
import { freshetHome } from '../../../core/settings/home.ts';
import type { Settings } from '../../../core/settings/setting.ts';
import type { Client, ClientOptions, RunOptions } from '../client.ts';
import { statementsOf } from '../script.ts';
import { Terminal } from '../terminal/terminal.ts';
import { openView } from '../views/result-view.ts';
import { History } from './history.ts';
import { LineEditor } from './line-editor.ts';

export interface PromptOptions extends ClientOptions {
  readonly historyFile?: string;
  /** Ends the client. */
  readonly signal: AbortSignal;
}

export async function runPrompt(client: Client, options: PromptOptions): Promise<void> {
  const { connection, output, signal } = options;
  const history = new History(
    options.historyFile ?? join(freshetHome(), 'sql-history'),
    (message) => output.warn(message),
  );
  const terminal = new Terminal();
  const editor = new LineEditor({
    terminal,
    history,
    complete: (sql, position) => connection.complete(sql, position),
  });
  const interrupt = (): void => terminal.press({ name: 'ctrl-c', text: '' });
  const report = (error: unknown): void => output.error(renderError(reportOf(error)));
  const showing: Omit<RunOptions, 'signal'> = {
    onJobFailure: report,
    openView: process.stdout.isTTY
      ? (mode, query) => openView(mode, query, terminal, output)
      : undefined,
  };
  process.on('SIGINT', interrupt);
  signal.addEventListener('abort', () => terminal.press({ name: 'hang-up', text: '' }));
  output.remark("HELP lists the statements. Each ends with ';'. QUIT leaves.");
  try {
    while (!client.hasQuit && !signal.aborted) {
      editor.showsLineNumbers = SHOW_LINE_NUMBERS.read(
        await connection.settings().catch((): Settings => ({})),
      );
      terminal.write('\n');
      const text = await output.during(editor, () => editor.read());
      if (text === undefined) break;
      await untilCtrlC(terminal, (ended) =>
        client.run(statementsOf(text), { ...showing, signal: ended }),
      ).catch(report);
    }
    const jobs = client.hostedJobs;
    if (!jobs?.count || signal.aborted) return;
    output.info('Waiting for the jobs that run in this client. Ctrl-C stops them.');
    await untilCtrlC(terminal, (ended) => Promise.race([jobs.allEnded(), once(ended, 'abort')]));
  } finally {
    process.off('SIGINT', interrupt);
    terminal.close();
  }
}

/** Ctrl-C also drops what was typed ahead. */
async function untilCtrlC(
  terminal: Terminal,
  work: (signal: AbortSignal) => Promise<unknown>,
): Promise<void> {
  const ending = new AbortController();
  terminal.onKey = ({ name }) => {
    if (name === 'ctrl-c' || name === 'hang-up') {
      terminal.dropKeys();
      ending.abort();
    }
    return name === 'ctrl-c';
  };
  try {
    await work(ending.signal);
  } finally {
    terminal.onKey = undefined;
  }
}

/** The real client in a pseudo-terminal, which `script` provides. xterm.js turns its output into a screen. */
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import xterm from '@xterm/headless';
import { expect, onTestFinished, vi } from 'vitest';
import { FRESHET, scratchFolder } from '../run-freshet.ts';

export const KEYS = {
  up: '\x1b[A',
  down: '\x1b[B',
  right: '\x1b[C',
  left: '\x1b[D',
  ctrlC: '\x03',
  ctrlD: '\x04',
  ctrlR: '\x12',
};

const WRAPPER = `trap : INT
stty rows 24 cols 80
tty > tty
before=$(stty -g)
sh -c 'echo $$ > pid; exec "$NODE" "$FRESHET" sql $ARGUMENTS'
status=$?
[ "$(stty -g)" = "$before" ] && echo "exit $status, terminal restored" || echo "exit $status, terminal changed"
`;

export function startInTerminal(args: string[] = [], { files = {}, env = {} } = {}) {
  const folder = scratchFolder({ ...files, 'wrapper.sh': WRAPPER });
  const command =
    process.platform === 'linux'
      ? ['-qfc', 'exec sh wrapper.sh', '/dev/null']
      : ['-q', '/dev/null', 'sh', 'wrapper.sh'];
  const variables = {
    TERM: 'xterm',
    NO_COLOR: '',
    FRESHET_HOME: join(folder, 'home'),
    NODE: process.execPath,
    FRESHET,
    ARGUMENTS: args.join(' '),
  };
  const child = spawn('script', command, {
    cwd: folder,
    env: { ...process.env, ...variables, ...env },
  });
  const screen = new xterm.Terminal({ cols: 80, rows: 24, allowProposedApi: true });
  let raw = '';
  child.stdout.setEncoding('utf8').on('data', (text) => {
    raw += text;
    screen.write(text);
  });
  const closed = once(child, 'close');
  const read = (name: string) => readFileSync(join(folder, name), 'utf8').trim();
  onTestFinished(async () => {
    // The client then finds its terminal gone.
    child.kill('SIGKILL');
    await closed;
  });

  const lines = () => {
    const buffer = screen.buffer.active;
    return Array.from({ length: buffer.length }, (_, i) =>
      buffer.getLine(i).translateToString(true).trimEnd(),
    );
  };
  const text = () => lines().join('\n').trimEnd();
  const shows = (wanted: string | RegExp) =>
    vi.waitFor(() => expect(text()).toMatch(wanted), { timeout: 30_000, interval: 10 });
  return {
    screen,
    lines,
    text,
    shows,
    read,
    raw: () => raw,
    type: (keys: string) => void child.stdin.write(keys),
    atPrompt: () => shows(/Flink SQL>$/),
    /** As a terminal sends it, with marks around it. */
    paste: (pasted: string) =>
      void child.stdin.write(`\x1b[200~${pasted.replaceAll('\n', '\r')}\x1b[201~`),
    signal: (name: NodeJS.Signals) => process.kill(Number(read('pid')), name),
    resize(columns: number, rows: number) {
      screen.resize(columns, rows);
      execFileSync('sh', ['-c', `stty cols ${columns} rows ${rows} < "$0"`, read('tty')]);
    },
  };
}

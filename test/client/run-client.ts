import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { onTestFinished } from 'vitest';
import { FRESHET, scratchFolder } from '../run-freshet.ts';

export const WORD_COUNT = `SELECT name, COUNT(*) AS cnt
FROM (VALUES ('Ida'), ('Marek'), ('Noor'), ('Ida')) AS people(name) GROUP BY name;`;

export const ENDLESS = `CREATE TEMPORARY TABLE ticks (n BIGINT) WITH ('connector' = 'datagen', 'rows-per-second' = '200',
  'fields.n.kind' = 'sequence', 'fields.n.start' = '1', 'fields.n.end' = '1000000000');`;

type Options = {
  files?: Record<string, string | Buffer>;
  folder?: string;
  home?: string;
  env?: object;
};

/** Starts `freshet sql` in a folder of its own, with its two outputs kept apart. */
export function startClient(
  args: string[],
  { files, folder = scratchFolder(files), home = `${folder}/home`, env }: Options = {},
) {
  const child = spawn(process.execPath, [FRESHET, 'sql', ...args], {
    cwd: folder,
    env: { ...process.env, FRESHET_HOME: home, ...env },
  });
  const seen = { out: '', err: '' };
  child.stdout.setEncoding('utf8').on('data', (text) => (seen.out += text));
  child.stderr.setEncoding('utf8').on('data', (text) => (seen.err += text));
  child.stdin.on('error', () => undefined);
  const ended = once(child, 'close').then(([status]) => ({ status, ...seen }));
  onTestFinished(async () => {
    child.kill('SIGKILL');
    await ended;
  });
  return { child, seen, ended, folder };
}

/** `input` is its standard input. */
export function runClient(args: string[], input: string | Buffer = '', options: Options = {}) {
  const { child, ended } = startClient(args, options);
  child.stdin.end(input);
  return ended;
}

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const FRESHET = fileURLToPath(new URL('../dist/freshet.js', import.meta.url));

/** A folder with these files, which is removed when the test ends. */
export function scratchFolder(files: Record<string, string | Buffer> = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Starts the built `freshet` command. It is ended with the test. */
export function startFreshet(args: string[], { cwd = process.cwd(), home = scratchFolder() } = {}) {
  const env = { ...process.env, FRESHET_HOME: home };
  const child = spawn(process.execPath, [FRESHET, ...args], {
    cwd,
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  let output = '';
  for (const stream of [child.stdout, child.stderr])
    stream.setEncoding('utf8').on('data', (text) => (output += text));
  const ended = once(child, 'close').then(([status]) => ({
    status: status as number | null,
    output,
  }));
  onTestFinished(async () => {
    child.kill();
    await ended;
  });
  return { child, ended, output: () => output };
}

export function runFreshet(...parameters: Parameters<typeof startFreshet>) {
  return startFreshet(...parameters).ended;
}

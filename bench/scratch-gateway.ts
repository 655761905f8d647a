/** A SQL Gateway with no cluster, in a process and a FRESHET_HOME of its own, on free ports. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { flagsOf, FREE_PORTS, FRESHET } from './scratch-cluster.ts';

export interface ScratchGateway {
  readonly url: string;
  readonly pid: number;
  stop(): Promise<void>;
}

export async function startScratchGateway(): Promise<ScratchGateway> {
  const home = mkdtempSync(join(tmpdir(), 'freshet-gateway-'));
  const args = [FRESHET, 'gateway', 'start-foreground', ...flagsOf(FREE_PORTS)];
  const child = spawn(process.execPath, args, {
    env: { ...process.env, FRESHET_HOME: home },
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  const exited = once(child, 'exit');
  const stop = async (): Promise<void> => {
    child.kill();
    await exited;
    rmSync(home, { recursive: true, force: true });
  };
  for await (const line of createInterface(child.stdout)) {
    const url = /Gateway listens on (http:[^ ,]*\d)/.exec(line)?.[1];
    if (url) return { url, pid: child.pid as number, stop };
  }
  throw new Error('The gateway did not start.');
}

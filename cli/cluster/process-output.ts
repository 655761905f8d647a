/** What a server writes: its log as lines of JSON on standard error, and printed rows on standard output. */
import { copyFileSync, statSync, truncateSync } from 'node:fs';
import { type Logger, pino } from 'pino';
import { LOG_LEVEL, LOG_MAX_SIZE } from '../../core/settings/cluster.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { daemonFiles } from '../daemons.ts';

export interface ProcessOutput {
  readonly log: Logger;
  /** The end of the log. */
  readLog(this: void): string;
  print(this: void, text: string, taken: () => void): void;
}

const TAIL_CHARACTERS = 256 * 1024;
/** Users' functions write to the files too, and that goes uncounted. */
const SIZE_CHECK_MS = 10_000;
const SIZE_CHECKS_PER_FILE = 16;

export function openProcessOutput(name: string, settings: Settings): ProcessOutput {
  const wrote = limitFiles(LOG_MAX_SIZE.read(settings));
  // Neither blocks, so a reader that is slow cannot hold heartbeats up.
  const logged = pino.destination({ dest: 2, sync: false, maxLength: 16 * 2 ** 20 });
  const printed = pino.destination({ dest: 1, sync: false, maxWrite: 2 ** 20 });
  const waiting: (() => void)[] = [];
  const release = (): void => waiting.splice(0).forEach((taken) => taken());
  logged.on('write', wrote).on('error', () => undefined);
  printed.on('write', wrote).on('error', release).on('drain', release);
  let tail = '';
  const write = (line: string): void => {
    logged.write(line);
    tail += line;
    if (tail.length > 2 * TAIL_CHARACTERS) tail = endOf(tail);
  };
  const options = {
    level: LOG_LEVEL.read(settings),
    base: { process: name },
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (level: string) => ({ level }) },
  };
  return {
    log: pino(options, { write }),
    readLog: () => endOf(tail),
    print: (text, taken) => (printed.write(text) ? taken() : void waiting.push(taken)),
  };
}

function endOf(text: string): string {
  return text.length > TAIL_CHARACTERS
    ? text.slice(text.indexOf('\n', text.length - TAIL_CHARACTERS) + 1)
    : text;
}

/** Keeps a daemon's files within `limit`. Gives a function to be told of the bytes written. */
function limitFiles(limit: number): (bytes: number) => void {
  const name = process.env.FRESHET_DAEMON;
  if (!name) return () => undefined;
  const { log, out } = daemonFiles(name);
  let unchecked = 0;
  const check = (): void => {
    unchecked = 0;
    for (const path of [log, out]) startAfresh(path, limit);
  };
  setInterval(check, SIZE_CHECK_MS).unref();
  return (bytes) => {
    if ((unchecked += bytes) > limit / SIZE_CHECKS_PER_FILE) check();
  };
}

/** Node cannot reopen its standard streams, so the file is copied and emptied. They append. */
function startAfresh(path: string, limit: number): void {
  try {
    if (statSync(path).size <= limit) return;
    try {
      copyFileSync(path, `${path}.1`);
    } finally {
      truncateSync(path);
    }
  } catch {
    // A file that was removed, or a full disk, is no reason to stop the server.
  }
}

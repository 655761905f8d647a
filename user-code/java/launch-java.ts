/** Says how to start the JVM that runs a program's functions. */
import { existsSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { JAVA_HOME } from '../../core/settings/user-code.ts';
import type { JavaProgram } from '../../core/user-functions/user-function.ts';
import { cachedPathOf } from '../files/file-cache.ts';
import type { Launch } from '../process/child-channel.ts';

/** Each slot has a JVM of its own, so one collector thread is enough. */
const FLAGS = [
  '-XX:+UseSerialGC',
  '-XX:-UsePerfData',
  '-Dfile.encoding=UTF-8',
  '-Dstdout.encoding=UTF-8',
];

/** One that runs only `briefly` is better off without the optimizing compiler. */
export function launchJava({ jars, home, flags = '' }: JavaProgram, briefly: boolean): Launch {
  const host = createRequire(import.meta.url).resolve('#dist/java/function-host.jar');
  return {
    language: 'Java',
    command: commandIn(home),
    args: [
      ...FLAGS.filter((flag) => !(flag.endsWith('GC') && /\+Use\w+GC\b/.test(flags))),
      ...(briefly ? ['-XX:TieredStopAtLevel=1'] : []),
      ...flags.split(/\s+/).filter(Boolean),
      '-jar',
      host,
      ...jars.map(cachedPathOf),
    ],
    remedy: `install Java 11 or later, or set '${JAVA_HOME.key}'`,
  };
}

function commandIn(home: string | undefined): string {
  if (home) return join(home, 'bin', 'java');
  const usual = process.env.JAVA_HOME && join(process.env.JAVA_HOME, 'bin', 'java');
  return usual && existsSync(usual) ? usual : 'java';
}

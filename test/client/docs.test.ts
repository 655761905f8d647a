import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import { expect, test } from 'vitest';
import { FRESHET, scratchFolder } from '../run-freshet.ts';

test.each(['docs/client.md', 'docs/environment-files.md'])(
  'the commands in %s print what it shows',
  async (page) => {
    const text = readFileSync(page, 'utf8');
    const files = [...text.matchAll(/^```yaml\n# (\S+)\n(.*?)^```$/gms)].map(
      ([, name, content]) => [name, content],
    );
    const lines = [...text.matchAll(/^```console\n(.*?)\n```$/gms)].flatMap(([, block]) =>
      block.split('\n'),
    );
    const commands = lines.filter((line) => line.startsWith('$ ')).map((line) => line.slice(2));
    const cwd = scratchFolder(Object.fromEntries(files));
    const env = { ...process.env, FRESHET_HOME: cwd, NODE: process.execPath, FRESHET };
    const script = ['freshet() { "$NODE" "$FRESHET" "$@"; }', ...commands].join('\n');
    const { stdout } = await promisify(execFile)('sh', ['-ec', script], { cwd, env });
    expect(commands).not.toEqual([]);
    expect(stdout.trimEnd().split('\n')).toEqual(lines.filter((line) => !line.startsWith('$ ')));
  },
);

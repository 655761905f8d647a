import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { gzipSync } from 'node:zlib';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../run-freshet.ts';

const TABLE = `CREATE TEMPORARY TABLE piped (n INT, s STRING)
  WITH ('connector' = 'filesystem', 'path' = '-', 'format' = 'csv');`;

function startClient(query?: string) {
  const home = scratchFolder({ 'job.sql': TABLE + query });
  const script = query ? ['-f', `${home}/job.sql`] : [];
  const child = spawn(
    process.execPath,
    ['dist/freshet.js', 'sql', '--output', 'jsonl', ...script],
    {
      env: { ...process.env, FRESHET_HOME: home },
    },
  );
  onTestFinished(() => void child.kill());
  const seen = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'] as const)
    child[name].on('data', (bytes) => (seen[name] += bytes));
  const ended = once(child, 'close').then(([status]) => ({ status, ...seen }));
  return { input: child.stdin, seen, ended };
}

test('rows come out as they go in, and LIMIT ends the job while the pipe is open', async () => {
  const { input, seen, ended } = startClient('SELECT n + 1 AS m FROM piped LIMIT 2;');
  input.write('n,s\n1,a\n2,');
  await vi.waitFor(() => expect(seen.stdout).toBe('{"m":2}\n'), { timeout: 30_000 });
  input.write('b\n');
  expect(await ended).toMatchObject({ status: 0, stdout: '{"m":2}\n{"m":3}\n' });
});

test('packed UTF-16 is read, and a fault far in has its line', async () => {
  const { input, ended } = startClient('SELECT s FROM piped WHERE n > 1;');
  input.end(gzipSync(Buffer.from(`\ufeff${'1,é\n'.repeat(200_000)}x,y\n`, 'utf16le')));
  const { status, stderr } = await ended;
  expect(stderr).toContain("<stdin>, line 200001: Column n holds 'x'");
  expect(status).not.toBe(0);
});

test('it cannot be read twice, nor by a script that comes from it', async () => {
  const twice = startClient('SELECT n FROM piped; SELECT s FROM piped;');
  twice.input.end('1,a');
  expect(await twice.ended).toMatchObject({
    stdout: '{"n":1}\n',
    stderr: expect.stringContaining('read already'),
  });
  const script = startClient();
  script.input.end(`${TABLE} SELECT * FROM piped;`);
  expect((await script.ended).stderr).toContain('Give the script with -f or -u');
});

import { readdirSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratchFolder } from '../run-freshet.ts';
import { ENDLESS, runClient, startClient, WORD_COUNT } from './run-client.ts';

const PATIENCE = { timeout: 30_000 };
const PRINT = "CREATE TEMPORARY TABLE shown (n BIGINT) WITH ('connector' = 'print');";

const withoutInfo = (out: string) => out.replace(/^\[INFO\].*\n/gm, '');

describe('tableau', () => {
  test('has the layouts of Flink 2.3 and of the older spelling', async () => {
    const { status, out, err } = await runClient(
      [],
      `SET 'sql-client.display.print-time-cost' = 'false'; ${WORD_COUNT}
      SET execution.result-mode=tableau; ${WORD_COUNT}
      SET execution.type=batch; ${WORD_COUNT.replace(';', ' ORDER BY name;')} SHOW VIEWS`,
    );
    expect([status, err]).toEqual([0, "Session 'default' runs locally, with no cluster.\n"]);
    expect(withoutInfo(out)).toBe(`\
+----+--------------------------------+----------------------+
| op |                           name |                  cnt |
+----+--------------------------------+----------------------+
| +I |                            Ida |                    1 |
| +I |                          Marek |                    1 |
| +I |                           Noor |                    1 |
| -U |                            Ida |                    1 |
| +U |                            Ida |                    2 |
+----+--------------------------------+----------------------+
Received a total of 5 rows
+-----+----------------------+----------------------+
| +/- |                 name |                  cnt |
+-----+----------------------+----------------------+
|   + |                  Ida |                    1 |
|   + |                Marek |                    1 |
|   + |                 Noor |                    1 |
|   - |                  Ida |                    1 |
|   + |                  Ida |                    2 |
+-----+----------------------+----------------------+
Received a total of 5 rows
+-------+-----+
|  name | cnt |
+-------+-----+
|   Ida |   2 |
| Marek |   1 |
|  Noor |   1 |
+-------+-----+
3 rows in set
Empty set
`);
  });

  test('cuts long text short, but never a number', async () => {
    const query = `SELECT '数据流数据流' AS s, 'a' || CHR(10) AS c, CAST(NULL AS INT) AS n, 123456789012345 AS big`;
    const { out } = await runClient(
      ['-Dtable.display.max-column-width=8', '-Dexecution.runtime-mode=batch'],
      query,
    );
    expect(out).toContain('|  数据... | a\\n | <NULL> | 123456789012345 |');
    expect(out).toMatch(/1 row in set \(\d+\.\d\d seconds\)\n$/);
  });
});

describe('a script', () => {
  test('stops at its first error, with the file, the line and a caret', async () => {
    const files = {
      'main.sql': 'SHOW CATALOGS;\nSOURCE inner.sql;\nSHOW DATABASES;',
      'inner.sql': '-- a remark\r\n  ELECT 1;',
    };
    const { status, out, err } = await runClient(['-f', 'main.sql'], '', { files });
    expect(status).toBe(1);
    expect(err).toMatch(/inner.sql:2:3: .*\n {4}ELECT 1;\n {4}\^{5}\nDid you mean SELECT\?\n$/);
    expect(out).toContain('default_catalog');
    expect(out).not.toContain('default_database');
  });

  test('cannot SOURCE itself, and sql-client.verbose adds the stack', async () => {
    const { err } = await runClient(['--file=a.sql', '-Dsql-client.verbose=true'], '', {
      files: { 'a.sql': "SOURCE 'a.sql';" },
    });
    expect(err).toMatch(/a.sql is already being run[^]*\n +at /);
  });

  test('on standard input runs as it arrives, in UTF-16 too, until QUIT', async () => {
    const { child, seen, ended } = startClient([]);
    child.stdin.write(Buffer.from("\ufeffSELECT 'é;' AS a;\r\n", 'utf16le'));
    await expect.poll(() => seen.out, PATIENCE).toContain(' é; |');
    child.stdin.write(Buffer.from('QUIT;\n', 'utf16le'));
    expect((await ended).status).toBe(0);
  });

  test('stays for its jobs, and fails with them', async () => {
    const { status, out } = await runClient([], `${PRINT} INSERT INTO shown VALUES (7)`);
    expect([status, out]).toEqual([
      0,
      expect.stringMatching(/Job ID: [0-9a-f]{32}\n\+I\[7\]\n.*has finished/),
    ]);
    const failed = await runClient(
      [],
      `${PRINT}\nINSERT INTO shown SELECT CAST(s AS INT) FROM (VALUES ('1'), ('x')) t(s);`,
    );
    expect([failed.status, failed.err]).toEqual([1, expect.stringMatching(/<stdin>:2:\d+: .*'x'/)]);
  });

  test('that is interrupted prints the line that resumes its job', async () => {
    const folder = scratchFolder();
    const rowsOf = (out: string) => [...out.matchAll(/\+I\[(\d+)\]/g)].map(([, n]) => Number(n));
    const interrupted = async (line: string) => {
      const { child, seen, ended } = startClient([], { folder });
      child.stdin.end(`${ENDLESS} ${PRINT} ${line} INSERT INTO shown SELECT * FROM ticks`);
      await expect.poll(() => seen.out, PATIENCE).toContain('+I[');
      child.kill('SIGINT');
      return ended;
    };
    const first = await interrupted('');
    expect(first.status).toBe(130);
    const second = await interrupted(/^SET .*$/m.exec(first.out)[0]);
    expect(rowsOf(second.out)[0]).toBe(rowsOf(first.out).at(-1) + 1);
  });

  test.each(readdirSync('examples').filter((name) => name.endsWith('.sql')))(
    'examples/%s runs',
    async (name) => {
      const { status, out, err } = await runClient(['-f', resolve('examples', name)]);
      expect([status, err]).toEqual([0, expect.not.stringContaining('[ERROR]')]);
      expect(out).toMatch(/Received a total of [1-9]|[1-9]\d* rows in set|\+I\[/);
    },
  );
});

describe('--output', () => {
  const VALUES = `SELECT 9007199254740993 AS n, CAST(0.1 AS DECIMAL(38, 20)) AS d, 'a,"b"' AS s, '' AS e, CAST(NULL AS INT) AS x, ARRAY[1] AS a;`;

  test('jsonl has only rows, with exact numbers and the kind of each change', async () => {
    const { out } = await runClient(
      ['--output', 'jsonl'],
      `${PRINT} INSERT INTO shown VALUES (1); ${VALUES} ${WORD_COUNT}`,
    );
    const lines = out.trimEnd().split('\n');
    expect(lines[0]).toBe(
      '{"n":9007199254740993,"d":0.10000000000000000000,"s":"a,\\"b\\"","e":"","x":null,"a":[1]}',
    );
    expect(lines.slice(4)).toEqual([
      '{"op":"-U","name":"Ida","cnt":1}',
      '{"op":"+U","name":"Ida","cnt":2}',
    ]);
  });

  test('csv has a header, and tells NULL from an empty string', async () => {
    const { out } = await runClient(['--output', 'csv'], VALUES);
    expect(out).toBe('n,d,s,e,x,a\n9007199254740993,0.10000000000000000000,"a,""b""","",,[1]\n');
  });

  test.each([
    ['a query', ['--output', 'csv'], 'SELECT * FROM ticks'],
    ['a job that prints', [], 'INSERT INTO shown SELECT * FROM ticks'],
  ])('a closed pipe ends %s quietly', async (_, args, sql) => {
    const { child, seen, ended } = startClient(args);
    child.stdin.end(`${ENDLESS} ${PRINT} ${sql}`);
    await expect.poll(() => seen.out, PATIENCE).toMatch(/^(?:\+I\[)?3/m);
    child.stdout.destroy();
    const { status, err } = await ended;
    expect([status, err.split('\n').length]).toEqual([0, 2]);
  });
});

describe('flags', () => {
  test('-h lists each, and a wrong one is refused', async () => {
    const { status, out } = await runClient(['embedded', '-h']);
    expect(status).toBe(0);
    for (const flag of 'd e f i h hist j l pyarch pyexec pyfs pyreq s u'.split(' '))
      expect(out).toContain(`  -${flag}, --`);
    expect(await runClient(['--fil', 'x'])).toMatchObject({
      status: 1,
      err: expect.stringContaining('Did you mean --file?'),
    });
    expect(await runClient(['gateway'])).toMatchObject({
      status: 1,
      err: expect.stringContaining('needs --endpoint'),
    });
  });

  test('-j, -l and the Python flags become settings, and -s names the session', async () => {
    const files = { 'a.js': '', 'b.js': '', 'lib/c.js': '', 'f.py': '', 'r.txt': '' };
    const args =
      '-s nightly -j a.js --jar b.js -l lib -pyfs f.py -pyarch d.zip#d -pyexec python3 -pyreq r.txt --output csv';
    const { out, err } = await runClient(args.split(' '), 'SET', { files });
    expect(err).toContain("Session 'nightly'");
    expect(out).toMatch(
      /pipeline.jars,.*a.js;.*b.js;.*lib\npython.archives,.*d.zip#d\npython.executable,python3\npython.files,.*f.py\npython.requirements,.*r.txt\n/,
    );
  });

  test('-u runs one INSERT after the definitions of -i, with paths from the folder of the client', async () => {
    const init =
      "CREATE TEMPORARY TABLE t (n INT) WITH ('connector' = 'filesystem', 'path' = 'out', 'format' = 'csv');";
    const folder = scratchFolder({ 'init.sql': init, 'query.sql': 'SELECT 1;' });
    expect(
      (await runClient(['-i', 'init.sql', '-u', 'INSERT INTO t VALUES (5);'], '', { folder }))
        .status,
    ).toBe(0);
    const [part] = readdirSync(join(folder, 'out'));
    expect(readFileSync(join(folder, 'out', part), 'utf8')).toBe('5\n');
    expect((await runClient(['-u', 'SELECT 1'])).err).toContain('takes one INSERT');
    expect((await runClient(['-i', 'query.sql'], '', { folder })).err).toContain(
      'query.sql:1:1: An initialization file',
    );
  });

  test('SET beats -D, which beats -e, which beats -d; RESET returns to them', async () => {
    const keys = [
      'parallelism',
      'max-parallelism',
      'max-table-result-rows',
      'min-idle-state-retention',
    ];
    const file = (count: number, value: number) =>
      `execution: {${keys
        .slice(0, count)
        .map((key) => `${key}: ${value}`)
        .join(', ')}}`;
    const files = {
      'd.yaml': file(4, 1),
      'e.yaml': file(3, 2),
      'home/conf/sql-client-defaults.yaml': 'execution: {type: batch}',
    };
    const args = [
      '-d',
      'd.yaml',
      '-e',
      'e.yaml',
      '-Dpipeline.max-parallelism=3',
      '--output',
      'csv',
    ];
    const { out } = await runClient(args, "SET 'parallelism.default' = '4'; SET; RESET; SET", {
      files,
    });
    const [, set, reset] = out.replace(/^sql-client.work.*\n/gm, '').split('key,value\n');
    const fromFiles = 'execution.max-table-result-rows,2\nexecution.min-idle-state-retention,1\n';
    expect(set).toBe(`${fromFiles}parallelism.default,4\npipeline.max-parallelism,3\n`);
    expect(reset).toBe(`${fromFiles}execution.parallelism,2\npipeline.max-parallelism,3\n`);
    expect((await runClient(['--output', 'csv'], 'SET', { files })).out).toContain(
      'execution.type,batch',
    );
  });
});

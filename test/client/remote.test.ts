import { afterAll, describe, expect, onTestFinished, test } from 'vitest';
import { connect } from '../../api/connection/connection.ts';
import { startTestCluster } from '../servers/cluster.ts';
import { ENDLESS, runClient, startClient, WORD_COUNT } from './run-client.ts';

const cluster = await startTestCluster();
afterAll(() => cluster?.stop());

const EVERY_TYPE = `SELECT TRUE, CAST(-1 AS TINYINT), 9007199254740993, CAST('1.10' AS DECIMAL(38, 20)), CAST(0.1 AS FLOAT),
  CAST('NaN' AS DOUBLE), '12 "é"', x'00ff', DATE '1969-12-31', TIME '01:02:03.4', TIMESTAMP '2024-02-29 01:02:03.123456789',
  TO_TIMESTAMP_LTZ(1698543000000, 3), INTERVAL '2' DAY, INTERVAL '-1' MONTH, ARRAY[1, NULL], MAP[ARRAY[1], 'a'], ROW(1, 'b'),
  CAST(NULL AS INT)`;

describe.skipIf(!cluster)('on a cluster', () => {
  const options = { home: cluster?.home };

  test('an INSERT is detached, and runs on', async () => {
    const sink = "CREATE TEMPORARY TABLE void (n BIGINT) WITH ('connector' = 'blackhole');";
    const { status, out, err } = await runClient(
      [],
      `${ENDLESS} ${sink} INSERT INTO void SELECT * FROM ticks`,
      options,
    );
    const { restUrl } = cluster.urls();
    const id = /[0-9a-f]{32}/.exec(out)?.[0];
    expect([status, err]).toEqual([
      0,
      expect.stringContaining(`runs on the cluster at ${restUrl}`),
    ]);
    expect(out).toContain(
      `submitted to the cluster:\nCluster ID: StandaloneClusterId\nJob ID: ${id}\nWeb interface: ${restUrl}\n`,
    );
    const later = await runClient([], `SHOW JOBS; STOP JOB '${id}'`, options);
    expect(later.out).toMatch(new RegExp(`${id}.*(?:RUNNING|CREATED)`));
  });

  test("a script prints what it does locally, reads the client's files, and has its errors placed", async () => {
    const script = `SET execution.result-mode=tableau; ${WORD_COUNT} SELECT * FROM t; SET 'no.such' = 'key';\nSELECT nmae FROM t`;
    const files = {
      'in.csv': 'a\n',
      'e.yaml':
        'tables: [{name: t, type: source, connector: {type: filesystem, path: in.csv}, format: {type: csv}, schema: [{name: name, type: VARCHAR}]}]',
    };
    const local = await runClient(['-e', 'e.yaml'], script, { files });
    const remote = await runClient(
      ['gateway', '-e', cluster.urls().gatewayUrl, '--environment', 'e.yaml'],
      script,
      { files },
    );
    expect(local.err).toMatch(/no.such[^]*<stdin>:3:8/);
    expect({ ...remote, err: remote.err.split('\n').slice(1) }).toEqual({
      ...local,
      err: local.err.split('\n').slice(1),
    });
  });

  test('an interrupted query ends its job', async () => {
    const { child, seen, ended } = startClient([], options);
    child.stdin.end(`${ENDLESS} SET 'pipeline.name' = 'watched'; SELECT * FROM ticks`);
    await expect.poll(() => seen.out, { timeout: 30_000 }).toContain('+I');
    child.kill('SIGINT');
    expect((await ended).status).toBe(130);
    expect((await runClient([], 'SHOW JOBS', options)).out).toMatch(/watched.*CANCELED/);
  });

  test('values of every type arrive as they do locally', async () => {
    const rowsAt = async (endpoint?: string) => {
      const connection = await connect({
        endpoint,
        settings: { 'table.local-time-zone': 'Europe/Berlin', 'catalog.type': 'memory' },
      });
      onTestFinished(() => connection.close());
      const rows = [];
      for await (const page of (await connection.execute(EVERY_TYPE)).pages()) rows.push(...page);
      return rows.map(({ values }) =>
        values.map((value) => (value instanceof Uint8Array ? [...value] : value)),
      );
    };
    const local = await rowsAt();
    expect(local).toHaveLength(1);
    expect(await rowsAt(cluster.urls().gatewayUrl)).toEqual(local);
  });

  test('a server that is no gateway is an error, and never a local run', async () => {
    const { status, out, err } = await runClient(
      ['gateway', '--endpoint', `${cluster.urls().gatewayUrl}/elsewhere`],
      'SELECT 1',
    );
    expect([status, out, err]).toEqual([1, '', expect.stringContaining('[ERROR]')]);
  });
});

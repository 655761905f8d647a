import { realpathSync } from 'node:fs';
import * as z from 'zod';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { waitFor } from '../../bench/scratch-cluster.ts';
import { startTestCluster } from '../servers/cluster.ts';

const cluster = await startTestCluster({ workers: 2, coordinators: 2 });
afterAll(() => cluster?.stop());

const ENDLESS = `
  CREATE TEMPORARY TABLE ticks (n INT, t AS LOCALTIMESTAMP, WATERMARK FOR t AS t)
    WITH ('connector' = 'datagen', 'rows-per-second' = '200');
  CREATE TEMPORARY TABLE nowhere (n INT, c BIGINT) WITH ('connector' = 'blackhole');
  INSERT INTO nowhere SELECT MOD(n, 3), COUNT(*) FROM ticks WHERE t IS NOT NULL AND n <> 7 GROUP BY MOD(n, 3);`;
const NAME = 'say "<b>hi</b>" \\ twice';
const UNKNOWN = '0'.repeat(32);

async function ask(line: string, body?: unknown, coordinator = 1) {
  const [method, path] = line.split(' ');
  const text = typeof body === 'string' ? body : JSON.stringify(body);
  const reply = await fetch(cluster.urls(coordinator).restUrl + path, { method, body: text });
  const isJson = reply.headers.get('content-type').includes('json');
  return { status: reply.status, body: await (isJson ? reply.json() : reply.text()) };
}

const get = async (path: string) => (await ask(`GET ${path}`)).body;
const untilState = (id: string, state: string) =>
  waitFor(state, async () => (await get(`/jobs/${id}/status`)).status === state);

async function savepointOutcome(id: string, triggered) {
  expect(triggered.status).toBe(202);
  const path = `/jobs/${id}/savepoints/${triggered.body['request-id']}`;
  // The other coordinator answers as well.
  return waitFor(
    'the savepoint',
    async () => (await ask(`GET ${path}`, undefined, 2)).body.operation,
  );
}

describe.skipIf(!cluster)('the REST API of a cluster', () => {
  let id: string;
  let job;

  beforeAll(async () => {
    id = await cluster.submit(ENDLESS, {
      'pipeline.name': NAME,
      'parallelism.default': '2',
      'execution.checkpointing.interval': '200 ms',
      'my.password': 'hunter2',
    });
    await waitFor(
      'a checkpoint',
      async () => (await get(`/jobs/${id}/checkpoints`)).counts.completed > 0,
    );
    job = await waitFor('rows', async () => {
      const details = await get(`/jobs/${id}`);
      return details.vertices.at(-1).metrics['read-records'] > 0 && details;
    });
  });

  test('a running job is in the lists, and holds slots', async () => {
    expect(await get('/jobs')).toEqual({ jobs: [{ id, status: 'RUNNING' }] });
    const tasks = 2 * job.vertices.length;
    expect((await get('/v1/jobs/overview')).jobs).toMatchObject([
      {
        jid: id,
        name: NAME,
        state: 'RUNNING',
        'end-time': -1,
        tasks: { total: tasks, running: tasks, failed: 0 },
      },
    ]);
    await expect
      .poll(() => get('/overview'), { timeout: 30_000 })
      .toMatchObject({
        taskmanagers: 2,
        'slots-total': 32,
        'slots-available': 30,
        'jobs-running': 1,
      });
    const workers = await Promise.all(
      (await get('/taskmanagers')).taskmanagers.map((worker) => get(`/taskmanagers/${worker.id}`)),
    );
    expect(workers.flatMap((worker) => worker.allocatedSlots)).toMatchObject([
      { jobId: id },
      { jobId: id },
    ]);
  });

  test('the plan links the vertices, and its descriptions are HTML', async () => {
    const { nodes } = (await get(`/jobs/${id}/plan`)).plan;
    expect(nodes.map((node) => node.id)).toEqual(job.vertices.map((vertex) => vertex.id));
    const at = nodes.findIndex((node) => node.description.startsWith('GroupAggregate'));
    expect(nodes[at].inputs).toMatchObject([{ id: nodes[at - 1].id, ship_strategy: 'HASH' }]);
    expect(nodes.map((node) => node.description).join()).toContain('n &lt;&gt; 7');
  });

  test("metrics have Flink's names, by subtask and aggregated", async () => {
    const sink = `/jobs/${id}/vertices/${job.vertices.at(-1).id}`;
    expect(await get(`${sink}/metrics`)).toContainEqual({ id: '1.numRecordsIn' });
    const [rows, ...others] = await get(
      `${sink}/subtasks/metrics?get=numRecordsIn,nonsense&agg=sum`,
    );
    expect([Object.keys(rows), rows.sum > 0, others]).toEqual([['id', 'sum'], true, []]);
    expect(await get(`/jobs/${id}/metrics?get=numRestarts`)).toEqual([
      { id: 'numRestarts', value: '0' },
    ]);
  });

  test('Prometheus gets counters, with names escaped', async () => {
    const text = await get('/metrics');
    expect(text).toContain('freshet_jobs{state="RUNNING"} 1\n');
    expect(text).toContain('# TYPE freshet_operator_rows_in_total counter\n');
    expect(text).toContain(
      `freshet_job_running{job_id="${id}",job_name="say \\"<b>hi</b>\\" \\\\ twice"} 1\n`,
    );
  });

  test('every GET answers as the OpenAPI document says, and none shows a secret', async () => {
    const values = { jobId: id, vertexId: job.vertices[0].id, subtask: 1, workerId: 'worker-1' };
    const secrets = new RegExp(
      `hunter2|${cluster.started().settings['redis.password'] ?? 'hunter2'}`,
    );
    const routes = Object.entries((await get('/openapi.json')).paths).filter(
      ([path, methods]) => methods.get && !/requestId|checkpointId/.test(path),
    );
    expect(routes.length).toBeGreaterThan(30);
    for (const [pattern, { get: described }] of routes) {
      const { status, body } = await ask(
        `GET ${pattern.replace(/\{(\w+)\}/g, (_, name) => values[name])}`,
      );
      expect(status, pattern).toBe(200);
      const [{ schema }] = Object.values(described.responses[200].content);
      expect(z.fromJSONSchema(schema).safeParse(body).error, pattern).toBeUndefined();
      expect(JSON.stringify(body), pattern).not.toMatch(secrets);
    }
    expect(JSON.stringify(await get(`/dashboard/jobs/${id}`))).not.toMatch(secrets);
  });

  test('a bad request gets its status, and the cause', async () => {
    const refusals = [
      ['GET /jobs/12', undefined, 400, '32 hexadecimal digits'],
      [`GET /jobs/${UNKNOWN}`, undefined, 404, 'no job with the id'],
      [`PATCH /jobs/${UNKNOWN}`, undefined, 404, 'no job with the id'],
      [`PATCH /jobs/${id}?mode=stop`, undefined, 400, '/stop'],
      [`GET /jobs/${id}/vertices/${UNKNOWN}`, undefined, 404, 'no vertex'],
      [
        `GET /jobs/${id}/vertices/${job.vertices[0].id}/subtasks/2`,
        undefined,
        404,
        'subtasks 0 to 1',
      ],
      [`GET /jobs/${id}/exceptions?maxExceptions=many`, undefined, 400, 'maxExceptions'],
      [`GET /jobs/${id}/savepoints/${UNKNOWN}`, undefined, 404, 'no savepoint request'],
      [`POST /jobs/${id}/stop`, '{', 400, 'not JSON'],
      [`POST /jobs/${id}/stop`, { drain: 'yes' }, 400, "'drain' must be of type boolean"],
      ['GET /taskmanagers/nobody/log', undefined, 404, 'no worker'],
    ];
    for (const [line, body, status, cause] of refusals) {
      expect(await ask(line, body), line).toEqual({
        status,
        body: { errors: [expect.stringContaining(cause)] },
      });
    }
  });

  test('a savepoint that is asked for twice is taken once, and one that fails harms nothing', async () => {
    const wish = { triggerId: 'a'.repeat(32) };
    const first = await savepointOutcome(id, await ask(`POST /jobs/${id}/savepoints`, wish));
    expect(first.location).toContain(cluster.home);
    expect(await savepointOutcome(id, await ask(`POST /jobs/${id}/savepoints`, wish))).toEqual(
      first,
    );

    const beneathFile = { 'target-directory': `${cluster.home}/run/cluster.json/x` };
    const failed = await savepointOutcome(
      id,
      await ask(`POST /jobs/${id}/savepoints`, beneathFile),
    );
    expect(failed['failure-cause']['stack-trace']).toContain('cluster.json');
    expect(await get(`/jobs/${id}/status`)).toEqual({ status: 'RUNNING' });
  });

  test('the commands take the start of an id, and a folder relative to where they run', async () => {
    const { location } = JSON.parse(
      (await cluster.freshet(['savepoint', id.slice(0, 8), 'saved', '--json'])).output,
    );
    expect(location).toContain(`${realpathSync(cluster.home)}/saved/`);
    const [info, why, unknown] = await Promise.all(
      [
        ['info', id],
        ['why', id],
        ['cancel', 'nonsense'],
      ].map((args) => cluster.freshet(args)),
    );
    expect(info.output).toMatch(/State: +RUNNING[^]*INSERT INTO nowhere[^]*Sink\(nowhere\)/);
    expect(why.output).toContain(`Job ${id} is RUNNING.`);
    expect(unknown).toMatchObject({ status: 1, output: expect.stringContaining('`freshet list`') });
  });

  test('a job stops at a savepoint, resumes from it, and is cancelled', async () => {
    const { location } = await savepointOutcome(id, await ask(`POST /jobs/${id}/stop`, {}));
    await untilState(id, 'FINISHED');
    expect((await get(`/jobs/${id}/execution-result`))['job-execution-result']).toMatchObject({
      'application-status': 'SUCCEEDED',
    });
    expect((await ask(`PATCH /jobs/${id}`)).status).toBe(409);
    expect((await ask(`POST /jobs/${id}/savepoints`, {})).status).toBe(409);

    const resumed = await cluster.submit(ENDLESS, { 'execution.state-recovery.path': location });
    const restored = await waitFor(
      'the restore',
      async () => (await get(`/jobs/${resumed}/checkpoints`)).latest.restored,
    );
    expect(restored).toMatchObject({ is_savepoint: true, external_path: location });
    expect(await ask(`PATCH /jobs/${resumed}?mode=cancel`, undefined, 2)).toEqual({
      status: 202,
      body: {},
    });
    await untilState(resumed, 'CANCELED');
    expect((await cluster.freshet(['list'])).output).toMatch(
      new RegExp(`${resumed}.*CANCELED[^]*${id}.*FINISHED`),
    );
  });

  test('failures are listed, newest first', async () => {
    const failing = await cluster.submit(
      `CREATE TEMPORARY TABLE words (w STRING) WITH ('connector' = 'datagen', 'fields.w.length' = '40');
       CREATE TEMPORARY TABLE nowhere (n INT) WITH ('connector' = 'blackhole');
       INSERT INTO nowhere SELECT CAST(w AS INT) FROM words;`,
      {
        'restart-strategy.type': 'fixed-delay',
        'restart-strategy.fixed-delay.attempts': '1',
        'restart-strategy.fixed-delay.delay': '1 ms',
      },
    );
    await untilState(failing, 'FAILED');
    const { entries } = (await get(`/jobs/${failing}/exceptions`)).exceptionHistory;
    expect(entries).toMatchObject(
      Array(2).fill({ exceptionName: 'DataError', stacktrace: expect.stringContaining('INT') }),
    );
    expect(entries[0].timestamp).toBeGreaterThan(entries[1].timestamp);
    expect((await get(`/jobs/${failing}/exceptions?maxExceptions=1`)).exceptionHistory).toEqual({
      entries: [entries[0]],
      truncated: true,
    });
  });

  test('without Redis it is healthy, and not ready', async () => {
    expect(await get('/ready')).toEqual({ status: 'READY' });
    cluster.signal('redis', 'SIGKILL');
    await expect
      .poll(() => ask('GET /ready'), { timeout: 30_000 })
      .toMatchObject({ status: 503, body: { errors: [expect.stringContaining('Redis')] } });
    expect(await get('/health')).toEqual({ status: 'UP' });
    await cluster.start();
  });
});

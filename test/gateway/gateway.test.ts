import { readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFailed, test, vi } from 'vitest';
import { runFreshet, scratchFolder, startFreshet } from '../run-freshet.ts';

const ANY_PORT = '-Dsql-gateway.endpoint.rest.port=0';
const ENDLESS = `CREATE TEMPORARY TABLE endless (n BIGINT) WITH ('connector' = 'datagen', 'rows-per-second' = '1000000000')`;

async function startGateway(...flags: string[]) {
  const gateway = startFreshet(['gateway', 'start-foreground', ANY_PORT, ...flags]);
  await vi.waitFor(() => expect(gateway.output()).toContain('listens on'), 30_000);
  const url = /http:\/\/[\d.]+:\d+/.exec(gateway.output())![0];

  async function call(method: string, path: string, body?: unknown) {
    const response = await fetch(url + path, {
      method,
      body: body ? JSON.stringify(body) : undefined,
    });
    const text = await response.text();
    return { text, ...JSON.parse(text), httpStatus: response.status };
  }

  async function openSession(properties = {}) {
    const path = `/v3/sessions/${(await call('POST', '/v3/sessions', { properties })).sessionHandle}`;
    const submit = async (statement: string) =>
      `${path}/operations/${(await call('POST', `${path}/statements`, { statement })).operationHandle}`;
    async function pages(statement: string, format = 'PLAIN_TEXT') {
      const all = [await call('GET', `${await submit(statement)}/result/0?rowFormat=${format}`)];
      while (all.at(-1).nextResultUri) all.push(await call('GET', all.at(-1).nextResultUri));
      return all;
    }
    async function rows(statement: string) {
      const all = await pages(statement);
      if (all.at(-1).errors) throw new Error(all.at(-1).errors[0]);
      return all.flatMap((page) => page.results?.data ?? []).map((row) => row.fields);
    }
    return { path, submit, pages, rows };
  }
  return { ...gateway, url, call, openSession };
}

test('results, errors and bad requests have the shapes that Flink gives them', async () => {
  const { call, openSession } = await startGateway();
  expect(await call('GET', '/v1/info')).toMatchObject({ productName: 'Freshet' });
  const session = await openSession({ 'table.local-time-zone': 'Asia/Tokyo', 'my.password': 'x' });
  expect((await call('GET', session.path)).properties['my.password']).toBe('******');

  const pages = await session.pages(
    `SELECT 9007199254740993 AS n, 1.50, x'01ff', TIMESTAMP '2020-01-02 03:04:00.120',
      TO_TIMESTAMP_LTZ(1000, 3), ARRAY[1, NULL], MAP['a', TRUE], ROW(1, 'x')`,
    'JSON',
  );
  const page = pages.find(({ results }) => results?.data.length);
  expect(page.text).toContain(
    '[9007199254740993,1.50,"Af8=","2020-01-02T03:04:00.12","1970-01-01T09:00:01Z",[1,null],{"a":true},{"EXPR$0":1,"EXPR$1":"x"}]',
  );
  expect(page).toMatchObject({
    resultType: 'PAYLOAD',
    isQueryResult: true,
    resultKind: 'SUCCESS_WITH_CONTENT',
  });
  expect(page.results.columns[0]).toEqual({
    name: 'n',
    logicalType: { type: 'BIGINT', nullable: false },
    comment: null,
  });
  expect(pages.at(-1).resultType).toBe('EOS');

  await expect(session.rows('SELECT 1\nFROM nowhere')).rejects.toThrow(
    /^line 2, column 6: There is no table/,
  );
  await expect(session.rows('EXECUTE STATEMENT SET BEGIN INSERT INTO t VALUES 1;')).rejects.toThrow(
    'Encountered "<EOF>"',
  );
  const configure = (statement: string) =>
    call('POST', `${session.path}/configure-session`, { statement });
  expect((await configure("SET 'a' = 'b'")).httpStatus).toBe(200);
  expect((await configure('SELECT 1')).errors[0]).toContain('does not configure a session');
  expect(await call('POST', `${session.path}/statements`, { statement: 1 })).toMatchObject({
    httpStatus: 400,
    errors: ["The field 'statement' must be of type string."],
  });
  expect(await call('GET', '/v3/nothing')).toMatchObject({
    httpStatus: 404,
    errors: ['Not found: /v3/nothing'],
  });

  const operation = await session.submit("SET 'paralelism.default' = '2'");
  expect((await call('GET', `${operation}/diagnostics`)).notices[0]).toContain(
    "Did you mean 'parallelism.default'?",
  );
});

test('a page can be fetched twice, and a cancelled query ends its job', async () => {
  const { call, openSession } = await startGateway();
  const session = await openSession();
  await session.rows(ENDLESS);
  const operation = await session.submit('SELECT * FROM endless');
  let uri = `${operation}/result/0`;
  let page = await call('GET', uri);
  while (!page.results?.data.length) page = await call('GET', (uri = page.nextResultUri));
  expect((await call('GET', uri)).text).toBe(page.text);
  expect((await call('GET', `${operation}/result/999`)).errors[0]).toContain('The next page');
  expect(await call('POST', `${operation}/cancel`)).toMatchObject({ status: 'CANCELED' });
  expect((await session.rows(`DESCRIBE JOB '${page.jobID}'`))[0][2]).toBe('CANCELED');
});

test('an idle session expires with its query, and its INSERT runs on', async () => {
  const { call, openSession } = await startGateway('-Dsql-gateway.session.idle-timeout=2s');
  const idle = await openSession();
  await idle.rows(ENDLESS.replace('1000000000', '1'));
  await idle.rows("CREATE TEMPORARY TABLE void (n BIGINT) WITH ('connector' = 'blackhole')");
  const [[insert]] = await idle.rows('INSERT INTO void SELECT * FROM endless');
  await idle.submit('SELECT * FROM endless');
  const watcher = await openSession();
  const states = async () => (await watcher.rows('SHOW JOBS')).map((job) => job[2]);
  await vi.waitFor(async () => expect(await states()).toEqual(['RUNNING', 'CANCELED']), {
    timeout: 30_000,
    interval: 200,
  });
  expect((await call('POST', `${idle.path}/heartbeat`)).errors[0]).toContain('does not exist');
  await watcher.rows(`STOP JOB '${insert}'`);
  expect(await states()).toEqual(['CANCELED', 'CANCELED']);
});

test('a page of another site is refused', async () => {
  const { url } = await startGateway();
  const statusWith = (headers: Record<string, string>) =>
    new Promise((resolve) =>
      request(`${url}/v1/info`, { headers }, (reply) => resolve(reply.resume().statusCode)).end(),
    );
  expect(await statusWith({ origin: 'https://pages.example' })).toBe(403);
  expect(await statusWith({ host: 'pages.example' })).toBe(403);
  expect(await statusWith({ origin: 'http://127.0.0.1:1' })).toBe(403);
  expect(await statusWith({ origin: url })).toBe(200);
});

test('start leaves it in the background, and stop ends it', async () => {
  const home = scratchFolder();
  const { output } = await runFreshet(['gateway', 'start', ANY_PORT], { home });
  const [url, port] = /http:\/\/[\d.]+:(\d+)/.exec(output)!;
  const pid = Number(readFileSync(join(home, 'run/gateway-0.pid'), 'utf8'));
  onTestFailed(() => void process.kill(pid));
  expect((await fetch(`${url}/v1/info`)).ok).toBe(true);
  expect((await runFreshet(['gateway', 'start', ANY_PORT], { home })).output).toContain(
    'already runs',
  );
  const clash = await runFreshet(['gateway', 'start', ANY_PORT.replace('=0', `=${port}`)], {
    home,
  });
  expect(clash).toMatchObject({ status: 1, output: expect.stringContaining('Cannot listen') });
  expect((await runFreshet(['gateway', 'stop'], { home })).output).toContain('has stopped');
  await expect(fetch(`${url}/v1/info`)).rejects.toThrow();
  expect(readdirSync(join(home, 'run'))).toEqual([]);
});

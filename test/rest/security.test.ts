import { request as httpRequest } from 'node:http';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { request } from '../../api/connection/http.ts';
import { startLocalEngine } from '../../api/local-engine.ts';
import { requireGuard, tlsOf, tokenOf } from '../../proto/security.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { obtainProgram, run } from '../servers/obtain.ts';
import { serversForTest } from './local-servers.ts';

const openssl = await obtainProgram('openssl');

/** Unlike fetch, it lets a test set any header. */
function statusOf(url: string, headers: Record<string, string> = {}) {
  return new Promise((resolve, reject) => {
    httpRequest(url, { headers }, (reply) => resolve(reply.resume().statusCode))
      .on('error', reject)
      .end();
  });
}

test('beyond the loopback a server needs a token, or leave to be open', async () => {
  for (const key of ['rest.bind-address', 'sql-gateway.endpoint.rest.bind-address']) {
    await expect(serversForTest({ [key]: '0.0.0.0' })).rejects.toThrow(
      'will not listen on 0.0.0.0 without a token',
    );
  }
  for (const address of ['::', '', '127.example.org'])
    expect(() => requireGuard(address, {})).toThrow('without a token');
  for (const address of ['localhost', '127.0.0.9', '::1'])
    expect(() => requireGuard(address, {})).not.toThrow();
  for (const settings of [{ 'security.token': 't' }, { 'security.open': 'true' }]) {
    expect(() => requireGuard('0.0.0.0', settings)).not.toThrow();
  }
});

test('the token guards REST, the gateway and the UI, and not the probes', async () => {
  const { webUrl, gatewayUrl } = await serversForTest({ 'security.token': 'open:sesame' });
  const basic = (pair: string) => `Basic ${Buffer.from(pair).toString('base64')}`;
  const guarded = [
    '/',
    '/app.js',
    '/overview',
    '/metrics',
    '/openapi.json',
    '/dashboard/sql/info',
  ].map((path) => webUrl + path);
  for (const url of [...guarded, `${gatewayUrl}/v1/info`]) {
    const given = [
      undefined,
      'Bearer',
      'Bearer open',
      basic('open:sesame'),
      'Bearer open:sesame',
      basic('me:open:sesame'),
    ];
    const statuses = given.map((authorization) =>
      statusOf(url, authorization ? { authorization } : {}),
    );
    expect(await Promise.all(statuses), url).toEqual([401, 401, 401, 401, 200, 200]);
  }
  expect([await statusOf(`${webUrl}/health`), await statusOf(`${webUrl}/ready`)]).toEqual([
    200, 200,
  ]);
  const { text } = await request(`${webUrl}/jobmanager/config`, {
    settings: { 'security.token': 'open:sesame' },
  });
  expect(JSON.parse(text)).toContainEqual({ key: 'security.token', value: '******' });
});

test('a token file is read as editors save it, and one that is empty or missing opens nothing', () => {
  const files = {
    plain: 'abc',
    windows: '\ufeffabc\r\n',
    wide: Buffer.from('\ufeffabc\r\n', 'utf16le'),
    empty: '\n',
    lines: 'a\nb',
  };
  const folder = scratchFolder(files);
  const tokenIn = (name: string) => tokenOf({ 'security.token-file': join(folder, name) });
  expect(['plain', 'windows', 'wide'].map(tokenIn)).toEqual(['abc', 'abc', 'abc']);
  expect(() => tokenIn('empty')).toThrow('is empty');
  expect(() => tokenIn('lines')).toThrow('must be one word');
  expect(() => tokenIn('missing')).toThrow("Cannot read the file of 'security.token-file'");
});

test('pages of other sites are refused, and links from them are not', async () => {
  const { webUrl } = await serversForTest({ 'rest.address': 'freshet.example' });
  const cases = [
    [{ origin: webUrl }, 200],
    [{ origin: 'http://127.0.0.1:1' }, 403],
    [{ origin: 'https://pages.example' }, 403],
    [{ origin: 'null' }, 403],
    [{ host: 'pages.example', origin: 'http://pages.example' }, 403],
    [{ host: 'freshet.example:444', origin: 'https://freshet.example:444' }, 200],
    [{ origin: 'https://freshet.example' }, 200],
    [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'image' }, 403],
    [{ 'sec-fetch-site': 'cross-site', 'sec-fetch-dest': 'document' }, 200],
  ];
  for (const [headers, status] of cases)
    expect(await statusOf(`${webUrl}/jobs`, headers), JSON.stringify(headers)).toBe(status);
  const policy = (await fetch(webUrl)).headers.get('content-security-policy');
  expect(policy).toMatch(/default-src 'none'; script-src 'self';.*frame-ancestors 'none'/);
});

test.skipIf(!openssl)(
  'with TLS and a token, the commands are let in once they have both',
  async () => {
    const folder = scratchFolder();
    const [cert, key] = ['cert.pem', 'key.pem'].map((name) => join(folder, name));
    const making =
      'req -x509 -nodes -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -subj /CN=test -addext subjectAltName=IP:127.0.0.1';
    await run(openssl, [...making.split(' '), '-out', cert, '-keyout', key]);
    expect(() => tlsOf({ 'security.ssl.cert': cert })).toThrow('needs both');
    expect(() => tlsOf({ 'security.ssl.cert': cert, 'security.ssl.key': cert })).toThrow(
      'cannot be used',
    );

    const { webUrl, gatewayUrl } = await serversForTest({
      'security.ssl.cert': cert,
      'security.ssl.key': key,
      'security.token': 'abc',
    });
    expect([webUrl, gatewayUrl]).toEqual(Array(2).fill(expect.stringMatching(/^https:/)));
    const list = async (...flags: string[]) =>
      (
        await runFreshet([
          'list',
          `-Dcluster.url=${webUrl}`,
          `-Dcluster.gateway-url=${gatewayUrl}`,
          ...flags,
        ])
      ).output;
    expect(await list()).toContain('self-signed certificate');
    expect(await list(`-Dsecurity.ssl.ca=${cert}`)).toContain('needs its token');
    expect(await list(`-Dsecurity.ssl.ca=${cert}`, '-Dsecurity.token=abc')).toContain(
      'There are no jobs on the cluster',
    );
  },
);

test('past a limit on bodies or sessions, a request is refused with the limit', async () => {
  const { gatewayUrl } = await serversForTest({
    'rest.server.max-content-length': '1 kb',
    'sql-gateway.session.max-num': '1',
  });
  const post = (path: string, body = {}) => request(gatewayUrl + path, { method: 'POST', body });
  const session = `/sessions/${JSON.parse((await post('/sessions')).text).sessionHandle}`;
  expect((await post('/sessions')).text).toContain('sql-gateway.session.max-num');
  const submit = (statement: string) => post(`${session}/statements`, { statement });
  expect(await submit(' '.repeat(2000))).toMatchObject({
    status: 413,
    text: expect.stringContaining('1024 bytes'),
  });
});

test('a session forgets results that are spent, and holds only so many that are not', async () => {
  const engine = await startLocalEngine({ home: scratchFolder() });
  onTestFinished(() => engine.close());
  const session = engine.sql.openSession();
  const spent = session.execute('USE default_database');
  await spent.ready;
  const waiting = Array.from({ length: 1000 }, () => session.execute('SHOW CURRENT CATALOG'));
  await Promise.all(waiting.map(({ ready }) => ready));
  expect(() => session.operation(spent.id)).toThrow('has no operation');
  expect(() => session.execute('SELECT 1')).toThrow('1000 statements whose results wait');
  await waiting[0].close();
  expect((await session.execute('SHOW TABLES').ready).kind).toBe('rows');
});

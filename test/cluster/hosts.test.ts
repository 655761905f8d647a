/** A cluster put together by hand, as on several machines: each process at its own address, with TLS. */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { flagsOf, waitFor } from '../../bench/scratch-cluster.ts';
import { bindRpcServer, Dialer } from '../../proto/cluster/rpc.ts';
import { WorkerClient } from '../../proto/generated/cluster.ts';
import { numbers } from '../jobs/running-jobs.ts';
import { runFreshet, scratchFolder, startFreshet } from '../run-freshet.ts';
import { freePort, obtainProgram, run, startServer } from '../servers/obtain.ts';

const redisServer = await obtainProgram('redis-server');
const folder = mkdtempSync(join(tmpdir(), 'freshet-hosts-'));
afterAll(() => rmSync(folder, { recursive: true }));

const [cert, key] = [join(folder, 'cert.pem'), join(folder, 'key.pem')];
const CLIENT = { 'security.token': 'a-token-for-tests', 'security.ssl.ca': cert };
const TLS = { 'security.ssl.cert': cert, 'security.ssl.key': key };

// Only Linux answers on all of 127.0.0.0/8 without being set up for it.
describe.skipIf(!redisServer || process.platform !== 'linux')(
  'processes on different hosts',
  { timeout: 120_000 },
  () => {
    let server: Record<string, string>;
    let redis: Awaited<ReturnType<typeof startServer>>;

    beforeAll(async () => {
      const names = 'DNS:worker.test,IP:127.0.0.2,IP:127.0.0.5';
      const request =
        'req -x509 -newkey ec -pkeyopt ec_paramgen_curve:prime256v1 -nodes -days 2 -subj /CN=test';
      await run('openssl', [
        ...request.split(' '),
        '-addext',
        `subjectAltName=${names}`,
        '-keyout',
        key,
        '-out',
        cert,
      ]);
      const port = await freePort();
      const flags = `--bind 127.0.0.5 --port 0 --tls-port ${port} --tls-auth-clients no --requirepass p@ss`;
      const files = ['--tls-cert-file', cert, '--tls-key-file', key, '--dir', folder];
      redis = await startServer(redisServer!, [...flags.split(' '), ...files], /Ready to accept/);
      server = {
        ...CLIENT,
        ...TLS,
        'redis.url': `rediss://:p%40ss@127.0.0.5:${port}`,
        'worker.tls-name': 'worker.test',
        'worker.slots': '1',
        'heartbeat.timeout': '1 min',
      };
    });
    afterAll(() => redis.stop());

    async function serve(args: string[], settings: Record<string, string>) {
      const process = startFreshet([...args, ...flagsOf({ ...server, ...settings })]);
      await waitFor(
        `${args[0]} to start`,
        () => /is at|offers/.test(process.output()) || process.child.exitCode !== null,
      );
      return process;
    }

    test('a query waits for workers to join, shuffles between them, and only the token opens them', async () => {
      const [restPort, gatewayPort] = [await freePort(), await freePort()];
      const coordinator = await serve(['coordinator', '--number=3'], {
        'rest.bind-address': '127.0.0.2',
        'rest.port': String(restPort - 20),
        'sql-gateway.endpoint.rest.bind-address': '127.0.0.2',
        'sql-gateway.endpoint.rest.port': String(gatewayPort - 20),
      });
      const client = flagsOf({
        ...CLIENT,
        'cluster.url': `https://127.0.0.2:${restPort}`,
        'cluster.gateway-url': `https://127.0.0.2:${gatewayPort}`,
      });
      const cwd = scratchFolder({
        'count.sql': `SET 'parallelism.default' = '2'; SET 'execution.runtime-mode' = 'batch'; ${numbers(50_000, 1e9)};
        SELECT COUNT(*) FROM (SELECT DISTINCT n % 4321 FROM numbers);`,
      });
      const answer = runFreshet(['sql', '-f', 'count.sql', ...client], { cwd });
      await waitFor('a notice', () => coordinator.output().includes('waiting for slots'));
      const workers = await Promise.all(
        ['127.0.0.3', '127.0.0.4'].map((host) =>
          serve(['worker'], { 'worker.bind-address': host }),
        ),
      );
      expect(await answer).toEqual({ status: 0, output: expect.stringMatching(/\| +4321 \|/) });
      expect((await runFreshet(['cluster', 'status', ...client])).output).toMatch(
        /127\.0\.0\.3[^]*127\.0\.0\.4[^]*healthy/,
      );

      const address = /127\.0\.0\.3:\d+/.exec(workers[0].output())![0];
      const readLog = (settings: Record<string, string>) => {
        const dialer = new Dialer(settings);
        const worker = dialer.dial(WorkerClient, address);
        return new Promise((resolve) =>
          worker.readLog({}, dialer.metadata, (error, tail) =>
            resolve(error?.message ?? tail.text),
          ),
        ).finally(() => worker.close());
      };
      expect(await readLog(server)).toContain('Tasks have started');
      expect(await readLog({ ...server, 'security.token': 'another' })).toContain(
        'UNAUTHENTICATED',
      );
      expect(await readLog({ ...server, 'worker.tls-name': 'other.test' })).toContain(
        'UNAVAILABLE',
      );

      for (const { child, ended } of [...workers, coordinator]) {
        child.kill('SIGTERM');
        expect(await ended).toEqual({
          status: 0,
          output: expect.not.stringMatching(/p@ss|p%40ss|a-token/),
        });
      }
    });

    test('a wrong password for Redis is named as such', async () => {
      const { status, output } = await runFreshet([
        'worker',
        ...flagsOf({ ...server, 'redis.password': 'guess' }),
      ]);
      expect(status).toBe(1);
      expect(output).toMatch(/Redis at 127\.0\.0\.5:\d+ cannot be used: WRONGPASS/);
    });
  },
);

test('a worker refuses to listen beyond the loopback without a token', () => {
  const server = { bindAsync: vi.fn() };
  const endpoint = { host: '0.0.0.0', port: 0, portKey: 'worker.port' };
  expect(() => bindRpcServer(server, {}, endpoint)).toThrow(/without a token/);
  expect(server.bindAsync).not.toHaveBeenCalled();
});

import { afterEach, expect, test, vi } from 'vitest';
import { readConfiguration, sessionDefaults } from '../../coordinator/cluster/configuration.ts';
import { knownCluster } from '../../api/connection/find-cluster.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';

afterEach(() => void vi.unstubAllEnvs());

function withFiles(files: Record<string, string | Buffer>) {
  vi.stubEnv('FRESHET_HOME', scratchFolder(files));
}

test('keys may be nested or dotted, and values stay as they were written', async () => {
  withFiles({
    'conf/config.yaml':
      'restart-strategy:\n  type:\u00a0none\npipeline.name: 1.20\nlist: [a, b]\nempty:\n',
  });
  expect(await readConfiguration()).toEqual({
    'restart-strategy.type': 'none',
    'pipeline.name': '1.20',
    list: 'a;b',
  });
});

test('flink-conf.yaml is read line by line, as Flink reads it', async () => {
  const text =
    '---\nempty:\nrestart-strategy: fixed-delay # why\r\n\r\npipeline.name: a: *b#c\r\nx: 1\r\nx: 2';
  withFiles({ 'conf/flink-conf.yaml': Buffer.from(`\ufeff${text}`, 'utf16le') });
  expect(await readConfiguration()).toEqual({
    'restart-strategy': 'fixed-delay',
    'pipeline.name': 'a: *b#c',
    x: '2',
  });
});

test('the environment beats files, and flags beat both, whichever spelling each uses', async () => {
  withFiles({
    'conf/config.yaml': 'worker.slots: 1\nrest.port: 1\nlog.level: warn\nredis.prefix: file',
  });
  vi.stubEnv('FRESHET_PROPERTIES', 'rest.port: 2\nlog.level: error');
  vi.stubEnv('FRESHET_LOG_LEVEL', 'debug');
  expect(await readConfiguration({ 'taskmanager.numberOfTaskSlots': '4' })).toEqual({
    'taskmanager.numberOfTaskSlots': '4',
    'rest.port': '2',
    'log.level': 'debug',
    'redis.prefix': 'file',
  });
});

test.for([
  [
    'config.yaml',
    'a: 1\nworker.slots: many',
    /config\.yaml: .*'worker.slots' must be a whole number/,
  ],
  ['config.yaml', 'a: 1\na: 2', /config\.yaml:2:1: This is not valid YAML/],
  ['config.yaml', 'worker.slots=4', /config\.yaml:1:1: Settings are written as 'key: value'/],
  ['flink-conf.yaml', '# fine\nworker.slots=4', /flink-conf\.yaml:2:1: .*'key: value'/],
  ['flink-conf.yaml', 'worker:\n  slots: 4', /flink-conf\.yaml:2:1: Keys can be nested only/],
] as const)('a fault in %s is named with its place: %j', async ([name, text, message]) => {
  withFiles({ [`conf/${name}`]: text });
  await expect(readConfiguration()).rejects.toThrow(message);
});

test("sessions get the settings of jobs, and none of a process's secrets", () => {
  const jobs = { 'parallelism.default': '2', 'worker.memory.state-budget': '1 gb' };
  expect(
    sessionDefaults({ ...jobs, 'security.token': 't', 'redis.url': 'redis://:p@host' }),
  ).toEqual(jobs);
});

test('a configured cluster is used unless the target is local', () => {
  withFiles({});
  const configured = { 'cluster.url': 'https://host.test:9000/' };
  expect(knownCluster({})).toBeUndefined();
  expect(knownCluster({ ...configured, 'execution.target': 'local' })).toBeUndefined();
  expect(knownCluster(configured)?.coordinators).toEqual([
    { restUrl: 'https://host.test:9000', gatewayUrl: 'https://host.test:8083' },
  ]);
  expect(
    knownCluster({ 'execution.target': 'remote', 'rest.address': 'host.test' })?.coordinators,
  ).toEqual([{ restUrl: 'http://host.test:8081', gatewayUrl: 'http://host.test:8083' }]);
});

test('without redis-server, starting a cluster says how to get one and leaves none behind', async () => {
  const home = scratchFolder();
  vi.stubEnv('PATH', home);
  expect(await runFreshet(['cluster', 'start'], { home })).toEqual({
    status: 1,
    output: expect.stringMatching(/redis-server is not on the PATH[^]*apt-get install/),
  });
  expect((await runFreshet(['cluster', 'status'], { home })).output).toContain(
    'No cluster is started',
  );
});

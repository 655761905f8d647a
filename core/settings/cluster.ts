/** Where a cluster is, and how its processes find each other. Each reads these as it starts. */
import { option } from '../options/option.ts';
import { parseDuration } from '../options/quantities.ts';
import { port } from './gateway.ts';
import { defineSetting } from './setting.ts';

function urlOf(...schemes: readonly string[]): (text: string) => string | undefined {
  return (text) => {
    const url = URL.canParse(text) ? new URL(text) : undefined;
    const fits = url?.hostname && schemes.includes(url.protocol.slice(0, -1));
    return fits ? text.trim().replace(/\/$/, '') : undefined;
  };
}

const httpUrl = option.kind('a URL that starts with http:// or https://', urlOf('http', 'https'));
const redisUrl = option.kind(
  'a URL that starts with redis:// or rediss://',
  urlOf('redis', 'rediss'),
);

export const EXECUTION_TARGET = defineSetting(
  'execution.target',
  option.choice(
    'local',
    'remote',
  )({
    doc: 'With `local`, a client uses no cluster. With `remote`, it must find one, if need be at `rest.address`.',
  }),
);

export const CLUSTER_URL = defineSetting(
  'cluster.url',
  httpUrl({ doc: 'The web interface of the cluster that clients are to use.' }),
);

export const CLUSTER_GATEWAY_URL = defineSetting(
  'cluster.gateway-url',
  httpUrl({
    doc: "That cluster's SQL Gateway, if it is not on the same host at the gateway's port.",
  }),
);

export const REDIS_URL = defineSetting(
  'redis.url',
  redisUrl({
    doc: "The cluster's Redis; `rediss://` for TLS. Without it, `freshet cluster start` starts one.",
  }),
);

export const REDIS_PASSWORD = defineSetting(
  'redis.password',
  option.string({ doc: 'In place of a password in the URL.' }),
);

export const REDIS_PREFIX = defineSetting(
  'redis.prefix',
  option.kind(
    "a name of letters, digits, '-' and '_'",
    (text) => /^[\w-]+$/.exec(text)?.[0],
  )({
    default: 'freshet',
    doc: 'Starts every key. Clusters that share a Redis each need their own.',
  }),
);

export const WORKER_SLOTS = defineSetting(
  'worker.slots',
  option.positiveInt({
    default: '16',
    aliases: ['taskmanager.numberOfTaskSlots'],
    doc: 'How many slices of jobs a worker runs at once, each in a thread.',
  }),
);

export const WORKER_NAME = defineSetting(
  'worker.name',
  option.string({
    aliases: ['taskmanager.resource-id'],
    doc: 'What people know a worker by. By default, its address.',
  }),
);

export const WORKER_BIND_ADDRESS = defineSetting(
  'worker.bind-address',
  option.string({
    default: '127.0.0.1',
    aliases: ['taskmanager.bind-host'],
    doc: 'Where a worker listens.',
  }),
);

export const WORKER_ADDRESS = defineSetting(
  'worker.address',
  option.string({
    aliases: ['taskmanager.host'],
    doc: "The host at which others reach a worker. By default, where it listens, or its machine's name.",
  }),
);

export const WORKER_PORT = defineSetting(
  'worker.port',
  port({
    default: '0',
    aliases: ['taskmanager.rpc.port'],
    doc: 'For coordinators. With 0, any free port.',
  }),
);

export const WORKER_DATA_PORT = defineSetting(
  'worker.data-port',
  port({
    default: '0',
    aliases: ['taskmanager.data.port'],
    doc: 'For rows from other workers. With 0, any free port.',
  }),
);

export const WORKER_TLS_NAME = defineSetting(
  'worker.tls-name',
  option.string({
    doc: "The name that workers' certificates must bear, in place of their addresses.",
  }),
);

const patience = option.kind("a duration of at least 100 ms, such as '4 s'", (text) => {
  const duration = parseDuration(text);
  return duration !== undefined && duration >= 100 ? duration : undefined;
});

export const HEARTBEAT_TIMEOUT = defineSetting(
  'heartbeat.timeout',
  patience({
    default: '4 s',
    doc: 'A worker or a coordinator that is silent for so long is lost, and its jobs pass to others.',
  }),
);

export const DRAIN_TIMEOUT = defineSetting(
  'cluster.drain-timeout',
  option.duration({
    default: '10 s',
    doc: 'How long a process that is told to stop waits for its jobs to take a last checkpoint.',
  }),
);

export const LOG_LEVEL = defineSetting(
  'log.level',
  option.choice(
    'debug',
    'info',
    'warn',
    'error',
  )({ default: 'info', doc: 'The least that is logged.' }),
);

export const LOG_MAX_SIZE = defineSetting(
  'log.max-size',
  option.memorySize({
    default: '32 mb',
    doc: 'A file in FRESHET_HOME/log starts afresh at this size. One earlier file is kept.',
  }),
);

/** gRPC between the processes of a cluster, under the same token and certificates as HTTP. */
import { createRequire } from 'node:module';
import { isIPv6 } from 'node:net';
import {
  ChannelCredentials,
  type ChannelOptions,
  Metadata,
  Server,
  ServerCredentials,
  ServerInterceptingCall,
  type ServerInterceptor,
  status,
} from '@grpc/grpc-js';
import { externalError } from '../../core/errors/freshet-error.ts';
import { HEARTBEAT_TIMEOUT, WORKER_TLS_NAME } from '../../core/settings/cluster.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { requireGuard, tlsOf, tokenMatches, tokenOf, trustedCa } from '../security.ts';

export const { version: RELEASE } = createRequire(import.meta.url)('#root/package.json') as {
  version: string;
};

/** Credits bound what is in flight, so gRPC's own limits would only get in the way. */
const COMMON_OPTIONS: ChannelOptions = {
  'grpc.max_receive_message_length': -1,
  'grpc-node.max_session_memory': Number.MAX_SAFE_INTEGER,
};

const WINDOW_BYTES = 16 * 2 ** 20;

type ClientClass<T> = new (
  address: string,
  credentials: ChannelCredentials,
  options: ChannelOptions,
) => T;

export class Dialer {
  /** To go with every call. */
  readonly metadata = new Metadata();
  private readonly credentials: ChannelCredentials;
  private readonly options: ChannelOptions;

  constructor(settings: Settings) {
    const token = tokenOf(settings);
    if (token) this.metadata.set('authorization', `Bearer ${token}`);
    const ca = trustedCa(settings);
    this.credentials = tlsOf(settings)
      ? ChannelCredentials.createSsl(ca ? Buffer.from(ca) : null)
      : ChannelCredentials.createInsecure();
    const tlsName = WORKER_TLS_NAME.read(settings);
    const silence = HEARTBEAT_TIMEOUT.read(settings);
    this.options = {
      ...COMMON_OPTIONS,
      ...(tlsName && { 'grpc.ssl_target_name_override': tlsName }),
      // A server keeps this on: without it, `forceShutdown` leaves its connections open.
      'grpc.enable_channelz': 0,
      'grpc.use_local_subchannel_pool': 1,
      'grpc.enable_http_proxy': 0,
      'grpc.enable_retries': 0,
      'grpc.service_config_disable_resolution': 1,
      'grpc.keepalive_time_ms': silence,
      'grpc.keepalive_timeout_ms': 2 * silence,
      'grpc-node.flow_control_window': WINDOW_BYTES,
    };
  }

  /** Each client has a connection of its own. One that carries heartbeats needs no `pings`. */
  dial<T>(Client: ClientClass<T>, address: string, { pings = true } = {}): T {
    const options = pings ? this.options : { ...this.options, 'grpc.keepalive_time_ms': -1 };
    return new Client(address, this.credentials, options);
  }
}

export function createRpcServer(settings: Settings): Server {
  const token = tokenOf(settings);
  return new Server({ ...COMMON_OPTIONS, interceptors: token ? [requireToken(token)] : [] });
}

/** Gives the port. `portKey` is the setting that chooses another. */
export function bindRpcServer(
  server: Server,
  settings: Settings,
  { host, port, portKey }: Readonly<{ host: string; port: number; portKey: string }>,
): Promise<number> {
  requireGuard(host, settings);
  const tls = tlsOf(settings);
  const pair = tls && { cert_chain: Buffer.from(tls.cert), private_key: Buffer.from(tls.key) };
  const credentials = pair
    ? ServerCredentials.createSsl(null, [pair])
    : ServerCredentials.createInsecure();
  const address = addressOf(host, port);
  return new Promise((resolve, reject) => {
    server.bindAsync(address, credentials, (cause, bound) => {
      if (!cause) return resolve(bound);
      const hint = `If the port is taken, choose another with -D${portKey}=N.`;
      reject(externalError(`Cannot listen on ${address}: ${cause.message}`, { hint, cause }));
    });
  });
}

export function addressOf(host: string, port: number): string {
  return isIPv6(host) ? `[${host}]:${port}` : `${host}:${port}`;
}

function requireToken(token: string): ServerInterceptor {
  return (_, call) =>
    new ServerInterceptingCall(call, {
      start: (listen) =>
        listen({
          onReceiveMetadata(metadata, accept) {
            const given = String(metadata.get('authorization')[0] ?? '').replace(/^Bearer /, '');
            if (tokenMatches(given, token)) return accept(metadata);
            const details = "the token was refused: every process needs the same 'security.token'";
            call.sendStatus({ code: status.UNAUTHENTICATED, details });
          },
        }),
    });
}

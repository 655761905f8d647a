/** Turns the properties of Kafka's Java client into addresses, TLS and SASL. */
import { readFileSync } from 'node:fs';
import type { ConnectionOptions as TlsOptions } from 'node:tls';
import type { Broker, ConnectionOptions, SASLOptions } from '@platformatic/kafka';
import { messageOf, userError } from '../../../core/errors/freshet-error.ts';
import type { ClientOptions } from '../kafka-options.ts';

const CONNECT_TIMEOUT = 4000;
const JKS_MAGIC = 'feedfeed';

export function bootstrapBrokers(options: ClientOptions): Broker[] {
  return options['properties.bootstrap.servers'].split(',').map((server) => {
    const match = /^(?:\w+:\/\/)?\[?([^\s[\]]+?)\]?:(\d+)$/.exec(server.trim());
    if (match) return { host: match[1], port: Number(match[2]) };
    throw userError(`'${server}' in 'properties.bootstrap.servers' is not a host and a port.`, {
      hint: "Write it as 'broker-1:9092,broker-2:9092'.",
    });
  });
}

export function connectionOptions(options: ClientOptions): ConnectionOptions {
  const protocol = options['properties.security.protocol'];
  return {
    connectTimeout: CONNECT_TIMEOUT,
    requestTimeout: options['properties.request.timeout.ms'],
    ...(protocol.endsWith('ssl') && { tls: tlsOptions(options) }),
    ...(protocol.startsWith('sasl') && { sasl: saslOptions(options) }),
  };
}

function saslOptions(options: ClientOptions): SASLOptions {
  const jaas = options['properties.sasl.jaas.config'] ?? '';
  const [username, password] = ['username', 'password'].map((name) => {
    const match = new RegExp(String.raw`\b${name}\s*=\s*(["'])((?:\\.|(?!\1).)*)\1`).exec(jaas);
    if (match) return match[2].replace(/\\(.)/g, '$1');
    throw userError(`'properties.sasl.jaas.config' gives no ${name}.`, {
      hint: 'It ends like this: required username="reader" password="…";',
    });
  });
  return { mechanism: options['properties.sasl.mechanism'], username, password };
}

function tlsOptions(options: ClientOptions): TlsOptions {
  const trusted = readStore(options, 'properties.ssl.truststore.location');
  if (trusted && !isPem(trusted)) {
    throw userError("The file in 'properties.ssl.truststore.location' is not PEM.", {
      hint: 'Export its certificates with `keytool -exportcert -rfc`.',
    });
  }
  const identity = readStore(options, 'properties.ssl.keystore.location');
  if (identity?.toString('hex', 0, 4) === JKS_MAGIC) {
    throw userError("The file in 'properties.ssl.keystore.location' is a Java key store.", {
      hint: 'Convert it with `keytool -importkeystore -deststoretype pkcs12`.',
    });
  }
  const checksName = options['properties.ssl.endpoint.identification.algorithm'] !== '';
  return {
    ca: trusted ?? options['properties.ssl.truststore.certificates'],
    key: options['properties.ssl.keystore.key'],
    cert: options['properties.ssl.keystore.certificate.chain'],
    ...(identity && (isPem(identity) ? { key: identity, cert: identity } : { pfx: identity })),
    passphrase: options['properties.ssl.keystore.password'],
    ...(!checksName && { checkServerIdentity: () => undefined }),
  };
}

function readStore(
  options: ClientOptions,
  key: `properties.ssl.${'trust' | 'key'}store.location`,
): Buffer | undefined {
  const path = options[key];
  try {
    return path === undefined ? undefined : readFileSync(path);
  } catch (cause) {
    throw userError(`The file in '${key}' cannot be read: ${messageOf(cause)}.`, { cause });
  }
}

function isPem(file: Buffer): boolean {
  return file.includes('-----BEGIN ');
}

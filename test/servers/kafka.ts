import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { makeCertificate } from './certificate.ts';
import { mavenJars } from './maven.ts';
import { freePort, obtain, run, startServer } from './obtain.ts';

const jars = mavenJars('kafka-4.4.0', [
  'org.apache.kafka:kafka_2.13:4.4.0',
  'org.slf4j:slf4j-simple:1.7.36',
]);
const JAVA = ['-Xmx512m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', jars.classpath];

/**
 * One broker. Its second listener wants TLS, its own certificate back from the client, and the user
 * `ada` with the password `open sesame`.
 */
export function obtainKafka() {
  return obtain('Kafka', { ...jars, use: startKafka });
}

async function startKafka() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-kafka-'));
  const [plain, secure, controller] = [await freePort(), await freePort(), await freePort()];
  await makeCertificate(folder);
  writeFileSync(join(folder, 'server.properties'), configuration(plain, secure, controller));
  const format = ['format', '-t', 'ZnJlc2hldC1rYWZrYS0wMQ', '-c', 'server.properties'];
  format.push('--add-scram', 'SCRAM-SHA-512=[name=ada,password=open sesame]');
  await run('java', [...JAVA, 'kafka.tools.StorageTool', ...format], { cwd: folder });
  const start = () =>
    startServer('java', [...JAVA, 'kafka.Kafka', 'server.properties'], /Kafka Server started/, {
      cwd: folder,
    });
  let server = await start();
  return {
    address: `127.0.0.1:${plain}`,
    secureAddress: `localhost:${secure}`,
    certificate: join(folder, 'certificate.pem'),
    identity: join(folder, 'identity.pem'),
    async restart() {
      await server.stop();
      server = await start();
    },
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
}

function configuration(plain: number, secure: number, controller: number) {
  const login = 'org.apache.kafka.common.security.plain.PlainLoginModule';
  const scram = 'org.apache.kafka.common.security.scram.ScramLoginModule';
  return `
    process.roles=broker,controller
    node.id=1
    listeners=PLAINTEXT://127.0.0.1:${plain},SASL_SSL://127.0.0.1:${secure},CONTROLLER://127.0.0.1:${controller}
    advertised.listeners=PLAINTEXT://127.0.0.1:${plain},SASL_SSL://localhost:${secure}
    listener.security.protocol.map=PLAINTEXT:PLAINTEXT,SASL_SSL:SASL_SSL,CONTROLLER:PLAINTEXT
    controller.listener.names=CONTROLLER
    controller.quorum.voters=1@127.0.0.1:${controller}
    broker.heartbeat.interval.ms=300
    broker.session.timeout.ms=3000
    sasl.enabled.mechanisms=PLAIN,SCRAM-SHA-512
    listener.name.sasl_ssl.scram-sha-512.sasl.jaas.config=${scram} required;
    listener.name.sasl_ssl.ssl.client.auth=required
    ssl.truststore.type=PEM
    ssl.truststore.location=certificate.pem
    listener.name.sasl_ssl.plain.sasl.jaas.config=${login} required user_ada="open sesame";
    ssl.keystore.type=PEM
    ssl.keystore.location=identity.pem
    log.dirs=data
    log.retention.ms=-1
    num.partitions=3
    offsets.topic.num.partitions=1
    offsets.topic.replication.factor=1
    transaction.state.log.num.partitions=1
    transaction.state.log.replication.factor=1
    transaction.state.log.min.isr=1
  `;
}

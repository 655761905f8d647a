import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { mavenJars } from './maven.ts';
import { freePort, obtain, startServer } from './obtain.ts';

// Hadoop's shaded client stands in for its whole tree, and Java 17 has no jdk.tools.
const jars = mavenJars('hive-metastore-4.0.1', [
  'org.apache.hive:hive-standalone-metastore-server:4.0.1 jdk.tools org.apache.hadoop',
  'org.apache.hadoop:hadoop-client-api:3.3.6',
  'org.apache.hadoop:hadoop-client-runtime:3.3.6',
  'org.apache.hadoop:hadoop-hdfs:3.3.6 *',
  'commons-cli:commons-cli:1.5.0',
]);

/** A metastore on an embedded database. Its `folder` has a hive-site.xml that names it. */
export function obtainHiveMetastore() {
  return obtain('Hive Metastore', { ...jars, use: startMetastore });
}

export function siteXml(settings: Record<string, string | number | boolean>) {
  const properties = Object.entries(settings).map(
    ([name, value]) => `<property>\n<name>${name}</name>\n<value>${value}</value>\n</property>\n`,
  );
  return `<?xml version="1.0"?>\n<configuration>\n${properties.join('')}</configuration>\n`;
}

async function startMetastore() {
  const folder = mkdtempSync(join(tmpdir(), 'freshet-hive-'));
  const port = await freePort();
  const own = 'org.apache.hadoop.hive.metastore';
  const settings = {
    'metastore.thrift.bind.host': '127.0.0.1',
    'metastore.thrift.port': port,
    'metastore.warehouse.dir': `file://${folder}/warehouse`,
    'javax.jdo.option.ConnectionURL': 'jdbc:derby:memory:hive;create=true',
    'datanucleus.schema.autoCreateAll': true,
    'metastore.schema.verification': false,
    'metastore.try.direct.sql': false,
    'metastore.expression.proxy': `${own}.DefaultPartitionExpressionProxy`,
    'metastore.task.threads.always': `${own}.events.EventCleanerTask`,
  };
  writeFileSync(join(folder, 'metastore-site.xml'), siteXml(settings));
  const java = ['-Xmx512m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-Dlog4j2.level=INFO'];
  const args = [...java, '-cp', folder + delimiter + jars.classpath, `${own}.HiveMetaStore`];
  const server = await startServer('java', args, /Started the new metaserver/, { cwd: folder });
  const uri = `thrift://127.0.0.1:${port}`;
  writeFileSync(join(folder, 'hive-site.xml'), siteXml({ 'hive.metastore.uris': uri }));
  return {
    folder,
    uri,
    async stop() {
      await server.stop();
      rmSync(folder, { recursive: true });
    },
  };
}

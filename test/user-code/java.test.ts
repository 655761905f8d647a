import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import AdmZip from 'adm-zip';
import { expect, test } from 'vitest';
import { DIGEST_ENTRY, digestOfSources, HOST_JAR } from '../../tools/java-host.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { expectAnswers } from '../servers/expect-answers.ts';
import { HERE, sampleJar } from './samples.ts';

test('the committed jar was built from the sources; `npm run java` builds it', () => {
  expect(new AdmZip(HOST_JAR).readAsText(DIGEST_ENTRY)).toBe(digestOfSources());
});

test.skipIf(!sampleJar)('overloads, hints and constructors', { timeout: 300_000 }, () =>
  expectAnswers(
    readFileSync(join(HERE, 'java-types.sql'), 'utf8'),
    { JAR: sampleJar },
    '--timeout=120',
  ),
);

test('a jar of connectors, a file that is no jar, and a missing Java are each told in a line', async () => {
  const connector = new AdmZip();
  connector.addFile(
    'META-INF/services/org.apache.flink.table.factories.Factory',
    Buffer.from('# For the redis example.\ncom.example.JdbcDynamicTableFactory\n'),
  );
  const cwd = scratchFolder({
    'database.jar': connector.toBuffer(),
    'page.jar': '<html>Not found</html>',
    'job.sql': `ADD JAR 'database.jar';
      ADD JAR '/opt/flink/lib/flink-sql-connector-elasticsearch7-3.1.0.jar';
      SET 'env.java.home' = '/no/java';
      CREATE FUNCTION f AS 'a.F';
      SELECT 40 + 2;
      SELECT f();`,
  });
  const { status, output } = await runFreshet(['sql', '-j', 'page.jar', '-f', 'job.sql'], { cwd });
  expect(output).toContain(
    "database.jar holds Flink connectors or formats, which cannot run in Freshet. It is not needed: Freshet has the 'jdbc' connector built in.\n",
  );
  expect(output).toMatch(/elasticsearch7-3.1.0.jar holds .* no such connector built in/);
  expect(output).toContain('page.jar is not a jar file');
  expect(output).toContain(' 42 |');
  expect(output).toMatch(
    /Java functions need '\/no\/java\/bin\/java', which was not found: install .*\n/,
  );
  expect(status).toBe(1);
});

/** The client, the coordinator and the worker each have a FRESHET_HOME of their own, as on three machines. */
import { cpSync, mkdtempSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { FRESHET, flagsOf, waitFor } from '../../bench/scratch-cluster.ts';
import { revive } from '../../bench/soak/faults.ts';
import { libraryContract } from '../library/library-contract.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { startTestCluster } from '../servers/cluster.ts';
import { startServer } from '../servers/obtain.ts';
import { HERE, SAMPLES } from './samples.ts';

const PATIENCE = 150_000;
const cluster = (await startTestCluster({ workers: 0, settings: { 'heartbeat.timeout': '5 s' } }))!;
const homes = mkdtempSync(join(tmpdir(), 'freshet-'));
let worker;
let printed = '';

async function startWorker() {
  const env = { ...process.env, FRESHET_HOME: mkdtempSync(join(homes, 'worker-')) };
  const flags = flagsOf({
    ...cluster.started().settings,
    'worker.port': '0',
    'worker.data-port': '0',
  });
  worker = await startServer(process.execPath, [FRESHET, 'worker', ...flags], /slots/, { env });
  worker.child.stdout.on('data', (text) => (printed += text));
}

afterAll(async () => {
  vi.unstubAllEnvs();
  await worker?.stop();
  await cluster?.stop();
  rmSync(homes, { recursive: true, force: true });
});

describe.skipIf(!cluster)('on a cluster', { timeout: 2 * PATIENCE }, () => {
  beforeAll(() => {
    vi.stubEnv('FRESHET_HOME', join(homes, 'library'));
    return startWorker();
  });

  describe('the library', () => {
    libraryContract(() => cluster.urls().gatewayUrl);
  });

  test("a detached job's functions and connectors outlast the client's files, its worker and its coordinator", async () => {
    const [code, input, drafts] = [scratchFolder(), scratchFolder(), scratchFolder()];
    cpSync(join(HERE, 'typescript/connectors.ts'), join(code, 'connectors.ts'));
    const declarations = SAMPLES.flatMap(({ language, path, declare }) => {
      cpSync(path, join(code, basename(path)), { recursive: true });
      return declare(basename(path)).map((sql) =>
        sql.replace('FUNCTION ', `FUNCTION ${language}_`),
      );
    });
    const inserts = SAMPLES.map(
      ({ language: l }) => `INSERT INTO shown SELECT '${l}', ${l}_weighted(${l}_inverse(n), size)
        FROM numbers, LATERAL TABLE(${l}_words(line)) AS w(word, size);`,
    );
    writeFileSync(
      join(code, 'job.sql'),
      `${declarations.join('\n')}
      SET 'execution.checkpointing.interval' = '200 ms';
      CREATE TEMPORARY TABLE numbers (n INT, line STRING)
      WITH ('connector' = 'filesystem', 'path' = '${input}', 'format' = 'csv', 'source.monitor-interval' = '100 ms');
      CREATE TEMPORARY TABLE shown (who STRING, mean DOUBLE) WITH ('connector' = 'lines');
      EXECUTE STATEMENT SET BEGIN ${inserts.join('\n')} END;`,
    );
    const addRow = (name: string, row: string) => {
      writeFileSync(join(drafts, name), row);
      renameSync(join(drafts, name), join(input, name));
    };
    const untilEachPrints = (kind: string, mean: number) =>
      waitFor(
        `a mean of ${mean}`,
        () =>
          SAMPLES.every(({ language }) =>
            printed.includes(`${kind} {"who":"${language}","mean":${mean}}`),
          ),
        PATIENCE,
      );

    addRow('first', '10,abc\n');
    const flags = [
      'gateway',
      '--endpoint',
      cluster.urls().gatewayUrl,
      '-j',
      'connectors.ts',
      '-f',
      'job.sql',
    ];
    const { output } = await runFreshet(['sql', ...flags], { cwd: code });
    const id = /Job ID: (\w{32})/.exec(output)?.[1];
    expect(id, output).toBeDefined();
    rmSync(code, { recursive: true });
    await untilEachPrints('+I', 10);
    const completed = async () => (await cluster.rest(`/jobs/${id}/checkpoints`)).counts.completed;
    const before = await completed();
    await waitFor('a checkpoint', async () => (await completed()) > before + 1, PATIENCE);

    cluster.signal('coordinator-1', 'SIGKILL');
    await worker.stop();
    rmSync(join(cluster.home, 'code'), { recursive: true });
    printed = '';
    addRow('second', '2,d\n');
    await Promise.all([revive(cluster, 'coordinator-1'), startWorker()]);
    await untilEachPrints('+U', 20);
    expect(printed).not.toContain('+I');
  });
});

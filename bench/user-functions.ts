/**
 * Times a function that adds one to an INT, in each language, from datagen to blackhole on one slot.
 * Each job runs once with a single row, which gives the cost of starting it, and then three times with
 * all rows; the median is shown, less that start. CPU time is this process's and its children's.
 *
 *   npm run build && npx jiti bench/user-functions.ts [--rows 20000000] [--only python]
 */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import AdmZip from 'adm-zip';
import { HOST_JAR } from '../tools/java-host.ts';
import { type Freshet, openFreshet } from './engines.ts';
import { percentile } from './statistics.ts';

const RUNS = 3;
const SOURCES = {
  'next.ts': `import { scalarFunction } from 'freshet';
export default scalarFunction({ args: ['INT'], returns: 'INT', eval: (n) => n + 1 });`,
  'next_one.py': `from pyflink.table.udf import udf
f = udf(lambda n: n + 1, result_type="INT")`,
  'Next.java': `public class Next extends org.apache.flink.table.functions.ScalarFunction {
  public Integer eval(Integer n) { return n + 1; }
}`,
};

const { values: flags } = parseArgs({
  options: { rows: { type: 'string', default: '20000000' }, only: { type: 'string' } },
});
const rows = Number(flags.rows);
const folder = mkdtempSync(join(tmpdir(), 'freshet-'));
process.env.FRESHET_HOME = folder;

const DEFINITIONS: Readonly<Record<string, () => string>> = {
  typescript: () => `'${folder}/next.ts'`,
  python: () => `'next_one.f' LANGUAGE PYTHON USING JAR '${folder}/next_one.py'`,
  java() {
    execFileSync('javac', ['-cp', HOST_JAR, 'Next.java'], { cwd: folder });
    const jar = new AdmZip();
    jar.addLocalFile(join(folder, 'Next.class'));
    jar.writeZip(join(folder, 'next.jar'));
    return `'Next' USING JAR '${folder}/next.jar'`;
  },
};

/** Only Linux tells of children that have ended, in hundredths of a second. */
function cpuSeconds(): number {
  if (!existsSync('/proc/self/stat')) return Number.NaN;
  const fields = readFileSync('/proc/self/stat', 'utf8').replace(/.*\) /, '').split(' ');
  return fields.slice(11, 15).reduce((sum, ticks) => sum + Number(ticks), 0) / 100;
}

async function time(
  engine: Freshet,
  name: string,
  count: number,
): Promise<[wall: number, cpu: number]> {
  const [start, cpu] = [performance.now(), cpuSeconds()];
  await engine.run(
    `INSERT INTO nowhere SELECT ${name}(n) FROM numbers /*+ OPTIONS('number-of-rows' = '${count}') */`,
  );
  return [(performance.now() - start) / 1000, cpuSeconds() - cpu];
}

for (const [name, text] of Object.entries(SOURCES)) writeFileSync(join(folder, name), text);
const engine = await openFreshet({ 'table.dml-sync': 'true', 'parallelism.default': '1' });
try {
  await engine.run(`CREATE TABLE numbers (n INT) WITH ('connector' = 'datagen',
    'rows-per-second' = '2000000000', 'fields.n.min' = '0', 'fields.n.max' = '1000000')`);
  await engine.run("CREATE TABLE nowhere (n INT) WITH ('connector' = 'blackhole')");
  for (const [language, definition] of Object.entries(DEFINITIONS)) {
    if (flags.only && flags.only !== language) continue;
    const name = `in_${language}`;
    await engine.run(`CREATE FUNCTION ${name} AS ${definition()}`);
    await time(engine, name, 1);
    const start = await time(engine, name, 1);
    const runs: number[][] = [];
    for (let run = 0; run < RUNS; run++) runs.push(await time(engine, name, rows));
    const [wall, cpu] = start.map((fixed, i) => {
      const seconds =
        percentile(
          runs.map((run) => run[i]),
          0.5,
        ) - fixed;
      return (rows / seconds / 1e6).toFixed(2);
    });
    console.log(
      `${language}: ${wall} M rows/s, ${cpu} M rows a CPU second; a job starts in ${start[0].toFixed(2)} s`,
    );
  }
} finally {
  await engine.close();
  rmSync(folder, { recursive: true, force: true });
}

/** The same functions in each language, and the statements that declare them. */
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import AdmZip from 'adm-zip';
import { HOST_JAR } from '../../tools/java-host.ts';
import { obtainProgram, run, SERVERS_HOME } from '../servers/obtain.ts';

export const HERE = fileURLToPath(new URL('.', import.meta.url));
const NAMES = ['inverse', 'greet', 'echo', 'words', 'weighted', 'gathered', 'noisy', 'fatal'];

/** Compiled against our own classes of Flink, once for each version of the sources. */
export async function compileJar(sources: string[]) {
  const hash = createHash('sha256');
  for (const file of [HOST_JAR, ...sources]) hash.update(readFileSync(file));
  const folder = join(SERVERS_HOME, `functions-${hash.digest('hex').slice(0, 16)}`);
  if (!existsSync(folder)) {
    mkdirSync(SERVERS_HOME, { recursive: true });
    const work = mkdtempSync(`${folder}-`);
    new AdmZip(HOST_JAR).extractAllTo(join(work, 'host'));
    const classpath = `${work}/host:${work}/host/fallback`;
    await run('javac', [
      '--release',
      '11',
      '-cp',
      classpath,
      '-d',
      join(work, 'classes'),
      ...sources,
    ]);
    const jar = new AdmZip();
    jar.addLocalFolder(join(work, 'classes'));
    jar.writeZip(join(work, 'sample.jar'));
    if (existsSync(folder)) rmSync(work, { recursive: true });
    else renameSync(work, folder);
  }
  return join(folder, 'sample.jar');
}

export const python = await obtainProgram('python3');
export const javac = await obtainProgram('javac', 'default-jdk-headless');
export const sampleJar =
  javac &&
  (await compileJar(['Sample', 'Typing'].map((name) => join(HERE, `java/sample/${name}.java`))));

function declarations(bodyOf: (name: string) => string) {
  return NAMES.map((name) => `CREATE TEMPORARY FUNCTION ${name} AS ${bodyOf(name)};`);
}

/** `path` is the file or folder that holds the code; `declare` takes it, or a copy of it. */
export const SAMPLES = [
  {
    language: 'TypeScript',
    path: join(HERE, 'typescript'),
    frame: /at Object\.eval \(\S+sample\.ts:\d+:\d+\)/,
    declare: (path) => declarations((name) => `'${path}/sample.ts#${name}' LANGUAGE TYPESCRIPT`),
  },
  python && {
    language: 'Python',
    path: join(HERE, 'python'),
    frame: /File "sample\.py", line \d+, in inverse/,
    declare: (path) => [
      `SET 'python.files' = '${path}';`,
      ...declarations((name) => `'sample.${name}' LANGUAGE PYTHON`),
    ],
  },
  sampleJar && {
    language: 'Java',
    path: sampleJar,
    frame: /at sample\.Sample\$Inverse\.eval\(Sample\.java:\d+\)/,
    declare: (path) => [
      `ADD JAR '${path}';`,
      ...declarations((name) => `'sample.Sample$${name[0].toUpperCase()}${name.slice(1)}'`),
    ],
  },
].filter(Boolean);

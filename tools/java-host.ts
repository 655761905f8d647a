/** The jar that runs Java functions is committed. It records the digest of the sources it came from. */
import { execFileSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import AdmZip from 'adm-zip';

const SOURCES = fileURLToPath(new URL('../user-code/java/host', import.meta.url));
export const HOST_JAR = join(SOURCES, '../built/function-host.jar');
export const DIGEST_ENTRY = 'META-INF/sources.sha256';

const MANIFEST =
  'Manifest-Version: 1.0\nMain-Class: freshet.FunctionHost\nAdd-Opens: java.base/java.io\n';

function filesIn(folder: string, suffix: string): string[] {
  const names = readdirSync(folder, { recursive: true, encoding: 'utf8' });
  return names.filter((name) => name.endsWith(suffix)).sort();
}

export function digestOfSources(): string {
  const hash = createHash('sha256');
  for (const name of filesIn(SOURCES, '.java')) {
    hash.update(name).update(readFileSync(join(SOURCES, name), 'utf8').replaceAll('\r\n', '\n'));
  }
  return hash.digest('hex');
}

export function buildHostJar(): void {
  const classes = mkdtempSync(join(tmpdir(), 'freshet-java-'));
  try {
    const flags = ['--release', '11', '-Xlint:all', '-Werror', '-encoding', 'UTF-8', '-d', classes];
    // Joining strings through invokedynamic would slow the JVM's start.
    execFileSync('javac', [...flags, '-XDstringConcat=inline', ...filesIn(SOURCES, '.java')], {
      cwd: SOURCES,
      stdio: 'inherit',
    });
    const jar = new AdmZip();
    const add = (name: string, content: Buffer): void => {
      jar.addFile(name, content).header.time = new Date(2000, 0, 1);
    };
    add('META-INF/MANIFEST.MF', Buffer.from(MANIFEST));
    add(DIGEST_ENTRY, Buffer.from(digestOfSources()));
    for (const name of filesIn(classes, '.class')) {
      // FunctionHost puts this folder after the user's jars, so that their own SLF4J wins.
      add(
        name.startsWith('org/slf4j') ? `fallback/${name}` : name,
        readFileSync(join(classes, name)),
      );
    }
    jar.writeZip(HOST_JAR);
  } finally {
    rmSync(classes, { recursive: true });
  }
}

/**
 * Bundles the source into dist/. Each `NAME.entry.ts` becomes `dist/NAME.js`: a program, or the
 * script of a thread. Packages under `devDependencies` that the source imports are bundled, which
 * makes them load several times faster; those under `dependencies` stay outside.
 */
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build, type BuildOptions } from 'esbuild';
import { bundleWeb } from './bundle-web.ts';
import { startUpChunks } from './start-up-chunks.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCE_FOLDERS = new Set(['api', 'cli', 'connectors', 'coordinator', 'user-code', 'worker']);
const ENTRY_SUFFIX = '.entry.ts';
/** What runs users' functions in other languages, by its place in dist/. */
const HOSTS = { python: 'user-code/python/host', java: 'user-code/java/built' };

/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE_BANNER =
  "const require = (id) => process.getBuiltinModule('module').createRequire(import.meta.url)(id);";

function entryPoints(): { in: string; out: string }[] {
  return readdirSync(ROOT)
    .filter((folder) => SOURCE_FOLDERS.has(folder))
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith(ENTRY_SUFFIX))
        .map((file) => ({ in: join(ROOT, folder, file), out: basename(file, ENTRY_SUFFIX) })),
    );
}

async function bundlePrograms(outdir: string): Promise<void> {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as {
    dependencies: Record<string, string>;
  };
  const options: BuildOptions = {
    absWorkingDir: ROOT,
    entryPoints: entryPoints(),
    outdir,
    chunkNames: 'chunks/[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    platform: 'node',
    target: 'node20',
    external: Object.keys(manifest.dependencies),
    banner: { js: REQUIRE_BANNER },
  };
  const { metafile } = await build({ ...options, write: false, metafile: true, logLevel: 'error' });
  await build({ ...options, plugins: [startUpChunks(metafile.inputs, ROOT)], logLevel: 'warning' });
}

export async function bundle(): Promise<void> {
  const outdir = join(ROOT, 'dist');
  rmSync(outdir, { recursive: true, force: true });
  for (const [name, folder] of Object.entries(HOSTS)) {
    cpSync(join(ROOT, folder), join(outdir, name), { recursive: true });
  }
  await Promise.all([bundleWeb(join(outdir, 'web')), bundlePrograms(outdir)]);
  // prepare.sh goes by this, so that it never takes an interrupted build for a whole one.
  writeFileSync(join(outdir, '.complete'), '');
}

/**
 * Bundles the source into dist/. Each `NAME.entry.ts` becomes `dist/NAME.js`: a program, or the
 * script of a thread. Packages under `devDependencies` that the source imports are bundled, which
 * makes them load several times faster; those under `dependencies` stay outside.
 */
import { cpSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { bundleWeb } from './bundle-web.ts';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const SOURCE_FOLDERS = new Set(['api', 'cli', 'connectors', 'coordinator', 'user-code', 'worker']);
const ENTRY_SUFFIX = '.entry.ts';
/** What runs users' functions in other languages, by its place in dist/. */
const HOSTS = { python: 'user-code/python/host', java: 'user-code/java/built' };

/** Bundled CommonJS packages call `require` for Node's own modules. */
const REQUIRE_BANNER = [
  "import { createRequire as createBundleRequire } from 'node:module';",
  'const require = createBundleRequire(import.meta.url);',
].join('\n');

function entryPoints(): { in: string; out: string }[] {
  return readdirSync(ROOT)
    .filter((folder) => SOURCE_FOLDERS.has(folder))
    .flatMap((folder) =>
      readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
        .filter((file) => file.endsWith(ENTRY_SUFFIX))
        .map((file) => ({ in: join(ROOT, folder, file), out: basename(file, ENTRY_SUFFIX) })),
    );
}

export async function bundle(): Promise<void> {
  const manifest = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8')) as {
    dependencies: Record<string, string>;
  };
  const outdir = join(ROOT, 'dist');
  rmSync(outdir, { recursive: true, force: true });
  for (const [name, folder] of Object.entries(HOSTS)) {
    cpSync(join(ROOT, folder), join(outdir, name), { recursive: true });
  }
  const web = bundleWeb(join(outdir, 'web'));
  const programs = build({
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
    logLevel: 'warning',
  });
  await Promise.all([web, programs]);
}

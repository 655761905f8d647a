/** Bundles the web UI into one script and one style sheet, with every library inside. */
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';

export async function bundleWeb(outdir: string): Promise<void> {
  await build({
    absWorkingDir: fileURLToPath(new URL('../web', import.meta.url)),
    entryPoints: { app: 'main.tsx', style: 'style.css', index: 'index.html', icon: 'icon.svg' },
    outdir,
    loader: { '.html': 'copy', '.svg': 'copy' },
    bundle: true,
    minify: true,
    format: 'esm',
    target: ['chrome115', 'firefox121', 'safari17'],
    logLevel: 'warning',
  });
}

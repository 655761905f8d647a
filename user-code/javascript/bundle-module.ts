/**
 * A module travels as one JavaScript file that holds all that it imports, so a worker needs neither
 * the user's folder nor a TypeScript compiler.
 */
import { isUtf8 } from 'node:buffer';
import { readFile } from 'node:fs/promises';
import { dirname, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type BuildFailure, build, type Plugin } from 'esbuild';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import { API_KEY } from './load-module.ts';

/** `freshet` is whichever Freshet runs the module, whether or not one is installed beside it. */
const RUNNING_FRESHET: Plugin = {
  name: 'freshet',
  setup(bundler) {
    bundler.onResolve({ filter: /^freshet$/ }, ({ path }) => ({ path, namespace: 'running' }));
    bundler.onLoad({ filter: /^/, namespace: 'running' }, () => ({
      contents: `module.exports = globalThis[Symbol.for(${JSON.stringify(API_KEY)})];`,
    }));
  },
};

export async function bundleModule(path: string): Promise<Uint8Array> {
  const folder = dirname(path);
  const url = JSON.stringify(pathToFileURL(path).href);
  await requireUtf8(path);
  try {
    const { outputFiles } = await build({
      entryPoints: [path],
      absWorkingDir: folder,
      bundle: true,
      write: false,
      format: 'esm',
      platform: 'node',
      target: 'node20',
      sourcemap: 'inline',
      sourceRoot: folder,
      sourcesContent: false,
      logLevel: 'silent',
      plugins: [RUNNING_FRESHET],
      define: {
        'import.meta.url': url,
        'import.meta.dirname': JSON.stringify(folder),
        __dirname: JSON.stringify(folder),
      },
      // CommonJS packages call `require` for Node's own modules.
      banner: {
        js: `const require = process.getBuiltinModule('node:module').createRequire(${url});`,
      },
    });
    return outputFiles[0].contents;
  } catch (error) {
    const [first] = (error as Partial<BuildFailure>).errors ?? [];
    if (!first) throw error;
    const { text, location } = first;
    const place = location && {
      file: resolve(folder, location.file),
      line: location.line,
      column: location.column + 1,
      length: Math.max(location.length, 1),
      lineText: location.lineText,
    };
    const hint = text.startsWith('Could not resolve')
      ? 'Correct the path, or install the package where the module can import it.'
      : undefined;
    throw new FreshetError({ fault: 'user', message: `${text}.`, hint, place: place ?? undefined });
  }
}

async function requireUtf8(path: string): Promise<void> {
  const content = await readFile(path);
  if (isUtf8(content) && !content.subarray(0, 4).includes(0)) return;
  throw userError(`${path} is not UTF-8 text.`, { hint: 'Save it as UTF-8.' });
}

/** Imports a user's bundled module from the cache, and words its errors. */
import { readFileSync } from 'node:fs';
import { SourceMap, type SourceMapPayload } from 'node:module';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { inspect } from 'node:util';
import { FreshetError } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { cachedPathOf } from '../files/file-cache.ts';

export const API_KEY = 'freshet.module-api';
const MAP_MARK = '//# sourceMappingURL=data:application/json;base64,';

export type Exports = Readonly<Record<string, unknown>>;

/** As the user knows the file. */
export function sourceNameOf({ name }: CodeFile): string {
  return name.replace(/\.mjs$/, '');
}

export async function loadModule(module: CodeFile): Promise<Exports> {
  const api = await import('./module-api.ts');
  Object.assign(globalThis, { [Symbol.for(API_KEY)]: api });
  try {
    const url = pathToFileURL(cachedPathOf(module)).href;
    const exported = (await import(url)) as Exports;
    // What a CommonJS module exports arrives as the default.
    return { ...(isPlainObject(exported.default) ? exported.default : {}), ...exported };
  } catch (error) {
    const { reason, stack } = thrownBy(module, error);
    const message = `${sourceNameOf(module)} failed as it was loaded: ${reason}`;
    throw new FreshetError({ fault: 'user', message, stack }, error);
  }
}

function isPlainObject(value: unknown): value is Exports {
  return typeof value === 'object' && value?.constructor === Object && !('kind' in value);
}

/** The stack has only the module's frames, at their places in the user's own files. */
export function thrownBy(
  module: CodeFile,
  error: unknown,
): Readonly<{ reason: string; stack?: string }> {
  if (!(error instanceof Error)) return { reason: inspect(error) };
  const frames = (error.stack ?? '').split('\n').filter((line) => line.includes(module.digest));
  const reason = `${error.name}: ${error.message}`;
  if (frames.length === 0) return { reason };
  const bundle = readFileSync(cachedPathOf(module), 'utf8');
  const encoded = bundle.slice(bundle.lastIndexOf(MAP_MARK) + MAP_MARK.length);
  const payload = JSON.parse(Buffer.from(encoded, 'base64').toString()) as SourceMapPayload;
  const map = new SourceMap(payload);
  const original = (whole: string, line: string, column: string): string => {
    const found = map.findOrigin(Number(line), Number(column));
    if (!('fileName' in found)) return whole;
    const file = resolve(payload.sourceRoot, found.fileName);
    return `${file}:${found.lineNumber}:${found.columnNumber}`;
  };
  const stack = frames.map((frame) => frame.replace(/file:\S+:(\d+):(\d+)/, original));
  return { reason, stack: stack.join('\n') };
}

/** An error that nothing caught is a module's if that is on its stack. */
export function strayErrorOf(modules: readonly CodeFile[], error: unknown): unknown {
  for (const module of modules) {
    const { reason, stack } = thrownBy(module, error);
    const message = `${sourceNameOf(module)} failed outside any call: ${reason}`;
    if (stack) return new FreshetError({ fault: 'external', message, stack });
  }
  return error;
}

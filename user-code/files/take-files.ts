/** Reads what a path holds now into the cache, in the form in which it travels. */
import { existsSync } from 'node:fs';
import { readdir, readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { FreshetError, messageOf, userError } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { type Attachment, isModule, isRemote } from './attachments.ts';
import { cachedPathOf, cacheFile, MAX_FILE_BYTES } from './file-cache.ts';

/** A large jar is not read again for each statement. */
const taken = new Map<string, Readonly<{ stamp: string; file: CodeFile }>>();

/** One file, or those of a library folder. Undefined if nothing is at the path. */
export async function takeFiles({ path, role }: Attachment): Promise<CodeFile[] | undefined> {
  if (isRemote(path)) {
    throw userError(`${path} cannot be read: the files of functions must be local.`, {
      hint: 'Copy it to the machine that the client runs on.',
    });
  }
  if (!existsSync(path)) return undefined;
  try {
    if (!(await stat(path)).isDirectory()) return [await takeFile(path)];
    if (role === 'whole') {
      const { zipFolder } = await import('./zip.ts');
      return [await cacheFile(`${path}.zip`, await zipFolder(path))];
    }
    const entries = await readdir(path, { withFileTypes: true });
    const names = entries.flatMap((entry) => (entry.isDirectory() ? [] : [entry.name]));
    return await Promise.all(
      names
        .filter(belongsToLibrary)
        .sort()
        .map((name) => takeFile(join(path, name))),
    );
  } catch (cause) {
    if (cause instanceof FreshetError) throw cause;
    throw userError(`${path} cannot be read: ${messageOf(cause)}`, { cause });
  }
}

function belongsToLibrary(name: string): boolean {
  if (/^\.|\.(?:d|test|spec|config)\.\w+$/.test(name)) return false;
  return name.endsWith('.jar') || isModule(name);
}

async function takeFile(path: string): Promise<CodeFile> {
  if (isModule(path)) {
    const { bundleModule } = await import('../javascript/bundle-module.ts');
    return cacheFile(`${path}.mjs`, await bundleModule(path));
  }
  const { size, ctimeNs, ino } = await stat(path, { bigint: true });
  if (size > MAX_FILE_BYTES) throw (await import('./zip.ts')).tooLarge(path);
  const stamp = `${ino} ${size} ${ctimeNs}`;
  const earlier = taken.get(path);
  if (earlier?.stamp === stamp && existsSync(cachedPathOf(earlier.file))) return earlier.file;
  const file = await cacheFile(path, await readFile(path));
  taken.set(path, { stamp, file });
  return file;
}

/** Folders travel as zip files, and Python's archives are zip files. */
import {
  lstat,
  mkdir,
  readdir,
  readFile,
  realpath,
  stat,
  symlink,
  writeFile,
} from 'node:fs/promises';
import { dirname, join, resolve, sep } from 'node:path';
import AdmZip from 'adm-zip';
import { messageOf, userError } from '../../core/errors/freshet-error.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { cachedPathOf, cacheEntry, digestOf, MAX_FILE_BYTES } from './file-cache.ts';

const LEFT_OUT = new Set(['__pycache__', '.git', 'node_modules']);
/** Equal folders then make equal files. */
const FIXED_TIME = new Date(2000, 0, 1);
const MAX_UNPACKED_BYTES = 4 * 2 ** 30;
const FILE_TYPE = 0o170000;
const SYMBOLIC_LINK = 0o120000;

export async function zipFolder(root: string): Promise<Buffer> {
  const zip = new AdmZip();
  let bytes = 0;
  async function add(relative: string, above: readonly string[]): Promise<void> {
    const path = join(root, relative);
    const found = await stat(path).catch(() => lstat(path));
    if (found.isDirectory()) {
      const real = await realpath(path);
      if (above.includes(real)) return;
      const names = (await readdir(path)).filter((name) => !LEFT_OUT.has(name));
      for (const name of names.sort()) await add(join(relative, name), [...above, real]);
    } else if (found.isFile()) {
      bytes += found.size;
      if (bytes > MAX_FILE_BYTES) throw tooLarge(root);
      zip.addFile(relative, await readFile(path), '', found.mode & 0o777).header.time = FIXED_TIME;
    }
  }
  await add('', []);
  return zip.toBuffer();
}

export function tooLarge(path: string): Error {
  return userError(
    `${path} is larger than ${MAX_FILE_BYTES / 2 ** 20} MB, the most that travels with a job.`,
    {
      hint: 'Split it, or install it on every machine.',
    },
  );
}

export function openZip(file: CodeFile): AdmZip {
  try {
    const zip = new AdmZip(cachedPathOf(file));
    zip.getEntries();
    return zip;
  } catch (cause) {
    const kind = file.name.endsWith('.jar') ? 'jar' : 'zip';
    throw userError(`${file.name} is not a ${kind} file, or is not whole.`, { cause });
  }
}

/** The folder that holds what the file does. */
export function unzipped(file: CodeFile): Promise<string> {
  return cacheEntry(digestOf('unzipped', file.digest), async (folder) => {
    const entries = openZip(file).getEntries();
    if (entries.reduce((sum, { header }) => sum + header.size, 0) > MAX_UNPACKED_BYTES) {
      throw userError(`${file.name} unpacks to more than ${MAX_UNPACKED_BYTES / 2 ** 30} GB.`);
    }
    const links: Readonly<{ path: string; target: string }>[] = [];
    for (const entry of entries) {
      const path = resolve(folder, entry.entryName.replaceAll('\\', '/'));
      if (!(path + sep).startsWith(folder + sep)) throw leavesFolder(file, entry.entryName);
      await mkdir(entry.isDirectory ? path : dirname(path), { recursive: true });
      if (entry.isDirectory) continue;
      const mode = entry.attr >>> 16;
      const content = contentOf(entry, file);
      if ((mode & FILE_TYPE) === SYMBOLIC_LINK) links.push({ path, target: content.toString() });
      else await writeFile(path, content, { mode: mode & 0o111 ? 0o755 : 0o644 });
    }
    // Links come last, so that nothing is written through one.
    for (const { path, target } of links) await symlink(target, path);
  });
}

function contentOf(entry: AdmZip.IZipEntry, file: CodeFile): Buffer {
  try {
    return entry.getData();
  } catch (cause) {
    throw userError(`${entry.entryName} in ${file.name} cannot be read: ${messageOf(cause)}`, {
      cause,
    });
  }
}

function leavesFolder(file: CodeFile, name: string): Error {
  return userError(`${file.name} holds ${name}, which would lie outside its folder.`);
}

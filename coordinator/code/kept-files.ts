/**
 * Users' files in the store, where every coordinator finds them: those of detached jobs, and the last
 * that each permanent function was used with. A file is parts in base64, and then an entry that says
 * that they are all there.
 */
import { open } from 'node:fs/promises';
import { userError } from '../../core/errors/freshet-error.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import {
  cachedPathOf,
  obtainFile,
  PART_BYTES,
  partCountOf,
} from '../../user-code/files/file-cache.ts';
import { type Key, type Store, update } from '../store/store.ts';

const FORMAT = 1;
const FILES = ['code', 'files'];
const FUNCTIONS = ['code', 'functions'];
/** A file may be kept a while before the job or the function that holds it is stored. */
const GRACE_MS = 3_600_000;

type FileEntry = Readonly<{ format: number; file: CodeFile; keptAt: number }>;
/** By the path that the definition names. */
export type FunctionFiles = Readonly<Record<string, readonly CodeFile[]>>;
type FunctionEntry = Readonly<{ format: number; files: FunctionFiles }>;

function partKey({ digest }: CodeFile, part: number): Key {
  return ['code', 'parts', `${digest}.${part}`];
}

function functionKey({ catalog, database, name }: ObjectName): Key {
  return [...FUNCTIONS, JSON.stringify([catalog, database, name])];
}

export async function readCachedPart(file: CodeFile, part: number): Promise<Buffer> {
  const handle = await open(cachedPathOf(file));
  try {
    const position = part * PART_BYTES;
    const { buffer, bytesRead } = await handle.read({ buffer: Buffer.alloc(PART_BYTES), position });
    return buffer.subarray(0, bytesRead);
  } finally {
    await handle.close();
  }
}

export class KeptFiles {
  /** `heldByJobs` gives the files of the jobs that have not ended. */
  constructor(
    private readonly store: Store,
    private readonly heldByJobs: () => Promise<readonly CodeFile[]>,
  ) {}

  /** From this machine's cache. Each new file is the occasion to drop those that nothing holds. */
  async keep(files: readonly CodeFile[]): Promise<void> {
    let added = false;
    for (const file of files) {
      const key = [...FILES, file.digest];
      const isNew = !(await this.store.get(key));
      for (let part = 0; isNew && part < partCountOf(file); part++) {
        const text = (await readCachedPart(file, part)).toString('base64');
        await this.store.compareAndSet(partKey(file, part), null, text);
      }
      await update<FileEntry>(this.store, key, () => ({
        format: FORMAT,
        file,
        keptAt: Date.now(),
      }));
      added ||= isNew;
    }
    if (added) await this.sweep();
  }

  /** Into this machine's cache. */
  async restore(files: readonly CodeFile[]): Promise<void> {
    for (const file of files) {
      await obtainFile(file, async (part) => {
        const entry = await this.store.get<string>(partKey(file, part));
        if (entry) return Buffer.from(entry.value, 'base64');
        throw userError(`The copy of ${file.name} is gone from the store.`, {
          hint: 'Run the statement again where the file is.',
        });
      });
    }
  }

  async filesOfFunction(name: ObjectName): Promise<FunctionFiles> {
    return (await this.store.get<FunctionEntry>(functionKey(name)))?.value.files ?? {};
  }

  async keepForFunction(name: ObjectName, files: FunctionFiles): Promise<void> {
    if (JSON.stringify(await this.filesOfFunction(name)) === JSON.stringify(files)) return;
    await this.keep(Object.values(files).flat());
    await update<FunctionEntry>(this.store, functionKey(name), () => ({ format: FORMAT, files }));
  }

  async forgetFunction(name: ObjectName): Promise<void> {
    await this.store.delete(functionKey(name));
  }

  private async sweep(): Promise<void> {
    const old = (await this.store.list<FileEntry>(FILES)).filter(
      ({ value }) => Date.now() - value.keptAt > GRACE_MS,
    );
    if (old.length === 0) return;
    const functions = await this.store.list<FunctionEntry>(FUNCTIONS);
    const ofFunctions = functions.flatMap(({ value }) => Object.values(value.files).flat());
    const held = new Set(
      [...ofFunctions, ...(await this.heldByJobs())].map(({ digest }) => digest),
    );
    for (const { key, version, value } of old) {
      if (held.has(value.file.digest) || !(await this.store.delete(key, version))) continue;
      for (let part = 0; part < partCountOf(value.file); part++) {
        await this.store.delete(partKey(value.file, part));
      }
    }
  }
}

/**
 * A file is written under a hidden name in the table's folder, and moved into its partition once a
 * checkpoint that lists it is complete. Names hold the attempt's epoch, so attempts never share a
 * file; and each step here may be repeated, so an attempt that wakes late does no harm.
 */
import { createHash, randomBytes } from 'node:crypto';
import type { ConnectorContext } from '../../connector.ts';
import type { Location } from '../file-system.ts';
import { childPath, isHidden } from '../file-table.ts';

export type StagedFile = Readonly<{
  /** Its hidden name. */
  staged: string;
  /** Its partition, within the table's folder, and its name there. */
  folder: string;
  name: string;
  size: number;
}>;

export class Staging {
  /** Starts the name of every file of this sink of this job. */
  readonly prefix: string;
  /** Keeps names apart even if a job is started anew under an old id. */
  private readonly token = randomBytes(3).toString('hex');
  private count = 0;

  constructor(
    private readonly location: Location,
    private readonly context: Pick<
      ConnectorContext,
      'jobId' | 'operatorId' | 'epoch' | 'slice' | 'warn'
    >,
  ) {
    const sink = createHash('sha256').update(context.operatorId).digest('hex').slice(0, 6);
    this.prefix = `part-${context.jobId}-${sink}-`;
  }

  pathOf(...names: readonly string[]): string {
    return childPath(this.location.path, ...names);
  }

  /** A hidden name that later attempts clear away. */
  hiddenName(suffix: string): string {
    return `.${this.prefix}${this.context.epoch}-${suffix}`;
  }

  newFile(folder: string): StagedFile {
    const own = `${this.context.slice}-${this.token}-${this.count++}`;
    const name = `${this.prefix}${this.context.epoch}-${own}`;
    return { staged: this.hiddenName(`${own}.inprogress`), folder, name, size: 0 };
  }

  async publish({ staged, folder, name }: StagedFile): Promise<void> {
    const { fileSystem } = this.location;
    const target = this.pathOf(folder, name);
    if ((await fileSystem.move(this.pathOf(staged), target)) || (await fileSystem.stat(target))) {
      return;
    }
    this.context.warn(`${target} belongs to a checkpoint, but has been moved or deleted.`);
  }

  /** For a file that stayed open past its checkpoint. Its writer may be alive, so this copies. */
  async publishStart(file: StagedFile): Promise<void> {
    const { fileSystem } = this.location;
    const source = this.pathOf(file.staged);
    if (!(await fileSystem.stat(source))) return this.publish(file);
    const { staged } = this.newFile(file.folder);
    const copy = await fileSystem.create(this.pathOf(staged));
    try {
      for await (const piece of fileSystem.read(source, 0, file.size)) await copy.append(piece);
    } finally {
      await copy.close();
    }
    await this.publish({ ...file, staged });
    await fileSystem.remove(source);
  }

  /** Removes what earlier attempts left, but for the hidden names in `kept`. */
  async sweep(kept: ReadonlySet<string>): Promise<void> {
    const { fileSystem, path } = this.location;
    const start = `.${this.prefix}`;
    for (const entry of await fileSystem.list(path)) {
      if (!entry.name.startsWith(start) || kept.has(entry.name)) continue;
      const epoch = Number.parseInt(entry.name.slice(start.length), 10);
      if (epoch < this.context.epoch) await fileSystem.remove(entry.path);
    }
  }

  /** Removes the data in a folder, but for the files whose names start with `prefix`. */
  async clear(folder: string, prefix: string): Promise<void> {
    const { fileSystem } = this.location;
    for (const entry of await fileSystem.list(this.pathOf(folder))) {
      if (isHidden(entry.name) || entry.name.startsWith(prefix)) continue;
      if (entry.isFolder) await this.clear(folder ? `${folder}/${entry.name}` : entry.name, prefix);
      else await fileSystem.remove(entry.path);
    }
  }
}

/**
 * The users' files that one session sees. Definitions hold paths, and each statement takes what is
 * there now, so an edited function needs no new definition. A path means, in this order: what the
 * client uploaded for it, what is there on this machine, and what it was last seen to hold.
 */
import { basename } from 'node:path';
import { CONNECTORS } from '../../connectors/registry.ts';
import { FreshetError, userError } from '../../core/errors/freshet-error.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import { type Attachment, librariesIn } from '../../user-code/files/attachments.ts';
import type { FunctionDefinition } from '../catalog/definition.ts';
import type { Definitions } from '../catalog/definitions.ts';
import { attachmentsOf } from './function-files.ts';
import type { KeptFiles } from './kept-files.ts';
import { Uploads } from './uploads.ts';

export class SessionCode {
  /** From ADD JAR, as full paths. */
  readonly jars = new Set<string>();
  uploads = new Uploads();
  private readonly lastSeen = new Map<string, readonly CodeFile[]>();
  /** The libraries that the user has been told about, if there was anything to tell. */
  private readonly examined = new Set<string>();

  private isScratch = false;

  constructor(
    private readonly kept: KeptFiles,
    private readonly notices: string[],
  ) {}

  /** For a scratch session, which sees the other's files and stores nothing. */
  borrowFrom(other: SessionCode): void {
    this.isScratch = true;
    this.uploads = other.uploads;
    for (const jar of other.jars) this.jars.add(jar);
    for (const path of other.examined) this.examined.add(path);
    for (const [path, files] of other.lastSeen) this.lastSeen.set(path, files);
  }

  /** The definitions, with the code of their functions and the modules of their connectors. */
  async link(definitions: Definitions, settings: Settings): Promise<Definitions> {
    await this.examineLibraries(settings);
    const connectors: Record<string, CodeFile> = { ...definitions.connectors };
    for (const { definition } of Object.values(definitions.relations)) {
      const name = definition.kind === 'table' ? definition.options.connector : undefined;
      const module = await this.connectorModule(name, settings);
      if (name && module) connectors[name] = module;
    }
    const withConnectors =
      Object.keys(connectors).length > 0 ? { ...definitions, connectors } : definitions;
    const { functions, systemFunctions } = definitions;
    if (Object.keys({ ...functions, ...systemFunctions }).length === 0) return withConnectors;
    return (await import('./link-functions.ts')).linkFunctions(withConnectors, this, settings);
  }

  /** The module that declares a connector which is not built in. It is loaded in this thread. */
  async connectorModule(
    name: string | undefined,
    settings: Settings,
  ): Promise<CodeFile | undefined> {
    if (name === undefined || CONNECTORS.some((known) => known.name === name)) return undefined;
    const libraries = await this.libraryFiles(settings);
    if (libraries.length === 0) return undefined;
    return (await import('./link-functions.ts')).linkConnector(name, libraries);
  }

  async addJar(path: string): Promise<void> {
    await this.examine({ path, role: 'library' });
    this.jars.add(path);
  }

  /** Those of `pipeline.jars` and of ADD JAR. One that is missing has been remarked on. */
  async libraryFiles(settings: Settings): Promise<CodeFile[]> {
    const added = [...this.jars].map((path) => ({ path, role: 'library' }) as const);
    const all = [...librariesIn(settings), ...added];
    return (await Promise.all(all.map((library) => this.find(library)))).flatMap(
      (files) => files ?? [],
    );
  }

  async require(attachment: Attachment): Promise<readonly CodeFile[]> {
    const files = await this.find(attachment);
    if (files) return files;
    throw userError(`There is no file ${attachment.path}.`);
  }

  /** Those that a definition names. A permanent function, given by `name`, outlasts them. */
  async filesOfFunction(definition: FunctionDefinition, name?: ObjectName): Promise<CodeFile[]> {
    const attachments = attachmentsOf(definition);
    if (attachments.length === 0) return [];
    const kept = name ? await this.kept.filesOfFunction(name) : {};
    const files: Record<string, readonly CodeFile[]> = {};
    for (const attachment of attachments) {
      const { path } = attachment;
      const isGone = Object.hasOwn(kept, path) && !(await this.find(attachment));
      if (isGone) await this.kept.restore(kept[path]);
      files[path] = isGone ? kept[path] : await this.require(attachment);
    }
    if (name && !this.isScratch) await this.kept.keepForFunction(name, files);
    return Object.values(files).flat();
  }

  /** Takes the files of a function that was just defined. What is wrong with them can wait. */
  async defined(definition: FunctionDefinition, name?: ObjectName): Promise<void> {
    if (definition.temporalTable) return;
    for (const key of Object.keys(definition.options)) {
      if (key !== 'constructor')
        this.notices.push(`The option '${key}' is kept, but no function reads it.`);
    }
    await this.remarking(() => this.filesOfFunction(definition, name));
  }

  async dropped(name: ObjectName): Promise<void> {
    if (!this.isScratch) await this.kept.forgetFunction(name);
  }

  private async find(attachment: Attachment): Promise<readonly CodeFile[] | undefined> {
    const { path } = attachment;
    const { takeFiles } = await import('../../user-code/files/take-files.ts');
    const files = this.uploads.filesAt(path) ?? (await takeFiles(attachment));
    if (files) this.lastSeen.set(path, files);
    return this.lastSeen.get(path);
  }

  private async examineLibraries(settings: Settings): Promise<void> {
    for (const library of librariesIn(settings)) {
      if (!this.examined.has(library.path)) await this.remarking(() => this.examine(library));
      this.examined.add(library.path);
    }
  }

  /** Scripts add jars mostly for connectors that are built in here, so those need not even exist. */
  private async examine(library: Attachment): Promise<void> {
    const jars = await import('../../user-code/java/connector-jars.ts');
    const name = basename(library.path);
    if (jars.isNamedLikeConnector(name) && !(await this.find(library).catch(() => undefined))) {
      this.notices.push(jars.connectorJarNotice(name));
      return;
    }
    for (const file of await this.require(library)) {
      const factories = file.name.endsWith('.mjs') ? '' : jars.factoriesIn(file);
      if (factories) this.notices.push(jars.connectorJarNotice(file.name, factories));
    }
  }

  private async remarking(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!(error instanceof FreshetError)) throw error;
      const { place, message } = error.report;
      this.notices.push(place ? `${place.file}:${place.line}: ${message}` : message);
    }
  }
}

/** All that one SQL session remembers. The statements that read and change it are functions beside it. */
import { BUILT_IN_CATALOG, BUILT_IN_DATABASE, CATALOG_TYPE } from '../../core/settings/session.ts';
import type { Settings } from '../../core/settings/setting.ts';
import { Catalogs } from '../catalog/catalogs.ts';
import { collectDefinitions } from '../catalog/collect-definitions.ts';
import type { CatalogDefinition, Namespace } from '../catalog/definition.ts';
import type { Definitions } from '../catalog/definitions.ts';
import { NameScope } from '../catalog/name-scope.ts';
import { storedShelf } from '../catalog/stored-shelf.ts';
import type { JobListener, JobService } from '../jobs/job-service.ts';
import { MemoryStore } from '../store/memory-store.ts';
import type { Store } from '../store/store.ts';
import { SessionSettings } from './session-settings.ts';

/** What the sessions of one coordinator share. */
export type Backend = Readonly<{ store: Store; jobs: JobService }>;

export class Session {
  readonly settings: SessionSettings;
  readonly names: NameScope;
  readonly jobs: JobService;
  /** The loaded modules, and whether each is in use. */
  readonly modules = new Map([['core', true]]);
  readonly jars = new Set<string>();
  /** The permanent objects that this session has defined, as `define` words them. */
  readonly defined = new Set<string>();
  /** The INSERTs since BEGIN STATEMENT SET, while there is one. */
  statementSet: string[] | undefined;
  /** Remarks on the statement that is running. Its result takes them. */
  readonly notices: string[] = [];
  private readonly catalogsByType: Readonly<Record<'permanent' | 'memory', Catalogs>>;

  constructor(
    { store, jobs }: Backend,
    settings: Settings,
    readonly output: JobListener,
  ) {
    const builtIn = {
      catalog: BUILT_IN_CATALOG.read(settings),
      database: BUILT_IN_DATABASE.read(settings),
    };
    const temporary = storedShelf<CatalogDefinition>(new MemoryStore(), ['catalogs']);
    this.catalogsByType = {
      permanent: new Catalogs({ store, durable: true }, builtIn, temporary),
      memory: new Catalogs({ store: new MemoryStore(), durable: false }, builtIn, temporary),
    };
    this.settings = new SessionSettings(settings);
    this.names = new NameScope(this.catalogsByType[CATALOG_TYPE.read(settings)]);
    this.jobs = jobs;
  }

  /** Follows a change of `catalog.type`. The temporary objects stay. */
  settingsChanged(): void {
    const catalogs = this.catalogsByType[CATALOG_TYPE.read(this.settings.values)];
    if (catalogs === this.names.catalogs) return;
    this.names.catalogs = catalogs;
    this.names.current = catalogs.builtIn;
  }

  /** All that is needed to bind `tree`. */
  async scopeFor(
    tree: object,
    namespace?: Namespace,
  ): Promise<Readonly<{ definitions: Definitions; settings: Settings }>> {
    const definitions = await collectDefinitions(this.names, tree, namespace);
    return { definitions, settings: this.settings.values };
  }

  async close(): Promise<void> {
    await Promise.all(Object.values(this.catalogsByType).map((catalogs) => catalogs.close()));
  }
}

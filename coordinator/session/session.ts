/** All that one SQL session remembers. The statements that read and change it are functions beside it. */
import { BUILT_IN_CATALOG, BUILT_IN_DATABASE, CATALOG_TYPE } from '../../core/settings/session.ts';
import type { Settings } from '../../core/settings/setting.ts';
import type { JobGraph } from '../../proto/job-graph.ts';
import type { StandIn } from '../catalog/catalog.ts';
import { Catalogs } from '../catalog/catalogs.ts';
import { collectDefinitions } from '../catalog/collect-definitions.ts';
import type { CatalogDefinition, Namespace } from '../catalog/definition.ts';
import type { Definitions } from '../catalog/definitions.ts';
import { NameScope } from '../catalog/name-scope.ts';
import { storedShelf } from '../catalog/stored-shelf.ts';
import { ClientFeeds } from '../code/client-feeds.ts';
import { SessionCode } from '../code/session-code.ts';
import type { JobScript } from '../jobs/job-record.ts';
import type { JobListener, JobService } from '../jobs/job-service.ts';
import type { Statement } from '../sql/ast/statement.ts';
import { MemoryStore } from '../store/memory-store.ts';
import { ScratchStore } from '../store/scratch-store.ts';
import type { Store } from '../store/store.ts';
import { SessionSettings } from './session-settings.ts';

/** What the sessions of one coordinator share. */
export type Backend = Readonly<{ store: Store; jobs: JobService }>;

/** What a session keeps in memory, and for a scratch copy what stands in for outside catalogs. */
type Memory = Readonly<{ catalog: Store; temporaryCatalogs: Store; standIn?: StandIn }>;

export class Session {
  readonly settings: SessionSettings;
  readonly names: NameScope;
  readonly jobs: JobService;
  /** The loaded modules, and whether each is in use. */
  readonly modules = new Map([['core', true]]);
  readonly code: SessionCode;
  readonly feeds: ClientFeeds;
  /** The permanent objects that this session has defined, as `define` words them. */
  readonly defined = new Set<string>();
  /** The INSERTs since BEGIN STATEMENT SET, while there is one. */
  statementSet: string[] | undefined;
  /** Remarks on the statement that is running. Its result takes them. */
  readonly notices: string[] = [];
  /** Aborted if the statement that is running is cancelled. */
  cancelled?: AbortSignal;
  private readonly catalogsByType: Readonly<Record<'permanent' | 'memory', Catalogs>>;

  constructor(
    { store, jobs }: Backend,
    settings: Settings,
    readonly output: JobListener,
    private readonly memory: Memory = {
      catalog: new MemoryStore(),
      temporaryCatalogs: new MemoryStore(),
    },
  ) {
    const builtIn = {
      catalog: BUILT_IN_CATALOG.read(settings),
      database: BUILT_IN_DATABASE.read(settings),
    };
    const { standIn } = memory;
    const temporary = storedShelf<CatalogDefinition>(memory.temporaryCatalogs, ['catalogs']);
    this.catalogsByType = {
      permanent: new Catalogs({ store, durable: true, standIn }, builtIn, temporary),
      memory: new Catalogs({ store: memory.catalog, durable: false, standIn }, builtIn, temporary),
    };
    this.settings = new SessionSettings(settings);
    this.names = new NameScope(this.catalogsByType[CATALOG_TYPE.read(settings)]);
    this.jobs = jobs;
    this.code = new SessionCode(jobs.supplies.kept, this.notices);
    this.feeds = new ClientFeeds(jobs.supplies.feeds);
  }

  /** A session that starts as this one stands, and whose definitions change nothing but itself. */
  scratchCopy(standIn: StandIn): Session {
    const store = new ScratchStore(this.catalogsByType.permanent.home.store);
    const copy = new Session(
      { store, jobs: this.jobs },
      this.settings.values,
      {},
      {
        catalog: new ScratchStore(this.memory.catalog),
        temporaryCatalogs: new ScratchStore(this.memory.temporaryCatalogs),
        standIn,
      },
    );
    copy.names.takeOver(this.names);
    for (const [name, used] of this.modules) copy.modules.set(name, used);
    copy.code.borrowFrom(this.code);
    for (const label of this.defined) copy.defined.add(label);
    return copy;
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
    const settings = this.settings.values;
    const collected = await collectDefinitions(this.names, tree, namespace);
    return { definitions: await this.code.link(collected, settings), settings };
  }

  plan(script: JobScript, statement: Statement): Promise<JobGraph> {
    return this.jobs.plan(script, statement, this.cancelled);
  }

  async close(): Promise<void> {
    this.feeds.close();
    await Promise.all(Object.values(this.catalogsByType).map((catalogs) => catalogs.close()));
  }
}

/** What the library needs of a session that no statement gives. The gateway has a route for each. */
import type { ErrorReport } from '../../../core/errors/freshet-error.ts';
import { sameNamespace } from '../../catalog/names.ts';
import type { Demand, Supply } from '../../code/client-feeds.ts';
import { errorOf } from '../../jobs/job-service.ts';
import type { Session } from '../session.ts';

/** Names within the current database, in order. Views count among the tables too. */
export type ObjectNames = Readonly<Record<'tables' | 'views' | 'functions', readonly string[]>>;

export interface LibraryAccess {
  /** The temporary functions include the system ones. */
  objects(which: 'temporary' | 'permanent'): Promise<ObjectNames>;
  /** What kind of temporary object a full name has, or for a name of one part, a system function. */
  temporaryKinds(name: readonly string[]): Promise<readonly ('table' | 'view' | 'function')[]>;
  /** Waits a while for the job to end. */
  outcomeOf(jobId: string): Promise<Readonly<{ ended: boolean; failure?: ErrorReport }>>;
  offerFeed(feed: string): Promise<void>;
  /** Waits a while for there to be some. */
  demands(): Promise<readonly Demand[]>;
  answer(demand: number, supply: Supply): Promise<void>;
}

const PATIENCE_MS = 10_000;

export function libraryAccessTo(session: Session): LibraryAccess {
  const { names, feeds, jobs } = session;
  return {
    objects: (which) => (which === 'temporary' ? temporaryNames(session) : permanentNames(session)),
    async temporaryKinds([catalog, database, name]) {
      if (name === undefined)
        return names.systemFunctions.has(catalog.toLowerCase()) ? ['function'] : [];
      const relation = names.temporaryRelations.get({ catalog, database, name });
      const fn = names.temporaryFunctions.get({ catalog, database, name: name.toLowerCase() });
      return [relation, fn].flatMap((found) => found?.definition.kind ?? []);
    },
    async outcomeOf(jobId) {
      const patience = AbortSignal.timeout(PATIENCE_MS);
      try {
        return { ended: true, failure: errorOf(await jobs.wait(jobId, patience))?.report };
      } catch (error) {
        if (!patience.aborted) throw error;
        return { ended: false };
      }
    },
    offerFeed: async (feed) => feeds.offer(feed),
    demands: () => feeds.demands(PATIENCE_MS),
    answer: async (demand, supply) => feeds.answer(demand, supply),
  };
}

async function temporaryNames({ names }: Session): Promise<ObjectNames> {
  const { current } = names;
  const views = names.temporaryRelations
    .all()
    .filter(({ name, definition }) => sameNamespace(name, current) && definition.kind === 'view');
  const functions = new Set([
    ...names.systemFunctions.keys(),
    ...names.temporaryFunctions.namesIn(current),
  ]);
  return {
    tables: names.temporaryRelations.namesIn(current).sort(),
    views: views.map(({ name }) => name.name).sort(),
    functions: [...functions].sort(),
  };
}

async function permanentNames({ names }: Session): Promise<ObjectNames> {
  const { database } = names.current;
  const catalog = await names.catalogs.requireDatabase(names.current);
  const relations = catalog.relations(database);
  const tables = (await relations.names()).toSorted();
  const definitions = await Promise.all(tables.map((name) => relations.get(name)));
  return {
    tables,
    views: tables.filter((_, i) => definitions[i]?.kind === 'view'),
    functions: (await catalog.functions(database).names()).toSorted(),
  };
}

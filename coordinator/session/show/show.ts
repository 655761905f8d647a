/** The SHOW statements that list things. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { BOOLEAN, timestampLtz } from '../../../core/types/data-type.ts';
import { sessionZone } from '../../../core/values/time-zone.ts';
import { timestampOf } from '../../../core/values/timestamps.ts';
import type { Namespace } from '../../catalog/definition.ts';
import type { NameScope } from '../../catalog/name-scope.ts';
import { displayPath } from '../../catalog/names.ts';
import type { JobRecord } from '../../jobs/job-record.ts';
import type { ShowList } from '../../sql/ast/statement.ts';
import { listResult, type Result, rowsResult, textColumns } from '../result.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { builtInFunctionNames } from './built-in-functions.ts';
import { nameFilter } from './name-filter.ts';

const HEADINGS: Record<ShowList['what'], string> = {
  catalogs: 'catalog name',
  databases: 'database name',
  tables: 'table name',
  views: 'view name',
  functions: 'function name',
  userFunctions: 'function name',
};

export async function showList({ names }: Session, statement: ShowList): Promise<Result> {
  const listed = [...new Set(await list(names, statement))];
  return listResult(HEADINGS[statement.what], listed.filter(nameFilter(statement.filter)).sort());
}

export async function list(
  names: NameScope,
  { what, within }: Pick<ShowList, 'what' | 'within'>,
): Promise<readonly string[]> {
  if (what === 'catalogs') return names.catalogs.definitions.names();
  if (what === 'databases') {
    if (within && within.parts.length > 1) {
      throw userError(`${displayPath(within.parts)} is not the name of a catalog.`, {
        span: within.span,
      });
    }
    const name = within?.parts[0] ?? names.current.catalog;
    return (await names.catalogs.require(name, within?.span)).databases.names();
  }
  const namespace = names.qualifyDatabase(within);
  if (what === 'tables' || what === 'views') {
    await names.catalogs.requireDatabase(namespace, within?.span);
    return what === 'tables' ? names.relationNames(namespace) : viewNames(names, namespace);
  }
  const catalog = await names.catalogs.find(namespace.catalog);
  return [
    ...(what === 'functions' ? builtInFunctionNames() : []),
    ...names.systemFunctions.keys(),
    ...names.temporaryFunctions.namesIn(namespace),
    ...((await catalog?.functions(namespace.database).names()) ?? []),
  ];
}

/** As in Flink, a permanent view is listed even while a temporary table hides it. */
async function viewNames(names: NameScope, namespace: Namespace): Promise<string[]> {
  const views: string[] = [];
  for (const name of await names.relationNames(namespace)) {
    const full = { ...namespace, name };
    const found = [names.temporaryRelations.get(full), await names.findPermanentRelation(full)];
    if (found.some((relation) => relation?.definition.kind === 'view')) views.push(name);
  }
  return views;
}

export function showModules({ modules }: Session, { full }: StatementOf<'showModules'>): Result {
  if (full)
    return rowsResult(
      [...textColumns('module name'), { name: 'used', type: BOOLEAN }],
      [...modules],
    );
  return listResult(
    'module name',
    [...modules.keys()].filter((name) => modules.get(name)),
  );
}

export function jobsResult({ settings }: Session, jobs: readonly JobRecord[]): Result {
  const result = rowsResult(
    [...textColumns('job id', 'job name', 'status'), { name: 'start time', type: timestampLtz(6) }],
    jobs.map(({ id, name, state, startTime }) => [id, name, state, timestampOf(startTime, 0, 6)]),
  );
  return { ...result, zone: sessionZone(settings.values) };
}

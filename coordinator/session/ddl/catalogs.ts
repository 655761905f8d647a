/** CREATE, ALTER, DROP and USE of catalogs and databases. */
import { resolve } from 'node:path';
import { isRelative } from '../../../connectors/filesystem/file-system.ts';
import { type Span, userError, withSpan } from '../../../core/errors/freshet-error.ts';
import type { RawOptions } from '../../../core/options/option.ts';
import { CLIENT_FOLDER } from '../../../core/settings/session.ts';
import { openCatalog } from '../../catalog/catalog-types.ts';
import type { CatalogDefinition } from '../../catalog/definition.ts';
import { displayPath, sameNamespace } from '../../catalog/names.ts';
import type { StatementOf } from '../statement-kinds.ts';
import type { Session } from '../session.ts';
import { changeOptions, define, optionsOf } from './define.ts';

export async function createCatalog(
  session: Session,
  { name: { name, span }, temporary, ifNotExists, comment, options }: StatementOf<'createCatalog'>,
): Promise<void> {
  const { catalogs } = session.names;
  const shelf = temporary ? catalogs.temporary : catalogs.definitions;
  if (ifNotExists && (await shelf.get(name))) return;
  const definition = { comment, options: withFullPaths(session, optionsOf(options)) };
  await checkCatalog(session, name, definition.options, span);
  const durable =
    catalogs.home.durable &&
    name !== catalogs.builtIn.catalog &&
    !temporary &&
    !(await catalogs.temporary.get(name));
  const path = [name];
  await define(session, shelf, { noun: 'catalog', path, definition, ifNotExists, durable, span });
}

export async function alterCatalog(
  session: Session,
  { name: { name, span }, change }: StatementOf<'alterCatalog'>,
): Promise<void> {
  const { catalogs } = session.names;
  refuseDefaultCatalog(session, name, span);
  const apply = (current: CatalogDefinition): CatalogDefinition =>
    change.kind === 'comment'
      ? { ...current, comment: change.comment }
      : { ...current, options: changeOptions(current.options, change, 'type') };
  const current = await catalogs.definitions.get(name);
  if (current) await checkCatalog(session, name, apply(current).options, change.span);
  if (!(await catalogs.definitions.alter(name, apply)))
    throw await catalogs.missingCatalog(name, span);
}

export async function dropCatalog(
  session: Session,
  { name: { name, span }, ifExists }: StatementOf<'dropCatalog'>,
): Promise<void> {
  const { catalogs, current } = session.names;
  refuseDefaultCatalog(session, name, span);
  if (name === current.catalog) {
    throw userError(`The catalog ${displayPath([name])} is in use.`, {
      hint: 'Move to another with USE CATALOG first.',
      span,
    });
  }
  const dropped = await catalogs.definitions.drop(name);
  await catalogs.release(name);
  if (!dropped && !ifExists) throw await catalogs.missingCatalog(name, span);
}

export async function useCatalog(
  { names }: Session,
  { name }: StatementOf<'useCatalog'>,
): Promise<void> {
  const catalog = await names.catalogs.require(name.name, name.span);
  if (name.name === names.current.catalog) return;
  names.current = { catalog: name.name, database: catalog.defaultDatabase };
}

/** As with a table's path, the catalog then means the same from any folder. */
function withFullPaths({ settings }: Session, options: RawOptions): RawOptions {
  const folder = options['hive-conf-dir'];
  if (!folder || !isRelative(folder)) return options;
  const base = CLIENT_FOLDER.read(settings.values) ?? process.cwd();
  return { ...options, 'hive-conf-dir': resolve(base, folder) };
}

async function checkCatalog(
  session: Session,
  name: string,
  options: RawOptions,
  span: Span,
): Promise<void> {
  const catalog = await openCatalog(name, options, session.names.catalogs.home).catch(
    (error: unknown) =>
      withSpan(span, () => {
        throw error;
      }),
  );
  await catalog.close?.();
}

/** Every other session starts in it, and would lose sight of its tables. */
function refuseDefaultCatalog({ names: { catalogs } }: Session, name: string, span: Span): void {
  if (!catalogs.home.durable || name !== catalogs.builtIn.catalog) return;
  throw userError(
    'The default catalog is shared by all sessions, and cannot be altered or dropped.',
    {
      hint: "After SET 'catalog.type' = 'memory' this session has one of its own.",
      span,
    },
  );
}

export async function createDatabase(
  session: Session,
  { path, ifNotExists, comment, options }: StatementOf<'createDatabase'>,
): Promise<void> {
  const namespace = session.names.qualifyDatabase(path);
  const catalog = await session.names.catalogs.require(namespace.catalog, path.span);
  await define(session, catalog.databases, {
    noun: 'database',
    path: [namespace.catalog, namespace.database],
    definition: { comment, options: optionsOf(options) },
    ifNotExists,
    durable: catalog.durable && namespace.database !== catalog.defaultDatabase,
    span: path.span,
  });
}

export async function alterDatabase(
  { names }: Session,
  { path, options }: StatementOf<'alterDatabase'>,
): Promise<void> {
  const namespace = names.qualifyDatabase(path);
  const catalog = await names.catalogs.requireDatabase(namespace, path.span);
  await catalog.databases.alter(namespace.database, (current) => ({
    ...current,
    options: { ...current.options, ...optionsOf(options) },
  }));
}

export async function dropDatabase(
  { names }: Session,
  { path, ifExists, cascade }: StatementOf<'dropDatabase'>,
): Promise<void> {
  const { span } = path;
  const namespace = names.qualifyDatabase(path);
  const { database } = namespace;
  const catalog = await names.catalogs.require(namespace.catalog, span);
  if (ifExists && !(await catalog.databases.get(database))) return;
  await names.catalogs.requireDatabase(namespace, span);
  const shown = displayPath([namespace.catalog, database]);
  if (sameNamespace(namespace, names.current)) {
    throw userError(`The database ${shown} is in use.`, {
      hint: 'Move to another with USE first.',
      span,
    });
  }
  for (const shelf of [catalog.relations(database), catalog.functions(database)]) {
    for (const name of await shelf.names()) {
      if (!cascade) {
        throw userError(`The database ${shown} is not empty: it holds ${displayPath([name])}.`, {
          hint: 'Add CASCADE to drop its tables, views and functions with it.',
          span,
        });
      }
      await shelf.drop(name);
    }
  }
  await catalog.databases.drop(database);
}

export async function useDatabase(
  { names }: Session,
  { path }: StatementOf<'useDatabase'>,
): Promise<void> {
  const namespace = names.qualifyDatabase(path);
  await names.catalogs.requireDatabase(namespace, path.span);
  names.current = namespace;
}

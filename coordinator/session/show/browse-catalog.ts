/** A session's names as a tree. Unlike SHOW TABLES, it has the objects that temporary ones hide. */
import { messageOf } from '../../../core/errors/freshet-error.ts';
import { formatType } from '../../../core/types/format-type.ts';
import type { Shelf } from '../../catalog/catalog.ts';
import type {
  FunctionDefinition,
  Namespace,
  RelationDefinition,
} from '../../catalog/definition.ts';
import type { TemporaryObjects } from '../../catalog/name-scope.ts';
import type { Session } from '../session.ts';

export interface CatalogTree {
  readonly current: Namespace;
  readonly catalogs: readonly CatalogBranch[];
}

/** A catalog or a database that does not exist is listed if a temporary object lives in it. */
export interface CatalogBranch {
  readonly name: string;
  readonly exists: boolean;
  readonly databases: readonly Readonly<{ name: string; exists: boolean }>[];
  /** Why it could not be read. */
  readonly error?: string;
}

export interface CatalogObject {
  readonly name: string;
  readonly kind: 'table' | 'view' | 'function';
  readonly temporary: boolean;
  /** A temporary object and a permanent one have this name, and the first hides the second. */
  readonly shared: boolean;
  readonly connector?: string;
  readonly columns: readonly Readonly<{ name: string; type: string }>[];
}

type Definition = RelationDefinition | FunctionDefinition;

export async function browseCatalogs({ names }: Session): Promise<CatalogTree> {
  const temporary = [...names.temporaryRelations.all(), ...names.temporaryFunctions.all()].map(
    ({ name }) => name,
  );
  const defined = await names.catalogs.definitions.names();

  async function branch(name: string): Promise<CatalogBranch> {
    let error: string | undefined;
    const real = await names.catalogs
      .find(name)
      .then((catalog) => catalog?.databases.names() ?? [])
      .catch((cause: unknown): string[] => {
        error = messageOf(cause);
        return [];
      });
    const implied = temporary
      .filter(({ catalog }) => catalog === name)
      .map(({ database }) => database);
    const databases = union(real, implied).map((database) => ({
      name: database,
      exists: real.includes(database),
    }));
    return { name, exists: defined.includes(name), databases, error };
  }

  const all = union(
    defined,
    temporary.map(({ catalog }) => catalog),
  );
  return { current: names.current, catalogs: await Promise.all(all.map(branch)) };
}

/** Tables and views, and then functions. A temporary object comes just before the one that it hides. */
export async function browseDatabase(
  { names }: Session,
  namespace: Namespace,
): Promise<CatalogObject[]> {
  const catalog = await names.catalogs.find(namespace.catalog);
  return [
    ...(await objectsOf(
      namespace,
      names.temporaryRelations,
      catalog?.relations(namespace.database),
    )),
    ...(await objectsOf(
      namespace,
      names.temporaryFunctions,
      catalog?.functions(namespace.database),
    )),
  ];
}

async function objectsOf<T extends Definition>(
  namespace: Namespace,
  temporary: TemporaryObjects<T>,
  shelf?: Shelf<T>,
): Promise<CatalogObject[]> {
  const objects: CatalogObject[] = [];
  for (const name of union((await shelf?.names()) ?? [], temporary.namesIn(namespace))) {
    const above = temporary.get({ ...namespace, name })?.definition;
    // An external catalog may list a table that it cannot describe, which must not hide the rest.
    const beneath = await shelf?.get(name).catch(() => undefined);
    const shared = above !== undefined && beneath !== undefined;
    if (above) objects.push({ name, temporary: true, shared, ...outline(above) });
    if (beneath) objects.push({ name, temporary: false, shared, ...outline(beneath) });
  }
  return objects;
}

function outline(definition: Definition): Pick<CatalogObject, 'kind' | 'connector' | 'columns'> {
  const columns = definition.kind === 'function' ? [] : definition.columns;
  return {
    kind: definition.kind,
    connector: definition.kind === 'table' ? definition.options.connector : undefined,
    columns: columns.map(({ name, type }) => ({ name, type: formatType(type) })),
  };
}

function union(some: readonly string[], others: readonly string[]): string[] {
  return [...new Set([...some, ...others])].sort();
}

/** A catalog in a Hive Metastore, which Flink's Hive catalog can share. */
import { partitionValuesOf } from '../../../connectors/hive/hive-scanner.ts';
import { Metastore } from '../../../connectors/hive/metastore/metastore.ts';
import { userError } from '../../../core/errors/freshet-error.ts';
import {
  keysOf,
  option,
  type RawOptions,
  readOptions,
  refuseUnknownOptions,
} from '../../../core/options/option.ts';
import type { Catalog, Shelf } from '../catalog.ts';
import type { DatabaseDefinition, FunctionDefinition, RelationDefinition } from '../definition.ts';
import { functionOf, hiveFunctionOf } from './hive-functions.ts';
import { hiveTableOf, type Place, relationOf } from './hive-relations.ts';
import { metastoreUrisIn } from './hive-site.ts';

const OPTIONS = {
  'hive-conf-dir': option.string({ doc: 'The folder of hive-site.xml; by default HIVE_CONF_DIR.' }),
  'default-database': option.string({ default: 'default', doc: 'Where USE CATALOG leads.' }),
  'hive-version': option.string({ doc: 'Ignored.' }),
  'hadoop-conf-dir': option.string({ doc: 'Ignored.' }),
  'property-version': option.string({ doc: 'Ignored.' }),
};

export async function openHiveCatalog(name: string, raw: RawOptions): Promise<Catalog> {
  refuseUnknownOptions(raw, keysOf(OPTIONS), 'a Hive catalog');
  const options = readOptions(OPTIONS, raw);
  const folder = options['hive-conf-dir'] ?? process.env.HIVE_CONF_DIR;
  if (!folder)
    throw userError("A Hive catalog needs 'hive-conf-dir', the folder of hive-site.xml.");
  const metastore = new Metastore(metastoreUrisIn(folder));
  const defaultDatabase = options['default-database'];
  if (!(await metastore.database(defaultDatabase))) {
    metastore.close();
    throw userError(`The metastore has no database ${defaultDatabase} to be the default.`, {
      hint: "Leave 'default-database' out, and make it with CREATE DATABASE.",
    });
  }
  return {
    defaultDatabase,
    durable: true,
    databases: databasesIn(metastore),
    relations: (database) =>
      relationsIn(metastore, { catalog: name, database, uris: metastore.uris }),
    functions: (database) => functionsIn(metastore, database),
    partitions: async (database, table) =>
      (await metastore.partitionNames(database, table)).map(partitionValuesOf),
    close: async () => metastore.close(),
  };
}

function databasesIn(metastore: Metastore): Shelf<DatabaseDefinition> {
  return {
    names: async () => [...(await metastore.databaseNames())],
    async get(name) {
      const stored = await metastore.database(name);
      return stored && { comment: stored.description, options: stored.parameters ?? {} };
    },
    create: (name, { comment, options }) =>
      metastore.createDatabase({ name, description: comment, parameters: options }),
    async alter(name, change) {
      const stored = await metastore.database(name);
      if (!stored) return false;
      const next = change({ comment: stored.description, options: stored.parameters ?? {} });
      const altered = { ...stored, description: next.comment, parameters: next.options };
      return metastore.alterDatabase(name, altered);
    },
    drop: (name) => metastore.dropDatabase(name),
  };
}

function relationsIn(metastore: Metastore, place: Place): Shelf<RelationDefinition> {
  const { database } = place;
  return {
    names: async () => [...(await metastore.tableNames(database))],
    async get(name) {
      const stored = await metastore.table(database, name);
      return stored && relationOf(stored, place);
    },
    create: async (name, definition) => metastore.createTable(hiveTableOf(name, definition, place)),
    async alter(name, change) {
      const stored = await metastore.table(database, name);
      if (!stored) return false;
      const altered = hiveTableOf(name, change(relationOf(stored, place)), place, stored);
      return metastore.alterTable(database, name, altered);
    },
    drop: (name) => metastore.dropTable(database, name),
    asStored: (definition) => relationOf(hiveTableOf('', definition, place), place),
  };
}

function functionsIn(metastore: Metastore, database: string): Shelf<FunctionDefinition> {
  const get = async (name: string): Promise<FunctionDefinition | undefined> => {
    const stored = await metastore.function(database, name);
    return stored && functionOf(stored);
  };
  return {
    names: async () => [...(await metastore.functionNames(database))],
    get,
    create: (name, definition) =>
      metastore.createFunction(hiveFunctionOf(database, name, definition)),
    async alter(name, change) {
      const current = await get(name);
      if (!current) return false;
      return metastore.alterFunction(
        database,
        name,
        hiveFunctionOf(database, name, change(current)),
      );
    },
    drop: async (name) => (await get(name)) !== undefined && metastore.dropFunction(database, name),
    asStored: (definition) => functionOf(hiveFunctionOf(database, '', definition)),
  };
}

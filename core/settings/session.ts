/** Settings that a SQL session reads for itself. */
import { option } from '../options/option.ts';
import { defineSetting } from './setting.ts';

export const CATALOG_TYPE = defineSetting(
  'catalog.type',
  option.choice(
    'permanent',
    'memory',
  )({
    default: 'permanent',
    doc: 'With `memory`, the default catalog and all catalog definitions end with the session.',
  }),
);

export const BUILT_IN_CATALOG = defineSetting(
  'table.builtin-catalog-name',
  option.string({
    default: 'default_catalog',
    doc: 'The name of the default catalog. It is read when the session opens.',
  }),
);

export const BUILT_IN_DATABASE = defineSetting(
  'table.builtin-database-name',
  option.string({
    default: 'default_database',
    doc: "The name of the default catalog's default database. It is read when the session opens.",
  }),
);

export const DML_SYNC = defineSetting(
  'table.dml-sync',
  option.boolean({ default: 'false', doc: 'Whether an INSERT waits for its job to finish.' }),
);

export const CLIENT_FOLDER = defineSetting(
  'sql-client.working-directory',
  option.string({
    doc: "What a table's relative path starts from. Without it, the folder that Freshet runs in.",
  }),
);

export const SQL_DIALECT = defineSetting(
  'table.sql-dialect',
  option.choice('default')({
    default: 'default',
    doc: "Freshet has Flink's dialect, and not Hive's.",
  }),
);

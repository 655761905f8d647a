/** What `import ... from 'freshet'` gives. Importing it starts nothing. */
export * from '../user-code/javascript/module-api.ts';
export type { TableDescriptor } from './library/descriptors.ts';
export type { RowSource } from './library/feeds.ts';
export type { FunctionSource } from './library/function-sources.ts';
export type { EnvironmentOptions } from './library/environment-options.ts';
export { identifier, type SqlFragment, sql } from './library/sql-text.ts';
export { StatementSet } from './library/statement-set.ts';
export { type GroupedTable, type InsertOptions, Table } from './library/table.ts';
export type { ViewOptions } from './library/fed-tables.ts';
export { TableEnvironment } from './library/table-environment.ts';
export type { ExecuteOptions, PendingResult, TableResult } from './library/table-result.ts';

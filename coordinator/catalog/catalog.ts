/**
 * What a kind of catalog provides. A catalog knows nothing of sessions, temporary objects or SQL,
 * and says no by giving false: the statements word the errors.
 */
import type { RawOptions } from '../../core/options/option.ts';
import type { Store } from '../store/store.ts';
import type { DatabaseDefinition, FunctionDefinition, RelationDefinition } from './definition.ts';

/** Definitions of one kind in one place, by name. */
export interface Shelf<Definition> {
  names(): Promise<string[]>;
  get(name: string): Promise<Definition | undefined>;
  /** False if the name is taken. Of two callers at once, exactly one gets true. */
  create(name: string, definition: Definition): Promise<boolean>;
  /** False if there is no such name. `change` runs again if another writer came between. */
  alter(name: string, change: (current: Definition) => Definition): Promise<boolean>;
  /** False if there is no such name. */
  drop(name: string): Promise<boolean>;
  /** What `get` would give back, on a shelf that does not keep every detail. */
  asStored?(definition: Definition): Definition;
}

export interface Catalog {
  /** Where USE CATALOG leads. */
  readonly defaultDatabase: string;
  /** Whether its contents outlive the session. */
  readonly durable: boolean;
  /** A database is emptied before it is dropped. */
  readonly databases: Shelf<DatabaseDefinition>;
  /** Empty for a database that does not exist. */
  relations(database: string): Shelf<RelationDefinition>;
  /** As `relations`. The names are in lower case. */
  functions(database: string): Shelf<FunctionDefinition>;
  /** The values of each partition of a table whose definition does not list them. */
  partitions?(database: string, table: string): Promise<readonly (readonly string[])[]>;
  close?(): Promise<void>;
}

/** One value of the `type` option of CREATE CATALOG. */
export interface CatalogType {
  readonly name: string;
  /** Checks `options`, which lack `type`. Each session opens a catalog for itself. */
  open(name: string, options: RawOptions, home: CatalogHome): Promise<Catalog>;
}

/** Where a session's catalog definitions, and the contents of its default catalog, are kept. */
export type CatalogHome = Readonly<{ store: Store; durable: boolean; standIn?: StandIn }>;

/** May give a catalog to use in place of the one that these options would open. */
export type StandIn = (name: string, options: RawOptions) => Catalog | undefined;

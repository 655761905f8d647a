/** Whole statements. What Freshet does not do has no node: the parser refuses it by name. */
import type { Expression } from './expression.ts';
import type { Hint, Identifier, Node, Path, Property, Sourced, Spanned } from './node.ts';
import type { Query } from './query.ts';
import type {
  OptionChange,
  PartitionSpec,
  TableChange,
  TableDefinition,
} from './table-definition.ts';

export type QueryStatement = Node<'query', { query: Query }>;

/** With or without EXECUTE before it. */
export type Insert = Node<
  'insert',
  {
    target: Path;
    hints: readonly Hint[];
    overwrite: boolean;
    partition?: PartitionSpec;
    columns?: readonly Identifier[];
    query: Query;
    onConflict?: 'ERROR' | 'NOTHING' | 'DEDUPLICATE';
  }
>;

/** `EXECUTE STATEMENT SET BEGIN … END`. */
export type StatementSet = Node<'statementSet', { inserts: readonly Insert[] }>;

export type ExplainDetail =
  'ESTIMATED_COST' | 'CHANGELOG_MODE' | 'PLAN_ADVICE' | 'JSON_EXECUTION_PLAN';

export type Explain = Node<
  'explain',
  {
    statement: QueryStatement | Insert | StatementSet | CreateTable;
    details: readonly ExplainDetail[];
    analyze: boolean;
  }
>;

/** `replace` is REPLACE TABLE and `createOrReplace` is CREATE OR REPLACE TABLE; both have a query. */
export type CreateTable = Node<
  'createTable',
  {
    path: Path;
    mode: 'create' | 'replace' | 'createOrReplace';
    temporary: boolean;
    ifNotExists: boolean;
    definition: TableDefinition;
    query?: Query;
  }
>;

export type CreateView = Node<
  'createView',
  {
    path: Path;
    temporary: boolean;
    ifNotExists: boolean;
    orReplace: boolean;
    columns?: readonly Identifier[];
    comment?: string;
    query: Sourced<Query>;
  }
>;

type Described = { ifNotExists: boolean; comment?: string; options: readonly Property[] };
export type CreateDatabase = Node<'createDatabase', { path: Path } & Described>;
export type CreateCatalog = Node<
  'createCatalog',
  { name: Identifier; temporary: boolean } & Described
>;

export type FunctionScope = 'permanent' | 'temporary' | 'temporarySystem';

/** `language` is in upper case, and absent unless written. `resources` is USING JAR or ARTIFACT. */
export type FunctionBody = Readonly<{
  implementation: string;
  language?: string;
  resources: readonly string[];
  options: readonly Property[];
}>;

export type CreateFunction = Node<
  'createFunction',
  { path: Path; scope: FunctionScope; ifNotExists: boolean; body: FunctionBody }
>;

export type Create = CreateTable | CreateView | CreateDatabase | CreateCatalog | CreateFunction;

export type ViewChange = Node<'rename', { to: Path }> | Node<'as', { query: Sourced<Query> }>;
export type CatalogChange = OptionChange | Node<'comment', { comment: string }>;

export type Alter =
  | Node<'alterTable', { path: Path; ifExists: boolean; change: TableChange }>
  | Node<'alterView', { path: Path; change: ViewChange }>
  | Node<'alterDatabase', { path: Path; options: readonly Property[] }>
  | Node<'alterCatalog', { name: Identifier; change: CatalogChange }>
  | Node<
      'alterFunction',
      { path: Path; scope: FunctionScope; ifExists: boolean; body: FunctionBody }
    >;

export type Drop =
  | Node<'dropTable' | 'dropView', { path: Path; temporary: boolean; ifExists: boolean }>
  | Node<'dropDatabase', { path: Path; ifExists: boolean; cascade: boolean }>
  | Node<'dropCatalog', { name: Identifier; ifExists: boolean }>
  | Node<'dropFunction', { path: Path; scope: FunctionScope; ifExists: boolean }>;

/** `[NOT] LIKE 'p'` or `[NOT] ILIKE 'p'`. */
export type NameFilter = Spanned<{ pattern: string; negated: boolean; ignoreCase: boolean }>;

/** `within` is FROM or IN: a catalog for databases, a database for the rest. */
export type ShowList = Node<
  'showList',
  {
    what: 'catalogs' | 'databases' | 'tables' | 'views' | 'functions' | 'userFunctions';
    within?: Path;
    filter?: NameFilter;
  }
>;

export type Show =
  | ShowList
  | Node<'showColumns', { path: Path; filter?: NameFilter }>
  | Node<'showCreate', { what: 'table' | 'view' | 'catalog'; path: Path }>
  | Node<'showCurrent', { what: 'catalog' | 'database' }>
  | Node<'showPartitions', { path: Path; partition?: PartitionSpec }>
  | Node<'showModules', { full: boolean }>
  | Node<'showJars' | 'showJobs'>;

export type Describe =
  | Node<
      'describe',
      { what: 'table' | 'catalog' | 'database' | 'function'; path: Path; extended: boolean }
    >
  | Node<'describeJob', { jobId: string }>;

export type SessionCommand =
  | Node<'useCatalog', { name: Identifier }>
  | Node<'useDatabase', { path: Path }>
  | Node<'useModules', { names: readonly Identifier[] }>
  | Node<'loadModule', { name: Identifier; options: readonly Property[] }>
  | Node<'unloadModule', { name: Identifier }>
  /** Quoted, or in the older form `SET key=value`. A bare SET has no property. */
  | Node<'set', { property?: Property }>
  | Node<'reset', { key?: string }>
  | Node<'addJar' | 'removeJar', { path: string }>
  | Node<'stopJob', { jobId: string; savepoint: boolean; drain: boolean }>
  /** `BEGIN STATEMENT SET` and `END`, each a statement of its own, with INSERTs between them. */
  | Node<'beginStatementSet' | 'endStatementSet'>;

/** For connectors that can change rows in place. */
export type RowChange =
  | Node<'truncate', { path: Path }>
  | Node<'delete', { path: Path; alias?: Identifier; where?: Expression }>
  | Node<
      'update',
      {
        path: Path;
        alias?: Identifier;
        assignments: readonly Spanned<{ column: Identifier; value: Expression }>[];
        where?: Expression;
      }
    >;

export type Statement =
  | QueryStatement
  | Insert
  | StatementSet
  | Explain
  | Create
  | Alter
  | Drop
  | Show
  | Describe
  | SessionCommand
  | RowChange;

/** The permanent catalog as a script that makes it again, with each object after those that it uses. */
import { FreshetError } from '../../../core/errors/freshet-error.ts';
import { MASK, maskText } from '../../../core/options/secrets.ts';
import type { ObjectName } from '../../../core/tables/object-name.ts';
import { quoteIdentifier, quoteString } from '../../../core/types/quoting.ts';
import { queryFields } from '../../binder/bind-job.ts';
import type { Catalog, Shelf } from '../../catalog/catalog.ts';
import { STORED_TYPE } from '../../catalog/catalog-types.ts';
import type {
  FunctionDefinition,
  Namespace,
  RelationDefinition,
  TableDefinition,
} from '../../catalog/definition.ts';
import { displayName, quoteName } from '../../catalog/names.ts';
import { parseQuery } from '../../sql/parse.ts';
import type { Session } from '../session.ts';
import { quotePath } from './canonical-sql.ts';
import { catalogSql, commentClause, relationSql, statementOf, withClause } from './show-create.ts';

export interface CatalogDump {
  readonly sql: string;
  /** What the script will not bring back. */
  readonly warnings: readonly string[];
}

type Entry<T> = Readonly<{ name: ObjectName; definition: T }>;

export async function dumpCatalog(session: Session): Promise<CatalogDump> {
  const { catalogs } = session.names;
  const dump = new Dump(session);
  for (const [name, definition] of await contentsOf(catalogs.definitions)) {
    if (name !== catalogs.builtIn.catalog) dump.add(catalogSql(name, definition));
    // Every other type of catalog keeps its contents elsewhere, or does not keep them.
    if (definition.options.type === STORED_TYPE)
      await dump.addContents(name, await catalogs.require(name));
  }
  return dump.finish();
}

class Dump {
  private readonly statements: string[] = [];
  private readonly warnings: string[] = [];
  /** Those not yet written, by full name. */
  private readonly relations = new Map<string, Entry<RelationDefinition>>();
  /** Likewise. A temporal table function must come after the table whose history it gives. */
  private readonly temporalFunctions = new Map<string, Entry<FunctionDefinition>>();
  private readonly databases = new Set<string>();
  private current: string;

  constructor(private readonly session: Session) {
    this.current = pathOf(session.names.current);
  }

  add(statement: string): void {
    this.statements.push(`${statement};\n`);
  }

  async addContents(catalogName: string, catalog: Catalog): Promise<void> {
    for (const [database, { comment, options }] of await contentsOf(catalog.databases)) {
      const namespace = { catalog: catalogName, database };
      const path = pathOf(namespace);
      const given = withClause(options);
      this.databases.add(path);
      if (database !== catalog.defaultDatabase)
        this.add(statementOf([`CREATE DATABASE ${path}`, commentClause(comment), given]));
      else if (given) this.add(`ALTER DATABASE ${path} ${given.replace('WITH', 'SET')}`);
      for (const [name, definition] of await contentsOf(catalog.functions(database))) {
        const entry = { name: { ...namespace, name }, definition };
        if (definition.temporalTable) this.temporalFunctions.set(quoteName(entry.name), entry);
        else this.add(functionSql(entry));
      }
      for (const [name, definition] of await contentsOf(catalog.relations(database))) {
        this.relations.set(quoteName({ ...namespace, name }), {
          name: { ...namespace, name },
          definition,
        });
      }
    }
  }

  async finish(): Promise<CatalogDump> {
    for (const key of this.relations.keys()) await this.addRelation(key);
    for (const key of this.temporalFunctions.keys()) this.addTemporalFunction(key);
    this.use(this.session.names.current);
    if (this.statements.some((statement) => statement.includes(MASK))) {
      this.warnings.push(
        `Secrets are written as ${MASK}: put them back before you run the script. ` +
          'An option that says ${env:NAME} or ${file:PATH} is carried over as it is.',
      );
    }
    const remarks = this.warnings.map(commentedOut);
    return { sql: [...remarks, ...this.statements].join('\n'), warnings: this.warnings };
  }

  private async addRelation(key: string): Promise<void> {
    const relation = this.relations.get(key);
    if (!relation) return;
    this.relations.delete(key);
    const { name, definition } = relation;
    try {
      if (definition.kind === 'view') {
        const query = parseQuery(definition.sql);
        const scope = await this.session.scopeFor(query, definition.namespace);
        queryFields(query, scope);
        for (const used of Object.keys(scope.definitions.relations)) await this.addRelation(used);
        for (const used of Object.keys(scope.definitions.functions)) this.addTemporalFunction(used);
      }
    } catch (error) {
      if (!(error instanceof FreshetError) || definition.kind !== 'view') throw error;
      this.warnings.push(
        `The view ${displayName(name)} no longer works, and is commented out. ${error.message}`,
      );
      this.statements.push(commentedOut(maskText(`CREATE VIEW ${key} AS ${definition.sql};`)));
      return;
    }
    this.use(definition.namespace);
    this.add(await relationSql(this.session, { name, temporary: false, definition }));
    if (definition.kind === 'table')
      for (const sql of partitionsSql(name, definition)) this.add(sql);
  }

  private addTemporalFunction(key: string): void {
    const entry = this.temporalFunctions.get(key);
    this.temporalFunctions.delete(key);
    if (entry) this.add(functionSql(entry));
  }

  /** The names of functions are completed with the database that was current at a definition. */
  private use(namespace: Namespace): void {
    const path = pathOf(namespace);
    if (path === this.current || !this.databases.has(path)) return;
    this.current = path;
    this.add(`USE ${path}`);
  }
}

async function contentsOf<T>(shelf: Shelf<T>): Promise<[string, T][]> {
  const contents: [string, T][] = [];
  for (const name of (await shelf.names()).sort()) {
    const definition = await shelf.get(name);
    if (definition) contents.push([name, definition]);
  }
  return contents;
}

function functionSql({ name, definition }: Entry<FunctionDefinition>): string {
  const { language, resources, options, temporalTable } = definition;
  const identifier = temporalTable ? quotePath(temporalTable.history) : definition.identifier;
  return statementOf([
    `CREATE FUNCTION ${quoteName(name)} AS ${quoteString(identifier)}`,
    language && `LANGUAGE ${language}`,
    resources.length > 0 &&
      `USING ${resources.map((file) => `JAR ${quoteString(file)}`).join(', ')}`,
    withClause(options),
  ]);
}

function partitionsSql(
  name: ObjectName,
  { partitions = [], partitionKeys }: TableDefinition,
): string[] {
  return partitions.map((values) => {
    const pairs = partitionKeys.map(
      (key, i) => `${quoteIdentifier(key)} = ${quoteString(values[i])}`,
    );
    return `ALTER TABLE ${quoteName(name)} ADD IF NOT EXISTS PARTITION (${pairs.join(', ')})`;
  });
}

function pathOf({ catalog, database }: Namespace): string {
  return quotePath([catalog, database]);
}

function commentedOut(text: string): string {
  return `${text.replace(/^/gm, '-- ')}\n`;
}

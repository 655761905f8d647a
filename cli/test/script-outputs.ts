/** Turns the INSERTs of a sourced script into temporary views of the rows that they would write. */
import { type Field, nullable } from '../../core/types/data-type.ts';
import { formatType } from '../../core/types/format-type.ts';
import { quoteIdentifier, quoteString } from '../../core/types/quoting.ts';
import { bindInsertJob, queryFields } from '../../coordinator/binder/bind-job.ts';
import type { TableDefinition, ViewDefinition } from '../../coordinator/catalog/definition.ts';
import type { Named } from '../../coordinator/catalog/definitions.ts';
import { quoteName } from '../../coordinator/catalog/names.ts';
import { wrongKind } from '../../coordinator/session/ddl/relations.ts';
import type { Session } from '../../coordinator/session/session.ts';
import type { Path } from '../../coordinator/sql/ast/node.ts';
import type { Query } from '../../coordinator/sql/ast/query.ts';
import type { Insert } from '../../coordinator/sql/ast/statement.ts';
import type { Fixtures } from './fixtures.ts';

type Output = Readonly<{
  table: Named<TableDefinition>;
  columns: readonly Field[];
  selects: string[];
}>;

/** No script uses this catalog, so the views in it clash with nothing. */
const QUERIES = { catalog: '$test', database: 'inserts' };

export class ScriptOutputs {
  private readonly outputs = new Map<string, Output>();

  constructor(private readonly session: Session) {}

  /** `sql` is the text that the spans of `insert` lie in. */
  async add(insert: Insert, sql: string): Promise<void> {
    const { names } = this.session;
    const found = await names.requireRelation(insert.target);
    if (found.definition.kind === 'view') throw wrongKind(found.name, 'view', insert.target.span);
    const table = { ...found, definition: found.definition };
    const key = quoteName(table.name);
    const columns = table.definition.columns.filter(
      (column) => column.kind === 'physical' || (column.kind === 'metadata' && !column.virtual),
    );
    await this.check(insert, table);

    const query = await this.viewOf(insert.query, sql);
    const queryName = {
      ...QUERIES,
      name: String(names.temporaryRelations.namesIn(QUERIES).length),
    };
    names.temporaryRelations.set(queryName, query);
    const fixed = new Map(
      insert.partition?.values.map(({ column, value }) => [column.name, value]),
    );
    const filled = insert.columns ?? columns.filter(({ name }) => fixed.get(name) === undefined);
    const items = columns.map(({ name, type }) => {
      const [constant, source] = [
        fixed.get(name),
        query.columns[filled.findIndex((column) => column.name === name)],
      ];
      const value = source
        ? quoteIdentifier(source.name)
        : constant === undefined
          ? 'NULL'
          : quoteString(constant);
      const target = formatType(nullable(type), { nullability: false });
      // A needless cast would take away a time attribute that a later INSERT may need.
      const fits = source && formatType(source.type, { nullability: false }) === target;
      return `${fits ? value : `CAST(${value} AS ${target})`} AS ${quoteIdentifier(name)}`;
    });
    const output = this.outputs.get(key) ?? { table, columns, selects: [] };
    output.selects.push(`SELECT ${items.join(', ')} FROM ${quoteName(queryName)}`);
    this.outputs.set(key, output);
  }

  async addTableAs(path: Path, query: Query, sql: string): Promise<void> {
    const { names } = this.session;
    names.temporaryRelations.set(names.qualify(path), await this.viewOf(query, sql));
  }

  /** Last of all, since until then the script's statements must find tables under these names. */
  install(fixtures: Fixtures): void {
    for (const { table, columns, selects } of this.outputs.values()) {
      fixtures.markAsOutput(table);
      this.session.names.temporaryRelations.set(
        table.name,
        viewDefinition(selects.join(' UNION ALL '), columns, QUERIES),
      );
    }
  }

  /** The INSERT is bound as it would be in earnest, but into a sink that takes anything. */
  private async check(insert: Insert, table: Named<TableDefinition>): Promise<void> {
    const { definitions, settings } = await this.session.scopeFor(insert);
    const columns = table.definition.columns.flatMap((column) =>
      column.kind === 'metadata'
        ? column.virtual
          ? []
          : { ...column, kind: 'physical' as const }
        : column,
    );
    const sink = {
      ...table,
      name: { ...QUERIES, name: table.name.name },
      definition: { ...table.definition, columns, options: { connector: 'blackhole' } },
    };
    const relations = { ...definitions.relations, [quoteName(sink.name)]: sink };
    const target = {
      ...insert.target,
      parts: [QUERIES.catalog, QUERIES.database, table.name.name],
    };
    bindInsertJob([{ ...insert, target, hints: [], overwrite: false }], {
      definitions: { ...definitions, relations },
      settings,
    });
  }

  private async viewOf(query: Query, sql: string): Promise<ViewDefinition> {
    const scope = await this.session.scopeFor(query);
    return viewDefinition(
      textOf(query, sql),
      queryFields(query, scope),
      scope.definitions.namespace,
    );
  }
}

function viewDefinition(
  sql: string,
  columns: readonly Field[],
  namespace: ViewDefinition['namespace'],
): ViewDefinition {
  return { kind: 'view', sql, namespace, columns, queryColumns: columns.map(({ name }) => name) };
}

function textOf({ span }: Query, sql: string): string {
  return sql.slice(span.start, span.end);
}

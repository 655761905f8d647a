/** CREATE TABLE … AS and REPLACE TABLE … AS: a table that takes its columns and rows from a query. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { DataType, Field } from '../../../core/types/data-type.ts';
import { queryFields } from '../../binder/bind-job.ts';
import type { ColumnDefinition } from '../../catalog/definition.ts';
import { type Definitions, replacementKey } from '../../catalog/definitions.ts';
import { quoteName } from '../../catalog/names.ts';
import type { Query } from '../../sql/ast/query.ts';
import type { CreateTable } from '../../sql/ast/statement.ts';
import type * as syntax from '../../sql/ast/table-definition.ts';
import type { Session } from '../session.ts';
import { checkTable, refuseNullableKey, refuseRepeats, requireColumn } from './check-table.ts';
import { createRelation, findTarget, replaceRelation } from './relations.ts';
import { columnOf, tableOf } from './table-parts.ts';

export interface PreparedTable {
  /** What the job needs, the new table included. */
  readonly definitions: Definitions;
  /** Puts the table in the catalog. It waits until the job compiles, so a mistake leaves nothing. */
  store(): Promise<void>;
}

export async function prepareTableAs(
  session: Session,
  statement: CreateTable,
  query: Query,
): Promise<PreparedTable> {
  const { path, mode, definition: written } = statement;
  if (statement.temporary) {
    throw userError(
      'A temporary table cannot be created from a query: its rows would outlive it.',
      {
        hint: 'CREATE TEMPORARY VIEW … AS names a query for this session.',
        span: path.span,
      },
    );
  }
  if (written.like)
    throw userError('A table takes LIKE or AS, but not both.', { span: written.like.span });
  const name = session.names.qualify(path);
  const previous = await findTarget(session, 'table', path, mode !== 'replace');
  const scope = await session.scopeFor(query);
  const columns = mergeColumns(queryFields(query, scope), written);
  const draft = { ...tableOf(session, written), columns };
  refuseNullableKey(draft, written);
  const table = await checkTable(session, name, draft, written);
  const replaces = previous !== undefined && mode !== 'create';
  const readsItself = replaces && quoteName(name) in scope.definitions.relations;
  // As in Flink, IF NOT EXISTS keeps the table that is there and still writes the rows to it.
  const definition = previous && statement.ifNotExists ? previous : table;
  const relations = {
    [readsItself ? replacementKey(name) : quoteName(name)]: { name, temporary: false, definition },
    ...scope.definitions.relations,
  };
  return {
    definitions: await session.code.link({ ...scope.definitions, relations }, scope.settings),
    store: () =>
      replaces
        ? replaceRelation(session, path, previous, table)
        : createRelation(session, statement, table),
  };
}

/** Declared columns that the query lacks come first. Those that it has change type in place. */
function mergeColumns(
  fields: readonly Field[],
  written: syntax.TableDefinition,
): ColumnDefinition[] {
  const columns = fields.map(
    ({ name, type }): ColumnDefinition => ({
      kind: 'physical',
      name,
      type: withoutTimeAttribute(type),
    }),
  );
  const { columnOrder } = written;
  if (columnOrder) {
    refuseRepeats(columnOrder, 'the list');
    const ordered = columnOrder.map((name) => requireColumn(columns, name));
    const missing = columns.find((column) => !ordered.includes(column));
    if (!missing) return ordered;
    throw userError(`The list leaves out the query's column '${missing.name}'.`, {
      span: columnOrder[0].span,
    });
  }
  const added: ColumnDefinition[] = [];
  for (const declared of written.columns) {
    const column = columnOf(declared);
    const at = columns.findIndex(({ name }) => name === column.name);
    if (at < 0) added.push(column);
    else if (column.kind === 'physical' || (column.kind === 'metadata' && !column.virtual))
      columns[at] = column;
    else {
      throw userError(
        `The query gives a column '${column.name}', which this one could not store.`,
        {
          hint: 'Rename one of the two.',
          span: declared.span,
        },
      );
    }
  }
  return [...added, ...columns];
}

function withoutTimeAttribute(type: DataType): DataType {
  return 'timeAttribute' in type ? { ...type, timeAttribute: undefined } : type;
}

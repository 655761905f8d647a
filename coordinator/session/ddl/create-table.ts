import { inferSchema } from '../../../connectors/registry.ts';
import type { TableDefinition } from '../../catalog/definition.ts';
import type { CreateTable } from '../../sql/ast/statement.ts';
import type { Session } from '../session.ts';
import { checkTable, refuseNullableKey } from './check-table.ts';
import { createRelation } from './relations.ts';
import { mergeLike } from './table-like.ts';
import { tableOf, withFullPaths } from './table-parts.ts';

/** CREATE TABLE without a query. */
export async function createTable(session: Session, statement: CreateTable): Promise<void> {
  const written = statement.definition;
  let draft = tableOf(session, written);
  if (written.like) {
    draft = mergeLike(await session.names.requireRelation(written.like.source), draft, written);
    refuseNullableKey(draft, written);
  } else if (draft.columns.length === 0) draft = await withInferredColumns(session, draft);
  const table = await checkTable(session, session.names.qualify(statement.path), draft, written);
  await createRelation(session, statement, table);
}

async function withInferredColumns(
  session: Session,
  draft: TableDefinition,
): Promise<TableDefinition> {
  const inferred = await inferSchema(withFullPaths(session, draft.options));
  if (!inferred) return draft;
  return {
    ...draft,
    options: { ...inferred.options, ...draft.options },
    columns: inferred.columns.map((column) => ({ ...column, kind: 'physical' })),
    partitionKeys: draft.partitionKeys.length > 0 ? draft.partitionKeys : inferred.partitionKeys,
  };
}

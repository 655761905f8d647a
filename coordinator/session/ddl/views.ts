/** CREATE VIEW and ALTER VIEW. A view's query is checked now, and bound anew at each use. */
import { userError } from '../../../core/errors/freshet-error.ts';
import { queryFields } from '../../binder/bind-job.ts';
import type { ViewDefinition } from '../../catalog/definition.ts';
import { displayName, quoteName } from '../../catalog/names.ts';
import type { Identifier } from '../../sql/ast/node.ts';
import type { Query } from '../../sql/ast/query.ts';
import type { CreateView } from '../../sql/ast/statement.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { refuseRepeats } from './check-table.ts';
import { createRelation, findTarget, renameRelation, replaceRelation } from './relations.ts';

type ViewParts = Pick<CreateView, 'path' | 'temporary' | 'query' | 'columns' | 'comment'>;

export async function createView(session: Session, statement: CreateView): Promise<void> {
  const { names } = session;
  const { path, temporary, orReplace } = statement;
  const name = names.qualify(path);
  const existing = temporary
    ? names.temporaryRelations.get(name)
    : await names.findPermanentRelation(name);
  if (existing && statement.ifNotExists) {
    queryFields(statement.query.tree, await session.scopeFor(statement.query.tree));
    return;
  }
  const view = await viewOf(session, statement);
  if (orReplace && temporary && existing?.definition.kind === 'view') {
    return names.temporaryRelations.set(name, view);
  }
  const previous = orReplace && !temporary && (await findTarget(session, 'view', path, true));
  if (previous) return replaceRelation(session, path, previous, view);
  return createRelation(session, statement, view);
}

export async function alterView(
  session: Session,
  { path, change }: StatementOf<'alterView'>,
): Promise<void> {
  const previous = await findTarget(session, 'view', path, false);
  if (!previous) return;
  if (change.kind === 'rename') return renameRelation(session, path, change.to, previous);
  const parts = { path, temporary: false, query: change.query, comment: previous.comment };
  return replaceRelation(session, path, previous, await viewOf(session, parts));
}

async function viewOf(session: Session, parts: ViewParts): Promise<ViewDefinition> {
  const { path, query, columns, comment } = parts;
  const scope = await session.scopeFor(query.tree);
  const name = session.names.qualify(path);
  if (quoteName(name) in scope.definitions.relations) {
    throw userError(`The view ${displayName(name)} would read itself.`, {
      hint: 'Give it a name that its query does not use.',
      span: path.span,
    });
  }
  const fields = queryFields(query.tree, scope);
  if (columns && columns.length !== fields.length) {
    throw userError(
      `The view names ${columns.length} columns, but its query has ${fields.length}.`,
      {
        span: columns[0]?.span ?? path.span,
      },
    );
  }
  refuseRepeats(columns ?? writtenNames(query.tree), 'the view');
  return {
    kind: 'view',
    sql: query.text,
    namespace: scope.definitions.namespace,
    columns: fields.map((field, i) => ({
      name: columns?.[i].name ?? field.name,
      type: field.type,
    })),
    queryColumns: fields.map((field) => field.name),
    comment,
  };
}

/** Names that come from a `*` are made unique, but those that the user wrote must be so already. */
function writtenNames(query: Query): Pick<Identifier, 'name' | 'span'>[] {
  if (query.kind !== 'select') return [];
  return query.items.flatMap(({ alias, value, span }) => {
    const name = alias?.name ?? (value.kind === 'reference' ? value.parts.at(-1) : undefined);
    return name === undefined ? [] : [{ name, span }];
  });
}

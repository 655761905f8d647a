/** What tables and views share: where they are put, and how they are found, renamed and dropped. */
import { isDeepStrictEqual } from 'node:util';
import { type Span, userError } from '../../../core/errors/freshet-error.ts';
import type { ObjectName } from '../../../core/tables/object-name.ts';
import type { RelationDefinition } from '../../catalog/definition.ts';
import { displayName, sameNamespace } from '../../catalog/names.ts';
import type { Path } from '../../sql/ast/node.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { define } from './define.ts';

type Kind = RelationDefinition['kind'];
type DefinitionOf<K extends Kind> = Extract<RelationDefinition, { kind: K }>;

export async function createRelation(
  session: Session,
  {
    path,
    temporary,
    ifNotExists,
  }: Readonly<{ path: Path; temporary: boolean; ifNotExists: boolean }>,
  definition: RelationDefinition,
): Promise<void> {
  const { names } = session;
  const { span } = path;
  const name = names.qualify(path);
  const hiding = names.temporaryRelations.get(name)?.definition;
  if (temporary) {
    if (!hiding) names.temporaryRelations.set(name, definition);
    if (!hiding || ifNotExists) return;
    throw userError(`The temporary ${hiding.kind} ${displayName(name)} already exists.`, {
      hint: `Remove it first with ${dropTemporary(hiding.kind, name)}, or keep it with IF NOT EXISTS.`,
      span,
    });
  }
  const catalog = await names.catalogs.requireDatabase(name, span);
  await define(session, catalog.relations(name.database), {
    noun: definition.kind,
    path: [name.catalog, name.database, name.name],
    definition,
    ifNotExists,
    durable: catalog.durable,
    span,
  });
  if (hiding) {
    session.notices.push(`A temporary ${hiding.kind} of the same name hides ${displayName(name)}.`);
  }
}

/** The permanent table or view that ALTER or DROP means. It must not be hidden, nor of the other kind. */
export async function findTarget<K extends Kind>(
  { names }: Session,
  kind: K,
  path: Path,
  ifExists: boolean,
): Promise<DefinitionOf<K> | undefined> {
  const { span } = path;
  const name = names.qualify(path);
  const found = await names.findRelation(name);
  if (!found) {
    if (ifExists) return undefined;
    throw await names.missingRelation(name, kind, span);
  }
  const { definition } = found;
  if (found.temporary) {
    const hides = (await names.findPermanentRelation(name)) ? ', which hides a permanent one' : '';
    throw userError(`${displayName(name)} is a temporary ${definition.kind}${hides}.`, {
      hint: `This statement is for permanent objects. ${dropTemporary(definition.kind, name)} removes the temporary one.`,
      span,
    });
  }
  if (definition.kind === kind) return definition as DefinitionOf<K>;
  throw wrongKind(name, definition.kind, span);
}

export function wrongKind(name: ObjectName, actual: Kind, span: Span): Error {
  const meant = actual === 'table' ? 'view' : 'table';
  return userError(`${displayName(name)} is a ${actual}, not a ${meant}.`, {
    hint: `Write ${actual.toUpperCase()} in place of ${meant.toUpperCase()}.`,
    span,
  });
}

/** `next` was derived from `previous`, and so is refused if that is no longer what is stored. */
export async function replaceRelation(
  { names }: Session,
  path: Path,
  previous: RelationDefinition,
  next: RelationDefinition,
): Promise<void> {
  const name = names.qualify(path);
  const conflict = (): Error =>
    userError(`Another session changed ${displayName(name)} at the same moment.`, {
      hint: 'Run the statement again.',
      span: path.span,
    });
  const catalog = await names.catalogs.require(name.catalog, path.span);
  const replaced = await catalog.relations(name.database).alter(name.name, (current) => {
    if (isDeepStrictEqual(current, previous)) return next;
    throw conflict();
  });
  if (!replaced) throw conflict();
}

/** The new name is written before the old is removed, so a crash between them loses nothing. */
export async function renameRelation(
  session: Session,
  from: Path,
  to: Path,
  definition: RelationDefinition,
): Promise<void> {
  const source = session.names.qualify(from);
  // As in Flink, it stays in its database whatever comes before the new name.
  const target = { ...source, name: session.names.qualify(to).name };
  const catalog = await session.names.catalogs.require(source.catalog, from.span);
  const shelf = catalog.relations(source.database);
  if (!(await shelf.create(target.name, definition))) {
    throw userError(`The name ${displayName(target)} is taken.`, { span: to.span });
  }
  await shelf.drop(source.name);
  session.defined.add(`${definition.kind} ${displayName(target)}`);
  if (to.parts.length > 1 && !sameNamespace(source, session.names.qualify(to))) {
    session.notices.push(
      `RENAME does not move between databases: it is now ${displayName(target)}.`,
    );
  }
}

export async function dropRelation(
  session: Session,
  statement: StatementOf<'dropTable' | 'dropView'>,
): Promise<void> {
  const { names } = session;
  const { path, temporary, ifExists } = statement;
  const kind = statement.kind === 'dropTable' ? 'table' : 'view';
  const name = names.qualify(path);
  if (temporary) return dropTemporaryRelation(session, kind, path, ifExists);
  const found = await names.findRelation(name);
  if (ifExists && !found?.temporary && found?.definition.kind !== kind) return;
  await findTarget(session, kind, path, ifExists);
  await (await names.catalogs.require(name.catalog)).relations(name.database).drop(name.name);
}

async function dropTemporaryRelation(
  { names }: Session,
  kind: Kind,
  path: Path,
  ifExists: boolean,
): Promise<void> {
  const name = names.qualify(path);
  const actual = names.temporaryRelations.get(name)?.definition.kind;
  if (actual === kind) names.temporaryRelations.delete(name);
  if (actual === kind || ifExists) return;
  if (actual) throw wrongKind(name, actual, path.span);
  const permanent = await names.findPermanentRelation(name);
  if (!permanent) throw await names.missingRelation(name, `temporary ${kind}`, path.span);
  throw userError(`${displayName(name)} is not temporary.`, {
    hint: `DROP ${permanent.definition.kind.toUpperCase()} removes it, for every session.`,
    span: path.span,
  });
}

function dropTemporary(kind: Kind, name: ObjectName): string {
  return `DROP TEMPORARY ${kind.toUpperCase()} ${displayName(name)}`;
}

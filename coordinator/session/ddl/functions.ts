/** CREATE, ALTER and DROP FUNCTION. The code is loaded when a statement calls it. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { FunctionDefinition } from '../../catalog/definition.ts';
import { displayName, displayPath, foldFunctionName } from '../../catalog/names.ts';
import { withFullPaths } from '../../code/function-files.ts';
import type { Path } from '../../sql/ast/node.ts';
import type { CreateFunction, FunctionBody, FunctionScope } from '../../sql/ast/statement.ts';
import type { Session } from '../session.ts';
import type { StatementOf } from '../statement-kinds.ts';
import { define, optionsOf } from './define.ts';
import { withTemporalTable } from './temporal-table.ts';

type TemporaryScope = Exclude<FunctionScope, 'permanent'>;
type Change = StatementOf<'alterFunction' | 'dropFunction'>;

/** The place of one temporary function, whether or not it is there. */
interface TemporarySlot {
  readonly label: string;
  readonly taken: boolean;
  set(definition: FunctionDefinition): void;
  delete(): void;
}

function temporarySlot({ names }: Session, scope: TemporaryScope, path: Path): TemporarySlot {
  const name = foldFunctionName(names.qualify(path));
  if (scope === 'temporary') {
    return {
      label: `temporary function ${displayName(name)}`,
      taken: names.temporaryFunctions.get(name) !== undefined,
      set: (definition) => names.temporaryFunctions.set(name, definition),
      delete: () => names.temporaryFunctions.delete(name),
    };
  }
  if (path.parts.length > 1) {
    throw userError('A system function belongs to no catalog or database.', {
      hint: 'Give it a name of one part, or leave out SYSTEM.',
      span: path.span,
    });
  }
  return {
    label: `temporary system function ${displayPath([name.name])}`,
    taken: names.systemFunctions.has(name.name),
    set: (definition) => names.systemFunctions.set(name.name, definition),
    delete: () => names.systemFunctions.delete(name.name),
  };
}

function functionOf({ settings }: Session, body: FunctionBody): FunctionDefinition {
  const { implementation: identifier, language, resources } = body;
  const options = optionsOf(body.options);
  return withFullPaths(
    { kind: 'function', identifier, language, resources, options },
    settings.values,
  );
}

export async function createFunction(
  session: Session,
  { path, scope, ifNotExists, body }: CreateFunction,
): Promise<void> {
  const { span } = path;
  const definition = await withTemporalTable(session, functionOf(session, body), span);
  if (scope !== 'permanent') {
    const slot = temporarySlot(session, scope, path);
    if (!slot.taken) slot.set(definition);
    else if (!ifNotExists) throw userError(`The ${slot.label} already exists.`, { span });
    return session.code.defined(definition);
  }
  const name = foldFunctionName(session.names.qualify(path));
  const catalog = await session.names.catalogs.requireDatabase(name, span);
  await define(session, catalog.functions(name.database), {
    noun: 'function',
    path: [name.catalog, name.database, name.name],
    definition,
    ifNotExists,
    durable: catalog.durable,
    span,
  });
  const stored = await catalog.functions(name.database).get(name.name);
  if (stored) await session.code.defined(stored, catalog.durable ? name : undefined);
}

export async function changeFunction(session: Session, statement: Change): Promise<void> {
  const { path, scope, ifExists } = statement;
  const { span } = path;
  const next =
    statement.kind === 'alterFunction'
      ? await withTemporalTable(session, functionOf(session, statement.body), span)
      : undefined;
  if (scope !== 'permanent') {
    const slot = temporarySlot(session, scope, path);
    if (!slot.taken && !ifExists) throw userError(`There is no ${slot.label}.`, { span });
    if (slot.taken && next) slot.set(next);
    else slot.delete();
    return;
  }
  const name = foldFunctionName(session.names.qualify(path));
  if (session.names.temporaryFunctions.get(name)) {
    throw userError(`${displayName(name)} is a temporary function.`, {
      hint: `This statement is for permanent ones. DROP TEMPORARY FUNCTION ${displayName(name)} removes it.`,
      span,
    });
  }
  const shelf = (await session.names.catalogs.find(name.catalog))?.functions(name.database);
  const changed = await (next ? shelf?.alter(name.name, () => next) : shelf?.drop(name.name));
  if (changed) await session.code.dropped(name);
  if (changed && next) await session.code.defined(next, name);
  if (changed || ifExists) return;
  throw userError(`There is no function ${displayName(name)}.`, {
    hint: 'SHOW USER FUNCTIONS lists the functions.',
    span,
  });
}

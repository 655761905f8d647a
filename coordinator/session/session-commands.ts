/** SET and RESET, modules, JARs and STOP JOB. */
import { userError, withSpan } from '../../core/errors/freshet-error.ts';
import { maskSecrets } from '../../core/options/secrets.ts';
import { SAVEPOINT_DIRECTORY } from '../../core/settings/checkpoints.ts';
import { fullPathOf } from '../../user-code/files/attachments.ts';
import type { Identifier } from '../sql/ast/node.ts';
import { listResult, type Result, rowsResult, textColumns } from './result.ts';
import type { Session } from './session.ts';
import type { StatementOf } from './statement-kinds.ts';

export function set(session: Session, { property }: StatementOf<'set'>): Result | undefined {
  const { settings } = session;
  if (!property) {
    const shown = maskSecrets(settings.values);
    const rows = Object.keys(shown)
      .sort()
      .map((key) => [key, shown[key]]);
    return rowsResult(textColumns('key', 'value'), rows);
  }
  const remark = withSpan(property.span, () =>
    settings.set(property.key.trim(), property.value.trim()),
  );
  if (remark) session.notices.push(remark);
  session.settingsChanged();
  return undefined;
}

export function reset(session: Session, { key }: StatementOf<'reset'>): void {
  session.settings.reset(key?.trim());
  session.settingsChanged();
}

export function loadModule(
  { modules }: Session,
  { name, options }: StatementOf<'loadModule'>,
): void {
  if (modules.has(name.name))
    throw userError(`The module '${name.name}' is already loaded.`, { span: name.span });
  if (name.name !== 'core') {
    throw userError(`There is no module '${name.name}'.`, {
      hint: "Freshet has the one module 'core'. CREATE FUNCTION adds functions of your own.",
      span: name.span,
    });
  }
  if (options.length > 0)
    throw userError("The module 'core' takes no options.", { span: options[0].span });
  modules.set(name.name, true);
}

export function unloadModule(session: Session, { name }: StatementOf<'unloadModule'>): void {
  requireLoaded(session, name);
  session.modules.delete(name.name);
  session.notices.push('The built-in functions stay available without their module.');
}

export function useModules(session: Session, { names }: StatementOf<'useModules'>): void {
  const used = new Set<string>();
  for (const module of names) {
    requireLoaded(session, module);
    if (used.has(module.name))
      throw userError(`The module '${module.name}' is named twice.`, { span: module.span });
    used.add(module.name);
  }
  for (const name of session.modules.keys()) session.modules.set(name, used.has(name));
}

function requireLoaded({ modules }: Session, { name, span }: Identifier): void {
  if (modules.has(name)) return;
  throw userError(`No module '${name}' is loaded.`, {
    hint: 'SHOW FULL MODULES lists those that are.',
    span,
  });
}

type JarStatement = StatementOf<'addJar' | 'removeJar'>;

export async function addJar({ code, settings }: Session, { path }: JarStatement): Promise<void> {
  await code.addJar(fullPathOf(path, settings.values));
}

export function removeJar({ code, settings }: Session, { path, span }: JarStatement): void {
  if (code.jars.delete(fullPathOf(path, settings.values))) return;
  throw userError(`The JAR ${path} was not added.`, {
    hint: 'SHOW JARS lists those that were.',
    span,
  });
}

export async function stopJob(
  { jobs, settings }: Session,
  { jobId, savepoint, drain }: StatementOf<'stopJob'>,
): Promise<Result | undefined> {
  if (!savepoint) return jobs.cancel(jobId).then(() => undefined);
  const directory = SAVEPOINT_DIRECTORY.read(settings.values);
  return listResult('savepoint path', [await jobs.stop(jobId, { directory, drain })]);
}

/** Fetches what a statement names, and what those views and tables name in turn. */
import type { ObjectName } from '../../core/tables/object-name.ts';
import { parseExpression, parseQuery } from '../sql/parse.ts';
import type { FunctionDefinition, Namespace, RelationDefinition } from './definition.ts';
import type { Definitions, Named } from './definitions.ts';
import { mentionsIn } from './mentions.ts';
import type { NameScope } from './name-scope.ts';
import { foldFunctionName, qualify, quoteName } from './names.ts';

/** A name that is not found is no error here: the binder reports it, with its place. */
export async function collectDefinitions(
  scope: NameScope,
  tree: object,
  namespace: Namespace = scope.current,
): Promise<Definitions> {
  const relations: Record<string, Named<RelationDefinition>> = {};
  const functions: Record<string, Named<FunctionDefinition>> = {};
  const systemFunctions = new Map<string, FunctionDefinition>();
  const hints: Record<string, string> = {};
  const soughtFunctions = new Set<string>();
  const pending = [{ tree, namespace }];

  async function addRelation(name: ObjectName): Promise<void> {
    const key = quoteName(name);
    if (key in relations || key in hints) return;
    const found = await scope.findRelation(name);
    if (found) {
      relations[key] = found;
      pending.push({ tree: treesOf(found.definition), namespace: found.definition.namespace });
    } else hints[key] = await scope.hintForMissing(name);
  }

  async function addFunction(name: ObjectName): Promise<void> {
    const key = quoteName(name);
    if (soughtFunctions.has(key)) return;
    soughtFunctions.add(key);
    const system = scope.systemFunctions.get(name.name);
    if (system) systemFunctions.set(name.name, system);
    const found = await scope.findFunction(name);
    if (found) functions[key] = found;
    for (const definition of [system, found?.definition]) {
      const history = definition?.temporalTable?.history;
      if (history) await addRelation(qualify(history, name));
    }
  }

  for (const next of pending) {
    const mentions = mentionsIn(next.tree);
    for (const { parts, span } of mentions.relations) {
      await addRelation(qualify(parts, next.namespace, next.tree === tree ? span : undefined));
    }
    const calls = mentions.functions.filter(({ parts }) => parts.length <= 3);
    await Promise.all(
      calls.map(({ parts }) => addFunction(foldFunctionName(qualify(parts, next.namespace)))),
    );
  }
  return {
    namespace,
    relations,
    functions,
    systemFunctions: Object.fromEntries(systemFunctions),
    hints,
  };
}

function treesOf(definition: RelationDefinition): object {
  if (definition.kind === 'view') return parseQuery(definition.sql);
  return [...definition.columns, definition.watermark].flatMap((part) =>
    part && 'sql' in part ? [parseExpression(part.sql)] : [],
  );
}

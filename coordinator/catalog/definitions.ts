/**
 * Everything that one statement names, fetched ahead of binding so that the binder never waits on a
 * catalog. It is plain data, and a detached job's record stores it: the job then means the same
 * after its session has ended or its tables have been altered.
 */
import { type Span, userError } from '../../core/errors/freshet-error.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import type { CodeFile } from '../../core/user-functions/user-function.ts';
import type { FunctionDefinition, Namespace, RelationDefinition } from './definition.ts';
import { displayName, foldFunctionName, qualify, quoteName } from './names.ts';

export interface Named<Definition> {
  readonly name: ObjectName;
  readonly temporary: boolean;
  readonly definition: Definition;
}

export interface Definitions {
  /** The session's current catalog and database. */
  readonly namespace: Namespace;
  /** By `quoteName`. Where a temporary object hides a permanent one, only the first is here. */
  readonly relations: Readonly<Record<string, Named<RelationDefinition>>>;
  /** By `quoteName` of the folded name. */
  readonly functions: Readonly<Record<string, Named<FunctionDefinition>>>;
  /** Temporary system functions, by their names in lower case. */
  readonly systemFunctions: Readonly<Record<string, FunctionDefinition>>;
  /** By name: the modules of the connectors that are not built in. */
  readonly connectors?: Readonly<Record<string, CodeFile>>;
  /** For each relation that was looked for in vain, by `quoteName`: what the user might do. */
  readonly hints?: Readonly<Record<string, string>>;
}

export function noDefinitions(namespace: Namespace): Definitions {
  return { namespace, relations: {}, functions: {}, systemFunctions: {} };
}

/** Where `relations` holds a table that replaces one which its own query reads. */
export function replacementKey(name: ObjectName): string {
  return `${quoteName(name)} anew`;
}

/** `namespace` is that of the definitions, or inside a view the view's own. */
export function requireRelation(
  definitions: Definitions,
  parts: readonly string[],
  namespace: Namespace,
  span?: Span,
): Named<RelationDefinition> {
  const name = qualify(parts, namespace, span);
  const key = quoteName(name);
  if (Object.hasOwn(definitions.relations, key)) return definitions.relations[key];
  throw userError(`There is no table or view ${displayName(name)}.`, {
    hint: definitions.hints?.[key],
    span,
  });
}

/** A temporary system function comes before a built-in one of the same name. */
export function findSystemFunction(
  { systemFunctions }: Definitions,
  name: string,
): FunctionDefinition | undefined {
  const key = name.toLowerCase();
  return Object.hasOwn(systemFunctions, key) ? systemFunctions[key] : undefined;
}

/** A catalog function comes after a built-in one, unless its name is qualified. */
export function findCatalogFunction(
  { functions }: Definitions,
  parts: readonly string[],
  namespace: Namespace,
): Named<FunctionDefinition> | undefined {
  return functions[quoteName(foldFunctionName(qualify(parts, namespace)))];
}

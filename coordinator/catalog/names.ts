import { type Span, userError } from '../../core/errors/freshet-error.ts';
import type { ObjectName } from '../../core/tables/object-name.ts';
import { quoteIdentifier } from '../../core/types/quoting.ts';
import type { Namespace } from './definition.ts';

/** Completes a name of one to three parts. Names are always completed before they are looked up. */
export function qualify(parts: readonly string[], current: Namespace, span?: Span): ObjectName {
  if (parts.length > 3) {
    throw userError(`The name ${displayPath(parts)} has ${parts.length} parts.`, {
      hint: 'A name has at most three: catalog.database.object. Put backticks around a part that holds a dot.',
      span,
    });
  }
  const [name, database = current.database, catalog = current.catalog] = parts.toReversed();
  return { catalog, database, name };
}

/** Functions are found whatever the case of their own name. */
export function foldFunctionName(name: ObjectName): ObjectName {
  return { ...name, name: name.name.toLowerCase() };
}

/** As SQL, with every part in backticks. No two names give the same text. */
export function quoteName({ catalog, database, name }: ObjectName): string {
  return [catalog, database, name].map(quoteIdentifier).join('.');
}

/** For messages: backticks only where a part needs them. */
export function displayPath(parts: readonly string[]): string {
  return parts.map((part) => (/^[A-Z_]\w*$/i.test(part) ? part : quoteIdentifier(part))).join('.');
}

export function displayName({ catalog, database, name }: ObjectName): string {
  return displayPath([catalog, database, name]);
}

export function sameNamespace(a: Namespace, b: Namespace): boolean {
  return a.catalog === b.catalog && a.database === b.database;
}

/** The names that columns get when the query gives none, or gives one twice. */
import { userError } from '../../../core/errors/freshet-error.ts';
import type { Identifier } from '../../sql/ast/node.ts';

export function positionalName(position: number): string {
  return `EXPR$${position}`;
}

/** A name that is taken gets the lowest free number: `id`, `id0`, `id1`. */
export function freeName(name: string, taken: ReadonlySet<string>): string {
  let candidate = name;
  for (let attempt = 0; taken.has(candidate); attempt++) candidate = `${name}${attempt}`;
  return candidate;
}

export function uniqueNames(names: readonly string[]): string[] {
  const taken = new Set<string>();
  for (const name of names) taken.add(freeName(name, taken));
  return [...taken];
}

export function refuseRepeats(names: readonly Identifier[], what: string): void {
  const seen = new Set<string>();
  for (const { name, span } of names) {
    if (seen.has(name)) {
      throw userError(`The ${what} '${name}' is named twice.`, {
        hint: 'Remove or rename one of them.',
        span,
      });
    }
    seen.add(name);
  }
}

/** Checks the list in `t (a, b)` against the columns that it renames. */
export function listedNames(
  table: Identifier,
  list: readonly Identifier[],
  columns: readonly Readonly<{ name: string }>[],
): string[] {
  refuseRepeats(list, 'column');
  if (list.length !== columns.length) {
    throw userError(
      `${table.name} has ${countOf(columns.length, 'column')}, but its list names ${list.length}.`,
      {
        hint: `Give one name for each of: ${columns.map(({ name }) => name).join(', ')}.`,
        span: { start: table.span.start, end: list[list.length - 1].span.end },
      },
    );
  }
  return list.map(({ name }) => name);
}

export function countOf(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

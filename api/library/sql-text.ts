/** Puts a program's values and names into SQL, where they stay values and names. */
import { inspect } from 'node:util';
import { userError } from '../../core/errors/freshet-error.ts';
import { quoteIdentifier, quoteString } from '../../core/types/quoting.ts';

/** SQL that `sql` takes in as it is. */
export class SqlFragment {
  constructor(readonly text: string) {}
}

/** A name, of one part or several, for use in `sql`. */
export function identifier(...parts: readonly string[]): SqlFragment {
  return new SqlFragment(parts.map(quoteIdentifier).join('.'));
}

/** sql`name = ${name} AND id IN ${[1, 2]}` writes each value as a literal, and an array as a list. */
export function sql(parts: TemplateStringsArray, ...values: readonly unknown[]): string {
  return parts.reduce((text, part, i) => text + literalOf(values[i - 1]) + part);
}

function literalOf(value: unknown): string {
  if (value instanceof SqlFragment) return value.text;
  if (value === null || value === undefined) return 'NULL';
  if (typeof value === 'string') return quoteString(value);
  if (typeof value === 'boolean') return value ? 'TRUE' : 'FALSE';
  if (typeof value === 'number' && !Number.isSafeInteger(value))
    return `CAST('${value}' AS DOUBLE)`;
  // Without brackets, a minus before a negative number would begin a comment.
  if (typeof value === 'number' || typeof value === 'bigint')
    return value < 0 ? `(${value})` : `${value}`;
  if (value instanceof Date && !Number.isNaN(+value)) return `TO_TIMESTAMP_LTZ(${+value}, 3)`;
  if (value instanceof Uint8Array) return `X'${Buffer.from(value).toString('hex')}'`;
  if (Array.isArray(value) && value.length > 0) return `(${value.map(literalOf).join(', ')})`;
  throw userError(`${inspect(value)} cannot be written as a literal.`);
}

export function withClause(options: Readonly<Record<string, string | number | boolean>>): string {
  const pairs = Object.entries(options).map(
    ([key, value]) => `${quoteString(key)} = ${quoteString(String(value))}`,
  );
  return pairs.length > 0 ? ` WITH (${pairs.join(', ')})` : '';
}

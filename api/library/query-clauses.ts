/** A table's operations become one SELECT for as long as their order is SQL's own, and then nest. */

export interface Clauses {
  readonly from: string;
  /** Set where `from` is only this query in brackets. */
  readonly query?: string;
  /** Set where `from` is more than one table, or has an alias. */
  readonly shape?: 'join' | 'aliased';
  readonly where?: string;
  readonly groupBy?: string;
  readonly select?: string;
  readonly distinct?: boolean;
  readonly orderBy?: string;
  readonly limit?: string;
}

const ORDER = ['where', 'groupBy', 'select', 'distinct', 'orderBy', 'limit'] as const;
type Clause = (typeof ORDER)[number];

/** Line breaks keep a comment at the end of one part from hiding the next. */
export function bracketed(text: string): string {
  return `(\n${text}\n)`;
}

export function overQuery(query: string): Clauses {
  return { from: bracketed(query), query };
}

export function sqlOf(clauses: Clauses): string {
  const { from, query, where, groupBy, select = '*', distinct, orderBy, limit } = clauses;
  if (query !== undefined && !hasAny(clauses, ORDER)) return query;
  return [
    `SELECT ${distinct ? 'DISTINCT ' : ''}${select}`,
    `FROM ${from}`,
    where && `WHERE ${where}`,
    groupBy && `GROUP BY ${groupBy}`,
    orderBy && `ORDER BY ${orderBy}`,
    limit,
  ]
    .filter(Boolean)
    .join('\n');
}

function hasAny(clauses: Clauses, names: readonly Clause[]): boolean {
  return names.some((name) => clauses[name] !== undefined);
}

/** The same rows, as clauses that lack `first` and all that follow it. */
export function before(first: Clause, clauses: Clauses): Clauses {
  return hasAny(clauses, ORDER.slice(ORDER.indexOf(first))) ? overQuery(sqlOf(clauses)) : clauses;
}

/** The same rows, as one item of FROM that can take an alias. */
export function asItem(clauses: Clauses): string {
  return clauses.shape ? bracketed(sqlOf(clauses)) : before('where', clauses).from;
}

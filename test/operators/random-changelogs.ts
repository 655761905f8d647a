/** Seeded changelogs and queries. Every relation has the columns a INT, b INT and s STRING. */
import type { SeededRandom } from '../../bench/seeded-random.ts';

/** As lines of CSV: the changes, each opening with its kind, and the rows that they leave. */
export function randomChangelog(random: SeededRandom, length: number, updates: boolean) {
  const number = () => random.pick(['NULL', '0', '1', '1', '2', '2', '3', '-4']);
  const row = () =>
    [
      number(),
      number(),
      random.pick(['NULL', 'x', 'y', 'a text of more than twelve bytes']),
    ].join();
  const rows: string[] = [];
  const changes: string[] = [];
  const add = (kind: string) => changes.push(`${kind},${rows[rows.push(row()) - 1]}`);
  const takeBack = (kind: string) =>
    changes.push(`${kind},${rows.splice(random.between(0, rows.length - 1), 1)[0]}`);
  while (changes.length < length) {
    const step =
      updates && rows.length > 0
        ? random.pick(['insert', 'insert', 'insert', 'update', 'delete'])
        : 'insert';
    if (step === 'insert') add('INSERT');
    else takeBack(step === 'update' ? 'UPDATE_BEFORE' : 'DELETE');
    if (step === 'update') add('UPDATE_AFTER');
  }
  return { changes, rows };
}

/** A query whose final rows do not depend on the order of its input. */
export function randomQuery(
  random: SeededRandom,
  tables: readonly string[],
  depth: number,
): string {
  if (depth === 0) return `SELECT a, b, s FROM ${random.pick(tables)}`;
  const input = () => `(${randomQuery(random, tables, depth - 1)})`;
  const other = () => `(${randomQuery(random, tables, random.between(0, depth - 1))})`;
  const direction = () => random.pick(['', ' DESC', ' NULLS LAST', ' DESC NULLS FIRST']);
  const condition = () =>
    random.pick([
      'l.a = r.a',
      'l.a = r.b AND l.b <= r.a',
      'l.s = r.s AND l.a = r.b',
      'l.a IS NOT DISTINCT FROM r.b',
      'l.a > r.b + 3',
    ]);
  const numeric = () =>
    random.pick([
      'COUNT(*)',
      'COUNT(b)',
      'SUM(b)',
      'AVG(b)',
      'MIN(b)',
      'MAX(b)',
      'COUNT(DISTINCT s)',
      'SUM(DISTINCT b)',
      'AVG(b * 1.5)',
      'PERCENTILE(b, 0.5)',
      'CARDINALITY(COLLECT(b))',
      'CARDINALITY(ARRAY_AGG(s))',
    ]);

  return random.pick([
    () =>
      `SELECT a, CAST(${numeric()} AS INT) AS b, ${random.pick(['MIN', 'MAX'])}(s) AS s FROM ${input()} GROUP BY a`,
    () =>
      `SELECT CAST(COUNT(DISTINCT b) FILTER (WHERE a > 0) AS INT) AS a, CAST(${numeric()} AS INT) AS b, s FROM ${input()} GROUP BY s`,
    () =>
      `SELECT a, CAST(COUNT(*) AS INT) AS b, s FROM ${input()} GROUP BY GROUPING SETS ((a), (a, s), (s))`,
    () =>
      `SELECT l.a, r.b, COALESCE(l.s, r.s) AS s FROM ${input()} l ${random.pick(['', 'LEFT', 'RIGHT', 'FULL'])} JOIN ${other()} r ON ${condition()}`,
    () =>
      `SELECT r.a, l.b, r.s FROM ${other()} l ${random.pick(['LEFT', 'FULL'])} JOIN ${input()} r ON ${condition()}`,
    () =>
      `SELECT * FROM ${input()} l WHERE ${random.pick(['', 'NOT'])} EXISTS (SELECT * FROM ${other()} r WHERE ${condition()})`,
    () =>
      `SELECT a, CAST(b IN (SELECT r.b FROM ${other()} r WHERE r.s = l.s) AS INT) AS b, s FROM ${input()} l`,
    () =>
      `SELECT * FROM ${input()} ${random.pick(['UNION', 'UNION ALL', 'INTERSECT', 'EXCEPT', 'INTERSECT ALL', 'EXCEPT ALL'])} SELECT * FROM ${other()}`,
    () =>
      `SELECT * FROM ${input()} ORDER BY b${direction()}, a, s${direction()} LIMIT ${random.between(1, 6)} OFFSET ${random.between(0, 2)}`,
    () =>
      `SELECT a, CAST(n AS INT) AS b, s FROM (SELECT a, s, COUNT(*) AS n FROM ${input()} GROUP BY a, s ORDER BY n DESC, a, s LIMIT 3)`,
    () =>
      `SELECT a, CAST(MAX(n) AS INT) AS b, MIN(m) AS s FROM (SELECT a, b, COUNT(*) AS n, MIN(s) AS m FROM ${input()} GROUP BY a, b) GROUP BY a`,
    ...['ROW_NUMBER', 'ROW_NUMBER', 'RANK', 'DENSE_RANK'].map((rank) => () => {
      const order = `b${direction()}${rank === 'ROW_NUMBER' ? `, a${direction()}, s` : ''}`;
      const window = `${rank}() OVER (${random.pick(['', 'PARTITION BY a', 'PARTITION BY s'])} ORDER BY ${order})`;
      return `SELECT ${random.pick(['a', 'CAST(n AS INT) AS a'])}, b, s FROM (SELECT *, ${window} AS n FROM ${input()}) WHERE n ${random.pick(['= 1', '<= 2', '<= 4', '= 2', 'BETWEEN 2 AND 4'])}`;
    }),
  ])();
}

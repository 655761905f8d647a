/** Random queries in the part of SQL that means the same to Flink and to DuckDB. */
import { SeededRandom } from '../../bench/seeded-random.ts';

export const TABLES = ['t1', 't2', 't3'];
export const COLUMNS = ['a', 'b', 'c'];

const MOST_TABLES = 5;

/** A few small numbers and NULLs, so that rows repeat, match and fail to. */
export function randomRows(seed: number) {
  const random = new SeededRandom(seed);
  const cell = () => (random.chance(0.15) ? null : random.between(0, 4));
  return Array.from({ length: random.between(5, 9) }, () => COLUMNS.map(cell));
}

/** Inserts, updates and deletes that leave exactly `rows`. Each starts with its kind. */
export function randomChanges(rows: (number | null)[][], seed: number) {
  const random = new SeededRandom(seed);
  const others = randomRows(seed + 100);
  const histories = rows.map((row) => {
    const other = random.pick(others);
    return random.pick([
      [['INSERT', ...row]],
      [
        ['INSERT', ...other],
        ['UPDATE_BEFORE', ...other],
        ['UPDATE_AFTER', ...row],
      ],
      [
        ['INSERT', ...other],
        ['INSERT', ...row],
        ['DELETE', ...other],
      ],
    ]);
  });
  return [...histories.map(([first]) => first), ...histories.flatMap(([, ...later]) => later)];
}

/** The columns that an expression may read: those of its own FROM, and those of enclosing ones. */
type Scope = { own: string[]; outer: string[] };

/** Every relation has the columns a, b and c, so that any can stand wherever a table can. */
export class QueryGenerator {
  private aliases = 0;
  private readonly random: SeededRandom;

  constructor(seed: number) {
    this.random = new SeededRandom(seed);
  }

  /** Without the optimizer each table multiplies the rows, so larger queries are passed over. */
  next(): string {
    const sql = this.query(2, []);
    return sql.match(/\bt\d\b/g)!.length <= MOST_TABLES ? sql : this.next();
  }

  private query(depth: number, outer: string[]): string {
    const select = () => this.select(depth, outer);
    const forms = [
      select,
      select,
      select,
      () => this.grouped(depth, outer),
      () => this.ranked(depth, outer),
      () => this.limited(depth, outer),
      () => this.combined(depth, outer),
    ];
    return this.random.pick(depth > 0 ? forms : [select])();
  }

  private select(depth: number, outer: string[]) {
    const { sql, scope } = this.from(depth, outer);
    const items = COLUMNS.map(
      (name) => `${this.value(scope, this.random.chance(0.25) ? depth : 0)} AS ${name}`,
    );
    return `SELECT ${this.random.chance(0.15) ? 'DISTINCT ' : ''}${items.join(', ')} ${sql}`;
  }

  private grouped(depth: number, outer: string[]) {
    const { sql, scope } = this.from(depth, outer);
    const first = this.random.pick(scope.own);
    const second = this.random.pick(scope.own.filter((column) => column !== first));
    const [keys, b] = this.random.pick([
      [first, this.aggregate(scope)],
      [`${first}, ${second}`, second],
      [`${first}, ROLLUP (${second})`, second],
    ]);
    const having = this.random.chance(0.3)
      ? ` HAVING ${this.aggregate(scope)} ${this.comparison()} 2`
      : '';
    return `SELECT ${first} AS a, ${b} AS b, ${this.aggregate(scope)} AS c ${sql} GROUP BY ${keys}${having}`;
  }

  private ranked(depth: number, outer: string[]) {
    const call = this.random.pick(['ROW_NUMBER()', 'RANK()', 'DENSE_RANK()', 'SUM(b)']);
    const window = `${call} OVER (${this.random.pick(['PARTITION BY a ', ''])}ORDER BY ${this.order()})`;
    const inner = `SELECT a, b, c, ${window} AS place FROM (${this.query(depth - 1, outer)}) ${this.alias()}`;
    const bound = this.random.pick([
      'place = 1',
      'place <= 2',
      'place BETWEEN 2 AND 3',
      'place > 1',
      'place < 4 AND b > 0',
    ]);
    return `SELECT a, b, ${this.random.pick(['c', 'place AS c'])} FROM (${inner}) ${this.alias()} WHERE ${bound}`;
  }

  private limited(depth: number, outer: string[]) {
    const range = `LIMIT ${this.random.between(1, 4)}${this.random.chance(0.3) ? ' OFFSET 1' : ''}`;
    const inner = `SELECT * FROM (${this.query(depth - 1, outer)}) ${this.alias()} ORDER BY ${this.order()} ${range}`;
    return `SELECT * FROM (${inner}) ${this.alias()}`;
  }

  private combined(depth: number, outer: string[]) {
    const operator = `${this.random.pick(['UNION', 'INTERSECT', 'EXCEPT'])}${this.random.pick([' ALL', ''])}`;
    const sides = `(${this.query(depth - 1, outer)}) ${operator} (${this.query(depth - 1, outer)})`;
    return `SELECT * FROM (${sides}) ${this.alias()}`;
  }

  /** By every column, so that rows that tie are alike. */
  private order() {
    const direction = () =>
      `${this.random.pick(['ASC', 'DESC'])} NULLS ${this.random.pick(['FIRST', 'LAST'])}`;
    return ['b', 'c', 'a'].map((column) => `${column} ${direction()}`).join(', ');
  }

  private alias() {
    return `r${++this.aliases}`;
  }

  private relation(depth: number, outer: string[]) {
    const alias = this.alias();
    const sql =
      depth > 0 && this.random.chance(0.4)
        ? `(${this.query(depth - 1, outer)})`
        : this.random.pick(TABLES);
    return { sql: `${sql} ${alias}`, columns: COLUMNS.map((column) => `${alias}.${column}`) };
  }

  /** FROM and WHERE. */
  private from(depth: number, outer: string[]) {
    const { random } = this;
    let { sql, columns: own } = this.relation(depth, outer);
    for (let joins = random.pick(depth > 0 ? [0, 0, 1, 1, 2] : [0, 0, 0, 1]); joins > 0; joins--) {
      const type = random.pick(['INNER', 'INNER', 'LEFT', 'RIGHT', 'FULL', 'CROSS', 'LATERAL']);
      const right = this.relation(type === 'LATERAL' ? 0 : depth, outer);
      const key = `${random.pick(own)} ${random.pick(['=', '=', '=', '<', 'IS NOT DISTINCT FROM'])} ${random.pick(right.columns)}`;
      if (type === 'LATERAL') {
        const lateral = `LATERAL (${this.query(Math.max(0, depth - 1), [...own, ...outer])}) ${right.sql.split(' ')[1]}`;
        sql += random.chance(0.5) ? ` CROSS JOIN ${lateral}` : ` LEFT JOIN ${lateral} ON TRUE`;
      } else {
        const more = random.chance(0.4)
          ? ` AND ${this.condition({ own: [...own, ...right.columns], outer: [] }, 0)}`
          : '';
        sql += ` ${type} JOIN ${right.sql}${type === 'CROSS' ? '' : ` ON (${key})${more}`}`;
      }
      own = [...own, ...right.columns];
    }
    const scope = { own, outer };
    const conditions = [
      ...(outer.length > 0 && random.chance(0.7)
        ? [`${random.pick(own)} ${random.pick(['=', '=', '=', '<>', '>'])} ${random.pick(outer)}`]
        : []),
      ...(random.chance(0.55) ? [this.condition(scope, depth)] : []),
    ];
    return {
      sql: `FROM ${sql}${conditions.length > 0 ? ` WHERE ${conditions.join(' AND ')}` : ''}`,
      scope,
    };
  }

  private comparison() {
    return this.random.pick(['=', '<>', '<', '<=', '>', '>=']);
  }

  private column({ own, outer }: Scope) {
    return this.random.pick(outer.length > 0 && this.random.chance(0.15) ? outer : own);
  }

  private aggregate({ own }: Scope) {
    const column = this.random.pick(own);
    return this.random.pick([
      'COUNT(*)',
      ...['COUNT(', 'SUM(', 'MIN(', 'MAX(', 'COUNT(DISTINCT '].map((call) => `${call}${column})`),
    ]);
  }

  private value(scope: Scope, depth: number): string {
    const { random } = this;
    if (depth > 0 && random.chance(0.5))
      return `CASE ${this.condition(scope, depth)} WHEN TRUE THEN 1 WHEN FALSE THEN 0 END`;
    if (depth > 0) {
      const inner = this.from(depth - 1, [...scope.own, ...scope.outer]);
      return `(SELECT ${this.aggregate(inner.scope)} ${inner.sql})`;
    }
    if (random.chance(0.75)) return this.column(scope);
    const [x, y] = [this.column(scope), this.column(scope)];
    return random.pick([
      `${x} + ${y}`,
      `${x} - 1`,
      `COALESCE(${x}, ${y}, 2)`,
      `CASE WHEN ${x} > 1 THEN ${y} END`,
      '3',
    ]);
  }

  private condition(scope: Scope, depth: number): string {
    const { random } = this;
    const value = () => this.value(scope, 0);
    const subquery = (columns: string) =>
      `(SELECT ${columns} FROM (${this.query(depth - 1, [...scope.own, ...scope.outer])}) ${this.alias()})`;
    const not = random.pick(['', 'NOT ']);
    if (random.chance(0.25))
      return `${not}(${this.condition(scope, depth)} ${random.pick(['AND', 'OR'])} ${this.condition(scope, 0)})`;
    const plain = [
      () => `${value()} ${this.comparison()} ${value()}`,
      () => `${value()} ${this.comparison()} ${random.between(0, 4)}`,
      () => `(${value()}) IS ${not}NULL`,
      () => `${value()} ${not}IN (1, 2, 4)`,
    ];
    const nested = [
      () => `${not}EXISTS ${subquery('a')}`,
      () => `${value()} ${not}IN ${subquery('b')}`,
      () => `${value()} ${this.comparison()} ${random.pick(['ALL', 'SOME'])} ${subquery('c')}`,
      () => `${value()} ${this.comparison()} ${this.value(scope, depth)}`,
    ];
    return `(${random.pick(depth > 0 && random.chance(0.7) ? nested : plain)()})`;
  }
}

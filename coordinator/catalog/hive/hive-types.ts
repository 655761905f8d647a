import * as types from '../../../core/types/data-type.ts';

const TOKEN = /`(?:[^`]|``)*`|[<>(),:]|[^<>(),:\s][^<>(),:]*/g;

const PLAIN: Readonly<Record<string, types.DataType>> = {
  boolean: types.BOOLEAN,
  tinyint: types.TINYINT,
  smallint: types.SMALLINT,
  int: types.INT,
  integer: types.INT,
  bigint: types.BIGINT,
  float: types.FLOAT,
  double: types.DOUBLE,
  'double precision': types.DOUBLE,
  string: types.STRING,
  binary: types.BYTES,
  date: types.DATE,
  timestamp: types.timestamp(9),
  'timestamp with local time zone': types.timestampLtz(9),
};

/** From Hive's spelling, such as `map<string,array<int>>`. NULL stands for a type that SQL lacks. */
export function parseHiveType(text: string): types.DataType {
  const tokens = (text.match(TOKEN) ?? []).map((token) => token.trim());
  const take = (): string => tokens.shift() ?? '';

  function listOf<T>(opening: string, item: () => T): T[] {
    const items: T[] = [];
    if (tokens[0] !== opening) return items;
    take();
    do items.push(item());
    while (take() === ',');
    return items;
  }

  function field(): types.Field {
    const name = take().replace(/^`(.*)`$/, '$1');
    take(); // The colon.
    return { name, type: type() };
  }

  function type(): types.DataType {
    const name = take().toLowerCase();
    if (name === 'struct') return types.row(listOf('<', field));
    const sizes = listOf('(', () => Number(take()));
    const parts = listOf('<', type);
    if (parts.some(({ kind }) => kind === 'NULL')) return types.NULL;
    if (name === 'array') return types.array(parts[0]);
    if (name === 'map') return types.map(parts[0], parts[1]);
    if (name === 'decimal') return types.decimal(sizes[0] ?? 10, sizes[1] ?? 0);
    if (name === 'char') return types.char(sizes[0]);
    if (name === 'varchar') return types.varchar(sizes[0]);
    return Object.hasOwn(PLAIN, name) ? PLAIN[name] : types.NULL;
  }

  return type();
}

/** What the library does, whether its engine is in this process or on a cluster. */
import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { Readable } from 'node:stream';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratchFolder } from '../run-freshet.ts';

/** The built package, as a program has it. */
const { aggregateFunction, identifier, scalarFunction, sql, TableEnvironment } = createRequire(
  import.meta.url,
)('freshet');

const ORDERS = [
  { id: 1, shop: 'north', amount: 5 },
  { id: 2, shop: "o'south", amount: 7 },
  { id: 3, shop: 'north', amount: 2 },
];

function saying(text: 'system' | 'catalog') {
  const declaration = { args: ['STRING'], returns: 'STRING' } as const;
  return text === 'system'
    ? scalarFunction({ ...declaration, eval: () => 'system' })
    : scalarFunction({ ...declaration, eval: () => 'catalog' });
}

export function libraryContract(endpoint?: () => string) {
  function open(options = {}) {
    const env = TableEnvironment.create({
      endpoint: endpoint?.(),
      onNotice: () => undefined,
      settings: { 'catalog.type': 'memory' },
      ...options,
    });
    onTestFinished(() => env.close());
    return env;
  }

  test('a table is filtered, joined, grouped, united, ordered and limited', async () => {
    const env = open({ mode: 'batch' });
    const orders = env.fromValues(ORDERS);
    const shops = env.fromValues(
      [
        ['north', 'N'],
        ["o'south", 'S'],
      ],
      'shop STRING, code STRING',
    );
    const totals = orders
      .as('o')
      .join(shops.as('s'), 'o.shop = s.shop')
      .filter(sql`${identifier('o', 'shop')} IN ${['north', "o'south"]}`)
      .filter('amount > 2 OR id = 3 -- a remark')
      .groupBy('code')
      .select('code', 'SUM(amount) AS total');
    const all = totals
      .union(env.sqlQuery("SELECT 'Z', 0;"))
      .orderBy('total', 'code DESC')
      .limit(2, 1);
    expect(await all.execute().collect()).toEqual([
      { code: 'S', total: 7 },
      { code: 'N', total: 7 },
    ]);
    expect(await all.explain()).toContain('Join');
  });

  test('values keep every digit, there and back', async () => {
    const row = {
      n: -(2n ** 63n),
      d: '12345678901234567890.123456789',
      ts: '2030-01-02 03:04:05.123456789',
      ltz: '2030-01-02T03:04:05.678Z',
      day: '1969-12-31',
      raw: new Uint8Array([0, 255]),
      nested: { list: [1.5, null], dict: new Map([['k', true]]) },
    };
    const schema = `n BIGINT, d DECIMAL(38, 9), ts TIMESTAMP(9), ltz TIMESTAMP_LTZ(3), \`day\` DATE, \`raw\` BYTES,
      nested ROW<list ARRAY<DOUBLE>, dict MAP<STRING, BOOLEAN>>`;
    const env = open();
    await env.set('table.local-time-zone', 'Asia/Tokyo');
    const table = env.fromValues([row], schema);
    const [back] = await table.execute().collect();
    expect({ ...back, raw: new Uint8Array(back.raw) }).toEqual(row);
    expect(await table.select('nested.dict').execute().collect()).toEqual([
      { dict: row.nested.dict },
    ]);
  });

  test('a stream is a view, and a result is a stream of changes', async () => {
    const env = open();
    await env.createTemporaryView('orders', Readable.from(ORDERS), 'shop STRING, amount INT');
    const changes = [];
    const totals = env.sqlQuery("SELECT SUM(amount) AS total FROM orders WHERE shop = 'north'");
    for await (const { kind, row } of totals.execute()) changes.push(`${kind} ${row.total}`);
    expect(changes).toEqual(['+I 5', '-U 5', '+U 7']);
    await expect(totals.execute().collect()).rejects.toThrow('has been read before');

    const counts = () => env.fromValues(ORDERS).groupBy('shop').select('COUNT(*) AS n').execute();
    await env.createTemporaryView('counts', counts, { schema: 'n BIGINT', changes: true });
    expect(await env.sqlQuery('SELECT SUM(n) AS n FROM counts').execute().collect()).toEqual([
      { n: 3n },
    ]);
  });

  test('a query takes rows only as fast as its own are taken, and a signal ends both', async () => {
    const env = open();
    await env.set('table.exec.batch-size', 256);
    let made = 0;
    let ended = false;
    async function* endless() {
      try {
        for (;;) yield { n: ++made };
      } finally {
        ended = true;
      }
    }
    await env.createTemporaryView('numbers', endless(), 'n INT');
    const stop = new AbortController();
    const changes = (await env.from('numbers').execute({ signal: stop.signal }))[
      Symbol.asyncIterator
    ]();
    expect((await changes.next()).value).toEqual({ kind: '+I', row: { n: 1 } });
    await env.executeSql('SELECT 1').wait();
    expect(made).toBeLessThan(100_000);
    stop.abort(new Error('enough'));
    await expect(async () => {
      while (!(await changes.next()).done);
    }).rejects.toThrow('enough');
    await vi.waitFor(() => expect(ended).toBe(true), { timeout: 30_000 });
  });

  test('a statement set writes tables that descriptors declare', async () => {
    const env = open();
    const folder = scratchFolder();
    for (const name of ['big', 'small']) {
      const options = { path: join(folder, name) };
      await env.createTemporaryTable(name, {
        connector: 'filesystem',
        format: 'csv',
        schema: 'id INT',
        options,
      });
    }
    const ids = env.fromValues(ORDERS).select('id');
    await env.createTemporaryView('ids', ids);
    await env
      .createStatementSet()
      .addInsert('big', ids.filter('id > 2'))
      .addInsertSql('INSERT INTO small SELECT * FROM ids WHERE id = 1;')
      .execute()
      .wait();
    await env.insertInto('small', env.sqlQuery('SELECT 0')).wait();
    const [file] = readdirSync(join(folder, 'big')).filter((name) => name.startsWith('part'));
    expect(readFileSync(join(folder, 'big', file), 'utf8')).toBe('3\n');
    expect(await env.from('small').select('COUNT(*) AS n').execute().collect()).toEqual([
      { n: 2n },
    ]);
  });

  test('temporary objects are listed apart, hide permanent ones, and tell whether they were dropped', async () => {
    const env = open();
    await env.executeSql("CREATE VIEW v AS SELECT 'permanent' AS which");
    await env.executeSql("CREATE FUNCTION kept AS 'a.Kept'");
    await env.createTemporaryView('v', env.sqlQuery("SELECT 'temporary' AS which"));
    await env.createTemporaryTable('t', { connector: 'blackhole', schema: 'n INT' });
    await env.createTemporaryView('no.`such.db`.w', env.from('v'));
    expect([await env.listTables(), await env.listViews(), await env.listFunctions()]).toEqual([
      ['v'],
      ['v'],
      ['kept'],
    ]);
    expect([await env.listTemporaryTables(), await env.listTemporaryViews()]).toEqual([
      ['t', 'v'],
      ['v'],
    ]);
    expect(await env.from('no.`such.db`.w').execute().collect()).toEqual([{ which: 'temporary' }]);
    const drops = [
      env.dropTemporaryTable('v'),
      env.dropTemporaryView('v'),
      env.dropTemporaryView('v'),
      env.dropTemporaryTable('t'),
    ];
    expect(await Promise.all(drops)).toEqual([false, true, false, true]);

    const earlier = env.sqlQuery('SELECT v.which FROM v');
    await env.executeSql('CREATE DATABASE other');
    await env.useDatabase('other');
    expect(await env.listTables()).toEqual([]);
    expect(await earlier.execute().collect()).toEqual([{ which: 'permanent' }]);
  });

  test('a function with a name of one part is a system function', async () => {
    const env = open();
    await env.createTemporaryFunction('upper', saying('system'));
    await env.createTemporaryFunction('default_database.lower', saying('catalog'));
    await env.createTemporarySystemFunction(
      'product',
      aggregateFunction({
        args: ['INT'],
        returns: 'INT',
        create: () => 1,
        accumulate(product, n) {
          return product * n;
        },
        value: (product) => product,
      }),
    );
    const calls = [
      "upper('x') AS a",
      "lower('X') AS b",
      "default_database.`lower`('X') AS c",
      'product(amount) AS d',
    ];
    expect(
      await env
        .fromValues(ORDERS)
        .select(...calls)
        .execute()
        .collect(),
    ).toEqual([{ a: 'system', b: 'x', c: 'catalog', d: 70 }]);
    expect(await env.listTemporaryFunctions()).toEqual(['lower', 'product', 'upper']);
    const drops = ['lower', 'default_database.lower', 'UPPER'].map((name) =>
      env.dropTemporaryFunction(name),
    );
    expect(await Promise.all(drops)).toEqual([false, true, true]);
  });

  test('errors say their place, their cause and the fix', async () => {
    const env = open();
    await expect(env.fromValues(ORDERS).select('amont').execute()).rejects.toThrow(
      /\^\^\^\^\^.*amount/s,
    );
    await expect(
      env
        .fromValues([{ n: 'one' }], 'n INT')
        .execute()
        .collect(),
    ).rejects.toThrow("'one', given for n, is not a value of type INT");
    const outside = 1;
    await env.createTemporaryFunction(
      'closure',
      scalarFunction({ args: [], returns: 'INT', eval: () => outside }),
    );
    await env.createTemporaryTable('nowhere', { connector: 'blackhole', schema: 'n INT' });
    await expect(env.executeSql('INSERT INTO nowhere SELECT closure()').wait()).rejects.toThrow(
      'without the variables around it',
    );
    await env.close();
    await expect(env.listTables()).rejects.toThrow('The environment is closed.');
  });
}

import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { connect } from '../../api/connection/connection.ts';
import { Environment } from '../../cli/sql/environment/environment.ts';
import { chosenStrategy } from '../../coordinator/jobs/restart-strategy.ts';
import { reportOf } from '../../core/errors/freshet-error.ts';
import { renderError } from '../../core/errors/render-error.ts';
import { findSetting } from '../../core/settings/known-settings.ts';
import { scratchFolder } from '../run-freshet.ts';

function environmentOf(...texts: string[]) {
  const warnings: string[] = [];
  const environment = new Environment(
    texts.map((text) => ({ path: 'env.yaml', text })),
    (message) => warnings.push(message),
  );
  return { environment, settings: environment.settings, warnings };
}

/** Gives a function that runs a statement, and gives its rows as text. */
async function sessionOf(texts: string[], folder = scratchFolder()) {
  vi.stubEnv('FRESHET_HOME', join(folder, 'home'));
  onTestFinished(() => void vi.unstubAllEnvs());
  const { environment, settings } = environmentOf(...texts);
  const connection = await connect({
    settings: { ...settings, 'sql-client.working-directory': folder, 'table.dml-sync': 'true' },
  });
  onTestFinished(() => connection.close());
  await environment.define(connection);
  return async (sql: string) => {
    const rows: string[] = [];
    for await (const page of (await connection.execute(sql, { asText: true })).pages())
      rows.push(...page.map(({ values }) => values.join('|')));
    return rows;
  };
}

/** The statements that a file amounts to. */
async function statementsOf(text: string) {
  const statements: string[] = [];
  const execute = async (sql: string) => ({ close: () => statements.push(sql) });
  await environmentOf(text).environment.define({ execute, settings: async () => ({}) });
  return statements;
}

describe('settings', () => {
  test.each([
    ['execution: {type: batch}', 'execution.runtime-mode', 'batch'],
    ['execution: {result-mode: changelog}', 'sql-client.execution.result-mode', 'changelog'],
    ['execution: {max-table-result-rows: 0}', 'sql-client.execution.max-table-result.rows', 0],
    ['execution: {parallelism: 3}', 'parallelism.default', 3],
    ['execution: {max-parallelism: 16}', 'pipeline.max-parallelism', 16],
    ['execution: {min-idle-state-retention: 9000}', 'table.exec.state.ttl', 9000],
    [
      'configuration: {table: {optimizer.join-reorder-enabled: true}}',
      'table.optimizer.join-reorder-enabled',
      true,
    ],
    ['deployment: {m: "127.0.0.1:9"}', 'cluster.url', 'http://127.0.0.1:9'],
    ['deployment: {target: local}', 'execution.target', 'local'],
    ['deployment: {p: 2}', 'parallelism.default', 2],
    ['deployment: {fromSavepoint: /s}', 'execution.state-recovery.path', '/s'],
  ])('%s', (text, key, value) => {
    expect(findSetting(key).read(environmentOf(text).settings)).toBe(value);
  });

  test.each([
    ['type: fallback', undefined],
    ['type: none', { kind: 'none' }],
    ['type: fixed-delay, attempts: 4, delay: 20', { kind: 'fixed-delay', attempts: 4, delay: 20 }],
    [
      'type: failure-rate, max-failures-per-interval: 2, failure-rate-interval: 30',
      { kind: 'failure-rate', failures: 2, interval: 30, delay: 10_000 },
    ],
  ])('restart-strategy: %s', (keys, strategy) => {
    expect(
      chosenStrategy(environmentOf(`execution: {restart-strategy: {${keys}}}`).settings),
    ).toEqual(strategy);
  });

  test.each([
    ['execution', 'planner', 'blink', 'old'],
    ['execution', 'time-characteristic', 'event-time', 'processing-time'],
    ['execution', 'periodic-watermarks-interval', '200', '50'],
    ['execution', 'max-idle-state-retention', '0', '900000'],
    ['deployment', 'response-timeout', '5000', '1'],
    ['deployment', 'gateway-address', '""', 'here'],
    ['deployment', 'gateway-port', '0', '1'],
  ])('%s.%s is said to be ignored, unless it has its default', (section, key, usual, other) => {
    expect(environmentOf(`${section}:\n  ${key}: ${usual}`).warnings).toEqual([]);
    expect(environmentOf(`${section}:\n  ${key}: ${other}`).warnings).toEqual([
      expect.stringContaining(`env.yaml:2: ${section}.${key}: It is ignored.`),
    ]);
  });

  test('a setting with no effect and a repeated key draw warnings, and values stay as written', () => {
    const { settings, warnings } = environmentOf(
      'configuration:\r\n\u00a0 my.version: 1.10\r\n  my.version:\u00a01.20\r\n',
    );
    expect(settings).toEqual({ 'my.version': '1.20' });
    expect(warnings).toEqual([
      expect.stringContaining('env.yaml:3: This key was given before'),
      expect.stringContaining('does not act on it'),
    ]);
  });
});

const SHOP = `
tables:
  - name: dear
    type: view
    query: >
      SELECT item FROM sales
      WHERE price > 2
  - name: sales
    type: source-table
    update-mode: append
    connector: {type: filesystem, path: sales.csv, property-version: 1}
    format:
      type: csv
      fields: [{name: millis, type: LONG}, {name: unused, data-type: INT}, {name: what, data-type: VARCHAR}, {name: price, type: INT}]
      line-delimiter: "\\n"
      comment-prefix: "#"
      field-delimiter: ";"
      ignore-first-line: true
    schema:
      - {name: item, data-type: STRING, from: what}
      - {name: price, data-type: INT}
      - name: sold
        data-type: TIMESTAMP(3)
        rowtime:
          timestamps: {type: from-field, from: millis}
          watermarks: {type: periodic-bounded, delay: "120000"}
      - {name: seen, data-type: TIMESTAMP(3), proctime: true}
  - name: taxes
    type: source-table
    connector: {type: filesystem, path: taxes.json}
    format: {type: json, derive-schema: true}
    schema:
      - {name: item, data-type: STRING}
      - {name: tax, data-type: INT}
      - name: since
        data-type: TIMESTAMP(3)
        rowtime: {timestamps: {type: from-field, from: since}, watermarks: {type: from-source}}
  - {name: tax_at, type: temporal-table, history-table: taxes, primary-key: item, time-attribute: since}
  - &kept
    name: kept
    type: source-sink-table
    connector: {type: filesystem, path: kept}
    format: {type: csv}
    schema: [{name: item, data-type: STRING}]
  - {<<: *kept, name: written, type: sink-table}
`;

const SHOP_FILES = {
  'sales.csv': 'a;b;c;d\n# a remark\n86401500;0;tea;2\n86465000;0;tea;3\n',
  'taxes.json':
    '{"item":"tea","tax":9,"since":"1970-01-02T00:01:00Z"}\n{"item":"tea","tax":7,"since":"1970-01-01T00:00:00Z"}\n',
};

describe('definitions', () => {
  test('tables, views and temporal tables work, and none is stored', async () => {
    const folder = scratchFolder(SHOP_FILES);
    const run = await sessionOf([SHOP], folder);
    expect((await run('DESCRIBE sales')).map((row) => row.split('|')[0])).toEqual([
      'item',
      'price',
      'sold',
      'seen',
    ]);
    expect(
      await run(
        "SELECT window_start, SUM(price) FROM TUMBLE(TABLE sales, DESCRIPTOR(sold), INTERVAL '1' HOUR) GROUP BY window_start, window_end",
      ),
    ).toEqual(['1970-01-02 00:00:00.000|5']);
    expect(
      await run(
        'SELECT sold, tax FROM sales s, LATERAL TABLE(tax_at(s.sold)) t WHERE s.item = t.item',
      ),
    ).toEqual(['1970-01-02 00:00:01.500|7', '1970-01-02 00:01:05.000|9']);
    await run('INSERT INTO written SELECT * FROM dear');
    expect(await run('SELECT * FROM kept')).toEqual(['tea']);
    await expect(run('SELECT * FROM written')).rejects.toThrow('is a sink table');
    await expect(run('INSERT INTO taxes SELECT * FROM taxes')).rejects.toThrow('is a source table');
    expect(await (await sessionOf([], folder))('SHOW TABLES')).toEqual([]);
  });

  test('the session file replaces a definition of the defaults, and catalogs end with the session', async () => {
    const folder = scratchFolder();
    const view = (name, n) => `{name: ${name}, type: view, query: SELECT ${n}}`;
    const run = await sessionOf(
      [
        `tables: [${view('a', 1)}, ${view('b', 1)}]\nmodules: [{name: core, type: core}]`,
        `tables: [${view('b', 2)}]
catalogs: [{name: own, type: generic_in_memory, property-version: 1, default-database: first}]
execution: {current-catalog: own, current-database: first}`,
      ],
      folder,
    );
    expect(
      await run('SELECT CURRENT_DATABASE(), * FROM a, default_catalog.default_database.b'),
    ).toEqual(['first|1|2']);
    expect(await run('SHOW CURRENT CATALOG')).toEqual(['own']);
    expect(await (await sessionOf([], folder))('SHOW CATALOGS')).toEqual(['default_catalog']);
  });

  test('a Kafka descriptor becomes the options of DDL', async () => {
    const [table, view] = await statementsOf(`
tables:
  - name: trips
    type: source-table
    connector:
      type: kafka
      version: "0.11"
      topic: it's
      startup-mode: specific-offsets
      specific-offsets: [{partition: 0, offset: 42}, {partition: 1, offset: 7}]
      properties: [{key: bootstrap.servers, value: "127.0.0.1:1"}, {key: zookeeper.connect, value: gone}]
    format: {type: json, schema: "ROW<long LONG, began TIMESTAMP, other BYTE>"}
    schema:
      - {name: long, data-type: BIGINT}
      - {name: at, data-type: TIMESTAMP(3), rowtime: {timestamps: {type: from-field, from: began}, watermarks: {type: periodic-ascending}}}
`);
    expect(table).toContain(
      "(`long` BIGINT, `began` TIMESTAMP(3), `at` AS `began`, WATERMARK FOR `at` AS `at` - INTERVAL '0.001' SECOND)",
    );
    expect(table).toContain(
      "'topic' = 'it''s', 'scan.startup.mode' = 'specific-offsets', 'scan.startup.specific-offsets' = 'partition:0,offset:42;partition:1,offset:7', 'properties.bootstrap.servers' = '127.0.0.1:1', 'format' = 'json'",
    );
    expect(view).toContain('`trips` AS SELECT `long`, `at` FROM');
  });

  test('a function from a module runs', async () => {
    const folder = scratchFolder({
      'f.ts': `import { scalarFunction } from 'freshet';
        export const triple = scalarFunction({ args: ['INT'], returns: 'INT', eval: (n) => 3 * n });`,
    });
    const run = await sessionOf([
      `functions: [{name: scaled, from: module, module: ${join(folder, 'f.ts')}, export: triple}]`,
    ]);
    expect(await run('SELECT scaled(14)')).toEqual(['42']);
  });

  test('functions get their constructor parameters, in all three forms', async () => {
    const [java, python] = await statementsOf(`
functions:
  - name: f
    from: class
    class: a.B
    constructor: [true, TRUE, 42, 3000000000, 1.50, {type: DECIMAL, value: 123456789012345678901}, {class: c.D, constructor: [x]}]
  - {name: g, from: python, fully-qualified-name: m.g}
`);
    expect(JSON.parse(/'(\[.*\])'/.exec(java)[1])).toEqual([
      { type: 'BOOLEAN', value: 'true' },
      { type: 'VARCHAR', value: 'TRUE' },
      { type: 'INT', value: '42' },
      { type: 'DOUBLE', value: '3000000000' },
      { type: 'DOUBLE', value: '1.50' },
      { type: 'DECIMAL', value: '123456789012345678901' },
      { class: 'c.D', constructor: [{ type: 'VARCHAR', value: 'x' }] },
    ]);
    expect(python).toContain("`g` AS 'm.g' LANGUAGE PYTHON");
  });
});

test.each([
  ['execution:\n\ttype: batch', /env.yaml:2:1: This is not valid YAML/],
  ['tabels: []', /env.yaml:1:1: tabels: .*Did you mean 'tables'/s],
  [
    'execution:\n  paralelism: 2',
    /env.yaml:2:3: execution.paralelism: .*Did you mean 'parallelism'/s,
  ],
  [
    'execution:\n  parallelism: many',
    /env.yaml:2:3: execution.parallelism: It must be a whole number/,
  ],
  [
    'execution:\n  current-database: nowhere',
    /env.yaml:2:3: execution.current-database: There is no database/,
  ],
  ['configuration: &loop\n  a: *loop', /nested too deeply/],
  ['tables:\n  - name: v\n    type: view', /env.yaml:2:5: tables\[0\]: The key 'query' is missing/],
  [
    'tables:\n  - name: v\n    type: view\n    query: SELECT * FROM missing',
    /env.yaml:4:5: tables\[0\].query: .*missing/,
  ],
  ['tables:\n  - name: v\n  - name: v', /env.yaml:3:5: tables\[1\].name: 'v' is defined twice/],
  [
    'functions:\n  - {name: f, from: class, class: a.B, constructor: [{type: TINYINT, value: 300}]}',
    /constructor\[0\].value: '300' is not a TINYINT/,
  ],
  [
    SHOP.replace('path: taxes.json', 'path: taxes.json, pth: x'),
    /env.yaml:30:\d+: tables\[2\].connector.pth: .*Did you mean 'path'/,
  ],
  [
    SHOP.replace('data-type: STRING, from', 'data-type: STRNG, from'),
    /env.yaml:20:\d+: tables\[1\].schema\[0\].data-type: /,
  ],
  [SHOP.replace('from: what', 'from: wat'), /The format has no field 'wat'.*Did you mean 'what'/s],
  [
    SHOP.replace('primary-key: item', 'primary-key: itme'),
    /tables\[3\]: There is no column 'itme'/,
  ],
])('mistake %# names the file, the line and the key', async (text, message) => {
  expect(await sessionOf([text]).catch((error) => renderError(reportOf(error)))).toMatch(message);
});

import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { DuckDBInstance } from '@duckdb/node-api';
import { afterAll, describe, expect, test } from 'vitest';
import { Metastore } from '../../connectors/hive/metastore/metastore.ts';
import { PARTITION } from '../../connectors/hive/metastore/objects.ts';
import { metastoreUrisIn } from '../../coordinator/catalog/hive/hive-site.ts';
import { runFreshet, scratchFolder } from '../run-freshet.ts';
import { expectAnswers } from '../servers/expect-answers.ts';
import { obtainHiveMetastore, siteXml } from '../servers/hive-metastore.ts';

const hive = await obtainHiveMetastore();
const metastore = hive && new Metastore(hive.uri);
afterAll(() => hive?.stop());

const cases = (name) =>
  expectAnswers(
    readFileSync(`test/hive/${name}.sql`, 'utf8'),
    { HIVE: hive.folder },
    '--timeout=90',
  );

const columnsOf = (text) =>
  text.split('; ').map((column) => ({ name: column.split(' ')[0], type: column.split(' ')[1] }));

const TEXT = [
  'org.apache.hadoop.mapred.TextInputFormat',
  'org.apache.hadoop.hive.serde2.lazy.LazySimpleSerDe',
];
const PARQUET = [
  'MapredParquetInputFormat',
  'org.apache.hadoop.hive.ql.io.parquet.serde.ParquetHiveSerDe',
];

function storage(folder, columns, [inputFormat, library] = TEXT, parameters = {}) {
  const location = folder && `file:${join(hive.folder, folder)}`;
  return {
    columns: columns ? columnsOf(columns) : [],
    location,
    inputFormat,
    serde: { library, parameters },
  };
}

function createTable(name, more) {
  const table = {
    name,
    database: 'default',
    tableType: 'EXTERNAL_TABLE',
    partitionKeys: [],
    ...more,
  };
  return metastore.createTable({ ...table, parameters: { EXTERNAL: 'TRUE', ...more.parameters } });
}

function addPartition(table, values, own) {
  const partition = { database: 'default', table, values, storage: own };
  return metastore.ask({ method: 'add_partition', doing: 'add it' }, [[PARTITION, partition]]);
}

function write(path, content) {
  mkdirSync(dirname(join(hive.folder, path)), { recursive: true });
  writeFileSync(join(hive.folder, path), content);
}

describe.skipIf(!hive)('the Hive catalog', { timeout: 240_000 }, () => {
  test("keeps definitions under Flink's properties", async () => {
    await cases('definitions');
    const { parameters, storage: files } = await metastore.table('shop', 'orders');
    expect(files.columns).toEqual([]);
    expect(parameters).toMatchObject({
      'flink.connector': 'datagen',
      'flink.comment': 'What was bought',
      'flink.schema.0.name': 'Id',
      'flink.schema.0.data-type': 'BIGINT NOT NULL',
      'flink.schema.1.data-type': 'ROW<`a b` VARCHAR(2147483647)>',
      'flink.schema.3.expr': 'PROCTIME()',
      'flink.schema.3.data-type': 'TIMESTAMP(3) WITH LOCAL TIME ZONE NOT NULL',
      'flink.schema.primary-key.columns': 'Id',
      'flink.schema.watermark.0.rowtime': 'placed',
      'flink.schema.watermark.0.strategy.expr': "placed - INTERVAL '1' SECOND",
    });
    expect(await metastore.table('shop', 'firsts')).toMatchObject({
      tableType: 'VIRTUAL_VIEW',
      expandedQuery: 'SELECT Id FROM `hive`.`shop`.`orders` WHERE Id < 3',
      parameters: { is_generic: 'true', 'flink.schema.0.name': 'n' },
    });
    expect((await metastore.function('shop', 'snake')).className).toBe('flink:python:text.snake');
  });

  test('is declared in an environment file', async () => {
    await metastore.createDatabase({ name: 'lake' });
    const cwd = scratchFolder({
      'conf/hive-site.xml': siteXml({ 'hive.metastore.uris': hive.uri }),
      'session.yaml': `
catalogs:
  - { name: warehouse, type: hive, property-version: 1, default-database: lake, hive-conf-dir: conf }
execution:
  current-catalog: warehouse`,
      'script.sql': 'CREATE VIEW answer AS SELECT 42 AS n;',
    });
    const { status, output } = await runFreshet(['sql', '-e', 'session.yaml', '-f', 'script.sql'], {
      cwd,
    });
    expect(status, output).toBe(0);
    expect(await metastore.tableNames('lake')).toEqual(['answer']);
  });

  test('reads what Flink and Hive have made', async () => {
    await createTable('by_flink', {
      storage: storage(),
      parameters: {
        'flink.connector': 'datagen',
        'flink.number-of-rows': '1',
        'flink.fields.n.min': '4',
        'flink.fields.n.max': '4',
        'flink.schema.0.name': 'n',
        'flink.schema.0.data-type': 'INT',
        'flink.schema.1.name': 'twice',
        'flink.schema.1.data-type': 'INT',
        'flink.schema.1.expr': '`n` * 2',
      },
    });
    await createTable('hives_view', {
      tableType: 'VIRTUAL_VIEW',
      storage: storage(undefined, 'next int'),
      expandedQuery: 'select `by_flink`.`twice` + 1 from `default`.`by_flink`',
    });

    const nested =
      'id bigint; tags array<string>; sizes map<string,int>; who struct<name:string,age:int>; odd uniontype<int,string>';
    await createTable('visits', {
      storage: storage('visits', nested),
      partitionKeys: columnsOf('day_ date'),
    });
    for (const [day, folder] of [
      ['2030-01-01', 'visits/day_=2030-01-01'],
      ['__HIVE_DEFAULT_PARTITION__', 'elsewhere'],
    ]) {
      await addPartition('visits', [day], storage(folder, nested));
    }
    await addPartition('visits', ['2030-01-03'], storage('converted', nested, PARQUET));
    write(
      'visits/day_=2030-01-01/000000_0',
      '1\x01a\x02\\N\x01s\x031\x02m\x032\x01"Ann\x0230\n2\x01\x01\\N\nthree',
    );
    write('visits/day_=2030-01-02/000000_0', '4\n');
    write('elsewhere/000000_0.gz', gzipSync('5\n'));

    await createTable('prices', {
      storage: storage('prices', 'item string; price decimal(20,2); seen timestamp', TEXT, {
        'field.delim': ',',
        'escape.delim': '\\',
      }),
      parameters: { 'skip.header.line.count': '1' },
    });
    write(
      'prices/all.csv',
      'item,price,seen\r\nnuts\\, salted,123456789012345678.90,2030-01-01 10:00:00.123456789\r\n',
    );

    const columns = 'id bigint; note string';
    await createTable('facts', {
      storage: storage('facts', columns, PARQUET),
      partitionKeys: columnsOf('part int'),
    });
    await addPartition('facts', ['7'], storage('facts/part=7', columns, PARQUET));
    const duckdb = await (await DuckDBInstance.create()).connect();
    await duckdb.run(
      `COPY (SELECT 'x' AS "Note", 1::BIGINT AS id) TO '${hive.folder}/facts/part=7/0' (FORMAT parquet)`,
    );
    await cases('foreign-tables');
  });
});

test('hive-site.xml is read as people save it', () => {
  const urisIn = (content) => metastoreUrisIn(scratchFolder({ 'hive-site.xml': content }));
  const xml = siteXml({ other: 1, 'hive.metastore.uris': '\n  thrift://a:1\n' });
  const commented = xml.replace(
    '</conf',
    '<!-- <property><name>hive.metastore.uris</name></property> --></conf',
  );
  expect(urisIn(Buffer.from(`\ufeff${commented.replaceAll('\n', '\r\n')}`, 'utf16le'))).toBe(
    'thrift://a:1',
  );
  expect(urisIn(Buffer.from(`${xml}<!-- café -->`, 'latin1'))).toBe('thrift://a:1');
  expect(() => metastoreUrisIn(scratchFolder())).toThrow('there is no such file');
  expect(() => urisIn(xml.replace('</value>', ''))).toThrow(
    /hive-site.xml:\d+: this is not well-formed/,
  );
  expect(() => urisIn(siteXml({ other: 1 }))).toThrow('does not set hive.metastore.uris');
});

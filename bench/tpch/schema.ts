/** The tables and the queries, for an engine that reads Flink SQL and for DuckDB. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { quoteString } from '../../core/types/quoting.ts';

const MONEY = 'DECIMAL(15,2)';

const TABLES = {
  region: 'r_regionkey INT, r_name STRING, r_comment STRING',
  nation: 'n_nationkey INT, n_name STRING, n_regionkey INT, n_comment STRING',
  supplier: `s_suppkey BIGINT, s_name STRING, s_address STRING, s_nationkey INT, s_phone STRING,
    s_acctbal ${MONEY}, s_comment STRING`,
  customer: `c_custkey BIGINT, c_name STRING, c_address STRING, c_nationkey INT, c_phone STRING,
    c_acctbal ${MONEY}, c_mktsegment STRING, c_comment STRING`,
  part: `p_partkey BIGINT, p_name STRING, p_mfgr STRING, p_brand STRING, p_type STRING, p_size INT,
    p_container STRING, p_retailprice ${MONEY}, p_comment STRING`,
  partsupp: `ps_partkey BIGINT, ps_suppkey BIGINT, ps_availqty INT, ps_supplycost ${MONEY},
    ps_comment STRING`,
  orders: `o_orderkey BIGINT, o_custkey BIGINT, o_orderstatus STRING, o_totalprice ${MONEY},
    o_orderdate DATE, o_orderpriority STRING, o_clerk STRING, o_shippriority INT, o_comment STRING`,
  lineitem: `l_orderkey BIGINT, l_partkey BIGINT, l_suppkey BIGINT, l_linenumber INT,
    l_quantity ${MONEY}, l_extendedprice ${MONEY}, l_discount ${MONEY}, l_tax ${MONEY},
    l_returnflag STRING, l_linestatus STRING, l_shipdate DATE, l_commitdate DATE,
    l_receiptdate DATE, l_shipinstruct STRING, l_shipmode STRING, l_comment STRING`,
};

export type TableName = keyof typeof TABLES;

export function fileOf(folder: string, table: string): string {
  return join(folder, `${table}.csv`);
}

export function flinkTables(folder: string): string[] {
  return Object.entries(TABLES).map(
    ([name, columns]) => `CREATE TEMPORARY TABLE ${name} (${columns})
      WITH ('connector' = 'filesystem', 'format' = 'csv', 'path' = ${quoteString(fileOf(folder, name))})`,
  );
}

/** Views, so that DuckDB too reads the files for each query. */
export function duckdbViews(folder: string): string[] {
  return Object.entries(TABLES).map(([name, columns]) => {
    const types = columns.split(/,\s+/).map((column) => column.replace(/(\w+) (.*)/, "$1: '$2'"));
    return `CREATE VIEW ${name} AS FROM read_csv(${quoteString(fileOf(folder, name))},
      auto_detect = false, header = false, columns = {${types.join(', ')}})`;
  });
}

export function readQueries(): { name: string; sql: string }[] {
  const text = readFileSync(new URL('queries.sql', import.meta.url), 'utf8');
  return [...text.matchAll(/^-- (q\d+)\n([^;]+);/gm)].map(([, name, sql]) => ({ name, sql }));
}

-- Creating, altering and dropping catalogs, databases, tables and views.

-- case: dropping catalogs
CREATE CATALOG c WITH ('type' = 'generic_in_memory');
USE CATALOG c;
-- must fail: it is current
DROP CATALOG c;
--> error
USE CATALOG default_catalog;
DROP CATALOG c;
DROP CATALOG IF EXISTS c;
-- must fail: it is gone
DROP CATALOG c;
--> error
-- must fail: no type
CREATE CATALOG d;
--> error
-- must fail: unknown type
CREATE CATALOG d WITH ('type' = 'nope');
--> error
-- must fail: unknown option
CREATE CATALOG d WITH ('type' = 'generic_in_memory', 'x' = 'y');
--> error
-- must fail: no such catalog
ALTER CATALOG d SET ('default-database' = 'x');
--> error
SHOW CATALOGS;
--> catalog name STRING
--> ["default_catalog"]

-- case: dropping databases
CREATE DATABASE d COMMENT 'x' WITH ('a' = 'b');
USE d;
-- must fail: it is current
DROP DATABASE d;
--> error
USE default_database;
CREATE VIEW d.v AS SELECT 1;
-- must fail: it holds a view
DROP DATABASE d RESTRICT;
--> error
DROP DATABASE IF EXISTS d CASCADE;
DROP DATABASE IF EXISTS d;
-- must fail: no such catalog
CREATE DATABASE nope.d;
--> error
-- must fail: no such database
ALTER DATABASE d SET ('a' = 'c');
--> error
SHOW DATABASES;
--> database name STRING
--> ["default_database"]
CREATE DATABASE other;
USE other;
DROP DATABASE default_database;
SHOW DATABASES;
--> database name STRING
--> ["other"]

-- case: renaming tables
CREATE DATABASE d;
CREATE TABLE t (a INT) WITH ('connector' = 'blackhole');
CREATE TABLE u (b INT) WITH ('connector' = 'blackhole');
CREATE VIEW v AS SELECT 1;
-- must fail: the name is taken
ALTER TABLE t RENAME TO u;
--> error
-- must fail: it is a view
ALTER TABLE v RENAME TO w;
--> error
-- must fail: it is a table
ALTER VIEW t RENAME TO w;
--> error
ALTER TABLE IF EXISTS nope RENAME TO w;
-- must fail: no such table
ALTER TABLE nope RENAME TO w;
--> error
ALTER TABLE t RENAME TO t2;
SHOW TABLES;
--> table name STRING
--> ["t2"]
--> ["u"]
--> ["v"]
ALTER TABLE t2 RENAME TO d.t3;
SHOW TABLES;
--> table name STRING
--> ["t3"]
--> ["u"]
--> ["v"]
SHOW TABLES FROM d;
--> table name STRING
CREATE TABLE d.x (a INT) WITH ('connector' = 'blackhole');
ALTER TABLE d.x RENAME TO y;
SHOW TABLES FROM d;
--> table name STRING
--> ["y"]
SHOW TABLES;
--> table name STRING
--> ["t3"]
--> ["u"]
--> ["v"]
CREATE TEMPORARY TABLE tmp (a INT) WITH ('connector' = 'blackhole');
-- must fail: it is temporary
ALTER TABLE tmp RENAME TO tmp2;
--> error
ALTER TABLE u RENAME TO tmp;
DESCRIBE tmp;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]

-- case: adding computed columns, metadata and a watermark together
CREATE TABLE t (a INT, s STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/t', 'format' = 'csv');
ALTER TABLE t ADD (ts AS TO_TIMESTAMP(s) COMMENT 'parsed' AFTER a, f STRING METADATA FROM 'file.name' VIRTUAL FIRST,
  WATERMARK FOR ts AS ts - INTERVAL '1' SECOND, PRIMARY KEY (a) NOT ENFORCED);
-- must fail: it has a watermark
ALTER TABLE t ADD WATERMARK FOR ts AS ts;
--> error
-- must fail: it has a key
ALTER TABLE t ADD PRIMARY KEY (s) NOT ENFORCED;
--> error
-- must fail: the name is taken
ALTER TABLE t ADD a INT;
--> error
-- must fail: no such column
ALTER TABLE t ADD z INT AFTER nope;
--> error
ALTER TABLE t MODIFY WATERMARK FOR ts AS ts - INTERVAL '2' MINUTE;
ALTER TABLE t DROP PRIMARY KEY;
-- must fail: it has no key
ALTER TABLE t DROP PRIMARY KEY;
--> error
-- must fail: it has no key
ALTER TABLE t MODIFY PRIMARY KEY (a) NOT ENFORCED;
--> error
ALTER TABLE t DROP WATERMARK;
-- must fail: it has no watermark
ALTER TABLE t DROP WATERMARK;
--> error
-- must fail: it has no watermark
ALTER TABLE t MODIFY WATERMARK FOR ts AS ts;
--> error

-- case: modifying a column into another kind
CREATE TABLE t (a INT COMMENT 'first', b INT, c AS a + 1, d STRING, PRIMARY KEY (a) NOT ENFORCED)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/t', 'format' = 'csv');
ALTER TABLE t MODIFY a BIGINT;
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["a","BIGINT","FALSE","PRI(a)",null,null,"first"]
--> ["b","INT","TRUE",null,null,null,null]
--> ["c","BIGINT","FALSE",null,"AS `a` + 1",null,null]
--> ["d","STRING","TRUE",null,null,null,null]
ALTER TABLE t MODIFY (b AS a * 2, c INT NOT NULL, d STRING METADATA FROM 'file.path' VIRTUAL);
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["a","BIGINT","FALSE","PRI(a)",null,null,"first"]
--> ["b","BIGINT","FALSE",null,"AS `a` * 2",null,null]
--> ["c","INT","FALSE",null,null,null,null]
--> ["d","STRING","TRUE",null,"METADATA FROM 'file.path' VIRTUAL",null,null]
-- must fail: the key would be computed
ALTER TABLE t MODIFY a AS c + 1;
--> error
-- must fail: no such column
ALTER TABLE t MODIFY z INT;
--> error
-- must fail: the computed column would break
ALTER TABLE t MODIFY a ARRAY<INT>;
--> error
-- must fail: one column twice
ALTER TABLE t MODIFY (c INT, c BIGINT);
--> error
ALTER TABLE t MODIFY (c INT FIRST, a BIGINT COMMENT '' AFTER d);
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `c` INT,\n  `b` AS `a` * 2,\n  `d` VARCHAR(2147483647) METADATA FROM 'file.path' VIRTUAL,\n  `a` BIGINT NOT NULL,\n  CONSTRAINT `PK_a` PRIMARY KEY (`a`) NOT ENFORCED\n)\nWITH (\n  'connector' = 'filesystem',\n  'format' = 'csv',\n  'path' = '$DIR/t'\n)\n"]

-- case: renaming columns that others depend on
CREATE TABLE t (a INT, b AS a + 1, ts TIMESTAMP(3), p STRING, f STRING METADATA FROM 'file.name',
  `file.path` STRING METADATA, WATERMARK FOR ts AS ts) PARTITIONED BY (p) WITH ('connector' = 'filesystem',
  'path' = '$DIR/t', 'format' = 'csv');
-- must fail: a computed column reads it
ALTER TABLE t RENAME a TO z;
--> error
-- must fail: the watermark reads it
ALTER TABLE t RENAME ts TO z;
--> error
-- must fail: it is a partition key
ALTER TABLE t RENAME p TO z;
--> error
-- must fail: the name is taken
ALTER TABLE t RENAME b TO a;
--> error
ALTER TABLE t RENAME b TO bb;
ALTER TABLE t RENAME f TO g;
ALTER TABLE t RENAME `file.path` TO h;
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["bb","INT","TRUE",null,"AS `a` + 1",null]
--> ["ts","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,"`ts`"]
--> ["p","STRING","TRUE",null,null,null]
--> ["g","STRING","TRUE",null,"METADATA FROM 'file.name'",null]
--> ["h","STRING","TRUE",null,"METADATA",null]
ALTER TABLE t DROP (a, bb);
-- must fail: it is a partition key
ALTER TABLE t DROP p;
--> error
-- must fail: one column twice
ALTER TABLE t DROP (g, g);
--> error
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `ts` TIMESTAMP(3),\n  `p` VARCHAR(2147483647),\n  `g` VARCHAR(2147483647) METADATA FROM 'file.name',\n  `h` VARCHAR(2147483647) METADATA,\n  WATERMARK FOR `ts` AS `ts`\n)\nPARTITIONED BY (`p`)\nWITH (\n  'connector' = 'filesystem',\n  'format' = 'csv',\n  'path' = '$DIR/t'\n)\n"]

-- case: named constraints
CREATE TABLE t (a INT, b INT) WITH ('connector' = 'blackhole');
ALTER TABLE t ADD CONSTRAINT k PRIMARY KEY (b, a) NOT ENFORCED;
-- must fail: no such constraint
ALTER TABLE t DROP CONSTRAINT other;
--> error
ALTER TABLE t MODIFY CONSTRAINT k2 PRIMARY KEY (a) NOT ENFORCED;
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `a` INT NOT NULL,\n  `b` INT NOT NULL,\n  CONSTRAINT `k2` PRIMARY KEY (`a`) NOT ENFORCED\n)\nWITH (\n  'connector' = 'blackhole'\n)\n"]
ALTER TABLE t DROP CONSTRAINT k2;
ALTER TABLE t ADD c INT PRIMARY KEY NOT ENFORCED;
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `a` INT NOT NULL,\n  `b` INT NOT NULL,\n  `c` INT NOT NULL,\n  CONSTRAINT `PK_c` PRIMARY KEY (`c`) NOT ENFORCED\n)\nWITH (\n  'connector' = 'blackhole'\n)\n"]
ALTER TABLE t DROP CONSTRAINT PK_c;
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","FALSE",null,null,null]
--> ["b","INT","FALSE",null,null,null]
--> ["c","INT","FALSE",null,null,null]
-- must fail: UNIQUE is not supported
ALTER TABLE t ADD UNIQUE (a) NOT ENFORCED;
--> error
-- must fail: the connector stays
ALTER TABLE t RESET ('connector');
--> error
ALTER TABLE t RESET ('absent');
ALTER TABLE IF EXISTS nope ADD x INT;
ALTER TABLE IF EXISTS nope SET ('a' = 'b');

-- case: tables that are refused
-- must fail: one name twice
CREATE TABLE t (a INT, a STRING) WITH ('connector' = 'blackhole');
--> error
-- must fail: two keys
CREATE TABLE t (a INT PRIMARY KEY NOT ENFORCED, b INT, PRIMARY KEY (b) NOT ENFORCED) WITH ('connector' = 'blackhole');
--> error
-- must fail: a computed key
CREATE TABLE t (a INT, b AS a + 1, PRIMARY KEY (b) NOT ENFORCED) WITH ('connector' = 'blackhole');
--> error
-- must fail: a key column twice
CREATE TABLE t (a INT, PRIMARY KEY (a, a) NOT ENFORCED) WITH ('connector' = 'blackhole');
--> error
-- must fail: an enforced key
CREATE TABLE t (a INT, PRIMARY KEY (a) ENFORCED) WITH ('connector' = 'blackhole');
--> error
-- must fail: a watermark on a number
CREATE TABLE t (a BIGINT, WATERMARK FOR a AS a) WITH ('connector' = 'blackhole');
--> error
-- must fail: a watermark on microseconds
CREATE TABLE t (a TIMESTAMP(6), WATERMARK FOR a AS a) WITH ('connector' = 'blackhole');
--> error
-- must fail: a watermark on processing time
CREATE TABLE t (x INT, a AS PROCTIME(), WATERMARK FOR a AS a) WITH ('connector' = 'blackhole');
--> error
-- must fail: a watermark of another type
CREATE TABLE t (a TIMESTAMP(3), WATERMARK FOR a AS 1) WITH ('connector' = 'blackhole');
--> error
-- must fail: two watermarks
CREATE TABLE t (a TIMESTAMP(3), b TIMESTAMP(3), WATERMARK FOR a AS a, WATERMARK FOR b AS b) WITH ('connector' = 'blackhole');
--> error
-- must fail: a computed column reads another
CREATE TABLE t (a INT, b AS a + 1, c AS b + 1) WITH ('connector' = 'blackhole');
--> error
-- must fail: a subquery as a column
CREATE TABLE t (a INT, b AS (SELECT 1)) WITH ('connector' = 'blackhole');
--> error
-- must fail: no such partition column
CREATE TABLE t (a INT) PARTITIONED BY (b) WITH ('connector' = 'blackhole');
--> error
-- must fail: a computed partition column
CREATE TABLE t (a INT, b AS a + 1) PARTITIONED BY (b) WITH ('connector' = 'blackhole');
--> error
-- must fail: scale above precision
CREATE TABLE t (a DECIMAL(3, 4)) WITH ('connector' = 'blackhole');
--> error
-- must fail: an unknown type
CREATE TABLE t (a TEXT) WITH ('connector' = 'blackhole');
--> error
-- must fail: one field twice
CREATE TABLE t (a ROW<x INT, x INT>) WITH ('connector' = 'blackhole');
--> error
-- must fail: one metadata key twice
CREATE TABLE t (a STRING METADATA FROM 'k', b STRING METADATA FROM 'k') WITH ('connector' = 'blackhole');
--> error
-- must fail: no buckets
CREATE TABLE t (a INT) DISTRIBUTED INTO 0 BUCKETS WITH ('connector' = 'blackhole');
--> error
-- must fail: an unquoted option
CREATE TABLE t (a INT) WITH ('connector' = blackhole);
--> error
-- must fail: four parts
CREATE TABLE a.b.c.d (a INT) WITH ('connector' = 'blackhole');
--> error
-- must fail: a nested watermark
CREATE TABLE t (r ROW<ts TIMESTAMP(3)>, WATERMARK FOR r.ts AS r.ts) WITH ('connector' = 'blackhole');
--> error
-- must fail: an instant for a wall clock
CREATE TABLE t (a TIMESTAMP(3), WATERMARK FOR a AS CURRENT_TIMESTAMP) WITH ('connector' = 'blackhole');
--> error
SHOW TABLES;
--> table name STRING

-- case: views that are refused or replaced
CREATE TABLE t (a INT, b INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/t', 'format' = 'csv');
-- must fail: too few names
CREATE VIEW v (x) AS SELECT a, b FROM t;
--> error
-- must fail: one name twice
CREATE VIEW v (x, x) AS SELECT a, b FROM t;
--> error
-- must fail: a table has the name
CREATE VIEW t AS SELECT 1;
--> error
CREATE VIEW IF NOT EXISTS t AS SELECT 1;
CREATE VIEW v AS SELECT a FROM t;
CREATE TABLE IF NOT EXISTS v (z INT) WITH ('connector' = 'blackhole');
-- must fail: no such view
ALTER VIEW nope AS SELECT 1;
--> error
-- must fail: it is a table
ALTER VIEW t AS SELECT 1;
--> error
-- must fail: a view takes no rows
INSERT INTO v VALUES (1);
--> error
-- must fail: it is a view
ALTER TABLE v ADD z INT;
--> error
DROP VIEW IF EXISTS t;
DROP TABLE IF EXISTS v;
DROP TEMPORARY VIEW IF EXISTS v;
SHOW TABLES;
--> table name STRING
--> ["t"]
--> ["v"]
CREATE TEMPORARY VIEW tv AS SELECT 1 AS n;
-- must fail: it is temporary
ALTER VIEW tv AS SELECT 2 AS n;
--> error
-- must fail: it is temporary
ALTER VIEW tv RENAME TO tw;
--> error
DROP VIEW IF EXISTS nope.nope.nope;
DROP TABLE IF EXISTS nope.nope;
SHOW VIEWS;
--> view name STRING
--> ["tv"]
--> ["v"]

-- case: a view after its table changes
-- file: t.json
-- | {"a": 1, "b": "x", "c": 2.5}
CREATE TABLE t (a INT, b STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');
CREATE VIEW v AS SELECT * FROM t;
CREATE TEMPORARY VIEW tv AS SELECT * FROM t;
ALTER TABLE t ADD c DOUBLE FIRST;
SELECT * FROM v;
--> a INT | b STRING
--> ["1","x"]
SELECT * FROM tv;
--> a INT | b STRING
--> ["1","x"]
ALTER TABLE t MODIFY a BIGINT;
SELECT * FROM v;
--> a INT | b STRING
--> ["1","x"]
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["b","STRING","TRUE",null,null,null]
ALTER TABLE t DROP b;
-- must fail: its column is gone
SELECT * FROM v;
--> error

-- case: a temporary view whose table is dropped or shadowed
CREATE TEMPORARY VIEW base AS SELECT 1 AS n;
CREATE TEMPORARY VIEW top_ AS SELECT n + 1 AS m FROM base;
DROP TEMPORARY VIEW base;
CREATE TEMPORARY VIEW base AS SELECT 10 AS n;
SELECT * FROM top_;
--> m INT
--> ["11"]
CREATE VIEW perm AS SELECT n FROM base;
SELECT * FROM perm;
--> n INT
--> ["10"]

-- case: LIKE with every option
CREATE TABLE b (id INT, ts TIMESTAMP(3) COMMENT 'when', g AS id + 1, f STRING METADATA FROM 'file.name' VIRTUAL,
  p STRING, WATERMARK FOR ts AS ts,
  PRIMARY KEY (id) NOT ENFORCED) COMMENT 'base' DISTRIBUTED BY (id) INTO 2 BUCKETS PARTITIONED BY (p)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/b', 'format' = 'csv');
CREATE TABLE t1 LIKE b;
SHOW CREATE TABLE t1;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t1` (\n  `id` INT NOT NULL,\n  `ts` TIMESTAMP(3) COMMENT 'when',\n  `g` AS `id` + 1,\n  `f` VARCHAR(2147483647) METADATA FROM 'file.name' VIRTUAL,\n  `p` VARCHAR(2147483647),\n  WATERMARK FOR `ts` AS `ts`,\n  CONSTRAINT `PK_id` PRIMARY KEY (`id`) NOT ENFORCED\n)\nDISTRIBUTED BY (`id`) INTO 2 BUCKETS\nPARTITIONED BY (`p`)\nWITH (\n  'connector' = 'filesystem',\n  'format' = 'csv',\n  'path' = '$DIR/b'\n)\n"]
CREATE TABLE t2 WITH ('connector' = 'blackhole') LIKE b (EXCLUDING ALL);
CREATE TABLE t3 (z INT) LIKE b (EXCLUDING ALL INCLUDING GENERATED INCLUDING WATERMARKS);
CREATE TABLE t4 (f STRING METADATA
  FROM 'file.path') COMMENT 'mine' LIKE b (OVERWRITING METADATA EXCLUDING DISTRIBUTION EXCLUDING PARTITIONS EXCLUDING CONSTRAINTS);
-- must fail: the column is there
CREATE TABLE t5 (id BIGINT) LIKE b;
--> error
-- must fail: one feature twice
CREATE TABLE t5 LIKE b (INCLUDING OPTIONS EXCLUDING OPTIONS);
--> error
-- must fail: constraints are not overwritten
CREATE TABLE t5 LIKE b (OVERWRITING CONSTRAINTS);
--> error
-- must fail: partitions twice
CREATE TABLE t5 PARTITIONED BY (id) LIKE b;
--> error
-- must fail: no such table
CREATE TABLE t5 LIKE nope;
--> error
CREATE VIEW v AS SELECT 1 AS n;
-- must fail: it is a view
CREATE TABLE t5 LIKE v;
--> error
CREATE TEMPORARY TABLE t6 (g INT) LIKE b (EXCLUDING GENERATED);
-- ordered
DESCRIBE t6;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["id","INT","FALSE","PRI(id)",null,null,null]
--> ["ts","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,"`ts`","when"]
--> ["f","STRING","TRUE",null,"METADATA FROM 'file.name' VIRTUAL",null,null]
--> ["p","STRING","TRUE",null,null,null,null]
--> ["g","INT","TRUE",null,null,null,null]
CREATE TABLE t7 LIKE t6;
-- ordered
DESCRIBE t7;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["id","INT","FALSE","PRI(id)",null,null,null]
--> ["ts","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,"`ts`","when"]
--> ["f","STRING","TRUE",null,"METADATA FROM 'file.name' VIRTUAL",null,null]
--> ["p","STRING","TRUE",null,null,null,null]
--> ["g","INT","TRUE",null,null,null,null]
CREATE TABLE t8 (g AS id * 5) LIKE b (OVERWRITING GENERATED);
-- ordered
DESCRIBE t8;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["id","INT","FALSE","PRI(id)",null,null,null]
--> ["ts","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,"`ts`","when"]
--> ["g","INT","FALSE",null,"AS `id` * 5",null,null]
--> ["f","STRING","TRUE",null,"METADATA FROM 'file.name' VIRTUAL",null,null]
--> ["p","STRING","TRUE",null,null,null,null]
-- must fail: a physical column over a computed one
CREATE TABLE t9 (g INT) LIKE b (OVERWRITING GENERATED);
--> error

-- case: CREATE TABLE AS with keys, watermarks and comments
SET 'execution.runtime-mode' = 'batch';
CREATE TABLE t1 (PRIMARY KEY (n) NOT ENFORCED) COMMENT 'c' WITH ('connector' = 'filesystem', 'path' = '$DIR/t1',
  'format' = 'json') AS SELECT 1 AS n, 'ab' AS s, ARRAY[1] AS a, 1 + 1;
SHOW CREATE TABLE t1;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t1` (\n  `n` INT NOT NULL,\n  `s` CHAR(2) NOT NULL,\n  `a` ARRAY<INT NOT NULL> NOT NULL,\n  `EXPR$3` INT NOT NULL,\n  CONSTRAINT `PK_n` PRIMARY KEY (`n`) NOT ENFORCED\n)\nCOMMENT 'c'\nWITH (\n  'connector' = 'filesystem',\n  'format' = 'json',\n  'path' = '$DIR/t1'\n)\n"]
CREATE TABLE t2 (twice AS n * 2, WATERMARK FOR ts AS ts - INTERVAL '1' SECOND) WITH ('connector' = 'filesystem',
  'path' = '$DIR/t2', 'format' = 'json') AS SELECT 4 AS n, TIMESTAMP '2024-01-01 00:00:00.000' AS ts;
SELECT * FROM t2;
--> twice INT | n INT | ts TIMESTAMP(3)
--> ["8","4","2024-01-01 00:00:00.000"]
CREATE TABLE IF NOT EXISTS t2 WITH ('connector' = 'filesystem', 'path' = '$DIR/t2',
  'format' = 'json') AS SELECT 5 AS n, TIMESTAMP '2024-01-01 00:00:00.000' AS ts;
SELECT * FROM t2;
--> twice INT | n INT | ts TIMESTAMP(3)
--> ["10","5","2024-01-01 00:00:00.000"]
--> ["8","4","2024-01-01 00:00:00.000"]
-- must fail: a nullable key
CREATE TABLE t3 (PRIMARY KEY (n) NOT ENFORCED) WITH ('connector' = 'blackhole') AS SELECT CAST(NULL AS INT) AS n;
--> error
-- must fail: a narrower kind of type
CREATE TABLE t3 (n INT) WITH ('connector' = 'blackhole') AS SELECT 'a' AS n;
--> error
-- must fail: no such table
REPLACE TABLE t4 WITH ('connector' = 'blackhole') AS SELECT 1 AS n;
--> error
REPLACE TABLE t1 (extra STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/t1b', 'format' = 'json') AS SELECT 2.5 AS d;
SELECT * FROM t1;
--> extra STRING | d DECIMAL(2, 1)
--> [null,"2.5"]
-- ordered
DESCRIBE t1;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["extra","STRING","TRUE",null,null,null]
--> ["d","DECIMAL(2, 1)","FALSE",null,null,null]

-- case: SET and RESET
SET 'my.key' = 'x';
RESET 'my.key';
RESET 'never.set';
SET 'table.local-time-zone' = 'GMT+05:30';
SELECT TO_TIMESTAMP_LTZ(0, 0) AS t;
--> t TIMESTAMP_LTZ(3)
--> ["1970-01-01 05:30:00.000"]
SET 'execution.runtime-mode' = 'BATCH';
-- changelog
SELECT SUM(n) AS s FROM (VALUES (1), (2)) AS t(n);
--> s INT
--> +I ["3"]
RESET 'execution.runtime-mode';
-- changelog
SELECT SUM(n) AS s FROM (VALUES (1), (2)) AS t(n);
--> s INT
--> +I ["1"]
--> -U ["1"]
--> +U ["3"]

-- case: hints that are refused or switched off
-- file: t.csv
-- | 1;a
CREATE TABLE t (n INT, s STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/t.csv', 'format' = 'csv');
CREATE VIEW v AS SELECT * FROM t;
-- must fail: a view takes no options
SELECT * FROM v /*+ OPTIONS('csv.field-delimiter' = ';') */;
--> error
-- must fail: an unknown option
SELECT * FROM t /*+ OPTIONS('nope' = ';') */;
--> error
-- must fail: no such table in the hint
SELECT /*+ BROADCAST(zz) */ * FROM t /*+ OPTIONS('csv.field-delimiter' = ';') */ JOIN (VALUES (1)) AS u(n) ON t.n = u.n;
--> error
SET 'table.dynamic-table-options.enabled' = 'false';
-- must fail: hints are off
SELECT * FROM t /*+ OPTIONS('csv.field-delimiter' = ';') */;
--> error

-- case: the length enforcer of sinks
SET 'execution.runtime-mode' = 'batch';
CREATE TABLE o (c CHAR(3), v VARCHAR(3), b BINARY(2)) WITH ('connector' = 'filesystem', 'path' = '$DIR/o', 'format' = 'json');
INSERT INTO o SELECT 'a', 'abcdef', x'010203';
SET 'table.exec.sink.type-length-enforcer' = 'TRIM_PAD';
INSERT INTO o SELECT 'b', 'bcdefg', x'01';
SELECT * FROM o;
--> c CHAR(3) | v VARCHAR(3) | b BINARY(2)
--> ["a  ","abc","x'0102'"]
--> ["b  ","bcd","x'0100'"]
SET 'table.exec.sink.type-length-enforcer' = 'ERROR';
INSERT INTO o SELECT 'c', 'cdefgh', x'01';
SELECT * FROM o;
--> c CHAR(3) | v VARCHAR(3) | b BINARY(2)
--> ["a  ","abc","x'0102'"]
--> ["b  ","bcd","x'0100'"]
--> ["c  ","cde","x'0100'"]

-- case: inserts that are refused
CREATE TABLE o (a INT NOT NULL, b STRING, c AS a + 1) WITH ('connector' = 'blackhole');
-- must fail: too many values
INSERT INTO o VALUES (1, 'a', 2);
--> error
-- must fail: too few values
INSERT INTO o VALUES (1);
--> error
-- must fail: text into a number
INSERT INTO o VALUES ('1', 'a');
--> error
-- must fail: a number into text
INSERT INTO o VALUES (1, 2);
--> error
-- must fail: a required column is left out
INSERT INTO o (b) VALUES ('a');
--> error
-- must fail: a computed column
INSERT INTO o (a, c) VALUES (1, 2);
--> error
-- must fail: one column twice
INSERT INTO o (a, a) VALUES (1, 2);
--> error
-- must fail: it is not partitioned
INSERT INTO o PARTITION (b = 'x') VALUES (1);
--> error
-- must fail: it cannot be overwritten
INSERT OVERWRITE o VALUES (1, 'a');
--> error
-- must fail: it cannot be read
SELECT * FROM o;
--> error
INSERT INTO o (SELECT 1, 'a');
EXECUTE INSERT INTO o VALUES (1, 'a');
SHOW TABLES;
--> table name STRING
--> ["o"]

-- case: EXPLAIN in all its forms
CREATE TABLE s (a INT) WITH ('connector' = 'datagen');
CREATE TABLE o (a INT) WITH ('connector' = 'blackhole');
EXPLAIN PLAN FOR SELECT * FROM s;
EXPLAIN CHANGELOG_MODE, ESTIMATED_COST SELECT a FROM s GROUP BY a;
EXPLAIN JSON_EXECUTION_PLAN INSERT INTO o SELECT * FROM s;
EXPLAIN PLAN_ADVICE SELECT * FROM s;
EXPLAIN STATEMENT SET BEGIN INSERT INTO o SELECT * FROM s; END;
EXPLAIN CREATE TABLE n WITH ('connector' = 'blackhole') AS SELECT * FROM s;
EXPLAIN REPLACE TABLE o WITH ('connector' = 'blackhole') AS SELECT * FROM s;
-- must fail: no such table
EXPLAIN SELECT * FROM nope;
--> error
SHOW TABLES;
--> table name STRING
--> ["o"]
--> ["s"]

-- case: names in other scripts and odd databases
CREATE DATABASE `数据 库`;
CREATE TABLE `数据 库`.表 (名 INT, é$1 STRING, _x INT) WITH ('connector' = 'blackhole');
SHOW TABLES FROM `数据 库`;
--> table name STRING
--> ["表"]
-- ordered
DESCRIBE `数据 库` . 表;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["名","INT","TRUE",null,null,null]
--> ["é$1","STRING","TRUE",null,null,null]
--> ["_x","INT","TRUE",null,null,null]
CREATE VIEW `a-b` AS SELECT 1 AS `x'y`;
-- must fail: double quotes are no names
SELECT "x'y" FROM `a-b`;
--> error
-- must fail: an empty name
CREATE TABLE `` (a INT) WITH ('connector' = 'blackhole');
--> error
-- must fail: a blank name
CREATE DATABASE ` `;
--> error

-- case: a name of two parts is a database first, and then a catalog
CREATE CATALOG c WITH ('type' = 'generic_in_memory');
CREATE VIEW c.`default`.v AS SELECT 'in catalog' AS w;
-- must fail: two parts name a database
SELECT * FROM c.v;
--> error
CREATE DATABASE c;
CREATE VIEW c.v AS SELECT 'in database' AS w;
SELECT c.v.w, default_catalog.c.v.w FROM c.v;
--> w CHAR(11) | w0 CHAR(11)
--> ["in database","in database"]
USE CATALOG c;
SELECT * FROM v;
--> w CHAR(10)
--> ["in catalog"]
SELECT v.* FROM default_catalog.c.v;
--> w CHAR(11)
--> ["in database"]
SELECT default_catalog.c.v.* FROM default_catalog.c.v;
--> w CHAR(11)
--> ["in database"]

-- case: temporary objects in listings of other databases
CREATE DATABASE d;
CREATE TEMPORARY VIEW d.tv AS SELECT 1 AS n;
CREATE TEMPORARY TABLE ghost.db.t (a INT) WITH ('connector' = 'blackhole');
CREATE TEMPORARY TABLE nodb.t (a INT) WITH ('connector' = 'blackhole');
SHOW VIEWS FROM d;
--> view name STRING
--> ["tv"]
SHOW VIEWS;
--> view name STRING
SHOW DATABASES;
--> database name STRING
--> ["d"]
--> ["default_database"]
SHOW CATALOGS;
--> catalog name STRING
--> ["default_catalog"]
SHOW CREATE TABLE ghost.db.t;
--> result STRING
--> ["CREATE TEMPORARY TABLE `ghost`.`db`.`t` (\n  `a` INT\n)\nWITH (\n  'connector' = 'blackhole'\n)\n"]
SHOW COLUMNS FROM ghost.db.t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
DROP DATABASE d;
SELECT * FROM d.tv;
--> n INT
--> ["1"]
DROP TEMPORARY VIEW d.tv;

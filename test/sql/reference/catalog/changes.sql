-- Definitions that change beneath what uses them.
-- file: t.json
-- | {"a": 1, "b": "x", "ts": "2024-01-01 00:00:01"}
-- | {"a": 2, "b": "7", "ts": "2024-01-01 00:00:12"}
CREATE TABLE t (a INT, b STRING, ts TIMESTAMP(3)) WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');

-- case: a watermark and a column that ALTER TABLE modifies
ALTER TABLE t ADD c AS a + 1;
ALTER TABLE t MODIFY c AS UPPER(b) FIRST;
ALTER TABLE t ADD WATERMARK FOR ts AS TIMESTAMPADD(SECOND, -5, ts);
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["c","STRING","TRUE",null,"AS UPPER(`b`)",null]
--> ["a","INT","TRUE",null,null,null]
--> ["b","STRING","TRUE",null,null,null]
--> ["ts","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,"TIMESTAMPADD(SECOND, -5, `ts`)"]
SELECT window_end, MAX(c) m FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | m STRING
--> ["2024-01-01 00:00:10.000","X"]
--> ["2024-01-01 00:00:20.000","7"]
ALTER TABLE t MODIFY ts TIMESTAMP_LTZ(3);
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["b","STRING","TRUE",null,null,null]
--> ["c","STRING","TRUE",null,"AS UPPER(`b`)",null]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,"TIMESTAMPADD(SECOND, -5, `ts`)"]
-- must fail: the watermark needs a timestamp
ALTER TABLE t MODIFY ts STRING;
--> error

-- case: a view keeps its types when its table is defined anew
CREATE VIEW v AS SELECT a, b FROM t;
DROP TABLE t;
CREATE TABLE t (b STRING, a DOUBLE) WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');
SELECT * FROM v;
--> a INT | b STRING
--> ["1","x"]
--> ["2","7"]
DROP TABLE t;
CREATE TABLE t (b VARCHAR(5), a STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');
SELECT * FROM v;
--> a INT | b STRING
--> ["1","x"]
--> ["2","7"]
CREATE TEMPORARY VIEW t AS SELECT 5 AS a, 'shadow' AS b;
SELECT * FROM v;
--> a INT | b STRING
--> ["5","shadow"]
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["b","STRING","TRUE",null,null,null]

-- case: a view over a watermark keeps the time attribute
ALTER TABLE t ADD WATERMARK FOR ts AS ts;
CREATE VIEW v (n, t) AS SELECT a, ts FROM t;
-- ordered
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["n","INT","TRUE",null,null,null]
--> ["t","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,null]
CREATE TEMPORARY VIEW w AS SELECT window_start, window_time, COUNT(*) n FROM TUMBLE(TABLE v, DESCRIPTOR(t),
  INTERVAL '10' SECOND) GROUP BY window_start, window_end, window_time;
-- ordered
DESCRIBE w;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["window_start","TIMESTAMP(3)","FALSE",null,null,null]
--> ["window_time","TIMESTAMP(3) *ROWTIME*","FALSE",null,null,null]
--> ["n","BIGINT","FALSE",null,null,null]
SELECT * FROM w;
--> window_start TIMESTAMP(3) | window_time TIMESTAMP(3) | n BIGINT
--> ["2024-01-01 00:00:00.000","2024-01-01 00:00:09.999","1"]
--> ["2024-01-01 00:00:10.000","2024-01-01 00:00:19.999","1"]
CREATE TABLE c WITH ('connector' = 'filesystem', 'path' = '$DIR/c', 'format' = 'json') AS SELECT * FROM v;
CREATE TEMPORARY VIEW p AS SELECT PROCTIME() AS pt, t + INTERVAL '1' SECOND AS later FROM v;

-- case: renaming a table that a view reads
CREATE VIEW v AS SELECT a FROM t;
ALTER TABLE t RENAME TO u;
-- must fail: its table is gone
SELECT * FROM v;
--> error
ALTER VIEW v AS SELECT b FROM u;
SELECT * FROM v;
--> b STRING
--> ["7"]
--> ["x"]
ALTER VIEW v RENAME TO w;
SHOW CREATE VIEW w;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`w` (\n  `b`\n)\nAS SELECT `u`.`b`\nFROM `default_catalog`.`default_database`.`u` AS `u`\n"]
SHOW VIEWS;
--> view name STRING
--> ["w"]

-- case: ALTER VIEW keeps or drops the comment and the names
CREATE VIEW v (x) COMMENT 'old' AS SELECT a FROM t;
ALTER VIEW v AS SELECT a, b FROM t WHERE a IN (SELECT MAX(a) FROM t);
SHOW CREATE VIEW v;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v` (\n  `a`,\n  `b`\n)\nCOMMENT 'old'\nAS SELECT `t`.`a`, `t`.`b`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nWHERE `t`.`a` IN (SELECT MAX(`t`.`a`)\nFROM `default_catalog`.`default_database`.`t` AS `t`)\n"]
CREATE VIEW w AS SELECT t.*, ROW_NUMBER() OVER (PARTITION BY a ORDER BY ts DESC) AS rn FROM t;
SHOW CREATE VIEW w;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`w` (\n  `a`,\n  `b`,\n  `ts`,\n  `rn`\n)\nAS SELECT `t`.`a`, `t`.`b`, `t`.`ts`, ROW_NUMBER() OVER (PARTITION BY `t`.`a` ORDER BY `t`.`ts` DESC) AS `rn`\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
CREATE VIEW x AS SELECT * FROM t, t AS u WHERE (t.a > 1 OR u.a < 1) AND (t.b = u.b);
SHOW CREATE VIEW x;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`x` (\n  `a`,\n  `b`,\n  `ts`,\n  `a0`,\n  `b0`,\n  `ts0`\n)\nAS SELECT `t`.`a`, `t`.`b`, `t`.`ts`, `u`.`a` AS `a0`, `u`.`b` AS `b0`, `u`.`ts` AS `ts0`\nFROM `default_catalog`.`default_database`.`t` AS `t`,\n`default_catalog`.`default_database`.`t` AS `u`\nWHERE (`t`.`a` > 1 OR `u`.`a` < 1) AND `t`.`b` = `u`.`b`\n"]
CREATE VIEW y AS VALUES (1, 'a');
SHOW CREATE VIEW y;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`y` (\n  `EXPR$0`,\n  `EXPR$1`\n)\nAS VALUES ROW(1, 'a')\n"]
CREATE VIEW z2 AS SELECT COUNT(DISTINCT a) AS n, SUM(a) FILTER (WHERE a > 1) AS s, -MAX(a) AS m FROM t
  WHERE b NOT LIKE 'a%' AND a NOT IN (1, 2) AND ts > TIMESTAMP '2020-01-01 00:00:00';
SHOW CREATE VIEW z2;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`z2` (\n  `n`,\n  `s`,\n  `m`\n)\nAS SELECT COUNT(DISTINCT `t`.`a`) AS `n`, SUM(`t`.`a`) FILTER (WHERE `t`.`a` > 1) AS `s`, - MAX(`t`.`a`) AS `m`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nWHERE `t`.`b` NOT LIKE 'a%' AND `t`.`a` NOT IN (1, 2) AND `t`.`ts` > TIMESTAMP '2020-01-01 00:00:00'\n"]

-- case: a database with a comment and options
CREATE DATABASE IF NOT EXISTS default_catalog.d COMMENT 'sales' WITH ('owner' = 'me');
ALTER DATABASE d SET ('owner' = 'you');
CREATE TABLE d.c LIKE t;
SELECT a FROM d.c;
--> a INT
--> ["1"]
--> ["2"]
CREATE CATALOG k WITH ('type' = 'generic_in_memory');
CREATE TABLE k.`default`.c WITH ('connector' = 'filesystem', 'path' = '$DIR/c', 'format' = 'csv') AS SELECT a FROM t;
USE CATALOG k;
INSERT INTO c SELECT a * 10 FROM default_catalog.d.c;
SELECT c.a, t.b FROM c LEFT JOIN default_catalog.default_database.t ON c.a = t.a;
--> a INT | b STRING
--> ["1","x"]
--> ["10",null]
--> ["2","7"]
--> ["20",null]
-- must fail: it belongs to another catalog
SELECT * FROM d.c;
--> error
USE CATALOG default_catalog;
DROP CATALOG k;
CREATE CATALOG IF NOT EXISTS k WITH ('type' = 'generic_in_memory');
SHOW TABLES FROM k.`default`;
--> table name STRING

-- case: a table of another's own rows
CREATE TABLE c WITH ('connector' = 'filesystem', 'path' = '$DIR/c', 'format' = 'csv') AS SELECT a, b FROM t;
CREATE OR REPLACE TABLE c WITH ('connector' = 'filesystem', 'path' = '$DIR/c2', 'format' = 'csv') AS SELECT a + 1 AS a FROM c;
SELECT * FROM c;
--> a INT
--> ["2"]
--> ["3"]
CREATE VIEW v AS SELECT 1 AS n;
-- must fail: it is a view
CREATE OR REPLACE TABLE v WITH ('connector' = 'blackhole') AS SELECT 1 AS n;
--> error
CREATE TABLE d WITH ('connector' = 'blackhole') AS SELECT a, a AS b, b AS b FROM t;
CREATE TABLE e WITH ('connector' = 'filesystem', 'path' = '$DIR/e', 'format' = 'csv') AS SELECT a, a FROM t;
DESCRIBE e;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["a0","INT","TRUE",null,null,null]
-- must fail: a file takes no updates
CREATE TABLE f WITH ('connector' = 'filesystem', 'path' = '$DIR/f', 'format' = 'csv') AS SELECT COUNT(*) AS n FROM t;
--> error
CREATE TEMPORARY TABLE g (z INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/g1', 'format' = 'csv');
DROP TEMPORARY TABLE g;

-- case: statement sets that write twice to one table
CREATE TABLE o (a INT, b STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/o', 'format' = 'csv');
EXECUTE STATEMENT SET BEGIN INSERT INTO o SELECT a, b FROM t; INSERT INTO o (b) VALUES ('only'); END;
-- must fail: a set takes only inserts
EXECUTE STATEMENT SET BEGIN SELECT 1; END;
--> error
-- must fail: overwriting needs batch mode
INSERT OVERWRITE o VALUES (1, 'a');
--> error
-- must fail: rows cannot be deleted
DELETE FROM o;
--> error
-- must fail: rows cannot be updated
UPDATE o SET a = 1;
--> error
-- must fail: it cannot be truncated
TRUNCATE TABLE o;
--> error
SET 'execution.runtime-mode' = 'batch';
INSERT OVERWRITE o SELECT a + 1, b FROM t;
SELECT * FROM o;
--> a INT | b STRING
--> ["2","x"]
--> ["3","7"]

-- case: functions that are defined and dropped
-- must fail: no such function
DROP FUNCTION f;
--> error
-- must fail: no such function
DROP TEMPORARY SYSTEM FUNCTION f;
--> error
DROP TEMPORARY FUNCTION IF EXISTS f;
CREATE FUNCTION Ff AS 'com.x.F' LANGUAGE JAVA;
CREATE FUNCTION IF NOT EXISTS ff AS 'com.x.G';
-- must fail: it exists
CREATE FUNCTION FF AS 'com.x.G';
--> error
SHOW USER FUNCTIONS;
--> function name STRING
--> ["ff"]
SHOW USER FUNCTIONS FROM default_database LIKE 'f%';
--> function name STRING
--> ["ff"]
ALTER FUNCTION ff AS 'com.x.H';
DROP FUNCTION fF;
SHOW USER FUNCTIONS;
--> function name STRING

-- case: partitions of a file table
CREATE TABLE p (a INT, y INT, m STRING) PARTITIONED BY (y, m) WITH ('connector' = 'filesystem', 'path' = '$DIR/p',
  'format' = 'csv');
INSERT INTO p PARTITION (y = 2024) SELECT a, b FROM t;
INSERT INTO p PARTITION (y = 2025, m = 'z') (a) VALUES (9);
INSERT INTO p PARTITION (y = '2026', m = 1) VALUES (8);
SELECT * FROM p;
--> a INT | y INT | m STRING
--> ["1","2024","x"]
--> ["2","2024","7"]
--> ["8","2026","1"]
--> ["9","2025","z"]
SHOW PARTITIONS p;
--> partition name STRING
ALTER TABLE p ADD PARTITION (y = 1, m = 'a');
SHOW PARTITIONS p;
--> partition name STRING
--> ["y=1/m=a"]
-- must fail: it has no partitions
SHOW PARTITIONS t;
--> error

-- case: settings that are refused or listed
-- must fail: no such mode
SET 'execution.runtime-mode' = 'sideways';
--> error
RESET 'execution.runtime-mode';
SET 'table.sql-dialect' = 'default';
SET 'pipeline.name' = 'it''s';
SET 'table.column-expansion-strategy' = 'EXCLUDE_ALIASED_VIRTUAL_METADATA_COLUMNS';
ALTER TABLE t ADD f STRING METADATA FROM 'file.name' VIRTUAL;
SELECT * FROM t;
--> a INT | b STRING | ts TIMESTAMP(3)
--> ["1","x","2024-01-01 00:00:01.000"]
--> ["2","7","2024-01-01 00:00:12.000"]
SET 'table.display.max-column-width' = '3';
SELECT f FROM t;
--> f STRING
--> ["t.json"]
--> ["t.json"]
SET 'table.exec.source.idle-timeout' = '1 min';
SET 'table.optimizer.join-reorder-enabled' = 'true';
SET 'table.exec.sort.default-limit' = '1';
SET 'execution.runtime-mode' = 'batch';

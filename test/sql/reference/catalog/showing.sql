-- The SHOW and DESCRIBE statements.

-- case: SHOW DATABASES with LIKE, ILIKE and another catalog
CREATE DATABASE sales_eu;
CREATE DATABASE Sales_US;
CREATE CATALOG c WITH ('type' = 'generic_in_memory', 'default-database' = 'main');
-- ordered
SHOW DATABASES;
--> database name STRING
--> ["Sales_US"]
--> ["default_database"]
--> ["sales_eu"]
SHOW DATABASES LIKE 'sales%';
--> database name STRING
--> ["sales_eu"]
SHOW DATABASES NOT LIKE 'sales%';
--> database name STRING
--> ["Sales_US"]
--> ["default_database"]
SHOW DATABASES ILIKE 'sales%';
--> database name STRING
--> ["Sales_US"]
--> ["sales_eu"]
SHOW DATABASES NOT ILIKE 's%';
--> database name STRING
--> ["default_database"]
SHOW DATABASES FROM c;
--> database name STRING
--> ["main"]
SHOW DATABASES IN c LIKE 'm___';
--> database name STRING
--> ["main"]
-- must fail: no such catalog
SHOW DATABASES FROM nope;
--> error
-- ordered
SHOW CATALOGS;
--> catalog name STRING
--> ["c"]
--> ["default_catalog"]
SHOW CATALOGS LIKE 'c%';
--> catalog name STRING
--> ["c"]
SHOW CATALOGS NOT ILIKE 'C%';
--> catalog name STRING
--> ["default_catalog"]

-- case: SHOW CURRENT after changes
CREATE CATALOG c WITH ('type' = 'generic_in_memory');
USE CATALOG c;
SHOW CURRENT CATALOG;
--> current catalog name STRING
--> ["c"]
SHOW CURRENT DATABASE;
--> current database name STRING
--> ["default"]
USE default_catalog.default_database;
SHOW CURRENT CATALOG;
--> current catalog name STRING
--> ["default_catalog"]
-- must fail: no such catalog
USE CATALOG nope;
--> error
-- must fail: three parts
USE a.b.c;
--> error

-- case: SHOW CREATE CATALOG and DESCRIBE CATALOG
CREATE CATALOG c COMMENT 'it''s mine' WITH ('type' = 'generic_in_memory', 'default-database' = 'd');
SHOW CREATE CATALOG c;
--> result STRING
--> ["CREATE CATALOG `c`\nCOMMENT 'it''s mine'\nWITH (\n  'default-database' = 'd',\n  'type' = 'generic_in_memory'\n)\n"]
-- ordered
DESCRIBE CATALOG c;
--> info name STRING | info value STRING
--> ["name","c"]
--> ["type","generic_in_memory"]
--> ["comment","it's mine"]
-- ordered
DESC CATALOG EXTENDED c;
--> info name STRING | info value STRING
--> ["name","c"]
--> ["type","generic_in_memory"]
--> ["comment","it's mine"]
--> ["option:default-database","d"]
ALTER CATALOG c RESET ('default-database');
SHOW CREATE CATALOG c;
--> result STRING
--> ["CREATE CATALOG `c`\nCOMMENT 'it''s mine'\nWITH (\n  'type' = 'generic_in_memory'\n)\n"]
-- must fail: the type stays
ALTER CATALOG c RESET ('type');
--> error

-- case: SHOW CREATE VIEW of plain queries
CREATE TABLE t (a INT, b STRING, ts TIMESTAMP(3)) WITH ('connector' = 'filesystem', 'path' = '$DIR/t', 'format' = 'csv');
CREATE VIEW v1 AS SELECT a, b FROM t WHERE a > 1;
SHOW CREATE VIEW v1;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v1` (\n  `a`,\n  `b`\n)\nAS SELECT `t`.`a`, `t`.`b`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nWHERE `t`.`a` > 1\n"]
CREATE VIEW v2 (x, y) COMMENT 'two' AS SELECT a + 1, UPPER(b) FROM t;
SHOW CREATE VIEW v2;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v2` (\n  `x`,\n  `y`\n)\nCOMMENT 'two'\nAS SELECT `t`.`a` + 1, UPPER(`t`.`b`)\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
CREATE TEMPORARY VIEW v3 AS SELECT b, COUNT(*) AS n, SUM(a) s FROM t GROUP BY b HAVING COUNT(*) > 1;
SHOW CREATE VIEW v3;
--> result STRING
--> ["CREATE TEMPORARY VIEW `default_catalog`.`default_database`.`v3` (\n  `b`,\n  `n`,\n  `s`\n)\nAS SELECT `t`.`b`, COUNT(*) AS `n`, SUM(`t`.`a`) AS `s`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nGROUP BY `t`.`b`\nHAVING COUNT(*) > 1\n"]
CREATE VIEW v4 AS SELECT * FROM t;
SHOW CREATE VIEW v4;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v4` (\n  `a`,\n  `b`,\n  `ts`\n)\nAS SELECT `t`.`a`, `t`.`b`, `t`.`ts`\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
CREATE VIEW v5 AS SELECT 1 AS one_, 'x' AS s;
SHOW CREATE VIEW v5;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v5` (\n  `one_`,\n  `s`\n)\nAS SELECT 1 AS `one_`, 'x' AS `s`\n"]
-- must fail: it is a table
SHOW CREATE VIEW t;
--> error
-- must fail: it is a view
SHOW CREATE TABLE v1;
--> error

-- case: SHOW CREATE VIEW of joins, unions and orders
CREATE TABLE t (a INT, b STRING, ts TIMESTAMP(3)) WITH ('connector' = 'filesystem', 'path' = '$DIR/t', 'format' = 'csv');
CREATE VIEW v1 AS SELECT l.a, r.b FROM t l LEFT JOIN t AS r ON l.a = r.a AND r.b <> 'x';
SHOW CREATE VIEW v1;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v1` (\n  `a`,\n  `b`\n)\nAS SELECT `l`.`a`, `r`.`b`\nFROM `default_catalog`.`default_database`.`t` AS `l`\nLEFT JOIN `default_catalog`.`default_database`.`t` AS `r` ON `l`.`a` = `r`.`a` AND `r`.`b` <> 'x'\n"]
CREATE VIEW v2 AS SELECT a FROM t UNION ALL SELECT a * 2 FROM t;
SHOW CREATE VIEW v2;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v2` (\n  `a`\n)\nAS SELECT `t`.`a`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nUNION ALL\nSELECT `t`.`a` * 2\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
CREATE VIEW v3 AS SELECT DISTINCT a FROM t ORDER BY a DESC LIMIT 3;
SHOW CREATE VIEW v3;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v3` (\n  `a`\n)\nAS SELECT DISTINCT `t`.`a`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nORDER BY `a` DESC\nFETCH NEXT 3 ROWS ONLY\n"]
CREATE VIEW v4 AS SELECT CASE WHEN a IN (1, 2) THEN 'lo' ELSE b END AS c, CAST(a AS STRING) AS d, a BETWEEN 1 AND 2 AS e FROM t;
SHOW CREATE VIEW v4;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v4` (\n  `c`,\n  `d`,\n  `e`\n)\nAS SELECT CASE WHEN `t`.`a` IN (1, 2) THEN 'lo' ELSE `t`.`b` END AS `c`, CAST(`t`.`a` AS STRING) AS `d`, `t`.`a` BETWEEN ASYMMETRIC 1 AND 2 AS `e`\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
CREATE VIEW v5 AS SELECT x FROM (SELECT a AS x FROM t) WHERE x IS NOT NULL;
SHOW CREATE VIEW v5;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v5` (\n  `x`\n)\nAS SELECT `EXPR$0`.`x`\nFROM (SELECT `t`.`a` AS `x`\nFROM `default_catalog`.`default_database`.`t` AS `t`) AS `EXPR$0`\nWHERE `EXPR$0`.`x` IS NOT NULL\n"]
CREATE VIEW v6 AS SELECT * FROM (VALUES (1, 'a'), (2, 'b')) AS q(n, s);
SHOW CREATE VIEW v6;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v6` (\n  `n`,\n  `s`\n)\nAS SELECT `q`.`n`, `q`.`s`\nFROM (VALUES ROW(1, 'a'),\nROW(2, 'b')) AS `q` (`n`, `s`)\n"]
CREATE VIEW v7 AS WITH w AS (SELECT a FROM t) SELECT a FROM w;
SHOW CREATE VIEW v7;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v7` (\n  `a`\n)\nAS WITH `w` AS (SELECT `t`.`a`\nFROM `default_catalog`.`default_database`.`t` AS `t`) SELECT `w`.`a`\nFROM `w` AS `w`\n"]
CREATE VIEW v8 AS SELECT a FROM v2;
SHOW CREATE VIEW v8;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v8` (\n  `a`\n)\nAS SELECT `v2`.`a`\nFROM `default_catalog`.`default_database`.`v2` AS `v2`\n"]

-- case: DESCRIBE with comments, keys and watermarks
CREATE TABLE t (id BIGINT COMMENT 'key', k STRING, ts TIMESTAMP_LTZ(3) COMMENT 'when', p AS PROCTIME() COMMENT 'now',
  WATERMARK FOR ts AS ts - INTERVAL '0.5' SECOND, PRIMARY KEY (k, id) NOT ENFORCED) WITH ('connector' = 'filesystem',
  'path' = '$DIR/t', 'format' = 'csv');
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["id","BIGINT","FALSE","PRI(k, id)",null,null,"key"]
--> ["k","STRING","FALSE","PRI(k, id)",null,null,null]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,"`ts` - INTERVAL '0.5' SECOND","when"]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,"AS PROCTIME()",null,"now"]
-- ordered
DESC EXTENDED t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["id","BIGINT","FALSE","PRI(k, id)",null,null,"key"]
--> ["k","STRING","FALSE","PRI(k, id)",null,null,null]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,"`ts` - INTERVAL '0.5' SECOND","when"]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,"AS PROCTIME()",null,"now"]
-- ordered
SHOW COLUMNS IN t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["id","BIGINT","FALSE","PRI(k, id)",null,null,"key"]
--> ["k","STRING","FALSE","PRI(k, id)",null,null,null]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,"`ts` - INTERVAL '0.5' SECOND","when"]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,"AS PROCTIME()",null,"now"]
SHOW COLUMNS FROM t NOT LIKE '%d';
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["k","STRING","FALSE","PRI(k, id)",null,null,null]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,"AS PROCTIME()",null,"now"]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,"`ts` - INTERVAL '0.5' SECOND","when"]
SHOW COLUMNS FROM t LIKE 'zz';
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `id` BIGINT NOT NULL COMMENT 'key',\n  `k` VARCHAR(2147483647) NOT NULL,\n  `ts` TIMESTAMP(3) WITH LOCAL TIME ZONE COMMENT 'when',\n  `p` AS PROCTIME() COMMENT 'now',\n  WATERMARK FOR `ts` AS `ts` - INTERVAL '0.5' SECOND,\n  CONSTRAINT `PK_k_id` PRIMARY KEY (`k`, `id`) NOT ENFORCED\n)\nWITH (\n  'connector' = 'filesystem',\n  'format' = 'csv',\n  'path' = '$DIR/t'\n)\n"]
CREATE VIEW v AS SELECT * FROM t;
-- ordered
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["id","BIGINT","FALSE",null,null,null]
--> ["k","STRING","FALSE",null,null,null]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,null]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,null,null]
-- ordered
SHOW COLUMNS FROM v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["id","BIGINT","FALSE",null,null,null]
--> ["k","STRING","FALSE",null,null,null]
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,null]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,null,null]
CREATE TEMPORARY VIEW w AS SELECT ts, p, id + 1 AS n FROM t;
-- ordered
DESCRIBE w;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["ts","TIMESTAMP_LTZ(3) *ROWTIME*","TRUE",null,null,null]
--> ["p","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,null,null]
--> ["n","BIGINT","FALSE",null,null,null]

-- case: SHOW CREATE TABLE with types of every kind
CREATE TABLE t (a CHAR, b VARCHAR, c BINARY, d VARBINARY, e BYTES, f DEC, g NUMERIC(5), h DOUBLE PRECISION, i INTEGER,
  j TIME, k TIME(3),
  l TIMESTAMP, m TIMESTAMP(0) WITH LOCAL TIME ZONE, n TIMESTAMP WITHOUT TIME ZONE, o INT ARRAY,
  p INT NOT NULL MULTISET, q ROW(x INT, `y z` STRING NOT NULL 'said'),
  r MAP<STRING NOT NULL, ARRAY<INT NOT NULL>> NOT NULL, s FLOAT, u BOOLEAN NULL, v VARIANT, w CHARACTER(3),
  x CHARACTER VARYING(4), z TIMESTAMP_LTZ) WITH ('connector' = 'blackhole');
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `a` CHAR(1),\n  `b` VARCHAR(2147483647),\n  `c` BINARY(1),\n  `d` VARBINARY(2147483647),\n  `e` VARBINARY(2147483647),\n  `f` DECIMAL(10, 0),\n  `g` DECIMAL(5, 0),\n  `h` DOUBLE,\n  `i` INT,\n  `j` TIME(0),\n  `k` TIME(3),\n  `l` TIMESTAMP(6),\n  `m` TIMESTAMP(0) WITH LOCAL TIME ZONE,\n  `n` TIMESTAMP(6),\n  `o` ARRAY<INT>,\n  `p` MULTISET<INT NOT NULL>,\n  `q` ROW<`x` INT, `y z` VARCHAR(2147483647) NOT NULL>,\n  `r` MAP<VARCHAR(2147483647) NOT NULL, ARRAY<INT NOT NULL>> NOT NULL,\n  `s` FLOAT,\n  `u` BOOLEAN,\n  `v` VARIANT,\n  `w` CHAR(3),\n  `x` VARCHAR(4),\n  `z` TIMESTAMP(6) WITH LOCAL TIME ZONE\n)\nWITH (\n  'connector' = 'blackhole'\n)\n"]
-- ordered
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","CHAR(1)","TRUE",null,null,null]
--> ["b","STRING","TRUE",null,null,null]
--> ["c","BINARY(1)","TRUE",null,null,null]
--> ["d","BYTES","TRUE",null,null,null]
--> ["e","BYTES","TRUE",null,null,null]
--> ["f","DECIMAL(10, 0)","TRUE",null,null,null]
--> ["g","DECIMAL(5, 0)","TRUE",null,null,null]
--> ["h","DOUBLE","TRUE",null,null,null]
--> ["i","INT","TRUE",null,null,null]
--> ["j","TIME(0)","TRUE",null,null,null]
--> ["k","TIME(3)","TRUE",null,null,null]
--> ["l","TIMESTAMP(6)","TRUE",null,null,null]
--> ["m","TIMESTAMP_LTZ(0)","TRUE",null,null,null]
--> ["n","TIMESTAMP(6)","TRUE",null,null,null]
--> ["o","ARRAY<INT>","TRUE",null,null,null]
--> ["p","MULTISET<INT NOT NULL>","TRUE",null,null,null]
--> ["q","ROW<`x` INT, `y z` STRING NOT NULL>","TRUE",null,null,null]
--> ["r","MAP<STRING NOT NULL, ARRAY<INT NOT NULL>>","FALSE",null,null,null]
--> ["s","FLOAT","TRUE",null,null,null]
--> ["u","BOOLEAN","TRUE",null,null,null]
--> ["v","VARIANT","TRUE",null,null,null]
--> ["w","CHAR(3)","TRUE",null,null,null]
--> ["x","VARCHAR(4)","TRUE",null,null,null]
--> ["z","TIMESTAMP_LTZ(6)","TRUE",null,null,null]

-- case: SHOW CREATE TABLE with a distribution, an inline key and no options
CREATE TABLE a (id INT PRIMARY KEY NOT ENFORCED, s STRING) DISTRIBUTED BY HASH (id) INTO 4 BUCKETS
  WITH ('connector' = 'blackhole');
SHOW CREATE TABLE a;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`a` (\n  `id` INT NOT NULL,\n  `s` VARCHAR(2147483647),\n  CONSTRAINT `PK_id` PRIMARY KEY (`id`) NOT ENFORCED\n)\nDISTRIBUTED BY HASH(`id`) INTO 4 BUCKETS\nWITH (\n  'connector' = 'blackhole'\n)\n"]
CREATE TABLE b (id INT, s STRING) DISTRIBUTED INTO 3 BUCKETS;
SHOW CREATE TABLE b;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`b` (\n  `id` INT,\n  `s` VARCHAR(2147483647)\n)\nDISTRIBUTED INTO 3 BUCKETS\n"]
CREATE TABLE c (id INT, s STRING) COMMENT '' DISTRIBUTED BY (s, id) PARTITIONED BY (s, id) WITH ('connector' = 'blackhole');
SHOW CREATE TABLE c;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`c` (\n  `id` INT,\n  `s` VARCHAR(2147483647)\n)\nDISTRIBUTED BY (`s`, `id`)\nPARTITIONED BY (`s`, `id`)\nWITH (\n  'connector' = 'blackhole'\n)\n"]
CREATE TABLE d (id INT CONSTRAINT k PRIMARY KEY NOT ENFORCED COMMENT 'x') DISTRIBUTED BY RANGE (id);
SHOW CREATE TABLE d;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`d` (\n  `id` INT NOT NULL COMMENT 'x',\n  CONSTRAINT `k` PRIMARY KEY (`id`) NOT ENFORCED\n)\nDISTRIBUTED BY RANGE(`id`)\n"]
CREATE TABLE e WITH ('connector' = 'blackhole');
DESCRIBE e;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
CREATE TABLE f (a INT) WITH ('b' = '1', 'a' = '2', 'b' = '3', 'A' = '4');
SHOW CREATE TABLE f;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`f` (\n  `a` INT\n)\nWITH (\n  'A' = '4',\n  'a' = '2',\n  'b' = '3'\n)\n"]

-- case: SHOW VIEWS and SHOW TABLES with odd patterns
CREATE TABLE `a.b` (x INT) WITH ('connector' = 'blackhole');
CREATE TABLE axb (x INT) WITH ('connector' = 'blackhole');
CREATE TABLE a_b (x INT) WITH ('connector' = 'blackhole');
CREATE TEMPORARY VIEW Ab AS SELECT 1;
SHOW TABLES LIKE 'a.b';
--> table name STRING
--> ["a.b"]
SHOW TABLES LIKE 'a_b';
--> table name STRING
--> ["a.b"]
--> ["a_b"]
--> ["axb"]
SHOW TABLES LIKE 'a\_b';
--> table name STRING
--> ["a_b"]
SHOW TABLES NOT LIKE 'a%';
--> table name STRING
--> ["Ab"]
SHOW TABLES LIKE '';
--> table name STRING
SHOW VIEWS NOT LIKE 'a%';
--> view name STRING
--> ["Ab"]
SHOW VIEWS IN default_catalog.default_database;
--> view name STRING
--> ["Ab"]
-- must fail: no such database
SHOW TABLES FROM nope;
--> error
-- must fail: no such database
SHOW VIEWS FROM nope;
--> error
-- must fail: no such table
SHOW COLUMNS FROM nope;
--> error
-- must fail: no such table
DESCRIBE nope;
--> error
-- must fail: no such table
SHOW CREATE TABLE nope;
--> error

-- case: SHOW of modules, jars, procedures and users' functions
SHOW MODULES;
--> module name STRING
--> ["core"]
SHOW FULL MODULES;
--> module name STRING | used BOOLEAN
--> ["core","TRUE"]
SHOW JARS;
--> jars STRING
SHOW USER FUNCTIONS;
--> function name STRING
SHOW FUNCTIONS LIKE 'ARRAY_S%';
--> function name STRING
--> ["ARRAY_SLICE"]
--> ["ARRAY_SORT"]
SHOW FUNCTIONS ILIKE 'bitmap_and%';
--> function name STRING
--> ["BITMAP_AND"]
--> ["BITMAP_ANDNOT"]
--> ["BITMAP_AND_AGG"]
--> ["BITMAP_AND_CARDINALITY_AGG"]
SHOW FUNCTIONS LIKE 'JSON%';
--> function name STRING
--> ["JSON"]
--> ["JSON_ARRAY"]
--> ["JSON_ARRAYAGG_ABSENT_ON_NULL"]
--> ["JSON_ARRAYAGG_NULL_ON_NULL"]
--> ["JSON_EXISTS"]
--> ["JSON_OBJECT"]
--> ["JSON_OBJECTAGG_ABSENT_ON_NULL"]
--> ["JSON_OBJECTAGG_NULL_ON_NULL"]
--> ["JSON_QUERY"]
--> ["JSON_QUOTE"]
--> ["JSON_STRING"]
--> ["JSON_UNQUOTE"]
--> ["JSON_VALUE"]

-- case: DESCRIBE of views with literals and aggregates
CREATE TEMPORARY VIEW v AS SELECT 1 AS a, 'ab' AS b, 1.50 AS c, CAST(NULL AS INT) AS d, ARRAY[1] AS e, MAP['a',
  1] AS f, ROW(1, 'x') AS g, DATE '2024-01-01' AS h, INTERVAL '1' DAY AS i,
  INTERVAL '1-2' YEAR TO MONTH AS j, CURRENT_TIMESTAMP AS k, x'00' AS l, 1e0 AS m, TIME '10:00:00' AS n,
  LOCALTIME AS o, LOCALTIMESTAMP AS p, CURRENT_DATE AS q, UUID() AS r, RAND() AS s, NOW() AS t, PROCTIME() AS u;
-- ordered
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","FALSE",null,null,null]
--> ["b","CHAR(2)","FALSE",null,null,null]
--> ["c","DECIMAL(3, 2)","FALSE",null,null,null]
--> ["d","INT","TRUE",null,null,null]
--> ["e","ARRAY<INT NOT NULL>","FALSE",null,null,null]
--> ["f","MAP<CHAR(1) NOT NULL, INT NOT NULL>","FALSE",null,null,null]
--> ["g","ROW<`EXPR$0` INT NOT NULL, `EXPR$1` CHAR(1) NOT NULL>","FALSE",null,null,null]
--> ["h","DATE","FALSE",null,null,null]
--> ["i","INTERVAL SECOND(3)","FALSE",null,null,null]
--> ["j","INTERVAL MONTH","FALSE",null,null,null]
--> ["k","TIMESTAMP_LTZ(3)","FALSE",null,null,null]
--> ["l","BINARY(1)","FALSE",null,null,null]
--> ["m","DOUBLE","FALSE",null,null,null]
--> ["n","TIME(0)","FALSE",null,null,null]
--> ["o","TIME(0)","FALSE",null,null,null]
--> ["p","TIMESTAMP(3)","FALSE",null,null,null]
--> ["q","DATE","FALSE",null,null,null]
--> ["r","CHAR(36)","FALSE",null,null,null]
--> ["s","DOUBLE","FALSE",null,null,null]
--> ["t","TIMESTAMP_LTZ(3)","FALSE",null,null,null]
--> ["u","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,null,null]
CREATE TABLE t (a INT NOT NULL, b STRING NOT NULL, c DECIMAL(5, 2)) WITH ('connector' = 'filesystem',
  'path' = '$DIR/t', 'format' = 'csv');
CREATE VIEW w AS SELECT b, COUNT(*) n, SUM(a) s, AVG(c) av, MIN(b) mi, LISTAGG(b) l, COLLECT(a) co, ARRAY_AGG(a) ar,
  FIRST_VALUE(a) f, STDDEV_POP(a) sd FROM t GROUP BY b;
-- ordered
DESCRIBE w;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["b","STRING","FALSE",null,null,null]
--> ["n","BIGINT","FALSE",null,null,null]
--> ["s","INT","FALSE",null,null,null]
--> ["av","DECIMAL(38, 6)","TRUE",null,null,null]
--> ["mi","STRING","FALSE",null,null,null]
--> ["l","STRING","FALSE",null,null,null]
--> ["co","MULTISET<INT NOT NULL>","FALSE",null,null,null]
--> ["ar","ARRAY<INT NOT NULL>","FALSE",null,null,null]
--> ["f","INT","FALSE",null,null,null]
--> ["sd","INT","FALSE",null,null,null]
CREATE VIEW x AS SELECT UPPER(b) a1, CONCAT(b, b) a2, b || b a3, a / 2 a4, CAST(b AS INT) a5, TRY_CAST(b AS INT) a6,
  COALESCE(c, 0) a7, IFNULL(c, 1) a8, NULLIF(a, 1) a9,
  CHAR_LENGTH(b) b1, SUBSTRING(b, 1) b2, REPLACE(b, 'a', 'b') b3, MD5(b) b4, ABS(a) b5, ROUND(a) b6, c IS NULL b7,
  IF(a > 1, a, 2) b8, TRIM(b) b9, LPAD(b, 2, 'x') c1, TO_DATE(b) c2, POWER(a, 2) c3, GREATEST(a, 1) c4, SPLIT(b,
  ',') c5, REGEXP_REPLACE(b, 'a', 'b') c6, MOD(a, 2) c7 FROM t;

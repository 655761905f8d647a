-- DDL and SHOW, beyond the conformance cases.
CREATE TABLE t (id INT, name STRING, ts TIMESTAMP(3)) WITH ('connector' = 'datagen', 'number-of-rows' = '2');

-- case: SHOW CREATE respells expressions, and masks secrets
CREATE TABLE u (
  id INT, r ROW<a INT>, ts TIMESTAMP_LTZ(3),
  c AS cast(id as varchar)||'a' COMMENT 'text', d AS case when id>-1 then r.a else -id end /* why */,
  e AS id between 1 and 2 or id in(3,4), f AS array[1,2][1], g AS cast(r as row<b bigint>),
  WATERMARK FOR ts AS ts - interval '5' seconds
) DISTRIBUTED BY HASH(id) INTO 3 BUCKETS
WITH ('password' = 'hush', 'url' = 'jdbc:postgresql://me:hush@db/x?password=hush&ssl=true', 'fields.token.length' = '3');
SHOW CREATE TABLE u;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`u` (\n  `id` INT,\n  `r` ROW<`a` INT>,\n  `ts` TIMESTAMP(3) WITH LOCAL TIME ZONE,\n  `c` AS CAST(`id` AS VARCHAR) || 'a' COMMENT 'text',\n  `d` AS CASE WHEN `id` > -1 THEN `r`.`a` ELSE - `id` END,\n  `e` AS `id` BETWEEN ASYMMETRIC 1 AND 2 OR `id` IN (3, 4),\n  `f` AS ARRAY[1, 2][1],\n  `g` AS CAST(`r` AS ROW<`b` BIGINT>),\n  WATERMARK FOR `ts` AS `ts` - INTERVAL '5' SECOND\n)\nDISTRIBUTED BY HASH(`id`) INTO 3 BUCKETS\nWITH (\n  'fields.token.length' = '3',\n  'password' = '******',\n  'url' = 'jdbc:postgresql://me:******@db/x?password=******&ssl=true'\n)\n"]
-- must fail: the mask is no password
CREATE TABLE w (a INT) WITH ('password' = '******');
--> error: Write the real value

-- case: SHOW CREATE VIEW names its tables in full, and keeps the columns that its star had
CREATE VIEW v (x, y) COMMENT 'hi' AS select id+1, upper(name) as u from t where id>2 group by id, name;
SHOW CREATE VIEW v;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`v` (\n  `x`,\n  `y`\n)\nCOMMENT 'hi'\nAS SELECT `t`.`id` + 1, UPPER(`t`.`name`) AS `u`\nFROM `default_catalog`.`default_database`.`t` AS `t`\nWHERE `t`.`id` > 2\nGROUP BY `t`.`id`, `t`.`name`\n"]
CREATE TEMPORARY VIEW every_one AS TABLE t;
CREATE TEMPORARY VIEW starred AS SELECT * FROM t;
CREATE VIEW nested AS WITH w AS (SELECT * FROM t) SELECT COUNT(*) n FROM w JOIN t ON w.id = t.id;
ALTER TABLE t ADD extra INT FIRST;
SHOW CREATE VIEW starred;
--> result STRING
--> ["CREATE TEMPORARY VIEW `default_catalog`.`default_database`.`starred` (\n  `id`,\n  `name`,\n  `ts`\n)\nAS SELECT `t`.`id`, `t`.`name`, `t`.`ts`\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
SHOW CREATE VIEW every_one;
--> result STRING
--> ["CREATE TEMPORARY VIEW `default_catalog`.`default_database`.`every_one` (\n  `id`,\n  `name`,\n  `ts`\n)\nAS SELECT `t`.`id`, `t`.`name`, `t`.`ts`\nFROM `default_catalog`.`default_database`.`t` AS `t`\n"]
SHOW CREATE VIEW nested;
--> result STRING
--> ["CREATE VIEW `default_catalog`.`default_database`.`nested` (\n  `n`\n)\nAS WITH `w` AS (SELECT `t`.`extra`, `t`.`id`, `t`.`name`, `t`.`ts`\nFROM `default_catalog`.`default_database`.`t` AS `t`) SELECT COUNT(*) AS `n`\nFROM `w` AS `w`\nINNER JOIN `default_catalog`.`default_database`.`t` AS `t` ON `w`.`id` = `t`.`id`\n"]
SELECT * FROM starred WHERE FALSE;
--> id INT | name STRING | ts TIMESTAMP(3)

-- case: a view cannot come to read itself
CREATE VIEW a AS SELECT id FROM t;
CREATE VIEW b AS SELECT id FROM a;
-- must fail: b reads a
ALTER VIEW a AS SELECT id FROM b;
--> error: would read itself
CREATE OR REPLACE VIEW a AS SELECT 7 AS id;
SELECT * FROM b;
--> id INT
--> ["7"]

-- case: a watermark and a distribution are added, changed and dropped
ALTER TABLE t ADD WATERMARK FOR ts AS ts;
ALTER TABLE t ADD DISTRIBUTION BY (name);
-- must fail: there is one
ALTER TABLE t ADD WATERMARK FOR ts AS ts;
--> error: MODIFY
ALTER TABLE t MODIFY WATERMARK FOR ts AS ts - INTERVAL '1' HOUR;
-- must fail: the watermark needs a timestamp
ALTER TABLE t MODIFY ts STRING;
--> error: would no longer work
-- must fail: it is a bucket key
ALTER TABLE t RENAME name TO label;
--> error: used by the distribution
SHOW CREATE TABLE t;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`t` (\n  `id` INT,\n  `name` VARCHAR(2147483647),\n  `ts` TIMESTAMP(3),\n  WATERMARK FOR `ts` AS `ts` - INTERVAL '1' HOUR\n)\nDISTRIBUTED BY (`name`)\nWITH (\n  'connector' = 'datagen',\n  'number-of-rows' = '2'\n)\n"]
ALTER TABLE t DROP WATERMARK;
ALTER TABLE t DROP DISTRIBUTION;
ALTER TABLE t RENAME TO renamed;
ALTER TABLE IF EXISTS t ADD a INT;
SHOW CREATE TABLE renamed;
--> result STRING
--> ["CREATE TABLE `default_catalog`.`default_database`.`renamed` (\n  `id` INT,\n  `name` VARCHAR(2147483647),\n  `ts` TIMESTAMP(3)\n)\nWITH (\n  'connector' = 'datagen',\n  'number-of-rows' = '2'\n)\n"]

-- case: a table's parts must fit its columns
-- must fail: computed key
CREATE TABLE e (a INT, b AS a + 1, PRIMARY KEY (b) NOT ENFORCED);
--> error: only physical
-- must fail: unknown partition key
CREATE TABLE e (land INT) PARTITIONED BY (lamd);
--> error: Did you mean 'land'?
-- must fail: one metadata key twice
CREATE TABLE e (a INT METADATA FROM 'k', k INT METADATA);
--> error: both read
-- must fail: the copied column is nullable
CREATE TABLE e (PRIMARY KEY (id) NOT ENFORCED) LIKE t;
--> error: is nullable
-- must fail: a key cannot be overwritten
CREATE TABLE e LIKE t (OVERWRITING CONSTRAINTS);
--> error: does not apply
-- must fail: the job does not compile
CREATE TABLE e WITH ('connector' = 'nope') AS SELECT 1 AS n;
--> error: no connector
SHOW TABLES;
--> table name STRING
--> ["t"]

-- case: DROP points to the form that fits
CREATE TEMPORARY VIEW t AS SELECT 1 AS n;
-- must fail: a temporary view hides the table
DROP TABLE t;
--> error: DROP TEMPORARY VIEW default_catalog.default_database.t
-- must fail: a slip
DESCRIBE default_databse.t;
--> error: Did you mean
-- must fail: it is in use
DROP DATABASE default_database CASCADE;
--> error: is in use

-- case: functions are defined in three scopes, whatever the case of their names
CREATE FUNCTION Kept AS './kept.ts' LANGUAGE JAVASCRIPT;
CREATE TEMPORARY FUNCTION kept AS './trial.ts';
CREATE TEMPORARY SYSTEM FUNCTION Everywhere AS './all.ts';
SHOW USER FUNCTIONS;
--> function name STRING
--> ["everywhere"]
--> ["kept"]
-- must fail: the temporary one hides it
DROP FUNCTION KEPT;
--> error: DROP TEMPORARY FUNCTION
DROP TEMPORARY FUNCTION kept;
ALTER FUNCTION kept AS '/code/other.ts#kept' LANGUAGE JAVASCRIPT;
-- ordered
DESCRIBE FUNCTION kept;
--> info name STRING | info value STRING
--> ["is system function","false"]
--> ["is temporary","false"]
--> ["class name","/code/other.ts#kept"]
--> ["function language","JAVASCRIPT"]
--> ["resource uris","[]"]
DROP FUNCTION kept;
DROP TEMPORARY SYSTEM FUNCTION everywhere;
SHOW USER FUNCTIONS;
--> function name STRING
SHOW FUNCTIONS ILIKE 'array_ag_';
--> function name STRING
--> ["ARRAY_AGG"]

-- case: partitions are added, listed and dropped
CREATE TABLE p (n INT, land STRING, yr INT) PARTITIONED BY (land, yr);
ALTER TABLE p ADD PARTITION (land = 'no', yr = 2030) PARTITION (land = 'se', yr = 2031);
ALTER TABLE p ADD IF NOT EXISTS PARTITION (land = 'no', yr = 2030);
-- must fail: it is there
ALTER TABLE p ADD PARTITION (land = 'no', yr = 2030);
--> error: already has the partition land=no/yr=2030
-- must fail: one key is missing
ALTER TABLE p ADD PARTITION (land = 'fi');
--> error: lacks a value for 'yr'
SHOW PARTITIONS p PARTITION (yr = 2031);
--> partition name STRING
--> ["land=se/yr=2031"]
ALTER TABLE p DROP IF EXISTS PARTITION (land = 'se', yr = 2031), PARTITION (land = 'fi', yr = 1);
SHOW PARTITIONS p;
--> partition name STRING
--> ["land=no/yr=2030"]
-- must fail: it has no partition keys
SHOW PARTITIONS t;
--> error: not partitioned

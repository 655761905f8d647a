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
-- must fail: the mask is no password
CREATE TABLE w (a INT) WITH ('password' = '******');
--> error: Write the real value

-- case: SHOW CREATE VIEW names its tables in full, and keeps the columns that its star had
CREATE VIEW v (x, y) COMMENT 'hi' AS select id+1, upper(name) as u from t where id>2 group by id, name;
SHOW CREATE VIEW v;
CREATE TEMPORARY VIEW every_one AS TABLE t;
CREATE TEMPORARY VIEW starred AS SELECT * FROM t;
CREATE VIEW nested AS WITH w AS (SELECT * FROM t) SELECT COUNT(*) n FROM w JOIN t ON w.id = t.id;
ALTER TABLE t ADD extra INT FIRST;
SHOW CREATE VIEW starred;
SHOW CREATE VIEW every_one;
SHOW CREATE VIEW nested;
SELECT * FROM starred WHERE FALSE;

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
ALTER FUNCTION kept AS './other.ts' LANGUAGE JAVASCRIPT;
-- ordered
DESCRIBE FUNCTION kept;
--> info name STRING | info value STRING
--> ["is system function","false"]
--> ["is temporary","false"]
--> ["class name","./other.ts"]
--> ["function language","JAVASCRIPT"]
--> ["resource uris","[]"]
DROP FUNCTION kept;
DROP TEMPORARY SYSTEM FUNCTION everywhere;
SHOW USER FUNCTIONS;
--> function name STRING
SHOW FUNCTIONS ILIKE 'array_ag_';
--> function name STRING
--> ["ARRAY_AGG"]

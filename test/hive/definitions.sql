-- Run by hive.test.ts. Each case is a new session, and sees what those before it stored.
CREATE CATALOG hive WITH ('type' = 'hive', 'hive-conf-dir' = '$HIVE');
USE CATALOG hive;
CREATE DATABASE shop COMMENT 'For tests' WITH ('team' = 'a');
USE shop;
CREATE TABLE orders (
  Id BIGINT, detail ROW<`a b` STRING> COMMENT 'Nested', placed TIMESTAMP(3), pt AS PROCTIME(),
  WATERMARK FOR placed AS placed - INTERVAL '1' SECOND, PRIMARY KEY (Id) NOT ENFORCED
) COMMENT 'What was bought' WITH ('connector' = 'datagen', 'fields.Id.kind' = 'sequence', 'fields.Id.start' = '1', 'fields.Id.end' = '5');
CREATE VIEW firsts (n) AS SELECT Id FROM orders WHERE Id < 3;
CREATE FUNCTION snake AS 'text.snake' LANGUAGE PYTHON;

-- case: what was defined comes back
DESCRIBE orders;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING | comment STRING
--> ["Id","BIGINT","FALSE","PRI(Id)",null,null,null]
--> ["detail","ROW<`a b` STRING>","TRUE",null,null,null,"Nested"]
--> ["placed","TIMESTAMP(3) *ROWTIME*","TRUE",null,null,"`placed` - INTERVAL '1' SECOND",null]
--> ["pt","TIMESTAMP_LTZ(3) *PROCTIME*","FALSE",null,"AS PROCTIME()",null,null]
SHOW VIEWS;
--> view name STRING
--> ["firsts"]
SHOW USER FUNCTIONS;
--> function name STRING
--> ["snake"]

-- case: a second session repeats the script, and may know the catalog by another name
CREATE CATALOG other WITH ('type' = 'hive', 'hive-conf-dir' = '$HIVE', 'default-database' = 'shop');
USE CATALOG other;
DROP CATALOG hive;
SELECT * FROM FIRSTS;
--> n BIGINT
--> ["1"]
--> ["2"]

-- case: objects are altered, renamed and dropped
CREATE DATABASE scratch;
USE scratch;
CREATE TABLE t (a INT, p STRING, f STRING METADATA FROM 'file.name' VIRTUAL) PARTITIONED BY (p)
WITH ('connector' = 'filesystem', 'path' = '$DIR/t', 'format' = 'json');
ALTER TABLE t ADD b INT AFTER a;
ALTER TABLE t SET ('format' = 'csv');
ALTER TABLE t RENAME TO u;
INSERT INTO u VALUES (1, 2, 'x');
SELECT a, b, p, f LIKE 'part-%' AS named FROM u;
--> a INT | b INT | p STRING | named BOOLEAN
--> ["1","2","x","TRUE"]
CREATE FUNCTION f AS 'a.B';
ALTER FUNCTION f AS 'a.C';
ALTER DATABASE scratch SET ('team' = 'b');
SHOW TABLES;
--> table name STRING
--> ["u"]
USE shop;
DROP DATABASE scratch CASCADE;
SHOW DATABASES;
--> database name STRING
--> ["default"]
--> ["shop"]

-- case: what is refused
-- must fail: Hive allows no such name
CREATE TABLE `café` (a INT) WITH ('connector' = 'datagen');
--> error: not a valid object name
-- must fail: there is no such database
CREATE CATALOG c WITH ('type' = 'hive', 'hive-conf-dir' = '$HIVE', 'default-database' = 'nowhere');
--> error: no database nowhere
-- file: hive-site.xml
-- | <configuration><property><name>hive.metastore.uris</name><value>thrift://127.0.0.1:$UNUSED</value></property></configuration>
-- must fail: nothing listens there
CREATE CATALOG c WITH ('type' = 'hive', 'hive-conf-dir' = '$DIR');
--> error: Could not connect at Hive Metastore

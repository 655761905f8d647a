-- The corners of the changelog formats. The answers were recorded from Flink 2.3.

-- case: ogg-json inserts, updates and deletes
-- file: in
-- | {"op_type":"I","after":{"id":1,"s":"a"}}
-- | {"op_type":"U","before":{"id":1,"s":"a"},"after":{"id":1}}
-- | {"op_type":"D","before":{"id":1}}
CREATE TABLE t (id INT, s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'ogg-json');
-- changelog
SELECT * FROM t;
--> id INT | s STRING
--> +I ["1","a"]
--> -U ["1","a"]
--> +U ["1",null]
--> -D ["1",null]

-- case: ogg-json skips a truncation, with errors ignored
-- file: in
-- | {"op_type":"T"}
-- | {"op_type":"U","after":{"id":1}}
-- | {"op_type":"I","after":{"id":2}}
CREATE TABLE t (id INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'ogg-json', 'ogg-json.ignore-parse-errors' = 'true');
-- changelog
SELECT * FROM t;
--> id INT
--> +I ["2"]

-- case: debezium-json skips changes that lack a row, with errors ignored
-- file: in
-- | {"op":"u","after":{"id":1}}
-- | {"op":"d","before":null}
-- | {"op":"c"}
-- | {"op":"c","after":{"id":2,"n":"x"}}
CREATE TABLE t (id INT, n INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'debezium-json', 'debezium-json.ignore-parse-errors' = 'true');
-- changelog
SELECT * FROM t;
--> id INT | n INT
--> +I ["2",null]

-- case: a debezium-json update needs its old row
-- file: in
-- | {"op":"u","before":null,"after":{"id":1}}
CREATE TABLE t (id INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'debezium-json');
-- must fail: as in Flink
SELECT * FROM t;
--> error: REPLICA IDENTITY

-- case: debezium-json with nested columns, of which one is read
-- file: in
-- | {"op":"r","after":{"id":1,"r":{"x":1,"y":["a"]}}}
-- | {"op":"u","before":{"id":1,"r":{"x":1,"y":["a"]}},"after":{"id":1,"r":null}}
CREATE TABLE t (id INT, r ROW<x INT, y ARRAY<STRING>>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'debezium-json');
-- changelog
SELECT r.y FROM t;
--> y ARRAY<STRING>
--> +I ["[a]"]
--> -U ["[a]"]
--> +U [null]

-- case: canal-json.database.include and table.include match whole names
-- file: in
-- | {"data":[{"id":1}],"database":"shop1","table":"a","type":"INSERT"}
-- | {"data":[{"id":"x"}],"database":"shop1","table":"ab","type":"INSERT"}
-- | {"data":[{"id":3}],"database":"shop12","table":"b","type":"INSERT"}
-- | {"data":[{"id":4}],"database":"shop2","table":"b","type":"INSERT"}
CREATE TABLE t (id INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'canal-json', 'canal-json.database.include' = 'shop[0-9]', 'canal-json.table.include' = 'a|b');
SELECT * FROM t;
--> id INT
--> ["1"]
--> ["4"]

-- case: canal-json updates several rows at once
-- file: in
-- | {"data":[{"id":1,"n":5},{"id":2,"n":6}],"type":"INSERT"}
-- | {"data":[{"id":1,"n":7},{"id":2,"n":8}],"old":[{"n":5},{"n":6}],"type":"UPDATE"}
CREATE TABLE t (id INT, n INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'canal-json');
-- changelog
SELECT * FROM t;
--> id INT | n INT
--> +I ["1","5"]
--> +I ["2","6"]
--> -U ["1","5"]
--> +U ["1","7"]
--> -U ["2","6"]
--> +U ["2","8"]

-- case: maxwell-json skips a bootstrap, with errors ignored
-- file: in
-- | {"type":"bootstrap-start","data":{}}
-- | {"type":"bootstrap-insert","data":{"id":1}}
-- | {"type":"insert","data":{"id":2}}
CREATE TABLE t (id INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'maxwell-json', 'maxwell-json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> id INT
--> ["2"]

-- case: ogg-json writes an aggregate
CREATE TABLE t (k STRING, n BIGINT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'ogg-json');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t SELECT k, COUNT(*) FROM (VALUES ('a'), ('a')) AS v (k) GROUP BY k;
SELECT * FROM written;
--> line STRING
--> ["{\"before\":null,\"after\":{\"k\":\"a\",\"n\":1},\"op_type\":\"I\"}"]
--> ["{\"before\":null,\"after\":{\"k\":\"a\",\"n\":2},\"op_type\":\"I\"}"]
--> ["{\"before\":{\"k\":\"a\",\"n\":1},\"after\":null,\"op_type\":\"D\"}"]

-- case: debezium-json.encode.ignore-null-fields also shortens the envelope
CREATE TABLE t (k STRING, n BIGINT, z INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'debezium-json', 'debezium-json.encode.ignore-null-fields' = 'true');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t SELECT k, COUNT(*), CAST(NULL AS INT) FROM (VALUES ('a'), ('a')) AS v (k) GROUP BY k;
SELECT * FROM written;
--> line STRING
--> ["{\"after\":{\"k\":\"a\",\"n\":1},\"op\":\"c\"}"]
--> ["{\"after\":{\"k\":\"a\",\"n\":2},\"op\":\"c\"}"]
--> ["{\"before\":{\"k\":\"a\",\"n\":1},\"op\":\"d\"}"]

-- case: canal-json takes the options of json
CREATE TABLE t (d DECIMAL(8, 1), ts TIMESTAMP(0), m MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'canal-json', 'canal-json.encode.decimal-as-plain-number' = 'true', 'canal-json.timestamp-format.standard' = 'ISO-8601', 'canal-json.map-null-key.mode' = 'LITERAL');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (1000.0, TIMESTAMP '2024-01-01 00:00:00', MAP[CAST(NULL AS STRING), 1]);
SELECT * FROM written;
--> line STRING
--> ["{\"data\":[{\"d\":1000.0,\"ts\":\"2024-01-01T00:00:00\",\"m\":{\"null\":1}}],\"type\":\"INSERT\"}"]

-- case: debezium-json.schema-include is not for writing
CREATE TABLE t (a INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'debezium-json', 'debezium-json.schema-include' = 'true');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
-- must fail: as in Flink
INSERT INTO t VALUES (1);
--> error: can be read, and not written

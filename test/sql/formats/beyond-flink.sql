-- Where Flink fails, garbles the data or lacks the feature. See docs/compatibility.md.

-- case: empty cells, with errors ignored
-- file: in
-- | ,,,,,,
-- | 1,"",,,,,
CREATE TABLE t (a INT, b STRING, c DOUBLE, d BOOLEAN, e DATE, f DECIMAL(4, 1), g BYTES)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT | b STRING | c DOUBLE | d BOOLEAN | e DATE | f DECIMAL(4, 1) | g BYTES
--> ["1","",null,null,null,null,"x''"]
--> [null,"",null,null,null,null,"x''"]

-- case: csv.null-literal inside arrays and rows
-- file: in
-- | x;N,N;N
-- | N,N
CREATE TABLE t (a ARRAY<STRING>, r ROW<x INT, y STRING>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.null-literal' = 'N');
SELECT * FROM t;
--> a ARRAY<STRING> | r ROW<x INT, y STRING>
--> ["[x, NULL]","(NULL, NULL)"]
--> [null,null]

-- case: a header, with errors ignored
-- file: in
-- | id,name
-- | 1,x
CREATE TABLE t (id INT, name STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> id INT | name STRING
--> ["1","x"]

-- case: a blank line, with errors ignored
-- file: in
-- | 1,x
-- |
-- | 2,y
CREATE TABLE t (id INT, name STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> id INT | name STRING
--> ["1","x"]
--> ["2","y"]

-- case: decimals are written without exponents on request
CREATE TABLE t (a DECIMAL(10, 2), b DECIMAL(12, 10), c DECIMAL(5, 2))
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv', 'csv.write-bigdecimal-in-scientific-notation' = 'false');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (100000.00, 0.0000000010, 0.00);
SELECT * FROM written;
--> line STRING
--> ["100000,0.000000001,0"]

-- case: partitions of other types
CREATE TABLE t (n INT, d DATE, b BOOLEAN, x DOUBLE, m DECIMAL(4, 2)) PARTITIONED BY (d, b, x, m)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING, path STRING METADATA FROM 'file.path')
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (1, DATE '2024-02-29', TRUE, 1e0, 1.50);
SELECT line, REGEXP_EXTRACT(path, '/out/(.*)/[^/]*$', 1) AS folder FROM written;
--> line STRING | folder STRING
--> ["1","d=2024-02-29/b=true/x=1.0/m=1.50"]
SELECT * FROM t;
--> n INT | d DATE | b BOOLEAN | x DOUBLE | m DECIMAL(4, 2)
--> ["1","2024-02-29","TRUE","1.0","1.50"]

-- case: partition.default-name
CREATE TABLE t (n INT, k STRING, j INT) PARTITIONED BY (k, j)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv', 'partition.default-name' = 'none');
CREATE TABLE written (line STRING, path STRING METADATA FROM 'file.path')
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (1, CAST(NULL AS STRING), CAST(NULL AS INT)), (2, ' ', 0);
SELECT line, REGEXP_EXTRACT(path, '/out/(.*)/[^/]*$', 1) AS folder FROM written;
--> line STRING | folder STRING
--> ["1","k=none/j=none"]
--> ["2","k=none/j=0"]
SELECT * FROM t;
--> n INT | k STRING | j INT
--> ["1",null,null]
--> ["2",null,"0"]

-- case: files above the partitions, and folders within them
-- file: d/stray
-- | 1
-- file: d/k=a/deep/f
-- | 2
-- file: d/k=a/_SUCCESS
-- | x
CREATE TABLE t (n INT, k STRING) PARTITIONED BY (k)
WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t;
--> n INT | k STRING
--> ["2","a"]

-- case: an INSERT of no rows leaves a table that can be read
CREATE TABLE t (n INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
INSERT INTO t SELECT n FROM (VALUES (1)) AS v (n) WHERE n > 1;
SELECT * FROM t;
--> n INT

-- case: raw writes NULL
CREATE TABLE t (s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES ('a'), (CAST(NULL AS STRING)), ('');
SELECT * FROM written;
--> line STRING
--> [""]
--> [""]
--> ["a"]

-- case: a container where a scalar is declared, with errors ignored
-- file: in
-- | {"a":{"x":1},"b":2}
-- | {"a":[1],"b":3}
CREATE TABLE t (a INT, b INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT | b INT
--> [null,"2"]
--> [null,"3"]

-- case: the last of two equal keys wins
-- file: in
-- | {"a":1,"a":2,"m":{"k":1,"k":2}}
CREATE TABLE t (a INT, m MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> a INT | m MAP<STRING, INT>
--> ["2","{k=2}"]

-- case: a timestamp in the other standard, with errors ignored
-- file: in
-- | {"id":1,"ts":"2024-01-01T10:00:00"}
-- | {"id":2,"ts":1700000000}
CREATE TABLE t (id INT, ts TIMESTAMP(3))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> id INT | ts TIMESTAMP(3)
--> ["1","2024-01-01 10:00:00.000"]
--> ["2",null]

-- case: two objects on a line
-- file: in
-- | {"a":1} {"a":2}
CREATE TABLE t (a INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> a INT
--> ["1"]
--> ["2"]

-- case: debezium-json metadata
-- file: in
-- | {"schema":{"type":"struct"},"payload":{"op":"c","after":{"id":1},"ts_ms":2000,"source":{"db":"shop","table":"t","ts_ms":1500}}}
CREATE TABLE t (id INT, `schema` STRING METADATA VIRTUAL, `ingestion-timestamp` TIMESTAMP_LTZ(3) METADATA VIRTUAL, `source.timestamp` TIMESTAMP_LTZ(3) METADATA VIRTUAL, `source.database` STRING METADATA VIRTUAL, `source.schema` STRING METADATA VIRTUAL, `source.table` STRING METADATA VIRTUAL, `source.properties` MAP<STRING, STRING> METADATA VIRTUAL)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'debezium-json', 'debezium-json.schema-include' = 'true');
SELECT * FROM t;
--> id INT | schema STRING | ingestion-timestamp TIMESTAMP_LTZ(3) | source.timestamp TIMESTAMP_LTZ(3) | source.database STRING | source.schema STRING | source.table STRING | source.properties MAP<STRING, STRING>
--> ["1","{\"type\":\"struct\"}","1970-01-01 00:00:02.000","1970-01-01 00:00:01.500","shop",null,"t","{db=shop, table=t, ts_ms=1500}"]

-- case: canal-json metadata
-- file: in
-- | {"data":[{"id":1},{"id":2}],"database":"shop","table":"t","sqlType":{"id":4},"pkNames":["id"],"ts":2000,"es":1000,"type":"INSERT"}
CREATE TABLE t (id INT, `database` STRING METADATA VIRTUAL, `table` STRING METADATA VIRTUAL, `sql-type` MAP<STRING, INT> METADATA VIRTUAL, `pk-names` ARRAY<STRING> METADATA VIRTUAL, `ingestion-timestamp` TIMESTAMP_LTZ(3) METADATA VIRTUAL, `event-timestamp` TIMESTAMP_LTZ(3) METADATA VIRTUAL)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'canal-json');
SELECT * FROM t;
--> id INT | database STRING | table STRING | sql-type MAP<STRING, INT> | pk-names ARRAY<STRING> | ingestion-timestamp TIMESTAMP_LTZ(3) | event-timestamp TIMESTAMP_LTZ(3)
--> ["1","shop","t","{id=4}","[id]","1970-01-01 00:00:02.000","1970-01-01 00:00:01.000"]
--> ["2","shop","t","{id=4}","[id]","1970-01-01 00:00:02.000","1970-01-01 00:00:01.000"]

-- case: maxwell-json metadata
-- file: in
-- | {"database":"shop","table":"t","type":"insert","ts":60,"data":{"id":1},"primary_key_columns":["id"]}
CREATE TABLE t (id INT, `database` STRING METADATA VIRTUAL, `table` STRING METADATA VIRTUAL, `primary-key-columns` ARRAY<STRING> METADATA VIRTUAL, `ingestion-timestamp` TIMESTAMP_LTZ(3) METADATA VIRTUAL)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'maxwell-json');
SELECT * FROM t;
--> id INT | database STRING | table STRING | primary-key-columns ARRAY<STRING> | ingestion-timestamp TIMESTAMP_LTZ(3)
--> ["1","shop","t","[id]","1970-01-01 00:01:00.000"]

-- case: ogg-json metadata
-- file: in
-- | {"table":"SHOP.T","op_type":"I","op_ts":"2024-01-01 10:00:00.000001","current_ts":"2024-01-01T10:00:01.000002","primary_keys":["id"],"after":{"id":1}}
CREATE TABLE t (id INT, `table` STRING METADATA VIRTUAL, `primary-keys` ARRAY<STRING> METADATA VIRTUAL, `ingestion-timestamp` TIMESTAMP_LTZ(6) METADATA VIRTUAL, `event-timestamp` TIMESTAMP_LTZ(6) METADATA VIRTUAL)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'ogg-json');
SELECT * FROM t;
--> id INT | table STRING | primary-keys ARRAY<STRING> | ingestion-timestamp TIMESTAMP_LTZ(6) | event-timestamp TIMESTAMP_LTZ(6)
--> ["1","SHOP.T","[id]","2024-01-01 10:00:01.000002","2024-01-01 10:00:00.000001"]

-- case: a delimiter beyond ASCII is written, with a header, and read back
CREATE TABLE t (a STRING, `b c` STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv', 'csv.field-delimiter' = '§', 'csv.header' = 'true');
INSERT INTO t VALUES ('x§y', '¨'), ('a', 'b');
SELECT * FROM t;
--> a STRING | b c STRING
--> ["a","b"]
--> ["x§y","¨"]

-- case: avro keeps microseconds and instants
CREATE TABLE t (a TIMESTAMP(6), b TIMESTAMP_LTZ(3))
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'avro');
INSERT INTO t VALUES (TIMESTAMP '1960-01-01 10:00:00.000001', TO_TIMESTAMP_LTZ(1500, 3));
SELECT * FROM t;
--> a TIMESTAMP(6) | b TIMESTAMP_LTZ(3)
--> ["1960-01-01 10:00:00.000001","1970-01-01 00:00:01.500"]

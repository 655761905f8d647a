-- Partitions, metadata, avro and raw. The answers were recorded from Flink 2.3.

-- case: partition values stay text in paths
CREATE TABLE t (n INT, k STRING) PARTITIONED BY (k)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING, path STRING METADATA FROM 'file.path')
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (1, '../../up'), (2, '..'), (3, 'a=b/c%2F'), (4, 'é #?*:\'), (5, '_x'), (6, '''"[]{}^');
SELECT line, REGEXP_EXTRACT(path, '/out/(.*)/[^/]*$', 1) AS folder FROM written;
--> line STRING | folder STRING
--> ["1","k=..%2F..%2Fup"]
--> ["2","k=.."]
--> ["3","k=a%3Db%2Fc%252F"]
--> ["4","k=é %23%3F%2A%3A%5C"]
--> ["5","k=_x"]
--> ["6","k=%27%22%5B%5D%7B%7D%5E"]
SELECT * FROM t;
--> n INT | k STRING
--> ["1","../../up"]
--> ["2",".."]
--> ["3","a=b/c%2F"]
--> ["4","é #?*:\\"]
--> ["5","_x"]
--> ["6","'\"[]{}^"]

-- case: a partition of timestamps
CREATE TABLE t (n INT, ts TIMESTAMP(3)) PARTITIONED BY (ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING, path STRING METADATA FROM 'file.path')
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (1, TIMESTAMP '2024-02-29 10:00:00'), (2, TIMESTAMP '2024-02-29 10:00:01.5');
SELECT line, REGEXP_EXTRACT(path, '/out/(.*)/[^/]*$', 1) AS folder FROM written;
--> line STRING | folder STRING
--> ["1","ts=2024-02-29T10%3A00"]
--> ["2","ts=2024-02-29T10%3A00%3A01.500"]
SELECT * FROM t;
--> n INT | ts TIMESTAMP(3)
--> ["1","2024-02-29 10:00:00.000"]
--> ["2","2024-02-29 10:00:01.500"]

-- case: partition columns may come first, in another order
CREATE TABLE t (a STRING, b INT, n INT) PARTITIONED BY (b, a)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING, path STRING METADATA FROM 'file.path')
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES ('x', 1, 2);
SELECT line, REGEXP_EXTRACT(path, '/out/(.*)/[^/]*$', 1) AS folder FROM written;
--> line STRING | folder STRING
--> ["2","b=1/a=x"]
SELECT * FROM t;
--> a STRING | b INT | n INT
--> ["x","1","2"]

-- case: a static partition is spelt as its type spells it
CREATE TABLE t (n INT, h INT) PARTITIONED BY (h)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING, path STRING METADATA FROM 'file.path')
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t PARTITION (h = '01') VALUES (1);
SELECT line, REGEXP_EXTRACT(path, '/out/(.*)/[^/]*$', 1) AS folder FROM written;
--> line STRING | folder STRING
--> ["1","h=1"]
SELECT * FROM t;
--> n INT | h INT
--> ["1","1"]

-- case: a filter with OR and functions prunes partitions
-- file: d/y=1/m=a/f
-- | 1
-- file: d/y=2/m=b/f
-- | 2
-- file: d/y=3/m=c/f
-- | bad
CREATE TABLE t (n INT, y INT, m STRING) PARTITIONED BY (y, m)
WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t WHERE y + 1 = 2 OR UPPER(m) = 'B';
--> n INT | y INT | m STRING
--> ["1","1","a"]
--> ["2","2","b"]

-- case: only partition columns are read
-- file: d/k=a/f
-- | 1
-- file: d/k=a/g
-- | 2
-- file: d/k=b/f
-- | 3
CREATE TABLE t (n INT, k STRING) PARTITIONED BY (k)
WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT k, COUNT(*) AS n FROM t GROUP BY k;
--> k STRING | n BIGINT
--> ["a","2"]
--> ["b","1"]

-- case: a partitioned folder read as a plain one
-- file: d/k=a/f
-- | 1
-- file: d/k=b/f
-- | 2
CREATE TABLE t (n INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t;
--> n INT
--> ["1"]
--> ["2"]

-- case: source.path.regex-pattern in a partitioned table
-- file: d/k=a/f.csv
-- | 1
-- file: d/k=a/g.txt
-- | 2
CREATE TABLE t (n INT, k STRING) PARTITIONED BY (k)
WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv', 'source.path.regex-pattern' = '.*\.csv');
SELECT * FROM t;
--> n INT | k STRING
--> ["1","a"]

-- case: file.path has no scheme
-- file: d/f
-- | 1
CREATE TABLE t (n INT, p STRING METADATA FROM 'file.path', `file.size` INT METADATA, at_time TIMESTAMP_LTZ(3) METADATA FROM 'file.modification-time')
WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT p = '$DIR/d/f' AS same, `file.size`, at_time > TO_TIMESTAMP_LTZ(0, 3) AS dated FROM t;
--> same BOOLEAN | file.size INT | dated BOOLEAN
--> ["TRUE","2","TRUE"]

-- case: rolling and compaction leave the rows as they are
CREATE TABLE t (n INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json', 'sink.rolling-policy.file-size' = '1b', 'sink.rolling-policy.rollover-interval' = '1 s', 'sink.parallelism' = '1');
INSERT INTO t VALUES (1), (2), (3);
SELECT * FROM t;
--> n INT
--> ["1"]
--> ["2"]
--> ["3"]

-- case: avro with each codec that Flink has
CREATE TABLE t (n INT, s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'avro', 'avro.codec' = 'bzip2');
INSERT INTO t VALUES (1, 'a');
SELECT * FROM t;
--> n INT | s STRING
--> ["1","a"]

-- case: avro with deflate, and a multiset
CREATE TABLE t (s MULTISET<STRING>, c CHAR(2), b BINARY(1), tm TIME(3))
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'avro', 'avro.codec' = 'deflate');
INSERT INTO t VALUES (CAST(NULL AS MULTISET<STRING>), 'ab', x'01', TIME '10:00:00.125');
SELECT * FROM t;
--> s MULTISET<STRING> | c CHAR(2) | b BINARY(1) | tm TIME(3)
--> [null,"ab","x'01'","10:00:00.125"]

-- case: avro with local timestamps
CREATE TABLE t (a TIMESTAMP(0), b TIMESTAMP(3))
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'avro', 'avro.timestamp_mapping.legacy' = 'false', 'avro.codec' = 'null');
INSERT INTO t VALUES (TIMESTAMP '1960-01-01 10:00:00', TIMESTAMP '2024-01-01 10:00:00.123');
SELECT * FROM t;
--> a TIMESTAMP(0) | b TIMESTAMP(3)
--> ["1960-01-01 10:00:00","2024-01-01 10:00:00.123"]

-- case: avro reads some columns and fields
CREATE TABLE t (a INT, r ROW<x STRING, y ARRAY<INT>, z INT>, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'avro');
INSERT INTO t VALUES (1, ROW('x', ARRAY[1, 2], 3), 'b');
SELECT b, r.z FROM t;
--> b STRING | z INT
--> ["b","3"]

-- case: raw writes text in another charset
CREATE TABLE t (s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw', 'raw.charset' = 'US-ASCII');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES ('é1');
SELECT * FROM written;
--> line STRING
--> ["?1"]

-- case: raw writes a number as its bytes
CREATE TABLE t (n SMALLINT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw', 'raw.endianness' = 'little-endian');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (CAST(16706 AS SMALLINT));
SELECT * FROM written;
--> line STRING
--> ["BA"]

-- case: raw keeps empty lines
-- file: in
-- | a
-- |
-- | b
CREATE TABLE t (s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'raw');
SELECT * FROM t;
--> s STRING
--> [""]
--> ["a"]
--> ["b"]

-- case: raw reads a boolean and a byte
-- file: in
-- | A
CREATE TABLE t (b BOOLEAN)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'raw');
SELECT * FROM t;
--> b BOOLEAN
--> ["TRUE"]

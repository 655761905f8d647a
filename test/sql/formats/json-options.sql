-- The corners of json. The answers were recorded from Flink 2.3.

-- case: values that do not suit, with errors ignored
-- file: in
-- | {"a":"x","b":true,"c":"no","d":[1,"y"],"e":{"x":"z"},"f":{"k":"w"}}
-- | {"a":1}
CREATE TABLE t (a INT, b BOOLEAN, c DATE, d ARRAY<INT>, e ROW<x INT>, f MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT | b BOOLEAN | c DATE | d ARRAY<INT> | e ROW<x INT> | f MAP<STRING, INT>
--> ["1",null,null,null,null,null]
--> [null,"TRUE",null,"[1, NULL]","(NULL)","{k=NULL}"]

-- case: broken lines, with errors ignored
-- file: in
-- | {"a":1}
-- | nonsense
-- | {"a":
-- | {"a":2}
-- | 7
-- | null
-- | {"a":3}
CREATE TABLE t (a INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT
--> ["1"]
--> ["2"]
--> ["3"]

-- case: a scalar where a container is declared, with errors ignored
-- file: in
-- | {"a":5,"l":"x","b":2}
CREATE TABLE t (a ROW<x INT>, l ARRAY<INT>, b INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a ROW<x INT> | l ARRAY<INT> | b INT
--> [null,null,"2"]

-- case: anything is read as a string
-- file: in
-- | {"s":1.50}
-- | {"s":true}
-- | {"s":{"b": [1, 2.50, "x"], "a": null}}
-- | {"s":1e3}
-- | {"s":12345678901234567890}
CREATE TABLE t (s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> s STRING
--> ["1.50"]
--> ["12345678901234567890"]
--> ["1e3"]
--> ["true"]
--> ["{\"b\":[1,2.5,\"x\"],\"a\":null}"]

-- case: fractions in whole-number columns
-- file: in
-- | {"a":1.9,"b":-2.9}
-- | {"a":1e2,"b":"  7 "}
CREATE TABLE t (a INT, b BIGINT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> a INT | b BIGINT
--> ["1","-2"]
--> ["100","7"]

-- case: numbers and text as booleans
-- file: in
-- | {"id":1,"b":"TRUE"}
-- | {"id":2,"b":" false "}
-- | {"id":3,"b":0}
CREATE TABLE t (id INT, b BOOLEAN)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> id INT | b BOOLEAN
--> ["1","TRUE"]
--> ["2","FALSE"]
--> ["3","FALSE"]

-- case: numbers that do not fit, with errors ignored
-- file: in
-- | {"a":300,"b":2147483648,"c":100.0}
CREATE TABLE t (a TINYINT, b INT, c DECIMAL(3, 1))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a TINYINT | b INT | c DECIMAL(3, 1)
--> [null,null,null]

-- case: keys differ by letter case
-- file: in
-- | {"A":1,"B":2}
CREATE TABLE t (a INT, B INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> a INT | B INT
--> [null,"2"]

-- case: maps and multisets
-- file: in
-- | {"m":{"k":[1,null]},"s":{"x":2}}
-- | {"m":{},"s":null}
CREATE TABLE t (m MAP<STRING, ARRAY<INT>>, s MULTISET<STRING>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> m MAP<STRING, ARRAY<INT>> | s MULTISET<STRING>
--> ["{k=[1, NULL]}","{x=2}"]
--> ["{}",null]

-- case: special floating-point values as text
-- file: in
-- | {"d":"NaN","f":"-Infinity"}
-- | {"d":-0.0,"f":1e39}
CREATE TABLE t (d DOUBLE, f FLOAT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> d DOUBLE | f FLOAT
--> ["-0.0","Infinity"]
--> ["NaN","-Infinity"]

-- case: fractions of times and timestamps
-- file: in
-- | {"a":"10:00:01.999","b":"10:00:01.25","c":"2024-01-01 10:00:00.9","d":"2024-01-01 10:00:00.12345","e":"2024-01-01 10:00:00.000000001Z"}
CREATE TABLE t (a TIME, b TIME(3), c TIMESTAMP(0), d TIMESTAMP(3), e TIMESTAMP_LTZ(9))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> a TIME(0) | b TIME(3) | c TIMESTAMP(0) | d TIMESTAMP(3) | e TIMESTAMP_LTZ(9)
--> ["10:00:01","10:00:01.25","2024-01-01 10:00:00","2024-01-01 10:00:00.123","2024-01-01 10:00:00.000000001"]

-- case: an empty string in other columns, with errors ignored
-- file: in
-- | {"a":"","b":"","c":"","d":""}
CREATE TABLE t (a INT, b DOUBLE, c DATE, d STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT | b DOUBLE | c DATE | d STRING
--> [null,null,null,""]

-- case: an empty array of rows, and an empty object
-- file: in
-- | []
-- | {}
-- | [{"a":1},{"a":2}]
CREATE TABLE t (a INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json');
SELECT * FROM t;
--> a INT
--> ["1"]
--> ["2"]
--> [null]

-- case: json.fail-on-missing-field looks only at what is read
-- file: in
-- | {"a":1}
CREATE TABLE t (a INT, b INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'json', 'json.fail-on-missing-field' = 'true');
SELECT a FROM t;
--> a INT
--> ["1"]

-- case: json.map-null-key.mode drops a key
CREATE TABLE t (m MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json', 'json.map-null-key.mode' = 'DROP');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (MAP[CAST(NULL AS STRING), 1, 'k', 2]);
SELECT * FROM written;
--> line STRING
--> ["{\"m\":{\"k\":2}}"]

-- case: json.map-null-key.literal names a key
CREATE TABLE t (m MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json', 'json.map-null-key.mode' = 'literal', 'json.map-null-key.literal' = 'none');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (MAP[CAST(NULL AS STRING), 1]);
SELECT * FROM written;
--> line STRING
--> ["{\"m\":{\"none\":1}}"]

-- case: json.encode.ignore-null-fields reaches into rows, and not into maps
CREATE TABLE t (a INT, r ROW<x INT, y INT>, m MAP<STRING, INT>, l ARRAY<INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json', 'json.encode.ignore-null-fields' = 'true');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (CAST(NULL AS INT), ROW(CAST(NULL AS INT), 1), MAP['k', CAST(NULL AS INT)], ARRAY[CAST(NULL AS INT)]);
SELECT * FROM written;
--> line STRING
--> ["{\"r\":{\"y\":1},\"m\":{\"k\":null},\"l\":[null]}"]

-- case: floating-point numbers at their edges are written
CREATE TABLE t (a DOUBLE, b DOUBLE, c FLOAT, d DOUBLE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (CAST('NaN' AS DOUBLE), CAST('Infinity' AS DOUBLE), CAST(1e10 AS FLOAT), 1e-5);
SELECT * FROM written;
--> line STRING
--> ["{\"a\":\"NaN\",\"b\":\"Infinity\",\"c\":1.0E10,\"d\":1.0E-5}"]

-- case: decimals are written with exponents
CREATE TABLE t (a DECIMAL(10, 2), b DECIMAL(12, 10), c DECIMAL(5, 2), d DECIMAL(5, 2))
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (100000.00, 0.0000000010, 0.00, 1.50);
SELECT * FROM written;
--> line STRING
--> ["{\"a\":1E+5,\"b\":1E-9,\"c\":0,\"d\":1.5}"]

-- case: times with fractions are written
CREATE TABLE t (a TIME(3), b TIMESTAMP(9), c TIMESTAMP_LTZ(3), d DATE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (TIME '10:00:00.5', TIMESTAMP '2024-01-01 00:00:00.000000010', TO_TIMESTAMP_LTZ(0, 3), DATE '0001-01-01');
SELECT * FROM written;
--> line STRING
--> ["{\"a\":\"10:00:00.5\",\"b\":\"2024-01-01 00:00:00.00000001\",\"c\":\"1970-01-01 00:00:00Z\",\"d\":\"0001-01-01\"}"]

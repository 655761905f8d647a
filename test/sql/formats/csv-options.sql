-- The corners of csv. The answers were recorded from Flink 2.3.

-- case: csv.null-literal, bare and in quotes
-- file: in
-- | n/a,n/a
-- | 1,"n/a"
-- | 2,
-- | 3, n/a
CREATE TABLE t (a INT, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.null-literal' = 'n/a');
SELECT * FROM t;
--> a INT | b STRING
--> ["1",null]
--> ["2",""]
--> ["3"," n/a"]
--> [null,null]

-- case: an empty csv.null-literal
-- file: in
-- | ,
-- | 1,""
-- | 2,x
CREATE TABLE t (a INT, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.null-literal' = '');
SELECT * FROM t;
--> a INT | b STRING
--> ["1",null]
--> ["2","x"]
--> [null,null]

-- case: csv.empty-string-as-null
-- file: in
-- | ,,""
-- | 1, ,x
CREATE TABLE t (a INT, b STRING, c STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.empty-string-as-null' = 'true');
SELECT * FROM t;
--> a INT | b STRING | c STRING
--> ["1"," ","x"]
--> [null,null,null]

-- case: csv.trim-spaces
-- file: in
-- |  1 ,  x y  , " q " 
-- | 2,   ,z
CREATE TABLE t (a INT, b STRING, c STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.trim-spaces' = 'true');
SELECT * FROM t;
--> a INT | b STRING | c STRING
--> ["1","x y"," q "]
--> ["2","","z"]

-- case: spaces stay in strings and not in numbers
-- file: in
-- |  1 , x , 2.5 , true 
CREATE TABLE t (a INT, b STRING, c DOUBLE, d BOOLEAN)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT * FROM t;
--> a INT | b STRING | c DOUBLE | d BOOLEAN
--> ["1"," x ","2.5","TRUE"]

-- case: a quote in the middle of a cell is text
-- file: in
-- | 5" disk,a""b
-- |  "x",y
CREATE TABLE t (a STRING, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT * FROM t;
--> a STRING | b STRING
--> [" \"x\"","y"]
--> ["5\" disk","a\"\"b"]

-- case: booleans that are not true or false
-- file: in
-- | 1,TRUE
-- | 2,False
-- | 3,0
CREATE TABLE t (id INT, b BOOLEAN)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> id INT | b BOOLEAN
--> ["1","TRUE"]
--> ["2","FALSE"]
--> ["3","FALSE"]

-- case: numbers in other spellings
-- file: in
-- | +5,007,1e3,.5,1e2
-- | -0,-9,NaN,-Infinity,-.005
-- | 1,1,1.5d,2f,+3.
CREATE TABLE t (a INT, b BIGINT, c DOUBLE, d FLOAT, e DECIMAL(8, 2))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT * FROM t;
--> a INT | b BIGINT | c DOUBLE | d FLOAT | e DECIMAL(8, 2)
--> ["0","-9","NaN","-Infinity","-0.01"]
--> ["1","1","1.5","2.0","3.00"]
--> ["5","7","1000.0","0.5","100.00"]

-- case: numbers that do not fit, with errors ignored
-- file: in
-- | 128,2147483648,100.0
-- | -128,1.5,99.94
CREATE TABLE t (a TINYINT, b INT, c DECIMAL(3, 1))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a TINYINT | b INT | c DECIMAL(3, 1)
--> ["-128",null,"99.9"]
--> [null,null,null]

-- case: fractions of times and timestamps
-- file: in
-- | 10:00:01.999,10:00:01.25,2024-01-01 10:00:00.9,2024-01-01 10:00:00.12345,2024-01-01 10:00:00.000000001,2024-01-01 10:00:00.000001Z
CREATE TABLE t (a TIME, b TIME(3), c TIMESTAMP(0), d TIMESTAMP(3), e TIMESTAMP(9), f TIMESTAMP_LTZ(6))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT * FROM t;
--> a TIME(0) | b TIME(3) | c TIMESTAMP(0) | d TIMESTAMP(3) | e TIMESTAMP(9) | f TIMESTAMP_LTZ(6)
--> ["10:00:01","10:00:01.25","2024-01-01 10:00:00","2024-01-01 10:00:00.123","2024-01-01 10:00:00.000000001","2024-01-01 10:00:00.000001"]

-- case: CHAR and VARCHAR are neither padded nor cut
-- file: in
-- | x,long
CREATE TABLE t (a CHAR(3), b VARCHAR(2))
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT a, b, CHAR_LENGTH(a) AS n FROM t;
--> a CHAR(3) | b VARCHAR(2) | n INT
--> ["x","long","1"]

-- case: a long line, with errors ignored
-- file: in
-- | 1,x,extra
-- | 2,y
-- | 3,z,,
CREATE TABLE t (a INT, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT | b STRING
--> ["2","y"]

-- case: a blank line in a table of one string
-- file: in
-- | x
-- |
-- | y
CREATE TABLE t (s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT * FROM t;
--> s STRING
--> [""]
--> ["x"]
--> ["y"]

-- case: comments may be indented, and a hash elsewhere is text
-- file: in
-- | # one
-- |   # two
-- | a#,#b
CREATE TABLE t (a STRING, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.allow-comments' = 'true');
SELECT * FROM t;
--> a STRING | b STRING
--> ["a#","#b"]

-- case: empty arrays and short rows
-- file: in
-- | 1,,
-- | 2,1;2,;x;
CREATE TABLE t (id INT, a ARRAY<INT>, b ARRAY<STRING>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
SELECT * FROM t;
--> id INT | a ARRAY<INT> | b ARRAY<STRING>
--> ["1","[]","[]"]
--> ["2","[1, 2]","[, x, ]"]

-- case: a bad element, with errors ignored
-- file: in
-- | 1;x;3,1;y
CREATE TABLE t (a ARRAY<INT>, r ROW<x INT, y INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a ARRAY<INT> | r ROW<x INT, y INT>
--> ["[1, NULL, 3]","(1, NULL)"]

-- case: a delimiter beyond ASCII
-- file: in
-- | 1§x
-- | 2§é
CREATE TABLE t (a INT, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.field-delimiter' = '§');
SELECT * FROM t;
--> a INT | b STRING
--> ["1","x"]
--> ["2","é"]

-- case: a space as the delimiter
-- file: in
-- | 1 x
-- | 2 "y z"
CREATE TABLE t (a INT, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.field-delimiter' = ' ');
SELECT * FROM t;
--> a INT | b STRING
--> ["1","x"]
--> ["2","y z"]

-- case: an element delimiter of two characters
-- file: in
-- | 1::2
CREATE TABLE t (a ARRAY<INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.array-element-delimiter' = '::');
-- must fail: as in Flink
SELECT * FROM t;
--> error: must be one character

-- case: csv.escape-character inside quotes
-- file: in
-- | "a\"b","c\\d\n"
CREATE TABLE t (a STRING, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.escape-character' = '\');
SELECT * FROM t;
--> a STRING | b STRING
--> ["a\"b","c\\d\n"]

-- case: csv.allow-trailing-comma set to false
-- file: in
-- | 1,2,
-- | 3,4
CREATE TABLE t (a INT, b INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv', 'csv.allow-trailing-comma' = 'false', 'csv.ignore-parse-errors' = 'true');
SELECT * FROM t;
--> a INT | b INT
--> ["3","4"]

-- case: a short line by default
-- file: in
-- | 1,x,y
-- | 2,z
CREATE TABLE t (a INT, b STRING, c STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/in', 'format' = 'csv');
-- must fail: as in Flink
SELECT * FROM t;
--> error: line 2: The line has 2 values in place of 3

-- case: NULL and empty text are written
CREATE TABLE t (a INT, b STRING, c STRING, d ARRAY<INT>, e ROW<x INT, y STRING>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (CAST(NULL AS INT), CAST(NULL AS STRING), '', ARRAY[1, NULL], ROW(CAST(NULL AS INT), 'y'));
SELECT * FROM written;
--> line STRING
--> [",,,1;,;y"]

-- case: csv.null-literal is written
CREATE TABLE t (a INT, b STRING, c STRING, d ARRAY<INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv', 'csv.null-literal' = 'NA');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (CAST(NULL AS INT), CAST(NULL AS STRING), 'NA', ARRAY[1, NULL]);
SELECT * FROM written;
--> line STRING
--> ["NA,NA,NA,1;NA"]

-- case: which strings are quoted
CREATE TABLE t (s STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES ('a b'), ('a#'), ('#a'), ('a-b.c/d'), ('a+b'), ('é'), ('a;b'), ('a\b'), ('abcdefghijklmnopqrstuvwx'), ('abcdefghijklmnopqrstuvwxy');
SELECT * FROM written;
--> line STRING
--> ["\"#a\""]
--> ["\"a b\""]
--> ["\"a#\""]
--> ["\"a+b\""]
--> ["\"a\\b\""]
--> ["\"abcdefghijklmnopqrstuvwxy\""]
--> ["a-b.c/d"]
--> ["a;b"]
--> ["abcdefghijklmnopqrstuvwx"]
--> ["é"]

-- case: csv.escape-character is written
CREATE TABLE t (a STRING, b STRING, c STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv', 'csv.escape-character' = '\');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES ('a\b', 'c"d', 'e,f');
SELECT * FROM written;
--> line STRING
--> ["\"a\\\\b\",\"c\"\"d\",\"e,f\""]

-- case: times, dates and bytes are written
CREATE TABLE t (a DATE, b TIME, c TIMESTAMP(0), d TIMESTAMP(6), e TIMESTAMP_LTZ(3), f BYTES)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (DATE '0001-01-01', TIME '10:00:00', TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 00:00:00.120000', TO_TIMESTAMP_LTZ(1500, 3), x'fbff00');
SELECT * FROM written;
--> line STRING
--> ["0001-01-01,10:00:00,\"2024-01-01 00:00:00\",\"2024-01-01 00:00:00.12\",\"1970-01-01 00:00:01.5Z\",\"+/8A\""]

-- case: floating-point numbers at their edges are written
CREATE TABLE t (a DOUBLE, b DOUBLE, c FLOAT, d DOUBLE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (CAST('NaN' AS DOUBLE), CAST('-Infinity' AS DOUBLE), CAST(1e10 AS FLOAT), 1e-5);
SELECT * FROM written;
--> line STRING
--> ["NaN,-Infinity,1.0E10,1.0E-5"]

-- case: text inside arrays is written
CREATE TABLE t (a ARRAY<STRING>, b ARRAY<DATE>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES (ARRAY['a b', 'c,d', 'e"f'], ARRAY[DATE '2024-01-01']);
SELECT * FROM written;
--> line STRING
--> ["\"a b;c,d;e\"\"f\",2024-01-01"]

-- case: a tab as the delimiter is written
CREATE TABLE t (a STRING, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv', 'csv.field-delimiter' = '\t');
CREATE TABLE written (line STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'raw');
INSERT INTO t VALUES ('a,b', 'c d');
SELECT * FROM written;
--> line STRING
--> ["a,b\t\"c d\""]

-- A table with no column list.

-- case: csv types are the narrowest that misread nothing
-- file: d
-- | n,x,big,zip,ok,day,seen,instant,clock,unsure,nothing
-- | 1,1,12345678901234567890.5,01067,TRUE,2024-01-25,2024-01-25,2024-01-25T10:00:00+01:00,09:30,01/02/2024,
-- | -2,2.5,1,80331,false,2024-02-01,2024-01-25 10:00:00.000001,2024-01-25T10:00:00Z,23:59:59.5,03/04/2024,
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t;
--> n BIGINT | x DOUBLE | big DECIMAL(21, 1) | zip STRING | ok BOOLEAN | day DATE | seen TIMESTAMP(6) | instant TIMESTAMP_LTZ(3) | clock TIME(3) | unsure STRING | nothing STRING
--> ["-2","2.5","1.0","80331","FALSE","2024-02-01","2024-01-25 10:00:00.000001","2024-01-25 10:00:00.000","23:59:59.5","03/04/2024",""]
--> ["1","1.0","12345678901234567890.5","01067","TRUE","2024-01-25","2024-01-25 00:00:00.000000","2024-01-25 09:00:00.000","09:30:00.0","01/02/2024",""]

-- case: a header of strings above strings, with names that repeat or are missing
-- file: d
-- | ,name,name
-- | a,b,c
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t;
--> f0 STRING | name STRING | name_2 STRING
--> ["a","b","c"]

-- case: a first line with a number in it is a row
-- file: d
-- | 1	x
-- | 2	y
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t;
--> f0 BIGINT | f1 STRING
--> ["1","x"]
--> ["2","y"]

-- case: csv.header settles it
-- file: d
-- | a,b
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv', 'csv.header' = 'false');
SELECT * FROM t;
--> f0 STRING | f1 STRING
--> ["a","b"]

-- case: json keys are gathered from all rows and files, and folders are partitions
-- file: d/day=1/a
-- | {"id":1,"who":{"name":"Ada"},"tags":[],"mixed":1}
-- | {"id":2,"who":{"age":3},"at":"2024-01-01T10:00:00Z"}
-- file: d/day=2/b
-- | {"id":2.5,"tags":[1,null],"mixed":"x","empty":{}}
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'json');
SELECT * FROM t;
--> id DOUBLE | who ROW<name STRING, age BIGINT> | tags ARRAY<BIGINT> | mixed STRING | at TIMESTAMP_LTZ(3) | empty STRING | day STRING
--> ["1.0","(Ada, NULL)","[]","1",null,null,"1"]
--> ["2.0","(NULL, 3)",null,null,"2024-01-01 10:00:00.000",null,"1"]
--> ["2.5",null,"[1, NULL]","x",null,"{}","2"]

-- case: one date settles the order of the others, and a delimiter may end each line
-- file: d
-- | due,share,
-- | 03/02/2024,NaN,
-- | 25/01/2024,0.5,
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
SELECT * FROM t;
--> due DATE | share DOUBLE
--> ["2024-01-25","0.5"]
--> ["2024-02-03","NaN"]

-- case: raw has one column
-- file: d
-- | a,b
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'raw');
SELECT * FROM t;
--> line STRING
--> ["a,b"]

-- case: DESCRIBE shows what was found, and rows can be added
-- file: d/first.csv
-- | item;price
-- | tea;2,5
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
DESCRIBE t;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["item","STRING","TRUE",null,null,null]
--> ["price","DOUBLE","TRUE",null,null,null]
INSERT INTO t VALUES ('jam', 1.125);
SELECT * FROM t;
--> item STRING | price DOUBLE
--> ["jam","1.125"]
--> ["tea","2.5"]

-- case: with no files there is nothing to go by
-- file: d/.hidden
-- | x
-- must fail: no rows
CREATE TABLE t WITH ('connector' = 'filesystem', 'path' = '$DIR/d', 'format' = 'csv');
--> error: to take the table's columns from

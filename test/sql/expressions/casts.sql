-- Casts between every pair of families.

-- case: text that is nearly an integer
SELECT s, TRY_CAST(s AS INT) AS i, TRY_CAST(s AS TINYINT) AS tiny, TRY_CAST(s AS BIGINT) AS big
FROM (VALUES ('1.9'), ('-1.9'), ('.5'), ('5.'), ('1e2'), (''), ('-'), ('+'), ('- 1'), ('128'), ('-128'), ('2147483648'), ('-2147483648'), ('9223372036854775807'), ('9223372036854775808'), ('-0'), ('1,000'), ('0x10'), ('00000000000000000000007'), ('1.2.3')) AS t(s);
--> s VARCHAR(23) | i INT | tiny TINYINT | big BIGINT
--> ["",null,null,null]
--> ["+",null,null,null]
--> ["- 1",null,null,null]
--> ["-",null,null,null]
--> ["-0","0","0","0"]
--> ["-1.9","-1","-1","-1"]
--> ["-128","-128","-128","-128"]
--> ["-2147483648","-2147483648",null,"-2147483648"]
--> [".5","0","0","0"]
--> ["00000000000000000000007","7","7","7"]
--> ["0x10",null,null,null]
--> ["1,000",null,null,null]
--> ["1.2.3",null,null,null]
--> ["1.9","1","1","1"]
--> ["128","128",null,"128"]
--> ["1e2",null,null,null]
--> ["2147483648",null,null,"2147483648"]
--> ["5.","5","5","5"]
--> ["9223372036854775807",null,null,"9223372036854775807"]
--> ["9223372036854775808",null,null,null]

-- case: text that is nearly a floating-point number
SELECT s, CAST(TRY_CAST(s AS DOUBLE) AS STRING) AS d, CAST(TRY_CAST(s AS FLOAT) AS STRING) AS f
FROM (VALUES (' 1.5 '), ('1.5d'), ('2F'), ('1e400'), ('1e-400'), ('-0'), ('NaN'), ('-Infinity'), ('inf'), ('nan'), ('.5e1'), ('5.'), ('e5'), (''), ('0x1p3'), ('0x1.8p-1'), ('1_0'), ('1e40')) AS t(s);
--> s VARCHAR(9) | d STRING | f STRING
--> [" 1.5 ","1.5","1.5"]
--> ["",null,null]
--> ["-0","-0.0","-0.0"]
--> ["-Infinity","-Infinity","-Infinity"]
--> [".5e1","5.0","5.0"]
--> ["0x1.8p-1","0.75","0.75"]
--> ["0x1p3","8.0","8.0"]
--> ["1.5d","1.5","1.5"]
--> ["1_0",null,null]
--> ["1e-400","0.0","0.0"]
--> ["1e40","1.0E40","Infinity"]
--> ["1e400","Infinity","Infinity"]
--> ["2F","2.0","2.0"]
--> ["5.","5.0","5.0"]
--> ["NaN","NaN","NaN"]
--> ["e5",null,null]
--> ["inf",null,null]
--> ["nan",null,null]

-- case: text that is nearly a decimal
SELECT s, TRY_CAST(s AS DECIMAL(5, 2)) AS d, TRY_CAST(s AS DECIMAL(38, 0)) AS whole
FROM (VALUES (' 1.5 '), ('1e2'), ('1.2345E+2'), ('5e-3'), ('4e-3'), ('-999.994'), ('+.5'), ('5.'), (''), ('NaN'), ('1e37'), ('1e38'), ('1,5')) AS t(s);
--> s VARCHAR(9) | d DECIMAL(5, 2) | whole DECIMAL(38, 0)
--> [" 1.5 ","1.50","2"]
--> ["",null,null]
--> ["+.5","0.50","1"]
--> ["-999.994","-999.99","-1000"]
--> ["1,5",null,null]
--> ["1.2345E+2","123.45","123"]
--> ["1e2","100.00","100"]
--> ["1e37",null,"10000000000000000000000000000000000000"]
--> ["1e38",null,null]
--> ["4e-3","0.00","0"]
--> ["5.","5.00","5"]
--> ["5e-3","0.01","0"]
--> ["NaN",null,null]

-- case: numbers as booleans and back
SELECT CAST(i AS BOOLEAN) AS a, CAST(d AS BOOLEAN) AS b, CAST(x AS BOOLEAN) AS c, CAST(f AS INT) AS e, CAST(f AS DECIMAL(3, 1)) AS g, CAST(f AS DOUBLE) AS h, CAST(f AS BIGINT) AS j, CAST(f AS STRING) AS k, CAST(f AS CHAR(6)) AS l
FROM (VALUES (0, 0.0, 0e0, FALSE), (-3, 0.4, 0.4e0, TRUE), (1, 2.0, -1e0, TRUE)) AS t(i, d, x, f);
--> a BOOLEAN | b BOOLEAN | c BOOLEAN | e INT | g DECIMAL(3, 1) | h DOUBLE | j BIGINT | k STRING | l CHAR(6)
--> ["FALSE","FALSE","FALSE","0","0.0","0.0","0","FALSE","FALSE "]
--> ["TRUE","TRUE","TRUE","1","1.0","1.0","1","TRUE","TRUE  "]
--> ["TRUE","TRUE","TRUE","1","1.0","1.0","1","TRUE","TRUE  "]

-- case: integers that are too wide wrap around
SELECT CAST(b AS INT) AS i, CAST(b AS SMALLINT) AS s, CAST(b AS TINYINT) AS tiny, TRY_CAST(b AS INT) AS tried, CAST(CAST(b AS DECIMAL(25, 2)) AS INT) AS from_decimal, CAST(CAST(b AS DOUBLE) AS STRING) AS d, CAST(CAST(b AS FLOAT) AS STRING) AS f
FROM (VALUES (4294967425), (-2147483649), (9007199254740993), (32768)) AS t(b);
--> i INT | s SMALLINT | tiny TINYINT | tried INT | from_decimal INT | d STRING | f STRING
--> ["1","1","1","1","1","9.007199254740992E15","9.0071993E15"]
--> ["129","129","-127","129","129","4.294967425E9","4.2949673E9"]
--> ["2147483647","-1","-1","2147483647","2147483647","-2.147483649E9","-2.14748365E9"]
--> ["32768","-32768","0","32768","32768","32768.0","32768.0"]

-- case: doubles stop at the ends of INT and BIGINT
SELECT CAST(x / y AS INT) AS i, CAST(x / y AS BIGINT) AS b, CAST(x / y AS SMALLINT) AS s, CAST(x / y AS TINYINT) AS tiny
FROM (VALUES (1e10, 1e0), (-1e30, 1e0), (0e0, 0e0), (1e0, 0e0), (-0.9e0, 1e0), (40000.7e0, 1e0)) AS t(x, y);
--> i INT | b BIGINT | s SMALLINT | tiny TINYINT
--> ["-2147483648","-9223372036854775808","0","0"]
--> ["0","0","0","0"]
--> ["0","0","0","0"]
--> ["2147483647","10000000000","-1","-1"]
--> ["2147483647","9223372036854775807","-1","-1"]
--> ["40000","40000","-25536","64"]

-- case: floating-point numbers as decimals
-- file: t.csv
-- | 0.1
-- | 2.675
-- | -0.005
-- | 999.5
-- | 1e15
-- | 1e-15
CREATE TEMPORARY TABLE t (x DOUBLE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/t.csv', 'format' = 'csv');
SELECT CAST(x AS DECIMAL(10, 2)) AS a, CAST(x AS DECIMAL(38, 20)) AS b, CAST(CAST(x AS FLOAT) AS DECIMAL(20, 10)) AS c, CAST(x AS DECIMAL(3, 0)) AS d FROM t;
--> a DECIMAL(10, 2) | b DECIMAL(38, 20) | c DECIMAL(20, 10) | d DECIMAL(3, 0)
--> ["-0.01","-0.00500000000000000000","-0.0049999999","0"]
--> ["0.00","0.00000000000000100000","0.0000000000","0"]
--> ["0.10","0.10000000000000000000","0.1000000015","0"]
--> ["2.68","2.67500000000000000000","2.6749999523","3"]
--> ["999.50","999.50000000000000000000","999.5000000000",null]
--> [null,"1000000000000000.00000000000000000000",null,null]

-- case: wide decimals as doubles and integers
SELECT CAST(CAST(d AS DOUBLE) AS STRING) AS a, CAST(CAST(d AS FLOAT) AS STRING) AS b, CAST(d AS BIGINT) AS c, CAST(d AS DECIMAL(38, 0)) AS e, CAST(d AS DECIMAL(18, 2)) AS f
FROM (VALUES (CAST('12345678901234567890.123456789' AS DECIMAL(38, 9))), (CAST('-0.000000001' AS DECIMAL(38, 9))), (CAST('9999999999999999.995' AS DECIMAL(38, 9))), (CAST(NULL AS DECIMAL(38, 9)))) AS t(d);
--> a STRING | b STRING | c BIGINT | e DECIMAL(38, 0) | f DECIMAL(18, 2)
--> ["-1.0E-9","-1.0E-9","0","0","0.00"]
--> ["1.0E16","1.00000003E16","9999999999999999","10000000000000000",null]
--> ["1.2345678901234567E19","1.2345679E19","-6101065172474983726","12345678901234567890",null]
--> [null,null,null,null,null]

-- case: text that is nearly a date
SELECT s, TRY_CAST(s AS DATE) AS d
FROM (VALUES ('2024-2-3'), ('2024-02'), ('2024'), ('2023-02-29'), ('2024-13-01'), ('2024-02-03 10:00:00'), ('2024-02-03T10:00:00'), (' 2024-02-03'), ('20240203'), ('0001-01-01'), ('9999-12-31'), ('10000-01-01'), ('24-02-03'), ('2024/02/03'), (''), ('2024-02-03 x'), ('2024-002-003')) AS t(s);
--> s VARCHAR(19) | d DATE
--> [" 2024-02-03","2024-02-03"]
--> ["",null]
--> ["0001-01-01","0001-01-01"]
--> ["10000-01-01",null]
--> ["2023-02-29",null]
--> ["2024","2024-01-01"]
--> ["2024-002-003","2024-02-03"]
--> ["2024-02","2024-02-01"]
--> ["2024-02-03 10:00:00","2024-02-03"]
--> ["2024-02-03 x","2024-02-03"]
--> ["2024-02-03T10:00:00",null]
--> ["2024-13-01",null]
--> ["2024-2-3","2024-02-03"]
--> ["2024/02/03",null]
--> ["20240203",null]
--> ["24-02-03","0024-02-03"]
--> ["9999-12-31","9999-12-31"]

-- case: text that is nearly a time
SELECT s, TRY_CAST(s AS TIME) AS whole, TRY_CAST(s AS TIME(3)) AS millis, TRY_CAST(s AS TIME(1)) AS tenths
FROM (VALUES ('1:2:3'), ('10:11'), ('10'), ('24:00:00'), ('10:60:00'), ('10:11:60'), ('10:11:12.5'), ('10:11:12.9876'), ('10:11:12.050'), (' 10:11:12 '), ('10:11:12Z'), (''), ('noon'), ('10:11:12.')) AS t(s);
--> s VARCHAR(13) | whole TIME(0) | millis TIME(3) | tenths TIME(1)
--> [" 10:11:12 ","10:11:12","10:11:12.0","10:11:12.0"]
--> ["",null,null,null]
--> ["10","10:00:00","10:00:00.0","10:00:00.0"]
--> ["10:11","10:11:00","10:11:00.0","10:11:00.0"]
--> ["10:11:12.","10:11:12","10:11:12.0","10:11:12.0"]
--> ["10:11:12.050","10:11:12","10:11:12.05","10:11:12.0"]
--> ["10:11:12.5","10:11:12","10:11:12.5","10:11:12.5"]
--> ["10:11:12.9876","10:11:12","10:11:12.988","10:11:12.9"]
--> ["10:11:12Z",null,null,null]
--> ["10:11:60",null,null,null]
--> ["10:60:00",null,null,null]
--> ["1:2:3","01:02:03","01:02:03.0","01:02:03.0"]
--> ["24:00:00",null,null,null]
--> ["noon",null,null,null]

-- case: text that is nearly a timestamp
SET 'table.local-time-zone' = 'Asia/Tokyo';
SELECT s, TRY_CAST(s AS TIMESTAMP(3)) AS ts, TRY_CAST(s AS TIMESTAMP_LTZ(6)) AS instant
FROM (VALUES ('2024-2-3 1:2:3'), ('2023-02-30 01:02:03'), ('2023-02-32 01:02:03'), ('2024-02-03 24:00:00'), ('2024-02-03 24:00:01'), ('2024-02-03T01:02:03'), ('2024-02-03 01:02'), ('2024-02-03 01:02:03.'), ('2024-02-03 01:02:03Z'), ('0001-01-01 00:00:00'), ('1969-12-31 23:59:59.9999999'), ('2024-02'), ('0000-01-01 00:00:00')) AS t(s);
--> s VARCHAR(27) | ts TIMESTAMP(3) | instant TIMESTAMP_LTZ(6)
--> ["0000-01-01 00:00:00",null,null]
--> ["0001-01-01 00:00:00","0001-01-01 00:00:00.000","0001-01-01 00:00:00.000000"]
--> ["1969-12-31 23:59:59.9999999","1969-12-31 23:59:59.999","1969-12-31 23:59:59.999999"]
--> ["2023-02-30 01:02:03","2023-02-28 01:02:03.000","2023-02-28 01:02:03.000000"]
--> ["2023-02-32 01:02:03",null,null]
--> ["2024-02",null,null]
--> ["2024-02-03 01:02",null,null]
--> ["2024-02-03 01:02:03.","2024-02-03 01:02:03.000","2024-02-03 01:02:03.000000"]
--> ["2024-02-03 01:02:03Z",null,null]
--> ["2024-02-03 24:00:00","2024-02-04 00:00:00.000","2024-02-04 00:00:00.000000"]
--> ["2024-02-03 24:00:01",null,null]
--> ["2024-02-03T01:02:03",null,null]
--> ["2024-2-3 1:2:3","2024-02-03 01:02:03.000","2024-02-03 01:02:03.000000"]

-- case: wall clocks that are skipped or repeated
SET 'table.local-time-zone' = 'America/New_York';
SELECT s, CAST(s AS TIMESTAMP_LTZ(0)) AS instant, CAST(CAST(s AS TIMESTAMP(0)) AS TIMESTAMP_LTZ(0)) + INTERVAL '1' HOUR AS hour_later, CAST(s AS TIMESTAMP_LTZ(0)) + INTERVAL '1' HOUR AS from_text
FROM (VALUES ('2024-03-10 02:30:00'), ('2024-11-03 01:30:00'), ('2024-11-03 00:30:00'), ('2024-03-10 01:59:59'), ('2090-07-01 12:00:00')) AS t(s);
--> s CHAR(19) | instant TIMESTAMP_LTZ(0) | hour_later TIMESTAMP_LTZ(0) | from_text TIMESTAMP_LTZ(0)
--> ["2024-03-10 01:59:59","2024-03-10 01:59:59","2024-03-10 03:59:59","2024-03-10 03:59:59"]
--> ["2024-03-10 02:30:00","2024-03-10 03:30:00","2024-03-10 04:30:00","2024-03-10 04:30:00"]
--> ["2024-11-03 00:30:00","2024-11-03 00:30:00","2024-11-03 01:30:00","2024-11-03 01:30:00"]
--> ["2024-11-03 01:30:00","2024-11-03 01:30:00","2024-11-03 01:30:00","2024-11-03 01:30:00"]
--> ["2090-07-01 12:00:00","2090-07-01 12:00:00","2090-07-01 13:00:00","2090-07-01 13:00:00"]

-- case: dates and times as instants
SET 'table.local-time-zone' = 'GMT-03:30';
SELECT CAST(d AS TIMESTAMP_LTZ(3)) AS a, CAST(c AS TIMESTAMP(3)) AS b, CAST(c AS TIMESTAMP_LTZ(0)) AS e, CAST(CAST(d AS TIMESTAMP_LTZ(3)) AS DATE) AS f, CAST(d AS TIMESTAMP(9)) AS g
FROM (VALUES (DATE '2024-06-01', TIME '10:20:30'), (DATE '1960-01-01', TIME '00:00:00')) AS t(d, c);
--> a TIMESTAMP_LTZ(3) | b TIMESTAMP(3) | e TIMESTAMP_LTZ(0) | f DATE | g TIMESTAMP(9)
--> ["1960-01-01 00:00:00.000","1970-01-01 00:00:00.000","1970-01-01 00:00:00","1960-01-01","1960-01-01 00:00:00.000000000"]
--> ["2024-06-01 00:00:00.000","1970-01-01 10:20:30.000","1970-01-01 10:20:30","2024-06-01","2024-06-01 00:00:00.000000000"]

-- case: timestamps before 1970 lose digits towards the past
SELECT CAST(ts AS TIMESTAMP(3)) AS b, CAST(ts AS TIMESTAMP(4)) AS c, CAST(ts AS TIMESTAMP_LTZ(7)) AS d, CAST(ts AS STRING) AS e
FROM (VALUES (TIMESTAMP '1969-12-31 23:59:59.987654321'), (TIMESTAMP '0001-01-01 12:00:00.000000001')) AS t(ts);
--> b TIMESTAMP(3) | c TIMESTAMP(4) | d TIMESTAMP_LTZ(7) | e STRING
--> ["0001-01-01 12:00:00.000","0001-01-01 12:00:00.0000","0001-01-01 12:00:00.0000000","0001-01-01 12:00:00.000000001"]
--> ["1969-12-31 23:59:59.987","1969-12-31 23:59:59.9876","1969-12-31 23:59:59.9876543","1969-12-31 23:59:59.987654321"]

-- case: the fraction of a TIME loses trailing zeros
SELECT CAST(ts AS TIME(3)) AS a, CAST(ts AS TIME(2)) AS b, CAST(ts AS TIME(6)) AS c, CAST(CAST(ts AS TIME(3)) AS STRING) AS d, CAST(CAST(ts AS TIME(3)) AS TIME(0)) AS e
FROM (VALUES (TIMESTAMP '2024-01-01 10:20:30.456'), (TIMESTAMP '2024-01-01 10:20:30.500'), (TIMESTAMP '2024-01-01 10:20:30.000'), (TIMESTAMP '2024-01-01 10:20:30.007')) AS t(ts);
--> a TIME(3) | b TIME(2) | c TIME(3) | d STRING | e TIME(0)
--> ["10:20:30.0","10:20:30.0","10:20:30.0","10:20:30.0","10:20:30"]
--> ["10:20:30.007","10:20:30.0","10:20:30.007","10:20:30.007","10:20:30"]
--> ["10:20:30.456","10:20:30.45","10:20:30.456","10:20:30.456","10:20:30"]
--> ["10:20:30.5","10:20:30.5","10:20:30.5","10:20:30.5","10:20:30"]

-- case: lengths count characters and not bytes
SELECT CAST(s AS VARCHAR(2)) AS a, CAST(s AS CHAR(3)) || '|' AS b, CAST(s AS VARBINARY(3)) AS c, CAST(CAST(s AS BYTES) AS CHAR(2)) AS d
FROM (VALUES ('水流域圖'), ('é'), (''), ('a😀b😀')) AS t(s);
--> a VARCHAR(2) | b CHAR(4) | c VARBINARY(3) | d CHAR(2)
--> ["","   |","x''","  "]
--> ["a😀","a😀b|","x'61f09f'","a😀"]
--> ["é","é  |","x'c3a9'","é "]
--> ["水流","水流域|","x'e6b0b4'","水流"]

-- case: bytes are cut and padded
SELECT CAST(b AS BINARY(2)) AS a, CAST(b AS VARBINARY(1)) AS c, CAST(b AS BINARY(5)) AS d, CAST(b AS STRING) AS e, CAST(ARRAY[b] AS STRING) AS f
FROM (VALUES (CAST(x'414243' AS BYTES)), (x'ff'), (CAST(NULL AS BYTES))) AS t(b);
--> a BINARY(2) | c VARBINARY(1) | d BINARY(5) | e STRING | f STRING
--> ["x'4142'","x'41'","x'4142430000'","ABC","[ABC]"]
--> ["x'ff00'","x'ff'","x'ff00000000'","�","[�]"]
--> [null,null,null,null,"[NULL]"]

-- case: nested values as short text
SELECT CAST(ARRAY[n, n] AS VARCHAR(4)) AS a, CAST(MAP[n, ARRAY[x]] AS STRING) AS b, CAST(ROW(n, ts) AS CHAR(32)) AS c, CAST(ARRAY[MAP['k', CAST(NULL AS INT)]] AS STRING) AS d
FROM (VALUES (1, 1e7, TIMESTAMP '2024-01-01 00:00:00.10'), (200, 0.5e0, TIMESTAMP '2024-01-01 00:00:00.00')) AS t(n, x, ts);
--> a VARCHAR(4) | b STRING | c CHAR(32) | d STRING
--> ["[1, ","{1=[1.0E7]}","(1, 2024-01-01 00:00:00.10)     ","[{k=NULL}]"]
--> ["[200","{200=[0.5]}","(200, 2024-01-01 00:00:00.00)   ","[{k=NULL}]"]

-- case: casts reach into nested values
SELECT CAST(a AS ARRAY<ARRAY<STRING>>) AS b, CAST(a AS ARRAY<ARRAY<DECIMAL(4, 1)>>) AS c, CAST(r AS ROW<x STRING, y ARRAY<BIGINT>>) AS d, TRY_CAST(m AS MAP<INT, DATE>) AS e
FROM (VALUES (ARRAY[ARRAY[1, NULL], ARRAY[3]], CAST(ROW(1, ARRAY[2]) AS ROW<p INT, q ARRAY<INT>>), MAP['1', '2024-01-01']), (CAST(NULL AS ARRAY<ARRAY<INT>>), CAST(NULL AS ROW<p INT, q ARRAY<INT>>), MAP['x', '2024-01-01'])) AS t(a, r, m);
--> b ARRAY<ARRAY<STRING>> | c ARRAY<ARRAY<DECIMAL(4, 1)>> | d ROW<x STRING, y ARRAY<BIGINT>> | e MAP<INT, DATE>
--> ["[[1, NULL], [3]]","[[1.0, NULL], [3.0]]","(1, [2])","{1=2024-01-01}"]
--> [null,null,null,null]

-- case: integers as intervals
SELECT CAST(b AS INTERVAL DAY) AS a, CAST(i AS INTERVAL YEAR) AS c
FROM (VALUES (CAST(90061001 AS BIGINT), 14), (-1, -1)) AS t(b, i);
--> a INTERVAL_DAY_TIME | c INTERVAL_YEAR_MONTH
--> ["+1 01:01:01.001","+1-02"]
--> ["-0 00:00:00.001","-0-01"]

-- case: casts of literals
SELECT CAST(1.9 AS INT) AS a, CAST(300 AS TINYINT) AS b, CAST('1.5' AS DECIMAL(3, 0)) AS c, CAST(1e2 AS STRING) AS d, CAST(TRUE AS STRING) AS e, CAST('abc' AS CHAR(5)) AS f, CAST(1.50 AS STRING) AS g, CAST(2.345 AS DECIMAL(3, 2)) AS h, CAST('2024-01-01 10:00:00.789' AS TIMESTAMP(1)) AS i, CAST(12345678.9 AS FLOAT) AS j, CAST(TIME '10:00:00.120' AS STRING) AS k, CAST(-2.5e0 AS BIGINT) AS l;
--> a INT | b TINYINT | c DECIMAL(3, 0) | d STRING | e STRING | f CHAR(5) | g STRING | h DECIMAL(3, 2) | i TIMESTAMP(1) | j FLOAT | k STRING | l BIGINT
--> ["1","44","2","100.0","TRUE","abc  ","1.50","2.35","2024-01-01 10:00:00.7","1.2345679E7","10:00:00.12","-2"]

-- case: casts that are refused
SELECT TRY_CAST(s AS BOOLEAN) AS b FROM (VALUES ('true'), ('sure')) AS t(s);
--> b BOOLEAN
--> ["TRUE"]
--> [null]
-- must fail: a number is not a timestamp
SELECT CAST(n AS TIMESTAMP(3)) AS ts
FROM (VALUES (1), (2)) AS t(n);
--> error
-- must fail: an infinity is not a decimal
SELECT CAST(1 / x AS DECIMAL(5, 1)) AS d
FROM (VALUES (0e0), (2e0)) AS t(x);
--> error
-- must fail: a word is not a boolean
SELECT CAST(s AS BOOLEAN) AS b
FROM (VALUES ('true'), ('sure')) AS t(s);
--> error

-- case: large whole numbers are written with Java's digits
SELECT s, CAST(CAST(s AS FLOAT) AS STRING) AS f, CAST(CAST(s AS DOUBLE) AS STRING) AS d
FROM (VALUES ('123456789'), ('1e9'), ('99999999'), ('-33554436'), ('1e10'), ('1e11'), ('987654321987'), ('1e18'), ('1234567890123456789'), ('72057594037927945'), ('9223372036854775807'), ('3.4e38'), ('1.4e-45')) AS t(s);
--> s VARCHAR(19) | f STRING | d STRING
--> ["-33554436","-3.3554436E7","-3.3554436E7"]
--> ["1.4e-45","1.4E-45","1.4E-45"]
--> ["123456789","1.23456792E8","1.23456789E8"]
--> ["1234567890123456789","1.23456794E18","1.23456789012345677E18"]
--> ["1e10","1.0E10","1.0E10"]
--> ["1e11","9.9999998E10","1.0E11"]
--> ["1e18","9.9999998E17","1.0E18"]
--> ["1e9","1.0E9","1.0E9"]
--> ["3.4e38","3.4E38","3.4E38"]
--> ["72057594037927945","7.2057594E16","7.2057594037927952E16"]
--> ["9223372036854775807","9.223372E18","9.223372036854776E18"]
--> ["987654321987","9.8765432E11","9.87654321987E11"]
--> ["99999999","1.0E8","9.9999999E7"]

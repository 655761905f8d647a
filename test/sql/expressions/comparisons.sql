-- Comparisons, logic and conditionals across types.

-- case: decimals compare exactly where no type holds both
SELECT a = b AS eq, a < b AS lt, a >= b AS ge, a IS DISTINCT FROM b AS differs
FROM (VALUES (CAST('1.000000000000000001' AS DECIMAL(38, 18)), CAST(1 AS DECIMAL(38, 0))), (CAST(2 AS DECIMAL(38, 18)), CAST(2 AS DECIMAL(38, 0))), (CAST(2 AS DECIMAL(38, 18)), CAST('1e37' AS DECIMAL(38, 0)))) AS t(a, b);
--> eq BOOLEAN | lt BOOLEAN | ge BOOLEAN | differs BOOLEAN
--> ["FALSE","FALSE","TRUE","TRUE"]
--> ["FALSE","TRUE","FALSE","TRUE"]
--> ["TRUE","FALSE","TRUE","FALSE"]

-- case: integers beside floating-point numbers
-- file: t.csv
-- | 9007199254740993,9007199254740992,0.1,0
-- | 3,2.5,16777216,16777217
CREATE TEMPORARY TABLE t (b BIGINT, x DOUBLE, f FLOAT, i INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/t.csv', 'format' = 'csv');
SELECT b = x AS a, b > x AS c, f = 0.1 AS d, f = CAST(0.1 AS FLOAT) AS e, f > 0.1e0 AS g, i = f AS h FROM t;
--> a BOOLEAN | c BOOLEAN | d BOOLEAN | e BOOLEAN | g BOOLEAN | h BOOLEAN
--> ["FALSE","TRUE","FALSE","FALSE","TRUE","TRUE"]
--> ["TRUE","FALSE","FALSE","TRUE","TRUE","FALSE"]

-- case: NaN is neither below nor above
SELECT x / y = z AS eq, x / y <> z AS ne, x / y < z AS lt, x / y >= z AS ge, x / y BETWEEN 0 AND z AS inside
FROM (VALUES (0e0, 0e0, 1e0), (1e0, 1e0, 1e0)) AS t(x, y, z);
--> eq BOOLEAN | ne BOOLEAN | lt BOOLEAN | ge BOOLEAN | inside BOOLEAN
--> ["FALSE","TRUE","FALSE","FALSE","FALSE"]
--> ["TRUE","FALSE","FALSE","TRUE","TRUE"]

-- case: text beside a number or a time is read as one
SELECT s > 6 AS a, s BETWEEN 1 AND 9 AS b, n IN ('7', '8') AS c, c0 = '10:20:30' AS d, c0 < '11:00:00' AS e
FROM (VALUES (CAST('7' AS STRING), 7, TIME '10:20:30'), ('10', 10, TIME '12:00:00')) AS t(s, n, c0);
--> a BOOLEAN | b BOOLEAN | c BOOLEAN | d BOOLEAN | e BOOLEAN
--> ["TRUE","FALSE","FALSE","FALSE","FALSE"]
--> ["TRUE","TRUE","TRUE","TRUE","TRUE"]

-- case: bytes and booleans have an order
SELECT a < b AS lt, a = b AS eq, p > q AS gt, p <= q AS le
FROM (VALUES (CAST(x'01' AS BYTES), CAST(x'0100' AS BYTES), TRUE, FALSE), (x'7f', x'7f', FALSE, FALSE), (x'02', x'01ff', FALSE, TRUE)) AS t(a, b, p, q);
--> lt BOOLEAN | eq BOOLEAN | gt BOOLEAN | le BOOLEAN
--> ["FALSE","FALSE","FALSE","TRUE"]
--> ["FALSE","TRUE","FALSE","TRUE"]
--> ["TRUE","FALSE","TRUE","FALSE"]

-- case: the padding of CHAR counts
SELECT CAST(s AS CHAR(3)) = 'a' AS short, CAST(s AS CHAR(3)) = 'a  ' AS padded, CAST(s AS CHAR(3)) = s AS self
FROM (VALUES ('a'), ('abc')) AS t(s);
--> short BOOLEAN | padded BOOLEAN | self BOOLEAN
--> ["FALSE","FALSE","TRUE"]
--> ["FALSE","TRUE","FALSE"]

-- case: NULLs inside arrays are equal
SELECT ARRAY[a, b] = ARRAY[a, c] AS arrays, ARRAY[a, b] <> ARRAY[a] AS lengths, MAP[a, 2, 9, 9] = MAP[9, 9, a, 2] AS maps, ARRAY[a] = ARRAY[CAST(a AS BIGINT)] AS widened
FROM (VALUES (1, CAST(NULL AS INT), CAST(NULL AS INT)), (1, 2, CAST(NULL AS INT)), (1, 2, 2)) AS t(a, b, c);
--> arrays BOOLEAN | lengths BOOLEAN | maps BOOLEAN | widened BOOLEAN
--> ["FALSE","TRUE","TRUE","TRUE"]
--> ["TRUE","TRUE","TRUE","TRUE"]
--> ["TRUE","TRUE","TRUE","TRUE"]

-- case: rows written out compare field by field
SELECT a, b, (a, b) = (1, 2) AS eq, (a, b) IN ((1, 2), (3, 4)) AS listed, ROW(a, b) IS NULL AS absent
FROM (VALUES (1, 2), (1, CAST(NULL AS INT)), (5, CAST(NULL AS INT)), (3, 4)) AS t(a, b);
--> a INT | b INT | eq BOOLEAN | listed BOOLEAN | absent BOOLEAN
--> ["1","2","TRUE","TRUE","FALSE"]
--> ["1",null,null,null,"FALSE"]
--> ["3","4","FALSE","TRUE","FALSE"]
--> ["5",null,"FALSE","FALSE","FALSE"]

-- case: long IN lists
SELECT n, n IN (0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72) AS a, n NOT IN (0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72) AS b, CAST(n AS BIGINT) IN (0, 3, 6, 9, 12, 15, 18, 21, 24, 27, 30, 33, 36, 39, 42, 45, 48, 51, 54, 57, 60, 63, 66, 69, 72) AS c, s IN ('k0', 'k1', 'k2', 'k3', 'k4', 'k5', 'k6', 'k7', 'k8', 'k9', 'k10', 'k11', 'k12', 'k13', 'k14', 'k15', 'k16', 'k17', 'k18', 'k19', 'k20', 'k21', 'k22', 'k23', 'k24') AS d
FROM (VALUES (3, CAST('k3' AS STRING)), (4, 'k'), (72, 'k24'), (CAST(NULL AS INT), CAST(NULL AS STRING))) AS t(n, s);
--> n INT | a BOOLEAN | b BOOLEAN | c BOOLEAN | d BOOLEAN
--> ["3","TRUE","FALSE","TRUE","TRUE"]
--> ["4","FALSE","TRUE","FALSE","FALSE"]
--> ["72","TRUE","FALSE","TRUE","TRUE"]
--> [null,null,null,null,null]

-- case: a NULL in an IN list
SELECT n, n IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, NULL) AS a, n NOT IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, NULL) AS b, n IN (1, NULL) AS c
FROM (VALUES (1), (11)) AS t(n);
--> n INT | a BOOLEAN | b BOOLEAN | c BOOLEAN
--> ["1","TRUE","FALSE","TRUE"]
--> ["11",null,null,null]

-- case: IN over dates and decimals
SELECT d IN (DATE '2024-01-01', DATE '2024-01-03') AS a, d IN ('2024-01-02', '2024-01-03') AS b, p IN (1.50, 2.25) AS c, d NOT BETWEEN SYMMETRIC DATE '2024-01-03' AND DATE '2024-01-02' AS e
FROM (VALUES (DATE '2024-01-01', 1.50), (DATE '2024-01-02', 2.00)) AS t(d, p);
--> a BOOLEAN | b BOOLEAN | c BOOLEAN | e BOOLEAN
--> ["FALSE","TRUE","FALSE","FALSE"]
--> ["TRUE","FALSE","TRUE","TRUE"]

-- case: the truth tests
SELECT b, b IS TRUE AS a, b IS NOT TRUE AS c, b IS FALSE AS d, b IS NOT FALSE AS e, b IS UNKNOWN AS f, b IS NOT UNKNOWN AS g, NOT b IS NULL AS h
FROM (VALUES (TRUE), (FALSE), (CAST(NULL AS BOOLEAN))) AS t(b);
--> b BOOLEAN | a BOOLEAN | c BOOLEAN | d BOOLEAN | e BOOLEAN | f BOOLEAN | g BOOLEAN | h BOOLEAN
--> ["FALSE","FALSE","TRUE","TRUE","FALSE","FALSE","TRUE","TRUE"]
--> ["TRUE","TRUE","FALSE","FALSE","TRUE","FALSE","TRUE","TRUE"]
--> [null,"FALSE","TRUE","FALSE","TRUE","TRUE","FALSE","FALSE"]

-- case: AND and OR stop once the answer is known
SELECT n <> 0 AND 10 / n > 2 AS a, n = 0 OR 10 / n > 2 AS b, IF(n = 0, 0, 10 / n) AS c
FROM (VALUES (0), (2), (5)) AS t(n);
--> a BOOLEAN | b BOOLEAN | c INT
--> ["FALSE","FALSE","2"]
--> ["FALSE","TRUE","0"]
--> ["TRUE","TRUE","5"]

-- case: the common type of branches
SELECT CASE WHEN b THEN t0 ELSE t6 END AS stamps, CASE WHEN b THEN x'01' ELSE x'0203' END AS bins, CASE WHEN b THEN f ELSE 1 END AS floats, CASE WHEN b THEN f ELSE 1.5 END AS doubles, CASE WHEN b THEN ARRAY[1] ELSE ARRAY[2, NULL] END AS arrays, CASE WHEN b THEN 'ab' ELSE 'cd' END AS chars, CASE WHEN b THEN TIME '10:00:00' ELSE TIME '10:00:00.25' END AS clocks
FROM (VALUES (TRUE, TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 00:00:00.000001', CAST(0.5 AS FLOAT)), (FALSE, TIMESTAMP '2024-01-01 00:00:00', TIMESTAMP '2024-01-01 00:00:00.000001', CAST(0.5 AS FLOAT))) AS t(b, t0, t6, f);
--> stamps TIMESTAMP(6) | bins VARBINARY(2) | floats FLOAT | doubles DOUBLE | arrays ARRAY<INT> | chars CHAR(2) | clocks TIME(2)
--> ["2024-01-01 00:00:00.000000","x'01'","0.5","0.5","[1]","ab","10:00:00.0"]
--> ["2024-01-01 00:00:00.000001","x'0203'","1.0","1.5","[2, NULL]","cd","10:00:00.25"]

-- case: COALESCE, IFNULL and NULLIF across types
SELECT COALESCE(n, d) AS a, IFNULL(n, b) AS c, COALESCE(n, 1e0) AS e, NULLIF(d, n) AS f, NULLIF(b, 1) AS g, COALESCE(l, ARRAY[0]) AS h, IFNULL(v, 'a longer text') AS i, COALESCE(n, NULL, 4) AS j
FROM (VALUES (1, 1.00, CAST(1 AS BIGINT), ARRAY[1], CAST('ab' AS VARCHAR(2))), (CAST(NULL AS INT), 2.50, 5000000000, CAST(NULL AS ARRAY<INT>), CAST(NULL AS VARCHAR(2)))) AS t(n, d, b, l, v);
--> a DECIMAL(12, 2) | c BIGINT | e DOUBLE | f DECIMAL(3, 2) | g BIGINT | h ARRAY<INT> | i VARCHAR(13) | j INT
--> ["1.00","1","1.0",null,null,"[1]","ab","1"]
--> ["2.50","5000000000","1.0","2.50","5000000000","[0]","a longer text","4"]

-- case: IF across types
SELECT IF(b, n, d) AS a, IF(b, n, 2e0) AS c, IF(b, CAST(n AS TINYINT), CAST(n AS BIGINT)) AS e, IF(b, DATE '2024-01-01', DATE '2025-01-01') AS f, IF(b, b, NOT b) AS g, IF(b, n, CAST(NULL AS INT)) AS h
FROM (VALUES (TRUE, 1, 2.50), (FALSE, 2, 0.25)) AS t(b, n, d);
--> a DECIMAL(12, 2) | c DOUBLE | e BIGINT | f DATE | g BOOLEAN | h INT
--> ["0.25","2.0","2","2025-01-01","TRUE",null]
--> ["1.00","1.0","1","2024-01-01","TRUE","1"]

-- case: GREATEST and LEAST of other types
SELECT GREATEST(s, 'm') AS a, LEAST(s, 'm', 'é') AS b, GREATEST(d, DATE '2024-06-01') AS c, LEAST(ts, TIMESTAMP '2024-01-01 00:00:00.5') AS e, GREATEST(x, 1) AS f, LEAST(n, 3000000000) AS g, GREATEST(n > 1, FALSE) AS h
FROM (VALUES (CAST('Z' AS STRING), DATE '2024-01-01', TIMESTAMP '2024-01-01 00:00:00.123456', 0.5e0, 1), ('zoo', DATE '2025-01-01', TIMESTAMP '2025-01-01 00:00:00.000000', 7e0, 2)) AS t(s, d, ts, x, n);
--> a STRING | b STRING | c DATE | e TIMESTAMP(6) | f DOUBLE | g BIGINT | h BOOLEAN
--> ["m","Z","2024-06-01","2024-01-01 00:00:00.123456","1.0","1","FALSE"]
--> ["zoo","m","2025-01-01","2024-01-01 00:00:00.500000","7.0","2","TRUE"]

-- case: what text looks like
SELECT s, IS_DIGIT(s) AS a, IS_ALPHA(s) AS b, IS_DECIMAL(s) AS c
FROM (VALUES ('12'), ('-12'), ('1.5'), ('1e3'), ('abc'), ('é水'), ('a1'), (''), (' '), (' 1'), ('NaN'), ('1.'), ('.'), ('1L'), ('1d'), ('+1'), (CAST(NULL AS STRING))) AS t(s);
--> s STRING | a BOOLEAN | b BOOLEAN | c BOOLEAN
--> [" ","FALSE","FALSE","FALSE"]
--> [" 1","FALSE","FALSE","TRUE"]
--> ["","FALSE","FALSE","FALSE"]
--> ["+1","FALSE","FALSE","TRUE"]
--> ["-12","FALSE","FALSE","TRUE"]
--> [".","FALSE","FALSE","FALSE"]
--> ["1.","FALSE","FALSE","TRUE"]
--> ["1.5","FALSE","FALSE","TRUE"]
--> ["12","TRUE","FALSE","TRUE"]
--> ["1L","FALSE","FALSE","FALSE"]
--> ["1d","FALSE","FALSE","TRUE"]
--> ["1e3","FALSE","FALSE","TRUE"]
--> ["NaN","FALSE","TRUE","TRUE"]
--> ["a1","FALSE","FALSE","FALSE"]
--> ["abc","FALSE","TRUE","FALSE"]
--> ["é水","FALSE","TRUE","FALSE"]
--> [null,"FALSE","FALSE","FALSE"]

-- case: types that do not meet
SELECT b = TRUE AS c FROM (VALUES (TRUE), (FALSE)) AS t(b);
--> c BOOLEAN
--> ["FALSE"]
--> ["TRUE"]
-- must fail: branches need a common type
SELECT CASE WHEN n = 1 THEN n ELSE DATE '2024-01-01' END AS c
FROM (VALUES (1), (2)) AS t(n);
--> error
-- must fail: a boolean is not compared with a number
SELECT b = 1 AS c
FROM (VALUES (TRUE), (FALSE)) AS t(b);
--> error

-- case: a wall clock and an instant in one column
SET 'table.local-time-zone' = 'Asia/Tokyo';
SELECT CASE WHEN b THEN w ELSE i END AS wall_first, CASE WHEN b THEN i ELSE w END AS instant_first, COALESCE(w, i) AS c, COALESCE(i, w) AS d, ARRAY[w, i] AS e, ARRAY[i, w] AS f
FROM (SELECT b, w, CAST(w AS TIMESTAMP_LTZ(3)) AS i FROM (VALUES (TRUE, TIMESTAMP '2024-01-01 10:00:00.000'), (FALSE, TIMESTAMP '2024-06-01 10:00:00.000')) AS t(b, w));
--> wall_first TIMESTAMP(3) | instant_first TIMESTAMP_LTZ(3) | c TIMESTAMP_LTZ(3) | d TIMESTAMP_LTZ(3) | e ARRAY<TIMESTAMP(3)> | f ARRAY<TIMESTAMP_LTZ(3)>
--> ["2024-01-01 10:00:00.000","2024-01-01 10:00:00.000","2024-01-01 10:00:00.000","2024-01-01 10:00:00.000","[2024-01-01 10:00:00.000, 2024-01-01 10:00:00.000]","[2024-01-01 10:00:00.000, 2024-01-01 10:00:00.000]"]
--> ["2024-06-01 10:00:00.000","2024-06-01 10:00:00.000","2024-06-01 10:00:00.000","2024-06-01 10:00:00.000","[2024-06-01 10:00:00.000, 2024-06-01 10:00:00.000]","[2024-06-01 10:00:00.000, 2024-06-01 10:00:00.000]"]

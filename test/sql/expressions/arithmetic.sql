-- Arithmetic at the edges of each type.

-- case: the lowest integers have no opposite
SELECT -i AS ni, ABS(i) AS ai, i / m AS qi, i % m AS ri, -b AS nb, ABS(b) AS ab, b / m AS qb, -t AS nt, ABS(t) AS abt
FROM (VALUES (-2147483648, -9223372036854775808, CAST(-128 AS TINYINT), -1), (5, 5, CAST(5 AS TINYINT), -2)) AS v(i, b, t, m);
--> ni INT | ai INT | qi INT | ri INT | nb BIGINT | ab BIGINT | qb BIGINT | nt TINYINT | abt TINYINT
--> ["-2147483648","-2147483648","-2147483648","0","-9223372036854775808","-9223372036854775808","-9223372036854775808","-128","-128"]
--> ["-5","5","-2","1","-5","5","-2","-5","5"]

-- case: a remainder has the type of its divisor
SELECT MOD(b, t) AS bt, MOD(t, b) AS tb, MOD(d, t) AS dt, MOD(b, d) AS bd, MOD(w, t) AS wt, MOD(b, w) AS bw, d % 0.7 AS dd
FROM (VALUES (9000000001, CAST(7 AS TINYINT), -12.345, CAST(1000 AS DECIMAL(20, 0))), (-17, CAST(-5 AS TINYINT), 3.000, CAST(-3 AS DECIMAL(20, 0)))) AS v(b, t, d, w);
--> bt TINYINT | tb BIGINT | dt DECIMAL(5, 3) | bd DECIMAL(5, 3) | wt TINYINT | bw DECIMAL(20, 0) | dd DECIMAL(4, 3)
--> ["-2","-5","3.000","-2.000","-3","-2","0.200"]
--> ["6","7","-5.345","3.535","6","1","-0.445"]

-- case: a NULL divided by zero is NULL
SELECT a / z AS q, MOD(a, z) AS r, CAST(a AS BIGINT) / z AS big, CAST(a AS DECIMAL(5, 1)) / z AS exact
FROM (VALUES (CAST(NULL AS INT), 0), (7, 2), (7, CAST(NULL AS INT))) AS t(a, z);
--> q INT | r INT | big BIGINT | exact DECIMAL(16, 12)
--> ["3","1","3","3.500000000000"]
--> [null,null,null,null]
--> [null,null,null,null]

-- case: a decimal result beyond 38 digits is NULL
SELECT a + a AS plus, a * 10 AS times, a / 0.1 AS quotient, -a - a AS less
FROM (VALUES (CAST('99999999999999999999999999999999999999' AS DECIMAL(38, 0))), (CAST(1 AS DECIMAL(38, 0))), (CAST(NULL AS DECIMAL(38, 0)))) AS t(a);
--> plus DECIMAL(38, 0) | times DECIMAL(38, 0) | quotient DECIMAL(38, 6) | less DECIMAL(38, 0)
--> ["2","10","10.000000","-2"]
--> [null,null,null,null]
--> [null,null,null,null]

-- case: products cross 64 bits exactly
SELECT b * 0.908 AS scaled, b * d AS wide, d * d AS square, b + 0.5 AS half, b / 3.0 AS third
FROM (VALUES (9223372036854775807, 999999999999999.999), (-9223372036854775808, -0.001), (10157898718, 3037000499.976)) AS t(b, d);
--> scaled DECIMAL(24, 3) | wide DECIMAL(38, 3) | square DECIMAL(37, 6) | half DECIMAL(21, 1) | third DECIMAL(26, 6)
--> ["-8374821809464136433.664","9223372036854775.808","0.000001","-9223372036854775807.5","-3074457345618258602.666667"]
--> ["8374821809464136432.756","9223372036854775797776627963145224.193","999999999999999998000000000000.000001","9223372036854775807.5","3074457345618258602.333333"]
--> ["9223372035.944","30849543485271569430.768","9223372036854473976.000576","10157898718.5","3385966239.333333"]

-- case: quotients of wide decimals
SELECT a / b AS ab, b / a AS ba, a / 7 AS seventh, 1 / b AS inverse, c / c AS unit, c * c AS square
FROM (VALUES (CAST(2 AS DECIMAL(38, 10)), CAST(3 AS DECIMAL(20, 15)), CAST(0.5 AS DECIMAL(38, 37))), (CAST(-1000000.5 AS DECIMAL(38, 10)), CAST(0.000007 AS DECIMAL(20, 15)), CAST(-1.25 AS DECIMAL(38, 37)))) AS t(a, b, c);
--> ab DECIMAL(38, 6) | ba DECIMAL(38, 23) | seventh DECIMAL(38, 10) | inverse DECIMAL(38, 13) | unit DECIMAL(38, 6) | square DECIMAL(38, 35)
--> ["-142857214285.714286","-0.00000000000699999650000","-142857.2142857143","142857.1428571428571","1.000000","1.56250000000000000000000000000000000"]
--> ["0.666667","1.50000000000000000000000","0.2857142857","0.3333333333333","1.000000","0.25000000000000000000000000000000000"]

-- case: small integers beside decimals
SELECT t + d AS a, s * d AS b, d / t AS c, t / d AS e, s - d AS f
FROM (VALUES (CAST(3 AS TINYINT), CAST(300 AS SMALLINT), 1.25), (CAST(-7 AS TINYINT), CAST(-2 AS SMALLINT), 0.03)) AS v(t, s, d);
--> a DECIMAL(6, 2) | b DECIMAL(9, 2) | c DECIMAL(7, 6) | e DECIMAL(11, 6) | f DECIMAL(8, 2)
--> ["-6.97","-0.06","-0.004286","-233.333333","-2.03"]
--> ["4.25","375.00","0.416667","2.400000","298.75"]

-- case: FLOAT arithmetic rounds at each step
SELECT CAST(f + g AS STRING) AS a, CAST(f * g AS STRING) AS b, CAST(f / g AS STRING) AS c, CAST(f + 16777217 AS STRING) AS d, CAST(-f AS STRING) AS e
FROM (VALUES (CAST(0.1 AS FLOAT), CAST(0.2 AS FLOAT)), (CAST(3e38 AS FLOAT), CAST(3e38 AS FLOAT)), (CAST(0 AS FLOAT), CAST(3 AS FLOAT))) AS t(f, g);
--> a STRING | b STRING | c STRING | d STRING | e STRING
--> ["0.3","0.020000001","0.5","1.6777216E7","-0.1"]
--> ["3.0","0.0","0.0","1.6777216E7","-0.0"]
--> ["Infinity","Infinity","1.0","3.0E38","-3.0E38"]

-- case: negative zero
SELECT CAST(-x AS STRING) AS a, -x = x AS same, -x < x AS below, CAST(1 / -x AS STRING) AS b, CAST(CAST(-i AS DOUBLE) AS STRING) AS c, CAST(CAST(i * -1 AS DOUBLE) AS STRING) AS d
FROM (VALUES (0e0, 0), (1e0, 1)) AS t(x, i);
--> a STRING | same BOOLEAN | below BOOLEAN | b STRING | c STRING | d STRING
--> ["-0.0","TRUE","FALSE","-Infinity","0.0","0.0"]
--> ["-1.0","FALSE","TRUE","-1.0","-1.0","-1.0"]

-- case: a date moves by whole days
SELECT d + INTERVAL '25' HOUR AS a, d - INTERVAL '1' HOUR AS b, d - INTERVAL '49' HOUR AS c, d + INTERVAL '1' YEAR AS e, d - INTERVAL '1-1' YEAR TO MONTH AS f, INTERVAL '3' DAY + d AS g
FROM (VALUES (DATE '2024-02-29'), (DATE '1969-03-31'), (DATE '1900-01-31')) AS t(d);
--> a DATE | b DATE | c DATE | e DATE | f DATE | g DATE
--> ["1900-02-01","1900-01-31","1900-01-29","1901-01-31","1898-12-31","1900-02-03"]
--> ["1969-04-01","1969-03-31","1969-03-29","1970-03-31","1968-02-29","1969-04-03"]
--> ["2024-03-01","2024-02-29","2024-02-27","2025-02-28","2023-01-29","2024-03-03"]

-- case: months added before 1970
SELECT ts + INTERVAL '1' MONTH AS a, ts - INTERVAL '11' MONTH AS b, ts + INTERVAL '99' YEAR AS c, ts - INTERVAL '0.001' SECOND AS d
FROM (VALUES (TIMESTAMP '1969-01-31 23:59:59.999999'), (TIMESTAMP '1600-02-29 00:00:00.000001')) AS t(ts);
--> a TIMESTAMP(6) | b TIMESTAMP(6) | c TIMESTAMP(6) | d TIMESTAMP(6)
--> ["1600-03-29 00:00:00.000001","1599-03-29 00:00:00.000001","1699-02-28 00:00:00.000001","1600-02-28 23:59:59.999001"]
--> ["1969-02-28 23:59:59.999999","1968-02-29 23:59:59.999999","2068-01-31 23:59:59.999999","1969-01-31 23:59:59.998999"]

-- case: months added to an instant
SET 'table.local-time-zone' = 'America/New_York';
SELECT CAST(ts AS TIMESTAMP_LTZ(3)) + INTERVAL '1' MONTH AS a, CAST(ts AS TIMESTAMP_LTZ(3)) - INTERVAL '1' YEAR AS b
FROM (VALUES (TIMESTAMP '2024-03-01 00:30:00'), (TIMESTAMP '2024-01-31 23:30:00')) AS t(ts);
--> a TIMESTAMP_LTZ(3) | b TIMESTAMP_LTZ(3)
--> ["2024-02-29 23:30:00.000","2023-01-31 23:30:00.000"]
--> ["2024-04-01 01:30:00.000","2023-03-01 00:30:00.000"]

-- case: the difference of two datetimes as an interval
SELECT (a - b) DAY TO SECOND AS exact, (a - b) HOUR AS hours, (a - b) MONTH AS months, (CAST(a AS DATE) - CAST(b AS DATE)) DAY AS days
FROM (VALUES (TIMESTAMP '2024-03-31 10:00:00.250', TIMESTAMP '2023-01-31 12:00:00.000'), (TIMESTAMP '2024-01-01 00:00:00.000', TIMESTAMP '2024-03-02 00:00:01.000')) AS t(a, b);
--> exact INTERVAL_DAY_TIME | hours INTERVAL_DAY_TIME | months INTERVAL_YEAR_MONTH | days INTERVAL_DAY_TIME
--> ["+424 22:00:00.250","+424 22:00:00.250","+1-01","+425 00:00:00.000"]
--> ["-61 00:00:01.000","-61 00:00:01.000","-0-02","-61 00:00:00.000"]

-- case: intervals compare and add
SELECT n * INTERVAL '1' HOUR > INTERVAL '1' DAY AS longer, n * INTERVAL '1' MONTH = INTERVAL '2' YEAR AS same, n * INTERVAL '1' HOUR + INTERVAL '30' MINUTE AS total, n * INTERVAL '1' MONTH - INTERVAL '1' YEAR AS months, -(n * INTERVAL '1' SECOND) AS back
FROM (VALUES (24), (25), (0), (CAST(NULL AS INT))) AS t(n);
--> longer BOOLEAN | same BOOLEAN | total INTERVAL_DAY_TIME | months INTERVAL_YEAR_MONTH | back INTERVAL_DAY_TIME
--> ["FALSE","FALSE","+0 00:30:00.000","-1-00","+0 00:00:00.000"]
--> ["FALSE","TRUE","+1 00:30:00.000","+1-00","-0 00:00:24.000"]
--> ["TRUE","FALSE","+1 01:30:00.000","+1-01","-0 00:00:25.000"]
--> [null,null,null,null,null]

-- case: a fraction of a second added to a coarser type
SELECT ts + INTERVAL '0.5' SECOND AS shown, CAST(ts + INTERVAL '0.5' SECOND AS TIMESTAMP(3)) AS finer, c + INTERVAL '0.5' SECOND AS clock, c + INTERVAL '3' DAY AS days_later
FROM (VALUES (TIMESTAMP '2024-01-01 00:00:00', TIME '10:00:00'), (TIMESTAMP '2024-01-01 00:00:01', TIME '23:59:59')) AS t(ts, c);
--> shown TIMESTAMP(0) | finer TIMESTAMP(3) | clock TIME(0) | days_later TIME(0)
--> ["2024-01-01 00:00:00","2024-01-01 00:00:00.500","10:00:00","10:00:00"]
--> ["2024-01-01 00:00:01","2024-01-01 00:00:01.500","23:59:59","23:59:59"]

-- case: arithmetic that is refused
SELECT a / z AS q FROM (VALUES (1e0, 0e0), (1e0, 2e0)) AS t(a, z);
--> q DOUBLE
--> ["0.5"]
--> ["Infinity"]
-- must fail: an integer cannot be divided by zero
SELECT a / z AS q
FROM (VALUES (1, 0), (1, 1)) AS t(a, z);
--> error
-- must fail: a decimal cannot be divided by zero
SELECT a / z AS q
FROM (VALUES (1.5, 0.0), (1.0, 1.0)) AS t(a, z);
--> error
-- must fail: text takes no part in arithmetic
SELECT s + 1 AS n
FROM (VALUES ('1'), ('2')) AS t(s);
--> error

-- Mathematical functions across types.

-- case: ROUND of a double rounds its shortest text
SELECT x, CAST(ROUND(x) AS STRING) AS a, CAST(ROUND(x, 2) AS STRING) AS b, CAST(ROUND(x, -1) AS STRING) AS c, CAST(TRUNCATE(x, 1) AS STRING) AS d, CAST(ROUND(x, 9) AS STRING) AS e
FROM (VALUES (2.675e0), (-2.5e0), (1.005e0), (-0.004e0), (15e0), (0.3e0), (123456.789e0)) AS t(x);
--> x DOUBLE | a STRING | b STRING | c STRING | d STRING | e STRING
--> ["-0.004","0.0","0.0","0.0","0.0","-0.004"]
--> ["-2.5","-3.0","-2.5","0.0","-2.5","-2.5"]
--> ["0.3","0.0","0.3","0.0","0.3","0.3"]
--> ["1.005","1.0","1.01","0.0","1.0","1.005"]
--> ["123456.789","123457.0","123456.79","123460.0","123456.7","123456.789"]
--> ["15.0","15.0","15.0","20.0","15.0","15.0"]
--> ["2.675","3.0","2.68","0.0","2.6","2.675"]

-- case: ROUND of a float
SELECT CAST(ROUND(f, 1) AS STRING) AS a, CAST(ROUND(f, 2) AS STRING) AS b, CAST(TRUNCATE(f, 1) AS STRING) AS c, ROUND(f) AS d
FROM (VALUES (CAST(0.35 AS FLOAT)), (CAST(2.675 AS FLOAT)), (CAST(-0.7 AS FLOAT)), (CAST(1.005 AS FLOAT))) AS t(f);
--> a STRING | b STRING | c STRING | d FLOAT
--> ["-0.7","-0.7","-0.6","-1.0"]
--> ["0.3","0.35","0.3","0.0"]
--> ["1.0","1.0","1.0","1.0"]
--> ["2.7","2.67","2.6","3.0"]

-- case: ROUND of small and large integers
SELECT ROUND(t, -1) AS a, ROUND(s, -2) AS b, ROUND(b, -18) AS c, TRUNCATE(b, -3) AS d, ROUND(b) AS e, ROUND(t, 2) AS f
FROM (VALUES (CAST(125 AS TINYINT), CAST(-32750 AS SMALLINT), 8500000000000000001), (CAST(-14 AS TINYINT), CAST(49 AS SMALLINT), -1999)) AS v(t, s, b);
--> a TINYINT | b SMALLINT | c BIGINT | d BIGINT | e BIGINT | f TINYINT
--> ["-10","0","0","-1000","-1999","-14"]
--> ["-126","32736","9000000000000000000","8500000000000000000","8500000000000000001","125"]

-- case: the type of a rounded decimal
SELECT ROUND(d, 0) AS a, ROUND(d, -3) AS b, ROUND(w, 2) AS c, ROUND(w, -1) AS e, TRUNCATE(w, 3) AS f, TRUNCATE(d, -1) AS g, ROUND(d, 3) AS h
FROM (VALUES (999.999, CAST(-5.555 AS DECIMAL(38, 10))), (-0.500, CAST(0 AS DECIMAL(38, 10)))) AS t(d, w);
--> a DECIMAL(4, 0) | b DECIMAL(4, 0) | c DECIMAL(31, 2) | e DECIMAL(29, 0) | f DECIMAL(32, 3) | g DECIMAL(4, 0) | h DECIMAL(6, 3)
--> ["-1","0","0.00","0","0.000","0","-0.500"]
--> ["1000","1000","-5.56","-10","-5.555","990","999.999"]

-- case: FLOOR and CEIL of exact numbers
SELECT FLOOR(d) AS a, CEIL(d) AS b, CEILING(n) AS c, FLOOR(CAST(n AS BIGINT)) AS e, FLOOR(CAST(d AS DECIMAL(38, 20))) AS f, CEIL(CAST(n AS TINYINT)) AS g
FROM (VALUES (9.99, 1), (-9.99, -1), (3.00, 0), (-0.01, 7), (CAST(NULL AS DECIMAL(3, 2)), CAST(NULL AS INT))) AS t(d, n);
--> a DECIMAL(3, 0) | b DECIMAL(3, 0) | c INT | e BIGINT | f DECIMAL(38, 0) | g TINYINT
--> ["-1","0","7","7","-1","7"]
--> ["-10","-9","-1","-1","-10","-1"]
--> ["3","3","0","0","3","0"]
--> ["9","10","1","1","9","1"]
--> [null,null,null,null,null,null]

-- case: SIGN and ABS of every width
SELECT SIGN(b) AS a, SIGN(f) AS c, ABS(f) AS d, ABS(b) AS e, SIGN(CAST(b AS DECIMAL(30, 4))) AS g, ABS(CAST(f AS SMALLINT)) AS h
FROM (VALUES (-5000000000, CAST(-1.5 AS FLOAT)), (0, CAST(0 AS FLOAT)), (7, CAST(2 AS FLOAT))) AS t(b, f);
--> a BIGINT | c FLOAT | d FLOAT | e BIGINT | g DECIMAL(30, 4) | h SMALLINT
--> ["-1","-1.0","1.5","5000000000","-1.0000","1"]
--> ["0","0.0","0.0","0","0.0000","0"]
--> ["1","1.0","2.0","7","1.0000","2"]

-- case: logarithms at and below zero
SELECT x, LN(x) AS a, LOG(x) AS b, LOG10(x) AS c, LOG2(x) AS d, LOG(x, 8) AS e, EXP(x) AS f
FROM (VALUES (0.0), (-1.0), (1.0), (0.5), (1000.0)) AS t(x);
--> x DECIMAL(5, 1) | a DOUBLE | b DOUBLE | c DOUBLE | d DOUBLE | e DOUBLE | f DOUBLE
--> ["-1.0","NaN","NaN","NaN","NaN","NaN","0.36787944117144233"]
--> ["0.0","-Infinity","-Infinity","-Infinity","-Infinity","-0.0","1.0"]
--> ["0.5","-0.6931471805599453","-0.6931471805599453","-0.3010299956639812","-1.0","-3.0","1.6487212707001282"]
--> ["1.0","0.0","0.0","0.0","0.0","Infinity","2.718281828459045"]
--> ["1000.0","6.907755278982137","6.907755278982137","3.0","9.965784284662087","0.3010299956639812","Infinity"]

-- case: hyperbolic functions
SELECT x, SINH(x) AS a, COSH(x) AS b, TANH(x) AS c, ATAN2(x, 2) AS d, COT(x) AS e
FROM (VALUES (0), (1), (-3), (800)) AS t(x);
--> x INT | a DOUBLE | b DOUBLE | c DOUBLE | d DOUBLE | e DOUBLE
--> ["-3","-10.017874927409903","10.067661995777765","-0.9950547536867305","-0.982793723247329","7.015252551434534"]
--> ["0","0.0","1.0","0.0","0.0","Infinity"]
--> ["1","1.1752011936438014","1.543080634815244","0.7615941559557649","0.4636476090008061","0.6420926159343306"]
--> ["800","Infinity","Infinity","1.0","1.5682963320032104","-0.5012782191445607"]

-- case: a seed gives the sequence that Java gives
SELECT n, RAND(42) AS a, RAND_INTEGER(42, 100) AS b, RAND_INTEGER(-7, 16) AS c, RAND(n) AS d, RAND_INTEGER(n, 1000) AS e
FROM (VALUES (1), (2), (3)) AS t(n);
--> n INT | a DOUBLE | b INT | c INT | d DOUBLE | e INT
--> ["1","0.7275636800328681","30","4","0.7308781907032909","985"]
--> ["2","0.6832234717598454","63","14","0.7311469360199058","108"]
--> ["3","0.30871945533265976","48","10","0.731057369148862","734"]

-- case: random values stay in range and differ
SELECT RAND() BETWEEN 0 AND 1 AS a, RAND_INTEGER(n) < n AS b, UUID() <> UUID() AS c, CHAR_LENGTH(UUID()) AS d, PI > 3 AS e
FROM (VALUES (1), (9)) AS t(n);
--> a BOOLEAN | b BOOLEAN | c BOOLEAN | d INT | e BOOLEAN
--> ["TRUE","TRUE","TRUE","36","TRUE"]
--> ["TRUE","TRUE","TRUE","36","TRUE"]

-- case: BIN of every width
SELECT BIN(t) AS a, BIN(b) AS c
FROM (VALUES (CAST(-1 AS TINYINT), 9223372036854775807), (CAST(6 AS TINYINT), 0)) AS v(t, b);
--> a STRING | c STRING
--> ["110","0"]
--> ["1111111111111111111111111111111111111111111111111111111111111111","111111111111111111111111111111111111111111111111111111111111111"]

-- case: whole powers are rounded once
SELECT b, e, CAST(POWER(b, e) AS STRING) AS p
FROM (VALUES (10e0, -5), (10e0, -17), (10e0, 25), (1.1e0, 7), (1.07e0, 360), (-3e0, -41), (0.5e0, 3), (5e0, -4), (0e0, 0), (7e0, 300)) AS t(b, e);
--> b DOUBLE | e INT | p STRING
--> ["-3.0","-41","-2.741754446656653E-20"]
--> ["0.0","0","1.0"]
--> ["0.5","3","0.125"]
--> ["1.07","360","3.785820047540856E10"]
--> ["1.1","7","1.9487171000000012"]
--> ["10.0","-17","1.0E-17"]
--> ["10.0","-5","1.0E-5"]
--> ["10.0","25","1.0E25"]
--> ["5.0","-4","0.0016"]
--> ["7.0","300","3.38385702007491E253"]

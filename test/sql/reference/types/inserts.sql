-- What an INSERT converts by itself.
SET 'execution.runtime-mode' = 'batch';

-- case: numbers into wider columns
CREATE TABLE o (t TINYINT, s SMALLINT, b BIGINT, d DECIMAL(5, 1), f FLOAT, x DOUBLE) WITH ('connector' = 'filesystem',
  'path' = '$DIR/o', 'format' = 'json');
INSERT INTO o (b, d, f, x) VALUES (1, 2, 3, 4);
INSERT INTO o (d, f, x) VALUES (1.25, 1.1, 1.1);
INSERT INTO o (d) VALUES (123456.7);
INSERT INTO o (s) SELECT CAST(1 AS TINYINT);
INSERT INTO o (d) VALUES (1.5e0);
INSERT INTO o (x) SELECT CAST(0.5 AS FLOAT);
INSERT INTO o (f) SELECT CAST(5 AS BIGINT);
SELECT * FROM o;
--> t TINYINT | s SMALLINT | b BIGINT | d DECIMAL(5, 1) | f FLOAT | x DOUBLE
--> [null,"1",null,null,null,null]
--> [null,null,"1","2.0","3.0","4.0"]
--> [null,null,null,"1.3","1.1","1.1"]
--> [null,null,null,"1.5",null,null]
--> [null,null,null,null,"5.0",null]
--> [null,null,null,null,null,"0.5"]
--> [null,null,null,null,null,null]

-- case: times, text and bytes into other columns
CREATE TABLE o (d DATE, t TIME, ts TIMESTAMP(1), z TIMESTAMP_LTZ(3), v VARCHAR(2), c CHAR(2), y BYTES, a ARRAY<BIGINT>,
  m MAP<STRING, DOUBLE>, b BOOLEAN) WITH ('connector' = 'filesystem', 'path' = '$DIR/o', 'format' = 'json');
INSERT INTO o (ts) VALUES (TIMESTAMP '2024-01-01 10:00:00.678');
INSERT INTO o (z) VALUES (TIMESTAMP '2024-01-01 10:00:00');
INSERT INTO o (ts) SELECT TO_TIMESTAMP_LTZ(0, 3);
INSERT INTO o (t) VALUES (TIMESTAMP '2024-01-01 10:00:00');
INSERT INTO o (v, c) VALUES ('abc', 'a');
INSERT INTO o (y, a, m) VALUES (x'01', ARRAY[1], MAP['k', 1]);
SELECT * FROM o;
--> d DATE | t TIME(0) | ts TIMESTAMP(1) | z TIMESTAMP_LTZ(3) | v VARCHAR(2) | c CHAR(2) | y BYTES | a ARRAY<BIGINT> | m MAP<STRING, DOUBLE> | b BOOLEAN
--> [null,"10:00:00",null,null,null,null,null,null,null,null]
--> [null,null,"1970-01-01 00:00:00.0",null,null,null,null,null,null,null]
--> [null,null,"2024-01-01 10:00:00.6",null,null,null,null,null,null,null]
--> [null,null,null,"2024-01-01 10:00:00.000",null,null,null,null,null,null]
--> [null,null,null,null,"ab","a ",null,null,null,null]
--> [null,null,null,null,null,null,"x'01'","[1]","{k=1.0}",null]
-- must fail: a NULL for a required column
CREATE TABLE r (n INT NOT NULL) WITH ('connector' = 'blackhole') AS SELECT CAST(NULL AS INT) AS n;
--> error

-- case: a NULL inside a required field
CREATE TABLE o (r ROW<a INT NOT NULL>, a ARRAY<INT NOT NULL>, n INT NOT NULL) WITH ('connector' = 'filesystem',
  'path' = '$DIR/o', 'format' = 'json');
-- must fail: the column is required
INSERT INTO o SELECT ROW(1), ARRAY[1], CAST(NULL AS INT);
--> error
INSERT INTO o SELECT ROW(2), ARRAY[2], 2;
SELECT * FROM o;
--> r ROW<a INT> | a ARRAY<INT> | n INT
--> ["(2)","[2]","2"]

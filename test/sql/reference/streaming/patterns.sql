-- MATCH_RECOGNIZE.
-- file: t.csv
-- | 2024-05-01 00:00:01,10,a
-- | 2024-05-01 00:00:02,12,b
-- | 2024-05-01 00:00:03,15,b
-- | 2024-05-01 00:00:04,11,c
-- | 2024-05-01 00:00:05,9,a
-- | 2024-05-01 00:00:06,null,a
-- | 2024-05-01 00:00:07,14,b
-- | 2024-05-01 00:00:08,20,b
-- | 2024-05-01 00:00:09,21,b
-- | 2024-05-01 00:00:10,8,c
-- | 2024-05-01 00:00:11,8,c
-- | 2024-05-01 00:00:12,13,a
-- | 2024-05-01 00:00:13,7,c
CREATE TEMPORARY TABLE t (ts TIMESTAMP(3), p INT, e STRING, n AS CAST(SECOND(ts) AS INT),
  WATERMARK FOR ts AS ts - INTERVAL '1' SECOND) WITH ('connector' = 'filesystem', 'path' = '$DIR/t.csv',
  'format' = 'csv', 'csv.null-literal' = 'null');

-- case: stars and optional variables at the start
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A* B) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","1","2","1"]
--> +I [null,"0","3","1"]
--> +I ["5","2","7","1"]
--> +I [null,"0","8","1"]
--> +I [null,"0","9","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A? B C) DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I [null,"0","3","1","4","1"]
--> +I [null,"0","9","1","10","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A*? B) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","1","2","1"]
--> +I [null,"0","3","1"]
--> +I ["5","2","7","1"]
--> +I [null,"0","8","1"]
--> +I [null,"0","9","1"]

-- case: overlapping matches of repeats
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  PATTERN (A+ B) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","1","2","1"]
--> +I ["5","2","7","1"]
--> +I ["6","1","7","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  PATTERN (B+ C) DEFINE B AS e = 'b', C AS e = 'c');
--> b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["2","2","4","1"]
--> +I ["3","1","4","1"]
--> +I ["7","3","10","1"]
--> +I ["8","2","10","1"]
--> +I ["9","1","10","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  PATTERN (B* C) DEFINE B AS e = 'b', C AS e = 'c');
--> b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["2","2","4","1"]
--> +I ["3","1","4","1"]
--> +I [null,"0","4","1"]
--> +I ["7","3","10","1"]
--> +I ["8","2","10","1"]
--> +I ["9","1","10","1"]
--> +I [null,"0","10","1"]
--> +I [null,"0","11","1"]
--> +I [null,"0","13","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  PATTERN (A B{1,2}?) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","1","2","1"]
--> +I ["6","1","7","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs
  PATTERN (B{2}) DEFINE B AS e = 'b');
--> b INT | bs BIGINT
--> +I ["2","2"]
--> +I ["7","2"]
--> +I ["8","2"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs
  PATTERN (B+?) DEFINE B AS e = 'b');
--> b INT | bs BIGINT
--> +I ["2","1"]
--> +I ["3","1"]
--> +I ["7","1"]
--> +I ["8","1"]
--> +I ["9","1"]

-- case: a variable with no condition
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X C) DEFINE A AS e = 'a', C AS e = 'c');
--> a INT | an BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X*? C) DEFINE A AS e = 'a', C AS e = 'c');
--> a INT | an BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["1","1","4","1","2","2"]
--> +I ["5","1","10","1","6","4"]
--> +I ["12","1","13","1",null,"0"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X+? C) DEFINE A AS e = 'a', C AS e = 'c');
--> a INT | an BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["1","1","4","1","2","2"]
--> +I ["5","1","10","1","6","4"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X{2,3} C) DEFINE A AS e = 'a', C AS e = 'c');
--> a INT | an BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X* C) DEFINE A AS e = 'a', C AS e = 'c');
--> a INT | an BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X? B) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT | x INT | xs BIGINT
--> +I ["1","1","2","1",null,"0"]
--> +I ["5","1","7","1","6","1"]

-- case: bounds of every form
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B{2,}? X) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT | x INT | xs BIGINT
--> +I ["1","1","2","2","4","1"]
--> +I ["6","1","7","2","9","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B{0,3} C) DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["1","1","2","2","4","1"]
--> +I ["6","1","7","3","10","1"]
--> +I ["12","1",null,"0","13","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B{1} X) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT | x INT | xs BIGINT
--> +I ["1","1","2","1","3","1"]
--> +I ["6","1","7","1","8","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{1,2} B{2,3} C{2}) DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["5","2","7","3","10","2"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B{1,3}? X) DEFINE A AS e = 'a', B AS e = 'b');
--> a INT | an BIGINT | b INT | bs BIGINT | x INT | xs BIGINT
--> +I ["1","1","2","1","3","1"]
--> +I ["6","1","7","1","8","1"]

-- case: skipping to a variable within repeats
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP TO FIRST B PATTERN (A B+ C) DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["1","1","2","2","4","1"]
--> +I ["6","1","7","3","10","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP TO LAST B PATTERN (X B+ C) DEFINE B AS e = 'b', C AS e = 'c');
--> b INT | bs BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["2","2","4","1","1","1"]
--> +I ["7","3","10","1","6","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP TO C PATTERN (X B+ C) DEFINE B AS e = 'b', C AS e = 'c');
--> b INT | bs BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["2","2","4","1","1","1"]
--> +I ["7","3","10","1","6","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP TO NEXT ROW PATTERN (X+? C) DEFINE C AS e = 'c');
--> c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["4","1","1","3"]
--> +I ["4","1","2","2"]
--> +I ["4","1","3","1"]
--> +I ["10","1","4","6"]
--> +I ["10","1","5","5"]
--> +I ["10","1","6","4"]
--> +I ["10","1","7","3"]
--> +I ["10","1","8","2"]
--> +I ["10","1","9","1"]
--> +I ["11","1","10","1"]
--> +I ["13","1","11","2"]
--> +I ["13","1","12","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP TO X PATTERN (C X) DEFINE C AS e = 'c');
--> c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["4","1","5","1"]
--> +I ["10","1","11","1"]
--> +I ["11","1","12","1"]

-- case: WITHIN and repeats
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(C.n) AS c, COUNT(C.n) AS cs, FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A X*? C) WITHIN INTERVAL '4' SECOND DEFINE A AS e = 'a', C AS e = 'c');
--> a INT | an BIGINT | c INT | cs BIGINT | x INT | xs BIGINT
--> +I ["1","1","4","1","2","2"]
--> +I ["12","1","13","1",null,"0"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (B+ C) WITHIN INTERVAL '3' SECOND DEFINE B AS e = 'b', C AS e = 'c');
--> b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["2","2","4","1"]
--> +I ["8","2","10","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B+ C) WITHIN INTERVAL '6' SECOND DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["1","1","2","2","4","1"]
--> +I ["5","2","7","3","10","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(X.n) AS x, COUNT(X.n) AS xs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (X{3}) WITHIN INTERVAL '2' SECOND DEFINE X AS TRUE);
--> x INT | xs BIGINT

-- case: conditions on earlier rows
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B+ C) DEFINE B AS B.p > COALESCE(LAST(B.p, 1), A.p), C AS C.p < LAST(B.p));
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["1","1","2","2","4","1"]
--> +I ["7","1","8","2","10","1"]
--> +I ["11","1","12","1","13","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B+ C) DEFINE B AS LAST(B.p, 1) IS NULL OR B.p > LAST(B.p, 1),
  C AS C.p < FIRST(B.p, 1));
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["1","1","2","2","4","1"]
--> +I ["5","1","6","4","10","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B) DEFINE A AS SUM(A.p) < 30, B AS TRUE);
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","2","3","1"]
--> +I ["4","3","7","1"]
--> +I ["8","1","9","1"]
--> +I ["10","3","13","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B) DEFINE A AS COUNT(*) < 3, B AS B.p > AVG(A.p));
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","2","3","1"]
--> +I ["5","2","7","1"]
--> +I ["10","2","12","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B) DEFINE B AS p > LAST(p, 1));
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","1","2","1"]
--> +I ["7","1","8","1"]
--> +I ["11","1","12","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs, FIRST(C.n) AS c, COUNT(C.n) AS cs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B* C) DEFINE A AS e = 'a', B AS B.ts < A.ts + INTERVAL '3' SECOND,
  C AS C.p > MAX(B.p) OR MAX(B.p) IS NULL);
--> a INT | an BIGINT | b INT | bs BIGINT | c INT | cs BIGINT
--> +I ["5","1","6","2","8","1"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B) DEFINE A AS B.p IS NULL, B AS B.p > A.p);
--> a INT | an BIGINT | b INT | bs BIGINT
--> +I ["1","1","2","1"]
--> +I ["7","1","8","1"]
--> +I ["11","1","12","1"]

-- case: measures of every kind
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES COUNT(*) AS n, SUM(p) AS s, AVG(B.p) AS a, MIN(A.p) AS lo, MAX(e) AS hi, LAST(A.p) AS la,
  LAST(A.p, 1) AS l1, FIRST(B.p, 5) AS f5, B.p AS bare, p AS last_, C.ts - INTERVAL '1' SECOND AS t1, LISTAGG(B.e) AS l
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B+ C) DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> n BIGINT | s INT | a INT | lo INT | hi STRING | la INT | l1 INT | f5 INT | bare INT | last_ INT | t1 TIMESTAMP(3) | l STRING
--> +I ["4","48","13","10","c","10",null,null,"15","11","2024-05-01 00:00:03.000","b,b"]
--> +I ["6","72","18","9","c",null,"9",null,"21","8","2024-05-01 00:00:09.000","b,b,b"]
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FINAL LAST(B.p) AS f, LAST(B.p * 2 + B.n) AS x, 1 AS k, ARRAY_AGG(B.p) AS arr, STDDEV_POP(B.p) AS sd
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B+ C) DEFINE A AS e = 'a', B AS e = 'b', C AS e = 'c');
--> f INT | x INT | k INT | arr ARRAY<INT> | sd INT
--> +I ["15","33","1","[12, 15]","1"]
--> +I ["21","51","1","[14, 20, 21]","3"]

-- case: patterns that are refused
-- must fail: it can match no rows
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A*) DEFINE A AS e = 'a');
--> error
-- must fail: an aggregate of two variables
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES SUM(A.p + B.p) AS s
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B) DEFINE A AS e = 'a', B AS e = 'b');
--> error
-- must fail: it would not advance
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS an, FIRST(B.n) AS b, COUNT(B.n) AS bs
  AFTER MATCH SKIP TO FIRST A PATTERN (A B) DEFINE A AS e = 'a', B AS e = 'b');
--> error
-- must fail: not ordered by time
SELECT * FROM t MATCH_RECOGNIZE (ORDER BY p MEASURES A.p AS p PATTERN (A) DEFINE A AS TRUE);
--> error
-- must fail: descending
SELECT * FROM t MATCH_RECOGNIZE (ORDER BY ts DESC MEASURES A.p AS p PATTERN (A) DEFINE A AS TRUE);
--> error
SELECT m.e, SUM(m.p) s FROM t MATCH_RECOGNIZE (PARTITION BY e ORDER BY ts MEASURES B.p - A.p AS p ONE ROW PER MATCH
  PATTERN (A B) DEFINE B AS B.p > A.p) AS m GROUP BY m.e;
--> e STRING | s INT
--> ["b","10"]

-- Quantifiers, skips and conditions in combination, over one series of rows.
-- file: t.csv
-- | 2024-05-01 00:00:01,6
-- | 2024-05-01 00:00:02,3
-- | 2024-05-01 00:00:03,7
-- | 2024-05-01 00:00:04,1
-- | 2024-05-01 00:00:05,2
-- | 2024-05-01 00:00:06,9
-- | 2024-05-01 00:00:07,2
-- | 2024-05-01 00:00:08,6
-- | 2024-05-01 00:00:09,1
-- | 2024-05-01 00:00:10,9
-- | 2024-05-01 00:00:11,4
-- | 2024-05-01 00:00:12,1
-- | 2024-05-01 00:00:13,2
-- | 2024-05-01 00:00:14,7
-- | 2024-05-01 00:00:15,7
-- | 2024-05-01 00:00:16,2
-- | 2024-05-01 00:00:17,4
-- | 2024-05-01 00:00:18,2
-- | 2024-05-01 00:00:19,9
-- | 2024-05-01 00:00:20,7
-- | 2024-05-01 00:00:21,1
-- | 2024-05-01 00:00:22,2
-- | 2024-05-01 00:00:23,4
-- | 2024-05-01 00:00:24,1
CREATE TEMPORARY TABLE t (ts TIMESTAMP(3), p INT, n AS CAST(SECOND(ts) AS INT), WATERMARK FOR ts AS ts)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/t.csv', 'format' = 'csv');

-- case: A*? B{1,2}? C D, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A*? B{1,2}? C D)
  DEFINE A AS A.p > 5, B AS B.p > A.p, C AS C.p > 5, D AS D.p < 7);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{1,3} B{1,3} C{1,2}? D, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{1,3} B{1,3} C{1,2}? D)
  DEFINE A AS A.p > 5, B AS B.p < 7, C AS C.p < 7, D AS D.p > 3);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{2} B* C{2,} D+?, skipping to next row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A{2} B* C{2,} D+?) WITHIN INTERVAL '5' SECOND
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p < FIRST(A.p), C AS SUM(C.p) < 14, D AS MOD(D.p, 2) = 0);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A+? B, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+? B)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p < FIRST(A.p));
--> a INT | na BIGINT | z INT
--> +I ["1","1","2"]
--> +I ["7","2","9"]
--> +I ["11","1","12"]
--> +I ["17","1","18"]
--> +I ["22","2","24"]

-- case: A* B+? C, skipping past last row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A* B+? C) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p < 7, B AS SUM(B.p) < 14, C AS C.p > 5);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["2","1","3","6"]
--> +I ["11","3","1","15"]
--> +I ["16","3","1","20"]

-- case: A{1,2}? B C, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A{1,2}? B C)
  DEFINE A AS SUM(A.p) < 14, B AS SUM(B.p) < 14, C AS C.p < FIRST(A.p));
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["1","2","1","4"]
--> +I ["2","1","1","4"]
--> +I ["3","1","1","5"]
--> +I ["6","1","1","8"]
--> +I ["7","1","1","9"]
--> +I ["8","2","1","11"]
--> +I ["10","1","1","12"]
--> +I ["11","1","1","13"]
--> +I ["14","1","1","16"]
--> +I ["15","1","1","17"]
--> +I ["18","2","1","21"]
--> +I ["19","1","1","21"]
--> +I ["20","1","1","22"]
--> +I ["22","1","1","24"]

-- case: A* B C+ D{2}, skipping to last D
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO LAST D PATTERN (A* B C+ D{2})
  DEFINE A AS A.p > 3, B AS MOD(B.p, 2) = 0, C AS C.p < FIRST(A.p), D AS MOD(D.p, 2) = 0);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{1,2}? B{2,} C D+?, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A{1,2}? B{2,} C D+?)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p < 7, C AS C.p < FIRST(A.p), D AS D.p > 3);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{1,3} B, skipping past last row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{1,3} B) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p < 5, B AS B.p < FIRST(A.p));
--> a INT | na BIGINT | z INT

-- case: A+? B+?, skipping to last B
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP TO LAST B PATTERN (A+? B+?)
  DEFINE A AS A.p < 7, B AS B.p > A.p);
--> a INT | na BIGINT | z INT
--> +I ["1","2","3"]
--> +I ["4","1","5"]
--> +I ["5","1","6"]
--> +I ["7","1","8"]
--> +I ["8","2","10"]
--> +I ["11","2","13"]
--> +I ["13","1","14"]
--> +I ["16","1","17"]
--> +I ["17","2","19"]
--> +I ["21","1","22"]
--> +I ["22","1","23"]

-- case: A{1,3} B{2,} C{2} D{2}, skipping to last D
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO LAST D PATTERN (A{1,3} B{2,} C{2} D{2})
  DEFINE A AS A.p < 7, B AS B.p < 7, C AS C.p > 5, D AS D.p > 5);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{2} B, skipping to last B
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP TO LAST B PATTERN (A{2} B)
  DEFINE A AS A.p > 5, B AS MOD(B.p, 2) = 0);
--> a INT | na BIGINT | z INT
--> +I ["14","2","16"]

-- case: A{1,2}? B{1,2}? C, skipping to last C, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO LAST C PATTERN (A{1,2}? B{1,2}? C) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p > 3, B AS B.p < 5, C AS C.p < 7);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["3","1","1","5"]
--> +I ["6","1","1","8"]
--> +I ["10","1","1","12"]
--> +I ["14","2","1","17"]
--> +I ["19","2","1","22"]

-- case: A* B, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A* B)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p > 3);
--> a INT | na BIGINT | z INT
--> +I [null,"0","3"]
--> +I ["5","1","6"]
--> +I [null,"0","10"]
--> +I ["13","1","14"]
--> +I [null,"0","15"]
--> +I ["16","3","19"]
--> +I [null,"0","20"]

-- case: A B, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p > 3);
--> a INT | na BIGINT | z INT
--> +I ["5","1","6"]
--> +I ["7","1","8"]
--> +I ["13","1","14"]
--> +I ["16","1","17"]
--> +I ["18","1","19"]
--> +I ["22","1","23"]

-- case: A{2} B+?, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2} B+?)
  DEFINE A AS A.p > 5, B AS SUM(B.p) < 14);
--> a INT | na BIGINT | z INT
--> +I ["14","2","16"]
--> +I ["19","2","21"]

-- case: A+ B C+?, skipping to last C, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO LAST C PATTERN (A+ B C+?) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p < 5, B AS MOD(B.p, 2) = 0, C AS C.p < 7);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["7","1","1","9"]

-- case: A+ B{2}, skipping to next row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A+ B{2}) WITHIN INTERVAL '5' SECOND
  DEFINE A AS SUM(A.p) < 14, B AS B.p > 5);
--> a INT | na BIGINT | z INT
--> +I ["11","3","15"]
--> +I ["16","3","20"]
--> +I ["17","2","20"]

-- case: A B{2} C? D{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B{2} C? D{2})
  DEFINE A AS MOD(A.p, 2) = 0, B AS MOD(B.p, 2) = 0, C AS C.p < 7, D AS MOD(D.p, 2) = 0);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{2,} B+ C+? D, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A{2,} B+ C+? D)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p < 5, C AS C.p < 5, D AS D.p > C.p);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{2} B{2} C? D+?, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A{2} B{2} C? D+?)
  DEFINE A AS A.p > 3, B AS MOD(B.p, 2) = 0, C AS C.p < FIRST(A.p), D AS MOD(D.p, 2) = 0);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT
--> +I ["14","2","2","0","18"]

-- case: A+ B+ C, skipping past last row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B+ C) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p < 7, B AS SUM(B.p) < 14, C AS C.p < 5);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["8","2","2","12"]

-- case: A+ B{1,2}? C+ D+?, skipping past last row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B{1,2}? C+ D+?) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p < 7, B AS B.p > A.p, C AS SUM(C.p) < 14, D AS D.p < 7);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{1,2}? B* C{2} D, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{1,2}? B* C{2} D)
  DEFINE A AS A.p < 7, B AS B.p > 3, C AS C.p > 5, D AS D.p < FIRST(A.p));
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A+? B*? C*? D+?, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A+? B*? C*? D+?)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p > 5, C AS C.p > 3, D AS D.p > 3);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT
--> +I ["5","1","0","0","6"]
--> +I ["7","1","0","0","8"]
--> +I ["13","1","0","0","14"]
--> +I ["16","1","0","0","17"]
--> +I ["17","2","0","0","19"]
--> +I ["18","1","0","0","19"]
--> +I ["22","1","0","0","23"]

-- case: A+ B{1,3} C{2,} D, skipping to last D
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO LAST D PATTERN (A+ B{1,3} C{2,} D)
  DEFINE A AS A.p < 7, B AS B.p > 3, C AS MOD(C.p, 2) = 0, D AS D.p < 5);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT
--> +I ["4","2","1","2","9"]

-- case: A? B+ C{2}, skipping to next row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A? B+ C{2}) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p < 7, B AS B.p > 3, C AS SUM(C.p) < 14);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I [null,"0","1","3"]
--> +I ["2","1","1","5"]
--> +I [null,"0","1","5"]
--> +I ["5","1","1","8"]
--> +I [null,"0","1","8"]
--> +I ["7","1","1","10"]
--> +I [null,"0","1","10"]
--> +I ["9","1","2","13"]
--> +I [null,"0","2","13"]
--> +I [null,"0","1","13"]
--> +I ["13","1","2","17"]
--> +I [null,"0","2","17"]
--> +I [null,"0","1","17"]
--> +I ["16","1","1","19"]
--> +I [null,"0","1","19"]
--> +I ["18","1","2","22"]
--> +I [null,"0","2","22"]
--> +I [null,"0","1","22"]

-- case: A*? B, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A*? B)
  DEFINE A AS A.p < 7, B AS B.p < FIRST(A.p));
--> a INT | na BIGINT | z INT
--> +I ["1","1","2"]
--> +I ["7","2","9"]
--> +I ["11","1","12"]
--> +I ["17","1","18"]

-- case: A+ B{1,3} C D{2}, skipping to last D
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP TO LAST D PATTERN (A+ B{1,3} C D{2})
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p > 3, C AS C.p < 5, D AS D.p < 5);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT
--> +I ["13","1","2","1","18"]
--> +I ["18","1","2","1","23"]

-- case: A B+ C+?, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B+ C+?)
  DEFINE A AS A.p < 5, B AS SUM(B.p) < 14, C AS C.p < 5);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["9","1","2","12"]

-- case: A{1,3} B{2} C? D+?, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{1,3} B{2} C? D+?)
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p < 5, C AS C.p < FIRST(A.p), D AS D.p > 5);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT
--> +I ["11","1","2","0","14"]

-- case: A+ B{2} C+?, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A+ B{2} C+?)
  DEFINE A AS SUM(A.p) < 14, B AS B.p < 5, C AS C.p > B.p);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["9","2","2","13"]
--> +I ["10","2","2","14"]

-- case: A{2} B{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2} B{2})
  DEFINE A AS SUM(A.p) < 14, B AS SUM(B.p) < 14);
--> a INT | na BIGINT | z INT
--> +I ["1","2","4"]
--> +I ["5","2","8"]
--> +I ["9","2","12"]
--> +I ["13","2","16"]
--> +I ["18","2","21"]

-- case: A+ B{2} C* D, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+ B{2} C* D)
  DEFINE A AS SUM(A.p) < 14, B AS B.p > A.p, C AS C.p > B.p, D AS SUM(D.p) < 14);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT
--> +I ["7","3","2","0","12"]
--> +I ["16","3","2","0","21"]

-- case: A{2} B{2,} C{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2} B{2,} C{2})
  DEFINE A AS A.p > 3, B AS SUM(B.p) < 14, C AS C.p < FIRST(A.p));
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["10","2","3","16"]

-- case: A B{1,2}? C{2}, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A B{1,2}? C{2})
  DEFINE A AS A.p > 3, B AS B.p < 5, C AS C.p < 7);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I ["6","1","1","9"]
--> +I ["10","1","1","13"]
--> +I ["15","1","1","18"]
--> +I ["20","1","1","23"]

-- case: A{1,3} B{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{1,3} B{2})
  DEFINE A AS A.p > 5, B AS B.p > 5);
--> a INT | na BIGINT | z INT

-- case: A{1,3} B{2} C, skipping to last C
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO LAST C PATTERN (A{1,3} B{2} C)
  DEFINE A AS A.p > 3, B AS MOD(B.p, 2) = 0, C AS C.p > 3);
--> a INT | na BIGINT | nb BIGINT | z INT

-- case: A+? B{1,2}? C+ D{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A+? B{1,2}? C+ D{2})
  DEFINE A AS A.p > 5, B AS B.p < 7, C AS C.p < 5, D AS D.p < 7);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A+ B{2} C, skipping to next row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A+ B{2} C) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p > 5, B AS B.p > 5, C AS C.p > 3);
--> a INT | na BIGINT | nb BIGINT | z INT

-- case: A{2} B+ C+ D{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2} B+ C+ D{2})
  DEFINE A AS A.p < 7, B AS MOD(B.p, 2) = 0, C AS MOD(C.p, 2) = 0, D AS D.p < 5);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A* B{1,3} C, skipping to next row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO NEXT ROW PATTERN (A* B{1,3} C)
  DEFINE A AS A.p > 3, B AS MOD(B.p, 2) = 0, C AS C.p > 3);
--> a INT | na BIGINT | nb BIGINT | z INT
--> +I [null,"0","1","6"]
--> +I [null,"0","1","14"]
--> +I ["14","2","3","19"]
--> +I ["15","1","3","19"]
--> +I [null,"0","3","19"]
--> +I ["17","1","1","19"]
--> +I [null,"0","1","19"]

-- case: A+ B{2,} C+?, skipping to last C, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP TO LAST C PATTERN (A+ B{2,} C+?) WITHIN INTERVAL '5' SECOND
  DEFINE A AS MOD(A.p, 2) = 0, B AS MOD(B.p, 2) = 0, C AS C.p < 5);
--> a INT | na BIGINT | nb BIGINT | z INT

-- case: A{2,} B, skipping past last row, within five seconds
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2,} B) WITHIN INTERVAL '5' SECOND
  DEFINE A AS A.p > 5, B AS B.p > 3);
--> a INT | na BIGINT | z INT

-- case: A{2} B{1,3} C D+?, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2} B{1,3} C D+?)
  DEFINE A AS A.p > 5, B AS B.p < FIRST(A.p), C AS C.p > 3, D AS MOD(D.p, 2) = 0);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A{2,} B{1,3} C{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2,} B{1,3} C{2})
  DEFINE A AS A.p > 5, B AS B.p < 5, C AS SUM(C.p) < 14);
--> a INT | na BIGINT | nb BIGINT | z INT

-- case: A B{2}, skipping to last B
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, B.n AS z
  AFTER MATCH SKIP TO LAST B PATTERN (A B{2})
  DEFINE A AS A.p < 5, B AS MOD(B.p, 2) = 0);
--> a INT | na BIGINT | z INT
--> +I ["16","1","18"]
--> +I ["21","1","23"]

-- case: A{2} B{2} C? D, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, COUNT(C.n) AS nc, D.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A{2} B{2} C? D)
  DEFINE A AS A.p > 3, B AS B.p > 5, C AS C.p > B.p, D AS D.p > 3);
--> a INT | na BIGINT | nb BIGINT | nc BIGINT | z INT

-- case: A B{1,3} C{2}, skipping past last row
-- changelog
SELECT * FROM t MATCH_RECOGNIZE (
  ORDER BY ts MEASURES FIRST(A.n) AS a, COUNT(A.n) AS na, COUNT(B.n) AS nb, C.n AS z
  AFTER MATCH SKIP PAST LAST ROW PATTERN (A B{1,3} C{2})
  DEFINE A AS MOD(A.p, 2) = 0, B AS B.p > 5, C AS C.p > B.p);
--> a INT | na BIGINT | nb BIGINT | z INT

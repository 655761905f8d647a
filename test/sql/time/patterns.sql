-- Row patterns. The values of `p` are 3 5 8 8 6 2 4 9 1 7, and those of `q` are 9 7 8.
-- file: marks.csv
-- | 2025-02-03 09:00:01,p,1,3
-- | 2025-02-03 09:00:02,p,2,5
-- | 2025-02-03 09:00:03,q,1,9
-- | 2025-02-03 09:00:04,p,3,8
-- | 2025-02-03 09:00:05,p,4,8
-- | 2025-02-03 09:00:08,p,6,2
-- | 2025-02-03 09:00:07,p,5,6
-- | 2025-02-03 09:00:09,q,2,7
-- | 2025-02-03 09:00:15,p,7,4
-- | 2025-02-03 09:00:16,p,8,9
-- | 2025-02-03 09:00:17,q,3,8
-- | 2025-02-03 09:00:30,p,9,1
-- | 2025-02-03 09:00:31,p,10,7
CREATE TEMPORARY TABLE marks (ts TIMESTAMP(3), k STRING, n INT, v INT, WATERMARK FOR ts AS ts - INTERVAL '3' SECOND)
WITH ('connector' = 'filesystem', 'path' = '$DIR/marks.csv', 'format' = 'csv');

-- case: skipping to the last row of a variable
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, LAST(B.n) AS b, C.n AS c
  AFTER MATCH SKIP TO LAST B
  PATTERN (A B+ C)
  DEFINE B AS B.v > 4, C AS C.v <= 4
);
--> k STRING | a INT | b INT | c INT
--> ["p","1","5","6"]
--> ["p","7","8","9"]

-- case: skipping to the first row of a variable
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, FIRST(B.n) AS b, C.n AS c
  AFTER MATCH SKIP TO FIRST B
  PATTERN (A B+ C)
  DEFINE B AS B.v > 4, C AS C.v <= 4
);
--> k STRING | a INT | b INT | c INT
--> ["p","1","2","6"]
--> ["p","2","3","6"]
--> ["p","3","4","6"]
--> ["p","4","5","6"]
--> ["p","7","8","9"]

-- case: skipping to a variable with no keyword means its last row
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, C.n AS c
  AFTER MATCH SKIP TO C
  PATTERN (A B C)
  DEFINE B AS B.v >= A.v
);
--> k STRING | a INT | c INT
--> ["p","1","3"]
--> ["p","3","5"]
--> ["p","6","8"]

-- case: skips that cannot be made fail
SELECT COUNT(*) AS n FROM marks;
--> n BIGINT
--> ["13"]
-- must fail: it would never end
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES FIRST(A.n) AS a
  AFTER MATCH SKIP TO FIRST A
  PATTERN (A+ B)
  DEFINE A AS A.v < 8
);
--> error

-- must fail: there is no such row
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a
  AFTER MATCH SKIP TO LAST B
  PATTERN (A B* C)
  DEFINE B AS B.v > 100
);
--> error

-- case: a bounded greedy repeat
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES FIRST(A.n) AS a, COUNT(A.n) AS taken, B.n AS b
  AFTER MATCH SKIP TO NEXT ROW
  PATTERN (A{2,3} B)
  DEFINE A AS A.v > 2, B AS B.v < 7
);
--> k STRING | a INT | taken BIGINT | b INT
--> ["p","3","3","6"]
--> ["p","4","2","6"]
--> ["p","7","2","9"]

-- case: a bounded reluctant repeat
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES FIRST(A.n) AS a, COUNT(A.n) AS taken, B.n AS b
  AFTER MATCH SKIP TO NEXT ROW
  PATTERN (A{2,3}? B)
  DEFINE A AS A.v > 2, B AS B.v < 7
);
--> k STRING | a INT | taken BIGINT | b INT
--> ["p","2","3","5"]
--> ["p","3","2","5"]
--> ["p","4","2","6"]
--> ["p","7","2","9"]

-- case: at least two rows
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES FIRST(A.n) AS a, COUNT(A.n) AS taken, B.n AS b
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A{2,} B)
  DEFINE A AS A.v > 3, B AS B.v <= 3
);
--> k STRING | a INT | taken BIGINT | b INT
--> ["p","2","4","6"]
--> ["p","7","2","9"]

-- case: a greedy repeat gives no row back
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, C.n AS c
  AFTER MATCH SKIP TO NEXT ROW
  PATTERN (A B* C)
  DEFINE A AS A.v < 5, B AS B.v > 4, C AS C.v >= 8
);
--> k STRING | a INT | c INT

-- case: two greedy repeats in a row
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, COUNT(U.n) AS ups, COUNT(D.n) AS downs, E.n AS e
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A U* D+ E)
  DEFINE U AS U.v > 4, D AS D.v <= 4, E AS E.v > 4
);
--> k STRING | a INT | ups BIGINT | downs BIGINT | e INT
--> ["p","1","4","2","8"]

-- case: an optional row that could also be the next variable
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, B.n AS b, C.n AS c
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A B? C)
  DEFINE A AS A.v < 5, B AS B.v > 4, C AS C.v > 4
);
--> k STRING | a INT | b INT | c INT
--> ["p","1",null,"2"]
--> ["p","7",null,"8"]
--> ["p","9",null,"10"]

-- case: offsets from the first and last rows
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES FIRST(A.v, 1) AS second_v, LAST(A.v, 2) AS third_last, FIRST(A.v, 9) AS missing, LAST(v) AS final_v, FIRST(n) AS first_n
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A{3} B)
  DEFINE A AS A.v > 0
);
--> k STRING | second_v INT | third_last INT | missing INT | final_v INT | first_n INT
--> ["p","2","6",null,"9","5"]
--> ["p","5","3",null,"8","1"]

-- case: an unqualified column in DEFINE is the row on trial
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES FIRST(A.n) AS a, LAST(A.n) AS z
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A+ B)
  DEFINE A AS LAST(v, 1) IS NULL OR v > LAST(v, 1), B AS v <= LAST(v, 1)
);
--> k STRING | a INT | z INT
--> ["p","1","3"]
--> ["p","5","5"]
--> ["p","7","8"]
--> ["q","1","1"]

-- case: aggregates of expressions, and of a variable with no rows
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES SUM(A.v * A.n) AS weighted, AVG(CAST(A.v AS DOUBLE)) AS mean, SUM(B.v) AS nothing, COUNT(B.v) AS zero
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A{2} B* C)
  DEFINE B AS B.v > 100
);
--> k STRING | weighted INT | mean DOUBLE | nothing INT | zero BIGINT
--> ["p","100","6.5",null,"0"]
--> ["p","13","4.0",null,"0"]
--> ["p","62","7.0",null,"0"]
--> ["q","23","8.0",null,"0"]

-- case: WITHIN lets a later match out from behind an earlier attempt
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, C.n AS c
  AFTER MATCH SKIP TO NEXT ROW
  PATTERN (A B*? C) WITHIN INTERVAL '10' SECOND
  DEFINE C AS C.v < A.v - 2
);
--> k STRING | a INT | c INT
--> ["p","2","6"]
--> ["p","3","6"]
--> ["p","4","6"]
--> ["p","5","6"]

-- case: a match waits behind an attempt that never ends
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, C.n AS c
  AFTER MATCH SKIP TO NEXT ROW
  PATTERN (A B*? C)
  DEFINE C AS C.v < A.v - 2
);
--> k STRING | a INT | c INT

-- case: the time of a match
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts
  MEASURES A.n AS a, MATCH_ROWTIME() AS rt, FIRST(A.ts) AS began
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A B)
  DEFINE B AS B.v < A.v
);
--> k STRING | a INT | rt TIMESTAMP(3) | began TIMESTAMP(3)
--> ["p","4","2025-02-03 09:00:07.000","2025-02-03 09:00:05.000"]
--> ["p","8","2025-02-03 09:00:30.000","2025-02-03 09:00:16.000"]
--> ["q","1","2025-02-03 09:00:09.000","2025-02-03 09:00:03.000"]

-- case: matches feed a window
CREATE TEMPORARY VIEW drops AS SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts MEASURES MATCH_ROWTIME() AS rt, A.v - B.v AS fall PATTERN (A B) DEFINE B AS B.v < A.v
);
SELECT window_end, SUM(fall) AS total FROM TUMBLE(TABLE drops, DESCRIPTOR(rt), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-02-03 09:00:10.000","8"]
--> ["2025-02-03 09:00:40.000","8"]

-- case: a second sort key orders rows of one time
-- file: bursts.csv
-- | 2025-02-03 09:00:01,3
-- | 2025-02-03 09:00:01,1
-- | 2025-02-03 09:00:01,2
-- | 2025-02-03 09:00:02,5
CREATE TEMPORARY TABLE bursts (ts TIMESTAMP(3), v INT, WATERMARK FOR ts AS ts - INTERVAL '3' SECOND)
WITH ('connector' = 'filesystem', 'path' = '$DIR/bursts.csv', 'format' = 'csv');
SELECT * FROM bursts MATCH_RECOGNIZE (ORDER BY ts, v DESC MEASURES A.v AS a, B.v AS b PATTERN (A B) DEFINE B AS B.v > 0);
--> a INT | b INT
--> ["1","5"]
--> ["2","1"]
--> ["3","2"]

-- case: a pattern by processing time
CREATE TEMPORARY VIEW arrivals AS SELECT k, n, v, PROCTIME() AS pt FROM marks;
SELECT * FROM arrivals MATCH_RECOGNIZE (PARTITION BY k ORDER BY pt MEASURES A.n AS a, B.n AS b PATTERN (A B) DEFINE B AS B.v > A.v);
--> k STRING | a INT | b INT
--> ["p","1","2"]
--> ["p","2","3"]
--> ["p","6","5"]
--> ["p","7","8"]
--> ["p","9","10"]
--> ["q","2","3"]

-- case: a pattern in batch mode
SET 'execution.runtime-mode' = 'batch';
SELECT * FROM marks MATCH_RECOGNIZE (
  PARTITION BY k ORDER BY ts MEASURES A.n AS a, COUNT(B.n) AS taken AFTER MATCH SKIP PAST LAST ROW PATTERN (A B+ C) DEFINE B AS B.v > A.v
);
--> k STRING | a INT | taken BIGINT
--> ["p","1","4"]
--> ["p","7","1"]

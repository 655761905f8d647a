-- The syntax of time windows and row patterns.
-- file: ticks.csv
-- | 2025-03-01 09:00:01,a,10
-- | 2025-03-01 09:00:02,b,50
-- | 2025-03-01 09:00:04,a,12
-- | 2025-03-01 09:00:07,a,11
-- | 2025-03-01 09:00:09,b,48
-- | 2025-03-01 09:00:12,a,9
-- | 2025-03-01 09:00:15,a,14
-- | 2025-03-01 09:00:16,b,47
-- | 2025-03-01 09:00:21,b,55
-- | 2025-03-01 09:00:24,a,15
-- | 2025-03-01 09:00:33,a,8
-- | 2025-03-01 09:00:41,b,56
CREATE TEMPORARY TABLE ticks (ts TIMESTAMP(3), sym STRING, px INT, WATERMARK FOR ts AS ts - INTERVAL '1' SECOND)
WITH ('connector' = 'filesystem', 'path' = '$DIR/ticks.csv', 'format' = 'csv', 'csv.null-literal' = 'null');

-- case: a window function needs no TABLE around it
SELECT window_start, MAX(px) AS hi FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | hi INT
--> ["2025-03-01 09:00:00.000","50"]
--> ["2025-03-01 09:00:20.000","55"]
--> ["2025-03-01 09:00:40.000","56"]

-- case: named arguments with an offset
SELECT w.window_end, COUNT(*) AS n
FROM TABLE(HOP(DATA => TABLE ticks, TIMECOL => DESCRIPTOR(ts), SLIDE => INTERVAL '15' SECOND, SIZE => INTERVAL '30' SECOND, `OFFSET` => INTERVAL '-5' SECOND)) AS w
GROUP BY w.window_start, w.window_end;
--> window_end TIMESTAMP(3) | n BIGINT
--> ["2025-03-01 09:00:10.000","5"]
--> ["2025-03-01 09:00:25.000","10"]
--> ["2025-03-01 09:00:40.000","6"]
--> ["2025-03-01 09:00:55.000","2"]
--> ["2025-03-01 09:01:10.000","1"]

-- case: a window reads a subquery
SELECT window_end, SUM(px) AS total FROM TABLE(TUMBLE((SELECT ts, px FROM ticks WHERE sym = 'b'), DESCRIPTOR(ts), INTERVAL '20' SECOND)) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-03-01 09:00:20.000","145"]
--> ["2025-03-01 09:00:40.000","55"]
--> ["2025-03-01 09:01:00.000","56"]

-- case: ROLLUP within windows
SELECT window_end, sym, GROUPING(sym) AS g, COUNT(*) AS n FROM TABLE(TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '30' SECOND)) GROUP BY window_start, window_end, ROLLUP (sym);
--> window_end TIMESTAMP(3) | sym STRING | g BIGINT | n BIGINT
--> ["2025-03-01 09:00:30.000","a","0","6"]
--> ["2025-03-01 09:00:30.000","b","0","4"]
--> ["2025-03-01 09:00:30.000",null,"1","10"]
--> ["2025-03-01 09:01:00.000","a","0","1"]
--> ["2025-03-01 09:01:00.000","b","0","1"]
--> ["2025-03-01 09:01:00.000",null,"1","2"]

-- case: the bounds of a group window in expressions and in HAVING
SELECT UPPER(sym) AS s, EXTRACT(SECOND FROM TUMBLE_END(t.ts, INTERVAL '20' SECOND)) AS e, SUM(px * 2) AS total
FROM ticks t GROUP BY TUMBLE(ts, INTERVAL '20' SECOND), UPPER(sym)
HAVING TUMBLE_START(ts, INTERVAL '20' SECOND) > TIMESTAMP '2025-03-01 09:00:00';
--> s STRING | e BIGINT | total INT
--> ["A","40","46"]
--> ["B","0","112"]
--> ["B","40","110"]

-- case: a time attribute survives UNION ALL
WITH twice AS (SELECT ts, px FROM ticks UNION ALL SELECT ts, -1 FROM ticks)
SELECT window_end, SUM(px) AS total FROM TABLE(TUMBLE(TABLE twice, DESCRIPTOR(ts), INTERVAL '30' SECOND)) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-03-01 09:00:30.000","261"]
--> ["2025-03-01 09:01:00.000","62"]

-- case: MATCH_ROWTIME feeds a window
WITH rises AS (
  SELECT * FROM ticks MATCH_RECOGNIZE (
    PARTITION BY sym ORDER BY ts MEASURES MATCH_ROWTIME() AS t PATTERN (A B) DEFINE B AS B.px > A.px
  )
)
SELECT window_end, COUNT(*) AS n FROM TABLE(TUMBLE(TABLE rises, DESCRIPTOR(t), INTERVAL '20' SECOND)) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | n BIGINT
--> ["2025-03-01 09:00:20.000","2"]
--> ["2025-03-01 09:00:40.000","2"]
--> ["2025-03-01 09:01:00.000","1"]

-- case: measures compute on navigations and on aggregates of expressions
SELECT m.* FROM ticks MATCH_RECOGNIZE (
  PARTITION BY sym ORDER BY ts
  MEASURES FIRST(D.px * 2, 1) AS second_twice, SUM(D.px - 1) + COUNT(D.px) AS total, px AS last_px, CASE WHEN U.px > S.px THEN 'over' ELSE 'under' END AS verdict
  AFTER MATCH SKIP TO LAST U
  PATTERN (S D{2,} U)
  DEFINE D AS px < S.px, U AS U.px > LAST(D.px)
) AS m;
--> sym STRING | second_twice INT | total BIGINT | last_px INT | verdict VARCHAR(5)
--> ["a","18","20","14","over"]
--> ["b","94","95","55","over"]

-- case: a pattern reads a subquery
SELECT * FROM (SELECT ts, px / 10 AS tens FROM ticks WHERE sym = 'b') MATCH_RECOGNIZE (
  ORDER BY ts MEASURES COUNT(A.tens) AS n, B.ts AS ended AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A+ B) DEFINE A AS A.tens = 4, B AS B.tens = 5
);
--> n BIGINT | ended TIMESTAMP(3)
--> ["2","2025-03-01 09:00:21.000"]

-- case: mistakes are refused, and the session goes on
-- must fail: a window needs a timestamp
SELECT * FROM TABLE(TUMBLE(TABLE ticks, DESCRIPTOR(px), INTERVAL '1' SECOND));
--> error
-- must fail: a cast ends a time attribute
WITH c AS (SELECT CAST(ts AS TIMESTAMP(3)) AS t FROM ticks)
SELECT COUNT(*) FROM TABLE(TUMBLE(TABLE c, DESCRIPTOR(t), INTERVAL '1' SECOND)) GROUP BY window_start, window_end;
--> error
-- must fail: the size of CUMULATE is a multiple of its step
SELECT COUNT(*) FROM TABLE(CUMULATE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '7' SECOND, INTERVAL '20' SECOND)) GROUP BY window_start, window_end;
--> error
-- must fail: the bounds must name the window that is grouped by
SELECT TUMBLE_START(ts, INTERVAL '5' SECOND) FROM ticks GROUP BY TUMBLE(ts, INTERVAL '20' SECOND);
--> error
-- must fail: an aggregate reads one variable
SELECT * FROM ticks MATCH_RECOGNIZE (ORDER BY ts MEASURES SUM(A.px + B.px) AS s PATTERN (A B) DEFINE B AS B.px > 0);
--> error
-- must fail: a pattern must take a row
SELECT * FROM ticks MATCH_RECOGNIZE (ORDER BY ts MEASURES A.px AS p PATTERN (A*) DEFINE A AS A.px > 0);
--> error
-- must fail: FROM_CHANGELOG fails on a code that it does not know
SELECT * FROM FROM_CHANGELOG(input => TABLE ticks, op => DESCRIPTOR(sym));
--> error
SELECT COUNT(*) AS n FROM ticks;
--> n BIGINT
--> ["12"]

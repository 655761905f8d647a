-- Forms that Flink refuses, and time that moves by a virtual clock. The answers are worked out from
-- the rows: the values of `v` are 3 5 8 6 2 4.
-- file: marks.csv
-- | 2025-01-30 09:00:00,1,3
-- | 2025-01-31 09:00:00,2,5
-- | 2025-02-01 09:00:00,3,8
-- | 2025-02-28 09:00:00,4,6
-- | 2025-03-01 09:00:00,5,2
-- | 2025-04-02 09:00:00,6,4
CREATE TEMPORARY TABLE marks (
  ts TIMESTAMP(3), n INT, v INT, arrival AS PROCTIME(), WATERMARK FOR ts AS ts - INTERVAL '1' SECOND
) WITH ('connector' = 'filesystem', 'path' = '$DIR/marks.csv', 'format' = 'csv');

-- case: windows of months
SELECT CAST(window_start AS DATE) AS opens, CAST(window_end AS DATE) AS closes, SUM(v) AS total
FROM TUMBLE(TABLE marks, DESCRIPTOR(ts), INTERVAL '3' MONTH) GROUP BY window_start, window_end;
--> opens DATE | closes DATE | total INT
--> ["2025-01-01","2025-04-01","24"]
--> ["2025-04-01","2025-07-01","4"]

-- case: LEAD in a stream, beside a different window
SELECT n, LEAD(v) OVER (ORDER BY ts) AS next_v, SUM(v) OVER (PARTITION BY v > 4 ORDER BY ts) AS so_far FROM marks;
--> n INT | next_v INT | so_far INT
--> ["1","5","3"]
--> ["2","8","5"]
--> ["3","6","13"]
--> ["4","2","19"]
--> ["5","4","5"]
--> ["6",null,"9"]

-- case: ROW_NUMBER over updating input
SELECT odd, total, ROW_NUMBER() OVER (ORDER BY total) AS place
FROM (SELECT MOD(n, 2) AS odd, SUM(v) AS total FROM marks GROUP BY MOD(n, 2));
--> odd INT | total INT | place BIGINT
--> ["1","13","1"]
--> ["0","15","2"]

-- case: a range of days on either side, in batch mode
SET 'execution.runtime-mode' = 'batch';
SELECT n, SUM(v) OVER (ORDER BY ts RANGE BETWEEN INTERVAL '1' DAY PRECEDING AND INTERVAL '1' DAY FOLLOWING) AS near FROM marks;
--> n INT | near INT
--> ["1","8"]
--> ["2","16"]
--> ["3","13"]
--> ["4","8"]
--> ["5","8"]
--> ["6","4"]

-- case: PREV, alternation and CLASSIFIER, with every row of the match
SELECT n, step, nth FROM marks MATCH_RECOGNIZE (
  ORDER BY ts
  MEASURES CLASSIFIER() AS step, MATCH_NUMBER() AS nth
  ALL ROWS PER MATCH
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN ((UP | DOWN){2})
  DEFINE UP AS v > PREV(v), DOWN AS v < PREV(v)
);
--> n INT | step STRING | nth BIGINT
--> ["2","UP","1"]
--> ["3","UP","1"]
--> ["4","DOWN","2"]
--> ["5","DOWN","2"]

-- case: a pattern may end in a greedy repeat
SELECT * FROM marks MATCH_RECOGNIZE (
  ORDER BY ts
  MEASURES A.n AS first_n, LAST(UP.n) AS last_n
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (A UP+)
  DEFINE UP AS v > PREV(v)
);
--> first_n INT | last_n INT
--> ["1","3"]
--> ["5","6"]

-- case: windows of processing time close by the clock
-- clock: 2030-01-01 00:00:01
-- table: marks
-- | {"ts": "2025-01-01 00:00:00", "n": 1, "v": 1}
-- clock: 2030-01-01 00:00:12
-- table: marks
-- | {"ts": "2025-01-01 00:00:00", "n": 2, "v": 2}
-- clock: 2030-01-01 00:00:20
SELECT SECOND(window_end) AS closes, SUM(v) AS total
FROM HOP(TABLE marks, DESCRIPTOR(arrival), INTERVAL '10' SECOND, INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> closes BIGINT | total INT
--> ["10","1"]
--> ["20","3"]
SELECT SECOND(window_start) AS opens, SUM(v) AS total
FROM SESSION(TABLE marks, DESCRIPTOR(arrival), INTERVAL '9' SECOND) GROUP BY window_start, window_end;
--> opens BIGINT | total INT
--> ["1","1"]
SELECT a.n, b.n AS partner FROM marks a JOIN marks b
ON a.v > 0 = (b.v > 0) AND a.arrival BETWEEN b.arrival - INTERVAL '5' SECOND AND b.arrival + INTERVAL '5' SECOND;
--> n INT | partner INT
--> ["1","1"]
--> ["2","2"]

-- Forms that Flink refuses in a stream. These answers are worked out from the data, not recorded.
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

-- case: alternation, CLASSIFIER and PREV, with a row for each that matched
SELECT px, went, nth FROM ticks MATCH_RECOGNIZE (
  PARTITION BY sym ORDER BY ts
  MEASURES CLASSIFIER() AS went, MATCH_NUMBER() AS nth
  ALL ROWS PER MATCH AFTER MATCH SKIP PAST LAST ROW
  PATTERN (S (UP | DOWN))
  DEFINE UP AS px > PREV(px), DOWN AS px < PREV(DOWN.px)
) WHERE sym = 'b';
--> px INT | went STRING | nth BIGINT
--> ["47","S","2"]
--> ["48","DOWN","1"]
--> ["50","S","1"]
--> ["55","UP","2"]

-- case: a SUBSET covers the rows of several variables
SELECT * FROM ticks MATCH_RECOGNIZE (
  PARTITION BY sym ORDER BY ts
  MEASURES SUM(ENDS.px) AS total, COUNT(D.*) AS falls
  AFTER MATCH SKIP PAST LAST ROW
  PATTERN (S D+ U) SUBSET ENDS = (S, U)
  DEFINE D AS D.px < S.px, U AS U.px > S.px
);
--> sym STRING | total INT | falls BIGINT
--> ["a","26","2"]
--> ["b","105","2"]

-- case: a window of months, in both syntaxes
SELECT window_start, window_end, COUNT(*) AS n FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '1' MONTH) GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | n BIGINT
--> ["2025-03-01 00:00:00.000","2025-04-01 00:00:00.000","12"]
SELECT TUMBLE_END(ts, INTERVAL '1' YEAR) AS e, COUNT(*) AS n FROM ticks GROUP BY TUMBLE(ts, INTERVAL '1' YEAR);
--> e TIMESTAMP(3) | n BIGINT
--> ["2026-01-01 00:00:00.000","12"]

-- case: LEAD beside a different window
SELECT px, LEAD(px) OVER (ORDER BY ts) AS next_px, SUM(px) OVER (ORDER BY ts ROWS 1 PRECEDING) AS two FROM ticks WHERE sym = 'b';
--> px INT | next_px INT | two INT
--> ["47","55","95"]
--> ["48","47","98"]
--> ["50","48","50"]
--> ["55","56","102"]
--> ["56",null,"111"]

-- case: a top-N by DENSE_RANK keeps ties
SELECT px FROM ticks QUALIFY DENSE_RANK() OVER (ORDER BY px / 10 DESC) = 1;
--> px INT
--> ["50"]
--> ["55"]
--> ["56"]

-- case: ROW_NUMBER and ORDER BY over updating input
SELECT sym, ROW_NUMBER() OVER (ORDER BY SUM(px) DESC) AS place FROM ticks GROUP BY sym ORDER BY place;
--> sym STRING | place BIGINT
--> ["a","2"]
--> ["b","1"]

-- case: a HOP whose size is no multiple of its slide
SELECT window_start, COUNT(*) AS n FROM HOP(TABLE ticks, DESCRIPTOR(ts), INTERVAL '20' SECOND, INTERVAL '30' SECOND) GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | n BIGINT
--> ["2025-03-01 08:59:40.000","5"]
--> ["2025-03-01 09:00:00.000","10"]
--> ["2025-03-01 09:00:20.000","4"]
--> ["2025-03-01 09:00:40.000","1"]

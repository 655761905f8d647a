-- Time columns of every precision, through windows, patterns and changelog functions.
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

-- case: window bounds in expressions and QUALIFY
SELECT window_end, sym, px FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '20' SECOND) QUALIFY ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY px DESC) = 1;
--> window_end TIMESTAMP(3) | sym STRING | px INT
--> ["2025-03-01 09:00:20.000","b","50"]
--> ["2025-03-01 09:00:40.000","b","55"]
--> ["2025-03-01 09:01:00.000","b","56"]

-- case: an aggregate of the time attribute within a window
SELECT window_end, MAX(ts) AS latest, MIN(window_time) AS wt FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '30' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | latest TIMESTAMP(3) | wt TIMESTAMP(3)
--> ["2025-03-01 09:00:30.000","2025-03-01 09:00:24.000","2025-03-01 09:00:29.999"]
--> ["2025-03-01 09:01:00.000","2025-03-01 09:00:41.000","2025-03-01 09:00:59.999"]

-- case: DISTINCT over a window function
SELECT DISTINCT window_start, window_end, sym FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '30' SECOND);
--> window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | sym STRING
--> ["2025-03-01 09:00:00.000","2025-03-01 09:00:30.000","a"]
--> ["2025-03-01 09:00:00.000","2025-03-01 09:00:30.000","b"]
--> ["2025-03-01 09:00:30.000","2025-03-01 09:01:00.000","a"]
--> ["2025-03-01 09:00:30.000","2025-03-01 09:01:00.000","b"]

-- case: windows joined with USING
SELECT window_start, a.px, b.px FROM (SELECT * FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '5' SECOND) WHERE sym = 'a') a
JOIN (SELECT * FROM TUMBLE(TABLE ticks, DESCRIPTOR(ts), INTERVAL '5' SECOND) WHERE sym = 'b') b USING (window_start, window_end);
--> window_start TIMESTAMP(3) | px INT | px0 INT
--> ["2025-03-01 09:00:00.000","10","50"]
--> ["2025-03-01 09:00:00.000","12","50"]
--> ["2025-03-01 09:00:05.000","11","48"]
--> ["2025-03-01 09:00:15.000","14","47"]
--> ["2025-03-01 09:00:20.000","15","55"]

-- case: windows over coarse and fine timestamps in batch mode
SET 'execution.runtime-mode' = 'batch';
WITH c AS (SELECT CAST(ts AS TIMESTAMP(0)) AS t FROM ticks WHERE px > 55)
SELECT * FROM TUMBLE(TABLE c, DESCRIPTOR(t), INTERVAL '20' SECOND);
--> t TIMESTAMP(0) | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(0)
--> ["2025-03-01 09:00:41","2025-03-01 09:00:40.000","2025-03-01 09:01:00.000","2025-03-01 09:00:59"]
SELECT TUMBLE_START(t, INTERVAL '1' DAY) AS s, TUMBLE_ROWTIME(t, INTERVAL '1' DAY) AS r, COUNT(*) AS n FROM (SELECT CAST(ts AS TIMESTAMP(0)) AS t FROM ticks) GROUP BY TUMBLE(t, INTERVAL '1' DAY);
--> s TIMESTAMP(3) | r TIMESTAMP(0) | n BIGINT
--> ["2025-03-01 00:00:00.000","2025-03-01 23:59:59","12"]

-- case: a window over microseconds in batch mode
SET 'execution.runtime-mode' = 'batch';
WITH c AS (SELECT CAST(ts AS TIMESTAMP(6)) AS t FROM ticks WHERE px > 55)
SELECT * FROM TUMBLE(TABLE c, DESCRIPTOR(t), INTERVAL '20' SECOND);
--> t TIMESTAMP(6) | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(6)
--> ["2025-03-01 09:00:41.000000","2025-03-01 09:00:40.000","2025-03-01 09:01:00.000","2025-03-01 09:00:59.999000"]

-- case: a time attribute of whole seconds
CREATE TEMPORARY TABLE t0 (ts TIMESTAMP(0), sym STRING, px INT, WATERMARK FOR ts AS ts) WITH ('connector' = 'filesystem', 'path' = '$DIR/ticks.csv', 'format' = 'csv');
SELECT * FROM TUMBLE(TABLE t0, DESCRIPTOR(ts), INTERVAL '20' SECOND) WHERE px > 55;
--> ts TIMESTAMP(3) | sym STRING | px INT | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(3)
--> ["2025-03-01 09:00:41.000","b","56","2025-03-01 09:00:40.000","2025-03-01 09:01:00.000","2025-03-01 09:00:59.999"]
SELECT TUMBLE_END(ts, INTERVAL '1' DAY) AS s, TUMBLE_ROWTIME(ts, INTERVAL '1' DAY) AS r, COUNT(*) AS n FROM t0 GROUP BY TUMBLE(ts, INTERVAL '1' DAY);
--> s TIMESTAMP(3) | r TIMESTAMP(3) | n BIGINT
--> ["2025-03-02 00:00:00.000","2025-03-01 23:59:59.999","12"]
SELECT * FROM t0 MATCH_RECOGNIZE (ORDER BY ts MEASURES MATCH_ROWTIME() AS t, A.ts AS u PATTERN (A) DEFINE A AS px > 55);
--> t TIMESTAMP(3) | u TIMESTAMP(3)
--> ["2025-03-01 09:00:41.000","2025-03-01 09:00:41.000"]

-- case: a computed copy of the time attribute
CREATE TEMPORARY TABLE t0 (raw_ts TIMESTAMP(3), sym STRING, px INT, ts AS raw_ts, WATERMARK FOR ts AS ts - INTERVAL '0.5' SECOND) WITH ('connector' = 'filesystem', 'path' = '$DIR/ticks.csv', 'format' = 'csv');
SELECT window_end, COUNT(*) AS n FROM TUMBLE(TABLE t0, DESCRIPTOR(ts), INTERVAL '30' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | n BIGINT
--> ["2025-03-01 09:00:30.000","10"]
--> ["2025-03-01 09:01:00.000","2"]

-- case: FIRST and LAST without a variable
SELECT * FROM ticks MATCH_RECOGNIZE (PARTITION BY sym ORDER BY ts MEASURES FIRST(px) AS f, LAST(px, 1) AS l PATTERN (A B C) DEFINE C AS px > FIRST(px));
--> sym STRING | f INT | l INT
--> ["a","10","12"]
--> ["a","11","9"]
--> ["a","9","14"]
--> ["b","47","55"]
--> ["b","48","47"]

-- case: variables in lower case, and a table alias before the clause
SELECT t.sym, up_to FROM ticks MATCH_RECOGNIZE (PARTITION BY ticks.sym ORDER BY ticks.ts MEASURES b.px AS up_to PATTERN (a b) DEFINE b AS b.px > a.px + 4) t;
--> sym STRING | up_to INT
--> ["a","14"]
--> ["b","55"]

-- case: a second order within a pattern
SELECT * FROM ticks MATCH_RECOGNIZE (ORDER BY ts ASC, px DESC MEASURES A.px AS p, MATCH_ROWTIME(ts) AS t PATTERN (A) DEFINE A AS px > 50);
--> p INT | t TIMESTAMP(3)
--> ["55","2025-03-01 09:00:21.000"]
--> ["56","2025-03-01 09:00:41.000"]

-- case: OVER with a named window and DISTINCT in a stream
SELECT px, COUNT(DISTINCT sym) OVER w AS n, LAG(px) OVER w AS before_px FROM ticks WINDOW w AS (ORDER BY ts);
--> px INT | n BIGINT | before_px INT
--> ["10","1",null]
--> ["11","2","12"]
--> ["12","2","50"]
--> ["14","2","9"]
--> ["15","2","55"]
--> ["47","2","14"]
--> ["48","2","11"]
--> ["50","2","10"]
--> ["55","2","47"]
--> ["56","2","8"]
--> ["8","2","15"]
--> ["9","2","48"]

-- case: ordered by time in a stream
-- ordered
SELECT px FROM ticks WHERE sym = 'b' ORDER BY ts;
--> px INT
--> ["50"]
--> ["48"]
--> ["47"]
--> ["55"]
--> ["56"]

-- case: TO_CHANGELOG by position
SELECT * FROM TO_CHANGELOG(TABLE ticks, DESCRIPTOR(what)) WHERE px > 55;
--> what STRING | ts TIMESTAMP(3) | sym STRING | px INT
--> ["INSERT","2025-03-01 09:00:41.000","b","56"]

-- case: TO_CHANGELOG with a time
SELECT * FROM TO_CHANGELOG(input => TABLE ticks, on_time => DESCRIPTOR(ts)) WHERE px > 55;
--> op STRING | ts TIMESTAMP(3) | sym STRING | px INT | rowtime TIMESTAMP(3)
--> ["INSERT","2025-03-01 09:00:41.000","b","56","2025-03-01 09:00:41.000"]

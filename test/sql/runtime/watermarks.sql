-- Watermarks of sources. Flink reads a folder's files in no set order, so these answers are not its.
-- file: parts/a.csv
-- | 2024-01-01 00:00:21,1
-- | 2024-01-01 00:00:45,2
-- file: parts/b.csv
-- | 2024-01-01 00:00:01,4
-- | 2024-01-01 00:00:22,8
-- file: parts/c.csv
-- | 2024-01-01 00:00:09.999,16
-- file: untimed.csv
-- | 2024-01-01 00:00:01,1
-- | ,2
CREATE TEMPORARY TABLE parts (ts TIMESTAMP(3), v INT, WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/parts', 'format' = 'csv');

-- case: a file that waits its turn is not late for that
SELECT window_start, SUM(v) AS total
FROM TUMBLE(TABLE parts, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | total INT
--> ["2024-01-01 00:00:00.000","20"]
--> ["2024-01-01 00:00:20.000","9"]
--> ["2024-01-01 00:00:40.000","2"]

-- case: a row without a time fails a query that needs the watermark
CREATE TEMPORARY TABLE untimed (ts TIMESTAMP(3), v INT, WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/untimed.csv', 'format' = 'csv', 'csv.null-literal' = '');
-- must fail: the second row's time is NULL
SELECT SUM(v) FROM untimed GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);

-- Queries whose answer or changes depend on which operators the planner chooses.
-- file: taps.csv
-- | 2025-03-01 09:00:01,ann,home,1
-- | 2025-03-01 09:00:04,bob,home,2
-- | 2025-03-01 09:00:05,ann,cart,0
-- | 2025-03-01 09:00:09,ann,cart,4
-- | 2025-03-01 09:00:12,bob,pay,5
-- | 2025-03-01 09:00:17,cy,home,6
-- | 2025-03-01 09:00:26,ann,pay,7
CREATE TEMPORARY TABLE taps (ts TIMESTAMP(3), who STRING, page STRING, v INT, WATERMARK FOR ts AS ts - INTERVAL '1' SECOND)
WITH ('connector' = 'filesystem', 'path' = '$DIR/taps.csv', 'format' = 'csv');
CREATE TEMPORARY VIEW tens AS SELECT * FROM TUMBLE(TABLE taps, DESCRIPTOR(ts), INTERVAL '10' SECOND);

-- case: a row that WHERE drops does not hold an aggregated session open
SELECT who, window_start, window_end, COUNT(*) AS n
FROM SESSION(TABLE taps PARTITION BY who, DESCRIPTOR(ts), INTERVAL '5' SECOND)
WHERE v > 0 GROUP BY who, window_start, window_end;
--> who STRING | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | n BIGINT
--> ["ann","2025-03-01 09:00:01.000","2025-03-01 09:00:06.000","1"]
--> ["ann","2025-03-01 09:00:09.000","2025-03-01 09:00:14.000","1"]
--> ["ann","2025-03-01 09:00:26.000","2025-03-01 09:00:31.000","1"]
--> ["bob","2025-03-01 09:00:04.000","2025-03-01 09:00:09.000","1"]
--> ["bob","2025-03-01 09:00:12.000","2025-03-01 09:00:17.000","1"]
--> ["cy","2025-03-01 09:00:17.000","2025-03-01 09:00:22.000","1"]

-- case: without an aggregate it does
SELECT v, window_start, window_end FROM SESSION(TABLE taps PARTITION BY who, DESCRIPTOR(ts), INTERVAL '5' SECOND)
WHERE v > 0;
--> v INT | window_start TIMESTAMP(3) | window_end TIMESTAMP(3)
--> ["1","2025-03-01 09:00:01.000","2025-03-01 09:00:14.000"]
--> ["2","2025-03-01 09:00:04.000","2025-03-01 09:00:09.000"]
--> ["4","2025-03-01 09:00:01.000","2025-03-01 09:00:14.000"]
--> ["5","2025-03-01 09:00:12.000","2025-03-01 09:00:17.000"]
--> ["6","2025-03-01 09:00:17.000","2025-03-01 09:00:22.000"]
--> ["7","2025-03-01 09:00:26.000","2025-03-01 09:00:31.000"]

-- case: sessions are grouped by more than their partition
SELECT page, window_start, COUNT(*) AS n FROM SESSION(TABLE taps, DESCRIPTOR(ts), INTERVAL '4' SECOND)
GROUP BY page, window_start, window_end;
--> page STRING | window_start TIMESTAMP(3) | n BIGINT
--> ["cart","2025-03-01 09:00:01.000","2"]
--> ["home","2025-03-01 09:00:01.000","2"]
--> ["home","2025-03-01 09:00:17.000","1"]
--> ["pay","2025-03-01 09:00:01.000","1"]
--> ["pay","2025-03-01 09:00:26.000","1"]

-- case: an aggregate reads the bounds of its window
SELECT window_end, MAX(TIMESTAMPDIFF(SECOND, window_start, ts)) AS latest FROM tens
WHERE window_start < TIMESTAMP '2025-03-01 09:00:20' GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | latest INT
--> ["2025-03-01 09:00:10.000","9"]
--> ["2025-03-01 09:00:20.000","7"]

-- case: a window's end alone is an ordinary key
-- changelog
SELECT window_end, SUM(v) AS total FROM tens WHERE who = 'ann' GROUP BY window_end;
--> window_end TIMESTAMP(3) | total INT
--> +I ["2025-03-01 09:00:10.000","1"]
--> -U ["2025-03-01 09:00:10.000","1"]
--> +U ["2025-03-01 09:00:10.000","5"]
--> +I ["2025-03-01 09:00:30.000","7"]

-- case: windows survive a union
SELECT window_start, SUM(v) AS total
FROM (SELECT window_start, window_end, v FROM tens UNION ALL SELECT window_start, window_end, v * 100 FROM tens WHERE who = 'bob')
GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | total INT
--> ["2025-03-01 09:00:00.000","207"]
--> ["2025-03-01 09:00:10.000","511"]
--> ["2025-03-01 09:00:20.000","7"]

-- case: a CUBE within a window
SELECT window_end, who, page, SUM(v) AS total FROM tens WHERE v < 5 GROUP BY window_start, window_end, CUBE (who, page);
--> window_end TIMESTAMP(3) | who STRING | page STRING | total INT
--> ["2025-03-01 09:00:10.000","ann","cart","4"]
--> ["2025-03-01 09:00:10.000","ann","home","1"]
--> ["2025-03-01 09:00:10.000","ann",null,"5"]
--> ["2025-03-01 09:00:10.000","bob","home","2"]
--> ["2025-03-01 09:00:10.000","bob",null,"2"]
--> ["2025-03-01 09:00:10.000",null,"cart","4"]
--> ["2025-03-01 09:00:10.000",null,"home","3"]
--> ["2025-03-01 09:00:10.000",null,null,"7"]

-- case: NOT EXISTS within a window only inserts
-- changelog
SELECT v FROM tens a WHERE page = 'home' AND who <> 'cy' AND NOT EXISTS (
  SELECT * FROM tens b WHERE b.page = 'cart' AND b.who = a.who AND b.window_start = a.window_start AND b.window_end = a.window_end);
--> v INT
--> +I ["2"]

-- case: a window over the best row of each smaller window
WITH best AS (SELECT * FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v DESC) AS rn FROM tens) WHERE rn = 1),
timed AS (SELECT window_time AS rt, v FROM best)
SELECT window_end, SUM(v) AS total FROM TUMBLE(TABLE timed, DESCRIPTOR(rt), INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-03-01 09:00:20.000","10"]
--> ["2025-03-01 09:00:40.000","7"]

-- case: equal times are an interval join, which a window can follow
WITH pairs AS (SELECT a.ts, b.v FROM taps a, taps b WHERE a.who = b.who AND a.ts = b.ts)
SELECT window_end, SUM(v) AS total FROM TUMBLE(TABLE pairs, DESCRIPTOR(ts), INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-03-01 09:00:20.000","18"]
--> ["2025-03-01 09:00:40.000","7"]

-- case: three streams are joined by intervals
SELECT a.v AS first_tap, b.v AS second_tap, c.v AS third_tap FROM taps a, taps b, taps c
WHERE a.who = b.who AND b.who = c.who
  AND b.ts > a.ts AND b.ts <= a.ts + INTERVAL '10' SECOND AND c.ts > b.ts AND c.ts - INTERVAL '20' SECOND <= b.ts;
--> first_tap INT | second_tap INT | third_tap INT
--> ["0","4","7"]
--> ["1","0","4"]
--> ["1","4","7"]

-- case: a filter after deduplication does not bring an earlier row back
SELECT who, page FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY who ORDER BY ts DESC) AS rn FROM taps) WHERE rn = 1 AND page = 'home';
--> who STRING | page STRING
--> ["cy","home"]

-- case: a filter after an OVER window does not change its frames
SELECT v, so_far FROM (SELECT *, SUM(v) OVER (PARTITION BY who ORDER BY ts) AS so_far FROM taps) WHERE page = 'pay' AND who <> 'cy';
--> v INT | so_far INT
--> ["5","7"]
--> ["7","12"]

-- case: INTERSECT inserts each row once
-- changelog
SELECT who FROM taps WHERE page = 'cart' INTERSECT SELECT who FROM taps WHERE page = 'home';
--> who STRING
--> +I ["ann"]

-- case: EXCEPT ALL over a stream
SELECT who FROM taps EXCEPT ALL SELECT who FROM taps WHERE page = 'home';
--> who STRING
--> ["ann"]
--> ["ann"]
--> ["ann"]
--> ["bob"]

-- case: LIMIT takes the first rows of a stream
-- changelog
SELECT v FROM taps LIMIT 2;
--> v INT
--> +I ["1"]
--> +I ["2"]

-- case: a constant filter leaves nothing
SELECT who, COUNT(*) AS n FROM taps WHERE 1 = 0 GROUP BY who;
--> who STRING | n BIGINT

-- case: a plain timestamp cannot be windowed in a stream
CREATE TEMPORARY VIEW plain AS SELECT ts + INTERVAL '1' SECOND AS ts FROM taps;
-- must fail: arithmetic ends a time attribute
SELECT COUNT(*) FROM TUMBLE(TABLE plain, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> error

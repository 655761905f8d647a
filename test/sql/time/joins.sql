-- Interval, window and temporal joins. No row is late.
-- file: calls.csv
-- | 2025-02-03 09:00:01,oslo,ada,12,1.50
-- | 2025-02-03 09:00:04,rome,ben,7,0.25
-- | 2025-02-03 09:00:03,oslo,cat,12,2.00
-- | 2025-02-03 09:00:09,oslo,ada,,3.10
-- | 2025-02-03 09:00:12,,dan,30,
-- | 2025-02-03 09:00:11,rome,ben,2,0.75
-- | 2025-02-03 09:00:19,oslo,cat,25,4.00
-- | 2025-02-03 09:00:20,rome,eve,9,1.00
-- | 2025-02-03 09:00:27,rome,ben,14,2.20
-- | 2025-02-03 09:00:26,oslo,ada,3,0.10
-- | 2025-02-03 09:01:05,oslo,dan,18,5.00
-- | 2025-02-03 09:01:06,,dan,1,0.05
CREATE TEMPORARY TABLE calls (
  ts TIMESTAMP(3), city STRING, agent STRING, secs INT, fee DECIMAL(6, 2), WATERMARK FOR ts AS ts - INTERVAL '3' SECOND
) WITH ('connector' = 'filesystem', 'path' = '$DIR/calls.csv', 'format' = 'csv', 'csv.null-literal' = '');
-- file: notes.csv
-- | 2025-02-03 09:00:02,oslo,ada,4
-- | 2025-02-03 09:00:04,rome,ben,9
-- | 2025-02-03 09:00:13,,dan,5
-- | 2025-02-03 09:00:14,rome,eve,1
-- | 2025-02-03 09:00:22,oslo,cat,8
-- | 2025-02-03 09:00:45,lima,fay,6
CREATE TEMPORARY TABLE notes (ts TIMESTAMP(3), city STRING, agent STRING, score INT, WATERMARK FOR ts AS ts - INTERVAL '3' SECOND)
WITH ('connector' = 'filesystem', 'path' = '$DIR/notes.csv', 'format' = 'csv', 'csv.null-literal' = '');
CREATE TEMPORARY VIEW call_windows AS SELECT * FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND);
CREATE TEMPORARY VIEW note_windows AS SELECT * FROM TUMBLE(TABLE notes, DESCRIPTOR(ts), INTERVAL '10' SECOND);

-- case: equal times are an interval of nothing
SELECT c.agent, n.score FROM calls c JOIN notes n ON c.city = n.city AND c.ts = n.ts;
--> agent STRING | score INT
--> ["ben","9"]

-- case: an interval that lies wholly in the past
SELECT c.secs, n.score FROM calls c LEFT JOIN notes n
ON c.city = n.city AND n.ts BETWEEN c.ts - INTERVAL '10' SECOND AND c.ts - INTERVAL '4' SECOND;
--> secs INT | score INT
--> ["1",null]
--> ["12",null]
--> ["12",null]
--> ["14",null]
--> ["18",null]
--> ["2","9"]
--> ["25",null]
--> ["3","8"]
--> ["30",null]
--> ["7",null]
--> ["9","1"]
--> [null,"4"]

-- case: an empty interval pads every row
SELECT c.secs, n.score FROM calls c FULL JOIN notes n
ON c.city = n.city AND n.ts BETWEEN c.ts + INTERVAL '5' SECOND AND c.ts - INTERVAL '5' SECOND;
--> secs INT | score INT
--> ["1",null]
--> ["12",null]
--> ["12",null]
--> ["14",null]
--> ["18",null]
--> ["2",null]
--> ["25",null]
--> ["3",null]
--> ["30",null]
--> ["7",null]
--> ["9",null]
--> [null,"1"]
--> [null,"4"]
--> [null,"5"]
--> [null,"6"]
--> [null,"8"]
--> [null,"9"]
--> [null,null]

-- case: a full interval join with a further condition and NULL keys
SELECT c.secs, n.score FROM calls c FULL JOIN notes n
ON c.city = n.city AND c.secs > n.score AND c.ts - INTERVAL '5' SECOND <= n.ts AND n.ts - INTERVAL '5' SECOND < c.ts;
--> secs INT | score INT
--> ["1",null]
--> ["12","4"]
--> ["12","4"]
--> ["14",null]
--> ["18",null]
--> ["2","1"]
--> ["25","8"]
--> ["3",null]
--> ["30",null]
--> ["7",null]
--> ["9",null]
--> [null,"5"]
--> [null,"6"]
--> [null,"9"]
--> [null,null]

-- case: NULL keys meet in an interval join under IS NOT DISTINCT FROM
SELECT c.secs, n.score FROM calls c, notes n
WHERE c.city IS NOT DISTINCT FROM n.city AND c.ts BETWEEN n.ts - INTERVAL '2' SECOND AND n.ts + INTERVAL '2' SECOND;
--> secs INT | score INT
--> ["12","4"]
--> ["12","4"]
--> ["30","5"]
--> ["7","9"]

-- case: a stream joins itself, and then a third
SELECT a.secs AS earlier, b.secs AS later, n.score
FROM calls a JOIN calls b ON a.agent = b.agent AND b.ts > a.ts AND b.ts <= a.ts + INTERVAL '10' SECOND
JOIN notes n ON n.agent = a.agent AND n.ts BETWEEN a.ts AND a.ts + INTERVAL '5' SECOND;
--> earlier INT | later INT | score INT
--> ["12",null,"4"]
--> ["7","2","9"]

-- case: the rows that an interval join pads are not late for a window
CREATE TEMPORARY VIEW noted AS SELECT c.ts, n.score FROM calls c LEFT JOIN notes n
ON c.agent = n.agent AND n.ts BETWEEN c.ts AND c.ts + INTERVAL '15' SECOND;
SELECT window_end, COUNT(*) AS n, COUNT(score) AS scored FROM TUMBLE(TABLE noted, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | n BIGINT | scored BIGINT
--> ["2025-02-03 09:00:10.000","4","2"]
--> ["2025-02-03 09:00:20.000","3","2"]
--> ["2025-02-03 09:00:30.000","3","0"]
--> ["2025-02-03 09:01:10.000","2","0"]

-- case: a right window join with NULL keys
SELECT c.secs, n.score, n.window_end FROM call_windows c RIGHT JOIN note_windows n
ON c.city = n.city AND c.window_start = n.window_start AND c.window_end = n.window_end;
--> secs INT | score INT | window_end TIMESTAMP(3)
--> ["12","4","2025-02-03 09:00:10.000"]
--> ["12","4","2025-02-03 09:00:10.000"]
--> ["2","1","2025-02-03 09:00:20.000"]
--> ["3","8","2025-02-03 09:00:30.000"]
--> ["7","9","2025-02-03 09:00:10.000"]
--> [null,"4","2025-02-03 09:00:10.000"]
--> [null,"5","2025-02-03 09:00:20.000"]
--> [null,"6","2025-02-03 09:00:50.000"]

-- case: semi and anti joins of windows
SELECT secs, window_end FROM call_windows c WHERE EXISTS (
  SELECT * FROM note_windows n WHERE c.city = n.city AND c.window_start = n.window_start AND c.window_end = n.window_end);
--> secs INT | window_end TIMESTAMP(3)
--> ["12","2025-02-03 09:00:10.000"]
--> ["12","2025-02-03 09:00:10.000"]
--> ["2","2025-02-03 09:00:20.000"]
--> ["3","2025-02-03 09:00:30.000"]
--> ["7","2025-02-03 09:00:10.000"]
--> [null,"2025-02-03 09:00:10.000"]
SELECT secs, window_end FROM call_windows c WHERE NOT EXISTS (
  SELECT * FROM note_windows n WHERE c.agent = n.agent AND c.window_start = n.window_start AND c.window_end = n.window_end);
--> secs INT | window_end TIMESTAMP(3)
--> ["1","2025-02-03 09:01:10.000"]
--> ["12","2025-02-03 09:00:10.000"]
--> ["14","2025-02-03 09:00:30.000"]
--> ["18","2025-02-03 09:01:10.000"]
--> ["2","2025-02-03 09:00:20.000"]
--> ["25","2025-02-03 09:00:20.000"]
--> ["3","2025-02-03 09:00:30.000"]
--> ["9","2025-02-03 09:00:30.000"]
SELECT secs, window_end FROM call_windows c WHERE c.agent IN (
  SELECT agent FROM note_windows n WHERE c.window_start = n.window_start AND c.window_end = n.window_end);
--> secs INT | window_end TIMESTAMP(3)
--> ["12","2025-02-03 09:00:10.000"]
--> ["30","2025-02-03 09:00:20.000"]
--> ["7","2025-02-03 09:00:10.000"]
--> [null,"2025-02-03 09:00:10.000"]

-- case: a window join feeds a window aggregate
SELECT c.window_end, COUNT(*) AS pairs, SUM(n.score) AS scores FROM call_windows c JOIN note_windows n
ON c.city = n.city AND c.window_start = n.window_start AND c.window_end = n.window_end GROUP BY c.window_start, c.window_end;
--> window_end TIMESTAMP(3) | pairs BIGINT | scores INT
--> ["2025-02-03 09:00:10.000","4","21"]
--> ["2025-02-03 09:00:20.000","1","1"]
--> ["2025-02-03 09:00:30.000","1","8"]

-- case: hopping windows are joined window by window
SELECT c.window_end, c.secs, n.score FROM (SELECT * FROM HOP(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)) c
JOIN (SELECT * FROM HOP(TABLE notes, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)) n
ON c.agent = n.agent AND c.window_start = n.window_start AND c.window_end = n.window_end;
--> window_end TIMESTAMP(3) | secs INT | score INT
--> ["2025-02-03 09:00:10.000","12","4"]
--> ["2025-02-03 09:00:10.000","7","9"]
--> ["2025-02-03 09:00:10.000",null,"4"]
--> ["2025-02-03 09:00:20.000","12","4"]
--> ["2025-02-03 09:00:20.000","2","9"]
--> ["2025-02-03 09:00:20.000","30","5"]
--> ["2025-02-03 09:00:20.000","7","9"]
--> ["2025-02-03 09:00:20.000",null,"4"]
--> ["2025-02-03 09:00:30.000","25","8"]
--> ["2025-02-03 09:00:30.000","30","5"]
--> ["2025-02-03 09:00:30.000","9","1"]

-- case: an append table with a primary key has versions
CREATE TEMPORARY TABLE ratings (ts TIMESTAMP(3), city STRING, agent STRING, score INT, PRIMARY KEY (agent) NOT ENFORCED, WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/notes.csv', 'format' = 'csv', 'csv.null-literal' = '');
SELECT c.ts, r.score FROM calls c LEFT JOIN ratings FOR SYSTEM_TIME AS OF c.ts AS r ON c.agent = r.agent AND c.secs > r.score;
--> ts TIMESTAMP(3) | score INT
--> ["2025-02-03 09:00:01.000",null]
--> ["2025-02-03 09:00:03.000",null]
--> ["2025-02-03 09:00:04.000",null]
--> ["2025-02-03 09:00:09.000",null]
--> ["2025-02-03 09:00:11.000",null]
--> ["2025-02-03 09:00:12.000",null]
--> ["2025-02-03 09:00:19.000",null]
--> ["2025-02-03 09:00:20.000","1"]
--> ["2025-02-03 09:00:26.000",null]
--> ["2025-02-03 09:00:27.000","9"]
--> ["2025-02-03 09:01:05.000","5"]
--> ["2025-02-03 09:01:06.000",null]

-- case: a filter on a versioned view does not bring back an older version
CREATE TEMPORARY VIEW latest AS SELECT city, score, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY city ORDER BY ts DESC) AS rn FROM notes) WHERE rn = 1;
SELECT c.ts, l.score FROM calls c JOIN latest FOR SYSTEM_TIME AS OF c.ts AS l ON c.city = l.city WHERE l.score > 3;
--> ts TIMESTAMP(3) | score INT
--> ["2025-02-03 09:00:03.000","4"]
--> ["2025-02-03 09:00:04.000","9"]
--> ["2025-02-03 09:00:09.000","4"]
--> ["2025-02-03 09:00:11.000","9"]
--> ["2025-02-03 09:00:19.000","4"]
--> ["2025-02-03 09:00:26.000","8"]
--> ["2025-02-03 09:01:05.000","8"]
--> ["2025-02-03 09:01:06.000","5"]

-- case: two temporal joins in a row
CREATE TEMPORARY VIEW by_city AS SELECT city, score, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY city ORDER BY ts DESC) AS rn FROM notes) WHERE rn = 1;
CREATE TEMPORARY VIEW by_agent AS SELECT agent, score, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY agent ORDER BY ts DESC) AS rn FROM notes) WHERE rn = 1;
SELECT c.ts, x.score AS of_city, y.score AS of_agent FROM calls c
LEFT JOIN by_city FOR SYSTEM_TIME AS OF c.ts AS x ON c.city = x.city LEFT JOIN by_agent FOR SYSTEM_TIME AS OF c.ts AS y ON c.agent = y.agent;
--> ts TIMESTAMP(3) | of_city INT | of_agent INT
--> ["2025-02-03 09:00:01.000",null,null]
--> ["2025-02-03 09:00:03.000","4",null]
--> ["2025-02-03 09:00:04.000","9","9"]
--> ["2025-02-03 09:00:09.000","4","4"]
--> ["2025-02-03 09:00:11.000","9","9"]
--> ["2025-02-03 09:00:12.000",null,null]
--> ["2025-02-03 09:00:19.000","4",null]
--> ["2025-02-03 09:00:20.000","1","1"]
--> ["2025-02-03 09:00:26.000","8","4"]
--> ["2025-02-03 09:00:27.000","1","9"]
--> ["2025-02-03 09:01:05.000","8","5"]
--> ["2025-02-03 09:01:06.000","5","5"]

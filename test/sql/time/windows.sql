-- Windows of every kind over one stream of calls. No row of `calls` is late.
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

-- case: a NULL key has windows of its own
SELECT city, window_end, COUNT(*) AS n, SUM(fee) AS fees, AVG(fee) AS mean, MIN(agent) AS who
FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '20' SECOND) GROUP BY city, window_start, window_end;
--> city STRING | window_end TIMESTAMP(3) | n BIGINT | fees DECIMAL(38, 2) | mean DECIMAL(38, 6) | who STRING
--> ["oslo","2025-02-03 09:00:20.000","4","10.60","2.650000","ada"]
--> ["oslo","2025-02-03 09:00:40.000","1","0.10","0.100000","ada"]
--> ["oslo","2025-02-03 09:01:20.000","1","5.00","5.000000","dan"]
--> ["rome","2025-02-03 09:00:20.000","2","1.00","0.500000","ben"]
--> ["rome","2025-02-03 09:00:40.000","2","3.20","1.600000","ben"]
--> [null,"2025-02-03 09:00:20.000","1",null,null,"dan"]
--> [null,"2025-02-03 09:01:20.000","1","0.05","0.050000","dan"]

-- case: hopping windows merge every kind of accumulator
SELECT window_end, MIN(secs) AS lo, MAX(agent) AS hi, AVG(secs) AS mean, SUM(DISTINCT secs) AS kinds, STDDEV_POP(CAST(secs AS DOUBLE)) AS spread
FROM HOP(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | lo INT | hi STRING | mean INT | kinds INT | spread DOUBLE
--> ["2025-02-03 09:00:10.000","7","cat","10","19","2.357022603955158"]
--> ["2025-02-03 09:00:20.000","2","dan","14","76","9.792287214378922"]
--> ["2025-02-03 09:00:30.000","2","eve","12","102","8.86942313043338"]
--> ["2025-02-03 09:00:40.000","2","eve","13","83","10.542243067245646"]
--> ["2025-02-03 09:00:50.000","3","eve","8","26","4.496912521077347"]
--> ["2025-02-03 09:01:10.000","1","dan","9","19","8.5"]
--> ["2025-02-03 09:01:20.000","1","dan","9","19","8.5"]
--> ["2025-02-03 09:01:30.000","1","dan","9","19","8.5"]

-- case: a hop with a slide above its size leaves gaps
SELECT HOP_START(ts, INTERVAL '20' SECOND, INTERVAL '5' SECOND) AS s, COUNT(*) AS n
FROM calls GROUP BY HOP(ts, INTERVAL '20' SECOND, INTERVAL '5' SECOND);
--> s TIMESTAMP(3) | n BIGINT
--> ["2025-02-03 09:00:00.000","3"]
--> ["2025-02-03 09:00:20.000","1"]

-- case: a hop with no aggregate function lists the keys of each window
SELECT city, window_start FROM HOP(TABLE calls, DESCRIPTOR(ts), INTERVAL '15' SECOND, INTERVAL '30' SECOND)
GROUP BY city, window_start, window_end;
--> city STRING | window_start TIMESTAMP(3)
--> ["oslo","2025-02-03 08:59:45.000"]
--> ["oslo","2025-02-03 09:00:00.000"]
--> ["oslo","2025-02-03 09:00:15.000"]
--> ["oslo","2025-02-03 09:00:45.000"]
--> ["oslo","2025-02-03 09:01:00.000"]
--> ["rome","2025-02-03 08:59:45.000"]
--> ["rome","2025-02-03 09:00:00.000"]
--> ["rome","2025-02-03 09:00:15.000"]
--> [null,"2025-02-03 08:59:45.000"]
--> [null,"2025-02-03 09:00:00.000"]
--> [null,"2025-02-03 09:00:45.000"]
--> [null,"2025-02-03 09:01:00.000"]

-- case: cumulating windows by key start again in each cycle
SELECT city, window_start, window_end, COUNT(DISTINCT agent) AS agents, MAX(fee) AS dearest
FROM CUMULATE(TABLE calls, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '20' SECOND) GROUP BY city, window_start, window_end;
--> city STRING | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | agents BIGINT | dearest DECIMAL(6, 2)
--> ["oslo","2025-02-03 09:00:00.000","2025-02-03 09:00:05.000","2","2.00"]
--> ["oslo","2025-02-03 09:00:00.000","2025-02-03 09:00:10.000","2","3.10"]
--> ["oslo","2025-02-03 09:00:00.000","2025-02-03 09:00:15.000","2","3.10"]
--> ["oslo","2025-02-03 09:00:00.000","2025-02-03 09:00:20.000","2","4.00"]
--> ["oslo","2025-02-03 09:00:20.000","2025-02-03 09:00:30.000","1","0.10"]
--> ["oslo","2025-02-03 09:00:20.000","2025-02-03 09:00:35.000","1","0.10"]
--> ["oslo","2025-02-03 09:00:20.000","2025-02-03 09:00:40.000","1","0.10"]
--> ["oslo","2025-02-03 09:01:00.000","2025-02-03 09:01:10.000","1","5.00"]
--> ["oslo","2025-02-03 09:01:00.000","2025-02-03 09:01:15.000","1","5.00"]
--> ["oslo","2025-02-03 09:01:00.000","2025-02-03 09:01:20.000","1","5.00"]
--> ["rome","2025-02-03 09:00:00.000","2025-02-03 09:00:05.000","1","0.25"]
--> ["rome","2025-02-03 09:00:00.000","2025-02-03 09:00:10.000","1","0.25"]
--> ["rome","2025-02-03 09:00:00.000","2025-02-03 09:00:15.000","1","0.75"]
--> ["rome","2025-02-03 09:00:00.000","2025-02-03 09:00:20.000","1","0.75"]
--> ["rome","2025-02-03 09:00:20.000","2025-02-03 09:00:25.000","1","1.00"]
--> ["rome","2025-02-03 09:00:20.000","2025-02-03 09:00:30.000","2","2.20"]
--> ["rome","2025-02-03 09:00:20.000","2025-02-03 09:00:35.000","2","2.20"]
--> ["rome","2025-02-03 09:00:20.000","2025-02-03 09:00:40.000","2","2.20"]
--> [null,"2025-02-03 09:00:00.000","2025-02-03 09:00:15.000","1",null]
--> [null,"2025-02-03 09:00:00.000","2025-02-03 09:00:20.000","1",null]
--> [null,"2025-02-03 09:01:00.000","2025-02-03 09:01:10.000","1","0.05"]
--> [null,"2025-02-03 09:01:00.000","2025-02-03 09:01:15.000","1","0.05"]
--> [null,"2025-02-03 09:01:00.000","2025-02-03 09:01:20.000","1","0.05"]

-- case: CUMULATE with no aggregate repeats a row to the end of its cycle
SELECT secs, window_start, window_end, window_time
FROM CUMULATE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND) WHERE city = 'rome';
--> secs INT | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(3)
--> ["14","2025-02-03 09:00:00.000","2025-02-03 09:00:30.000","2025-02-03 09:00:29.999"]
--> ["2","2025-02-03 09:00:00.000","2025-02-03 09:00:20.000","2025-02-03 09:00:19.999"]
--> ["2","2025-02-03 09:00:00.000","2025-02-03 09:00:30.000","2025-02-03 09:00:29.999"]
--> ["7","2025-02-03 09:00:00.000","2025-02-03 09:00:10.000","2025-02-03 09:00:09.999"]
--> ["7","2025-02-03 09:00:00.000","2025-02-03 09:00:20.000","2025-02-03 09:00:19.999"]
--> ["7","2025-02-03 09:00:00.000","2025-02-03 09:00:30.000","2025-02-03 09:00:29.999"]
--> ["9","2025-02-03 09:00:00.000","2025-02-03 09:00:30.000","2025-02-03 09:00:29.999"]

-- case: a filter on the window's own columns comes before the aggregate
SELECT window_start, SUM(secs) AS total FROM HOP(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)
WHERE ts >= window_start + INTERVAL '5' SECOND GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | total INT
--> ["2025-02-03 08:59:50.000","31"]
--> ["2025-02-03 09:00:00.000","57"]
--> ["2025-02-03 09:00:10.000","51"]
--> ["2025-02-03 09:00:20.000","17"]
--> ["2025-02-03 09:00:50.000","19"]
--> ["2025-02-03 09:01:00.000","19"]

-- case: an aggregate may read the window's columns
SELECT window_end, MAX(TIMESTAMPDIFF(SECOND, window_start, ts)) AS latest, MIN(ts) AS earliest
FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | latest INT | earliest TIMESTAMP(3)
--> ["2025-02-03 09:00:20.000","19","2025-02-03 09:00:01.000"]
--> ["2025-02-03 09:00:40.000","7","2025-02-03 09:00:20.000"]
--> ["2025-02-03 09:01:20.000","6","2025-02-03 09:01:05.000"]

-- case: grouping by the start alone is an ordinary aggregate
SELECT window_start, COUNT(*) AS n FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '20' SECOND) GROUP BY window_start;
--> window_start TIMESTAMP(3) | n BIGINT
--> ["2025-02-03 09:00:00.000","7"]
--> ["2025-02-03 09:00:20.000","3"]
--> ["2025-02-03 09:01:00.000","2"]

-- case: a computed key in a window
SELECT secs > 10 AS lengthy, window_end, COUNT(*) AS n FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '30' SECOND)
GROUP BY secs > 10, window_start, window_end HAVING COUNT(*) < 5;
--> lengthy BOOLEAN | window_end TIMESTAMP(3) | n BIGINT
--> ["FALSE","2025-02-03 09:00:30.000","4"]
--> ["FALSE","2025-02-03 09:01:30.000","1"]
--> ["TRUE","2025-02-03 09:01:30.000","1"]
--> [null,"2025-02-03 09:00:30.000","1"]

-- case: CUBE inside a hopping window
SELECT city, agent, window_end, SUM(secs) AS total FROM HOP(TABLE calls, DESCRIPTOR(ts), INTERVAL '1' MINUTE, INTERVAL '2' MINUTE)
WHERE city = 'rome' GROUP BY window_start, window_end, CUBE (city, agent);
--> city STRING | agent STRING | window_end TIMESTAMP(3) | total INT
--> ["rome","ben","2025-02-03 09:01:00.000","23"]
--> ["rome","ben","2025-02-03 09:02:00.000","23"]
--> ["rome","eve","2025-02-03 09:01:00.000","9"]
--> ["rome","eve","2025-02-03 09:02:00.000","9"]
--> ["rome",null,"2025-02-03 09:01:00.000","32"]
--> ["rome",null,"2025-02-03 09:02:00.000","32"]
--> [null,"ben","2025-02-03 09:01:00.000","23"]
--> [null,"ben","2025-02-03 09:02:00.000","23"]
--> [null,"eve","2025-02-03 09:01:00.000","9"]
--> [null,"eve","2025-02-03 09:02:00.000","9"]
--> [null,null,"2025-02-03 09:01:00.000","32"]
--> [null,null,"2025-02-03 09:02:00.000","32"]

-- case: hopping windows over tumbling ones
CREATE TEMPORARY VIEW tens AS SELECT window_time AS rt, city, COUNT(*) AS n
FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY city, window_start, window_end, window_time;
SELECT window_end, MAX(n) AS peak, SUM(n) AS total FROM HOP(TABLE tens, DESCRIPTOR(rt), INTERVAL '20' SECOND, INTERVAL '40' SECOND)
GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | peak BIGINT | total BIGINT
--> ["2025-02-03 09:00:20.000","3","7"]
--> ["2025-02-03 09:00:40.000","3","10"]
--> ["2025-02-03 09:01:00.000","2","3"]
--> ["2025-02-03 09:01:20.000","1","2"]
--> ["2025-02-03 09:01:40.000","1","2"]

-- case: the results of one window are aggregated again in the same window
SELECT window_end, COUNT(*) AS cities, MAX(n) AS peak FROM (
  SELECT window_start, window_end, city, COUNT(*) AS n
  FROM CUMULATE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND) GROUP BY city, window_start, window_end
) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | cities BIGINT | peak BIGINT
--> ["2025-02-03 09:00:10.000","2","3"]
--> ["2025-02-03 09:00:20.000","3","4"]
--> ["2025-02-03 09:00:30.000","3","5"]
--> ["2025-02-03 09:01:10.000","2","1"]
--> ["2025-02-03 09:01:20.000","2","1"]
--> ["2025-02-03 09:01:30.000","2","1"]

-- case: sessions with a NULL key and distinct aggregates
SELECT city, window_start, window_end, COUNT(DISTINCT agent) AS agents, MIN(fee) AS cheapest
FROM SESSION(TABLE calls PARTITION BY city, DESCRIPTOR(ts), INTERVAL '8' SECOND) GROUP BY city, window_start, window_end;
--> city STRING | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | agents BIGINT | cheapest DECIMAL(6, 2)
--> ["oslo","2025-02-03 09:00:01.000","2025-02-03 09:00:17.000","2","1.50"]
--> ["oslo","2025-02-03 09:00:19.000","2025-02-03 09:00:34.000","2","0.10"]
--> ["oslo","2025-02-03 09:01:05.000","2025-02-03 09:01:13.000","1","5.00"]
--> ["rome","2025-02-03 09:00:04.000","2025-02-03 09:00:19.000","1","0.25"]
--> ["rome","2025-02-03 09:00:20.000","2025-02-03 09:00:35.000","2","1.00"]
--> [null,"2025-02-03 09:00:12.000","2025-02-03 09:00:20.000","1",null]
--> [null,"2025-02-03 09:01:06.000","2025-02-03 09:01:14.000","1","0.05"]

-- case: sessions grouped by more than their partition
SELECT city, agent, window_start, COUNT(*) AS n
FROM SESSION(TABLE calls PARTITION BY city, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY city, agent, window_start, window_end;
--> city STRING | agent STRING | window_start TIMESTAMP(3) | n BIGINT
--> ["oslo","ada","2025-02-03 09:00:01.000","3"]
--> ["oslo","cat","2025-02-03 09:00:01.000","2"]
--> ["oslo","dan","2025-02-03 09:01:05.000","1"]
--> ["rome","ben","2025-02-03 09:00:04.000","3"]
--> ["rome","eve","2025-02-03 09:00:04.000","1"]
--> [null,"dan","2025-02-03 09:00:12.000","1"]
--> [null,"dan","2025-02-03 09:01:06.000","1"]

-- case: a filter above sessions does not split them
SELECT city, window_start, window_end, COUNT(*) AS n
FROM SESSION(TABLE calls PARTITION BY city, DESCRIPTOR(ts), INTERVAL '10' SECOND) WHERE secs > 10 GROUP BY city, window_start, window_end;
--> city STRING | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | n BIGINT
--> ["oslo","2025-02-03 09:00:01.000","2025-02-03 09:00:13.000","2"]
--> ["oslo","2025-02-03 09:00:19.000","2025-02-03 09:00:29.000","1"]
--> ["oslo","2025-02-03 09:01:05.000","2025-02-03 09:01:15.000","1"]
--> ["rome","2025-02-03 09:00:27.000","2025-02-03 09:00:37.000","1"]
--> [null,"2025-02-03 09:00:12.000","2025-02-03 09:00:22.000","1"]

-- case: tumbling windows over sessions
CREATE TEMPORARY VIEW spells AS SELECT window_time AS rt, agent, COUNT(*) AS n
FROM SESSION(TABLE calls PARTITION BY agent, DESCRIPTOR(ts), INTERVAL '8' SECOND) GROUP BY agent, window_start, window_end, window_time;
SELECT window_end, COUNT(*) AS spells, SUM(n) AS n FROM TUMBLE(TABLE spells, DESCRIPTOR(rt), INTERVAL '30' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | spells BIGINT | n BIGINT
--> ["2025-02-03 09:00:30.000","6","8"]
--> ["2025-02-03 09:01:00.000","2","2"]
--> ["2025-02-03 09:01:30.000","1","2"]

-- case: FIRST_VALUE, LAST_VALUE and LISTAGG follow arrival in a tumbling window
SELECT window_end, FIRST_VALUE(agent) AS opening, LAST_VALUE(secs) AS closing, LISTAGG(agent, '>') AS agents
FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | opening STRING | closing INT | agents STRING
--> ["2025-02-03 09:00:10.000","ada","12","ada>ben>cat>ada"]
--> ["2025-02-03 09:00:20.000","dan","25","dan>ben>cat"]
--> ["2025-02-03 09:00:30.000","eve","3","eve>ben>ada"]
--> ["2025-02-03 09:01:10.000","dan","1","dan>dan"]

-- case: a window top-N by key in hopping windows, with NULLs last
SELECT window_end, city, agent, rn FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end, city ORDER BY secs DESC NULLS LAST, agent) AS rn
  FROM HOP(TABLE calls, DESCRIPTOR(ts), INTERVAL '30' SECOND, INTERVAL '1' MINUTE)
) WHERE rn < 3;
--> window_end TIMESTAMP(3) | city STRING | agent STRING | rn BIGINT
--> ["2025-02-03 09:00:30.000","oslo","ada","2"]
--> ["2025-02-03 09:00:30.000","oslo","cat","1"]
--> ["2025-02-03 09:00:30.000","rome","ben","1"]
--> ["2025-02-03 09:00:30.000","rome","eve","2"]
--> ["2025-02-03 09:00:30.000",null,"dan","1"]
--> ["2025-02-03 09:01:00.000","oslo","ada","2"]
--> ["2025-02-03 09:01:00.000","oslo","cat","1"]
--> ["2025-02-03 09:01:00.000","rome","ben","1"]
--> ["2025-02-03 09:01:00.000","rome","eve","2"]
--> ["2025-02-03 09:01:00.000",null,"dan","1"]
--> ["2025-02-03 09:01:30.000","oslo","dan","1"]
--> ["2025-02-03 09:01:30.000",null,"dan","1"]
--> ["2025-02-03 09:02:00.000","oslo","dan","1"]
--> ["2025-02-03 09:02:00.000",null,"dan","1"]

-- case: only the second of each window
SELECT window_start, agent FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY fee) AS rn FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '20' SECOND)
) WHERE rn = 2;
--> window_start TIMESTAMP(3) | agent STRING
--> ["2025-02-03 09:00:00.000","ben"]
--> ["2025-02-03 09:00:20.000","eve"]
--> ["2025-02-03 09:01:00.000","dan"]

-- case: the winners of each window feed an aggregate in the same window
SELECT window_end, SUM(secs) AS total FROM (
  SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end, agent ORDER BY ts DESC) AS rn FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '30' SECOND)
) WHERE rn = 1 GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-02-03 09:00:30.000","81"]
--> ["2025-02-03 09:01:30.000","1"]

-- case: hops by key in batch mode
SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE past LIKE calls (EXCLUDING WATERMARKS);
SELECT city, window_end, SUM(secs) AS total FROM HOP(TABLE past, DESCRIPTOR(ts), INTERVAL '30' SECOND, INTERVAL '1' MINUTE) GROUP BY city, window_start, window_end;
--> city STRING | window_end TIMESTAMP(3) | total INT
--> ["oslo","2025-02-03 09:00:30.000","52"]
--> ["oslo","2025-02-03 09:01:00.000","52"]
--> ["oslo","2025-02-03 09:01:30.000","18"]
--> ["oslo","2025-02-03 09:02:00.000","18"]
--> ["rome","2025-02-03 09:00:30.000","32"]
--> ["rome","2025-02-03 09:01:00.000","32"]
--> [null,"2025-02-03 09:00:30.000","30"]
--> [null,"2025-02-03 09:01:00.000","30"]
--> [null,"2025-02-03 09:01:30.000","1"]
--> [null,"2025-02-03 09:02:00.000","1"]

-- case: late rows in cumulating windows and in sessions with no aggregate
-- file: stragglers.csv
-- | 2025-02-03 09:00:02,1
-- | 2025-02-03 09:00:13,2
-- | 2025-02-03 09:00:03,4
-- | 2025-02-03 09:00:31,8
-- | 2025-02-03 09:00:14,16
-- | 2025-02-03 09:00:29,32
CREATE TEMPORARY TABLE stragglers (ts TIMESTAMP(3), v INT, WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/stragglers.csv', 'format' = 'csv');
SELECT window_end, SUM(v) AS total FROM CUMULATE(TABLE stragglers, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | total INT
--> ["2025-02-03 09:00:10.000","1"]
--> ["2025-02-03 09:00:20.000","7"]
--> ["2025-02-03 09:00:30.000","7"]
--> ["2025-02-03 09:00:40.000","8"]
--> ["2025-02-03 09:00:50.000","8"]
--> ["2025-02-03 09:01:00.000","8"]
SELECT v, window_start, window_end FROM SESSION(TABLE stragglers, DESCRIPTOR(ts), INTERVAL '4' SECOND);
--> v INT | window_start TIMESTAMP(3) | window_end TIMESTAMP(3)
--> ["1","2025-02-03 09:00:02.000","2025-02-03 09:00:06.000"]
--> ["2","2025-02-03 09:00:13.000","2025-02-03 09:00:17.000"]
--> ["32","2025-02-03 09:00:29.000","2025-02-03 09:00:35.000"]
--> ["8","2025-02-03 09:00:29.000","2025-02-03 09:00:35.000"]
-- ordered
SELECT v FROM stragglers ORDER BY ts;
--> v INT
--> ["1"]
--> ["2"]
--> ["8"]
SELECT v, SUM(v) OVER (ORDER BY ts RANGE INTERVAL '20' SECOND PRECEDING) AS recent FROM stragglers;
--> v INT | recent INT
--> ["1","1"]
--> ["2","3"]
--> ["8","10"]

-- case: hopping, cumulating and session windows over updating input
-- file: edits.json
-- | {"op":"c","before":null,"after":{"ts":"2025-02-03 09:00:01","k":"a","v":5}}
-- | {"op":"c","before":null,"after":{"ts":"2025-02-03 09:00:12","k":"a","v":9}}
-- | {"op":"c","before":null,"after":{"ts":"2025-02-03 09:00:13","k":"b","v":2}}
-- | {"op":"u","before":{"ts":"2025-02-03 09:00:12","k":"a","v":9},"after":{"ts":"2025-02-03 09:00:12","k":"a","v":3}}
-- | {"op":"d","before":{"ts":"2025-02-03 09:00:13","k":"b","v":2},"after":null}
CREATE TEMPORARY TABLE edits (ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS ts - INTERVAL '1' MINUTE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/edits.json', 'format' = 'debezium-json');
SELECT k, window_end, MAX(v) AS hi, COUNT(DISTINCT v) AS kinds FROM HOP(TABLE edits, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND) GROUP BY k, window_start, window_end;
--> k STRING | window_end TIMESTAMP(3) | hi INT | kinds BIGINT
--> ["a","2025-02-03 09:00:10.000","5","1"]
--> ["a","2025-02-03 09:00:20.000","5","2"]
--> ["a","2025-02-03 09:00:30.000","3","1"]
SELECT k, window_end, SUM(v) AS total FROM CUMULATE(TABLE edits, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND) GROUP BY k, window_start, window_end;
--> k STRING | window_end TIMESTAMP(3) | total INT
--> ["a","2025-02-03 09:00:10.000","5"]
--> ["a","2025-02-03 09:00:20.000","8"]
SELECT k, window_end, MIN(v) AS lo FROM SESSION(TABLE edits PARTITION BY k, DESCRIPTOR(ts), INTERVAL '15' SECOND) GROUP BY k, window_start, window_end;
--> k STRING | window_end TIMESTAMP(3) | lo INT
--> ["a","2025-02-03 09:00:27.000","3"]

-- case: windows that cannot be laid out are refused
SELECT COUNT(*) AS n FROM calls;
--> n BIGINT
--> ["12"]
-- must fail: the cast leaves a plain timestamp
SELECT COUNT(*) FROM (SELECT CAST(ts AS TIMESTAMP(6)) AS t FROM calls) GROUP BY TUMBLE(t, INTERVAL '10' SECOND);
--> error

-- must fail: 25 is no multiple of 10
SELECT COUNT(*) FROM CUMULATE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '25' SECOND) GROUP BY window_start, window_end;
--> error

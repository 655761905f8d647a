-- OVER windows in streams and in batches.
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

-- case: ranks by event time
SELECT agent, ts, RANK() OVER w AS place, DENSE_RANK() OVER w AS dense FROM calls WINDOW w AS (PARTITION BY agent ORDER BY ts);
--> agent STRING | ts TIMESTAMP(3) | place BIGINT | dense BIGINT
--> ["ada","2025-02-03 09:00:01.000","1","1"]
--> ["ada","2025-02-03 09:00:09.000","2","2"]
--> ["ada","2025-02-03 09:00:26.000","3","3"]
--> ["ben","2025-02-03 09:00:04.000","1","1"]
--> ["ben","2025-02-03 09:00:11.000","2","2"]
--> ["ben","2025-02-03 09:00:27.000","3","3"]
--> ["cat","2025-02-03 09:00:03.000","1","1"]
--> ["cat","2025-02-03 09:00:19.000","2","2"]
--> ["dan","2025-02-03 09:00:12.000","1","1"]
--> ["dan","2025-02-03 09:01:05.000","2","2"]
--> ["dan","2025-02-03 09:01:06.000","3","3"]
--> ["eve","2025-02-03 09:00:20.000","1","1"]

-- case: decimals and strings leave a frame of rows
SELECT ts, SUM(fee) OVER w AS fees, AVG(fee) OVER w AS mean, MAX(agent) OVER w AS who FROM calls WINDOW w AS (PARTITION BY city ORDER BY ts ROWS 1 PRECEDING);
--> ts TIMESTAMP(3) | fees DECIMAL(38, 2) | mean DECIMAL(38, 6) | who STRING
--> ["2025-02-03 09:00:01.000","1.50","1.500000","ada"]
--> ["2025-02-03 09:00:03.000","3.50","1.750000","cat"]
--> ["2025-02-03 09:00:04.000","0.25","0.250000","ben"]
--> ["2025-02-03 09:00:09.000","5.10","2.550000","cat"]
--> ["2025-02-03 09:00:11.000","1.00","0.500000","ben"]
--> ["2025-02-03 09:00:12.000",null,null,"dan"]
--> ["2025-02-03 09:00:19.000","7.10","3.550000","cat"]
--> ["2025-02-03 09:00:20.000","1.75","0.875000","eve"]
--> ["2025-02-03 09:00:26.000","4.10","2.050000","cat"]
--> ["2025-02-03 09:00:27.000","3.20","1.600000","eve"]
--> ["2025-02-03 09:01:05.000","5.10","2.550000","dan"]
--> ["2025-02-03 09:01:06.000","0.05","0.050000","dan"]

-- case: the first and last values of a sliding frame
SELECT ts, FIRST_VALUE(secs) OVER w AS opening, LAST_VALUE(secs) OVER w AS closing, LISTAGG(agent) OVER w AS agents
FROM calls WINDOW w AS (ORDER BY ts RANGE INTERVAL '8' SECOND PRECEDING);
--> ts TIMESTAMP(3) | opening INT | closing INT | agents STRING
--> ["2025-02-03 09:00:01.000","12","12","ada"]
--> ["2025-02-03 09:00:03.000","12","12","ada,cat"]
--> ["2025-02-03 09:00:04.000","12","7","ada,cat,ben"]
--> ["2025-02-03 09:00:09.000","12","7","ada,cat,ben,ada"]
--> ["2025-02-03 09:00:11.000","12","2","cat,ben,ada,ben"]
--> ["2025-02-03 09:00:12.000","7","30","ben,ada,ben,dan"]
--> ["2025-02-03 09:00:19.000","2","25","ben,dan,cat"]
--> ["2025-02-03 09:00:20.000","30","9","dan,cat,eve"]
--> ["2025-02-03 09:00:26.000","25","3","cat,eve,ada"]
--> ["2025-02-03 09:00:27.000","25","14","cat,eve,ada,ben"]
--> ["2025-02-03 09:01:05.000","18","18","dan"]
--> ["2025-02-03 09:01:06.000","18","1","dan,dan"]

-- case: a frame of the current row alone
SELECT ts, COUNT(secs) OVER (PARTITION BY city ORDER BY ts ROWS BETWEEN 0 PRECEDING AND CURRENT ROW) AS n FROM calls;
--> ts TIMESTAMP(3) | n BIGINT
--> ["2025-02-03 09:00:01.000","1"]
--> ["2025-02-03 09:00:03.000","1"]
--> ["2025-02-03 09:00:04.000","1"]
--> ["2025-02-03 09:00:09.000","0"]
--> ["2025-02-03 09:00:11.000","1"]
--> ["2025-02-03 09:00:12.000","1"]
--> ["2025-02-03 09:00:19.000","1"]
--> ["2025-02-03 09:00:20.000","1"]
--> ["2025-02-03 09:00:26.000","1"]
--> ["2025-02-03 09:00:27.000","1"]
--> ["2025-02-03 09:01:05.000","1"]
--> ["2025-02-03 09:01:06.000","1"]

-- case: an OVER window over window results
SELECT window_end, n, SUM(n) OVER (ORDER BY window_time) AS so_far, LAG(n) OVER (ORDER BY window_time) AS before_it FROM (
  SELECT window_end, window_time, COUNT(*) AS n FROM TUMBLE(TABLE calls, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end, window_time);
--> window_end TIMESTAMP(3) | n BIGINT | so_far BIGINT | before_it BIGINT
--> ["2025-02-03 09:00:10.000","4","4",null]
--> ["2025-02-03 09:00:20.000","3","7","4"]
--> ["2025-02-03 09:00:30.000","3","10","3"]
--> ["2025-02-03 09:01:10.000","2","12","3"]

-- case: an OVER window feeds a tumbling one
CREATE TEMPORARY VIEW totals AS SELECT ts, SUM(secs) OVER (PARTITION BY city ORDER BY ts) AS so_far FROM calls;
SELECT window_end, MAX(so_far) AS most FROM TUMBLE(TABLE totals, DESCRIPTOR(ts), INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | most INT
--> ["2025-02-03 09:00:20.000","49"]
--> ["2025-02-03 09:00:40.000","52"]
--> ["2025-02-03 09:01:20.000","70"]

-- case: a stream ordered by something other than time is updated
SELECT agent, fee, SUM(secs) OVER (PARTITION BY city ORDER BY fee) AS so_far FROM calls WHERE fee IS NOT NULL;
--> agent STRING | fee DECIMAL(6, 2) | so_far INT
--> ["ada","0.10","3"]
--> ["ada","1.50","15"]
--> ["ada","3.10","27"]
--> ["ben","0.25","7"]
--> ["ben","0.75","9"]
--> ["ben","2.20","32"]
--> ["cat","2.00","27"]
--> ["cat","4.00","52"]
--> ["dan","0.05","1"]
--> ["dan","5.00","70"]
--> ["eve","1.00","18"]

-- case: frames that look ahead, in batch mode
SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE past WITH ('csv.null-literal' = '') LIKE calls (EXCLUDING WATERMARKS OVERWRITING OPTIONS);
SELECT ts, SUM(secs) OVER (PARTITION BY city ORDER BY ts ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) AS ahead,
  COUNT(*) OVER (PARTITION BY city ORDER BY ts ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING) AS behind,
  MIN(secs) OVER (ORDER BY ts ROWS BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING) AS rest FROM past;
--> ts TIMESTAMP(3) | ahead INT | behind BIGINT | rest INT
--> ["2025-02-03 09:00:01.000","12","0","1"]
--> ["2025-02-03 09:00:03.000","25","0","1"]
--> ["2025-02-03 09:00:04.000","11","0","1"]
--> ["2025-02-03 09:00:09.000","28","1","1"]
--> ["2025-02-03 09:00:11.000","23","0","1"]
--> ["2025-02-03 09:00:12.000","1","0","1"]
--> ["2025-02-03 09:00:19.000","21","2","1"]
--> ["2025-02-03 09:00:20.000","14","1","1"]
--> ["2025-02-03 09:00:26.000","18","2","1"]
--> ["2025-02-03 09:00:27.000",null,"2","1"]
--> ["2025-02-03 09:01:05.000",null,"2","1"]
--> ["2025-02-03 09:01:06.000",null,"0","1"]

-- case: ranges of numbers, descending, in batch mode
SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE past WITH ('csv.null-literal' = '') LIKE calls (EXCLUDING WATERMARKS OVERWRITING OPTIONS);
SELECT ts, COUNT(*) OVER (ORDER BY secs DESC RANGE BETWEEN 5 PRECEDING AND 2 FOLLOWING) AS near FROM past WHERE secs IS NOT NULL;
--> ts TIMESTAMP(3) | near BIGINT
--> ["2025-02-03 09:00:01.000","3"]
--> ["2025-02-03 09:00:03.000","3"]
--> ["2025-02-03 09:00:04.000","4"]
--> ["2025-02-03 09:00:11.000","4"]
--> ["2025-02-03 09:00:12.000","1"]
--> ["2025-02-03 09:00:19.000","2"]
--> ["2025-02-03 09:00:20.000","5"]
--> ["2025-02-03 09:00:26.000","4"]
--> ["2025-02-03 09:00:27.000","4"]
--> ["2025-02-03 09:01:05.000","1"]
--> ["2025-02-03 09:01:06.000","3"]

-- case: buckets, shares and offsets, in batch mode
SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE past WITH ('csv.null-literal' = '') LIKE calls (EXCLUDING WATERMARKS OVERWRITING OPTIONS);
SELECT ts, NTILE(5) OVER w AS bucket, PERCENT_RANK() OVER w AS share, LEAD(agent, 2) OVER w AS later, LAG(agent, 0) OVER w AS same,
  LAG(agent, 3, 'nobody') OVER w AS earlier FROM past WINDOW w AS (ORDER BY ts);
--> ts TIMESTAMP(3) | bucket BIGINT | share DOUBLE | later STRING | same STRING | earlier STRING
--> ["2025-02-03 09:00:01.000","1","0.0","ben","ada","nobody"]
--> ["2025-02-03 09:00:03.000","1","0.09090909090909091","ada","cat","nobody"]
--> ["2025-02-03 09:00:04.000","1","0.18181818181818182","ben","ben","nobody"]
--> ["2025-02-03 09:00:09.000","2","0.2727272727272727","dan","ada","ada"]
--> ["2025-02-03 09:00:11.000","2","0.36363636363636365","cat","ben","cat"]
--> ["2025-02-03 09:00:12.000","2","0.45454545454545453","eve","dan","ben"]
--> ["2025-02-03 09:00:19.000","3","0.5454545454545454","ada","cat","ada"]
--> ["2025-02-03 09:00:20.000","3","0.6363636363636364","ben","eve","ben"]
--> ["2025-02-03 09:00:26.000","4","0.7272727272727273","dan","ada","dan"]
--> ["2025-02-03 09:00:27.000","4","0.8181818181818182","dan","ben","cat"]
--> ["2025-02-03 09:01:05.000","5","0.9090909090909091",null,"dan","eve"]
--> ["2025-02-03 09:01:06.000","5","1.0",null,"dan","ada"]

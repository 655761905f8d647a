-- Queries as people write them in jobs.
-- file: c.csv
-- | 2024-06-01 10:00:00,u1,view,/a,0
-- | 2024-06-01 10:00:20,u2,view,/b,0
-- | 2024-06-01 10:00:10,u1,cart,/a,0
-- | 2024-06-01 10:01:05,u1,buy,/a,19.99
-- | 2024-06-01 10:01:05,u3,view,/a,0
-- | 2024-06-01 10:02:30,u2,cart,/b,0
-- | 2024-06-01 10:02:10,u3,view,/c,0
-- | 2024-06-01 10:09:00,u2,buy,/b,5.01
-- | 2024-06-01 10:09:30,u1,view,/c,0
-- | 2024-06-01 10:20:00,u3,buy,/c,100
CREATE TEMPORARY TABLE c (ts TIMESTAMP(3), u STRING, act STRING, page STRING, amt DECIMAL(8, 2),
  WATERMARK FOR ts AS ts - INTERVAL '30' SECOND) WITH ('connector' = 'filesystem', 'path' = '$DIR/c.csv', 'format' = 'csv');

-- case: the share of each page within its window
WITH p AS (SELECT window_start, window_end, page, COUNT(*) n FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '5' MINUTE)
  GROUP BY window_start, window_end, page),
  a AS (SELECT window_start, window_end, SUM(n) total FROM p GROUP BY window_start, window_end)
  SELECT p.window_start, page, ROUND(100.0 * n / total, 1) share FROM p JOIN a ON p.window_start = a.window_start
  AND p.window_end = a.window_end;
--> window_start TIMESTAMP(3) | page STRING | share DECIMAL(25, 1)
--> ["2024-06-01 10:00:00.000","/a","57.1"]
--> ["2024-06-01 10:00:00.000","/b","28.6"]
--> ["2024-06-01 10:00:00.000","/c","14.3"]
--> ["2024-06-01 10:05:00.000","/b","50.0"]
--> ["2024-06-01 10:05:00.000","/c","50.0"]
--> ["2024-06-01 10:20:00.000","/c","100.0"]

-- case: growth against the window before
-- changelog
SELECT window_time, n, n - LAG(n, 1, CAST(0 AS BIGINT)) OVER (ORDER BY window_time) growth FROM (SELECT window_time,
  COUNT(*) n FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '1' MINUTE) GROUP BY window_start, window_end, window_time);
--> window_time TIMESTAMP(3) | n BIGINT | growth BIGINT
--> +I ["2024-06-01 10:00:59.999","3","3"]
--> +I ["2024-06-01 10:01:59.999","2","-1"]
--> +I ["2024-06-01 10:02:59.999","2","0"]
--> +I ["2024-06-01 10:09:59.999","2","0"]
--> +I ["2024-06-01 10:20:59.999","1","-1"]

-- case: the busiest windows so far
-- changelog
SELECT window_start, n FROM (SELECT window_start, COUNT(*) n FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '1' MINUTE)
  GROUP BY window_start, window_end) ORDER BY n DESC, window_start DESC LIMIT 2;
--> window_start TIMESTAMP(3) | n BIGINT
--> +I ["2024-06-01 10:00:00.000","3"]
--> +I ["2024-06-01 10:01:00.000","2"]
--> -D ["2024-06-01 10:01:00.000","2"]
--> +I ["2024-06-01 10:02:00.000","2"]
--> -D ["2024-06-01 10:02:00.000","2"]
--> +I ["2024-06-01 10:09:00.000","2"]
-- changelog
SELECT window_start, n, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n) r FROM (SELECT window_start, COUNT(*) n
  FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '1' MINUTE) GROUP BY window_start, window_end)) WHERE r <= 2;
--> window_start TIMESTAMP(3) | n BIGINT | r BIGINT
--> +I ["2024-06-01 10:00:00.000","3","1"]
--> -U ["2024-06-01 10:00:00.000","3","1"]
--> +U ["2024-06-01 10:01:00.000","2","1"]
--> +I ["2024-06-01 10:00:00.000","3","2"]
--> -U ["2024-06-01 10:00:00.000","3","2"]
--> +U ["2024-06-01 10:02:00.000","2","2"]
--> -U ["2024-06-01 10:01:00.000","2","1"]
--> +U ["2024-06-01 10:20:00.000","1","1"]
--> -U ["2024-06-01 10:02:00.000","2","2"]
--> +U ["2024-06-01 10:01:00.000","2","2"]

-- case: the latest window of each user
-- changelog
SELECT u, window_end, n FROM (SELECT u, window_end, window_time, COUNT(*) n FROM TUMBLE(TABLE c, DESCRIPTOR(ts),
  INTERVAL '5' MINUTE) WHERE u = 'u3' GROUP BY u, window_start, window_end,
  window_time) QUALIFY ROW_NUMBER() OVER (PARTITION BY u ORDER BY window_time DESC) = 1;
--> u STRING | window_end TIMESTAMP(3) | n BIGINT
--> +I ["u3","2024-06-01 10:05:00.000","2"]
--> -U ["u3","2024-06-01 10:05:00.000","2"]
--> +U ["u3","2024-06-01 10:25:00.000","1"]

-- case: users by their latest action
-- changelog
SELECT act, COUNT(*) n FROM (SELECT * FROM c QUALIFY ROW_NUMBER() OVER (PARTITION BY u ORDER BY ts DESC) = 1) GROUP BY act;
--> act STRING | n BIGINT
--> +I ["view","1"]
--> -U ["view","1"]
--> +U ["view","2"]
--> -U ["view","2"]
--> +U ["view","1"]
--> +I ["cart","1"]
--> -D ["cart","1"]
--> +I ["buy","1"]
--> -U ["view","1"]
--> +U ["view","2"]
--> -U ["view","2"]
--> +U ["view","1"]
--> +I ["cart","1"]
--> -D ["view","1"]
--> +I ["view","1"]
--> -D ["cart","1"]
--> -U ["buy","1"]
--> +U ["buy","2"]
--> -U ["buy","2"]
--> +U ["buy","1"]
--> -U ["view","1"]
--> +U ["view","2"]
--> -U ["view","2"]
--> +U ["view","1"]
--> -U ["buy","1"]
--> +U ["buy","2"]
-- changelog
SELECT u, amt FROM (SELECT * FROM c QUALIFY ROW_NUMBER() OVER (PARTITION BY u ORDER BY ts DESC) = 1) WHERE act = 'buy';
--> u STRING | amt DECIMAL(8, 2)
--> +U ["u1","19.99"]
--> +U ["u2","5.01"]
--> -U ["u1","19.99"]
--> +U ["u3","100.00"]

-- case: the top page of each action, as counts grow
-- changelog
SELECT act, page, n, r FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY act ORDER BY n DESC, page) r FROM (SELECT act,
  page, COUNT(*) n FROM c GROUP BY act, page)) WHERE r <= 2;
--> act STRING | page STRING | n BIGINT | r BIGINT
--> +I ["view","/a","1","1"]
--> +I ["view","/b","1","2"]
--> +I ["cart","/a","1","1"]
--> +I ["buy","/a","1","1"]
--> -U ["view","/a","1","1"]
--> +U ["view","/a","2","1"]
--> +I ["cart","/b","1","2"]
--> +I ["buy","/b","1","2"]
--> -U ["view","/b","1","2"]
--> +U ["view","/c","2","2"]
-- changelog
SELECT page, n FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n DESC) r FROM (SELECT page, COUNT(DISTINCT u) n FROM c
  GROUP BY page)) WHERE r <= 2;
--> page STRING | n BIGINT
--> +I ["/a","1"]
--> +I ["/b","1"]
--> -U ["/a","1"]
--> +U ["/a","2"]
--> -D ["/b","1"]
--> +I ["/c","2"]
-- changelog
SELECT u, m, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY m DESC) r FROM (SELECT u, MAX(amt) m FROM c GROUP BY u)) WHERE r <= 2;
--> u STRING | m DECIMAL(8, 2) | r BIGINT
--> +I ["u1","0.00","1"]
--> +I ["u2","0.00","2"]
--> -U ["u1","0.00","1"]
--> +U ["u1","19.99","1"]
--> -U ["u2","0.00","2"]
--> +U ["u2","5.01","2"]
--> -U ["u1","19.99","1"]
--> +U ["u3","100.00","1"]
--> -U ["u2","5.01","2"]
--> +U ["u1","19.99","2"]
-- changelog
SELECT u, m, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY m DESC) r FROM (SELECT u, SUM(amt) m FROM c WHERE amt > 0
  GROUP BY u)) WHERE r <= 2;
--> u STRING | m DECIMAL(38, 2) | r BIGINT
--> +I ["u1","19.99","1"]
--> +I ["u2","5.01","2"]
--> -U ["u1","19.99","1"]
--> +U ["u3","100.00","1"]
--> -U ["u2","5.01","2"]
--> +U ["u1","19.99","2"]
-- changelog
SELECT u, m, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY m) r FROM (SELECT u, COUNT(*) m FROM c GROUP BY u)) WHERE r <= 2;
--> u STRING | m BIGINT | r BIGINT
--> +I ["u1","1","1"]
--> +I ["u2","1","2"]
--> -U ["u1","1","1"]
--> +U ["u2","1","1"]
--> -D ["u2","1","2"]
--> +I ["u1","2","2"]
--> -D ["u1","2","2"]
--> +I ["u1","3","2"]
--> -U ["u1","3","2"]
--> +U ["u3","1","2"]
--> -U ["u2","1","1"]
--> +U ["u3","1","1"]
--> -U ["u3","1","2"]
--> +U ["u1","3","2"]
--> -U ["u1","3","2"]
--> +U ["u2","2","2"]
--> -U ["u3","1","1"]
--> +U ["u2","2","1"]
--> -U ["u2","2","2"]
--> +U ["u1","3","2"]
--> -U ["u1","3","2"]
--> +U ["u3","2","2"]
--> -U ["u2","2","1"]
--> +U ["u3","2","1"]
--> -U ["u3","2","2"]
--> +U ["u1","3","2"]
--> -U ["u1","3","2"]
--> +U ["u2","3","2"]
--> -U ["u3","2","1"]
--> +U ["u2","3","1"]
--> -U ["u2","3","2"]
--> +U ["u1","4","2"]
--> -U ["u1","4","2"]
--> +U ["u3","3","2"]

-- case: a funnel of two interval joins
SELECT v.u, v.ts, k.ts carted, b.amt FROM (SELECT * FROM c WHERE act = 'view') v
  LEFT JOIN (SELECT * FROM c WHERE act = 'cart') k ON v.u = k.u AND k.ts BETWEEN v.ts AND v.ts + INTERVAL '5' MINUTE
  LEFT JOIN (SELECT * FROM c WHERE act = 'buy') b ON v.u = b.u AND b.ts BETWEEN v.ts AND v.ts + INTERVAL '10' MINUTE;
--> u STRING | ts TIMESTAMP(3) | carted TIMESTAMP(3) | amt DECIMAL(8, 2)
--> ["u1","2024-06-01 10:00:00.000","2024-06-01 10:00:10.000","19.99"]
--> ["u1","2024-06-01 10:09:30.000",null,null]
--> ["u2","2024-06-01 10:00:20.000","2024-06-01 10:02:30.000","5.01"]
--> ["u3","2024-06-01 10:01:05.000",null,null]
--> ["u3","2024-06-01 10:02:10.000",null,null]

-- case: sessions summed up by their length
SELECT TIMESTAMPDIFF(MINUTE, window_start, window_end) mins, COUNT(*) n, SUM(s) s FROM (SELECT window_start,
  window_end, SUM(amt) s FROM SESSION(TABLE c PARTITION BY u, DESCRIPTOR(ts), INTERVAL '3' MINUTE) GROUP BY u,
  window_start, window_end) GROUP BY TIMESTAMPDIFF(MINUTE, window_start, window_end);
--> mins INT | n BIGINT | s DECIMAL(38, 2)
--> ["3","3","105.01"]
--> ["4","2","19.99"]
--> ["5","1","0.00"]
SELECT window_end, u, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end, u ORDER BY ts) n
  FROM SESSION(TABLE c PARTITION BY u, DESCRIPTOR(ts), INTERVAL '3' MINUTE)) WHERE n <= 2;
--> window_end TIMESTAMP(3) | u STRING | n BIGINT
--> ["2024-06-01 10:04:05.000","u1","1"]
--> ["2024-06-01 10:04:05.000","u1","2"]
--> ["2024-06-01 10:05:10.000","u3","1"]
--> ["2024-06-01 10:05:10.000","u3","2"]
--> ["2024-06-01 10:05:30.000","u2","1"]
--> ["2024-06-01 10:05:30.000","u2","2"]
--> ["2024-06-01 10:12:00.000","u2","1"]
--> ["2024-06-01 10:12:30.000","u1","1"]
--> ["2024-06-01 10:23:00.000","u3","1"]

-- case: windows with stars, and with filters on their bounds
SELECT * FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY ts DESC) n
  FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '5' MINUTE)) WHERE n <= 1;
--> ts TIMESTAMP(3) | u STRING | act STRING | page STRING | amt DECIMAL(8, 2) | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(3) | n BIGINT
--> ["2024-06-01 10:02:30.000","u2","cart","/b","0.00","2024-06-01 10:00:00.000","2024-06-01 10:05:00.000","2024-06-01 10:04:59.999","1"]
--> ["2024-06-01 10:09:30.000","u1","view","/c","0.00","2024-06-01 10:05:00.000","2024-06-01 10:10:00.000","2024-06-01 10:09:59.999","1"]
--> ["2024-06-01 10:20:00.000","u3","buy","/c","100.00","2024-06-01 10:20:00.000","2024-06-01 10:25:00.000","2024-06-01 10:24:59.999","1"]
SELECT window_end, SUM(amt) s FROM CUMULATE(TABLE c, DESCRIPTOR(ts), INTERVAL '10' MINUTE, INTERVAL '1' HOUR)
  GROUP BY window_start, window_end HAVING window_end < TIMESTAMP '2024-06-01 10:35:00' AND SUM(amt) > 0;
--> window_end TIMESTAMP(3) | s DECIMAL(38, 2)
--> ["2024-06-01 10:10:00.000","25.00"]
--> ["2024-06-01 10:20:00.000","25.00"]
--> ["2024-06-01 10:30:00.000","125.00"]
SELECT window_start, act, page, COUNT(*) n FROM HOP(TABLE c, DESCRIPTOR(ts), INTERVAL '10' MINUTE,
  INTERVAL '20' MINUTE) WHERE act <> 'view' GROUP BY window_start, window_end, GROUPING SETS ((act), (page), ());
--> window_start TIMESTAMP(3) | act STRING | page STRING | n BIGINT
--> ["2024-06-01 09:50:00.000","buy",null,"2"]
--> ["2024-06-01 09:50:00.000","cart",null,"2"]
--> ["2024-06-01 09:50:00.000",null,"/a","2"]
--> ["2024-06-01 09:50:00.000",null,"/b","2"]
--> ["2024-06-01 09:50:00.000",null,null,"4"]
--> ["2024-06-01 10:00:00.000","buy",null,"2"]
--> ["2024-06-01 10:00:00.000","cart",null,"2"]
--> ["2024-06-01 10:00:00.000",null,"/a","2"]
--> ["2024-06-01 10:00:00.000",null,"/b","2"]
--> ["2024-06-01 10:00:00.000",null,null,"4"]
--> ["2024-06-01 10:10:00.000","buy",null,"1"]
--> ["2024-06-01 10:10:00.000",null,"/c","1"]
--> ["2024-06-01 10:10:00.000",null,null,"1"]
--> ["2024-06-01 10:20:00.000","buy",null,"1"]
--> ["2024-06-01 10:20:00.000",null,"/c","1"]
--> ["2024-06-01 10:20:00.000",null,null,"1"]
SELECT COUNT(*) n FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '5' MINUTE);
--> n BIGINT
--> ["10"]
SELECT * FROM TUMBLE(TABLE c, DESCRIPTOR(ts), INTERVAL '5' MINUTE) a JOIN TUMBLE(TABLE c, DESCRIPTOR(ts),
  INTERVAL '10' MINUTE) b ON a.window_start = b.window_start AND a.window_end = b.window_end;
--> ts TIMESTAMP(3) | u STRING | act STRING | page STRING | amt DECIMAL(8, 2) | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(3) | ts0 TIMESTAMP(3) | u0 STRING | act0 STRING | page0 STRING | amt0 DECIMAL(8, 2) | window_start0 TIMESTAMP(3) | window_end0 TIMESTAMP(3) | window_time0 TIMESTAMP(3)

-- case: a union of updating results
-- changelog
SELECT 'all' k, COUNT(*) n FROM c WHERE act = 'buy' UNION ALL SELECT u, 0 FROM c WHERE FALSE;
--> k STRING | n BIGINT
--> +I ["all","1"]
--> -U ["all","1"]
--> +U ["all","2"]
--> -U ["all","2"]
--> +U ["all","3"]
-- changelog
SELECT u, CASE WHEN SUM(amt) > 10 THEN 'big' ELSE 'small' END size_ FROM c GROUP BY u;
--> u STRING | size_ VARCHAR(5)
--> +I ["u1","small"]
--> +I ["u2","small"]
--> -U ["u1","small"]
--> +U ["u1","big"]
--> +I ["u3","small"]
--> -U ["u2","small"]
--> +U ["u2","small"]
--> -U ["u3","small"]
--> +U ["u3","big"]
-- changelog
SELECT u, COUNT(*) FILTER (WHERE act = 'buy') n FROM c GROUP BY u;
--> u STRING | n BIGINT
--> +I ["u1","0"]
--> +I ["u2","0"]
--> -U ["u1","0"]
--> +U ["u1","1"]
--> +I ["u3","0"]
--> -U ["u2","0"]
--> +U ["u2","1"]
--> -U ["u3","0"]
--> +U ["u3","1"]
-- changelog
SELECT SUM(n) s, AVG(n) a, MIN(n) l FROM (SELECT u, COUNT(*) n FROM c WHERE act <> 'view' GROUP BY u);
--> s BIGINT | a BIGINT | l BIGINT
--> +I ["1","1","1"]
--> -D ["1","1","1"]
--> +I ["2","2","2"]
--> -U ["2","2","2"]
--> +U ["3","1","1"]
--> -U ["3","1","1"]
--> +U ["2","2","2"]
--> -U ["2","2","2"]
--> +U ["4","2","2"]
--> -U ["4","2","2"]
--> +U ["5","1","1"]
-- changelog
SELECT u FROM c GROUP BY u HAVING MAX(amt) = 0;
--> u STRING
--> +I ["u1"]
--> +I ["u2"]
--> -U ["u1"]
--> +I ["u3"]
--> -U ["u2"]
--> -U ["u3"]

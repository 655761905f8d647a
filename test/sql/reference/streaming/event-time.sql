-- Windows, OVER, joins and patterns by event time, with rows out of order and late.
-- file: e.csv
-- | 2024-05-01 00:00:01,a,4
-- | 2024-05-01 00:00:04,b,9
-- | 2024-05-01 00:00:03,a,2
-- | 2024-05-01 00:00:09.999,a,7
-- | 2024-05-01 00:00:10,b,1
-- | 2024-05-01 00:00:08,b,null
-- | 2024-05-01 00:00:12,a,7
-- | 2024-05-01 00:00:12,a,3
-- | 2024-05-01 00:00:21,b,6
-- | 2024-05-01 00:00:19,a,8
-- | 2024-05-01 00:00:22,a,9
-- | 2024-05-01 00:00:47,b,5
-- file: l.csv
-- | 2024-05-01 00:00:02,a,1
-- | 2024-05-01 00:00:11,a,2
-- | 2024-05-01 00:00:05,a,3
-- | 2024-05-01 00:00:11,b,4
-- | 2024-05-01 00:00:10,b,5
-- | 2024-05-01 00:00:25,a,6
-- | 2024-05-01 00:00:19,b,7
-- | 2024-05-01 00:00:25,a,8
-- | 2024-05-01 00:00:21,c,9
-- | 2024-05-01 00:00:03,c,10
-- | 2024-05-01 00:00:29.999,a,11
-- | 2024-05-01 00:00:28,a,12
-- | 2024-05-01 00:00:41,b,13
-- file: r.csv
-- | 2024-05-01 00:00:02,a,100
-- | 2024-05-01 00:00:10,b,200
-- | 2024-05-01 00:00:12,a,300
-- | 2024-05-01 00:00:16,c,400
-- | 2024-05-01 00:00:33,b,500
CREATE TEMPORARY TABLE e (ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS ts - INTERVAL '3' SECOND)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/e.csv', 'format' = 'csv', 'csv.null-literal' = 'null');
CREATE TEMPORARY TABLE l (ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS ts) WITH ('connector' = 'filesystem',
  'path' = '$DIR/l.csv', 'format' = 'csv');
CREATE TEMPORARY TABLE r (ts TIMESTAMP(3), k STRING, p INT, WATERMARK FOR ts AS ts) WITH ('connector' = 'filesystem',
  'path' = '$DIR/r.csv', 'format' = 'csv');

-- case: the order in which window results leave
-- changelog
SELECT window_end, k, SUM(v) t FROM TUMBLE(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND) WHERE k = 'a'
  GROUP BY window_start, window_end, k;
--> window_end TIMESTAMP(3) | k STRING | t INT
--> +I ["2024-05-01 00:00:10.000","a","13"]
--> +I ["2024-05-01 00:00:20.000","a","18"]
--> +I ["2024-05-01 00:00:30.000","a","9"]
-- changelog
SELECT window_end, COUNT(*) n FROM HOP(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND)
  GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | n BIGINT
--> +I ["2024-05-01 00:00:10.000","5"]
--> +I ["2024-05-01 00:00:20.000","9"]
--> +I ["2024-05-01 00:00:30.000","11"]
--> +I ["2024-05-01 00:00:40.000","6"]
--> +I ["2024-05-01 00:00:50.000","3"]
--> +I ["2024-05-01 00:01:00.000","1"]
--> +I ["2024-05-01 00:01:10.000","1"]
-- changelog
SELECT window_end, COUNT(*) n FROM CUMULATE(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND)
  GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | n BIGINT
--> +I ["2024-05-01 00:00:10.000","5"]
--> +I ["2024-05-01 00:00:20.000","9"]
--> +I ["2024-05-01 00:00:30.000","11"]
--> +I ["2024-05-01 00:00:50.000","1"]
--> +I ["2024-05-01 00:01:00.000","1"]
-- changelog
SELECT window_start, window_end, COUNT(*) n FROM SESSION(TABLE e, DESCRIPTOR(ts), INTERVAL '4' SECOND)
  GROUP BY window_start, window_end;
--> window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | n BIGINT
--> +I ["2024-05-01 00:00:01.000","2024-05-01 00:00:16.000","8"]
--> +I ["2024-05-01 00:00:19.000","2024-05-01 00:00:26.000","3"]
--> +I ["2024-05-01 00:00:47.000","2024-05-01 00:00:51.000","1"]

-- case: window functions without an aggregate keep their input's order
-- changelog
SELECT v, window_start, window_time FROM HOP(TABLE r, DESCRIPTOR(ts), INTERVAL '10' SECOND,
  INTERVAL '20' SECOND) AS h(ts, k, v, window_start, window_end, window_time);
--> v INT | window_start TIMESTAMP(3) | window_time TIMESTAMP(3)
--> +I ["100","2024-05-01 00:00:00.000","2024-05-01 00:00:19.999"]
--> +I ["100","2024-04-30 23:59:50.000","2024-05-01 00:00:09.999"]
--> +I ["200","2024-05-01 00:00:10.000","2024-05-01 00:00:29.999"]
--> +I ["200","2024-05-01 00:00:00.000","2024-05-01 00:00:19.999"]
--> +I ["300","2024-05-01 00:00:10.000","2024-05-01 00:00:29.999"]
--> +I ["300","2024-05-01 00:00:00.000","2024-05-01 00:00:19.999"]
--> +I ["400","2024-05-01 00:00:10.000","2024-05-01 00:00:29.999"]
--> +I ["400","2024-05-01 00:00:00.000","2024-05-01 00:00:19.999"]
--> +I ["500","2024-05-01 00:00:30.000","2024-05-01 00:00:49.999"]
--> +I ["500","2024-05-01 00:00:20.000","2024-05-01 00:00:39.999"]
-- changelog
SELECT p, window_end FROM CUMULATE(TABLE r, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND, INTERVAL '-5' SECOND);
--> p INT | window_end TIMESTAMP(3)
--> +I ["100","2024-05-01 00:00:05.000"]
--> +I ["100","2024-05-01 00:00:15.000"]
--> +I ["200","2024-05-01 00:00:15.000"]
--> +I ["300","2024-05-01 00:00:15.000"]
--> +I ["400","2024-05-01 00:00:25.000"]
--> +I ["400","2024-05-01 00:00:35.000"]
--> +I ["500","2024-05-01 00:00:35.000"]
-- changelog
SELECT * FROM SESSION(TABLE r, DESCRIPTOR(ts), INTERVAL '4' SECOND);
--> ts TIMESTAMP(3) | k STRING | p INT | window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP(3)
--> +I ["2024-05-01 00:00:02.000","a","100","2024-05-01 00:00:02.000","2024-05-01 00:00:06.000","2024-05-01 00:00:05.999"]
--> +I ["2024-05-01 00:00:10.000","b","200","2024-05-01 00:00:10.000","2024-05-01 00:00:20.000","2024-05-01 00:00:19.999"]
--> +I ["2024-05-01 00:00:12.000","a","300","2024-05-01 00:00:10.000","2024-05-01 00:00:20.000","2024-05-01 00:00:19.999"]
--> +I ["2024-05-01 00:00:16.000","c","400","2024-05-01 00:00:10.000","2024-05-01 00:00:20.000","2024-05-01 00:00:19.999"]
--> +I ["2024-05-01 00:00:33.000","b","500","2024-05-01 00:00:33.000","2024-05-01 00:00:37.000","2024-05-01 00:00:36.999"]
-- changelog
SELECT window_start, COUNT(*) n FROM TUMBLE(TABLE r, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start;
--> window_start TIMESTAMP(3) | n BIGINT
--> +I ["2024-05-01 00:00:00.000","1"]
--> +I ["2024-05-01 00:00:10.000","1"]
--> -U ["2024-05-01 00:00:10.000","1"]
--> +U ["2024-05-01 00:00:10.000","2"]
--> -U ["2024-05-01 00:00:10.000","2"]
--> +U ["2024-05-01 00:00:10.000","3"]
--> +I ["2024-05-01 00:00:30.000","1"]
-- changelog
SELECT window_time, k, COUNT(*) n FROM TUMBLE(TABLE r, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_time, k;
--> window_time TIMESTAMP(3) | k STRING | n BIGINT
--> +I ["2024-05-01 00:00:09.999","a","1"]
--> +I ["2024-05-01 00:00:19.999","b","1"]
--> +I ["2024-05-01 00:00:19.999","a","1"]
--> +I ["2024-05-01 00:00:19.999","c","1"]
--> +I ["2024-05-01 00:00:39.999","b","1"]

-- case: late rows in each window aggregate
SELECT window_end, LISTAGG(CAST(v AS STRING)) vs FROM TUMBLE(TABLE l, DESCRIPTOR(ts), INTERVAL '10' SECOND,
  INTERVAL '2' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | vs STRING
--> ["2024-05-01 00:00:12.000","1,2,3,4,5"]
--> ["2024-05-01 00:00:32.000","6,8,11,12"]
--> ["2024-05-01 00:00:42.000","13"]
SELECT window_end, k, SUM(v) t FROM CUMULATE(TABLE l, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '30' SECOND)
  GROUP BY window_start, window_end, k;
--> window_end TIMESTAMP(3) | k STRING | t INT
--> ["2024-05-01 00:00:10.000","a","1"]
--> ["2024-05-01 00:00:20.000","a","6"]
--> ["2024-05-01 00:00:20.000","b","9"]
--> ["2024-05-01 00:00:30.000","a","31"]
--> ["2024-05-01 00:00:30.000","b","16"]
--> ["2024-05-01 00:00:30.000","c","19"]
--> ["2024-05-01 00:00:50.000","b","13"]
--> ["2024-05-01 00:01:00.000","b","13"]
SELECT window_end, k, SUM(v) t FROM HOP(TABLE l, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '20' SECOND)
  GROUP BY window_start, window_end, k;
--> window_end TIMESTAMP(3) | k STRING | t INT
--> ["2024-05-01 00:00:05.000","a","1"]
--> ["2024-05-01 00:00:10.000","a","1"]
--> ["2024-05-01 00:00:15.000","a","6"]
--> ["2024-05-01 00:00:15.000","b","9"]
--> ["2024-05-01 00:00:20.000","a","6"]
--> ["2024-05-01 00:00:20.000","b","9"]
--> ["2024-05-01 00:00:25.000","a","5"]
--> ["2024-05-01 00:00:25.000","b","9"]
--> ["2024-05-01 00:00:30.000","a","27"]
--> ["2024-05-01 00:00:30.000","b","16"]
--> ["2024-05-01 00:00:30.000","c","9"]
--> ["2024-05-01 00:00:35.000","a","37"]
--> ["2024-05-01 00:00:35.000","b","7"]
--> ["2024-05-01 00:00:35.000","c","9"]
--> ["2024-05-01 00:00:40.000","a","37"]
--> ["2024-05-01 00:00:40.000","c","9"]
--> ["2024-05-01 00:00:45.000","a","37"]
--> ["2024-05-01 00:00:45.000","b","13"]
--> ["2024-05-01 00:00:50.000","b","13"]
--> ["2024-05-01 00:00:55.000","b","13"]
--> ["2024-05-01 00:01:00.000","b","13"]
SELECT window_start, window_end, k, SUM(v) t FROM SESSION(TABLE l PARTITION BY k, DESCRIPTOR(ts), INTERVAL '7' SECOND)
  GROUP BY window_start, window_end, k;
--> window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | k STRING | t INT
--> ["2024-05-01 00:00:02.000","2024-05-01 00:00:09.000","a","1"]
--> ["2024-05-01 00:00:05.000","2024-05-01 00:00:18.000","a","5"]
--> ["2024-05-01 00:00:10.000","2024-05-01 00:00:18.000","b","9"]
--> ["2024-05-01 00:00:19.000","2024-05-01 00:00:26.000","b","7"]
--> ["2024-05-01 00:00:21.000","2024-05-01 00:00:28.000","c","9"]
--> ["2024-05-01 00:00:25.000","2024-05-01 00:00:36.999","a","37"]
--> ["2024-05-01 00:00:41.000","2024-05-01 00:00:48.000","b","13"]
SELECT SESSION_START(ts, INTERVAL '7' SECOND) s, k, SUM(v) t FROM l GROUP BY SESSION(ts, INTERVAL '7' SECOND), k;
--> s TIMESTAMP(3) | k STRING | t INT
--> ["2024-05-01 00:00:02.000","a","1"]
--> ["2024-05-01 00:00:05.000","a","5"]
--> ["2024-05-01 00:00:10.000","b","9"]
--> ["2024-05-01 00:00:19.000","b","7"]
--> ["2024-05-01 00:00:21.000","c","9"]
--> ["2024-05-01 00:00:25.000","a","37"]
--> ["2024-05-01 00:00:41.000","b","13"]
SELECT TUMBLE_END(ts, INTERVAL '10' SECOND) s, SUM(v) t FROM l GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);
--> s TIMESTAMP(3) | t INT
--> ["2024-05-01 00:00:10.000","1"]
--> ["2024-05-01 00:00:20.000","11"]
--> ["2024-05-01 00:00:30.000","34"]
--> ["2024-05-01 00:00:50.000","13"]
SELECT window_end, k, SUM(v) t FROM TUMBLE(TABLE l, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start,
  window_end, ROLLUP (k);
--> window_end TIMESTAMP(3) | k STRING | t INT
--> ["2024-05-01 00:00:10.000","a","1"]
--> ["2024-05-01 00:00:10.000",null,"1"]
--> ["2024-05-01 00:00:20.000","a","2"]
--> ["2024-05-01 00:00:20.000","b","9"]
--> ["2024-05-01 00:00:20.000",null,"11"]
--> ["2024-05-01 00:00:30.000","a","25"]
--> ["2024-05-01 00:00:30.000","c","9"]
--> ["2024-05-01 00:00:30.000",null,"34"]
--> ["2024-05-01 00:00:50.000","b","13"]
--> ["2024-05-01 00:00:50.000",null,"13"]
SELECT v, window_start, window_end FROM SESSION(TABLE l PARTITION BY k, DESCRIPTOR(ts), INTERVAL '7' SECOND);
--> v INT | window_start TIMESTAMP(3) | window_end TIMESTAMP(3)
--> ["1","2024-05-01 00:00:02.000","2024-05-01 00:00:09.000"]
--> ["11","2024-05-01 00:00:25.000","2024-05-01 00:00:36.999"]
--> ["12","2024-05-01 00:00:25.000","2024-05-01 00:00:36.999"]
--> ["13","2024-05-01 00:00:41.000","2024-05-01 00:00:48.000"]
--> ["2","2024-05-01 00:00:05.000","2024-05-01 00:00:18.000"]
--> ["3","2024-05-01 00:00:05.000","2024-05-01 00:00:18.000"]
--> ["4","2024-05-01 00:00:10.000","2024-05-01 00:00:18.000"]
--> ["5","2024-05-01 00:00:10.000","2024-05-01 00:00:18.000"]
--> ["6","2024-05-01 00:00:25.000","2024-05-01 00:00:36.999"]
--> ["7","2024-05-01 00:00:19.000","2024-05-01 00:00:26.000"]
--> ["8","2024-05-01 00:00:25.000","2024-05-01 00:00:36.999"]
--> ["9","2024-05-01 00:00:21.000","2024-05-01 00:00:28.000"]

-- case: late rows in OVER windows
-- changelog
SELECT v, SUM(v) OVER (PARTITION BY k ORDER BY ts ROWS 1 PRECEDING) t FROM l WHERE k <> 'b';
--> v INT | t INT
--> +I ["1","1"]
--> +I ["2","3"]
--> +I ["6","8"]
--> +I ["10","10"]
--> +I ["9","19"]
--> +I ["11","17"]
SELECT v, SUM(v) OVER (PARTITION BY k ORDER BY ts RANGE INTERVAL '10' SECOND PRECEDING) t FROM l;
--> v INT | t INT
--> ["1","1"]
--> ["10","10"]
--> ["11","17"]
--> ["13","13"]
--> ["2","3"]
--> ["4","9"]
--> ["5","5"]
--> ["6","6"]
--> ["7","16"]
--> ["9","9"]
SELECT v, SUM(v) OVER (PARTITION BY k ORDER BY ts ROWS 2 PRECEDING) t FROM l;
--> v INT | t INT
--> ["1","1"]
--> ["10","10"]
--> ["11","19"]
--> ["13","24"]
--> ["2","3"]
--> ["4","9"]
--> ["5","5"]
--> ["6","9"]
--> ["7","16"]
--> ["9","19"]
SELECT v, SUM(v) OVER (PARTITION BY k ORDER BY ts) t FROM l;
--> v INT | t INT
--> ["1","1"]
--> ["11","20"]
--> ["13","13"]
--> ["2","3"]
--> ["6","9"]
SELECT v, LAG(v) OVER (ORDER BY ts) t FROM l;
--> v INT | t INT
--> ["1",null]
--> ["11","6"]
--> ["13","11"]
--> ["2","1"]
--> ["6","2"]

-- case: late rows in sorts, deduplication and patterns
-- changelog
SELECT v FROM l ORDER BY ts;
--> v INT
--> +I ["1"]
--> +I ["2"]
--> +I ["6"]
--> +I ["11"]
--> +I ["13"]
-- changelog
SELECT v FROM l ORDER BY ts, v DESC;
--> v INT
--> +I ["1"]
--> +I ["2"]
--> +I ["6"]
--> +I ["11"]
--> +I ["13"]
-- changelog
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) n FROM l) WHERE n = 1;
--> k STRING | v INT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["b","4"]
--> -U ["a","2"]
--> +U ["a","6"]
--> -U ["b","4"]
--> +U ["b","7"]
--> -U ["a","6"]
--> +U ["a","8"]
--> +I ["c","9"]
--> -U ["a","8"]
--> +U ["a","11"]
--> -U ["b","7"]
--> +U ["b","13"]
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts) n FROM l) WHERE n = 1;
--> k STRING | v INT
--> ["a","1"]
--> ["b","4"]
SELECT k, v, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts) n FROM l) WHERE n <= 2;
--> k STRING | v INT | n BIGINT
--> ["a","1","1"]
--> ["a","3","2"]
--> ["b","4","2"]
--> ["b","5","1"]
--> ["c","10","1"]
--> ["c","9","2"]
SELECT * FROM l MATCH_RECOGNIZE (ORDER BY ts MEASURES A.v AS v PATTERN (A) DEFINE A AS TRUE);
--> v INT
--> ["1"]
--> ["11"]
--> ["13"]
--> ["2"]
--> ["6"]
-- changelog
SELECT v FROM l ORDER BY ts LIMIT 3;
--> v INT
--> +I ["1"]
--> +I ["2"]
--> +I ["3"]
--> -D ["2"]
--> +I ["5"]
--> -D ["5"]
--> +I ["10"]
-- changelog
SELECT v FROM l ORDER BY ts DESC LIMIT 1;
--> v INT
--> +I ["1"]
--> -U ["1"]
--> +U ["2"]
--> -U ["2"]
--> +U ["6"]
--> -U ["6"]
--> +U ["11"]
--> -U ["11"]
--> +U ["13"]

-- case: CURRENT_WATERMARK row by row
-- changelog
SELECT v FROM l WHERE ts <= CURRENT_WATERMARK(ts);
--> v INT
--> +I ["3"]
--> +I ["4"]
--> +I ["5"]
--> +I ["7"]
--> +I ["8"]
--> +I ["9"]
--> +I ["10"]
--> +I ["12"]
-- changelog
SELECT window_end, CURRENT_WATERMARK(window_time) w FROM TUMBLE(TABLE l, DESCRIPTOR(ts), INTERVAL '10' SECOND)
  GROUP BY window_start, window_end, window_time;
--> window_end TIMESTAMP(3) | w TIMESTAMP(3)
--> +I ["2024-05-01 00:00:10.000","2024-05-01 00:00:02.000"]
--> +I ["2024-05-01 00:00:20.000","2024-05-01 00:00:11.000"]
--> +I ["2024-05-01 00:00:30.000","2024-05-01 00:00:25.000"]
--> +I ["2024-05-01 00:00:50.000","2024-05-01 00:00:41.000"]

-- case: late rows in window ranks
SELECT window_end, v, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v DESC) n
  FROM HOP(TABLE l, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)) WHERE n <= 2;
--> window_end TIMESTAMP(3) | v INT | n BIGINT
--> ["2024-05-01 00:00:10.000","1","1"]
--> ["2024-05-01 00:00:20.000","4","2"]
--> ["2024-05-01 00:00:20.000","5","1"]
--> ["2024-05-01 00:00:30.000","11","1"]
--> ["2024-05-01 00:00:30.000","9","2"]
--> ["2024-05-01 00:00:40.000","11","2"]
--> ["2024-05-01 00:00:40.000","12","1"]
--> ["2024-05-01 00:00:50.000","13","1"]
--> ["2024-05-01 00:01:00.000","13","1"]
SELECT window_end, k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end, k ORDER BY ts DESC) n
  FROM CUMULATE(TABLE l, DESCRIPTOR(ts), INTERVAL '10' SECOND, INTERVAL '20' SECOND)) WHERE n = 1;
--> window_end TIMESTAMP(3) | k STRING | v INT
--> ["2024-05-01 00:00:10.000","a","1"]
--> ["2024-05-01 00:00:20.000","a","2"]
--> ["2024-05-01 00:00:20.000","b","4"]
--> ["2024-05-01 00:00:30.000","a","11"]
--> ["2024-05-01 00:00:30.000","c","9"]
--> ["2024-05-01 00:00:40.000","a","11"]
--> ["2024-05-01 00:00:40.000","c","9"]
--> ["2024-05-01 00:00:50.000","b","13"]
--> ["2024-05-01 00:01:00.000","b","13"]
SELECT window_end, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY v) n
  FROM SESSION(TABLE e, DESCRIPTOR(ts), INTERVAL '4' SECOND)) WHERE n = 1;
--> window_end TIMESTAMP(3) | v INT
--> ["2024-05-01 00:00:16.000",null]
--> ["2024-05-01 00:00:26.000","6"]
--> ["2024-05-01 00:00:51.000","5"]
-- changelog
SELECT window_end, v, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY k) n
  FROM TUMBLE(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND)) WHERE n <= 3;
--> window_end TIMESTAMP(3) | v INT | n BIGINT
--> +I ["2024-05-01 00:00:10.000","4","1"]
--> +I ["2024-05-01 00:00:10.000","2","2"]
--> +I ["2024-05-01 00:00:10.000","7","3"]
--> +I ["2024-05-01 00:00:20.000","7","1"]
--> +I ["2024-05-01 00:00:20.000","3","2"]
--> +I ["2024-05-01 00:00:20.000","8","3"]
--> +I ["2024-05-01 00:00:30.000","9","1"]
--> +I ["2024-05-01 00:00:30.000","6","2"]
--> +I ["2024-05-01 00:00:50.000","5","1"]
SELECT window_end, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY window_end ORDER BY v DESC) n FROM TUMBLE(TABLE l,
  DESCRIPTOR(ts), INTERVAL '10' SECOND)) WHERE n = 1;
--> window_end TIMESTAMP(3) | v INT
--> ["2024-05-01 00:00:10.000","10"]
--> ["2024-05-01 00:00:20.000","7"]
--> ["2024-05-01 00:00:30.000","12"]
--> ["2024-05-01 00:00:50.000","13"]

-- case: group windows with alignments and other units
SELECT HOP_START(ts, INTERVAL '20' SECOND, INTERVAL '10' SECOND) s, HOP_ROWTIME(ts, INTERVAL '20' SECOND,
  INTERVAL '10' SECOND) t, COUNT(DISTINCT k) n FROM e GROUP BY HOP(ts, INTERVAL '20' SECOND, INTERVAL '10' SECOND);
--> s TIMESTAMP(3) | t TIMESTAMP(3) | n BIGINT
--> ["2024-05-01 00:00:00.000","2024-05-01 00:00:09.999","2"]
--> ["2024-05-01 00:00:20.000","2024-05-01 00:00:29.999","2"]
--> ["2024-05-01 00:00:40.000","2024-05-01 00:00:49.999","1"]
SELECT TUMBLE_START(ts, INTERVAL '1' WEEK) s, COUNT(*) n FROM e GROUP BY TUMBLE(ts, INTERVAL '1' WEEK);
--> s TIMESTAMP(3) | n BIGINT
--> ["2024-04-25 00:00:00.000","12"]
SELECT TUMBLE_END(ts, INTERVAL '0:15' MINUTE TO SECOND) s, MAX(ts) m, COLLECT(k) c FROM e GROUP BY TUMBLE(ts,
  INTERVAL '0:15' MINUTE TO SECOND) HAVING COUNT(*) > 1;
--> s TIMESTAMP(3) | m TIMESTAMP(3) | c MULTISET<STRING>
--> ["2024-05-01 00:00:15.000","2024-05-01 00:00:12.000","{a=5, b=3}"]
--> ["2024-05-01 00:00:30.000","2024-05-01 00:00:22.000","{a=2, b=1}"]
-- must fail: the windows differ
SELECT TUMBLE_START(ts, INTERVAL '5' SECOND) FROM e GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);
--> error
-- must fail: two windows
SELECT COUNT(*) FROM e GROUP BY TUMBLE(ts, INTERVAL '10' SECOND), HOP(ts, INTERVAL '5' SECOND, INTERVAL '10' SECOND);
--> error
SET 'execution.runtime-mode' = 'batch';
SELECT HOP_END(ts, INTERVAL '15' SECOND, INTERVAL '20' SECOND) s, COUNT(*) n FROM l GROUP BY HOP(ts,
  INTERVAL '15' SECOND, INTERVAL '20' SECOND);
--> s TIMESTAMP(3) | n BIGINT
--> ["2024-05-01 00:00:05.000","2"]
--> ["2024-05-01 00:00:20.000","7"]
--> ["2024-05-01 00:00:35.000","6"]
--> ["2024-05-01 00:00:50.000","1"]
SELECT TUMBLE_ROWTIME(ts, INTERVAL '10' SECOND) s, COUNT(*) n FROM l GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);
--> s TIMESTAMP(3) | n BIGINT
--> ["2024-05-01 00:00:09.999","3"]
--> ["2024-05-01 00:00:19.999","4"]
--> ["2024-05-01 00:00:29.999","5"]
--> ["2024-05-01 00:00:49.999","1"]

-- case: aggregates of every kind within windows
-- serial
SELECT window_end, AVG(v), STDDEV_SAMP(v * 1e0), ARRAY_AGG(v), JSON_ARRAYAGG(k), PERCENTILE(v, 0.5),
  BITMAP_BUILD_CARDINALITY_AGG(v), LAST_VALUE(v), MIN(ts), LISTAGG(DISTINCT k)
FROM TUMBLE(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | EXPR$1 INT | EXPR$2 DOUBLE | EXPR$3 ARRAY<INT> | EXPR$4 VARCHAR(2000) | EXPR$5 DOUBLE | EXPR$6 BIGINT | EXPR$7 INT | EXPR$8 TIMESTAMP(3) | EXPR$9 STRING
--> ["2024-05-01 00:00:10.000","5","3.1091263510296048","[4, 9, 2, 7, NULL]","[\"a\",\"b\",\"a\",\"a\",\"b\"]","5.5","4","7","2024-05-01 00:00:01.000","a,b"]
--> ["2024-05-01 00:00:20.000","4","3.304037933599835","[1, 7, 3, 8]","[\"b\",\"a\",\"a\",\"a\"]","5.0","4","8","2024-05-01 00:00:10.000","b,a"]
--> ["2024-05-01 00:00:30.000","7","2.1213203435596424","[6, 9]","[\"b\",\"a\"]","7.5","2","9","2024-05-01 00:00:21.000","b,a"]
--> ["2024-05-01 00:00:50.000","5",null,"[5]","[\"b\"]","5.0","1","5","2024-05-01 00:00:47.000","b"]
-- serial
SELECT window_end, LISTAGG(CAST(v AS STRING)) l, ARRAY_AGG(v) a FROM CUMULATE(TABLE e, DESCRIPTOR(ts),
  INTERVAL '10' SECOND, INTERVAL '20' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | l STRING | a ARRAY<INT>
--> ["2024-05-01 00:00:10.000","4,9,2,7","[4, 9, 2, 7, NULL]"]
--> ["2024-05-01 00:00:20.000","4,9,2,7,1,7,3,8","[4, 9, 2, 7, NULL, 1, 7, 3, 8]"]
--> ["2024-05-01 00:00:30.000","6,9","[6, 9]"]
--> ["2024-05-01 00:00:40.000","6,9","[6, 9]"]
--> ["2024-05-01 00:00:50.000","5","[5]"]
--> ["2024-05-01 00:01:00.000","5","[5]"]

-- case: OVER windows by event time with ties
-- changelog
-- serial
SELECT v, SUM(v) OVER w t, COUNT(*) OVER w n FROM e WINDOW w AS (ORDER BY ts);
--> v INT | t INT | n BIGINT
--> +I ["4","4","1"]
--> +I ["2","6","2"]
--> +I ["9","15","3"]
--> +I [null,"15","4"]
--> +I ["7","22","5"]
--> +I ["1","23","6"]
--> +I ["7","33","8"]
--> +I ["3","33","8"]
--> +I ["8","41","9"]
--> +I ["6","47","10"]
--> +I ["9","56","11"]
--> +I ["5","61","12"]
-- changelog
-- serial
SELECT v, SUM(v) OVER w t, ARRAY_AGG(v) OVER w a FROM e WHERE k = 'a' WINDOW w AS (ORDER BY ts ROWS UNBOUNDED PRECEDING);
--> v INT | t INT | a ARRAY<INT>
--> +I ["4","4","[4]"]
--> +I ["2","6","[4, 2]"]
--> +I ["7","13","[4, 2, 7]"]
--> +I ["7","20","[4, 2, 7, 7]"]
--> +I ["3","23","[4, 2, 7, 7, 3]"]
--> +I ["8","31","[4, 2, 7, 7, 3, 8]"]
--> +I ["9","40","[4, 2, 7, 7, 3, 8, 9]"]
-- serial
SELECT v, STDDEV_POP(v * 1e0) OVER w a, LISTAGG(k) OVER w b, AVG(v * 1.0) OVER w c, SUM(DISTINCT v) OVER w d
  FROM e WINDOW w AS (ORDER BY ts RANGE BETWEEN INTERVAL '2.5' SECOND PRECEDING AND CURRENT ROW);
--> v INT | a DOUBLE | b STRING | c DECIMAL(38, 6) | d INT
--> ["1","3.0","b,a,b","4.000000","8"]
--> ["2","1.0","a,a","3.000000","6"]
--> ["3","2.598076211353316","a,b,a,a","4.500000","11"]
--> ["4","0.0","a","4.000000","4"]
--> ["5","0.0","b","5.000000","5"]
--> ["6","1.0","a,b","7.000000","14"]
--> ["7","0.0","b,a","7.000000","7"]
--> ["7","2.598076211353316","a,b,a,a","4.500000","11"]
--> ["8","0.0","a","8.000000","8"]
--> ["9","1.5","b,a","7.500000","15"]
--> ["9","3.5","a,b","5.500000","11"]
--> [null,null,"b",null,null]
-- serial
SELECT k, MAX(d) m FROM (SELECT k, TIMESTAMPDIFF(SECOND, LAG(ts) OVER (PARTITION BY k ORDER BY ts), ts) d FROM e) GROUP BY k;
--> k STRING | m INT
--> ["a","7"]
--> ["b","26"]
-- serial
SELECT v, SUM(f) OVER (PARTITION BY k ORDER BY ts ROWS UNBOUNDED PRECEDING) g FROM (SELECT *,
  IF(v < LAG(v) OVER (PARTITION BY k ORDER BY ts), 1, 0) f FROM e);
--> v INT | g INT
--> ["1","0"]
--> ["2","1"]
--> ["3","2"]
--> ["4","0"]
--> ["5","1"]
--> ["6","0"]
--> ["7","1"]
--> ["7","1"]
--> ["8","2"]
--> ["9","0"]
--> ["9","2"]
--> [null,"0"]

-- case: interval joins written in other ways
SELECT v, p FROM e, r WHERE e.k = r.k AND r.ts BETWEEN e.ts - INTERVAL '2' SECOND AND e.ts + INTERVAL '2' SECOND;
--> v INT | p INT
--> ["1","200"]
--> ["2","100"]
--> ["3","300"]
--> ["4","100"]
--> ["7","300"]
--> [null,"200"]
SELECT v, p FROM e JOIN r ON e.ts + INTERVAL '1' SECOND > r.ts - INTERVAL '1' SECOND AND r.ts >= e.ts;
--> v INT | p INT
--> ["1","200"]
--> ["3","300"]
--> ["4","100"]
--> ["7","200"]
--> ["7","300"]
SELECT v, p, e.ts, r.ts rt FROM e LEFT JOIN r ON e.k = r.k AND e.ts >= r.ts AND e.ts < r.ts + INTERVAL '5' SECOND
  WHERE p IS NULL OR v > 3;
--> v INT | p INT | ts TIMESTAMP(3) | rt TIMESTAMP(3)
--> ["4",null,"2024-05-01 00:00:01.000",null]
--> ["5",null,"2024-05-01 00:00:47.000",null]
--> ["6",null,"2024-05-01 00:00:21.000",null]
--> ["7","300","2024-05-01 00:00:12.000","2024-05-01 00:00:12.000"]
--> ["7",null,"2024-05-01 00:00:09.999",null]
--> ["8",null,"2024-05-01 00:00:19.000",null]
--> ["9",null,"2024-05-01 00:00:04.000",null]
--> ["9",null,"2024-05-01 00:00:22.000",null]
--> [null,null,"2024-05-01 00:00:08.000",null]
SELECT v, p FROM e JOIN r ON e.k = r.k AND TIMESTAMPDIFF(SECOND, e.ts, r.ts) BETWEEN 0 AND 2;
--> v INT | p INT
--> ["1","200"]
--> ["3","300"]
--> ["4","100"]
--> ["7","300"]
--> ["7","300"]
--> [null,"200"]
SELECT v, p FROM e JOIN r ON e.k = r.k AND r.ts BETWEEN e.ts AND TIMESTAMPADD(SECOND, 3, e.ts);
--> v INT | p INT
--> ["1","200"]
--> ["3","300"]
--> ["4","100"]
--> ["7","300"]
--> ["7","300"]
--> [null,"200"]
SELECT v, p FROM e FULL JOIN r ON e.k = r.k AND e.ts > r.ts;
--> v INT | p INT
--> ["1",null]
--> ["2","100"]
--> ["3","100"]
--> ["4",null]
--> ["5","200"]
--> ["5","500"]
--> ["6","200"]
--> ["7","100"]
--> ["7","100"]
--> ["8","100"]
--> ["8","300"]
--> ["9","100"]
--> ["9","300"]
--> ["9",null]
--> [null,"400"]
--> [null,null]
SELECT v FROM e WHERE EXISTS (SELECT 1 FROM r WHERE r.k = e.k AND r.ts BETWEEN e.ts AND e.ts + INTERVAL '3' SECOND);
--> v INT
--> ["1"]
--> ["3"]
--> ["4"]
--> ["7"]
--> ["7"]
--> [null]
SELECT v FROM e WHERE NOT EXISTS (SELECT 1 FROM r WHERE r.k = e.k AND r.ts BETWEEN e.ts AND e.ts + INTERVAL '3' SECOND);
--> v INT
--> ["2"]
--> ["5"]
--> ["6"]
--> ["8"]
--> ["9"]
--> ["9"]
SELECT * FROM e JOIN r ON e.k = r.k AND r.ts BETWEEN e.ts AND e.ts + INTERVAL '1' SECOND;
--> ts TIMESTAMP(3) | k STRING | v INT | ts0 TIMESTAMP(3) | k0 STRING | p INT
--> ["2024-05-01 00:00:01.000","a","4","2024-05-01 00:00:02.000","a","100"]
--> ["2024-05-01 00:00:10.000","b","1","2024-05-01 00:00:10.000","b","200"]
--> ["2024-05-01 00:00:12.000","a","3","2024-05-01 00:00:12.000","a","300"]
--> ["2024-05-01 00:00:12.000","a","7","2024-05-01 00:00:12.000","a","300"]
SELECT v, SUM(p) OVER (ORDER BY rt) t FROM (SELECT v, p, r.ts rt FROM e JOIN r ON e.k = r.k AND r.ts BETWEEN e.ts
  AND e.ts + INTERVAL '3' SECOND);
--> v INT | t INT
--> ["1","500"]
--> ["3","1400"]
--> ["4","100"]
--> ["7","1400"]
--> ["7","1400"]
--> [null,"500"]

-- case: window joins written in other ways
CREATE TEMPORARY VIEW ew AS SELECT * FROM TUMBLE(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND);
CREATE TEMPORARY VIEW rw AS SELECT * FROM TUMBLE(TABLE r, DESCRIPTOR(ts), INTERVAL '10' SECOND);
SELECT v, p, COALESCE(a.window_start, b.window_start) s FROM ew a FULL JOIN rw b ON a.window_start = b.window_start
  AND a.window_end = b.window_end AND v * 50 > p;
--> v INT | p INT | s TIMESTAMP(3)
--> ["1",null,"2024-05-01 00:00:10.000"]
--> ["2",null,"2024-05-01 00:00:00.000"]
--> ["3",null,"2024-05-01 00:00:10.000"]
--> ["4","100","2024-05-01 00:00:00.000"]
--> ["5",null,"2024-05-01 00:00:40.000"]
--> ["6",null,"2024-05-01 00:00:20.000"]
--> ["7","100","2024-05-01 00:00:00.000"]
--> ["7","200","2024-05-01 00:00:10.000"]
--> ["7","300","2024-05-01 00:00:10.000"]
--> ["8","200","2024-05-01 00:00:10.000"]
--> ["8","300","2024-05-01 00:00:10.000"]
--> ["9","100","2024-05-01 00:00:00.000"]
--> ["9",null,"2024-05-01 00:00:20.000"]
--> [null,"400","2024-05-01 00:00:10.000"]
--> [null,"500","2024-05-01 00:00:30.000"]
--> [null,null,"2024-05-01 00:00:00.000"]
SELECT v FROM ew a WHERE k IN (SELECT k FROM rw b WHERE a.window_start = b.window_start AND a.window_end = b.window_end);
--> v INT
--> ["1"]
--> ["2"]
--> ["3"]
--> ["4"]
--> ["7"]
--> ["7"]
--> ["8"]
SELECT v FROM ew a WHERE v NOT IN (SELECT p / 100 FROM rw b WHERE a.window_start = b.window_start AND a.window_end = b.window_end);
--> v INT
--> ["1"]
--> ["2"]
--> ["4"]
--> ["5"]
--> ["6"]
--> ["7"]
--> ["7"]
--> ["8"]
--> ["9"]
--> ["9"]
SELECT a.v, b.p FROM ew a JOIN rw b ON a.window_end = b.window_start AND a.k = b.k;
--> v INT | p INT
--> ["2","300"]
--> ["4","300"]
--> ["6","500"]
--> ["7","300"]
--> ["9","200"]
--> [null,"200"]
SELECT a.k, a.v FROM ew a JOIN (SELECT window_start, window_end, MAX(v) m FROM ew GROUP BY window_start, window_end) b
  ON a.window_start = b.window_start AND a.window_end = b.window_end AND a.v = b.m;
--> k STRING | v INT
--> ["a","8"]
--> ["a","9"]
--> ["b","5"]
--> ["b","9"]
SELECT e.k, e.v FROM e, (SELECT window_time t, MAX(v) m FROM ew GROUP BY window_start, window_end, window_time) b
  WHERE e.v = b.m AND e.ts BETWEEN b.t - INTERVAL '10' SECOND AND b.t;
--> k STRING | v INT
--> ["a","8"]
--> ["a","9"]
--> ["b","5"]
--> ["b","9"]
SELECT window_end, x, COUNT(*) n FROM ew, UNNEST(ARRAY[k, 'all']) AS u(x) GROUP BY window_start, window_end, x;
--> window_end TIMESTAMP(3) | x STRING | n BIGINT
--> ["2024-05-01 00:00:10.000","a","3"]
--> ["2024-05-01 00:00:10.000","all","5"]
--> ["2024-05-01 00:00:10.000","b","2"]
--> ["2024-05-01 00:00:20.000","a","3"]
--> ["2024-05-01 00:00:20.000","all","4"]
--> ["2024-05-01 00:00:20.000","b","1"]
--> ["2024-05-01 00:00:30.000","a","1"]
--> ["2024-05-01 00:00:30.000","all","2"]
--> ["2024-05-01 00:00:30.000","b","1"]
--> ["2024-05-01 00:00:50.000","all","1"]
--> ["2024-05-01 00:00:50.000","b","1"]
SELECT a.v, b.p FROM (SELECT * FROM CUMULATE(TABLE e, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '10' SECOND)) a
  JOIN (SELECT * FROM CUMULATE(TABLE r, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '10' SECOND)) b
  ON a.window_start = b.window_start AND a.window_end = b.window_end AND a.k = b.k;
--> v INT | p INT
--> ["1","200"]
--> ["1","200"]
--> ["2","100"]
--> ["2","100"]
--> ["3","300"]
--> ["3","300"]
--> ["4","100"]
--> ["4","100"]
--> ["7","100"]
--> ["7","300"]
--> ["7","300"]
--> ["8","300"]

-- case: temporal joins in other forms
CREATE TEMPORARY VIEW vr AS SELECT k, p, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) n
  FROM r) WHERE n = 1;
SELECT v, p, x.ts since FROM e LEFT JOIN vr FOR SYSTEM_TIME AS OF e.ts x ON e.k = x.k;
--> v INT | p INT | since TIMESTAMP(3)
--> ["1","200","2024-05-01 00:00:10.000"]
--> ["2","100","2024-05-01 00:00:02.000"]
--> ["3","300","2024-05-01 00:00:12.000"]
--> ["4",null,null]
--> ["5","500","2024-05-01 00:00:33.000"]
--> ["6","200","2024-05-01 00:00:10.000"]
--> ["7","100","2024-05-01 00:00:02.000"]
--> ["7","300","2024-05-01 00:00:12.000"]
--> ["8","300","2024-05-01 00:00:12.000"]
--> ["9","300","2024-05-01 00:00:12.000"]
--> ["9",null,null]
--> [null,null,null]
SELECT v, p FROM e JOIN vr FOR SYSTEM_TIME AS OF e.ts ON LOWER(e.k) = vr.k WHERE p > 100;
--> v INT | p INT
--> ["1","200"]
--> ["3","300"]
--> ["5","500"]
--> ["6","200"]
--> ["7","300"]
--> ["8","300"]
--> ["9","300"]
SELECT v, p FROM e LEFT JOIN vr FOR SYSTEM_TIME AS OF e.ts x ON e.k = x.k AND x.p < 300;
--> v INT | p INT
--> ["1","200"]
--> ["2","100"]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6","200"]
--> ["7","100"]
--> ["7",null]
--> ["8",null]
--> ["9",null]
--> ["9",null]
--> [null,null]
SELECT t, p FROM (SELECT k, window_time wt, SUM(v) t FROM TUMBLE(TABLE e, DESCRIPTOR(ts), INTERVAL '10' SECOND)
  GROUP BY k, window_start, window_end, window_time) w JOIN vr FOR SYSTEM_TIME AS OF w.wt x ON w.k = x.k;
--> t INT | p INT
--> ["1","200"]
--> ["13","100"]
--> ["18","300"]
--> ["5","500"]
--> ["6","200"]
--> ["9","300"]
SELECT z.v, p FROM (SELECT * FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts DESC) n FROM e)
  WHERE n = 1) z JOIN vr FOR SYSTEM_TIME AS OF z.ts x ON z.k = x.k;
--> v INT | p INT
--> ["5","500"]
--> ["9","300"]
CREATE TEMPORARY VIEW first_ AS SELECT k, p, ts FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY ts) n
  FROM r) WHERE n = 1;
SELECT v, p FROM e JOIN first_ FOR SYSTEM_TIME AS OF e.ts x ON e.k = x.k;
--> v INT | p INT
--> ["1","200"]
--> ["2","100"]
--> ["3","100"]
--> ["5","200"]
--> ["6","200"]
--> ["7","100"]
--> ["7","100"]
--> ["8","100"]
--> ["9","100"]
-- must fail: a right join
SELECT v, p FROM e RIGHT JOIN vr FOR SYSTEM_TIME AS OF e.ts x ON e.k = x.k;
--> error
-- must fail: no key
SELECT v, p FROM e JOIN r FOR SYSTEM_TIME AS OF e.ts x ON e.k = x.k;
--> error
-- must fail: not the left side's time
SELECT v, p FROM e JOIN vr FOR SYSTEM_TIME AS OF e.ts - INTERVAL '1' SECOND x ON e.k = x.k;
--> error

-- case: time attributes lost and kept
SELECT COUNT(*) n FROM (SELECT ts FROM e, UNNEST(ARRAY[1, 2])) GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);
--> n BIGINT
--> ["10"]
--> ["2"]
--> ["4"]
--> ["8"]
SELECT COUNT(*) n FROM (SELECT * FROM e ORDER BY ts) GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);
--> n BIGINT
--> ["1"]
--> ["2"]
--> ["4"]
--> ["5"]
SELECT window_end, SUM(v) t FROM TUMBLE((SELECT * FROM e QUALIFY ROW_NUMBER() OVER (PARTITION BY k
  ORDER BY ts DESC) = 1), DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | t INT
--> ["2024-05-01 00:00:30.000","9"]
--> ["2024-05-01 00:00:50.000","5"]
SELECT window_end, SUM(v) t FROM TUMBLE((SELECT * FROM e QUALIFY ROW_NUMBER() OVER (PARTITION BY v ORDER BY ts) = 1),
  DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | t INT
--> ["2024-05-01 00:00:10.000","22"]
--> ["2024-05-01 00:00:20.000","12"]
--> ["2024-05-01 00:00:30.000","6"]
--> ["2024-05-01 00:00:50.000","5"]

-- case: watermarks of other forms
CREATE TEMPORARY TABLE w1 (ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS CASE WHEN k = 'b' THEN ts END)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/l.csv', 'format' = 'csv');
SELECT window_end, SUM(v) t FROM TUMBLE(TABLE w1, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | t INT
--> ["2024-05-01 00:00:10.000","4"]
--> ["2024-05-01 00:00:20.000","18"]
--> ["2024-05-01 00:00:30.000","46"]
--> ["2024-05-01 00:00:50.000","13"]
CREATE TEMPORARY TABLE w2 (ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS ts + INTERVAL '5' SECOND)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/l.csv', 'format' = 'csv');
SELECT window_end, SUM(v) t FROM TUMBLE(TABLE w2, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | t INT
--> ["2024-05-01 00:00:10.000","1"]
--> ["2024-05-01 00:00:20.000","11"]
--> ["2024-05-01 00:00:30.000","6"]
--> ["2024-05-01 00:00:50.000","13"]
CREATE TEMPORARY TABLE w3 (ts TIMESTAMP(3), k STRING, v INT, WATERMARK FOR ts AS ts - INTERVAL '0.001' SECOND)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/l.csv', 'format' = 'csv');
SELECT v, COUNT(*) OVER (ORDER BY ts) n FROM w3;
--> v INT | n BIGINT
--> ["1","1"]
--> ["11","6"]
--> ["13","7"]
--> ["2","3"]
--> ["4","3"]
--> ["6","5"]
--> ["8","5"]
CREATE TEMPORARY TABLE w4 (ts TIMESTAMP(3), k STRING, v INT, t AS TO_TIMESTAMP_LTZ(v * 3, 0), WATERMARK FOR t AS t)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/l.csv', 'format' = 'csv');
SET 'table.local-time-zone' = 'Asia/Kathmandu';
SELECT window_start, window_time, SUM(v) s FROM HOP(TABLE w4, DESCRIPTOR(t), INTERVAL '30' MINUTE, INTERVAL '1' HOUR)
  GROUP BY window_start, window_end, window_time;
--> window_start TIMESTAMP(3) | window_time TIMESTAMP_LTZ(3) | s INT
--> ["1970-01-01 05:00:00.000","1970-01-01 05:59:59.999","91"]
--> ["1970-01-01 05:30:00.000","1970-01-01 06:29:59.999","91"]
SELECT SESSION_START(t, INTERVAL '3' SECOND) s, SESSION_ROWTIME(t, INTERVAL '3' SECOND) r, COUNT(*) n FROM w4
  GROUP BY SESSION(t, INTERVAL '3' SECOND);
--> s TIMESTAMP(3) | r TIMESTAMP_LTZ(3) | n BIGINT
--> ["1970-01-01 05:30:03.000","1970-01-01 05:30:41.999","13"]
SELECT window_start, window_end, window_time, COUNT(*) n FROM SESSION(TABLE w4, DESCRIPTOR(t), INTERVAL '3' SECOND)
  GROUP BY window_start, window_end, window_time;
--> window_start TIMESTAMP(3) | window_end TIMESTAMP(3) | window_time TIMESTAMP_LTZ(3) | n BIGINT
--> ["1970-01-01 05:30:03.000","1970-01-01 05:30:42.000","1970-01-01 05:30:41.999","13"]
SELECT * FROM w4 MATCH_RECOGNIZE (ORDER BY t MEASURES MATCH_ROWTIME() AS a, MATCH_ROWTIME(t) AS b, A.t AS c PATTERN (A)
  DEFINE A AS v = 2);
--> a TIMESTAMP(3) | b TIMESTAMP_LTZ(3) | c TIMESTAMP_LTZ(3)
--> ["1970-01-01 00:00:06.000","1970-01-01 05:30:06.000","1970-01-01 05:30:06.000"]
CREATE TEMPORARY TABLE w5 (ts TIMESTAMP(3), k STRING, v INT, t AS CASE WHEN v <> 3 THEN ts END, WATERMARK FOR t AS t)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/l.csv', 'format' = 'csv');
-- must fail: a time attribute is never NULL
SELECT COUNT(*) FROM w5 GROUP BY TUMBLE(t, INTERVAL '10' SECOND);
--> error

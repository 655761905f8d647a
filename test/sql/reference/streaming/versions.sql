-- Temporal joins and windows over changelogs that carry a time.
-- file: p.json
-- | {"op":"c","before":null,"after":{"id":"a","price":10,"ts":"2024-01-01 00:00:00"}}
-- | {"op":"c","before":null,"after":{"id":"b","price":20,"ts":"2024-01-01 00:00:05"}}
-- | {"op":"u","before":{"id":"a","price":10,"ts":"2024-01-01 00:00:00"},"after":{"id":"a","price":11,"ts":"2024-01-01 00:00:10"}}
-- | {"op":"u","before":{"id":"a","price":11,"ts":"2024-01-01 00:00:10"},"after":{"id":"a","price":12,"ts":"2024-01-01 00:00:10"}}
-- | {"op":"d","before":{"id":"b","price":20,"ts":"2024-01-01 00:00:15"},"after":null}
-- | {"op":"c","before":null,"after":{"id":"c","price":null,"ts":"2024-01-01 00:00:18"}}
-- | {"op":"c","before":null,"after":{"id":"b","price":21,"ts":"2024-01-01 00:00:25"}}
-- | {"op":"u","before":{"id":"a","price":12,"ts":"2024-01-01 00:00:10"},"after":{"id":"a","price":13,"ts":"2024-01-01 00:00:22"}}
-- file: o.csv
-- | 1,a,2023-12-31 23:59:59
-- | 2,a,2024-01-01 00:00:00
-- | 3,b,2024-01-01 00:00:07
-- | 4,a,2024-01-01 00:00:10
-- | 5,a,2024-01-01 00:00:09
-- | 6,b,2024-01-01 00:00:15
-- | 7,c,2024-01-01 00:00:20
-- | 8,null,2024-01-01 00:00:21
-- | 9,a,2024-01-01 00:00:23
-- | 10,b,2024-01-01 00:00:40
CREATE TEMPORARY TABLE p (id STRING, price INT, ts TIMESTAMP(3), PRIMARY KEY (id) NOT ENFORCED,
  WATERMARK FOR ts AS ts - INTERVAL '1' MINUTE) WITH ('connector' = 'filesystem', 'path' = '$DIR/p.json',
  'format' = 'debezium-json');
CREATE TEMPORARY TABLE o (n INT, id STRING, ts TIMESTAMP(3), WATERMARK FOR ts AS ts - INTERVAL '5' SECOND)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/o.csv', 'format' = 'csv', 'csv.null-literal' = 'null');

-- case: versions with equal times, deletes and NULL keys
SELECT n, price FROM o LEFT JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id;
--> n INT | price INT
--> ["1",null]
--> ["10","21"]
--> ["2","10"]
--> ["3","20"]
--> ["4","12"]
--> ["5","10"]
--> ["6",null]
--> ["7",null]
--> ["8",null]
--> ["9","13"]
SELECT * FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id;
--> n INT | id STRING | ts TIMESTAMP(3) | id0 STRING | price INT | ts0 TIMESTAMP(3)
--> ["10","b","2024-01-01 00:00:40.000","b","21","2024-01-01 00:00:25.000"]
--> ["2","a","2024-01-01 00:00:00.000","a","10","2024-01-01 00:00:00.000"]
--> ["3","b","2024-01-01 00:00:07.000","b","20","2024-01-01 00:00:05.000"]
--> ["4","a","2024-01-01 00:00:10.000","a","12","2024-01-01 00:00:10.000"]
--> ["5","a","2024-01-01 00:00:09.000","a","10","2024-01-01 00:00:00.000"]
--> ["7","c","2024-01-01 00:00:20.000","c",null,"2024-01-01 00:00:18.000"]
--> ["9","a","2024-01-01 00:00:23.000","a","13","2024-01-01 00:00:22.000"]
SELECT n FROM o LEFT JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id WHERE p.id IS NULL;
--> n INT
--> ["1"]
--> ["6"]
--> ["8"]
SELECT n, price FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id AND o.n + 8 = p.price;
--> n INT | price INT
--> ["2","10"]
--> ["4","12"]
SELECT n, price FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id WHERE price < 12;
--> n INT | price INT
--> ["2","10"]
--> ["5","10"]
SELECT o.id, SUM(price) s FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id GROUP BY o.id;
--> id STRING | s INT
--> ["a","45"]
--> ["b","41"]
--> ["c",null]
SELECT n, SUM(price) OVER (ORDER BY o.ts) s FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id;
--> n INT | s INT
--> ["10","86"]
--> ["2","10"]
--> ["3","30"]
--> ["4","52"]
--> ["5","40"]
--> ["7","52"]
--> ["9","65"]
SELECT n, price FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts USING (id);
--> n INT | price INT
--> ["10","21"]
--> ["2","10"]
--> ["3","20"]
--> ["4","12"]
--> ["5","10"]
--> ["7",null]
--> ["9","13"]

-- case: views over a versioned table
CREATE TEMPORARY VIEW v1 AS SELECT id AS k, price * 2 AS twice, ts FROM p;
SELECT n, twice FROM o JOIN v1 FOR SYSTEM_TIME AS OF o.ts ON o.id = v1.k;
--> n INT | twice INT
--> ["10","42"]
--> ["2","20"]
--> ["3","40"]
--> ["4","24"]
--> ["5","20"]
--> ["7",null]
--> ["9","26"]
CREATE TEMPORARY VIEW v2 AS SELECT * FROM p WHERE price <> 12;
CREATE TEMPORARY VIEW v3 AS SELECT id, price FROM p;
SET 'table.exec.source.cdc-events-duplicate' = 'true';
SELECT n, price FROM o LEFT JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id;
--> n INT | price INT
--> ["1",null]
--> ["10","21"]
--> ["2","10"]
--> ["3","20"]
--> ["4","12"]
--> ["5","10"]
--> ["6",null]
--> ["7",null]
--> ["8",null]
--> ["9","13"]

-- case: temporal joins that are refused
-- must fail: an instant against a wall clock
SELECT n FROM (SELECT n, id, CAST(ts AS TIMESTAMP_LTZ(3)) t FROM o) o JOIN p FOR SYSTEM_TIME AS OF o.t ON o.id = p.id;
--> error
SELECT n, price FROM o JOIN p ON o.id = p.id;
--> n INT | price INT
--> ["1","13"]
--> ["10","21"]
--> ["2","13"]
--> ["3","21"]
--> ["4","13"]
--> ["5","13"]
--> ["6","21"]
--> ["7",null]
--> ["9","13"]
SET 'execution.runtime-mode' = 'batch';
-- must fail: in batch mode
SELECT n, price FROM o JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id;
--> error

-- case: windows over a changelog
SELECT window_end, COUNT(*) c, MAX(price) m FROM TUMBLE(TABLE p, DESCRIPTOR(ts), INTERVAL '10' SECOND)
  GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | c BIGINT | m INT
--> ["2024-01-01 00:00:10.000","1","20"]
--> ["2024-01-01 00:00:30.000","2","21"]
SELECT window_end, COUNT(*) c, SUM(price) m FROM CUMULATE(TABLE p, DESCRIPTOR(ts), INTERVAL '10' SECOND,
  INTERVAL '30' SECOND) WHERE id = 'a' GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | c BIGINT | m INT
--> ["2024-01-01 00:00:30.000","1","13"]
SELECT TUMBLE_END(ts, INTERVAL '10' SECOND) e, COUNT(*) c FROM p WHERE id = 'a' GROUP BY TUMBLE(ts, INTERVAL '10' SECOND);
--> e TIMESTAMP(3) | c BIGINT
--> ["2024-01-01 00:00:30.000","1"]
SELECT id, price FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) r FROM p) WHERE r = 1;
--> id STRING | price INT
--> ["a","13"]
--> ["b","21"]
--> ["c",null]

-- case: windows over times that a query has computed on
SELECT n, COUNT(*) OVER (ORDER BY t) c FROM (SELECT n, ts + INTERVAL '1' SECOND t FROM o);
--> n INT | c BIGINT
--> ["1","1"]
--> ["10","10"]
--> ["2","2"]
--> ["3","3"]
--> ["4","5"]
--> ["5","4"]
--> ["6","6"]
--> ["7","7"]
--> ["8","8"]
--> ["9","9"]
SELECT n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts + INTERVAL '1' SECOND) r FROM o) WHERE r = 1;
--> n INT
--> ["1"]
--> ["3"]
--> ["7"]
--> ["8"]

-- case: the changes of deduplication by event time
-- changelog
SELECT id, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts) r FROM o WHERE n > 3 AND id = 'a') WHERE r = 1;
--> id STRING | n INT
--> +I ["a","5"]
-- changelog
SELECT id, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) r FROM o) WHERE r = 1;
--> id STRING | n INT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["b","3"]
--> -U ["a","2"]
--> +U ["a","4"]
--> -U ["b","3"]
--> +U ["b","6"]
--> +I ["c","7"]
--> +I [null,"8"]
--> -U ["a","4"]
--> +U ["a","9"]
--> -U ["b","6"]
--> +U ["b","10"]
-- changelog
SELECT id FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) r FROM o) WHERE r = 1;
--> id STRING
--> +I ["a"]
--> -U ["a"]
--> +U ["a"]
--> +I ["b"]
--> -U ["a"]
--> +U ["a"]
--> -U ["b"]
--> +U ["b"]
--> +I ["c"]
--> +I [null]
--> -U ["a"]
--> +U ["a"]
--> -U ["b"]
--> +U ["b"]
-- changelog
SELECT COUNT(*) c FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts) r FROM o) WHERE r = 1;
--> c BIGINT
--> +I ["1"]
--> -U ["1"]
--> +U ["2"]
--> -U ["2"]
--> +U ["3"]
--> -U ["3"]
--> +U ["4"]
-- changelog
SELECT id, n, r FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) r FROM o) WHERE r <= 2;
--> id STRING | n INT | r BIGINT
--> +I ["a","1","1"]
--> -U ["a","1","1"]
--> +U ["a","2","1"]
--> +I ["a","1","2"]
--> +I ["b","3","1"]
--> -U ["a","2","1"]
--> +U ["a","4","1"]
--> -U ["a","1","2"]
--> +U ["a","2","2"]
--> -U ["a","2","2"]
--> +U ["a","5","2"]
--> -U ["b","3","1"]
--> +U ["b","6","1"]
--> +I ["b","3","2"]
--> +I ["c","7","1"]
--> +I [null,"8","1"]
--> -U ["a","4","1"]
--> +U ["a","9","1"]
--> -U ["a","5","2"]
--> +U ["a","4","2"]
--> -U ["b","6","1"]
--> +U ["b","10","1"]
--> -U ["b","3","2"]
--> +U ["b","6","2"]
-- changelog
SELECT id, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts) r FROM o) WHERE r = 2;
--> id STRING | n INT
--> +I ["a","2"]
--> +I ["b","6"]
CREATE TEMPORARY TABLE f (id STRING, n INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/f', 'format' = 'csv');
INSERT INTO f SELECT id, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts) r FROM o) WHERE r = 1;
-- must fail: the last row is updated
INSERT INTO f SELECT id, n FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) r FROM o) WHERE r = 1;
--> error
SELECT * FROM f;
--> id STRING | n INT
--> ["","8"]
--> ["a","1"]
--> ["b","3"]
--> ["c","7"]

-- case: which results a file can take
CREATE TEMPORARY TABLE f (n BIGINT) WITH ('connector' = 'filesystem', 'path' = '$DIR/f', 'format' = 'csv');
-- must fail: a left join
INSERT INTO f SELECT a.n FROM o a LEFT JOIN o b ON a.n = b.n + 1;
--> error
-- must fail: a top-N
INSERT INTO f SELECT n FROM o ORDER BY n DESC LIMIT 2;
--> error
-- must fail: NOT IN
INSERT INTO f SELECT n FROM o WHERE n NOT IN (SELECT n + 1 FROM o);
--> error
-- must fail: a scalar subquery
INSERT INTO f SELECT n FROM o WHERE n > (SELECT MIN(n) FROM o);
--> error
-- must fail: only the window's start is a key
INSERT INTO f SELECT COUNT(*) FROM TUMBLE(TABLE o, DESCRIPTOR(ts), INTERVAL '10' SECOND) GROUP BY window_start;
--> error
CREATE TEMPORARY TABLE g (n BIGINT) WITH ('connector' = 'filesystem', 'path' = '$DIR/g', 'format' = 'csv');
INSERT INTO g SELECT a.n FROM o a JOIN o b ON a.n = b.n + 8;
INSERT INTO g SELECT n + 100 FROM o WHERE n IN (SELECT n + 8 FROM o);
INSERT INTO g SELECT n + 200 FROM o LIMIT 1;
INSERT INTO g SELECT COUNT(*) + 300 FROM TUMBLE(TABLE o, DESCRIPTOR(ts), INTERVAL '1' HOUR) GROUP BY window_start, window_end;
INSERT INTO g SELECT n + 400 FROM TUMBLE(TABLE o, DESCRIPTOR(ts),
  INTERVAL '1' HOUR) QUALIFY ROW_NUMBER() OVER (PARTITION BY window_start, window_end ORDER BY n DESC) <= 1;
INSERT INTO g SELECT n + 500 FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY PROCTIME()) r FROM o) WHERE r = 1;
INSERT INTO g SELECT COUNT(*) + 600 FROM TUMBLE(TABLE p, DESCRIPTOR(ts), INTERVAL '1' HOUR) GROUP BY window_start, window_end;
INSERT INTO g SELECT n + 700 FROM o LEFT JOIN p FOR SYSTEM_TIME AS OF o.ts ON o.id = p.id WHERE n = 1;
SELECT * FROM g;
--> n BIGINT
--> ["10"]
--> ["109"]
--> ["110"]
--> ["201"]
--> ["301"]
--> ["309"]
--> ["401"]
--> ["410"]
--> ["501"]
--> ["503"]
--> ["507"]
--> ["508"]
--> ["603"]
--> ["701"]
--> ["9"]

-- case: a filter over a normalized changelog
SET 'table.exec.source.cdc-events-duplicate' = 'true';
-- changelog
SELECT id, price FROM p WHERE price IN (11, 13, 20);
--> id STRING | price INT
--> +I ["b","20"]
--> +I ["a","11"]
--> -D ["a","11"]
--> -D ["b","20"]
--> +I ["a","13"]
-- changelog
SELECT id, price FROM p WHERE price < 12 AND id = 'a';
--> id STRING | price INT
--> +I ["a","10"]
--> -U ["a","10"]
--> +U ["a","11"]
--> -D ["a","11"]
-- changelog
SELECT id FROM p WHERE price > 10;
--> id STRING
--> +I ["b"]
--> +I ["a"]
--> -U ["a"]
--> +U ["a"]
--> -D ["b"]
--> +I ["b"]
--> -U ["a"]
--> +U ["a"]
-- changelog
SELECT SUM(price) s FROM p WHERE price <> 12;
--> s INT
--> +I ["10"]
--> -U ["10"]
--> +U ["30"]
--> -U ["30"]
--> +U ["20"]
--> -U ["20"]
--> +U ["31"]
--> -U ["31"]
--> +U ["20"]
--> -D ["20"]
--> +I ["21"]
--> -U ["21"]
--> +U ["34"]
-- changelog
SELECT * FROM TO_CHANGELOG(input => TABLE p);
--> op STRING | id STRING | price INT | ts TIMESTAMP(3)
--> +I ["INSERT","a","10","2024-01-01 00:00:00.000"]
--> +I ["INSERT","b","20","2024-01-01 00:00:05.000"]
--> +I ["UPDATE_BEFORE","a","10","2024-01-01 00:00:00.000"]
--> +I ["UPDATE_AFTER","a","11","2024-01-01 00:00:10.000"]
--> +I ["UPDATE_BEFORE","a","11","2024-01-01 00:00:10.000"]
--> +I ["UPDATE_AFTER","a","12","2024-01-01 00:00:10.000"]
--> +I ["DELETE","b","20","2024-01-01 00:00:05.000"]
--> +I ["INSERT","c",null,"2024-01-01 00:00:18.000"]
--> +I ["INSERT","b","21","2024-01-01 00:00:25.000"]
--> +I ["UPDATE_BEFORE","a","12","2024-01-01 00:00:10.000"]
--> +I ["UPDATE_AFTER","a","13","2024-01-01 00:00:22.000"]

-- case: aggregates by a key that is unique already
-- changelog
SELECT id, COUNT(*) c FROM p GROUP BY id;
--> id STRING | c BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -D ["a","1"]
--> +I ["a","1"]
--> -D ["a","1"]
--> +I ["a","1"]
--> -D ["b","1"]
--> +I ["c","1"]
--> +I ["b","1"]
--> -D ["a","1"]
--> +I ["a","1"]
-- changelog
SELECT id, MAX(price) m, MIN(price) l FROM p GROUP BY id;
--> id STRING | m INT | l INT
--> +I ["a","10","10"]
--> +I ["b","20","20"]
--> -D ["a","10","10"]
--> +I ["a","11","11"]
--> -D ["a","11","11"]
--> +I ["a","12","12"]
--> -D ["b","20","20"]
--> +I ["c",null,null]
--> +I ["b","21","21"]
--> -D ["a","12","12"]
--> +I ["a","13","13"]
-- changelog
SELECT id, AVG(price) m FROM p GROUP BY id;
--> id STRING | m INT
--> +I ["a","10"]
--> +I ["b","20"]
--> -D ["a","10"]
--> +I ["a","11"]
--> -D ["a","11"]
--> +I ["a","12"]
--> -D ["b","20"]
--> +I ["c",null]
--> +I ["b","21"]
--> -D ["a","12"]
--> +I ["a","13"]
-- changelog
SELECT DISTINCT id FROM p;
--> id STRING
--> +I ["a"]
--> +I ["b"]
--> -D ["a"]
--> +I ["a"]
--> -D ["a"]
--> +I ["a"]
--> -D ["b"]
--> +I ["c"]
--> +I ["b"]
--> -D ["a"]
--> +I ["a"]
-- changelog
SELECT DISTINCT * FROM (SELECT id, COUNT(*) c FROM o WHERE n < 5 GROUP BY id);
--> id STRING | c BIGINT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["b","1"]
--> -U ["a","2"]
--> +U ["a","3"]
-- changelog
SELECT id, SUM(c) s FROM (SELECT id, COUNT(*) c FROM o WHERE n < 5 GROUP BY id) GROUP BY id;
--> id STRING | s BIGINT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["b","1"]
--> -U ["a","2"]
--> +U ["a","3"]
-- changelog
SELECT id, c, COUNT(*) s FROM (SELECT id, COUNT(*) c FROM o WHERE n < 5 GROUP BY id) GROUP BY id, c;
--> id STRING | c BIGINT | s BIGINT
--> +I ["a","1","1"]
--> -D ["a","1","1"]
--> +I ["a","2","1"]
--> +I ["b","1","1"]
--> -D ["a","2","1"]
--> +I ["a","3","1"]
-- changelog
SELECT id, SUM(n) s FROM (SELECT * FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY id ORDER BY ts DESC) r FROM o
  WHERE n < 5) WHERE r = 1) GROUP BY id;
--> id STRING | s INT
--> +I ["a","1"]
--> -D ["a","1"]
--> +I ["a","2"]
--> +I ["b","3"]
--> -D ["a","2"]
--> +I ["a","4"]

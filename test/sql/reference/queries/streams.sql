-- The changes that queries without time give in streaming mode.
-- file: s.csv
-- | a,1,x
-- | b,5,y
-- | a,3,y
-- | a,3,x
-- | b,null,x
-- | c,2,null
-- | b,-5,z
-- | a,0,z
CREATE TEMPORARY TABLE s (k STRING, v INT, w STRING) WITH ('connector' = 'filesystem', 'path' = '$DIR/s.csv',
  'format' = 'csv', 'csv.null-literal' = 'null');

-- case: an aggregate that does not change emits nothing
-- changelog
SELECT k, MAX(v) m FROM s GROUP BY k;
--> k STRING | m INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -U ["a","1"]
--> +U ["a","3"]
--> +I ["c","2"]
-- changelog
SELECT k, SUM(v) m FROM s GROUP BY k;
--> k STRING | m INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -U ["a","1"]
--> +U ["a","4"]
--> -U ["a","4"]
--> +U ["a","7"]
--> +I ["c","2"]
--> -U ["b","5"]
--> +U ["b","0"]
-- changelog
SELECT k, COUNT(DISTINCT w) m FROM s GROUP BY k;
--> k STRING | m BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> -U ["b","1"]
--> +U ["b","2"]
--> +I ["c","0"]
--> -U ["b","2"]
--> +U ["b","3"]
--> -U ["a","2"]
--> +U ["a","3"]
-- changelog
SELECT MIN(v) lo, FIRST_VALUE(w) f FROM s;
--> lo INT | f STRING
--> +I ["1","x"]
--> -U ["1","x"]
--> +U ["-5","x"]

-- case: an aggregate whose changes are projected away
-- changelog
SELECT k FROM (SELECT k, COUNT(*) n FROM s GROUP BY k);
--> k STRING
--> +I ["a"]
--> +I ["b"]
--> +I ["c"]
-- changelog
SELECT k, COUNT(*) > 1 many FROM s GROUP BY k;
--> k STRING | many BOOLEAN
--> +I ["a","FALSE"]
--> +I ["b","FALSE"]
--> -U ["a","FALSE"]
--> +U ["a","TRUE"]
--> -U ["a","TRUE"]
--> +U ["a","TRUE"]
--> -U ["b","FALSE"]
--> +U ["b","TRUE"]
--> +I ["c","FALSE"]
--> -U ["b","TRUE"]
--> +U ["b","TRUE"]
--> -U ["a","TRUE"]
--> +U ["a","TRUE"]
-- changelog
SELECT k FROM s GROUP BY k HAVING COUNT(*) > 1;
--> k STRING
--> +U ["a"]
--> -U ["a"]
--> +U ["a"]
--> +U ["b"]
--> -U ["b"]
--> +U ["b"]
--> -U ["a"]
--> +U ["a"]
-- changelog
SELECT DISTINCT w FROM s;
--> w STRING
--> +I ["x"]
--> +I ["y"]
--> +I [null]
--> +I ["z"]
-- changelog
SELECT k, AVG(v) a FROM s GROUP BY k;
--> k STRING | a INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["c","2"]
--> -U ["b","5"]
--> +U ["b","0"]
--> -U ["a","2"]
--> +U ["a","1"]

-- case: aggregates of aggregates
-- changelog
SELECT SUM(n) total FROM (SELECT k, COUNT(*) n FROM s GROUP BY k);
--> total BIGINT
--> +I ["1"]
--> -U ["1"]
--> +U ["2"]
--> -U ["2"]
--> +U ["1"]
--> -U ["1"]
--> +U ["3"]
--> -U ["3"]
--> +U ["1"]
--> -U ["1"]
--> +U ["4"]
--> -U ["4"]
--> +U ["3"]
--> -U ["3"]
--> +U ["5"]
--> -U ["5"]
--> +U ["6"]
--> -U ["6"]
--> +U ["4"]
--> -U ["4"]
--> +U ["7"]
--> -U ["7"]
--> +U ["4"]
--> -U ["4"]
--> +U ["8"]
-- changelog
SELECT MAX(t) hi FROM (SELECT k, SUM(v) t FROM s GROUP BY k);
--> hi INT
--> +I ["1"]
--> -U ["1"]
--> +U ["5"]
--> -U ["5"]
--> +U ["7"]
-- changelog
SELECT DISTINCT n FROM (SELECT k, COUNT(*) n FROM s GROUP BY k);
--> n BIGINT
--> +I ["1"]
--> +I ["2"]
--> -D ["2"]
--> +I ["3"]
--> -D ["1"]
--> +I ["2"]
--> +I ["1"]
--> -D ["2"]
--> +I ["4"]
-- changelog
SELECT k, SUM(n) t FROM (SELECT k, w, COUNT(*) n FROM s GROUP BY k, w) GROUP BY k;
--> k STRING | t BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> -U ["a","2"]
--> +U ["a","1"]
--> -U ["a","1"]
--> +U ["a","3"]
--> -U ["b","1"]
--> +U ["b","2"]
--> +I ["c","1"]
--> -U ["b","2"]
--> +U ["b","3"]
--> -U ["a","3"]
--> +U ["a","4"]
-- changelog
SELECT k, MAX(n) t FROM (SELECT k, COUNT(*) n FROM s GROUP BY k) GROUP BY k;
--> k STRING | t BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> -U ["a","2"]
--> +U ["a","3"]
--> -U ["b","1"]
--> +U ["b","2"]
--> +I ["c","1"]
--> -U ["b","2"]
--> +U ["b","3"]
--> -U ["a","3"]
--> +U ["a","4"]

-- case: the changes of grouping sets
-- changelog
SELECT k, COUNT(*) n FROM s WHERE v > 1 GROUP BY ROLLUP (k);
--> k STRING | n BIGINT
--> +I ["b","1"]
--> +I [null,"1"]
--> +I ["a","1"]
--> -U [null,"1"]
--> +U [null,"2"]
--> -U ["a","1"]
--> +U ["a","2"]
--> -U [null,"2"]
--> +U [null,"3"]
--> +I ["c","1"]
--> -U [null,"3"]
--> +U [null,"4"]
-- changelog
SELECT k, w, SUM(v) n FROM s WHERE v > 2 GROUP BY CUBE (k, w);
--> k STRING | w STRING | n INT
--> +I ["b","y","5"]
--> +I ["b",null,"5"]
--> +I [null,"y","5"]
--> +I [null,null,"5"]
--> +I ["a","y","3"]
--> +I ["a",null,"3"]
--> -U [null,"y","5"]
--> +U [null,"y","8"]
--> -U [null,null,"5"]
--> +U [null,null,"8"]
--> +I ["a","x","3"]
--> -U ["a",null,"3"]
--> +U ["a",null,"6"]
--> +I [null,"x","3"]
--> -U [null,null,"8"]
--> +U [null,null,"11"]

-- case: the changes of a top-N with its rank
-- changelog
SELECT k, v, r FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC) r FROM s) WHERE r <= 2;
--> k STRING | v INT | r BIGINT
--> +I ["a","1","1"]
--> +I ["b","5","1"]
--> -U ["a","1","1"]
--> +U ["a","3","1"]
--> +I ["a","1","2"]
--> -U ["a","1","2"]
--> +U ["a","3","2"]
--> +I ["b",null,"2"]
--> +I ["c","2","1"]
--> -U ["b",null,"2"]
--> +U ["b","-5","2"]
-- changelog
SELECT k, v, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v) r FROM s) WHERE r <= 3;
--> k STRING | v INT | r BIGINT
--> +I ["a","1","1"]
--> +I ["b","5","2"]
--> -U ["b","5","2"]
--> +U ["a","3","2"]
--> +I ["b","5","3"]
--> -U ["b","5","3"]
--> +U ["a","3","3"]
--> -U ["a","1","1"]
--> +U ["b",null,"1"]
--> -U ["a","3","2"]
--> +U ["a","1","2"]
--> -U ["a","3","3"]
--> +U ["a","3","3"]
--> -U ["a","3","3"]
--> +U ["c","2","3"]
--> -U ["a","1","2"]
--> +U ["b","-5","2"]
--> -U ["c","2","3"]
--> +U ["a","1","3"]
--> -U ["a","1","3"]
--> +U ["a","0","3"]
-- changelog
SELECT k, v, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC) r FROM s) WHERE r = 2;
--> k STRING | v INT | r BIGINT
--> +I ["a","1","2"]
--> -U ["a","1","2"]
--> +U ["a","3","2"]
-- changelog
SELECT k, v, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC) r FROM s) WHERE r BETWEEN 2 AND 3;
--> k STRING | v INT | r BIGINT
--> +I ["a","1","2"]
--> -U ["a","1","2"]
--> +U ["a","3","2"]
--> +I ["a","1","3"]
--> -U ["a","1","3"]
--> +U ["a","3","3"]

-- case: the changes of a top-N without its rank
-- changelog
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC) r FROM s) WHERE r <= 2;
--> k STRING | v INT
--> +I ["a","1"]
--> +I ["b","5"]
--> +I ["a","3"]
--> -D ["a","1"]
--> +I ["a","3"]
--> +I ["b",null]
--> +I ["c","2"]
--> -D ["b",null]
--> +I ["b","-5"]
-- changelog
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v) r FROM s) WHERE r <= 3;
--> k STRING | v INT
--> +I ["a","1"]
--> +I ["b","5"]
--> +I ["a","3"]
--> -D ["b","5"]
--> +I ["a","3"]
--> -D ["a","3"]
--> +I ["b",null]
--> -D ["a","3"]
--> +I ["c","2"]
--> -D ["c","2"]
--> +I ["b","-5"]
--> -D ["a","1"]
--> +I ["a","0"]
-- changelog
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY v DESC) r FROM s) WHERE r = 2;
--> k STRING | v INT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","3"]
-- changelog
SELECT k, v, w FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC) r FROM s) WHERE r = 1;
--> k STRING | v INT | w STRING
--> +I ["a","1","x"]
--> +I ["b","5","y"]
--> -U ["a","1","x"]
--> +U ["a","3","y"]
--> +I ["c","2",null]
-- changelog
SELECT k, v, r FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY v DESC) r FROM s) WHERE r <= 1;
--> k STRING | v INT | r BIGINT
--> +I ["a","1","1"]
--> +I ["b","5","1"]
--> -U ["a","1","1"]
--> +U ["a","3","1"]
--> +I ["c","2","1"]

-- case: the changes of ORDER BY with a limit
-- changelog
SELECT k, v FROM s ORDER BY v DESC LIMIT 2;
--> k STRING | v INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -D ["a","1"]
--> +I ["a","3"]
-- changelog
SELECT k, v FROM s ORDER BY v DESC LIMIT 1;
--> k STRING | v INT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["b","5"]
-- changelog
SELECT k, v FROM s ORDER BY v DESC LIMIT 2 OFFSET 1;
--> k STRING | v INT
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","3"]
--> +I ["a","1"]
--> -U ["a","1"]
--> +U ["a","3"]
-- changelog
SELECT k, v FROM s LIMIT 2 OFFSET 3;
--> k STRING | v INT
--> +I ["a","3"]
--> +I ["b",null]

-- case: the changes of a top-N over counts
-- changelog
SELECT k, n, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n DESC) r FROM (SELECT k, COUNT(*) n FROM s GROUP BY k)) WHERE r <= 2;
--> k STRING | n BIGINT | r BIGINT
--> +I ["a","1","1"]
--> +I ["b","1","2"]
--> -U ["a","1","1"]
--> +U ["a","2","1"]
--> -U ["a","2","1"]
--> +U ["a","3","1"]
--> -U ["b","1","2"]
--> +U ["b","2","2"]
--> -U ["b","2","2"]
--> +U ["b","3","2"]
--> -U ["a","3","1"]
--> +U ["a","4","1"]
-- changelog
SELECT k, n FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n DESC) r FROM (SELECT k, COUNT(*) n FROM s GROUP BY k)) WHERE r <= 2;
--> k STRING | n BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> -U ["a","2"]
--> +U ["a","3"]
--> -U ["b","1"]
--> +U ["b","2"]
--> -U ["b","2"]
--> +U ["b","3"]
--> -U ["a","3"]
--> +U ["a","4"]
-- changelog
SELECT w, COUNT(*) n FROM s GROUP BY w ORDER BY n DESC LIMIT 1;
--> w STRING | n BIGINT
--> +I ["x","1"]
--> -U ["x","1"]
--> +U ["y","2"]
--> -U ["y","2"]
--> +U ["x","3"]

-- case: the changes of a top-N over sums
-- changelog
SELECT k, n, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n DESC) r FROM (SELECT k, SUM(v) n FROM s GROUP BY k)) WHERE r <= 2;
--> k STRING | n INT | r BIGINT
--> +I ["a","1","1"]
--> -U ["a","1","1"]
--> +U ["b","5","1"]
--> +I ["a","1","2"]
--> -D ["a","1","2"]
--> +I ["a","4","2"]
--> -D ["a","4","2"]
--> -U ["b","5","1"]
--> +U ["a","7","1"]
--> +I ["b","5","2"]
--> -U ["b","5","2"]
--> +U ["c","2","2"]
-- changelog
SELECT k, n FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY n DESC) r FROM (SELECT k, SUM(v) n FROM s GROUP BY k)) WHERE r <= 2;
--> k STRING | n INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -D ["a","1"]
--> +I ["a","4"]
--> -D ["a","4"]
--> +I ["a","7"]
--> -D ["b","5"]
--> +I ["c","2"]
-- changelog
SELECT k, SUM(v) n FROM s GROUP BY k ORDER BY n DESC LIMIT 1;
--> k STRING | n INT
--> +I ["a","1"]
--> -D ["a","1"]
--> +I ["b","5"]
--> -D ["b","5"]
--> +I ["a","7"]

-- case: deduplication by arrival
CREATE TEMPORARY VIEW p AS SELECT *, PROCTIME() AS pt FROM s;
-- changelog
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY pt) r FROM p) WHERE r = 1;
--> k STRING | v INT
--> +I ["a","1"]
--> +I ["b","5"]
--> +I ["c","2"]
-- changelog
SELECT w, SUM(v) t FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY pt DESC) r FROM p) WHERE r = 1 GROUP BY w;
--> w STRING | t INT
--> +I ["x","1"]
--> +I ["y","5"]
--> -D ["x","1"]
--> -U ["y","5"]
--> +U ["y","8"]
--> -U ["y","8"]
--> +U ["y","5"]
--> +I ["x","3"]
--> -D ["y","5"]
--> +I [null,"2"]
--> +I ["z","-5"]
--> -D ["x","3"]
-- changelog
SELECT k, v, r FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY PROCTIME()) r FROM s) WHERE r <= 2;
--> k STRING | v INT | r BIGINT
--> +I ["a","1","1"]
--> +I ["b","5","1"]
--> +I ["a","3","2"]
--> +I ["b",null,"2"]
--> +I ["c","2","1"]

-- case: OVER by arrival
CREATE TEMPORARY VIEW p AS SELECT *, PROCTIME() AS pt FROM s;
-- changelog
SELECT k, MIN(v) OVER x t, COLLECT(w) OVER x c, AVG(v) OVER x a FROM p WINDOW x AS (ORDER BY pt ROWS 1 PRECEDING);
--> k STRING | t INT | c MULTISET<STRING> | a INT
--> +I ["a","1","{x=1}","1"]
--> +I ["b","1","{x=1, y=1}","3"]
--> +I ["a","3","{y=2}","4"]
--> +I ["a","3","{x=1, y=1}","3"]
--> +I ["b","3","{x=2}","3"]
--> +I ["c","2","{x=1}","2"]
--> +I ["b","-5","{z=1}","-1"]
--> +I ["a","-5","{z=2}","-2"]

-- case: OVER by a column that is no time
SELECT k, v, SUM(v) OVER (PARTITION BY k ORDER BY v) t FROM s WHERE v IS NOT NULL;
--> k STRING | v INT | t INT
--> ["a","0","0"]
--> ["a","1","1"]
--> ["a","3","7"]
--> ["a","3","7"]
--> ["b","-5","-5"]
--> ["b","5","0"]
--> ["c","2","2"]

-- case: the changes of set operations
-- changelog
SELECT k FROM s UNION SELECT k FROM s WHERE FALSE;
--> k STRING
--> +I ["a"]
--> +I ["b"]
--> +I ["c"]
SELECT k FROM s INTERSECT ALL SELECT k FROM s WHERE v > 1;
--> k STRING
--> ["a"]
--> ["a"]
--> ["b"]
--> ["c"]
SELECT w FROM s EXCEPT SELECT w FROM s WHERE v = 5;
--> w STRING
--> ["x"]
--> ["z"]
--> [null]
SELECT k, COUNT(*) n FROM s GROUP BY k UNION SELECT 'a', 4;
--> k STRING | n BIGINT
--> ["a","4"]
--> ["b","3"]
--> ["c","1"]
SELECT k, v FROM s WHERE v > (SELECT AVG(v) FROM s);
--> k STRING | v INT
--> ["a","3"]
--> ["a","3"]
--> ["b","5"]
--> ["c","2"]
SELECT k, v FROM s WHERE v NOT IN (SELECT COUNT(*) FROM s GROUP BY k);
--> k STRING | v INT
--> ["a","0"]
--> ["b","-5"]
--> ["b","5"]
--> ["c","2"]
SELECT k, (SELECT MAX(v) FROM s x WHERE x.w = s.w) m FROM s;
--> k STRING | m INT
--> ["a","0"]
--> ["a","3"]
--> ["a","3"]
--> ["a","5"]
--> ["b","0"]
--> ["b","3"]
--> ["b","5"]
--> ["c",null]

-- case: UNNEST of an updating array
-- changelog
SELECT k, e FROM (SELECT k, ARRAY_AGG(v) a FROM s WHERE k = 'b' GROUP BY k), UNNEST(a) AS u(e);
--> k STRING | e INT
--> +I ["b","5"]
--> -U ["b","5"]
--> +U ["b","5"]
--> +U ["b",null]
--> -U ["b","5"]
--> -U ["b",null]
--> +U ["b","5"]
--> +U ["b",null]
--> +U ["b","-5"]
-- changelog
SELECT k, JSON_ARRAYAGG(v) j FROM s WHERE k = 'b' GROUP BY k;
--> k STRING | j VARCHAR(2000)
--> +I ["b","[5]"]
--> -U ["b","[5]"]
--> +U ["b","[5,-5]"]

-- case: mini-batches fold updates
SET 'table.exec.mini-batch.enabled' = 'true';
SET 'table.exec.mini-batch.allow-latency' = '1 h';
SET 'table.exec.mini-batch.size' = '100';
-- changelog
SELECT SUM(v) t, COUNT(DISTINCT w) d FROM s;
--> t INT | d BIGINT
--> +I ["9","3"]
SET 'table.optimizer.distinct-agg.split.enabled' = 'true';
SELECT k, COUNT(DISTINCT w) d, AVG(v) a FROM s GROUP BY k;
--> k STRING | d BIGINT | a INT
--> ["a","3","1"]
--> ["b","3","0"]
--> ["c","0","2"]

-- case: with a time to live an unchanged aggregate is emitted again
SET 'table.exec.state.ttl' = '1 h';
-- changelog
SELECT k, MAX(v) m FROM s GROUP BY k;
--> k STRING | m INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -U ["a","1"]
--> +U ["a","3"]
--> -U ["a","3"]
--> +U ["a","3"]
--> -U ["b","5"]
--> +U ["b","5"]
--> +I ["c","2"]
--> -U ["b","5"]
--> +U ["b","5"]
--> -U ["a","3"]
--> +U ["a","3"]
-- changelog
SELECT k, v FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY k ORDER BY PROCTIME() DESC) r FROM s) WHERE r = 1;
--> k STRING | v INT
--> +I ["a","1"]
--> +I ["b","5"]
--> -U ["a","1"]
--> +U ["a","3"]
--> -U ["a","3"]
--> +U ["a","3"]
--> -U ["b","5"]
--> +U ["b",null]
--> +I ["c","2"]
--> -U ["b",null]
--> +U ["b","-5"]
--> -U ["a","3"]
--> +U ["a","0"]

-- case: TO_CHANGELOG and FROM_CHANGELOG with their arguments
CREATE TEMPORARY VIEW t AS SELECT k, SUM(v) total FROM s WHERE k = 'b' GROUP BY k;
-- changelog
SELECT * FROM TO_CHANGELOG(input => TABLE t, op => DESCRIPTOR(kind), op_mapping => MAP['INSERT, UPDATE_AFTER', 'up',
  'DELETE', 'del']);
--> kind STRING | k STRING | total INT
--> +I ["up","b","5"]
--> +I ["up","b","0"]
-- changelog
SELECT op, COUNT(*) n FROM TO_CHANGELOG(input => TABLE t) GROUP BY op;
--> op STRING | n BIGINT
--> +I ["INSERT","1"]
--> +I ["UPDATE_BEFORE","1"]
--> +I ["UPDATE_AFTER","1"]
-- changelog
SELECT * FROM TO_CHANGELOG(input => TABLE s) WHERE v = 5;
--> op STRING | k STRING | v INT | w STRING
--> +I ["INSERT","b","5","y"]
CREATE TEMPORARY VIEW c AS SELECT * FROM TO_CHANGELOG(input => TABLE t);
-- changelog
SELECT * FROM FROM_CHANGELOG(input => TABLE c);
--> k STRING | total INT
--> +I ["b","5"]
--> -U ["b","5"]
--> +U ["b","0"]
-- must fail: no such operation
SELECT * FROM TO_CHANGELOG(input => TABLE t, op_mapping => MAP['UPSERT', 'u']);
--> error
-- must fail: no such column
SELECT * FROM FROM_CHANGELOG(input => TABLE s);
--> error
-- must fail: an unknown code
SELECT * FROM FROM_CHANGELOG(input => TABLE s, op => DESCRIPTOR(k));
--> error

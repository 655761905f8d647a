-- Subqueries in the shapes that need the most rewriting, and fields of rows read by several scans.
-- file: boxes.json
-- | {"id":1,"shelf":1,"size":{"w":2,"h":3,"d":4},"tags":["red","old"]}
-- | {"id":2,"shelf":1,"size":{"w":5,"h":null,"d":1},"tags":["red"]}
-- | {"id":3,"shelf":null,"size":null,"tags":[]}
-- | {"id":4,"shelf":2,"size":{"w":3,"h":2,"d":9},"tags":["new"]}
SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE boxes (id INT, shelf INT, size ROW<w INT, h INT, d INT>, tags ARRAY<STRING>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/boxes.json', 'format' = 'json');

-- case: two scans read different fields of one row
SELECT a.id, b.id AS other, b.size.d AS depth FROM boxes a JOIN boxes b ON a.size.w = b.size.h;
--> id INT | other INT | depth INT
--> ["1","4","9"]
--> ["4","1","4"]

-- case: one scan reads a field and the other the whole row
SELECT a.size.d AS depth, b.size FROM boxes a JOIN boxes b ON a.id = b.shelf;
--> depth INT | size ROW<w INT, h INT, d INT>
--> ["1","(3, 2, 9)"]
--> ["4","(2, 3, 4)"]
--> ["4","(5, NULL, 1)"]

-- case: NOT IN over two columns is unknown only where a NULL may hide a match
SELECT id FROM boxes b WHERE (b.shelf, b.id) NOT IN (SELECT x.shelf, x.size.h FROM boxes x WHERE x.id <= 2);
--> id INT
--> ["4"]

-- case: a scalar subquery fails on a second row
-- must fail: shelf 1 has two boxes
SELECT id, (SELECT x.id FROM boxes x WHERE x.shelf = 1) AS neighbour FROM boxes;
--> error

-- case: EXISTS over an array of the outer row
SELECT id FROM boxes b WHERE EXISTS (SELECT * FROM UNNEST(b.tags) AS t (tag) WHERE tag = 'red');
--> id INT
--> ["1"]
--> ["2"]

-- case: a lateral aggregate keeps a row that it finds nothing for
-- Flink loses that row.
SELECT b.id, s.n, s.widest FROM boxes b, LATERAL (SELECT COUNT(*) AS n, MAX(x.size.w) AS widest FROM boxes x WHERE x.shelf = b.shelf) s;
--> id INT | n BIGINT | widest INT
--> ["1","2","5"]
--> ["2","2","5"]
--> ["3","0",null]
--> ["4","1","3"]

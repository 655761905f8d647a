-- Queries that Flink refuses, cannot plan or gets wrong. These answers are worked out from the data, not recorded.
-- file: boats.csv
-- | 1,Tern,Hull,40,2001-05-01
-- | 2,Skua,Hull,75,1999-11-20
-- | 3,Auk,Cork,40,2010-02-14
-- | 4,Gull,null,null,2010-07-30
-- | 5,Loon,Oban,120,null
-- | 6,Tern,Cork,15,2018-03-03
CREATE TEMPORARY TABLE boats (id INT, name STRING, port STRING, tons INT, built DATE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/boats.csv', 'format' = 'csv', 'csv.null-literal' = 'null');
-- file: catches.csv
-- | 1,cod,120.5
-- | 1,hake,30.0
-- | 2,cod,410.0
-- | 3,sole,12.5
-- | 3,sole,12.5
-- | 3,cod,null
-- | 9,eel,4.0
-- | null,cod,8.0
CREATE TEMPORARY TABLE catches (id INT, fish STRING, kg DECIMAL(6, 1))
WITH ('connector' = 'filesystem', 'path' = '$DIR/catches.csv', 'format' = 'csv', 'csv.null-literal' = 'null');
-- file: ports.csv
-- | Hull,12,UK
-- | Cork,3,IE
-- | Vigo,40,ES
-- | null,1,null
CREATE TEMPORARY TABLE ports (port STRING, berths BIGINT, land STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/ports.csv', 'format' = 'csv', 'csv.null-literal' = 'null');
-- file: crates.json
-- | {"id":1,"tags":["a","b"],"dims":{"w":2,"h":3,"lid":{"colour":"red"}},"parts":[{"code":"p","sizes":[1,2]},{"code":"q","sizes":[]}],"stock":{"x":1,"y":2}}
-- | {"id":2,"tags":[],"dims":{"w":2,"h":5},"parts":[],"stock":{}}
-- | {"id":3}
-- | {"id":4,"tags":["b",null],"dims":{"w":7,"h":1,"lid":{"colour":"red"}},"parts":[{"code":"r","sizes":[9]}],"stock":{"x":5}}
CREATE TEMPORARY TABLE crates (id INT, tags ARRAY<STRING>, dims ROW<w INT, h INT, lid ROW<colour STRING>>, parts ARRAY<ROW<code STRING, sizes ARRAY<INT>>>, stock MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/crates.json', 'format' = 'json');
SET 'execution.runtime-mode' = 'batch';

-- case: GROUP BY an alias or a position, and HAVING an alias
SELECT tons / 50 AS band, COUNT(*) AS n FROM boats GROUP BY band HAVING n > 1;
--> band INT | n BIGINT
--> ["0","3"]
SELECT UPPER(name), COUNT(*) AS n FROM boats WHERE name != 'Auk' AND tons < 50 GROUP BY 1;
--> EXPR$0 STRING | n BIGINT
--> ["TERN","2"]

-- case: a bare NULL takes the type of its column
SELECT * FROM (VALUES (1, NULL), (NULL, 'b')) AS t (n, s) UNION ALL SELECT NULL, NULL;
--> n INT | s CHAR(1)
--> ["1",null]
--> [null,"b"]
--> [null,null]

-- case: COUNT DISTINCT of two columns
SELECT COUNT(DISTINCT id, fish) AS n FROM catches;
--> n BIGINT
--> ["6"]

-- case: IN with a subquery in ON
SELECT b.id, c.fish FROM boats b JOIN catches c ON b.id = c.id AND b.port IN (SELECT port FROM ports WHERE land = 'UK');
--> id INT | fish STRING
--> ["1","cod"]
--> ["1","hake"]
--> ["2","cod"]

-- case: a subquery in the ON of a left join reads both sides
SELECT b.id, c.kg FROM boats b LEFT JOIN catches c ON b.id = c.id AND EXISTS (SELECT 1 FROM ports p WHERE p.port = b.port AND p.berths * 10 < c.kg) WHERE b.id < 4;
--> id INT | kg DECIMAL(6, 1)
--> ["1","120.5"]
--> ["2","410.0"]
--> ["3",null]

-- case: a lateral top one for each row
SELECT p.port, t.name FROM ports p, LATERAL (SELECT name FROM boats b WHERE b.port = p.port ORDER BY tons DESC LIMIT 1) t;
--> port STRING | name STRING
--> ["Cork","Auk"]
--> ["Hull","Skua"]

-- case: a lateral subquery without FROM names an expression
SELECT id, twice + 1 AS odd FROM boats, LATERAL (SELECT id * 2 AS twice) WHERE id < 3;
--> id INT | odd INT
--> ["1","3"]
--> ["2","5"]

-- case: VALUES reads a subquery, or the row to its left
SELECT id, n FROM boats, LATERAL (VALUES (tons), ((SELECT MAX(id) FROM catches))) AS t (n) WHERE id = 2;
--> id INT | n INT
--> ["2","75"]
--> ["2","9"]

-- case: TABLE can be ordered
-- ordered
TABLE ports ORDER BY berths DESC LIMIT 2;
--> port STRING | berths BIGINT | land STRING
--> ["Vigo","40","ES"]
--> ["Hull","12","UK"]

-- case: QUALIFY after GROUP BY and HAVING
SELECT id, fish FROM catches GROUP BY id, fish HAVING SUM(kg) > 5 QUALIFY ROW_NUMBER() OVER (PARTITION BY fish ORDER BY SUM(kg) DESC) = 1;
--> id INT | fish STRING
--> ["1","hake"]
--> ["2","cod"]
--> ["3","sole"]

-- case: a subquery in HAVING reads the group's key
SELECT port, COUNT(*) AS n FROM boats b GROUP BY port HAVING EXISTS (SELECT 1 FROM ports p WHERE p.port = b.port AND berths > 5);
--> port STRING | n BIGINT
--> ["Hull","2"]

-- case: a subquery two levels down reads the outermost row
SELECT port FROM ports p WHERE EXISTS (SELECT 1 FROM boats b WHERE b.port = p.port AND b.tons > (SELECT MIN(tons) FROM boats o WHERE o.port = p.port));
--> port STRING
--> ["Cork"]
--> ["Hull"]

-- case: a join with UNNEST has a condition
SELECT id, k FROM crates JOIN UNNEST(stock) AS s (k, v) ON v > id;
--> id INT | k STRING
--> ["1","y"]
--> ["4","x"]
SELECT id, tag FROM crates LEFT JOIN UNNEST(tags) AS t (tag) ON tag = 'a' WHERE id IN (1, 4);
--> id INT | tag STRING
--> ["1","a"]
--> ["4",null]

-- case: UNNEST of an array of nested fields
SELECT id, n FROM crates CROSS JOIN UNNEST(ARRAY[dims.w, dims.h]) AS t (n) WHERE id = 2;
--> id INT | n INT
--> ["2","2"]
--> ["2","5"]

-- case: UNNEST inside a subquery
SELECT id, (SELECT COUNT(*) FROM UNNEST(c.tags) AS t (tag)) AS n FROM crates c WHERE EXISTS (SELECT 1 FROM UNNEST(c.tags) AS t (tag) WHERE tag = 'b');
--> id INT | n BIGINT
--> ["1","2"]
--> ["4","2"]

-- case: FROM_CHANGELOG skips unknown codes, and takes upserts by a key
SET 'execution.runtime-mode' = 'streaming';
WITH edits AS (SELECT fish, id, kg FROM catches WHERE id < 3 OR id = 9)
SELECT * FROM FROM_CHANGELOG(
  input => TABLE edits PARTITION BY id, op => DESCRIPTOR(fish),
  op_mapping => MAP['cod', 'INSERT', 'hake', 'UPDATE_AFTER'], error_handling => 'SKIP'
);
--> id INT | kg DECIMAL(6, 1)
--> ["1","30.0"]
--> ["2","410.0"]

-- case: ROLLUP and CUBE nest in GROUPING SETS
SELECT port, name, tons, COUNT(*) AS n FROM boats WHERE id < 3 GROUP BY GROUPING SETS (ROLLUP (port, name), CUBE (tons));
--> port STRING | name STRING | tons INT | n BIGINT
--> ["Hull","Skua",null,"1"]
--> ["Hull","Tern",null,"1"]
--> ["Hull",null,null,"2"]
--> [null,null,"40","1"]
--> [null,null,"75","1"]
--> [null,null,null,"2"]
--> [null,null,null,"2"]

-- case: a lateral aggregate gives one row for each row to its left
SELECT b.id, t.total FROM boats b, LATERAL (SELECT SUM(kg) AS total FROM catches c WHERE c.id = b.id) t;
--> id INT | total DECIMAL(38, 1)
--> ["1","150.5"]
--> ["2","410.0"]
--> ["3","25.0"]
--> ["4",null]
--> ["5",null]
--> ["6",null]

-- case: a second FULL JOIN matches on the column that the first merged
SELECT * FROM (VALUES 1) AS a (id) FULL JOIN (VALUES 9) AS b (id) USING (id) FULL JOIN (VALUES (9, 'x'), (10, 'y')) AS c (id, mark) USING (id);
--> id INT | mark CHAR(1)
--> ["1",null]
--> ["10","y"]
--> ["9","x"]

-- case: OFFSET needs no limit
-- ordered
SELECT id FROM boats ORDER BY id OFFSET 4 ROWS;
--> id INT
--> ["5"]
--> ["6"]

-- case: DISTINCT and a range of time in OVER
SELECT id, COUNT(DISTINCT port) OVER (ORDER BY id) AS ports,
  COUNT(*) OVER (ORDER BY CAST(built AS TIMESTAMP(3)) RANGE INTERVAL '200' DAY(3) PRECEDING) AS recent
FROM boats WHERE id < 5;
--> id INT | ports BIGINT | recent BIGINT
--> ["1","1","1"]
--> ["2","1","1"]
--> ["3","2","1"]
--> ["4","2","2"]

-- case: an aggregate in ORDER BY reads the column behind its own alias
-- ordered
SELECT port, SUM(tons) AS tons FROM boats GROUP BY port ORDER BY SUM(tons) DESC LIMIT 2;
--> port STRING | tons INT
--> ["Oban","120"]
--> ["Hull","115"]

-- Clauses in each other's company: aliases that hide columns, nested values as keys, views.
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

-- case: a view keeps NOT NULL through aggregates, windows and joins
CREATE TEMPORARY VIEW v AS SELECT k, SUM(n) AS s, MAX(n) AS m, COUNT(*) AS c, AVG(n) AS a, SUM(n) FILTER (WHERE k > 1) AS f FROM (VALUES (1, 2)) AS t (k, n) GROUP BY k;
-- ordered
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["k","INT","FALSE",null,null,null]
--> ["s","INT","FALSE",null,null,null]
--> ["m","INT","FALSE",null,null,null]
--> ["c","BIGINT","FALSE",null,null,null]
--> ["a","INT","FALSE",null,null,null]
--> ["f","INT","TRUE",null,null,null]
CREATE TEMPORARY VIEW w AS SELECT n, ROW_NUMBER() OVER (ORDER BY n) AS r, SUM(n) OVER (ORDER BY n) AS s, LAG(n) OVER (ORDER BY n) AS l, MAX(n) OVER (ORDER BY n ROWS 1 PRECEDING) AS m, m AS other, n IN (SELECT 1) AS i, EXISTS (SELECT 1) AS e, (SELECT COUNT(*) FROM boats) AS c FROM (VALUES 1) AS t (n) LEFT JOIN (VALUES 2) AS u (m) ON n = m;
-- ordered
DESCRIBE w;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["n","INT","FALSE",null,null,null]
--> ["r","BIGINT","FALSE",null,null,null]
--> ["s","INT","FALSE",null,null,null]
--> ["l","INT","TRUE",null,null,null]
--> ["m","INT","TRUE",null,null,null]
--> ["other","INT","TRUE",null,null,null]
--> ["i","BOOLEAN","FALSE",null,null,null]
--> ["e","BOOLEAN","FALSE",null,null,null]
--> ["c","BIGINT","TRUE",null,null,null]

-- case: a view of ROLLUP, UNNEST and UNION describes its columns
CREATE TEMPORARY VIEW v AS SELECT k, GROUPING(k) AS g, SUM(e) AS s FROM (VALUES 1) AS t (k), UNNEST(ARRAY[1]) AS u (e) GROUP BY ROLLUP (k);
-- ordered
DESCRIBE v;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["k","INT","TRUE",null,null,null]
--> ["g","BIGINT","FALSE",null,null,null]
--> ["s","INT","FALSE",null,null,null]
CREATE TEMPORARY VIEW w AS SELECT 1 AS a, 2 AS b UNION ALL SELECT id, 3 FROM boats;
-- ordered
DESCRIBE w;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["b","INT","FALSE",null,null,null]
CREATE TEMPORARY VIEW x AS SELECT 1 AS a, id FROM boats INTERSECT SELECT id, 3 FROM boats;
-- ordered
DESCRIBE x;
--> name STRING | type STRING | null BOOLEAN | key STRING | extras STRING | watermark STRING
--> ["a","INT","TRUE",null,null,null]
--> ["id","INT","TRUE",null,null,null]

-- case: a view's repeated column names are numbered
CREATE TEMPORARY VIEW v AS SELECT * FROM boats b JOIN catches c ON b.id = c.id;
SELECT id0, fish FROM v WHERE id = 2;
--> id0 INT | fish STRING
--> ["2","cod"]

-- case: a view with a column list over repeated names
CREATE TEMPORARY VIEW v (a, b) AS SELECT id, id FROM boats;
SELECT * FROM v WHERE a = 2;
--> a INT | b INT
--> ["2","2"]

-- case: a star leaves out virtual metadata when told to
CREATE TEMPORARY TABLE m (port STRING, berths BIGINT, land STRING, `file.name` STRING METADATA VIRTUAL, bytes_long BIGINT METADATA FROM 'file.size' VIRTUAL)
WITH ('connector' = 'filesystem', 'path' = '$DIR/ports.csv', 'format' = 'csv');
SET 'table.column-expansion-strategy' = 'EXCLUDE_DEFAULT_VIRTUAL_METADATA_COLUMNS';
SELECT * FROM m WHERE berths = 3;
--> port STRING | berths BIGINT | land STRING | bytes_long BIGINT
--> ["Cork","3","IE","44"]
SET 'table.column-expansion-strategy' = 'EXCLUDE_DEFAULT_VIRTUAL_METADATA_COLUMNS;EXCLUDE_ALIASED_VIRTUAL_METADATA_COLUMNS';
SELECT t.*, `file.name` FROM m t WHERE berths = 3;
--> port STRING | berths BIGINT | land STRING | file.name STRING
--> ["Cork","3","IE","ports.csv"]

-- case: a computed column reads a nested field and a later column
CREATE TEMPORARY TABLE c2 (area AS dims.w * dims.h, dims ROW<w INT, h INT>, label AS 'no. ' || CAST(id AS STRING), id INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/crates.json', 'format' = 'json');
SELECT * FROM c2 WHERE area > 6;
--> area INT | dims ROW<w INT, h INT> | label STRING | id INT
--> ["10","(2, 5)","no. 2","2"]
--> ["7","(7, 1)","no. 4","4"]

-- case: words of the clock name their columns
SELECT CURRENT_DATE, LOCALTIME, CURRENT_TIMESTAMP, localtimestamp, current_time, NOW(), CURRENT_DATABASE(), CURRENT_ROW_TIMESTAMP() FROM boats WHERE id > 99;
--> CURRENT_DATE DATE | LOCALTIME TIME(0) | CURRENT_TIMESTAMP TIMESTAMP_LTZ(3) | localtimestamp TIMESTAMP(3) | current_time TIME(0) | EXPR$5 TIMESTAMP_LTZ(3) | EXPR$6 STRING | EXPR$7 TIMESTAMP_LTZ(3)

-- case: a list of rows after IN
SELECT id FROM boats WHERE (name, port) IN (('Tern', 'Cork'), ('Skua', 'Hull'), ('Gull', 'Hull'));
--> id INT
--> ["2"]
--> ["6"]

-- case: NOT IN a list of rows
SELECT id FROM boats WHERE (name, tons) NOT IN (('Tern', 40), ('Gull', 1));
--> id INT
--> ["2"]
--> ["3"]
--> ["5"]
--> ["6"]

-- case: SOME and ALL over a list
SELECT id FROM boats WHERE tons > SOME (50, 100) OR id < ALL (2, 3);
--> id INT
--> ["1"]
--> ["2"]
--> ["5"]

-- case: a long IN list with mixed numbers
SELECT id FROM boats WHERE tons IN (1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16, 17, 18, 19, 20, 21, 22, 75.0);
--> id INT
--> ["2"]
--> ["6"]

-- case: CASE compares a subquery with several values
SET 'execution.runtime-mode' = 'batch';
SELECT CASE (SELECT MAX(id) FROM boats) WHEN 1, 2 THEN 'few' WHEN 6 THEN 'six' END AS n;
--> n CHAR(3)
--> ["six"]

-- case: a subquery between bounds and in COALESCE
SET 'execution.runtime-mode' = 'batch';
SELECT id, COALESCE(tons, (SELECT MIN(tons) FROM boats)) AS t FROM boats WHERE (SELECT COUNT(*) FROM ports) BETWEEN id AND id + 1;
--> id INT | t INT
--> ["3","40"]
--> ["4","15"]

-- case: a subquery inside FILTER
SET 'execution.runtime-mode' = 'batch';
SELECT COUNT(*) FILTER (WHERE tons > (SELECT MIN(tons) FROM boats)) AS n FROM boats;
--> n BIGINT
--> ["4"]

-- case: grouping by an IN with a subquery
SET 'execution.runtime-mode' = 'batch';
SELECT in_uk, COUNT(*) AS n FROM (SELECT port IN (SELECT port FROM ports WHERE land = 'UK') AS in_uk FROM boats) GROUP BY in_uk;
--> in_uk BOOLEAN | n BIGINT
--> ["FALSE","3"]
--> ["TRUE","2"]
--> [null,"1"]

-- case: grouping by an element and by an array
SET 'execution.runtime-mode' = 'batch';
SELECT tags[1] AS head, COUNT(*) AS n FROM crates GROUP BY tags[1];
--> head STRING | n BIGINT
--> ["a","1"]
--> ["b","1"]
--> [null,"2"]
SELECT tags, COUNT(*) AS n FROM crates GROUP BY tags;
--> tags ARRAY<STRING> | n BIGINT
--> ["[]","1"]
--> ["[a, b]","1"]
--> ["[b, NULL]","1"]
--> [null,"1"]

-- case: DISTINCT and joins on ROW values
SET 'execution.runtime-mode' = 'batch';
SELECT DISTINCT dims.lid FROM crates;
--> lid ROW<colour STRING>
--> ["(red)"]
--> [null]
SELECT a.id, b.id FROM crates a JOIN crates b ON a.dims.lid = b.dims.lid;
--> id INT | id0 INT
--> ["1","1"]
--> ["1","4"]
--> ["4","1"]
--> ["4","4"]

-- case: ordering by a nested field
SET 'execution.runtime-mode' = 'batch';
-- ordered
SELECT id FROM crates c ORDER BY c.dims.w DESC, dims.h;
--> id INT
--> ["4"]
--> ["1"]
--> ["2"]
--> ["3"]

-- case: ordering by a field of a ROW that is selected under an alias
SET 'execution.runtime-mode' = 'batch';
-- ordered
SELECT id, dims AS d FROM crates ORDER BY dims.h, id;
--> id INT | d ROW<w INT, h INT, lid ROW<colour STRING>>
--> ["3",null]
--> ["4","(7, 1, (red))"]
--> ["1","(2, 3, (red))"]
--> ["2","(2, 5, NULL)"]

-- case: HAVING alone over no aggregate
SET 'execution.runtime-mode' = 'batch';
SELECT 1 AS n FROM boats HAVING 1 = 1;
--> n INT
--> ["1"]

-- case: ALL before an aggregate's argument
SELECT SUM(ALL tons) AS s, COUNT(ALL port) AS n FROM boats;
--> s INT | n BIGINT
--> ["290","5"]

-- case: RANGE over decimals
SET 'execution.runtime-mode' = 'batch';
SELECT kg, COUNT(*) OVER (ORDER BY kg RANGE BETWEEN 4.5 PRECEDING AND CURRENT ROW) AS n FROM catches WHERE kg IS NOT NULL;
--> kg DECIMAL(6, 1) | n BIGINT
--> ["12.5","3"]
--> ["12.5","3"]
--> ["120.5","1"]
--> ["30.0","1"]
--> ["4.0","1"]
--> ["410.0","1"]
--> ["8.0","2"]

-- case: a window that is partitioned by a constant
SET 'execution.runtime-mode' = 'batch';
SELECT id, SUM(id) OVER (PARTITION BY 1 ORDER BY id) AS s FROM boats;
--> id INT | s INT
--> ["1","1"]
--> ["2","3"]
--> ["3","6"]
--> ["4","10"]
--> ["5","15"]
--> ["6","21"]

-- case: a window in a subquery of a window
SET 'execution.runtime-mode' = 'batch';
SELECT id, MAX(r) OVER (PARTITION BY port) AS m FROM (SELECT *, RANK() OVER (ORDER BY tons) AS r FROM boats);
--> id INT | m BIGINT
--> ["1","5"]
--> ["2","5"]
--> ["3","3"]
--> ["4","1"]
--> ["5","6"]
--> ["6","3"]

-- case: QUALIFY with DISTINCT and a star
SET 'execution.runtime-mode' = 'batch';
SELECT DISTINCT * FROM catches QUALIFY COUNT(*) OVER (PARTITION BY id, fish) > 1;
--> id INT | fish STRING | kg DECIMAL(6, 1)
--> ["3","sole","12.5"]

-- case: QUALIFY in a stream keeps the heaviest
SELECT port, name FROM boats QUALIFY ROW_NUMBER() OVER (PARTITION BY port ORDER BY tons DESC) = 1;
--> port STRING | name STRING
--> ["Cork","Auk"]
--> ["Hull","Skua"]
--> ["Oban","Loon"]
--> [null,"Gull"]

-- case: QUALIFY reads an alias that hides a column
SET 'execution.runtime-mode' = 'batch';
SELECT id, -tons AS tons FROM boats WHERE tons > 0 QUALIFY ROW_NUMBER() OVER (ORDER BY tons, id) = 1;
--> id INT | tons INT
--> ["5","-120"]

-- case: a window in ORDER BY reads an alias that hides a column
SET 'execution.runtime-mode' = 'batch';
-- ordered
SELECT -id AS id FROM boats ORDER BY ROW_NUMBER() OVER (ORDER BY id);
--> id INT
--> ["-6"]
--> ["-5"]
--> ["-4"]
--> ["-3"]
--> ["-2"]
--> ["-1"]

-- case: a window in the select list reads the column and not the alias
SET 'execution.runtime-mode' = 'batch';
SELECT -id AS id, ROW_NUMBER() OVER (ORDER BY id) AS r FROM boats;
--> id INT | r BIGINT
--> ["-1","1"]
--> ["-2","2"]
--> ["-3","3"]
--> ["-4","4"]
--> ["-5","5"]
--> ["-6","6"]

-- case: HAVING reads the column behind an alias
SELECT port, SUM(tons) AS tons FROM boats GROUP BY port HAVING SUM(tons) > 60;
--> port STRING | tons INT
--> ["Hull","115"]
--> ["Oban","120"]

-- case: ORDER BY a text constant changes nothing
SET 'execution.runtime-mode' = 'batch';
-- ordered
SELECT id FROM boats ORDER BY 'x', id DESC;
--> id INT
--> ["6"]
--> ["5"]
--> ["4"]
--> ["3"]
--> ["2"]
--> ["1"]

-- case: LIMIT ALL
SET 'execution.runtime-mode' = 'batch';
-- ordered
SELECT id FROM boats ORDER BY id LIMIT ALL;
--> id INT
--> ["1"]
--> ["2"]
--> ["3"]
--> ["4"]
--> ["5"]
--> ["6"]

-- case: a qualified star keeps its USING column in place
SELECT p.*, name FROM boats JOIN ports p USING (port);
--> port STRING | berths BIGINT | land STRING | name STRING
--> ["Cork","3","IE","Auk"]
--> ["Cork","3","IE","Tern"]
--> ["Hull","12","UK","Skua"]
--> ["Hull","12","UK","Tern"]

-- case: a comma before a join
SET 'execution.runtime-mode' = 'batch';
SELECT b.id, c.fish, p.land FROM ports p, boats b LEFT JOIN catches c ON b.id = c.id WHERE p.port = b.port;
--> id INT | fish STRING | land STRING
--> ["1","cod","UK"]
--> ["1","hake","UK"]
--> ["2","cod","UK"]
--> ["3","cod","IE"]
--> ["3","sole","IE"]
--> ["3","sole","IE"]
--> ["6",null,"IE"]

-- case: a comma before a right join
SET 'execution.runtime-mode' = 'batch';
SELECT p.land, b.id, c.fish FROM (SELECT * FROM ports WHERE berths > 10) p, boats b RIGHT JOIN catches c ON b.id = c.id WHERE c.kg < 10;
--> land STRING | id INT | fish STRING
--> [null,null,"cod"]
--> [null,null,"eel"]

-- case: UNNEST of an array of arrays and of NULL rows
SELECT * FROM UNNEST(ARRAY[ARRAY[1], ARRAY[2, 3]]) AS t (a);
--> a ARRAY<INT>
--> ["[1]"]
--> ["[2, 3]"]
SELECT * FROM UNNEST(ARRAY[ROW(1, 'a'), CAST(NULL AS ROW<x INT, y STRING>)]) AS t (a, b);
--> a INT | b STRING
--> ["1","a"]

-- case: UNNEST of rows with one field
SELECT * FROM UNNEST(ARRAY[ROW(1), ROW(2)]) AS t;
--> t INT
--> ["1"]
--> ["2"]

-- case: UNNEST of a map with ordinality
SELECT * FROM UNNEST(MAP['k', 1]) WITH ORDINALITY;
--> KEY CHAR(1) | VALUE INT | ORDINALITY INT
--> ["k","1","1"]

-- case: UNNEST after an outer join
SELECT b.id, tag FROM boats b LEFT JOIN crates c ON b.id = c.id CROSS JOIN UNNEST(c.tags) AS t (tag);
--> id INT | tag STRING
--> ["1","a"]
--> ["1","b"]
--> ["4","b"]
--> ["4",null]

-- case: a filter on a padded element
SELECT id FROM crates LEFT JOIN UNNEST(tags) AS t (tag) ON TRUE WHERE tag IS NULL;
--> id INT
--> ["2"]
--> ["3"]
--> ["4"]

-- case: UNION of CHAR of two lengths
SELECT s || '|' AS s FROM (SELECT CAST('a' AS CHAR(2)) AS s UNION SELECT CAST('a' AS CHAR(4)));
--> s VARCHAR(5)
--> ["a   |"]
--> ["a |"]

-- case: UNION of FLOAT, DECIMAL and BIGINT
SELECT CAST(1.5 AS FLOAT) AS a, CAST(1.5 AS FLOAT) AS b UNION ALL SELECT 2.25, CAST(3 AS BIGINT);
--> a DOUBLE | b FLOAT
--> ["1.5","1.5"]
--> ["2.25","3.0"]

-- case: a WITH in a subquery of IN
SELECT id FROM boats WHERE id IN (WITH heavy AS (SELECT id FROM catches WHERE kg > 100) SELECT id FROM heavy);
--> id INT
--> ["1"]
--> ["2"]

-- case: INSERT converts the fields of a ROW, and a timestamp to a date
CREATE TEMPORARY TABLE out1 (id INT NOT NULL, r ROW<a BIGINT, b STRING>, d DATE) WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'json');
INSERT INTO out1 SELECT id, ROW(id, name), CAST(built AS TIMESTAMP(3)) FROM boats WHERE id < 3;
SELECT * FROM out1;
--> id INT | r ROW<a BIGINT, b STRING> | d DATE
--> ["1","(1, Tern)","2001-05-01"]
--> ["2","(2, Skua)","1999-11-20"]

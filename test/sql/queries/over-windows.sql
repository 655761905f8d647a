-- OVER windows and QUALIFY in their less common forms.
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
SET 'execution.runtime-mode' = 'batch';

-- case: a window over the groups of its query
SELECT port, SUM(tons) AS t, SUM(SUM(tons)) OVER () AS everything, RANK() OVER (ORDER BY SUM(tons) DESC) AS place FROM boats GROUP BY port;
--> port STRING | t INT | everything INT | place BIGINT
--> ["Cork","55","290","3"]
--> ["Hull","115","290","2"]
--> ["Oban","120","290","1"]
--> [null,null,"290","4"]

-- case: a window builds on a named one
SELECT id, SUM(tons) OVER (w ORDER BY id) AS so_far, COUNT(*) OVER w AS n FROM boats WINDOW w AS (PARTITION BY port);
--> id INT | so_far INT | n BIGINT
--> ["1","40","2"]
--> ["2","115","2"]
--> ["3","40","2"]
--> ["4",null,"1"]
--> ["5","120","1"]
--> ["6","55","2"]

-- case: a window is partitioned and ordered by expressions
SELECT id, ROW_NUMBER() OVER (PARTITION BY id % 2 ORDER BY CHAR_LENGTH(name) DESC, -id) AS n FROM boats;
--> id INT | n BIGINT
--> ["1","2"]
--> ["2","3"]
--> ["3","3"]
--> ["4","2"]
--> ["5","1"]
--> ["6","1"]

-- case: RANGE by a distance between numbers
SELECT id, COUNT(*) OVER (ORDER BY tons RANGE BETWEEN 25 PRECEDING AND 35 FOLLOWING) AS near FROM boats WHERE tons IS NOT NULL;
--> id INT | near BIGINT
--> ["1","4"]
--> ["2","1"]
--> ["3","4"]
--> ["5","1"]
--> ["6","3"]

-- case: RANGE in descending order
SELECT id, SUM(id) OVER (ORDER BY id DESC RANGE 2 PRECEDING) AS s FROM boats;
--> id INT | s INT
--> ["1","6"]
--> ["2","9"]
--> ["3","12"]
--> ["4","15"]
--> ["5","11"]
--> ["6","6"]

-- case: a frame that lies wholly before or after its row
SELECT id, SUM(id) OVER (ORDER BY id ROWS BETWEEN 3 PRECEDING AND 2 PRECEDING) AS earlier, COUNT(*) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING) AS later FROM boats;
--> id INT | earlier INT | later BIGINT
--> ["1",null,"2"]
--> ["2",null,"2"]
--> ["3","1","2"]
--> ["4","3","2"]
--> ["5","5","1"]
--> ["6","7","0"]

-- case: NULLS LAST within a window
SELECT id, RANK() OVER (ORDER BY tons NULLS LAST) AS a, DENSE_RANK() OVER (ORDER BY tons DESC NULLS FIRST) AS b FROM boats;
--> id INT | a BIGINT | b BIGINT
--> ["1","2","4"]
--> ["2","4","3"]
--> ["3","2","4"]
--> ["4","6","1"]
--> ["5","5","2"]
--> ["6","1","5"]

-- case: windows inside expressions
SELECT id, CASE WHEN tons > LAG(tons) OVER (ORDER BY id) THEN 'up' ELSE 'not' END AS trend, tons - AVG(tons) OVER () AS gap FROM boats;
--> id INT | trend VARCHAR(3) | gap INT
--> ["1","not","-18"]
--> ["2","up","17"]
--> ["3","not","-18"]
--> ["4","not",null]
--> ["5","not","62"]
--> ["6","not","-43"]

-- case: DISTINCT applies after the windows
SELECT DISTINCT port, MAX(tons) OVER (PARTITION BY port) AS top_tons FROM boats;
--> port STRING | top_tons INT
--> ["Cork","40"]
--> ["Hull","75"]
--> ["Oban","120"]
--> [null,null]

-- case: QUALIFY with a named window and a plain condition
-- ordered
SELECT id FROM boats WINDOW w AS (PARTITION BY port) QUALIFY tons = MAX(tons) OVER w AND id > 2 ORDER BY id DESC;
--> id INT
--> ["5"]
--> ["3"]

-- case: the default of LAG is a column
SELECT id, LAG(tons, 2, id) OVER (ORDER BY id) AS back FROM boats WHERE tons IS NOT NULL;
--> id INT | back INT
--> ["1","1"]
--> ["2","2"]
--> ["3","40"]
--> ["5","75"]
--> ["6","40"]

-- case: mistakes are refused, and the session goes on
-- must fail: a window over groups sees only keys and aggregates
SELECT port, SUM(tons) OVER () FROM boats GROUP BY port;
--> error
-- must fail: an unknown window is refused
SELECT SUM(tons) OVER v FROM boats WINDOW w AS (PARTITION BY port);
--> error
-- must fail: a frame cannot run backwards
SELECT SUM(id) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND CURRENT ROW) FROM boats;
--> error
-- must fail: a ranking function takes no frame
SELECT RANK() OVER (ORDER BY id ROWS 1 PRECEDING) FROM boats;
--> error
-- must fail: a ranking function needs OVER
SELECT ROW_NUMBER() FROM boats;
--> error
-- must fail: WHERE takes no window
SELECT id FROM boats WHERE ROW_NUMBER() OVER (ORDER BY id) = 1;
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

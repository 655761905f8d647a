-- GROUP BY in its less common forms.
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

-- case: a key is recognised however it is qualified
SELECT b.tons / 10 + 1 AS band, COUNT(*) AS n FROM boats b GROUP BY tons / 10;
--> band INT | n BIGINT
--> ["13","1"]
--> ["2","1"]
--> ["5","2"]
--> ["8","1"]
--> [null,"1"]

-- case: a star is fine when every column is a key
SELECT *, COUNT(*) AS n FROM catches GROUP BY kg, fish, id;
--> id INT | fish STRING | kg DECIMAL(6, 1) | n BIGINT
--> ["1","cod","120.5","1"]
--> ["1","hake","30.0","1"]
--> ["2","cod","410.0","1"]
--> ["3","cod",null,"1"]
--> ["3","sole","12.5","2"]
--> ["9","eel","4.0","1"]
--> [null,"cod","8.0","1"]

-- case: an empty GROUP BY makes one group
SELECT COUNT(*) AS n, MAX(tons) AS t FROM boats WHERE id > 99 GROUP BY ();
--> n BIGINT | t INT
--> ["0",null]

-- case: a constant key makes no group of no rows
SELECT COUNT(*) AS n FROM boats WHERE id > 99 GROUP BY 'all';
--> n BIGINT

-- case: a number in GROUP BY beside an aggregate is a constant
SELECT COUNT(*) AS n FROM boats GROUP BY 1;
--> n BIGINT
--> ["6"]

-- case: a repeated or parenthesised key counts once
SELECT port, name, COUNT(*) AS n FROM boats GROUP BY (port, name), port;
--> port STRING | name STRING | n BIGINT
--> ["Cork","Auk","1"]
--> ["Cork","Tern","1"]
--> ["Hull","Skua","1"]
--> ["Hull","Tern","1"]
--> ["Oban","Loon","1"]
--> [null,"Gull","1"]

-- case: a column wins over an alias in GROUP BY
SELECT tons / 100 AS tons, COUNT(*) AS n FROM boats GROUP BY tons;
--> tons INT | n BIGINT
--> ["0","1"]
--> ["0","1"]
--> ["0","2"]
--> ["1","1"]
--> [null,"1"]

-- case: aggregates of constants
SELECT SUM(1) AS s, COUNT(1) AS c, MAX('x') AS m, COUNT(CAST(NULL AS INT)) AS z, AVG(2.5) AS a FROM boats;
--> s INT | c BIGINT | m CHAR(1) | z BIGINT | a DECIMAL(38, 6)
--> ["6","6","x","0","2.500000"]

-- case: an aggregate without FROM
SELECT COUNT(*) AS n, SUM(4) AS s;
--> n BIGINT | s INT
--> ["1","4"]

-- case: DISTINCT after GROUP BY
SELECT DISTINCT COUNT(*) AS n FROM boats GROUP BY port;
--> n BIGINT
--> ["1"]
--> ["2"]

-- case: an aggregate only in ORDER BY
-- ordered
SELECT port FROM boats GROUP BY port ORDER BY MIN(tons) DESC, COUNT(*);
--> port STRING
--> ["Oban"]
--> ["Hull"]
--> ["Cork"]
--> [null]

-- case: a repeated grouping set repeats its rows
SELECT fish, GROUP_ID() AS g, COUNT(*) AS n FROM catches WHERE id = 1 GROUP BY GROUPING SETS (fish, fish, ());
--> fish STRING | g BIGINT | n BIGINT
--> ["cod","0","1"]
--> ["cod","1","1"]
--> ["hake","0","1"]
--> ["hake","1","1"]
--> [null,"0","2"]

-- case: GROUP BY DISTINCT drops repeated sets
SELECT id, fish, COUNT(*) AS n FROM catches WHERE id < 3 GROUP BY DISTINCT ROLLUP (id), ROLLUP (id, fish);
--> id INT | fish STRING | n BIGINT
--> ["1","cod","1"]
--> ["1","hake","1"]
--> ["1",null,"2"]
--> ["2","cod","1"]
--> ["2",null,"1"]
--> [null,null,"3"]

-- case: ROLLUP of an expression
SELECT EXTRACT(YEAR FROM built) / 10 AS tens, COALESCE(CAST(EXTRACT(YEAR FROM built) / 10 AS STRING), 'all') AS label, COUNT(*) AS n
FROM boats WHERE built IS NOT NULL GROUP BY ROLLUP (EXTRACT(YEAR FROM built) / 10);
--> tens BIGINT | label STRING | n BIGINT
--> ["199","199","1"]
--> ["200","200","1"]
--> ["201","201","3"]
--> [null,"all","5"]

-- case: GROUPING in HAVING and ORDER BY
-- ordered
SELECT port, name, SUM(tons) AS t FROM boats GROUP BY ROLLUP (port, name) HAVING GROUPING(name) = 1 ORDER BY GROUPING(port) DESC, port;
--> port STRING | name STRING | t INT
--> [null,null,"290"]
--> [null,null,null]
--> ["Cork",null,"55"]
--> ["Hull",null,"115"]
--> ["Oban",null,"120"]

-- case: GROUPING of a plain key is zero
SELECT port, GROUPING(port) AS g FROM boats GROUP BY port;
--> port STRING | g BIGINT
--> ["Cork","0"]
--> ["Hull","0"]
--> ["Oban","0"]
--> [null,"0"]

-- case: a rolled-up key that was never NULL becomes so
SELECT k, k IS NULL AS total, k + 1 AS later, COUNT(*) AS n FROM (VALUES 1, 1, 2) AS t (k) GROUP BY ROLLUP (k);
--> k INT | total BOOLEAN | later INT | n BIGINT
--> ["1","FALSE","2","2"]
--> ["2","FALSE","3","1"]
--> [null,"TRUE",null,"3"]

-- case: a filter on a rolled-up key stays above the totals
SELECT * FROM (SELECT port, SUM(tons) AS t FROM boats GROUP BY ROLLUP (port)) WHERE port IS NULL;
--> port STRING | t INT
--> [null,"290"]
--> [null,null]

-- case: mistakes are refused, and the session goes on
-- must fail: a part of a key is not grouped
SELECT tons FROM boats GROUP BY tons / 10;
--> error
-- must fail: an aggregate makes other columns ungrouped
SELECT name, COUNT(*) FROM boats;
--> error
-- must fail: aggregates do not nest
SELECT MAX(COUNT(*)) FROM boats GROUP BY port;
--> error
-- must fail: WHERE takes no aggregate
SELECT port FROM boats WHERE COUNT(*) > 1 GROUP BY port;
--> error
-- must fail: GROUPING takes only keys
SELECT GROUPING(name) FROM boats GROUP BY ROLLUP (port);
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

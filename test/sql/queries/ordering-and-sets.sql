-- ORDER BY, LIMIT and set operations.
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
SET 'execution.runtime-mode' = 'batch';

-- case: an alias wins over a column in ORDER BY
-- ordered
SELECT -id AS id FROM boats ORDER BY id;
--> id INT
--> ["-6"]
--> ["-5"]
--> ["-4"]
--> ["-3"]
--> ["-2"]
--> ["-1"]

-- case: a qualified name in ORDER BY is the column
-- ordered
SELECT -id AS id FROM boats b ORDER BY b.id;
--> id INT
--> ["-1"]
--> ["-2"]
--> ["-3"]
--> ["-4"]
--> ["-5"]
--> ["-6"]

-- case: an alias inside an expression of ORDER BY
-- ordered
SELECT id, tons AS t FROM boats ORDER BY t % 50, -id;
--> id INT | t INT
--> ["4",null]
--> ["6","15"]
--> ["5","120"]
--> ["2","75"]
--> ["3","40"]
--> ["1","40"]

-- case: two aliases that swap names
-- ordered
SELECT id AS tons, tons AS id FROM boats ORDER BY id DESC, tons;
--> tons INT | id INT
--> ["5","120"]
--> ["2","75"]
--> ["1","40"]
--> ["3","40"]
--> ["6","15"]
--> ["4",null]

-- case: a position counts the columns of a star
-- ordered
SELECT * FROM boats ORDER BY 5 DESC, 1;
--> id INT | name STRING | port STRING | tons INT | built DATE
--> ["6","Tern","Cork","15","2018-03-03"]
--> ["4","Gull",null,null,"2010-07-30"]
--> ["3","Auk","Cork","40","2010-02-14"]
--> ["1","Tern","Hull","40","2001-05-01"]
--> ["2","Skua","Hull","75","1999-11-20"]
--> ["5","Loon","Oban","120",null]

-- case: DISTINCT is ordered by a selected expression
-- ordered
SELECT DISTINCT tons / 50 FROM boats ORDER BY tons / 50 DESC;
--> EXPR$0 INT
--> ["2"]
--> ["1"]
--> ["0"]
--> [null]

-- case: OFFSET without a limit
-- ordered
SELECT id FROM boats ORDER BY id LIMIT 100 OFFSET 4;
--> id INT
--> ["5"]
--> ["6"]

-- case: LIMIT 0 gives the columns alone
SELECT id, name FROM boats LIMIT 0;
--> id INT | name STRING

-- case: a limit over a limit
-- ordered
SELECT * FROM (SELECT id FROM boats ORDER BY id DESC LIMIT 4) ORDER BY id FETCH FIRST 2 ROWS ONLY;
--> id INT
--> ["3"]
--> ["4"]

-- case: ordering by a condition and a window
-- ordered
SELECT id FROM boats ORDER BY port = 'Cork' DESC, COUNT(*) OVER (PARTITION BY name) DESC, id;
--> id INT
--> ["6"]
--> ["3"]
--> ["1"]
--> ["2"]
--> ["5"]
--> ["4"]

-- case: a UNION is ordered by an expression of its columns
-- ordered
SELECT id FROM boats WHERE id < 3 UNION SELECT berths FROM ports ORDER BY -id;
--> id BIGINT
--> ["40"]
--> ["12"]
--> ["3"]
--> ["2"]
--> ["1"]

-- case: INTERSECT binds tighter than UNION
SELECT 100 AS n UNION ALL SELECT id FROM boats INTERSECT SELECT id FROM catches;
--> n INT
--> ["1"]
--> ["100"]
--> ["2"]
--> ["3"]

-- case: INTERSECT ALL keeps the lesser number of copies
SELECT id FROM catches INTERSECT ALL SELECT * FROM (VALUES 3, 3, 1, 7, CAST(NULL AS INT));
--> id INT
--> ["1"]
--> ["3"]
--> ["3"]
--> [null]

-- case: parentheses group a right side of EXCEPT
SELECT id FROM boats EXCEPT (SELECT id FROM catches EXCEPT SELECT 3);
--> id INT
--> ["3"]
--> ["4"]
--> ["5"]
--> ["6"]

-- case: a UNION widens nested types
SELECT ARRAY[id] AS a, ROW(id, 'x') AS r FROM boats WHERE id = 1 UNION ALL SELECT ARRAY[berths], ROW(berths, land) FROM ports WHERE berths = 3;
--> a ARRAY<BIGINT> | r ROW<EXPR$0 BIGINT, EXPR$1 STRING>
--> ["[1]","(1, x)"]
--> ["[3]","(3, IE)"]

-- case: a UNION of three widens them all
SELECT 1 AS n, 'a' AS s UNION ALL SELECT 2.5, 'bcd' UNION ALL SELECT 30000000000, 'ef';
--> n DECIMAL(20, 1) | s VARCHAR(3)
--> ["1.0","a"]
--> ["2.5","bcd"]
--> ["30000000000.0","ef"]

-- case: a view with ORDER BY is read in a stream
SET 'execution.runtime-mode' = 'streaming';
CREATE TEMPORARY VIEW listed AS SELECT id, name FROM boats ORDER BY name;
SELECT COUNT(*) AS n FROM listed;
--> n BIGINT
--> ["6"]

-- case: mistakes are refused, and the session goes on
-- must fail: a position past the end is refused
SELECT id, name FROM boats ORDER BY 3;
--> error
-- must fail: an ambiguous alias is refused
SELECT id AS x, tons AS x FROM boats ORDER BY x;
--> error
-- must fail: DISTINCT cannot be ordered by what it drops
SELECT DISTINCT port FROM boats ORDER BY tons;
--> error
-- must fail: the sides of a UNION have one width
SELECT id, name FROM boats UNION SELECT id FROM catches;
--> error
-- must fail: the sides of a UNION have types that go together
SELECT id FROM boats UNION ALL SELECT built FROM boats;
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

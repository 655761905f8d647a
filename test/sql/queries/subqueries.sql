-- Subqueries in every clause.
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

-- case: a scalar subquery with no rows is NULL
SELECT id, (SELECT berths FROM ports WHERE land = 'FR') AS none_found FROM boats WHERE id < 3;
--> id INT | none_found BIGINT
--> ["1",null]
--> ["2",null]

-- case: a correlated scalar subquery without an aggregate
SELECT id, (SELECT land FROM ports p WHERE p.port = b.port) AS land FROM boats b;
--> id INT | land STRING
--> ["1","UK"]
--> ["2","UK"]
--> ["3","IE"]
--> ["4",null]
--> ["5",null]
--> ["6","IE"]

-- case: scalar subqueries without any FROM around them
SELECT (SELECT COUNT(*) FROM boats) - (SELECT COUNT(*) FROM ports) AS more;
--> more BIGINT
--> ["2"]

-- case: a scalar subquery with ORDER BY and LIMIT
SELECT name FROM boats WHERE id = (SELECT id FROM catches ORDER BY kg DESC LIMIT 1);
--> name STRING
--> ["Skua"]

-- case: a subquery in HAVING
SELECT port, SUM(tons) AS t FROM boats GROUP BY port HAVING SUM(tons) > (SELECT AVG(tons) FROM boats);
--> port STRING | t INT
--> ["Hull","115"]
--> ["Oban","120"]

-- case: an aggregate is compared with IN
SELECT port FROM boats GROUP BY port HAVING COUNT(*) + 1 IN (SELECT berths FROM ports);
--> port STRING
--> ["Cork"]
--> ["Hull"]

-- case: a subquery inside an aggregate's argument
SELECT SUM(CASE WHEN id IN (SELECT id FROM catches WHERE fish = 'cod') THEN tons ELSE 0 END) AS cod_tons FROM boats;
--> cod_tons INT
--> ["155"]

-- case: a subquery beside an aggregate in the select list
SELECT port, 100 * SUM(tons) / (SELECT SUM(tons) FROM boats) AS share FROM boats GROUP BY port;
--> port STRING | share INT
--> ["Cork","18"]
--> ["Hull","39"]
--> ["Oban","41"]
--> [null,null]

-- case: a subquery in ORDER BY
-- ordered
SELECT id FROM boats ORDER BY ABS(tons - (SELECT MAX(berths) FROM ports)), id;
--> id INT
--> ["4"]
--> ["1"]
--> ["3"]
--> ["6"]
--> ["2"]
--> ["5"]

-- case: NOT EXISTS with an inequality alone
SELECT id FROM boats b WHERE NOT EXISTS (SELECT * FROM boats o WHERE o.tons > b.tons);
--> id INT
--> ["4"]
--> ["5"]

-- case: an uncorrelated EXISTS keeps all rows or none
SELECT COUNT(*) AS n FROM boats WHERE EXISTS (SELECT * FROM ports WHERE berths > 30) AND NOT EXISTS (SELECT * FROM ports WHERE berths > 50);
--> n BIGINT
--> ["6"]

-- case: EXISTS over a grouped subquery
SELECT id FROM boats b WHERE EXISTS (SELECT fish FROM catches c WHERE c.id = b.id GROUP BY fish HAVING COUNT(*) > 1);
--> id INT
--> ["3"]

-- case: NOT IN of two columns with NULLs
SELECT id FROM boats WHERE (port, tons) NOT IN (SELECT port, CAST(berths * 5 AS INT) FROM ports WHERE port IS NOT NULL);
--> id INT
--> ["1"]
--> ["2"]
--> ["3"]
--> ["5"]

-- case: IN over a UNION
SELECT id FROM boats WHERE id IN (SELECT id FROM catches WHERE fish = 'hake' UNION SELECT berths FROM ports);
--> id INT
--> ["1"]
--> ["3"]

-- case: IN over VALUES
SELECT id FROM boats WHERE name IN (VALUES ('Auk'), ('Tern'));
--> id INT
--> ["1"]
--> ["3"]
--> ["6"]

-- case: IN with a subquery that has a limit
SELECT id FROM boats WHERE tons IN (SELECT tons FROM boats WHERE tons IS NOT NULL ORDER BY tons LIMIT 2);
--> id INT
--> ["1"]
--> ["3"]
--> ["6"]

-- case: ALL over no rows is true and SOME is false
SELECT id, tons > ALL (SELECT berths FROM ports WHERE land = 'FR') AS a, tons > SOME (SELECT berths FROM ports WHERE land = 'FR') AS s FROM boats;
--> id INT | a BOOLEAN | s BOOLEAN
--> ["1","TRUE","FALSE"]
--> ["2","TRUE","FALSE"]
--> ["3","TRUE","FALSE"]
--> ["4","TRUE","FALSE"]
--> ["5","TRUE","FALSE"]
--> ["6","TRUE","FALSE"]

-- case: ALL with a NULL among the rows is never true
SELECT id, id >= ALL (SELECT id FROM catches WHERE fish = 'cod') AS a FROM boats;
--> id INT | a BOOLEAN
--> ["1","FALSE"]
--> ["2","FALSE"]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6",null]

-- case: equal to ANY and unequal to ALL
SELECT id FROM boats WHERE id = ANY (SELECT id FROM catches) AND port <> ALL (SELECT port FROM ports WHERE land = 'IE');
--> id INT
--> ["1"]
--> ["2"]

-- case: a correlated count compared with zero
SELECT id FROM boats b WHERE (SELECT COUNT(*) FROM catches c WHERE c.id = b.id) = 0;
--> id INT
--> ["4"]
--> ["5"]
--> ["6"]

-- case: a subquery correlated by an expression and an inequality
SELECT id, (SELECT MAX(kg) FROM catches c WHERE c.id < b.id - 1) AS best FROM boats b;
--> id INT | best DECIMAL(6, 1)
--> ["1",null]
--> ["2",null]
--> ["3","120.5"]
--> ["4","410.0"]
--> ["5","410.0"]
--> ["6","410.0"]

-- case: a subquery reads a WITH query of the statement
WITH cod AS (SELECT id, kg FROM catches WHERE fish = 'cod')
SELECT id FROM cod WHERE kg > (SELECT AVG(kg) FROM cod);
--> id INT
--> ["2"]

-- case: NOT EXISTS in a stream takes rows back
SET 'execution.runtime-mode' = 'streaming';
SELECT id FROM boats b WHERE NOT EXISTS (SELECT 1 FROM catches c WHERE c.id = b.id) AND tons > (SELECT MIN(tons) FROM boats);
--> id INT
--> ["5"]

-- case: mistakes are refused, and the session goes on
-- must fail: a scalar subquery with two rows fails
SELECT id, (SELECT berths FROM ports) AS b FROM boats;
--> error
-- must fail: a scalar subquery has one column
SELECT (SELECT MIN(id), MAX(id) FROM boats);
--> error
-- must fail: a subquery of a grouped query cannot read an ungrouped column
SELECT port, (SELECT COUNT(*) FROM catches c WHERE c.id = b.id) FROM boats b GROUP BY port;
--> error
-- must fail: IN needs as many columns on both sides
SELECT id FROM boats WHERE id IN (SELECT id, kg FROM catches);
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

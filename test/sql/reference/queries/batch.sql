-- Queries of many shapes in batch mode.
-- file: emp.csv
-- | 1,Ana,10,null,5200.50,2019-03-01
-- | 2,Ben,10,1,3100.00,2020-07-15
-- | 3,Cy,20,1,3100.00,2020-07-15
-- | 4,Di,20,3,null,2022-01-31
-- | 5,Ed,null,3,2800.25,null
-- | 6,Flo,30,null,7000.00,2018-11-30
-- | 7,ana,10,2,3100.00,2023-05-05
-- file: dept.csv
-- | 10,ops,Oslo
-- | 20,dev,Oslo
-- | 40,law,null
-- | null,tmp,Rome
SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE emp (id INT, name STRING, dept INT, boss INT, pay DECIMAL(7, 2), hired DATE)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/emp.csv', 'format' = 'csv', 'csv.null-literal' = 'null');
CREATE TEMPORARY TABLE dept (dept INT, title STRING, city STRING) WITH ('connector' = 'filesystem',
  'path' = '$DIR/dept.csv', 'format' = 'csv', 'csv.null-literal' = 'null');

-- case: aggregates over frames
SELECT id, AVG(pay) OVER (ORDER BY id ROWS 1 PRECEDING), AVG(id) OVER (),
  COUNT(pay) OVER (ORDER BY pay RANGE BETWEEN 300 PRECEDING AND 0 FOLLOWING),
  SUM(id) OVER (ORDER BY boss RANGE BETWEEN 1 PRECEDING AND 1 FOLLOWING),
  SUM(id) OVER (ORDER BY boss DESC NULLS FIRST RANGE UNBOUNDED PRECEDING),
  SUM(id) OVER (ORDER BY pay RANGE CURRENT ROW),
  COUNT(*) OVER (ORDER BY hired RANGE BETWEEN INTERVAL '500' DAY(3) PRECEDING AND CURRENT ROW),
  STDDEV_POP(id) OVER (PARTITION BY dept), VAR_SAMP(id * 1e0) OVER (ORDER BY id ROWS 2 PRECEDING),
  LISTAGG(name) OVER (ORDER BY id ROWS 1 PRECEDING), ARRAY_AGG(boss) OVER (PARTITION BY dept ORDER BY id),
  SUM(pay) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 2 FOLLOWING), pay / SUM(pay) OVER (),
  MAX(name) OVER (ORDER BY dept, pay RANGE BETWEEN CURRENT ROW AND UNBOUNDED FOLLOWING),
  PERCENTILE(id, 0.5) OVER (PARTITION BY dept)
FROM emp;
--> id INT | EXPR$1 DECIMAL(38, 6) | EXPR$2 INT | EXPR$3 BIGINT | EXPR$4 INT | EXPR$5 INT | EXPR$6 INT | EXPR$7 BIGINT | EXPR$8 INT | EXPR$9 DOUBLE | EXPR$10 STRING | EXPR$11 ARRAY<INT> | EXPR$12 DECIMAL(38, 2) | EXPR$13 DECIMAL(38, 31) | EXPR$14 STRING | EXPR$15 DOUBLE
--> ["1","5200.500000","4","1","7","7","1","2","2",null,"Ana","[NULL]","6200.00","0.2140057405635628529983642480170","Flo","2.0"]
--> ["2","4150.250000","4","4","12","28","12","2","2","0.5","Ana,Ben","[NULL, 1]","3100.00","0.1275680791745110747610670452558","ana","2.0"]
--> ["3","3100.000000","4","4","12","28","12","2","0","1.0","Ben,Cy","[1]","2800.25","0.1275680791745110747610670452558","Flo","3.5"]
--> ["4","3100.000000","4","0","16","16","4","1","0","1.0","Cy,Di","[1, 3]","9800.25",null,"Flo","3.5"]
--> ["5","2800.250000","4","1","16","16","5","1","0","1.0","Di,Ed","[3]","10100.00","0.1152330689382014958386058043476","ana","5.0"]
--> ["6","4900.125000","4","1","7","7","6","1","0","1.0","Ed,Flo","[NULL]","3100.00","0.2880569529747024268798288118679","Flo","6.0"]
--> ["7","5050.000000","4","4","21","23","12","2","2","1.0","Flo,ana","[NULL, 1, 2]",null,"0.1275680791745110747610670452558","ana","2.0"]

-- case: ranks with NULLs, single rows and no order
SELECT id, RANK() OVER (ORDER BY pay DESC), DENSE_RANK() OVER (ORDER BY pay NULLS LAST, hired),
  PERCENT_RANK() OVER (PARTITION BY dept ORDER BY pay), NTILE(10) OVER (ORDER BY id),
  NTILE(1) OVER (PARTITION BY dept ORDER BY id), CUME_DIST() OVER (PARTITION BY dept ORDER BY id),
  RANK() OVER (ORDER BY dept IS NULL)
FROM emp;
--> id INT | EXPR$1 BIGINT | EXPR$2 BIGINT | EXPR$3 DOUBLE | EXPR$4 BIGINT | EXPR$5 BIGINT | EXPR$6 DOUBLE | EXPR$7 BIGINT
--> ["1","2","4","1.0","1","1","0.3333333333333333","1"]
--> ["2","3","2","0.0","2","1","0.6666666666666666","1"]
--> ["3","3","2","1.0","3","1","0.5","1"]
--> ["4","7","6","0.0","4","1","1.0","1"]
--> ["5","6","1","0.0","5","1","1.0","7"]
--> ["6","1","5","0.0","6","1","1.0","1"]
--> ["7","3","3","0.0","7","1","1.0","1"]
-- must fail: no buckets
SELECT NTILE(0) OVER (ORDER BY id) FROM emp;
--> error
-- must fail: a rank has no frame
SELECT RANK() OVER (ORDER BY id ROWS 1 PRECEDING) FROM emp;
--> error
-- must fail: a window in WHERE
SELECT id FROM emp WHERE RANK() OVER (ORDER BY id) = 1;
--> error
-- must fail: a range over text
SELECT SUM(id) OVER (ORDER BY name RANGE 1 PRECEDING) FROM emp;
--> error
-- must fail: a frame that ends before it starts
SELECT SUM(id) OVER (ORDER BY id ROWS BETWEEN 1 FOLLOWING AND 1 PRECEDING) FROM emp;
--> error

-- case: top-N by each rank
SELECT name, r FROM (SELECT *, RANK() OVER (PARTITION BY dept ORDER BY pay DESC) AS r FROM emp) WHERE r BETWEEN 2 AND 3;
--> name STRING | r BIGINT
--> ["Ben","2"]
--> ["Di","2"]
--> ["ana","2"]
SELECT name FROM (SELECT *, DENSE_RANK() OVER (ORDER BY pay DESC) AS r FROM emp) WHERE r = 3;
--> name STRING
--> ["Ben"]
--> ["Cy"]
--> ["ana"]
SELECT name, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY id) AS r FROM emp) WHERE r < boss + 2;
--> name STRING | r BIGINT
--> ["Ben","2"]
--> ["Di","4"]
SELECT name, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY id) AS r FROM emp) WHERE r IN (1, 4) OR name = 'Flo';
--> name STRING | r BIGINT
--> ["Ana","1"]
--> ["Di","4"]
--> ["Flo","6"]
SELECT name, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY id) AS r FROM emp) WHERE r <= 2.5 AND 1 < r;
--> name STRING | r BIGINT
--> ["Ben","2"]
SELECT name FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY id) AS r FROM emp) WHERE r < 1;
--> name STRING

-- case: windows over groups and grouping sets
SELECT dept, SUM(pay) s, SUM(SUM(pay)) OVER (ORDER BY dept) run, RANK() OVER (PARTITION BY GROUPING(dept)
  ORDER BY COUNT(*) DESC) r FROM emp GROUP BY ROLLUP (dept);
--> dept INT | s DECIMAL(38, 2) | run DECIMAL(38, 2) | r BIGINT
--> ["10","11400.50","38501.50","1"]
--> ["20","3100.00","41601.50","2"]
--> ["30","7000.00","48601.50","3"]
--> [null,"24300.75","27101.00","1"]
--> [null,"2800.25","27101.00","3"]
SELECT dept, boss, COUNT(*) n FROM emp GROUP BY GROUPING SETS ((dept), ()), GROUPING SETS ((boss), ());
--> dept INT | boss INT | n BIGINT
--> ["10","1","1"]
--> ["10","2","1"]
--> ["10",null,"1"]
--> ["10",null,"3"]
--> ["20","1","1"]
--> ["20","3","1"]
--> ["20",null,"2"]
--> ["30",null,"1"]
--> ["30",null,"1"]
--> [null,"1","2"]
--> [null,"2","1"]
--> [null,"3","1"]
--> [null,"3","2"]
--> [null,null,"1"]
--> [null,null,"2"]
--> [null,null,"7"]
SELECT dept, COUNT(*) n, SUM(pay) s FROM emp WHERE id > 99 GROUP BY ROLLUP (dept);
--> dept INT | n BIGINT | s DECIMAL(38, 2)
SELECT COALESCE(CAST(dept AS STRING), 'all') d, MAX(name) m FROM emp GROUP BY CUBE (dept) HAVING
  GROUPING(dept) = 1 OR COUNT(*) > 2;
--> d STRING | m STRING
--> ["10","ana"]
--> ["all","ana"]
SELECT YEAR(hired) y, MONTH(hired) > 6 late, COUNT(DISTINCT pay) n FROM emp GROUP BY CUBE (YEAR(hired), MONTH(hired) > 6);
--> y BIGINT | late BOOLEAN | n BIGINT
--> ["2018","TRUE","1"]
--> ["2018",null,"1"]
--> ["2019","FALSE","1"]
--> ["2019",null,"1"]
--> ["2020","TRUE","1"]
--> ["2020",null,"1"]
--> ["2022","FALSE","0"]
--> ["2022",null,"0"]
--> ["2023","FALSE","1"]
--> ["2023",null,"1"]
--> [null,"FALSE","2"]
--> [null,"TRUE","2"]
--> [null,null,"1"]
--> [null,null,"1"]
--> [null,null,"1"]
--> [null,null,"4"]

-- case: quantified comparisons with NULLs and correlation
SELECT id, pay > ALL (SELECT pay FROM emp WHERE dept = 20), pay >= SOME (SELECT pay FROM emp WHERE dept = 20),
  dept <> ALL (SELECT dept FROM dept), id < ANY (SELECT boss FROM emp),
  dept NOT IN (SELECT dept FROM dept WHERE city = 'Oslo'), pay >= ALL (SELECT pay FROM emp x WHERE x.dept = e.dept)
FROM emp e;
--> id INT | EXPR$1 BOOLEAN | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN | EXPR$4 BOOLEAN | EXPR$5 BOOLEAN | EXPR$6 BOOLEAN
--> ["1",null,"TRUE","FALSE","TRUE","FALSE","TRUE"]
--> ["2","FALSE","TRUE","FALSE","TRUE","FALSE","FALSE"]
--> ["3","FALSE","TRUE","FALSE",null,"FALSE",null]
--> ["4",null,null,"FALSE",null,"FALSE",null]
--> ["5","FALSE",null,null,null,null,"TRUE"]
--> ["6",null,"TRUE",null,null,"TRUE","TRUE"]
--> ["7","FALSE","TRUE","FALSE",null,"FALSE","FALSE"]

-- case: subqueries that return collections, and UNIQUE
SELECT title, (SELECT ARRAY_AGG(name) FROM emp e WHERE e.dept = d.dept AND id < 2) a FROM dept d;
--> title STRING | a ARRAY<STRING>
--> ["dev",null]
--> ["law",null]
--> ["ops","[Ana]"]
--> ["tmp",null]

-- case: correlation of many kinds
SELECT name FROM emp e WHERE pay = (SELECT MAX(pay) FROM emp WHERE dept = e.dept);
--> name STRING
--> ["Ana"]
--> ["Cy"]
--> ["Flo"]
SELECT name, (SELECT COUNT(*) FROM emp x WHERE x.pay > e.pay) + 1 AS place FROM emp e;
--> name STRING | place BIGINT
--> ["Ana","2"]
--> ["Ben","3"]
--> ["Cy","3"]
--> ["Di","1"]
--> ["Ed","6"]
--> ["Flo","1"]
--> ["ana","3"]
SELECT name FROM emp e WHERE EXISTS (SELECT MAX(id) FROM emp x WHERE x.boss = e.id);
--> name STRING
--> ["Ana"]
--> ["Ben"]
--> ["Cy"]
--> ["Di"]
--> ["Ed"]
--> ["Flo"]
--> ["ana"]
SELECT name FROM emp e WHERE id IN (SELECT boss FROM emp x WHERE x.dept <> e.dept);
--> name STRING
--> ["Ana"]
SELECT name FROM emp e WHERE EXISTS (SELECT 1 FROM emp x WHERE x.boss = e.id GROUP BY x.dept HAVING COUNT(*) = 1);
--> name STRING
--> ["Ana"]
--> ["Ben"]
--> ["Cy"]
SELECT title, (SELECT SUM(pay) / COUNT(*) FROM emp WHERE dept = d.dept) a, (SELECT COALESCE(MAX(name), 'none') FROM emp
  WHERE dept = d.dept) b FROM dept d;
--> title STRING | a DECIMAL(38, 6) | b STRING
--> ["dev","1550.000000","Di"]
--> ["law",null,"none"]
--> ["ops","3800.166667","ana"]
--> ["tmp",null,"none"]
SELECT name FROM emp e WHERE 1 IN (SELECT COUNT(*) FROM emp x WHERE x.boss = e.id);
--> name STRING
--> ["Ben"]
SELECT name FROM emp e WHERE NOT (dept IN (SELECT dept FROM dept WHERE dept < 30) AND pay > 3500);
--> name STRING
--> ["Ben"]
--> ["Cy"]
--> ["Ed"]
--> ["Flo"]
--> ["ana"]
SELECT name, (SELECT e.id + d.dept FROM dept d WHERE title = 'ops') s FROM emp e;
--> name STRING | s INT
--> ["Ana","11"]
--> ["Ben","12"]
--> ["Cy","13"]
--> ["Di","14"]
--> ["Ed","15"]
--> ["Flo","16"]
--> ["ana","17"]
SELECT title FROM dept d WHERE EXISTS (SELECT 1 FROM emp a JOIN emp b ON a.boss = b.id WHERE a.dept = d.dept AND b.dept = d.dept);
--> title STRING
--> ["dev"]
--> ["ops"]
SELECT name FROM emp WHERE (dept IN (SELECT dept FROM dept)) IS UNKNOWN;
--> name STRING
--> ["Ed"]
--> ["Flo"]
SELECT name FROM emp WHERE pay IN (SELECT 3100) AND id IN (SELECT 2.0 UNION SELECT 3.5);
--> name STRING
--> ["Ben"]

-- case: lateral joins and APPLY
SELECT title, n, k FROM dept d, LATERAL (SELECT pay AS k, COUNT(*) n FROM emp WHERE dept = d.dept GROUP BY pay);
--> title STRING | n BIGINT | k DECIMAL(7, 2)
--> ["dev","1","3100.00"]
--> ["dev","1",null]
--> ["ops","1","5200.50"]
--> ["ops","2","3100.00"]
SELECT name, part, i FROM emp, UNNEST(SPLIT(name, 'n')) WITH ORDINALITY AS u(part, i) WHERE i > 1;
--> name STRING | part STRING | i INT
--> ["Ana","a","2"]
--> ["Ben","","2"]
--> ["ana","a","2"]
SELECT id, x FROM emp, LATERAL UNNEST(ARRAY[id, boss]) AS u(x) WHERE id < 3;
--> id INT | x INT
--> ["1","1"]
--> ["1",null]
--> ["2","1"]
--> ["2","2"]
SELECT * FROM UNNEST(MAP['a', ROW(1, 'x')]);
--> KEY CHAR(1) | VALUE ROW<EXPR$0 INT, EXPR$1 CHAR(1)>
--> ["a","(1, x)"]
SELECT * FROM UNNEST(ARRAY[1, 2]) WITH ORDINALITY;
--> EXPR$0 INT | ORDINALITY INT
--> ["1","1"]
--> ["2","2"]
SELECT id, k, v FROM emp LEFT JOIN UNNEST(STR_TO_MAP(CASE WHEN id = 1 THEN 'a=1' END)) AS u(k, v) ON TRUE WHERE id < 3;
--> id INT | k STRING | v STRING
--> ["1","a","1"]
--> ["2",null,null]
SELECT id, e FROM emp, UNNEST(MAP_ENTRIES(MAP[name, id])) AS u(e, f) WHERE id < 3;
--> id INT | e STRING
--> ["1","Ana"]
--> ["2","Ben"]

-- case: sampling, recursion and other rare clauses
SELECT ALL dept FROM emp WHERE id < 3;
--> dept INT
--> ["10"]
--> ["10"]
SELECT dept FROM emp UNION DISTINCT SELECT dept FROM dept INTERSECT DISTINCT SELECT 40;
--> dept INT
--> ["10"]
--> ["20"]
--> ["30"]
--> ["40"]
--> [null]
SELECT id FROM (TABLE emp) WHERE id = 1;
--> id INT
--> ["1"]
TABLE dept UNION TABLE dept;
--> dept INT | title STRING | city STRING
--> ["10","ops","Oslo"]
--> ["20","dev","Oslo"]
--> ["40","law",null]
--> [null,"tmp","Rome"]
-- ordered
SELECT id FROM emp ORDER BY id OFFSET 5 ROW FETCH NEXT 1 ROWS ONLY;
--> id INT
--> ["6"]
-- ordered
(SELECT id FROM emp) ORDER BY id DESC LIMIT 1;
--> id INT
--> ["7"]
-- ordered
VALUES (2), (1) ORDER BY 1;
--> EXPR$0 INT
--> ["1"]
--> ["2"]
SELECT id FROM emp ORDER BY id LIMIT 2 OFFSET 10;
--> id INT

-- case: ordering by every type
-- ordered
SELECT id FROM emp ORDER BY name;
--> id INT
--> ["1"]
--> ["2"]
--> ["3"]
--> ["4"]
--> ["5"]
--> ["6"]
--> ["7"]
-- ordered
SELECT id FROM emp ORDER BY pay > 3100 DESC, hired NULLS LAST, id;
--> id INT
--> ["6"]
--> ["1"]
--> ["2"]
--> ["3"]
--> ["7"]
--> ["5"]
--> ["4"]
-- ordered
SELECT x FROM (VALUES (1e0), (CAST('NaN' AS DOUBLE)), (CAST('-Infinity' AS DOUBLE)), (CAST(NULL AS DOUBLE)),
  (-1e0)) AS t(x) ORDER BY x;
--> x DOUBLE
--> [null]
--> ["-Infinity"]
--> ["-1.0"]
--> ["1.0"]
--> ["NaN"]
-- ordered
SELECT x FROM (VALUES (CAST('é' AS STRING)), ('😀'), ('ｚ'), ('z'), ('')) AS t(x) ORDER BY x;
--> x STRING
--> [""]
--> ["z"]
--> ["é"]
--> ["ｚ"]
--> ["😀"]
-- ordered
SELECT x FROM (VALUES (ARRAY[2]), (ARRAY[1, 5]), (ARRAY[1]), (ARRAY[NULL, 1])) AS t(x) ORDER BY x;
--> x ARRAY<INT>
--> ["[NULL, 1]"]
--> ["[1]"]
--> ["[1, 5]"]
--> ["[2]"]
-- ordered
SELECT id FROM emp ORDER BY ROW(dept, id) DESC;
--> id INT
--> ["6"]
--> ["4"]
--> ["3"]
--> ["7"]
--> ["2"]
--> ["1"]
--> ["5"]
-- ordered
SELECT dept FROM emp GROUP BY dept ORDER BY SUM(pay) DESC, 1;
--> dept INT
--> ["10"]
--> ["30"]
--> ["20"]
--> [null]
-- must fail: not selected
SELECT DISTINCT dept FROM emp ORDER BY id;
--> error
-- must fail: no such position
SELECT id FROM emp ORDER BY 2;
--> error
-- must fail: a negative limit
SELECT id FROM emp LIMIT -1;
--> error

-- case: keys of doubles, arrays, maps and bytes
SELECT DISTINCT ARRAY[dept, 1] a, CAST(city AS BYTES) b FROM dept;
--> a ARRAY<INT> | b BYTES
--> ["[10, 1]","x'4f736c6f'"]
--> ["[20, 1]","x'4f736c6f'"]
--> ["[40, 1]",null]
--> ["[NULL, 1]","x'526f6d65'"]
SELECT e.id FROM emp e JOIN dept d ON CAST(e.dept AS DOUBLE) = d.dept;
--> id INT
--> ["1"]
--> ["2"]
--> ["3"]
--> ["4"]
--> ["7"]
SELECT a.s FROM (VALUES (CAST('a' AS CHAR(2)))) AS a(s) JOIN (VALUES (CAST('a' AS STRING)), ('a ')) AS b(s) ON a.s = b.s;
--> s CHAR(2)
--> ["a "]

-- case: set operations over types that differ
SELECT 'a' s UNION ALL SELECT 'bcd';
--> s VARCHAR(3)
--> ["a"]
--> ["bcd"]
SELECT pay FROM emp INTERSECT SELECT 3100;
--> pay DECIMAL(12, 2)
--> ["3100.00"]
SELECT pay FROM emp EXCEPT ALL SELECT 3100e0;
--> pay DOUBLE
--> ["2800.25"]
--> ["3100.0"]
--> ["3100.0"]
--> ["5200.5"]
--> ["7000.0"]
--> [null]
SELECT TIMESTAMP '2024-01-01 10:00:00' t UNION SELECT TIMESTAMP '2024-01-01 10:00:00.000' UNION SELECT TO_TIMESTAMP_LTZ(0, 3);
--> t TIMESTAMP(3)
--> ["1970-01-01 00:00:00.000"]
--> ["2024-01-01 10:00:00.000"]
SELECT dept FROM emp INTERSECT ALL SELECT dept FROM emp WHERE id > 1 INTERSECT ALL SELECT dept FROM emp WHERE id < 7;
--> dept INT
--> ["10"]
--> ["10"]
--> ["20"]
--> ["20"]
--> ["30"]
--> [null]
-- must fail: the widths differ
SELECT 1, 2 UNION SELECT 1;
--> error
-- must fail: the types do not meet
SELECT TRUE UNION SELECT DATE '2024-01-01';
--> error

-- case: joins of three tables in each order
SELECT e.id, d.title, b.name FROM emp e RIGHT JOIN dept d ON e.dept = d.dept FULL JOIN emp b ON e.boss = b.id;
--> id INT | title STRING | name STRING
--> ["1","ops",null]
--> ["2","ops","Ana"]
--> ["3","dev","Ana"]
--> ["4","dev","Cy"]
--> ["7","ops","Ben"]
--> [null,"law",null]
--> [null,"tmp",null]
--> [null,null,"Di"]
--> [null,null,"Ed"]
--> [null,null,"Flo"]
--> [null,null,"ana"]
SELECT * FROM emp NATURAL FULL JOIN dept;
--> dept INT | id INT | name STRING | boss INT | pay DECIMAL(7, 2) | hired DATE | title STRING | city STRING
--> ["10","1","Ana",null,"5200.50","2019-03-01","ops","Oslo"]
--> ["10","2","Ben","1","3100.00","2020-07-15","ops","Oslo"]
--> ["10","7","ana","2","3100.00","2023-05-05","ops","Oslo"]
--> ["20","3","Cy","1","3100.00","2020-07-15","dev","Oslo"]
--> ["20","4","Di","3",null,"2022-01-31","dev","Oslo"]
--> ["30","6","Flo",null,"7000.00","2018-11-30",null,null]
--> ["40",null,null,null,null,null,"law",null]
--> [null,"5","Ed","3","2800.25",null,null,null]
--> [null,null,null,null,null,null,"tmp","Rome"]
SELECT dept, emp.dept, dept.dept FROM emp FULL JOIN dept USING (dept);
--> dept INT | dept0 INT | dept1 INT
--> ["10","10","10"]
--> ["10","10","10"]
--> ["10","10","10"]
--> ["20","20","20"]
--> ["20","20","20"]
--> ["30","30",null]
--> ["40",null,"40"]
--> [null,null,null]
--> [null,null,null]
SELECT e.id, d.title FROM emp e FULL JOIN dept d ON e.dept = d.dept AND e.pay > 4000 WHERE e.id IS NULL OR d.title IS NULL;
--> id INT | title STRING
--> ["2",null]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6",null]
--> ["7",null]
--> [null,"dev"]
--> [null,"law"]
--> [null,"tmp"]
SELECT d.title, x.n FROM dept d LEFT JOIN (SELECT COUNT(*) n FROM emp) x ON d.dept < x.n * 2;
--> title STRING | n BIGINT
--> ["dev",null]
--> ["law",null]
--> ["ops","7"]
--> ["tmp",null]
SELECT e.id, d.title FROM emp e JOIN dept d ON d.title LIKE '%' || LOWER(LEFT(e.name, 1)) || '%';
--> id INT | title STRING
--> ["1","law"]
--> ["4","dev"]
--> ["5","dev"]
--> ["7","law"]
SELECT e.id FROM emp e LEFT JOIN dept d ON e.dept = d.dept WHERE COALESCE(d.city, 'x') = 'x';
--> id INT
--> ["5"]
--> ["6"]
-- must fail: no condition
SELECT * FROM emp JOIN dept;
--> error
-- must fail: a cross join has no condition
SELECT * FROM emp CROSS JOIN dept ON TRUE;
--> error
-- must fail: one alias twice
SELECT 1 FROM emp a, dept a;
--> error

-- case: grouping mistakes
-- must fail: not a key
SELECT name FROM emp GROUP BY dept;
--> error
-- must fail: an aggregate in WHERE
SELECT id FROM emp WHERE SUM(id) > 1;
--> error
-- must fail: nested aggregates
SELECT MAX(SUM(id)) FROM emp;
--> error
-- must fail: a sum of text
SELECT SUM(hired) FROM emp;
--> error
-- must fail: a condition that is a number
SELECT id FROM emp WHERE id;
--> error
-- must fail: an alias in WHERE
SELECT id AS k FROM emp WHERE k = 1;
--> error
-- must fail: GROUPING of no key
SELECT GROUPING(id) FROM emp GROUP BY dept;
--> error
-- must fail: two columns for one
SELECT id FROM emp WHERE id IN (SELECT id, dept FROM emp);
--> error
SELECT dept + 1 a, (dept + 1) * 2 b FROM emp GROUP BY dept + 1;
--> a INT | b INT
--> ["11","22"]
--> ["21","42"]
--> ["31","62"]
--> [null,null]
SELECT CASE WHEN pay > 4000 THEN 'hi' ELSE 'low' END c, COUNT(*) FROM emp GROUP BY CASE WHEN pay > 4000 THEN 'hi' ELSE 'low' END;
--> c VARCHAR(3) | EXPR$1 BIGINT
--> ["hi","2"]
--> ["low","5"]

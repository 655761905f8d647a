-- How names are found, and how the columns of a result are named.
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
-- file: crates.json
-- | {"id":1,"tags":["a","b"],"dims":{"w":2,"h":3,"lid":{"colour":"red"}},"parts":[{"code":"p","sizes":[1,2]},{"code":"q","sizes":[]}],"stock":{"x":1,"y":2}}
-- | {"id":2,"tags":[],"dims":{"w":2,"h":5},"parts":[],"stock":{}}
-- | {"id":3}
-- | {"id":4,"tags":["b",null],"dims":{"w":7,"h":1,"lid":{"colour":"red"}},"parts":[{"code":"r","sizes":[9]}],"stock":{"x":5}}
CREATE TEMPORARY TABLE crates (id INT, tags ARRAY<STRING>, dims ROW<w INT, h INT, lid ROW<colour STRING>>, parts ARRAY<ROW<code STRING, sizes ARRAY<INT>>>, stock MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/crates.json', 'format' = 'json');

-- case: repeated and missing names are numbered
SELECT id, id, name AS id0, (id), id + 1, tons AS t, port AS t FROM boats WHERE id = 1;
--> id INT | id0 INT | id00 STRING | id1 INT | EXPR$4 INT | t INT | t0 STRING
--> ["1","1","Tern","1","2","40","Hull"]

-- case: a star after an expression shifts the numbers of later ones
SELECT -id, *, id * 2 FROM boats WHERE id = 2;
--> EXPR$0 INT | id INT | name STRING | port STRING | tons INT | built DATE | EXPR$6 INT
--> ["-2","2","Skua","Hull","75","1999-11-20","4"]

-- case: a subquery's unnamed column can be read by its given name
SELECT `EXPR$1` + 1 FROM (SELECT id, tons * 2 FROM boats) WHERE id < 3;
--> EXPR$0 INT
--> ["151"]
--> ["81"]

-- case: a star over a join keeps its numbered names in a subquery
SELECT id0, fish FROM (SELECT * FROM boats b JOIN catches c ON b.id + 1 = c.id);
--> id0 INT | fish STRING
--> ["2","cod"]
--> ["3","cod"]
--> ["3","sole"]
--> ["3","sole"]

-- case: nested fields are named after their last part
SELECT dims.w, c.dims.h, c.dims.lid.colour, parts[1].code, parts[1].sizes[2], stock['x'] FROM crates c;
--> w INT | h INT | colour STRING | EXPR$3 STRING | EXPR$4 INT | EXPR$5 INT
--> ["2","3","red","p","2","1"]
--> ["2","5",null,null,null,null]
--> ["7","1","red","r",null,"5"]
--> [null,null,null,null,null,null]

-- case: a star opens a ROW
SELECT id, c.dims.* FROM crates c;
--> id INT | w INT | h INT | lid ROW<colour STRING>
--> ["1","2","3","(red)"]
--> ["2","2","5",null]
--> ["3",null,null,null]
--> ["4","7","1","(red)"]
SELECT dims.lid.* FROM crates;
--> colour STRING
--> ["red"]
--> ["red"]
--> [null]
--> [null]

-- case: a bare name reaches into a ROW
SELECT id, w * h AS area FROM crates WHERE w > 1;
--> id INT | area INT
--> ["1","6"]
--> ["2","10"]
--> ["4","7"]

-- case: a table alias wins over a ROW column of the same name
SELECT dims.id, dims.dims.w FROM crates AS dims;
--> id INT | w INT
--> ["1","2"]
--> ["2","2"]
--> ["3",null]
--> ["4","7"]

-- case: grouping by a nested field
SELECT c.dims.w, COUNT(*) AS n, MAX(dims.lid.colour) AS colour FROM crates c GROUP BY dims.w;
--> w INT | n BIGINT | colour STRING
--> ["2","2","red"]
--> ["7","1","red"]
--> [null,"1",null]

-- case: quoted names may hold spaces, dots and keywords
SELECT `a b`, `t.u`.`select`, `x.y` FROM (SELECT id AS `a b`, name AS `select`, tons AS `x.y` FROM boats) AS `t.u` WHERE `a b` = 3;
--> a b INT | select STRING | x.y INT
--> ["3","Auk","40"]

-- case: names that differ only in case are different
SELECT a, A FROM (SELECT id AS a, name AS A FROM boats) WHERE a = 5;
--> a INT | A STRING
--> ["5","Loon"]

-- case: a WITH query hides a table, but not from its own body or a full name
WITH boats AS (SELECT id * 10 AS id FROM boats WHERE id < 3)
SELECT id FROM boats UNION ALL SELECT id FROM default_database.boats WHERE id = 6;
--> id INT
--> ["10"]
--> ["20"]
--> ["6"]

-- case: an inner WITH hides an outer one
WITH x AS (SELECT 1 AS n) SELECT * FROM x, (WITH x AS (SELECT n + 1 AS m FROM x) SELECT * FROM x);
--> n INT | m INT
--> ["1","2"]

-- case: a view does not see the WITH queries of its reader
CREATE TEMPORARY VIEW big AS SELECT id FROM boats WHERE tons > 50;
WITH boats AS (SELECT 99 AS id, 99 AS tons) SELECT * FROM big;
--> id INT
--> ["2"]
--> ["5"]

-- case: the alias of one-column VALUES names the column too
SELECT x + 1 AS y FROM (VALUES 1, 2) AS x;
--> y INT
--> ["2"]
--> ["3"]

-- case: PI needs no parentheses, and a column hides it
SELECT ROUND(PI, 2) AS p;
--> p DOUBLE
--> ["3.14"]
SELECT `PI` FROM (SELECT 3 AS `PI`);
--> PI INT
--> ["3"]

-- case: VALUES takes expressions and ROW
VALUES ROW(1 + 1, UPPER('ab'), DATE '2020-01-01'), ROW(2.5, 'xyz', CAST(NULL AS DATE));
--> EXPR$0 DECIMAL(11, 1) | EXPR$1 VARCHAR(3) | EXPR$2 DATE
--> ["2.0","AB","2020-01-01"]
--> ["2.5","xyz",null]

-- case: mistakes are refused, and the session goes on
-- must fail: a name that a subquery gives twice is ambiguous
SELECT z FROM (SELECT id AS z, tons AS z FROM boats);
--> error
-- must fail: an alias hides the table's own name
SELECT boats.id FROM boats b;
--> error
-- must fail: a table cannot be listed twice without an alias
SELECT 1 FROM boats, boats;
--> error
-- must fail: a column list must name every column
SELECT * FROM boats AS b (x, y);
--> error
-- must fail: WHERE cannot see an alias
SELECT tons > 50 AS heavy FROM boats WHERE heavy;
--> error
-- must fail: WHERE needs a condition
SELECT id FROM boats WHERE name;
--> error
-- must fail: a WITH query that nothing reads is still checked
WITH x AS (SELECT draught FROM boats) SELECT 1;
--> error
-- must fail: the rows of VALUES have one width
VALUES (1, 2), (3);
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

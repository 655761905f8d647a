-- Arrays, maps, rows and objects.

-- case: arrays as sets
SELECT ARRAY_UNION(a, b) AS u, ARRAY_INTERSECT(a, b) AS i, ARRAY_EXCEPT(a, b) AS e, ARRAY_DISTINCT(a) AS d
FROM (VALUES (ARRAY[3, 1, NULL, 3, 2], ARRAY[2, NULL, 4, 4]), (ARRAY[1, 1], ARRAY[5]), (ARRAY[1], CAST(NULL AS ARRAY<INT>)), (CAST(NULL AS ARRAY<INT>), ARRAY[1])) AS t(a, b);
--> u ARRAY<INT> | i ARRAY<INT> | e ARRAY<INT> | d ARRAY<INT>
--> ["[1, 5]","[]","[1]","[1]"]
--> ["[3, 1, NULL, 2, 4]","[NULL, 2]","[3, 1]","[3, 1, NULL, 2]"]
--> [null,null,null,"[1]"]
--> [null,null,null,null]

-- case: joining and turning arrays
SELECT ARRAY_CONCAT(a, b) AS c, ARRAY_CONCAT(a) AS alone, ARRAY_CONCAT(b, a, ARRAY[9]) AS three, ARRAY_REVERSE(a) AS r
FROM (VALUES (ARRAY[3, 1, NULL, 3, 2], ARRAY[2, NULL, 4, 4]), (ARRAY[1, 1], ARRAY[5]), (ARRAY[1], CAST(NULL AS ARRAY<INT>)), (CAST(NULL AS ARRAY<INT>), ARRAY[1])) AS t(a, b);
--> c ARRAY<INT> | alone ARRAY<INT> | three ARRAY<INT> | r ARRAY<INT>
--> ["[1, 1, 5]","[1, 1]","[5, 1, 1, 9]","[1, 1]"]
--> ["[3, 1, NULL, 3, 2, 2, NULL, 4, 4]","[3, 1, NULL, 3, 2]","[2, NULL, 4, 4, 3, 1, NULL, 3, 2, 9]","[2, 3, NULL, 1, 3]"]
--> [null,"[1]",null,"[1]"]
--> [null,null,null,null]

-- case: searching for an element or a NULL
SELECT x, ARRAY_CONTAINS(a, x) AS c, ARRAY_POSITION(a, x) AS p
FROM (VALUES (ARRAY[1, NULL, 2, 2], 2), (ARRAY[1, NULL], CAST(NULL AS INT)), (ARRAY[1], CAST(NULL AS INT)), (ARRAY[NULL, 1], 7), (CAST(NULL AS ARRAY<INT>), 1)) AS t(a, x);
--> x INT | c BOOLEAN | p INT
--> ["1",null,null]
--> ["2","TRUE","3"]
--> ["7","FALSE","0"]
--> [null,"FALSE",null]
--> [null,"TRUE",null]

-- case: an element takes the type of its array
SELECT ARRAY_APPEND(ARRAY[b], n) AS a, ARRAY_PREPEND(ARRAY[1.50], n) AS c, ARRAY_CONTAINS(ARRAY[b], n) AS d, ARRAY_REMOVE(ARRAY[2e0, 3e0], n) AS e, ARRAY_CONCAT(ARRAY[n], ARRAY[b]) AS f, ARRAY_APPEND(ARRAY[CAST('a' AS STRING)], 'bcd') AS g
FROM (VALUES (2, CAST(2 AS BIGINT)), (3, 5000000000)) AS t(n, b);
--> a ARRAY<BIGINT> | c ARRAY<DECIMAL(3, 2)> | d BOOLEAN | e ARRAY<DOUBLE> | f ARRAY<BIGINT> | g ARRAY<STRING>
--> ["[2, 2]","[2.00, 1.50]","TRUE","[3.0]","[2, 2]","[a, bcd]"]
--> ["[5000000000, 3]","[3.00, 1.50]","FALSE","[2.0]","[3, 5000000000]","[a, bcd]"]

-- case: slices at the edges
SELECT i, j, ARRAY_SLICE(ARRAY[1, 2, 3], i, j) AS part
FROM (VALUES (1, 0), (0, 0), (2, 0), (-9, -8), (-9, -4), (-9, -3), (-1, 1), (3, -1), (-3, 99), (4, 4), (0, -9), (-4, -4)) AS t(i, j);
--> i INT | j INT | part ARRAY<INT>
--> ["-1","1","[]"]
--> ["-3","99","[1, 2, 3]"]
--> ["-4","-4","[1]"]
--> ["-9","-3","[1]"]
--> ["-9","-4","[1]"]
--> ["-9","-8","[]"]
--> ["0","-9","[]"]
--> ["0","0","[1]"]
--> ["1","0","[1]"]
--> ["2","0","[]"]
--> ["3","-1","[3]"]
--> ["4","4","[]"]

-- case: sorting other types
SELECT ARRAY_SORT(ARRAY[d, 0.5]) AS a, ARRAY_SORT(ARRAY[dt, DATE '2000-01-01'], FALSE) AS b, ARRAY_MAX(ARRAY[x, 1e0]) AS c, ARRAY_MIN(ARRAY[dt, DATE '2000-01-01']) AS e, ARRAY_MAX(ARRAY[b, 1]) AS g, ARRAY_SORT(ARRAY[b, 0]) AS h
FROM (VALUES (-1.25, DATE '1999-01-01', 2e0, 9007199254740993), (10.00, DATE '2024-01-01', -2e0, -1)) AS t(d, dt, x, b);
--> a ARRAY<DECIMAL(4, 2)> | b ARRAY<DATE> | c DOUBLE | e DATE | g BIGINT | h ARRAY<BIGINT>
--> ["[-1.25, 0.50]","[2000-01-01, 1999-01-01]","2.0","1999-01-01","9007199254740993","[0, 9007199254740993]"]
--> ["[0.50, 10.00]","[2024-01-01, 2000-01-01]","1.0","2000-01-01","1","[-1, 0]"]

-- case: subscripts out of range
-- file: t.json
-- | {"a": ["a", "b"], "g": [[1], [2]], "i": 2}
-- | {"a": ["a", "b"], "g": [[1], []], "i": 3}
-- | {"a": ["a", "b"], "g": [[1], []], "i": 0}
-- | {"a": ["a", "b"], "g": [[1], []], "i": -1}
CREATE TEMPORARY TABLE t (a ARRAY<STRING>, g ARRAY<ARRAY<INT>>, i INT)
WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');
SELECT i, a[i] AS item, g[i][1] AS nested, g[2][1] AS inner_item FROM t;
--> i INT | item STRING | nested INT | inner_item INT
--> ["-1",null,null,null]
--> ["0",null,null,null]
--> ["2","b","2","2"]
--> ["3",null,null,null]

-- case: paths into nested columns
-- file: t.json
-- | {"id": 1, "people": [{"name": "Ada", "tags": ["x", "y"]}, null], "m": {"a": {"n": 1}, "b": null}, "r": {"q": {"v": 1.5}}}
-- | {"id": 2, "people": [], "m": {}, "r": {"q": null}}
-- | {"id": 3}
CREATE TEMPORARY TABLE t (id INT, people ARRAY<ROW<name STRING, tags ARRAY<STRING>>>, m MAP<STRING, ROW<n BIGINT>>, r ROW<q ROW<v DECIMAL(3, 1)>>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');
SELECT id, people[1].name AS a, people[1].tags[2] AS b, people[2].name AS c, m['a'].n AS d, m['b'] AS e, t.r.q.v * 2 AS f, CARDINALITY(people) AS g, CARDINALITY(m) AS h, t.r.q IS NULL AS i FROM t;
--> id INT | a STRING | b STRING | c STRING | d BIGINT | e ROW<n BIGINT> | f DECIMAL(14, 1) | g INT | h INT | i BOOLEAN
--> ["1","Ada","y",null,"1",null,"3.0","2","2","FALSE"]
--> ["2",null,null,null,null,null,null,"0","0","TRUE"]
--> ["3",null,null,null,null,null,null,null,null,"TRUE"]

-- case: nested columns through conditionals
-- file: t.json
-- | {"id": 1, "people": [{"name": "Ada", "tags": ["x", "y"]}, null], "m": {"a": {"n": 1}, "b": null}, "r": {"q": {"v": 1.5}}}
-- | {"id": 2, "people": [], "m": {}, "r": {"q": null}}
-- | {"id": 3}
CREATE TEMPORARY TABLE t (id INT, people ARRAY<ROW<name STRING, tags ARRAY<STRING>>>, m MAP<STRING, ROW<n BIGINT>>, r ROW<q ROW<v DECIMAL(3, 1)>>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/t.json', 'format' = 'json');
SELECT id, CASE WHEN id = 1 THEN people END AS a, COALESCE(t.r.q, CAST(ROW(0) AS ROW<v DECIMAL(3, 1)>)) AS b, ARRAY[r] AS c, ROW(id, people) AS d, ARRAY_SORT(MAP_KEYS(m)) AS e FROM t;
--> id INT | a ARRAY<ROW<name STRING, tags ARRAY<STRING>>> | b ROW<v DECIMAL(3, 1)> | c ARRAY<ROW<q ROW<v DECIMAL(3, 1)>>> | d ROW<EXPR$0 INT, EXPR$1 ARRAY<ROW<name STRING, tags ARRAY<STRING>>>> | e ARRAY<STRING>
--> ["1","[(Ada, [x, y]), NULL]","(1.5)","[((1.5))]","(1, [(Ada, [x, y]), NULL])","[a, b]"]
--> ["2",null,"(0.0)","[(NULL)]","(2, [])","[]"]
--> ["3",null,"(0.0)","[NULL]","(3, NULL)",null]

-- case: map keys of other types
SELECT MAP[1, 'a', 2, 'b'][b] AS by_bigint, MAP[CAST(2 AS BIGINT), 'x', 9, CAST(NULL AS STRING)][n] AS by_int, MAP[DATE '2024-01-01', 'new', DATE '2000-01-01', CAST(NULL AS STRING)][d] AS by_date, MAP[1.5, 'half', 9.9, CAST(NULL AS STRING)][p] AS by_decimal, MAP[TRUE, 'y', FALSE, 'n'][n = 1] AS by_boolean
FROM (VALUES (1, CAST(1 AS BIGINT), DATE '2024-01-01', 1.5), (2, 2, DATE '2024-01-02', 2.5)) AS t(n, b, d, p);
--> by_bigint CHAR(1) | by_int STRING | by_date STRING | by_decimal STRING | by_boolean CHAR(1)
--> ["a",null,"new","half","y"]
--> ["b","x",null,null,"n"]

-- case: a map keeps the last value of a repeated key
SELECT MAP['b', n, 'a', 2, 'b', 3] AS a, CARDINALITY(MAP['k', 1, 'k', 2]) AS b, MAP[n, 0.5, 9, 10] AS c, MAP_VALUES(MAP['z', n, 'a', NULL]) AS d, MAP_ENTRIES(MAP[n, 'x']) AS e
FROM (VALUES (1), (2)) AS t(n);
--> a MAP<CHAR(1), INT> | b INT | c MAP<INT, DECIMAL(11, 1)> | d ARRAY<INT> | e ARRAY<ROW<key INT, value CHAR(1)>>
--> ["{b=3, a=2}","1","{1=0.5, 9=10.0}","[1, NULL]","[(1, x)]"]
--> ["{b=3, a=2}","1","{2=0.5, 9=10.0}","[2, NULL]","[(2, x)]"]

-- case: maps from arrays
SELECT MAP_FROM_ARRAYS(k, v) AS m, CARDINALITY(MAP_FROM_ARRAYS(k, v)) AS n
FROM (VALUES (ARRAY['b', 'a'], ARRAY[1, 2]), (ARRAY['b'], ARRAY[3]), (CAST(NULL AS ARRAY<CHAR(1)>), ARRAY[1])) AS t(k, v);
--> m MAP<CHAR(1), INT> | n INT
--> ["{b=1, a=2}","2"]
--> ["{b=3}","1"]
--> [null,null]

-- case: a field by its position
SELECT ROW(n, s)[1] AS a, ROW(n, s)[2] AS b, CAST(ROW(n, s) AS ROW<k BIGINT, v STRING>).k AS c
FROM (VALUES (1, 'a'), (2, 'b')) AS t(n, s);
--> a INT | b CHAR(1) | c BIGINT
--> ["1","a","1"]
--> ["2","b","2"]

-- case: objects
SELECT CAST(OBJECT_OF('shop.User', 'name', s, 'age', n) AS STRING) AS a, CAST(OBJECT_UPDATE(OBJECT_OF('shop.User', 'name', s, 'age', n), 'age', n + 0.5) AS STRING) AS b, OBJECT_OF('shop.User', 'name', s).name AS c, TYPEOF(OBJECT_OF('shop.User', 'name', s)) AS d
FROM (VALUES (1, 'a'), (2, 'b')) AS t(n, s);
--> a STRING | b STRING | c CHAR(1) | d STRING
--> ["(name=a, age=1)","(name=a, age=1.5)","a","STRUCTURED<'shop.User', `name` CHAR(1) NOT NULL>"]
--> ["(name=b, age=2)","(name=b, age=2.5)","b","STRUCTURED<'shop.User', `name` CHAR(1) NOT NULL>"]

-- case: TYPEOF of computed values
SELECT TYPEOF(NULL) AS a, TYPEOF(n + 1.5) AS b, TYPEOF(ARRAY[n][1]) AS c, TYPEOF(ROW(n, s), TRUE) AS d, TYPEOF(INTERVAL '1' DAY) AS e, TYPEOF(INTERVAL '1' YEAR) AS f, TYPEOF('', TRUE) AS g, TYPEOF(TRY_CAST(s AS TIMESTAMP_LTZ(3)), TRUE) AS h, TYPEOF(TRY_CAST(s AS INT)) AS i, TYPEOF(COALESCE(m, n)) AS j, TYPEOF(m IS NULL) AS k, TYPEOF(MAP[s, m]) AS l, TYPEOF(NULLIF(m, 1)) AS o, TYPEOF(SQRT(n)) AS p, TYPEOF(CURRENT_DATABASE()) AS q
FROM (VALUES (1, CAST('a' AS STRING), CAST(NULL AS INT)), (2, 'b', 1)) AS t(n, s, m);
--> a STRING | b STRING | c STRING | d STRING | e STRING | f STRING | g STRING | h STRING | i STRING | j STRING | k STRING | l STRING | o STRING | p STRING | q STRING
--> ["NULL","DECIMAL(12, 1) NOT NULL","INT","ROW<`EXPR$0` INT NOT NULL, `EXPR$1` VARCHAR(2147483647) NOT NULL> NOT NULL","INTERVAL SECOND(3) NOT NULL","INTERVAL MONTH NOT NULL",null,"TIMESTAMP(3) WITH LOCAL TIME ZONE","INT","INT NOT NULL","BOOLEAN NOT NULL","MAP<STRING NOT NULL, INT> NOT NULL","INT","DOUBLE NOT NULL","STRING NOT NULL"]
--> ["NULL","DECIMAL(12, 1) NOT NULL","INT","ROW<`EXPR$0` INT NOT NULL, `EXPR$1` VARCHAR(2147483647) NOT NULL> NOT NULL","INTERVAL SECOND(3) NOT NULL","INTERVAL MONTH NOT NULL",null,"TIMESTAMP(3) WITH LOCAL TIME ZONE","INT","INT NOT NULL","BOOLEAN NOT NULL","MAP<STRING NOT NULL, INT> NOT NULL","INT","DOUBLE NOT NULL","STRING NOT NULL"]

-- case: collections that are refused
SELECT a[1] AS item FROM (VALUES (ARRAY[1]), (ARRAY[2])) AS t(a);
--> item INT
--> ["1"]
--> ["2"]
-- must fail: an array has no element zero
SELECT a[0] AS item
FROM (VALUES (ARRAY[1]), (ARRAY[2])) AS t(a);
--> error
-- must fail: a map needs as many values as keys
SELECT MAP_FROM_ARRAYS(ARRAY[n], ARRAY[1, 2]) AS m
FROM (VALUES (1), (2)) AS t(n);
--> error

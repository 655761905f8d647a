-- UNNEST in its less common forms.
-- file: crates.json
-- | {"id":1,"tags":["a","b"],"dims":{"w":2,"h":3,"lid":{"colour":"red"}},"parts":[{"code":"p","sizes":[1,2]},{"code":"q","sizes":[]}],"stock":{"x":1,"y":2}}
-- | {"id":2,"tags":[],"dims":{"w":2,"h":5},"parts":[],"stock":{}}
-- | {"id":3}
-- | {"id":4,"tags":["b",null],"dims":{"w":7,"h":1,"lid":{"colour":"red"}},"parts":[{"code":"r","sizes":[9]}],"stock":{"x":5}}
CREATE TEMPORARY TABLE crates (id INT, tags ARRAY<STRING>, dims ROW<w INT, h INT, lid ROW<colour STRING>>, parts ARRAY<ROW<code STRING, sizes ARRAY<INT>>>, stock MAP<STRING, INT>)
WITH ('connector' = 'filesystem', 'path' = '$DIR/crates.json', 'format' = 'json');

-- case: LEFT JOIN keeps the rows with nothing to unnest
SELECT id, tag FROM crates LEFT JOIN UNNEST(tags) AS t (tag) ON TRUE;
--> id INT | tag STRING
--> ["1","a"]
--> ["1","b"]
--> ["2",null]
--> ["3",null]
--> ["4","b"]
--> ["4",null]

-- case: the alias alone names the element
SELECT id, tag FROM crates, UNNEST(tags) AS tag;
--> id INT | tag STRING
--> ["1","a"]
--> ["1","b"]
--> ["4","b"]
--> ["4",null]

-- case: the columns of UNNEST have names of their own
SELECT * FROM UNNEST(ARRAY['u', 'v']) WITH ORDINALITY;
--> EXPR$0 CHAR(1) | ORDINALITY INT
--> ["u","1"]
--> ["v","2"]
SELECT * FROM UNNEST(MAP['k', 1]);
--> KEY CHAR(1) | VALUE INT
--> ["k","1"]

-- case: one UNNEST reads another
SELECT id, code, n FROM crates c, UNNEST(c.parts) AS p, UNNEST(p.sizes) AS s (n);
--> id INT | code STRING | n INT
--> ["1","p","1"]
--> ["1","p","2"]
--> ["4","r","9"]

-- case: UNNEST of a function's result
SELECT word, COUNT(*) AS n FROM (VALUES 'a b a', 'b a') AS t (line), UNNEST(SPLIT(line, ' ')) AS w (word) GROUP BY word;
--> word STRING | n BIGINT
--> ["a","3"]
--> ["b","2"]

-- case: UNNEST of what ARRAY_AGG collected
SET 'execution.runtime-mode' = 'batch';
SELECT n FROM (SELECT ARRAY_AGG(id) AS ids FROM crates), UNNEST(ids) AS t (n);
--> n INT
--> ["1"]
--> ["2"]
--> ["3"]
--> ["4"]

-- case: mistakes are refused, and the session goes on
-- must fail: UNNEST needs a collection
SELECT * FROM crates, UNNEST(id);
--> error
SELECT COUNT(*) AS n FROM crates;
--> n BIGINT
--> ["4"]

-- Queries over changelogs.
-- file: o.json
-- | {"op":"c","before":null,"after":{"id":1,"cust":"a","amt":10,"tag":"x"}}
-- | {"op":"c","before":null,"after":{"id":2,"cust":"b","amt":20,"tag":"y"}}
-- | {"op":"c","before":null,"after":{"id":3,"cust":"a","amt":30,"tag":null}}
-- | {"op":"u","before":{"id":1,"cust":"a","amt":10,"tag":"x"},"after":{"id":1,"cust":"a","amt":40,"tag":"x"}}
-- | {"op":"u","before":{"id":2,"cust":"b","amt":20,"tag":"y"},"after":{"id":2,"cust":"a","amt":20,"tag":"z"}}
-- | {"op":"c","before":null,"after":{"id":4,"cust":"c","amt":5,"tag":"x"}}
-- | {"op":"d","before":{"id":3,"cust":"a","amt":30,"tag":null},"after":null}
-- | {"op":"u","before":{"id":4,"cust":"c","amt":5,"tag":"x"},"after":{"id":4,"cust":"c","amt":5,"tag":"w"}}
-- | {"op":"u","before":{"id":1,"cust":"a","amt":40,"tag":"x"},"after":{"id":1,"cust":"a","amt":40,"tag":"x"}}
-- | {"op":"c","before":null,"after":{"id":5,"cust":"b","amt":null,"tag":"x"}}
-- | {"op":"d","before":{"id":4,"cust":"c","amt":5,"tag":"w"},"after":null}
-- | {"op":"c","before":null,"after":{"id":3,"cust":"c","amt":25,"tag":"y"}}
-- file: c.json
-- | {"op":"c","before":null,"after":{"cust":"a","zone":"north"}}
-- | {"op":"c","before":null,"after":{"cust":"b","zone":"south"}}
-- | {"op":"u","before":{"cust":"a","zone":"north"},"after":{"cust":"a","zone":"east"}}
-- | {"op":"c","before":null,"after":{"cust":"d","zone":"east"}}
-- | {"op":"d","before":{"cust":"b","zone":"south"},"after":null}
CREATE TEMPORARY TABLE o (id INT, cust STRING, amt INT, tag STRING) WITH ('connector' = 'filesystem',
  'path' = '$DIR/o.json', 'format' = 'debezium-json');
CREATE TEMPORARY TABLE ko (id INT PRIMARY KEY NOT ENFORCED, cust STRING, amt INT, tag STRING)
  WITH ('connector' = 'filesystem', 'path' = '$DIR/o.json', 'format' = 'debezium-json');
CREATE TEMPORARY TABLE c (cust STRING, zone STRING, PRIMARY KEY (cust) NOT ENFORCED) WITH ('connector' = 'filesystem',
  'path' = '$DIR/c.json', 'format' = 'debezium-json');

-- case: a projection passes every change on
-- changelog
SELECT id, amt FROM o;
--> id INT | amt INT
--> +I ["1","10"]
--> +I ["2","20"]
--> +I ["3","30"]
--> -U ["1","10"]
--> +U ["1","40"]
--> -U ["2","20"]
--> +U ["2","20"]
--> +I ["4","5"]
--> -D ["3","30"]
--> -U ["4","5"]
--> +U ["4","5"]
--> -U ["1","40"]
--> +U ["1","40"]
--> +I ["5",null]
--> -D ["4","5"]
--> +I ["3","25"]
-- changelog
SELECT cust FROM ko;
--> cust STRING
--> +I ["a"]
--> +I ["b"]
--> +I ["a"]
--> -U ["a"]
--> +U ["a"]
--> -U ["b"]
--> +U ["a"]
--> +I ["c"]
--> -D ["a"]
--> -U ["c"]
--> +U ["c"]
--> -U ["a"]
--> +U ["a"]
--> +I ["b"]
--> -D ["c"]
--> +I ["c"]
-- changelog
SELECT id, tag FROM ko WHERE id > 2;
--> id INT | tag STRING
--> +I ["3",null]
--> +I ["4","x"]
--> -D ["3",null]
--> -U ["4","x"]
--> +U ["4","w"]
--> +I ["5","x"]
--> -D ["4","w"]
--> +I ["3","y"]

-- case: a keyed changelog with duplicates declared
SET 'table.exec.source.cdc-events-duplicate' = 'true';
-- changelog
SELECT * FROM ko;
--> id INT | cust STRING | amt INT | tag STRING
--> +I ["1","a","10","x"]
--> +I ["2","b","20","y"]
--> +I ["3","a","30",null]
--> -U ["1","a","10","x"]
--> +U ["1","a","40","x"]
--> -U ["2","b","20","y"]
--> +U ["2","a","20","z"]
--> +I ["4","c","5","x"]
--> -D ["3","a","30",null]
--> -U ["4","c","5","x"]
--> +U ["4","c","5","w"]
--> +I ["5","b",null,"x"]
--> -D ["4","c","5","w"]
--> +I ["3","c","25","y"]
-- changelog
SELECT id, amt FROM ko;
--> id INT | amt INT
--> +I ["1","10"]
--> +I ["2","20"]
--> +I ["3","30"]
--> -U ["1","10"]
--> +U ["1","40"]
--> +I ["4","5"]
--> -D ["3","30"]
--> +I ["5",null]
--> -D ["4","5"]
--> +I ["3","25"]
-- changelog
SELECT id, amt FROM ko WHERE amt > 15;
--> id INT | amt INT
--> +I ["2","20"]
--> +I ["3","30"]
--> +I ["1","40"]
--> -D ["3","30"]
--> +I ["3","25"]
-- changelog
SELECT cust, COUNT(*) n FROM ko GROUP BY cust;
--> cust STRING | n BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> -D ["b","1"]
--> -U ["a","2"]
--> +U ["a","3"]
--> +I ["c","1"]
--> -U ["a","3"]
--> +U ["a","2"]
--> +I ["b","1"]
--> -D ["c","1"]
--> +I ["c","1"]

-- case: the changes of sums and counts
-- changelog
SELECT cust, SUM(amt) t FROM o GROUP BY cust;
--> cust STRING | t INT
--> +I ["a","10"]
--> +I ["b","20"]
--> -U ["a","10"]
--> +U ["a","40"]
--> -U ["a","40"]
--> +U ["a","30"]
--> -U ["a","30"]
--> +U ["a","70"]
--> -D ["b","20"]
--> -U ["a","70"]
--> +U ["a","90"]
--> +I ["c","5"]
--> -U ["a","90"]
--> +U ["a","60"]
--> -D ["c","5"]
--> +I ["c","5"]
--> -U ["a","60"]
--> +U ["a","20"]
--> -U ["a","20"]
--> +U ["a","60"]
--> +I ["b",null]
--> -D ["c","5"]
--> +I ["c","25"]
-- changelog
SELECT COUNT(*) n FROM o;
--> n BIGINT
--> +I ["1"]
--> -U ["1"]
--> +U ["2"]
--> -U ["2"]
--> +U ["3"]
--> -U ["3"]
--> +U ["2"]
--> -U ["2"]
--> +U ["3"]
--> -U ["3"]
--> +U ["2"]
--> -U ["2"]
--> +U ["3"]
--> -U ["3"]
--> +U ["4"]
--> -U ["4"]
--> +U ["3"]
--> -U ["3"]
--> +U ["2"]
--> -U ["2"]
--> +U ["3"]
--> -U ["3"]
--> +U ["2"]
--> -U ["2"]
--> +U ["3"]
--> -U ["3"]
--> +U ["4"]
--> -U ["4"]
--> +U ["3"]
--> -U ["3"]
--> +U ["4"]
-- changelog
SELECT cust, COUNT(DISTINCT tag) n FROM ko GROUP BY cust;
--> cust STRING | n BIGINT
--> +I ["a","1"]
--> +I ["b","1"]
--> -U ["a","1"]
--> +U ["a","0"]
--> -U ["a","0"]
--> +U ["a","1"]
--> -D ["b","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["c","1"]
--> -D ["c","1"]
--> +I ["c","1"]
--> -U ["a","2"]
--> +U ["a","1"]
--> -U ["a","1"]
--> +U ["a","2"]
--> +I ["b","1"]
--> -D ["c","1"]
--> +I ["c","1"]
-- changelog
SELECT id, SUM(amt) t FROM ko GROUP BY id;
--> id INT | t INT
--> +I ["1","10"]
--> +I ["2","20"]
--> +I ["3","30"]
--> -U ["1","10"]
--> +U ["1","40"]
--> -U ["2","20"]
--> +U ["2","20"]
--> +I ["4","5"]
--> -D ["3","30"]
--> -U ["4","5"]
--> +U ["4","5"]
--> -U ["1","40"]
--> +U ["1","40"]
--> +I ["5",null]
--> -D ["4","5"]
--> +I ["3","25"]
-- changelog
SELECT DISTINCT id, cust FROM ko;
--> id INT | cust STRING
--> +I ["1","a"]
--> +I ["2","b"]
--> +I ["3","a"]
--> -U ["1","a"]
--> +U ["1","a"]
--> -U ["2","b"]
--> +U ["2","a"]
--> +I ["4","c"]
--> -D ["3","a"]
--> -U ["4","c"]
--> +U ["4","c"]
--> -U ["1","a"]
--> +U ["1","a"]
--> +I ["5","b"]
--> -D ["4","c"]
--> +I ["3","c"]
-- changelog
SELECT COUNT(*) n, SUM(amt) t FROM o WHERE id = 4;
--> n BIGINT | t INT
--> +I ["1","5"]
--> -D ["1","5"]
--> +I ["1","5"]
--> -D ["1","5"]

-- case: the changes of first and last values
-- changelog
SELECT cust, FIRST_VALUE(amt) f, LAST_VALUE(tag) l FROM o GROUP BY cust;
--> cust STRING | f INT | l STRING
--> +I ["a","10","x"]
--> +I ["b","20","y"]
--> -U ["a","10","x"]
--> +U ["a","30",null]
--> -U ["a","30",null]
--> +U ["a","30","x"]
--> -D ["b","20","y"]
--> -U ["a","30","x"]
--> +U ["a","30","z"]
--> +I ["c","5","x"]
--> -U ["a","30","z"]
--> +U ["a","40","z"]
--> -D ["c","5","x"]
--> +I ["c","5","w"]
--> -U ["a","40","z"]
--> +U ["a","20","z"]
--> -U ["a","20","z"]
--> +U ["a","20","x"]
--> +I ["b",null,"x"]
--> -D ["c","5","w"]
--> +I ["c","25","y"]
-- changelog
SELECT LISTAGG(tag) l FROM o;
--> l STRING
--> +I ["x"]
--> -U ["x"]
--> +U ["x,y"]
--> -U ["x,y"]
--> +U ["y"]
--> -U ["y"]
--> +U ["y,x"]
--> -U ["y,x"]
--> +U ["x"]
--> -U ["x"]
--> +U ["x,z"]
--> -U ["x,z"]
--> +U ["x,z,x"]
--> -U ["x,z,x"]
--> +U ["z,x"]
--> -U ["z,x"]
--> +U ["z,x,w"]
--> -U ["z,x,w"]
--> +U ["z,w"]
--> -U ["z,w"]
--> +U ["z,w,x"]
--> -U ["z,w,x"]
--> +U ["z,w,x,x"]
--> -U ["z,w,x,x"]
--> +U ["z,x,x"]
--> -U ["z,x,x"]
--> +U ["z,x,x,y"]
-- changelog
SELECT ARRAY_AGG(amt) l FROM o;
--> l ARRAY<INT>
--> +I ["[10]"]
--> -U ["[10]"]
--> +U ["[10, 20]"]
--> -U ["[10, 20]"]
--> +U ["[10, 20, 30]"]
--> -U ["[10, 20, 30]"]
--> +U ["[20, 30]"]
--> -U ["[20, 30]"]
--> +U ["[20, 30, 40]"]
--> -U ["[20, 30, 40]"]
--> +U ["[30, 40]"]
--> -U ["[30, 40]"]
--> +U ["[30, 40, 20]"]
--> -U ["[30, 40, 20]"]
--> +U ["[30, 40, 20, 5]"]
--> -U ["[30, 40, 20, 5]"]
--> +U ["[40, 20, 5]"]
--> -U ["[40, 20, 5]"]
--> +U ["[40, 20]"]
--> -U ["[40, 20]"]
--> +U ["[40, 20, 5]"]
--> -U ["[40, 20, 5]"]
--> +U ["[20, 5]"]
--> -U ["[20, 5]"]
--> +U ["[20, 5, 40]"]
--> -U ["[20, 5, 40]"]
--> +U ["[20, 5, 40, NULL]"]
--> -U ["[20, 5, 40, NULL]"]
--> +U ["[20, 40, NULL]"]
--> -U ["[20, 40, NULL]"]
--> +U ["[20, 40, NULL, 25]"]
-- changelog
SELECT LISTAGG(DISTINCT tag, '-') l, MIN(tag) m FROM o;
--> l STRING | m STRING
--> +I ["x","x"]
--> -U ["x","x"]
--> +U ["x-y","x"]
--> -U ["x-y","x"]
--> +U ["y","y"]
--> -U ["y","y"]
--> +U ["y-x","x"]
--> -U ["y-x","x"]
--> +U ["x","x"]
--> -U ["x","x"]
--> +U ["x-z","x"]
--> -U ["x-z","x"]
--> +U ["x-z-w","w"]
--> -U ["x-z-w","w"]
--> +U ["z-w","w"]
--> -U ["z-w","w"]
--> +U ["z-w-x","w"]
--> -U ["z-w-x","w"]
--> +U ["z-x","x"]
--> -U ["z-x","x"]
--> +U ["z-x-y","x"]

-- case: rarer aggregates take retractions
SELECT cust, VAR_POP(amt * 1e0), STDDEV_SAMP(amt), AVG(amt * 1.0), PERCENTILE(amt, 0.5), BITMAP_BUILD_AGG(id),
  BITMAP_OR_AGG(BITMAP_BUILD(ARRAY[id, 1])), BITMAP_AND_AGG(BITMAP_BUILD(ARRAY[id, 1])),
  BITMAP_XOR_AGG(BITMAP_BUILD(ARRAY[id, 1])), SUM(DISTINCT amt) FILTER (WHERE tag <> 'z')
FROM o GROUP BY cust;
--> cust STRING | EXPR$1 DOUBLE | EXPR$2 INT | EXPR$3 DECIMAL(38, 6) | EXPR$4 DOUBLE | EXPR$5 BITMAP | EXPR$6 BITMAP | EXPR$7 BITMAP | EXPR$8 BITMAP | EXPR$9 INT
--> ["a","100.0","14","30.000000","30.0","{1,2}","{1,2}","{1}","{2}","40"]
--> ["b",null,null,null,null,"{5}","{1,5}","{1,5}","{1,5}",null]
--> ["c","0.0",null,"25.000000","25.0","{3}","{1,3}","{1,3}","{1,3}","25"]
SELECT JSON_OBJECTAGG(CAST(id AS STRING) VALUE amt) j, JSON_ARRAYAGG(tag) a FROM o;
--> j VARCHAR(2000) | a VARCHAR(2000)
--> ["{\"1\":40,\"2\":20,\"3\":25,\"5\":null}","[\"z\",\"x\",\"x\",\"y\"]"]
SELECT cust, tag, SUM(amt) t FROM o GROUP BY ROLLUP (cust, tag);
--> cust STRING | tag STRING | t INT
--> ["a","x","40"]
--> ["a","z","20"]
--> ["a",null,"60"]
--> ["b","x",null]
--> ["b",null,null]
--> ["c","y","25"]
--> ["c",null,"25"]
--> [null,null,"85"]

-- case: the changes of a top-N over a changelog
-- changelog
SELECT id, amt, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY amt DESC) r FROM o) WHERE r <= 2;
--> id INT | amt INT | r BIGINT
--> +I ["1","10","1"]
--> -U ["1","10","1"]
--> +U ["2","20","1"]
--> +I ["1","10","2"]
--> -U ["2","20","1"]
--> +U ["3","30","1"]
--> -U ["1","10","2"]
--> +U ["2","20","2"]
--> -U ["3","30","1"]
--> +U ["1","40","1"]
--> -U ["2","20","2"]
--> +U ["3","30","2"]
--> -U ["3","30","2"]
--> +U ["2","20","2"]
--> -U ["1","40","1"]
--> +U ["2","20","1"]
--> -U ["2","20","2"]
--> +U ["4","5","2"]
--> -U ["2","20","1"]
--> +U ["1","40","1"]
--> -U ["4","5","2"]
--> +U ["2","20","2"]
--> -U ["2","20","2"]
--> +U ["3","25","2"]
-- changelog
SELECT id, amt FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY amt DESC) r FROM o) WHERE r <= 2;
--> id INT | amt INT
--> +I ["1","10"]
--> +I ["2","20"]
--> -D ["1","10"]
--> +I ["3","30"]
--> -D ["2","20"]
--> +I ["1","40"]
--> -D ["3","30"]
--> +I ["2","20"]
--> -D ["1","40"]
--> +I ["4","5"]
--> -D ["4","5"]
--> +I ["1","40"]
--> -D ["2","20"]
--> +I ["3","25"]
-- changelog
SELECT cust, id FROM (SELECT *, ROW_NUMBER() OVER (PARTITION BY cust ORDER BY amt DESC) r FROM ko) WHERE r = 1;
--> cust STRING | id INT
--> +I ["a","1"]
--> +I ["b","2"]
--> -D ["a","1"]
--> +I ["a","3"]
--> -D ["a","3"]
--> +I ["a","1"]
--> -D ["b","2"]
--> +I ["c","4"]
--> -D ["c","4"]
--> +I ["c","4"]
--> -D ["a","1"]
--> +I ["a","2"]
--> -D ["a","2"]
--> +I ["a","1"]
--> +I ["b","5"]
--> -D ["c","4"]
--> +I ["c","3"]

-- case: ties in a top-N over a changelog
-- serial
SELECT id, r FROM (SELECT *, ROW_NUMBER() OVER (ORDER BY cust) r FROM o) WHERE r <= 3;
--> id INT | r BIGINT
--> ["1","2"]
--> ["2","1"]
--> ["5","3"]
-- serial
SELECT id FROM o LIMIT 2;
--> id INT
--> ["1"]
--> ["2"]

-- case: joins of changelogs
SELECT id, zone FROM o JOIN c USING (cust);
--> id INT | zone STRING
--> ["1","east"]
--> ["2","east"]
SELECT id, zone FROM ko LEFT JOIN c ON ko.cust = c.cust AND amt > 25;
--> id INT | zone STRING
--> ["1","east"]
--> ["2",null]
--> ["3",null]
--> ["5",null]
SELECT zone, COUNT(id) n, SUM(amt) t FROM ko RIGHT JOIN c ON ko.cust = c.cust GROUP BY zone;
--> zone STRING | n BIGINT | t INT
--> ["east","2","60"]
SELECT a.id, b.id FROM o a JOIN o b ON a.amt < b.amt;
--> id INT | id0 INT
--> ["2","1"]
--> ["2","3"]
--> ["3","1"]
SELECT id FROM o WHERE cust NOT IN (SELECT cust FROM c);
--> id INT
--> ["3"]
--> ["5"]
SELECT id FROM o WHERE amt NOT IN (SELECT amt FROM o WHERE id <> 1 AND id <> 5);
--> id INT
--> ["1"]
SELECT cust FROM o EXCEPT ALL SELECT cust FROM c;
--> cust STRING
--> ["a"]
--> ["b"]
--> ["c"]
SELECT cust FROM o INTERSECT SELECT cust FROM c;
--> cust STRING
--> ["a"]
SELECT id, ch FROM o, UNNEST(ARRAY[cust, tag]) AS u(ch);
--> id INT | ch STRING
--> ["1","a"]
--> ["1","x"]
--> ["2","a"]
--> ["2","z"]
--> ["3","c"]
--> ["3","y"]
--> ["5","b"]
--> ["5","x"]
SELECT cust, (SELECT COUNT(*) FROM o WHERE o.cust = c.cust) n FROM c;
--> cust STRING | n BIGINT
--> ["a","2"]
--> ["d","0"]

-- case: a changelog is refused where only inserts will do
SET 'execution.runtime-mode' = 'batch';
-- must fail: batch mode reads no changelog
SELECT * FROM o;
--> error
SET 'execution.runtime-mode' = 'streaming';
CREATE TEMPORARY TABLE f (id INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/f', 'format' = 'csv');
-- must fail: a csv file
INSERT INTO f SELECT id FROM o;
--> error
SELECT COUNT(*) n FROM c;
--> n BIGINT
--> ["2"]

-- case: a changelog written and read again
CREATE TEMPORARY TABLE w (cust STRING, t INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/w', 'format' = 'debezium-json');
INSERT INTO w SELECT cust, SUM(amt) FROM o GROUP BY cust;
-- changelog
SELECT * FROM w;
--> cust STRING | t INT
--> +I ["a","10"]
--> +I ["b","20"]
--> -D ["a","10"]
--> +I ["a","40"]
--> -D ["a","40"]
--> +I ["a","30"]
--> -D ["a","30"]
--> +I ["a","70"]
--> -D ["b","20"]
--> -D ["a","70"]
--> +I ["a","90"]
--> +I ["c","5"]
--> -D ["a","90"]
--> +I ["a","60"]
--> -D ["c","5"]
--> +I ["c","5"]
--> -D ["a","60"]
--> +I ["a","20"]
--> -D ["a","20"]
--> +I ["a","60"]
--> +I ["b",null]
--> -D ["c","5"]
--> +I ["c","25"]
CREATE TEMPORARY TABLE kw (cust STRING PRIMARY KEY NOT ENFORCED, t INT) WITH ('connector' = 'filesystem',
  'path' = '$DIR/kw', 'format' = 'debezium-json');
INSERT INTO kw SELECT cust, SUM(amt) FROM o GROUP BY cust;
-- changelog
SELECT * FROM kw;
--> cust STRING | t INT
--> +I ["a","10"]
--> +I ["b","20"]
--> -D ["a","10"]
--> +I ["a","40"]
--> -D ["a","40"]
--> +I ["a","30"]
--> -D ["a","30"]
--> +I ["a","70"]
--> -D ["b","20"]
--> -D ["a","70"]
--> +I ["a","90"]
--> +I ["c","5"]
--> -D ["a","90"]
--> +I ["a","60"]
--> -D ["c","5"]
--> +I ["c","5"]
--> -D ["a","60"]
--> +I ["a","20"]
--> -D ["a","20"]
--> +I ["a","60"]
--> +I ["b",null]
--> -D ["c","5"]
--> +I ["c","25"]

-- case: a sink whose key is not that of the query
CREATE TEMPORARY TABLE kw (cust STRING PRIMARY KEY NOT ENFORCED, amt INT) WITH ('connector' = 'filesystem',
  'path' = '$DIR/kw', 'format' = 'debezium-json');
INSERT INTO kw SELECT cust, amt FROM o;
-- changelog
SELECT * FROM kw;
--> cust STRING | amt INT
--> +I ["a","10"]
--> +I ["b","20"]
--> +I ["a","30"]
--> -D ["a","10"]
--> +I ["a","40"]
--> -D ["b","20"]
--> +I ["a","20"]
--> +I ["c","5"]
--> -D ["a","30"]
--> -D ["c","5"]
--> +I ["c","5"]
--> -D ["a","40"]
--> +I ["a","40"]
--> +I ["b",null]
--> -D ["c","5"]
--> +I ["c","25"]

-- How INSERT lines a query up with its table.
-- file: boats.csv
-- | 1,Tern,Hull,40,2001-05-01
-- | 2,Skua,Hull,75,1999-11-20
-- | 3,Auk,Cork,40,2010-02-14
-- | 4,Gull,null,null,2010-07-30
-- | 5,Loon,Oban,120,null
-- | 6,Tern,Cork,15,2018-03-03
CREATE TEMPORARY TABLE boats (id INT, name STRING, port STRING, tons INT, built DATE)
WITH ('connector' = 'filesystem', 'path' = '$DIR/boats.csv', 'format' = 'csv', 'csv.null-literal' = 'null');
CREATE TEMPORARY TABLE log (id BIGINT, note VARCHAR(3), twice AS id * 2, kg DOUBLE, port STRING) PARTITIONED BY (port)
WITH ('connector' = 'filesystem', 'path' = '$DIR/log', 'format' = 'json');
SET 'execution.runtime-mode' = 'batch';

-- case: a column list reorders, and the rest is NULL
INSERT INTO log (port, id) SELECT port, id FROM boats WHERE id < 3;
SELECT * FROM log;
--> id BIGINT | note VARCHAR(3) | twice BIGINT | kg DOUBLE | port STRING
--> ["1",null,"2",null,"Hull"]
--> ["2",null,"4",null,"Hull"]

-- case: text is cut to the column's length
INSERT INTO log SELECT id, name, tons, port FROM boats WHERE id < 4;
SELECT * FROM log;
--> id BIGINT | note VARCHAR(3) | twice BIGINT | kg DOUBLE | port STRING
--> ["1","Ter","2","40.0","Hull"]
--> ["2","Sku","4","75.0","Hull"]
--> ["3","Auk","6","40.0","Cork"]

-- case: a static partition is left out of the query
INSERT INTO log PARTITION (port = 'Vigo') SELECT id, 'new', 1.5 FROM boats WHERE id = 1;
INSERT INTO log PARTITION (port = 'Oban') (kg, id) VALUES (2, 7);
SELECT * FROM log;
--> id BIGINT | note VARCHAR(3) | twice BIGINT | kg DOUBLE | port STRING
--> ["1","new","2","1.5","Vigo"]
--> ["7",null,"14","2.0","Oban"]

-- case: OVERWRITE replaces one partition
INSERT INTO log SELECT id, 'old', 0, port FROM boats WHERE id < 4;
INSERT OVERWRITE log PARTITION (port = 'Hull') VALUES (9, 'new', 1);
SELECT * FROM log;
--> id BIGINT | note VARCHAR(3) | twice BIGINT | kg DOUBLE | port STRING
--> ["3","old","6","0.0","Cork"]
--> ["9","new","18","1.0","Hull"]

-- case: INSERT takes WITH, UNION and LIMIT
INSERT INTO log (id, port) WITH top_two AS (SELECT id, port FROM boats ORDER BY tons DESC LIMIT 2) SELECT * FROM top_two UNION ALL SELECT 0, 'none';
SELECT id, port FROM log;
--> id BIGINT | port STRING
--> ["0","none"]
--> ["2","Hull"]
--> ["5","Oban"]

-- case: mistakes are refused, and the session goes on
-- must fail: the query gives as many columns as the table takes
INSERT INTO log SELECT id, name, port FROM boats;
--> error
-- must fail: a computed column takes no value
INSERT INTO log (twice, port) VALUES (2, 'Hull');
--> error
-- must fail: text does not become a number unasked
INSERT INTO log (id, port) SELECT name, port FROM boats;
--> error
-- must fail: PARTITION names only partition columns
INSERT INTO log PARTITION (note = 'x') SELECT id, 1.0, port FROM boats;
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

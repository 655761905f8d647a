-- Forms of joins.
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

-- case: USING puts the shared column first
SELECT * FROM boats JOIN ports USING (port);
--> port STRING | id INT | name STRING | tons INT | built DATE | berths BIGINT | land STRING
--> ["Cork","3","Auk","40","2010-02-14","3","IE"]
--> ["Cork","6","Tern","15","2018-03-03","3","IE"]
--> ["Hull","1","Tern","40","2001-05-01","12","UK"]
--> ["Hull","2","Skua","75","1999-11-20","12","UK"]

-- case: NATURAL LEFT JOIN pads the right side
SELECT * FROM boats NATURAL LEFT JOIN ports;
--> port STRING | id INT | name STRING | tons INT | built DATE | berths BIGINT | land STRING
--> ["Cork","3","Auk","40","2010-02-14","3","IE"]
--> ["Cork","6","Tern","15","2018-03-03","3","IE"]
--> ["Hull","1","Tern","40","2001-05-01","12","UK"]
--> ["Hull","2","Skua","75","1999-11-20","12","UK"]
--> ["Oban","5","Loon","120",null,null,null]
--> [null,"4","Gull",null,"2010-07-30",null,null]

-- case: the USING column of a right join comes from the right
SET 'execution.runtime-mode' = 'batch';
SELECT port, boats.port, ports.port, name FROM boats RIGHT JOIN ports USING (port);
--> port STRING | port0 STRING | port1 STRING | name STRING
--> ["Cork","Cork","Cork","Auk"]
--> ["Cork","Cork","Cork","Tern"]
--> ["Hull","Hull","Hull","Skua"]
--> ["Hull","Hull","Hull","Tern"]
--> ["Vigo",null,"Vigo",null]
--> [null,null,null,null]

-- case: a star over a full join with USING
SET 'execution.runtime-mode' = 'batch';
SELECT * FROM boats FULL JOIN ports USING (port);
--> port STRING | id INT | name STRING | tons INT | built DATE | berths BIGINT | land STRING
--> ["Cork","3","Auk","40","2010-02-14","3","IE"]
--> ["Cork","6","Tern","15","2018-03-03","3","IE"]
--> ["Hull","1","Tern","40","2001-05-01","12","UK"]
--> ["Hull","2","Skua","75","1999-11-20","12","UK"]
--> ["Oban","5","Loon","120",null,null,null]
--> ["Vigo",null,null,null,null,"40","ES"]
--> [null,"4","Gull",null,"2010-07-30",null,null]
--> [null,null,null,null,null,"1",null]

-- case: two USING joins in a row
SET 'execution.runtime-mode' = 'batch';
SELECT * FROM boats JOIN catches USING (id) JOIN ports USING (port);
--> port STRING | id INT | name STRING | tons INT | built DATE | fish STRING | kg DECIMAL(6, 1) | berths BIGINT | land STRING
--> ["Cork","3","Auk","40","2010-02-14","cod",null,"3","IE"]
--> ["Cork","3","Auk","40","2010-02-14","sole","12.5","3","IE"]
--> ["Cork","3","Auk","40","2010-02-14","sole","12.5","3","IE"]
--> ["Hull","1","Tern","40","2001-05-01","cod","120.5","12","UK"]
--> ["Hull","1","Tern","40","2001-05-01","hake","30.0","12","UK"]
--> ["Hull","2","Skua","75","1999-11-20","cod","410.0","12","UK"]

-- case: USING with two columns
SELECT * FROM (SELECT tons, name, id FROM boats) a JOIN (SELECT id, port, name FROM boats) b USING (name, id);
--> name STRING | id INT | tons INT | port STRING
--> ["Auk","3","40","Cork"]
--> ["Gull","4",null,null]
--> ["Loon","5","120","Oban"]
--> ["Skua","2","75","Hull"]
--> ["Tern","1","40","Hull"]
--> ["Tern","6","15","Cork"]

-- case: USING widens the shared column
SELECT * FROM (SELECT name, id FROM boats) b JOIN (SELECT berths AS id, land FROM ports) p USING (id);
--> id BIGINT | name STRING | land STRING
--> ["1","Tern",null]
--> ["3","Auk","IE"]

-- case: grouping by a USING column
SET 'execution.runtime-mode' = 'batch';
SELECT port, COUNT(name) AS n FROM boats FULL JOIN ports USING (port) GROUP BY port;
--> port STRING | n BIGINT
--> ["Cork","2"]
--> ["Hull","2"]
--> ["Oban","1"]
--> ["Vigo","0"]
--> [null,"1"]

-- case: a NATURAL JOIN with nothing shared is a cross join
SET 'execution.runtime-mode' = 'batch';
SELECT COUNT(*) AS n FROM catches NATURAL JOIN ports;
--> n BIGINT
--> ["32"]

-- case: a left join on FALSE pads every row
SELECT b.id, p.land FROM boats b LEFT JOIN ports p ON FALSE;
--> id INT | land STRING
--> ["1",null]
--> ["2",null]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6",null]

-- case: a left join whose condition reads only the left side
SET 'execution.runtime-mode' = 'batch';
SELECT b.id, p.land FROM boats b LEFT JOIN (SELECT * FROM ports WHERE berths > 10) p ON b.tons > 100;
--> id INT | land STRING
--> ["1",null]
--> ["2",null]
--> ["3",null]
--> ["4",null]
--> ["5","ES"]
--> ["5","UK"]
--> ["6",null]

-- case: a full join on an inequality
SET 'execution.runtime-mode' = 'batch';
SELECT b.id, p.port FROM boats b FULL JOIN ports p ON b.tons < p.berths;
--> id INT | port STRING
--> ["1",null]
--> ["2",null]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6","Vigo"]
--> [null,"Cork"]
--> [null,"Hull"]
--> [null,null]

-- case: a join on expressions of both sides
SELECT b.id, p.port FROM boats b JOIN ports p ON LOWER(b.port) = LOWER(p.port) AND b.id * 3 = p.berths + 6;
--> id INT | port STRING
--> ["3","Cork"]

-- case: a join on a comparison of rows
SET 'execution.runtime-mode' = 'batch';
SELECT a.id, b.id FROM boats a JOIN boats b ON (a.tons, a.port) = (b.tons, b.port);
--> id INT | id0 INT
--> ["1","1"]
--> ["2","2"]
--> ["3","3"]
--> ["5","5"]
--> ["6","6"]

-- case: a scalar subquery in the ON of a left join
SET 'execution.runtime-mode' = 'batch';
SELECT b.id, c.fish FROM boats b LEFT JOIN catches c ON b.id = c.id AND c.kg > (SELECT AVG(kg) FROM catches);
--> id INT | fish STRING
--> ["1","cod"]
--> ["2","cod"]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6",null]

-- case: LEFT JOIN LATERAL pads the rows without a partner
SELECT b.id, t.fish FROM boats b LEFT JOIN LATERAL (SELECT fish FROM catches c WHERE c.id = b.id AND kg > 20) t ON TRUE;
--> id INT | fish STRING
--> ["1","cod"]
--> ["1","hake"]
--> ["2","cod"]
--> ["3",null]
--> ["4",null]
--> ["5",null]
--> ["6",null]

-- case: join hints change no answer
SET 'execution.runtime-mode' = 'batch';
SELECT /*+ BROADCAST(p), SHUFFLE_HASH(c) */ b.id, land, fish FROM boats b JOIN ports p ON b.port = p.port JOIN catches c ON c.id = b.id;
--> id INT | land STRING | fish STRING
--> ["1","UK","cod"]
--> ["1","UK","hake"]
--> ["2","UK","cod"]
--> ["3","IE","cod"]
--> ["3","IE","sole"]
--> ["3","IE","sole"]

-- case: STATE_TTL on a join and on an aggregate
SELECT /*+ STATE_TTL('j' = '2d') */ land, COUNT(*) AS n
FROM (SELECT /*+ STATE_TTL('boats' = '1d', 'p' = '12h') */ land FROM boats JOIN ports p ON boats.port = p.port) j GROUP BY land;
--> land STRING | n BIGINT
--> ["IE","2"]
--> ["UK","2"]

-- case: mistakes are refused, and the session goes on
-- must fail: USING needs the column on both sides
SELECT * FROM boats JOIN ports USING (id);
--> error
-- must fail: ON cannot see a table that is joined later
SELECT 1 FROM boats b JOIN catches c ON b.port = p.port JOIN ports p ON TRUE;
--> error
-- must fail: a subquery without LATERAL cannot see its neighbour
SELECT 1 FROM boats b, (SELECT * FROM catches c WHERE c.id = b.id);
--> error
-- must fail: a hint must name a table of its query
SELECT /*+ BROADCAST(q) */ 1 FROM boats b JOIN ports p ON b.port = p.port;
--> error
SELECT COUNT(*) AS n FROM boats;
--> n BIGINT
--> ["6"]

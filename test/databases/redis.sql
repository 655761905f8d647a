-- Run by redis.test.ts, which has written the keys 7, 8 and 9.
CREATE TEMPORARY TABLE people (
  id BIGINT, name STRING, vip BOOLEAN, photo BYTES, born TIMESTAMP_LTZ(9), owed DECIMAL(30, 2), PRIMARY KEY (id) NOT ENFORCED
) WITH ('connector' = 'redis', 'host' = '127.0.0.1', 'port' = '$PORT', 'password' = 'sesame', 'database' = '2', 'key-prefix' = 'person:');
CREATE TEMPORARY VIEW asked AS SELECT n, PROCTIME() AS pt FROM (VALUES (1), (2), (7), (1), (8), (9)) AS t(n);

-- case: rows are written and looked up
SET 'table.local-time-zone' = 'Asia/Tokyo';
INSERT INTO people VALUES (1, '', TRUE, x'00ff', TIMESTAMP '2030-01-31 10:00:00.123456789', 1234567890123456789012345678.91);
SELECT p.* FROM asked a LEFT JOIN people FOR SYSTEM_TIME AS OF a.pt AS p ON p.id = a.n WHERE a.n < 8;
--> id BIGINT | name STRING | vip BOOLEAN | photo BYTES | born TIMESTAMP_LTZ(9) | owed DECIMAL(30, 2)
--> ["1","","TRUE","x'00ff'","2030-01-31 10:00:00.123456789","1234567890123456789012345678.91"]
--> ["1","","TRUE","x'00ff'","2030-01-31 10:00:00.123456789","1234567890123456789012345678.91"]
--> ["7","Written by another",null,null,null,null]
--> [null,null,null,null,null,null]
SELECT p.id FROM asked a JOIN people FOR SYSTEM_TIME AS OF a.pt AS p ON p.id = a.n AND p.name = 'Written by another' WHERE a.n < 8;
--> id BIGINT
--> ["7"]

-- case: a NULL removes its field, and a deletion its key
INSERT INTO people /*+ OPTIONS('sink.buffer-flush.max-rows' = '1') */ (id, vip)
SELECT n, FALSE FROM asked WHERE n IN (1, 7) GROUP BY n HAVING COUNT(*) = 1;
SELECT p.id, p.name FROM asked a JOIN people FOR SYSTEM_TIME AS OF a.pt AS p ON p.id = a.n WHERE a.n < 8;
--> id BIGINT | name STRING
--> ["7",null]

-- case: the parts of a key do not run together
CREATE TEMPORARY TABLE pairs (a STRING, b STRING, PRIMARY KEY (a, b) NOT ENFORCED) WITH (
  'connector' = 'redis', 'host' = '127.0.0.1', 'port' = '$PORT', 'password' = 'sesame', 'database' = '2', 'key-prefix' = 'pair:', 'sink.ttl' = '1 h');
INSERT INTO pairs VALUES ('a:b', 'c'), ('a', 'b:c');
-- must fail: half a key finds nothing
SELECT b FROM asked JOIN pairs FOR SYSTEM_TIME AS OF asked.pt ON a = CAST(n AS STRING);
--> error: Add an equality on b

-- case: what is refused
-- must fail: Redis is not scanned
SELECT * FROM people;
--> error: can only be looked up
-- must fail: a field does not fit its column
SELECT born FROM asked a JOIN people FOR SYSTEM_TIME AS OF a.pt ON id = n WHERE n = 8;
--> error: Redis key person:8, column born: 'yesterday'
-- must fail: the key holds a string
INSERT INTO people (id) VALUES (10), (9);
--> error: The row is ["9",null
-- must fail: the password is wrong
INSERT INTO people /*+ OPTIONS('password' = 'x') */ (id) VALUES (1);
--> error: Check 'username' and 'password'
-- must fail: there is no such database
INSERT INTO people /*+ OPTIONS('database' = '99') */ (id) VALUES (1);
--> error: out of range
-- must fail: nothing listens there
INSERT INTO people /*+ OPTIONS('port' = '$UNUSED') */ (id) VALUES (1);
--> error: ECONNREFUSED

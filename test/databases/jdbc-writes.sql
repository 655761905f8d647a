-- Run against PostgreSQL and MariaDB by jdbc.test.ts, which makes the tables.
CREATE TEMPORARY TABLE totals (k STRING, n INT, total BIGINT, PRIMARY KEY (k, n) NOT ENFORCED)
WITH ('connector' = 'jdbc', 'url' = '$URL', 'username' = 'ada', 'password' = 'open sesame', 'table-name' = 'totals');

-- case: every type comes back with every digit
SET 'table.local-time-zone' = 'America/St_Johns';
CREATE TEMPORARY TABLE t (
  yes BOOLEAN, big BIGINT, money DECIMAL(38, 10), f FLOAT, d DOUBLE, words STRING, blob_ BYTES,
  day_ DATE, clock TIME(3), wall TIMESTAMP(6), instant TIMESTAMP_LTZ(6)
) WITH ('connector' = 'jdbc', 'url' = '$URL', 'username' = 'ada', 'password' = 'open sesame', 'table-name' = 'kinds');
INSERT INTO t VALUES
  (TRUE, -9223372036854775807, 1234567890123456789012345678.0123456789, CAST(1.2345678 AS FLOAT), 1.7976931348623157E308,
   '🌊 ''); DROP TABLE kinds; -- \', x'005cff27', DATE '1066-10-14', TIME '23:59:59.999',
   TIMESTAMP '2030-01-31 10:00:00.123456', TIMESTAMP '2030-07-01 10:00:00.654321'),
  (FALSE, 0, 0, 0, 0, '', x'', NULL, NULL, NULL, NULL);
SELECT * FROM t;
--> yes BOOLEAN | big BIGINT | money DECIMAL(38, 10) | f FLOAT | d DOUBLE | words STRING | blob_ BYTES | day_ DATE | clock TIME(3) | wall TIMESTAMP(6) | instant TIMESTAMP_LTZ(6)
--> ["FALSE","0","0.0000000000","0.0","0.0","","x''",null,null,null,null]
--> ["TRUE","-9223372036854775807","1234567890123456789012345678.0123456789","1.2345678","1.7976931348623157E308","🌊 '); DROP TABLE kinds; -- \\","x'005cff27'","1066-10-14","23:59:59.999","2030-01-31 10:00:00.123456","2030-07-01 10:00:00.654321"]
SET 'table.local-time-zone' = 'UTC';
SELECT instant FROM t WHERE instant > TIMESTAMP '2030-07-01 12:30:00';
--> instant TIMESTAMP_LTZ(6)
--> ["2030-07-01 12:30:00.654321"]

-- case: updates and deletions reach a table with a key
INSERT INTO totals /*+ OPTIONS('sink.buffer-flush.max-rows' = '1') */
SELECT k, 0, SUM(v) FROM (VALUES ('a', 1), ('b', 2), ('a', 3), ('b', 9)) AS t(k, v) GROUP BY k HAVING SUM(v) < 10;
INSERT INTO totals VALUES ('c', 0, 1), ('d', 0, 1), ('c', 0, 2);
SELECT * FROM totals;
--> k STRING | n INT | total BIGINT
--> ["a","0","4"]
--> ["c","0","2"]
--> ["d","0","1"]
INSERT INTO totals /*+ OPTIONS('sink.delivery-guarantee' = 'exactly-once') */
SELECT k, 0, SUM(v) FROM (VALUES ('c', 1), ('d', 2), ('c', 30)) AS t(k, v) GROUP BY k HAVING SUM(v) < 10;
SELECT * FROM totals;
--> k STRING | n INT | total BIGINT
--> ["a","0","4"]
--> ["d","0","2"]

-- case: a row that cannot be written or read is named
-- must fail: the table has a CHECK
INSERT INTO totals VALUES ('e', 1, 1), ('f', 1, -1), ('g', 1, 1);
--> error: The row is ["f","1","-1"]
CREATE TEMPORARY TABLE wrong (id INT, name INT) WITH (
  'connector' = 'jdbc', 'url' = '$URL?user=ada&password=open%20sesame', 'table-name' = 'customers');
-- must fail: names are no numbers
SELECT name FROM wrong;
--> error: Table customers, column name: 'Ann' is not a valid INT
-- The database applies the filter, so those names never arrive.
SELECT name FROM wrong WHERE id > 3;
--> name INT
--> [null]
-- must fail: updates need a key
INSERT INTO wrong SELECT 1, MAX(n) FROM totals;
--> error: can only append rows

-- case: a server that cannot be used
-- must fail: the password is wrong
SELECT * FROM totals /*+ OPTIONS('password' = 'x') */;
--> error: Check 'username' and 'password'
-- must fail: nothing listens there
INSERT INTO totals /*+ OPTIONS('url' = 'jdbc:$SCHEME://127.0.0.1:$UNUSED/shop') */ VALUES ('a', 1, 1);
--> error: ECONNREFUSED
-- must fail: there is no such table
SELECT * FROM totals /*+ OPTIONS('table-name' = 'totals; DROP TABLE totals') */;
--> error: Could not read totals; DROP TABLE totals
-- must fail: another database
SELECT * FROM totals /*+ OPTIONS('url' = 'jdbc:oracle:thin:@db:1521:shop') */;
--> error: not the URL of one PostgreSQL or MySQL server

-- Run against PostgreSQL and MariaDB by jdbc.test.ts, which makes the tables. With replays.
CREATE TEMPORARY TABLE customers (id INT, name STRING, tier INT, credit DECIMAL(6, 1), since TIMESTAMP(0), PRIMARY KEY (id) NOT ENFORCED)
WITH ('connector' = 'jdbc', 'url' = '$URL', 'username' = 'ada', 'password' = 'open sesame', 'table-name' = 'customers');
CREATE TEMPORARY VIEW orders AS SELECT *, PROCTIME() AS pt
FROM (VALUES (10, 1, 'Ann'), (11, 9, 'it''s \'), (12, 2, 'Bo'), (13, CAST(NULL AS INT), CAST(NULL AS STRING)), (14, 1, 'x')) AS t(id, customer, who);

-- case: a scan, by key and without one
SELECT * FROM customers;
--> id INT | name STRING | tier INT | credit DECIMAL(6, 1) | since TIMESTAMP(0)
--> ["1","Ann","1","10.3","2030-01-01 10:00:00"]
--> ["2","Bo","2","5.0","2030-01-02 10:00:00"]
--> ["3","it's \\","1",null,"2030-01-04 10:00:00"]
--> ["4",null,null,"0.0",null]
CREATE TEMPORARY TABLE keyless LIKE customers (EXCLUDING CONSTRAINTS);
SELECT COUNT(*) AS n FROM keyless;
--> n BIGINT
--> ["4"]

-- case: filters give what they would give without push-down
SELECT id FROM customers WHERE tier IS NULL OR (id >= 2 AND name = 'it''s \');
--> id INT
--> ["3"]
--> ["4"]
SELECT id FROM customers WHERE name <> 'ann' AND name < 'a';
--> id INT
--> ["1"]
--> ["2"]
SELECT id FROM customers WHERE name = 'ann';
--> id INT
SELECT id FROM customers WHERE credit = 10.3 AND since <= TIMESTAMP '2030-01-01 10:00:00';
--> id INT
--> ["1"]
SELECT id FROM customers WHERE 2 < id AND tier NOT IN (2, 3);
--> id INT
--> ["3"]

-- case: ranges share a scan, and their bounds are included
SELECT id FROM customers /*+ OPTIONS('scan.partition.column' = 'id', 'scan.partition.num' = '2',
  'scan.partition.lower-bound' = '2', 'scan.partition.upper-bound' = '4') */;
--> id INT
--> ["2"]
--> ["3"]
--> ["4"]
SELECT id FROM customers /*+ OPTIONS('scan.partition.column' = 'since', 'scan.partition.num' = '3',
  'scan.partition.lower-bound' = '1893456000000', 'scan.partition.upper-bound' = '1893628800000') */;
--> id INT
--> ["1"]
--> ["2"]

-- case: a query in place of the table
CREATE TEMPORARY TABLE tiers (tier INT, n BIGINT) WITH ('connector' = 'jdbc', 'url' = '$URL', 'username' = 'ada', 'password' = 'open sesame',
  'table-name' = 'customers', 'scan.query' = 'SELECT tier, COUNT(*) AS n FROM customers GROUP BY tier');
SELECT * FROM tiers WHERE n > 1;
--> tier INT | n BIGINT
--> ["1","2"]

-- case: lookups, inner and left
SELECT o.id, c.name FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id;
--> id INT | name STRING
--> ["10","Ann"]
--> ["12","Bo"]
--> ["14","Ann"]
SELECT o.id, c.name, c.id AS found FROM orders o LEFT JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id;
--> id INT | name STRING | found INT
--> ["10","Ann","1"]
--> ["11",null,null]
--> ["12","Bo","2"]
--> ["13",null,null]
--> ["14","Ann","1"]
SELECT COUNT(*) AS n FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id;
--> n BIGINT
--> ["3"]

-- case: lookups with more conditions
SELECT o.id, c.name FROM orders o LEFT JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id AND c.credit + 1 > o.id;
--> id INT | name STRING
--> ["10","Ann"]
--> ["11",null]
--> ["12",null]
--> ["13",null]
--> ["14",null]
SELECT o.id, c.id AS found FROM orders o LEFT JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id AND c.tier = 2;
--> id INT | found INT
--> ["10",null]
--> ["11",null]
--> ["12","2"]
--> ["13",null]
--> ["14",null]
SELECT o.id FROM orders o LEFT JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id WHERE c.id IS NULL;
--> id INT
--> ["11"]
--> ["13"]
SELECT o.id, c.name FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id WHERE c.tier = 2;
--> id INT | name STRING
--> ["12","Bo"]

-- case: keys with several rows, of text, of another type, and computed
SELECT o.id, c.id AS found FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON c.tier = o.customer;
--> id INT | found INT
--> ["10","1"]
--> ["10","3"]
--> ["12","2"]
--> ["14","1"]
--> ["14","3"]
SELECT o.id, c.id AS found FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON c.name = o.who WHERE o.id > 10;
--> id INT | found INT
--> ["11","3"]
--> ["12","2"]
SELECT o.id, c.name FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON c.id = o.customer + 4294967296 * (o.id - 10);
--> id INT | name STRING
--> ["10","Ann"]
SELECT o.id, c.name FROM orders o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON c.id = o.id / 4.0 - 0.5;
--> id INT | name STRING
--> ["10","Bo"]
--> ["14","it's \\"]

-- case: computed columns of the table, and two lookups in a row
CREATE TEMPORARY TABLE shouting (loud AS UPPER(name), rank_or_zero AS COALESCE(tier, 0)) LIKE customers;
SELECT o.id, c.loud, d.rank_or_zero FROM orders o
LEFT JOIN shouting FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id
LEFT JOIN shouting FOR SYSTEM_TIME AS OF o.pt AS d ON d.id = c.tier + 2;
--> id INT | loud STRING | rank_or_zero INT
--> ["10","ANN","1"]
--> ["11",null,null]
--> ["12","BO","0"]
--> ["13",null,null]
--> ["14","ANN","1"]

-- case: hints and a cache change no answer
SELECT /*+ LOOKUP('table' = 'c', 'async' = 'false', 'retry-predicate' = 'lookup_miss', 'retry-strategy' = 'fixed_delay', 'fixed-delay' = '1ms', 'max-attempts' = '2') */
  o.id, c.name FROM orders o
JOIN customers /*+ OPTIONS('lookup.cache' = 'PARTIAL', 'lookup.partial-cache.max-rows' = '2') */ FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id;
--> id INT | name STRING
--> ["10","Ann"]
--> ["12","Bo"]
--> ["14","Ann"]

-- case: a lookup follows the changes of its input, and runs in batch mode
CREATE TEMPORARY VIEW counted AS SELECT customer, COUNT(*) AS n, PROCTIME() AS pt FROM orders GROUP BY customer;
SELECT c.name, o.n FROM counted o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id;
--> name STRING | n BIGINT
--> ["Ann","2"]
--> ["Bo","1"]
SET 'execution.runtime-mode' = 'batch';
SELECT c.name, o.n FROM counted o JOIN customers FOR SYSTEM_TIME AS OF o.pt AS c ON o.customer = c.id;
--> name STRING | n BIGINT
--> ["Ann","2"]
--> ["Bo","1"]
SELECT a.id, b.id AS peer FROM customers a JOIN customers b ON a.tier = b.tier AND a.id < b.id;
--> id INT | peer INT
--> ["1","3"]

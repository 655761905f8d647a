-- Run by postgres-cdc.test.ts, which makes the table.
CREATE TEMPORARY TABLE t (id INT, v STRING NOT NULL) WITH (
  'connector' = 'postgres-cdc', 'hostname' = '127.0.0.1', 'port' = '$PORT', 'username' = 'ada', 'password' = 'open sesame',
  'database-name' = 'postgres', 'schema-name' = 'public', 'table-name' = 'plain', 'scan.incremental.snapshot.enabled' = 'true');

-- case: a snapshot ends
SET 'execution.runtime-mode' = 'batch';
SELECT * FROM t /*+ OPTIONS('scan.startup.mode' = 'snapshot') */;
--> id INT | v STRING
--> ["1","a"]

-- case: each mistake has its way out
-- must fail: the log lacks old rows
SELECT * FROM t;
--> error: ALTER TABLE plain REPLICA IDENTITY FULL
-- must fail: there is no such table
SELECT * FROM t /*+ OPTIONS('table-name' = 'plan') */;
--> error: 'plain'
-- must fail: the password is wrong
SELECT * FROM t /*+ OPTIONS('password' = 'x') */;
--> error: Check 'username' and 'password'
-- must fail: nothing listens there
SELECT * FROM t /*+ OPTIONS('port' = '$UNUSED') */;
--> error: Could not connect at PostgreSQL
CREATE TEMPORARY TABLE keyed (PRIMARY KEY (v) NOT ENFORCED) WITH ('changelog-mode' = 'upsert') LIKE t;
-- must fail: deletions have only the real key
SELECT * FROM keyed;
--> error: That is (id)

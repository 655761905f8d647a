-- source: ../../harness/scripts/deployed.sql

-- case: a script's catalog, bucket, secrets and folder of rejects are all left alone
SELECT * FROM warehouse.`default`.shares;
--> share INT
-- table: counts
-- | {"n": 4}
-- | {"n": 0}
SELECT * FROM warehouse.`default`.shares;
--> share INT
--> ["25"]

-- case: a case hides a table behind a view of its own
CREATE TEMPORARY VIEW counts AS SELECT 50 AS n;
SELECT * FROM warehouse.`default`.shares;
--> share INT
--> ["2"]

-- Run by hive.test.ts, which makes these tables as Flink and Hive do.
CREATE CATALOG hive WITH ('type' = 'hive', 'hive-conf-dir' = '$HIVE');
USE CATALOG hive;

-- case: a table of Flink's, under a view of Hive's
SELECT * FROM hives_view;
--> next INT
--> ["9"]

-- case: only the partitions that the metastore lists are read, wherever they are
SHOW PARTITIONS visits;
--> partition name STRING
--> ["day_=2030-01-01"]
--> ["day_=2030-01-03"]
--> ["day_=__HIVE_DEFAULT_PARTITION__"]
SELECT id, tags, sizes, who, day_ FROM visits WHERE day_ IS NULL OR day_ < DATE '2030-01-03';
--> id BIGINT | tags ARRAY<STRING> | sizes MAP<STRING, INT> | who ROW<name STRING, age INT> | day_ DATE
--> ["1","[a, NULL]","{s=1, m=2}","(\"Ann, 30)","2030-01-01"]
--> ["2","[]",null,null,"2030-01-01"]
--> ["5",null,null,null,null]
--> [null,null,null,null,"2030-01-01"]
SELECT who.age FROM visits WHERE day_ = DATE '2030-01-01' AND id = 1;
--> age INT
--> ["30"]
-- must fail: one partition has another format
SELECT id FROM visits;
--> error: (2030-01-03) of visits is not stored like its table
-- must fail: SQL has no unions
SELECT odd IS NULL, odd FROM visits;
--> error: only Hive can read

-- case: delimiters, escapes and a header
SELECT * FROM prices;
--> item STRING | price DECIMAL(20, 2) | seen TIMESTAMP(9)
--> ["nuts, salted","123456789012345678.90","2030-01-01 10:00:00.123456789"]

-- case: Parquet
SELECT * FROM facts;
--> id BIGINT | note STRING | part INT
--> ["1","x","7"]

-- case: they are not written or changed
-- must fail: it is read only
INSERT INTO facts VALUES (1, 'a', 1);
--> error: cannot be written
-- must fail: it is Hive's
ALTER TABLE prices ADD more INT;
--> error: Use Hive

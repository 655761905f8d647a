-- A time to live, by the setting, by the manual's older one and by the hint.
CREATE TABLE sales (shop STRING, amount INT) WITH ('connector' = 'datagen');
CREATE TABLE shops (shop STRING, town STRING) WITH ('connector' = 'datagen');
-- clock: 2030-01-01 00:00:00
-- table: shops
-- | {"shop": "north", "town": "Bergen"}
-- table: sales
-- | {"shop": "north", "amount": 1}
-- | {"shop": "south", "amount": 2}
-- clock: 2030-01-01 00:00:50
-- table: sales
-- | {"shop": "south", "amount": 4}
-- clock: 2030-01-01 00:01:40
-- table: sales
-- | {"shop": "north", "amount": 8}
-- | {"shop": "south", "amount": 16}
-- clock: 2030-01-01 00:01:41

-- case: a group that was left alone for too long starts anew
SET 'table.exec.state.ttl' = '1 min';
SELECT shop, SUM(amount) AS total FROM sales GROUP BY shop;
--> shop STRING | total INT
--> ["north","1"]
--> ["north","8"]
--> ["south","22"]

-- case: the idle-state retention is a time to live
SET 'execution.min-idle-state-retention' = '60000';
SELECT shop, amount FROM sales QUALIFY ROW_NUMBER() OVER (PARTITION BY shop ORDER BY PROCTIME()) = 1;
--> shop STRING | amount INT
--> ["north","1"]
--> ["north","8"]
--> ["south","2"]
--> ["south","16"]

-- case: a hint outweighs the setting, for one side of a join
SET 'table.exec.state.ttl' = '1 min';
SELECT town, amount FROM sales JOIN shops USING (shop);
--> town STRING | amount INT
--> ["Bergen","1"]
SELECT /*+ STATE_TTL('shops' = '1 h') */ town, amount FROM sales JOIN shops USING (shop);
--> town STRING | amount INT
--> ["Bergen","1"]
--> ["Bergen","8"]

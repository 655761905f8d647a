-- Run it with: bin/freshet test examples/testing
-- source: shop-totals.sql

-- case: a minute is summed once the watermark passes its end
-- table: orders
-- | {"shop_id": 1, "amount": 2.50, "placed": "2030-01-31 10:00:10"}
-- | {"shop_id": 1, "amount": 4.00, "placed": "2030-01-31 10:00:50"}
-- watermark: 2030-01-31 10:00:59
SELECT * FROM totals;
--> shop_id INT | minute_start TIMESTAMP(0) | total DECIMAL(12, 2)
-- watermark: 2030-01-31 10:01:00
SELECT * FROM totals;
--> shop_id INT | minute_start TIMESTAMP(0) | total DECIMAL(12, 2)
--> ["1","2030-01-31 10:00:00","6.50"]

-- case: an order that comes after its minute has closed is not counted
-- table: orders
-- | {"shop_id": 1, "amount": 2.50, "placed": "2030-01-31 10:00:10"}
-- watermark: 2030-01-31 10:01:00
-- | {"shop_id": 1, "amount": 9.99, "placed": "2030-01-31 10:00:20"}
-- watermark: 2030-01-31 10:05:00
SELECT total FROM totals;
--> total DECIMAL(12, 2)
--> ["2.50"]

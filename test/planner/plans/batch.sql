SET 'execution.runtime-mode' = 'batch';
CREATE TEMPORARY TABLE sales (id INT, shop INT, item INT, amount INT, note STRING)
WITH ('connector' = 'datagen', 'number-of-rows' = '1000000');
CREATE TEMPORARY TABLE items (item INT, kind STRING, weight INT) WITH ('connector' = 'datagen', 'number-of-rows' = '50000');
CREATE TEMPORARY TABLE shops (shop INT, town STRING) WITH ('connector' = 'datagen', 'number-of-rows' = '100');
CREATE TEMPORARY TABLE ticks (n INT) WITH ('connector' = 'datagen');

-- case: constants fold, and only the columns that are read are asked for
SELECT id, 2 * 3 + amount AS more FROM (SELECT *, UPPER(note) AS loud FROM sales) WHERE 1 = 1 AND NOT (shop <> 4 OR amount IS NULL);

-- case: a filter passes an aggregate by its keys
SELECT * FROM (SELECT shop, SUM(amount) AS total FROM sales GROUP BY shop) WHERE shop > 10 AND total > 100;

-- case: a filter on one side of an equality holds for the other
SELECT s.id, i.kind FROM sales s, items i WHERE s.item = i.item AND i.item < 50;

-- case: a filter that drops padded rows makes an outer join inner
SELECT s.id FROM sales s LEFT JOIN shops h ON s.shop = h.shop WHERE h.town = 'Ely';

-- case: a join key is drawn out of an OR, and each side gets its part of the rest
SELECT s.id FROM sales s, items i
WHERE (s.item = i.item AND i.kind = 'tea' AND s.amount > 5) OR (i.item = s.item AND i.kind = 'jam' AND s.amount > 9);

-- case: joins are ordered without a cross product, and build on the smaller side
SELECT h.town, i.kind, s.amount FROM shops h, items i, sales s WHERE s.shop = h.shop AND s.item = i.item;

-- case: an aggregate takes two phases around a shuffle
SET 'parallelism.default' = '4';
SELECT shop, AVG(amount) FROM sales GROUP BY shop;

-- case: no shuffle where the rows of a key are together already
SET 'parallelism.default' = '4';
SELECT s.item, s.shop, SUM(i.weight) FROM sales s JOIN items i ON s.item = i.item GROUP BY s.item, s.shop;

-- case: each slot finds its own leaders before a LIMIT
SET 'parallelism.default' = '4';
SELECT id FROM (SELECT * FROM sales ORDER BY note) ORDER BY amount DESC LIMIT 3 OFFSET 2;

-- case: EXISTS and NOT EXISTS are a semi and an anti join
SELECT town FROM shops h
WHERE EXISTS (SELECT * FROM sales s WHERE s.shop = h.shop AND s.amount > h.shop)
  AND NOT EXISTS (SELECT * FROM items i WHERE i.kind = h.town);

-- case: NOT IN has a key, and asks about NULLs apart
SELECT id FROM sales WHERE item NOT IN (SELECT item FROM items);

-- case: a correlated count is grouped once, and is 0 without rows
SELECT town, (SELECT COUNT(*) FROM sales s WHERE s.shop = h.shop) AS n FROM shops h;

-- case: a subquery with no equality is answered for each distinct outer value
SELECT town, (SELECT MAX(weight) FROM items i WHERE i.item < h.shop) AS heaviest FROM shops h;

-- case: a lateral LIMIT is a top-N
SELECT town, best.amount FROM shops h, LATERAL (SELECT amount FROM sales s WHERE s.shop = h.shop ORDER BY amount DESC LIMIT 2) best;

-- case: EXCEPT ALL counts both sides
SELECT item FROM sales EXCEPT ALL SELECT item FROM items;

-- case: a WITH query that is used twice runs once
WITH totals AS (SELECT shop, SUM(amount) AS total FROM sales GROUP BY shop)
SELECT shop FROM totals WHERE total = (SELECT MAX(total) FROM totals);

-- case: with the optimizer off the query runs as it is written
SET 'table.optimizer.enabled' = 'false';
SELECT s.id FROM sales s, shops h WHERE s.shop = h.shop AND 1 = 1;

-- case: a table without an end is refused
SELECT COUNT(*) FROM ticks;

-- case: automatic mode streams it
SET 'execution.runtime-mode' = 'automatic';
SELECT COUNT(*) FROM ticks;

-- case: arguments that are written alike are one column
SELECT COUNT(DISTINCT item % 7), SUM(DISTINCT item % 7) FILTER (WHERE amount > 1), COUNT(*) FILTER (WHERE amount > 1) FROM sales;

-- case: a semi join with few rows goes below an inner join
SELECT s.id FROM sales s JOIN items i ON s.item = i.item WHERE i.kind IN (SELECT town FROM shops);

-- Each language's sample must give these answers, in small batches and across a restore too.
-- file: sales.csv
-- | a,10,1,2030-01-01 00:00:01
-- | b,20,1,2030-01-01 00:00:02
-- | a,40,2,2030-01-01 00:00:06
-- | c,,1,2030-01-01 00:00:07
-- | a,5,1,2030-01-01 00:00:12
-- | b,50,2,2030-01-01 00:00:13
CREATE TABLE sales (shop STRING, price INT, weight INT, ts TIMESTAMP(3), WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/sales.csv', 'format' = 'csv');

-- case: a scalar, a table and two aggregate functions in one job
SELECT shop, weighted(inverse(price), weight) AS mean, gathered(word) AS seen
FROM sales, LATERAL TABLE(words(shop || ' ' || CAST(weight AS STRING))) AS w(word, size)
GROUP BY shop;
--> shop STRING | mean DOUBLE | seen STRING
--> ["a","8.5","12a"]
--> ["b","3.0","12b"]
--> ["c",null,"1c"]

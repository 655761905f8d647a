-- Each language's sample must give these answers.
-- file: sales.csv
-- | a,10,1,2030-01-01 00:00:01
-- | b,20,1,2030-01-01 00:00:02
-- | a,40,2,2030-01-01 00:00:06
-- | c,,1,2030-01-01 00:00:07
-- | a,0,1,2030-01-01 00:00:12
CREATE TABLE sales (shop STRING, price INT, weight INT, ts TIMESTAMP(3), WATERMARK FOR ts AS ts)
WITH ('connector' = 'filesystem', 'path' = '$DIR/sales.csv', 'format' = 'csv');

-- case: a call sees only the rows that reach it, and open sees the job's parameters
SET 'pipeline.global-job-parameters' = 'greeting:salut';
SELECT greet(NULLIF(shop, 'c')) AS greeting,
  CASE WHEN price <> 0 THEN inverse(price) ELSE -1 END AS guarded,
  COALESCE(NULLIF(weight, 2), inverse(price)) AS fallback
FROM sales WHERE price IS NULL OR price = 0 OR inverse(price) <> 5;
--> greeting STRING | guarded INT | fallback INT
--> ["salut a","10","1"]
--> ["salut a","2","2"]
--> ["salut a","-1","1"]
--> ["salut nobody","-1","1"]

-- case: a value of each type goes there and back
SELECT r.b, r.t, r.n, r.f, r.d, r.s, r.`raw`, r.on_day, r.at_time, r.ts, r.ltz, r.list, r.dict FROM (
  SELECT echo(CAST(x AS ROW<b BOOLEAN, t TINYINT, n BIGINT, f FLOAT, d DECIMAL(30, 4), s STRING, `raw` BYTES,
    on_day DATE, at_time TIME(3), ts TIMESTAMP(6), ltz TIMESTAMP_LTZ(3), list ARRAY<INT>, dict MAP<STRING, DOUBLE>>)) AS r
  FROM (
    SELECT IF(n = 1, ROW(TRUE, -128, -9223372036854775807, 1.5, -12345678901234567890123456.7891, 'né 😀', x'00ff',
      DATE '1969-12-31', TIME '23:59:59.125', TIMESTAMP '1969-12-31 23:59:59.000001', TO_TIMESTAMP_LTZ(1001, 3),
      ARRAY[1, CAST(NULL AS INT)], MAP['k', 0.25]), NULL) AS x
    FROM (VALUES (1), (2)) AS t(n)
  )
);
--> b BOOLEAN | t TINYINT | n BIGINT | f FLOAT | d DECIMAL(30, 4) | s STRING | raw BYTES | on_day DATE | at_time TIME(3) | ts TIMESTAMP(6) | ltz TIMESTAMP_LTZ(3) | list ARRAY<INT> | dict MAP<STRING, DOUBLE>
--> ["TRUE","-128","-9223372036854775807","1.5","-12345678901234567890123456.7891","né 😀","x'00ff'","1969-12-31","23:59:59.125","1969-12-31 23:59:59.000001","1970-01-01 00:00:01.001","[1, NULL]","{k=0.25}"]
--> [null,null,null,null,null,null,null,null,null,null,null,null,null]

-- case: a left join keeps the rows for which a table function gives none
SELECT id, word, size
FROM (VALUES (1, 'to be'), (2, ''), (3, CAST(NULL AS STRING))) AS t(id, line)
LEFT JOIN LATERAL TABLE(words(line)) AS w(word, size) ON TRUE;
--> id INT | word STRING | size INT
--> ["1","to","2"]
--> ["1","be","2"]
--> ["2",null,null]
--> ["3",null,null]

-- case: a function in the condition of a join
SELECT a.shop, b.price FROM sales a LEFT JOIN sales b
ON a.shop = b.shop AND inverse(a.weight + b.price) = 2 WHERE a.weight = 1 AND a.price > 0;
--> shop STRING | price INT
--> ["a","40"]
--> ["b",null]

-- case: an aggregate emits each change, and takes rows back
-- changelog
SELECT weighted(total, 1) AS mean FROM (SELECT shop, SUM(price) AS total FROM sales WHERE price > 0 GROUP BY shop);
--> mean DOUBLE
--> +I ["10.0"]
--> -U ["10.0"]
--> +U ["15.0"]
--> -U ["15.0"]
--> +U ["20.0"]
--> -U ["20.0"]
--> +U ["35.0"]

-- case: windows that merge, with a merge method and without
SELECT window_end, weighted(price, weight) AS mean, gathered(shop) AS shops
FROM TABLE(HOP(TABLE sales, DESCRIPTOR(ts), INTERVAL '5' SECOND, INTERVAL '10' SECOND))
GROUP BY window_start, window_end;
--> window_end TIMESTAMP(3) | mean DOUBLE | shops STRING
--> ["2030-01-01 00:00:05.000","15.0","ab"]
--> ["2030-01-01 00:00:10.000","27.5","abc"]
--> ["2030-01-01 00:00:15.000","26.666666666666668","ac"]
--> ["2030-01-01 00:00:20.000","0.0","a"]

-- case: a frame that slides, with a retract method and without
SELECT weighted(price, 1) OVER w AS mean, gathered(shop) OVER w AS shops FROM sales
WINDOW w AS (ORDER BY ts ROWS BETWEEN 1 PRECEDING AND CURRENT ROW);
--> mean DOUBLE | shops STRING
--> ["10.0","a"]
--> ["15.0","ab"]
--> ["30.0","ab"]
--> ["40.0","ac"]
--> ["0.0","ac"]

-- case: updating input needs a retract method
-- must fail: it has none
SELECT gathered(shop) FROM (SELECT shop, COUNT(*) AS n FROM sales GROUP BY shop) WHERE n = 1;
--> error: cannot take a row back

-- Fixture rows, and the steps that move time.
CREATE TABLE clicks (page STRING, n INT, seen AS PROCTIME()) WITH ('connector' = 'datagen');
CREATE TABLE pages (page STRING PRIMARY KEY NOT ENFORCED, title STRING) WITH ('connector' = 'datagen');

-- case: without a watermark or clock step, the input ends after its rows
-- table: clicks
-- | {"page": "a", "n": 1}
-- | {"page": "a"}
SELECT page, COUNT(*) AS hits, SUM(n) AS n FROM clicks GROUP BY page;
--> page STRING | hits BIGINT | n INT
--> ["a","2","1"]

-- case: the rows of several tables arrive in the order written
-- table: clicks
-- | {"page": "a", "n": 1}
-- table: pages
-- | {"page": "a", "title": "Home"}
-- table: clicks
-- | {"page": "a", "n": 2}
-- changelog
SELECT n, title FROM clicks LEFT JOIN pages USING (page);
--> n INT | title STRING
--> +I ["1",null]
--> -D ["1",null]
--> +I ["1","Home"]
--> +I ["2","Home"]

-- case: a row may be a change
-- table: pages
-- | {"page": "a", "title": "Home"}
-- | {"page": "b", "title": "Shop"}
-- | +U {"page": "a", "title": "Start"}
-- | -D {"page": "b"}
SELECT * FROM pages;
--> page STRING | title STRING
--> ["a","Start"]

-- case: a fixture serves a lookup join
-- table: pages
-- | {"page": "a", "title": "Home"}
-- | {"page": "a", "title": "Start"}
-- table: clicks
-- | {"page": "a", "n": 1}
-- | {"page": "z", "n": 2}
SELECT n, title FROM clicks LEFT JOIN pages FOR SYSTEM_TIME AS OF seen ON clicks.page = pages.page;
--> n INT | title STRING
--> ["1","Start"]
--> ["2",null]

-- case: the clock closes a window of processing time
-- clock: 2030-01-31 10:00:01
-- table: clicks
-- | {"page": "a"}
-- | {"page": "b"}
-- clock: 2030-01-31 10:00:12
-- | {"page": "c"}
CREATE VIEW counts AS SELECT window_start, COUNT(*) AS hits
FROM TUMBLE(TABLE clicks, DESCRIPTOR(seen), INTERVAL '10' SECOND) GROUP BY window_start, window_end;
SELECT * FROM counts;
--> window_start TIMESTAMP(3) | hits BIGINT
--> ["2030-01-31 10:00:00.000","2"]
-- clock: 2030-01-31 10:00:21
SELECT * FROM counts;
--> window_start TIMESTAMP(3) | hits BIGINT
--> ["2030-01-31 10:00:00.000","2"]
--> ["2030-01-31 10:00:10.000","1"]

-- case: a value that does not fit its column is placed in the test file
-- table: clicks
-- | {"page": "a", "n": "many"}
-- must fail: the row is bad
SELECT * FROM clicks;
--> error: fixtures.sql:

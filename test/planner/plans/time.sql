CREATE TEMPORARY TABLE events (
  kind INT, ts TIMESTAMP(3), arrival AS PROCTIME(),
  click ROW<visitor BIGINT, page STRING, agent STRING>, sale ROW<visitor BIGINT, price INT, coupon STRING>,
  WATERMARK FOR ts AS ts - INTERVAL '5' SECOND
) WITH ('connector' = 'datagen');
CREATE TEMPORARY VIEW clicks AS SELECT e.click.visitor, e.click.page, ts, arrival FROM events e WHERE kind = 0;
CREATE TEMPORARY VIEW sales AS SELECT e.sale.visitor, e.sale.price, ts FROM events e WHERE kind = 1;
CREATE TEMPORARY VIEW per_page AS
SELECT window_start AS opened, window_end AS closed, page, COUNT(*) AS n
FROM HOP(TABLE clicks, DESCRIPTOR(ts), INTERVAL '1' MINUTE, INTERVAL '1' HOUR) GROUP BY window_start, window_end, page;

-- case: a watermark, a processing time and fields that nothing reads are left out
SELECT page FROM clicks;

-- case: CURRENT_WATERMARK keeps the watermark
SELECT page FROM clicks WHERE ts > CURRENT_WATERMARK(ts);

-- case: an aggregate assigns its windows itself, over a filter and a ROLLUP
SELECT window_end, page, COUNT(*) FROM TUMBLE(TABLE clicks, DESCRIPTOR(ts), INTERVAL '10' SECOND)
WHERE visitor > 0 GROUP BY window_start, window_end, ROLLUP (page) HAVING window_end > TIMESTAMP '2030-01-01 00:00:00';

-- case: sessions of the older syntax are kept by the other keys
SELECT visitor, COUNT(*) FROM clicks GROUP BY SESSION(ts, INTERVAL '30' MINUTE), visitor;

-- case: a window of processing time needs no watermark
SELECT window_end, COUNT(*) FROM TUMBLE(TABLE clicks, DESCRIPTOR(arrival), INTERVAL '1' SECOND) GROUP BY window_start, window_end;

-- case: renamed bounds still make a window aggregate and a window join, of one shared input
SELECT p.page FROM per_page p JOIN (SELECT opened, closed, MAX(n) AS most FROM per_page GROUP BY opened, closed) m
ON p.opened = m.opened AND p.closed = m.closed AND p.n >= m.most;

-- case: a top-N within a window
SELECT * FROM per_page QUALIFY ROW_NUMBER() OVER (PARTITION BY opened, closed ORDER BY n DESC) <= 3;

-- case: bounds in WHERE make an interval join, and one source serves both sides
SELECT c.page, s.price FROM clicks c, sales s
WHERE c.visitor = s.visitor AND s.ts > c.ts AND s.ts <= c.ts + INTERVAL '1' HOUR;

-- case: a CAST makes it a regular join
SELECT c.page, s.price FROM clicks c JOIN sales s
ON c.visitor = s.visitor AND CAST(s.ts AS TIMESTAMP(3)) BETWEEN c.ts AND c.ts + INTERVAL '1' HOUR;

-- case: a regular join ends a time attribute
WITH paid AS (SELECT s.ts FROM clicks c JOIN sales s ON c.visitor = s.visitor)
SELECT COUNT(*) FROM TUMBLE(TABLE paid, DESCRIPTOR(ts), INTERVAL '1' MINUTE) GROUP BY window_start, window_end;

-- case: the first row by processing time needs no time at all
SELECT visitor, page FROM clicks QUALIFY ROW_NUMBER() OVER (PARTITION BY visitor ORDER BY arrival) = 1;

-- case: a temporal join with a view of each key's last row
WITH latest AS (SELECT * FROM clicks QUALIFY ROW_NUMBER() OVER (PARTITION BY visitor ORDER BY ts DESC) = 1)
SELECT s.price, l.page FROM sales s LEFT JOIN latest FOR SYSTEM_TIME AS OF s.ts AS l ON s.visitor = l.visitor;

-- case: an OVER window by time only appends
SELECT visitor, SUM(price) OVER (PARTITION BY visitor ORDER BY ts RANGE INTERVAL '1' DAY PRECEDING) FROM sales;

-- case: an endless stream cannot be sorted by anything but time
SELECT * FROM sales ORDER BY price;

-- Where Freshet differs from Flink on purpose (docs/compatibility.md), and its own messages.

-- case: fields and rounding that Flink gets wrong
SELECT HOUR(TIMESTAMP '1969-12-31 10:20:30') AS h, CEIL(TIMESTAMP '2023-01-01 23:30:00' TO MONTH) AS m, CEIL(DATE '2023-01-01' TO DAY) AS d,
  TIMESTAMPDIFF(MILLISECOND, TIMESTAMP '2020-01-01 00:00:00', TIMESTAMP '2020-01-01 00:00:01.5') AS ms, TO_DATE('x', 'yyyy') AS unread;
--> h BIGINT | m TIMESTAMP(0) | d DATE | ms INT | unread DATE
--> ["10","2023-02-01 00:00:00","2023-01-01","1500",null]

-- case: text that Flink gets wrong
SELECT E'a\nb' LIKE 'a_b' AS l, PRINTF('%.1f %s', 1.25, DATE '2020-01-02') AS p, ASCII('é') AS a, JSON_QUOTE('😀') AS q, CONCAT('n', 1) AS c;
--> l BOOLEAN | p STRING | a INT | q STRING | c STRING
--> ["TRUE","1.3 2020-01-02","233","\"\\ud83d\\ude00\"","n1"]

-- case: JSON_VALUE converts what it finds
SELECT JSON_VALUE(j, '$.a' RETURNING BIGINT DEFAULT -1 ON ERROR) AS n FROM (VALUES ('{"a": 9007199254740993}'), ('{"a": "7"}'), ('{"a": "x"}')) AS t(j);
--> n BIGINT
--> ["-1"]
--> ["7"]
--> ["9007199254740993"]

-- case: the offset of an instant, across a change of the clocks
SET 'table.local-time-zone' = 'Europe/Berlin';
SELECT DATE_FORMAT(TO_TIMESTAMP_LTZ(n, 0), 'HH XXX O VV') AS f FROM (VALUES (1729989000), (1729992600)) AS t(n);
--> f STRING
--> ["02 +01:00 GMT+1 Europe/Berlin"]
--> ["02 +02:00 GMT+2 Europe/Berlin"]

-- case: the clock functions agree with each other
SELECT ABS(UNIX_TIMESTAMP() - EXTRACT(EPOCH FROM NOW())) < 60 AS near;
--> near BOOLEAN
--> ["TRUE"]

-- case: mistakes in patterns and units are named
-- must fail: T is not a pattern letter
SELECT DATE_FORMAT(TIMESTAMP '2020-01-01 00:00:00', 'yyyy-MM-ddTHH');
--> error: The letter T is not supported in a date pattern.
-- must fail: a time has no year
SELECT YEAR(TIME '10:00:00');
--> error: EXTRACT cannot use the unit YEAR on a TIME(0).
-- must fail: the group is never closed
SELECT 'a' SIMILAR TO '(a';
--> error: a ( is never closed
-- must fail: the escape has no counterpart
SELECT REGEXP('a', '\Ga');
--> error: Freshet does not support \G.

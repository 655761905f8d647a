-- Date patterns, fields and differences. The answers were recorded from Flink 2.3.

-- case: the rarer letters of both dialects
SELECT ts, DATE_FORMAT(ts, 'G u Y YY w ww W D DDD F e eee c Q QQQ QQQQ LLL MMMMM EEEEE A n yyyyy [HH]') AS strict_form, FROM_UNIXTIME(UNIX_TIMESTAMP(CAST(ts AS STRING)), 'u Y w W F S SSSS Z X z D [a] MMMMM') AS lenient_form
FROM (VALUES (TIMESTAMP '2021-01-03 04:05:06.789'), (TIMESTAMP '2024-12-29 00:00:00.000'), (TIMESTAMP '2023-09-17 23:59:59.001'), (TIMESTAMP '2022-01-01 12:00:00.000')) AS t(ts);
--> ts TIMESTAMP(3) | strict_form STRING | lenient_form STRING
--> ["2021-01-03 04:05:06.789","AD 2021 2021 21 2 02 2 3 003 3 1 Sun 1 1 Q1 1st quarter Jan J S 14706789 789000000 02021 04","7 2021 2 2 1 0 0000 +0000 Z UTC 3 [AM] January"]
--> ["2022-01-01 12:00:00.000","AD 2022 2022 22 1 01 1 1 001 1 7 Sat 7 1 Q1 1st quarter Jan J S 43200000 0 02022 12","6 2022 1 1 1 0 0000 +0000 Z UTC 1 [PM] January"]
--> ["2023-09-17 23:59:59.001","AD 2023 2023 23 38 38 4 260 260 3 1 Sun 1 3 Q3 3rd quarter Sep S S 86399001 1000000 02023 23","7 2023 38 4 3 0 0000 +0000 Z UTC 260 [PM] September"]
--> ["2024-12-29 00:00:00.000","AD 2024 2025 25 1 01 5 364 364 1 1 Sun 1 4 Q4 4th quarter Dec D S 0 0 02024 00","7 2025 1 5 5 0 0000 +0000 Z UTC 364 [AM] December"]

-- case: zones in a pattern
SET 'table.local-time-zone' = 'America/New_York';
SELECT n, FROM_UNIXTIME(n, 'HH z zzzz Z X XX XXX') AS f, UNIX_TIMESTAMP(FROM_UNIXTIME(n)) AS back, HOUR(TO_TIMESTAMP_LTZ(n, 0)) AS h, DAYOFMONTH(TO_TIMESTAMP_LTZ(n, 0)) AS d, TIMESTAMPDIFF(HOUR, TO_TIMESTAMP_LTZ(1704067200, 0), TO_TIMESTAMP_LTZ(n, 0)) AS diff, TO_TIMESTAMP_LTZ(FROM_UNIXTIME(n)) AS parsed
FROM (VALUES (1704067200), (1719792000), (1730611800), (1730615400)) AS t(n);
--> n INT | f STRING | back BIGINT | h BIGINT | d BIGINT | diff INT | parsed TIMESTAMP_LTZ(3)
--> ["1704067200","19 EST Eastern Standard Time -0500 -05 -0500 -05:00","1704067200","19","31","0","2023-12-31 14:00:00.000"]
--> ["1719792000","20 EDT Eastern Daylight Time -0400 -04 -0400 -04:00","1719792000","20","30","4368","2024-06-30 16:00:00.000"]
--> ["1730611800","01 EDT Eastern Daylight Time -0400 -04 -0400 -04:00","1730615400","1","3","7373","2024-11-02 21:30:00.000"]
--> ["1730615400","01 EST Eastern Standard Time -0500 -05 -0500 -05:00","1730615400","1","3","7374","2024-11-02 21:30:00.000"]

-- case: the epoch of an instant
SET 'table.local-time-zone' = 'Asia/Tokyo';
SELECT n, EXTRACT(EPOCH FROM TO_TIMESTAMP_LTZ(n, 0)) AS e FROM (VALUES (1704067200), (60)) AS t(n);
--> n INT | e BIGINT
--> ["1704067200","1704099600"]
--> ["60","32460"]

-- case: TO_TIMESTAMP is strict
SELECT s, p, TO_TIMESTAMP(s, p) AS ts
FROM (VALUES (CAST('2021/02/30' AS STRING), CAST('yyyy/MM/dd' AS STRING)), ('2021/2/3', 'yyyy/MM/dd'), ('2021/02/32', 'yyyy/MM/dd'), ('2021-02-03 01:02:03', 'yyyy/MM/dd'), ('10:11', 'HH:mm'), ('2021/02/03 05:06', 'yyyy/MM/dd hh:mm'),
  ('2021 045', 'yyyy DDD'), ('3 mar 2021', 'd MMM yyyy'), ('3 March 2021', 'd MMMM yyyy'), ('2021/02/03 01+02:00', 'yyyy/MM/dd HHXXX'), ('2021/02/03 24:00', 'yyyy/MM/dd HH:mm'), ('Mon 2021/02/03', 'EEE yyyy/MM/dd'), ('Wed 2021/02/03', 'EEE yyyy/MM/dd'),
  ('2021/02/03', 'YYYY/MM/dd'), ('20210203010203456', 'yyyyMMddHHmmssSSS'), ('2021/02/03 12 AM', 'yyyy/MM/dd hh a'), ('03/Feb/2021:01:02:03 +0100', 'dd/MMM/yyyy:HH:mm:ss Z')) AS t(s, p);
--> s STRING | p STRING | ts TIMESTAMP(3)
--> ["03/Feb/2021:01:02:03 +0100","dd/MMM/yyyy:HH:mm:ss Z","2021-02-03 01:02:03.000"]
--> ["10:11","HH:mm","1970-01-01 10:11:00.000"]
--> ["2021 045","yyyy DDD","2021-02-14 00:00:00.000"]
--> ["2021-02-03 01:02:03","yyyy/MM/dd","2021-02-03 01:02:03.000"]
--> ["2021/02/03 01+02:00","yyyy/MM/dd HHXXX","2021-02-03 01:00:00.000"]
--> ["2021/02/03 05:06","yyyy/MM/dd hh:mm","2021-02-03 00:06:00.000"]
--> ["2021/02/03 12 AM","yyyy/MM/dd hh a","2021-02-03 00:00:00.000"]
--> ["2021/02/03 24:00","yyyy/MM/dd HH:mm","2021-02-04 00:00:00.000"]
--> ["2021/02/03","YYYY/MM/dd","1970-02-03 00:00:00.000"]
--> ["2021/02/30","yyyy/MM/dd","2021-02-28 00:00:00.000"]
--> ["2021/02/32","yyyy/MM/dd",null]
--> ["2021/2/3","yyyy/MM/dd",null]
--> ["20210203010203456","yyyyMMddHHmmssSSS","2021-02-03 01:02:03.456"]
--> ["3 March 2021","d MMMM yyyy","2021-03-03 00:00:00.000"]
--> ["3 mar 2021","d MMM yyyy",null]
--> ["Mon 2021/02/03","EEE yyyy/MM/dd",null]
--> ["Wed 2021/02/03","EEE yyyy/MM/dd","2021-02-03 00:00:00.000"]

-- case: UNIX_TIMESTAMP is lenient
SELECT s, p, UNIX_TIMESTAMP(s, p) AS n
FROM (VALUES (CAST('2021-14-32 25' AS STRING), CAST('yyyy-MM-dd HH' AS STRING)), ('3.2.21 and more', 'dd.MM.yy'), ('20210203', 'yyyyMMdd'), ('1 jan 70 PST', 'd MMM yy z'), ('1970-01-01T08:00Z', 'yyyy-MM-dd''T''HH:mmXXX'), ('1970-01-01 08 +0530', 'yyyy-MM-dd HH Z'), ('1970 1 January 12 pm', 'yyyy d MMM h a'), ('1970-01-02', 'yyyy-MM-dd HH'), ('1970  2', 'yyyy d')) AS t(s, p);
--> s STRING | p STRING | n BIGINT
--> ["1 jan 70 PST","d MMM yy z","28800"]
--> ["1970  2","yyyy d","86400"]
--> ["1970 1 January 12 pm","yyyy d MMM h a","43200"]
--> ["1970-01-01 08 +0530","yyyy-MM-dd HH Z","9000"]
--> ["1970-01-01T08:00Z","yyyy-MM-dd'T'HH:mmXXX","28800"]
--> ["1970-01-02","yyyy-MM-dd HH","-9223372036854775808"]
--> ["2021-14-32 25","yyyy-MM-dd HH","1646442000"]
--> ["20210203","yyyyMMdd","1612310400"]
--> ["3.2.21 and more","dd.MM.yy","1612310400"]

-- case: CONVERT_TZ with abbreviations, unknown zones and a repeated hour
SELECT a, CONVERT_TZ('2024-11-03 01:30:00', a, 'UTC') AS c
FROM (VALUES (CAST('America/New_York' AS STRING)), ('PST'), ('JST'), ('EST'), ('GMT+8'), ('+08:00'), ('UTC+8'), ('nowhere')) AS t(a);
--> a STRING | c STRING
--> ["+08:00","2024-11-03 01:30:00"]
--> ["America/New_York","2024-11-03 06:30:00"]
--> ["EST","2024-11-03 06:30:00"]
--> ["GMT+8","2024-11-02 17:30:00"]
--> ["JST","2024-11-02 16:30:00"]
--> ["PST","2024-11-03 09:30:00"]
--> ["UTC+8","2024-11-03 01:30:00"]
--> ["nowhere","2024-11-03 01:30:00"]

-- case: TO_TIMESTAMP_LTZ at other precisions
SELECT TO_TIMESTAMP_LTZ(n, 1) AS a, TO_TIMESTAMP_LTZ(n, 6) AS b, TO_TIMESTAMP_LTZ(n, 9) AS c, TO_TIMESTAMP_LTZ(n, 4) AS d, TO_TIMESTAMP_LTZ(x, 0) AS e, TO_TIMESTAMP_LTZ(CAST(x AS DECIMAL(8, 4)), 0) AS f, TO_TIMESTAMP_LTZ(s, 'yyyy/MM/dd HH:mm:ss.SSSSSS') AS g
FROM (VALUES (CAST(1234567891 AS BIGINT), 1.2345E0, '2021/02/03 01:02:03.123456'), (-15, 20.5E0, '1999/12/31 23:59:59.000001')) AS t(n, x, s);
--> a TIMESTAMP_LTZ(3) | b TIMESTAMP_LTZ(6) | c TIMESTAMP_LTZ(9) | d TIMESTAMP_LTZ(4) | e TIMESTAMP_LTZ(3) | f TIMESTAMP_LTZ(3) | g TIMESTAMP_LTZ(6)
--> ["1969-12-31 23:59:58.500","1969-12-31 23:59:59.999985","1969-12-31 23:59:59.999999985","1969-12-31 23:59:59.9985","1970-01-01 00:00:20.500","1970-01-01 00:00:20.000","1999-12-31 23:59:59.000001"]
--> ["1973-11-29 21:33:09.100","1970-01-01 00:20:34.567891","1970-01-01 00:00:01.234567891","1970-01-02 10:17:36.7891","1970-01-01 00:00:01.234","1970-01-01 00:00:01.000","2021-02-03 01:02:03.123456"]

-- case: rounding to long units
SELECT d, FLOOR(d TO DECADE) AS a, FLOOR(d TO CENTURY) AS b, FLOOR(d TO MILLENNIUM) AS c, CEIL(d TO CENTURY) AS e, CEIL(d TO WEEK) AS f, CEIL(d TO YEAR) AS g, FLOOR(tm TO MINUTE) AS h
FROM (VALUES (DATE '2000-01-01', TIME '10:15:30'), (DATE '1955-08-09', TIME '00:00:00')) AS t(d, tm);
--> d DATE | a DATE | b DATE | c DATE | e DATE | f DATE | g DATE | h TIME(0)
--> ["1955-08-09","1950-01-01","1901-01-01","1001-01-01","2001-01-01","1955-08-14","1956-01-01","00:00:00"]
--> ["2000-01-01","2000-01-01","1901-01-01","1001-01-01","2001-01-01","2000-01-02","2000-01-01","10:15:00"]

-- case: differences are cut towards zero
SELECT TIMESTAMPDIFF(SECOND, a, b) AS s, TIMESTAMPDIFF(HOUR, a, b) AS h, TIMESTAMPDIFF(WEEK, a, b) AS w, TIMESTAMPDIFF(MONTH, a, b) AS m, TIMESTAMPADD(MILLISECOND, 5, a) AS later, TIMESTAMPADD(WEEK, -1, b) AS earlier, (a, b) OVERLAPS (TIMESTAMP '2020-02-15 09:00:00', INTERVAL '1' DAY) AS o
FROM (VALUES (TIMESTAMP '2020-01-15 10:00:00', TIMESTAMP '2020-02-15 09:00:00'), (TIMESTAMP '2020-03-31 10:00:00', TIMESTAMP '2020-02-29 10:30:00'), (TIMESTAMP '2020-01-31 10:00:00', TIMESTAMP '2020-02-29 09:00:00')) AS t(a, b);
--> s INT | h INT | w INT | m INT | later TIMESTAMP(3) | earlier TIMESTAMP(0) | o BOOLEAN
--> ["-2676600","-743","-4","-1","2020-03-31 10:00:00.005","2020-02-22 10:30:00","FALSE"]
--> ["2502000","695","4","0","2020-01-31 10:00:00.005","2020-02-22 09:00:00","TRUE"]
--> ["2674800","743","4","0","2020-01-15 10:00:00.005","2020-02-08 09:00:00","TRUE"]

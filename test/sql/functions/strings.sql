-- String functions at their edges. The answers were recorded from Flink 2.3.

-- case: result types keep track of lengths
SELECT UPPER(c) AS a, TRIM(c) AS b, BTRIM(c) AS d, c || c AS e, c || v AS f, LEFT(v, 2) AS g, RIGHT(c, 9) AS h, OVERLAY(v PLACING c FROM 2) AS i, ELT(2, c, v) AS j, LEFT(SHA2(c, 384), 6) AS k, REPEAT(c, -1) AS l
FROM (VALUES ('abc', CAST('日本語です' AS VARCHAR(7))), (' é ', CAST('' AS VARCHAR(7)))) AS t(c, v);
--> a CHAR(3) | b VARCHAR(3) | d STRING | e CHAR(6) | f VARCHAR(10) | g VARCHAR(7) | h VARCHAR(3) | i VARCHAR(10) | j VARCHAR(7) | k VARCHAR(128) | l STRING
--> [" É ","é","é"," é  é "," é ",""," é ","","","3b9981",""]
--> ["ABC","abc","abc","abcabc","abc日本語です","日本","abc","日abcす","日本語です","cb0075",""]

-- case: INSTR and LOCATE from a position, forwards and backwards
SELECT s, n, INSTR(s, 'aa', n) AS a, INSTR(s, 'a', n, 2) AS b, LOCATE('a', s, n) AS c, POSITION('é' IN s FROM n) AS d
FROM (VALUES (CAST('aaéaaa' AS STRING), 1), ('aaéaaa', 2), ('aaéaaa', 5), ('aaéaaa', -1), ('aaéaaa', -3), ('aaéaaa', 0), ('aaéaaa', 9), ('aaéaaa', -9), ('', 1)) AS t(s, n);
--> s STRING | n INT | a INT | b INT | c INT | d INT
--> ["","1","0","0","0","0"]
--> ["aaéaaa","-1","5","5","1","3"]
--> ["aaéaaa","-3","1","2","1","3"]
--> ["aaéaaa","-9","0","0","1","3"]
--> ["aaéaaa","0","0","0","1","3"]
--> ["aaéaaa","1","1","2","1","3"]
--> ["aaéaaa","2","4","4","2","3"]
--> ["aaéaaa","5","5","6","5","0"]
--> ["aaéaaa","9","0","0","0","0"]

-- case: REPLACE with overlapping, empty and long parts
SELECT s, p, REPLACE(s, p, '<é>') AS r, CHAR_LENGTH(REPLACE(REPEAT(s, 50), p, REPEAT('-', 70))) AS n, STARTSWITH(s, p) AS b, ENDSWITH(s, p) AS e
FROM (VALUES (CAST('aaa' AS STRING), CAST('aa' AS STRING)), ('né', ''), ('', ''), ('ab', 'abc'), ('x日x', '日'), ('ab', 'ab')) AS t(s, p);
--> s STRING | p STRING | r STRING | n INT | b BOOLEAN | e BOOLEAN
--> ["","","<é>","70","TRUE","TRUE"]
--> ["aaa","aa","<é>a","5250","TRUE","TRUE"]
--> ["ab","ab","<é>","3500","TRUE","TRUE"]
--> ["ab","abc","ab","100","FALSE","FALSE"]
--> ["né","","<é>n<é>é<é>","7170","TRUE","TRUE"]
--> ["x日x","日","x<é>x","3600","FALSE","FALSE"]

-- case: OVERLAY outside the text and with lengths that are not positive
SELECT p, n, OVERLAY(s PLACING 'XY' FROM p FOR n) AS r
FROM (VALUES ('abcd', 0, 1), ('abcd', 5, 1), ('abcd', 4, 1), ('abcd', 2, 0), ('abcd', 2, -1), ('abcd', 2, 2), ('abcd', 2, 3)) AS t(s, p, n);
--> p INT | n INT | r VARCHAR(6)
--> ["0","1","abcd"]
--> ["2","-1","aXY"]
--> ["2","0","aXY"]
--> ["2","2","aXYd"]
--> ["2","3","aXY"]
--> ["4","1","abcXY"]
--> ["5","1","abcd"]

-- case: codes, splitting and hash codes
SELECT s, n, CHR(n) AS a, ASCII(s) AS b, SPLIT_INDEX(s, 32, 1) AS c, SPLIT_INDEX(s, '', 2) AS d, SPLIT(s, '') AS e, HASH_CODE(s) AS f, HASH_CODE(n) AS g, UNHEX(CAST(n AS STRING)) AS h
FROM (VALUES (CAST('a b  c' AS STRING), 353), ('a longer text that overflows', -1), ('', 65), ('z', 233)) AS t(s, n);
--> s STRING | n INT | a STRING | b INT | c STRING | d STRING | e ARRAY<STRING> | f INT | g INT | h BYTES
--> ["","65","A","0",null,null,"[]","0","65","x'65'"]
--> ["a b  c","353","a","97","b","","[a,  , b,  ,  , c]","1485435616","353","x'0053'"]
--> ["a longer text that overflows","-1","","97","longer","text","[a,  , l, o, n, g, e, r,  , t, e, x, t,  , t, h, a, t,  , o, v, e, r, f, l, o, w, s]","1125589363","-1",null]
--> ["z","233","é","122",null,null,"[z]","122","233","x'0033'"]

-- case: PRINTF of fractions
SELECT x, PRINTF('%.0f|%10.3f|%-9.1e|%g|%.3G|%+08.2f|%(,.1f', x, x, x, x, x, x, x) AS r
FROM (VALUES (0E0), (0.5E0), (-1234.5678E0), (9.9996E0), (1.005E0), (0.00001234E0), (1E21), (999999.5E0)) AS t(x);
--> x DOUBLE | r STRING
--> ["-1234.5678","-1235| -1234.568|-1.2e+03 |-1234.57|-1.23E+03|-1234.57|(1,234.6)"]
--> ["0.0","0|     0.000|0.0e+00  |0.00000|0.00|+0000.00|0.0"]
--> ["0.5","1|     0.500|5.0e-01  |0.500000|0.500|+0000.50|0.5"]
--> ["1.005","1|     1.005|1.0e+00  |1.00500|1.01|+0001.01|1.0"]
--> ["1.0E21","1000000000000000000000|1000000000000000000000.000|1.0e+21  |1.00000e+21|1.00E+21|+1000000000000000000000.00|1,000,000,000,000,000,000,000.0"]
--> ["1.234E-5","0|     0.000|1.2e-05  |1.23400e-05|1.23E-05|+0000.00|0.0"]
--> ["9.9996","10|    10.000|1.0e+01  |9.99960|10.0|+0010.00|10.0"]
--> ["999999.5","1000000|999999.500|1.0e+06  |1.00000e+06|1.00E+06|+999999.50|999,999.5"]

-- case: PRINTF of integers, and formats that do not suit them
SELECT f, PRINTF(f, n, CAST(NULL AS STRING)) AS r
FROM (VALUES (CAST('%#x %s' AS STRING), 255), ('%o %b', -1), ('%c%n', 233), ('% d %<d', 5), ('%08X', -2), ('%(6d|', -3), ('%.2d', 1), ('%-d', 1), ('%q', 1), ('100%', 1), ('%3$s', 1), ('%05s', 1), ('%f', 1), ('%2$5d|', 1)) AS t(f, n);
--> f STRING | r STRING
--> ["% d %<d"," 5 5"]
--> ["%#x %s","0xff null"]
--> ["%(6d|","   (3)|"]
--> ["%-d",null]
--> ["%.2d",null]
--> ["%05s",null]
--> ["%08X","FFFFFFFE"]
--> ["%2$5d|"," null|"]
--> ["%3$s",null]
--> ["%c%n","é\n"]
--> ["%f",null]
--> ["%o %b","37777777777 false"]
--> ["%q",null]
--> ["100%",null]

-- case: the parts of unusual URLs
SELECT u, PARSE_URL(u, 'AUTHORITY') AS a, PARSE_URL(u, 'USERINFO') AS b, PARSE_URL(u, 'HOST') AS c, PARSE_URL(u, 'FILE') AS d, PARSE_URL(u, 'QUERY', 'k') AS e
FROM (VALUES (CAST('http://u:p@h:80/a?kk=1&k=a%20b&k=2#r' AS STRING)), ('s3://b/k'), ('file:///tmp/x'), ('http://[::1]:8/x?k'), ('http://h:x/'), (' https://h?k= '), ('http://h#a?k=1')) AS t(u);
--> u STRING | a STRING | b STRING | c STRING | d STRING | e STRING
--> [" https://h?k= ","h",null,"h","?k=",""]
--> ["file:///tmp/x","",null,"","/tmp/x",null]
--> ["http://[::1]:8/x?k","[::1]:8",null,"[::1]","/x?k",null]
--> ["http://h#a?k=1","h",null,"h","",null]
--> ["http://h:x/",null,null,null,null,null]
--> ["http://u:p@h:80/a?kk=1&k=a%20b&k=2#r","u:p@h:80","u:p","h","/a?kk=1&k=a%20b&k=2","a%20b"]
--> ["s3://b/k",null,null,null,null,null]

-- case: other character sets, and bytes as input
SELECT ENCODE(s, 'GBK') AS a, DECODE(ENCODE(s, 'UTF-8'), 'US-ASCII') AS b, DECODE(x'fffe6100', 'UTF-16') AS c, MD5(ENCODE(s, 'UTF-8')) AS d, TO_BASE64(ENCODE(s, 'UTF-16')) AS e, FROM_BASE64('YQ') AS f, URL_DECODE('%ff' || s) AS g
FROM (VALUES (CAST('a中' AS STRING)), ('b')) AS t(s);
--> a BYTES | b STRING | c STRING | d CHAR(32) | e STRING | f STRING | g STRING
--> ["x'61d6d0'","a���","a","f96b3489e1a8ade41eacf5f76fa9c8fa","/v8AYU4t","a","�a中"]
--> ["x'62'","b","a","92eb5ffee6ae2fec3ad71c777531578f","/v8AYg==","a","�b"]
-- must fail: it is not Base64
SELECT FROM_BASE64(s) FROM (VALUES ('!!'), ('YQ')) AS t(s);
--> error
-- must fail: there is no such character set
SELECT ENCODE(s, 'nope') FROM (VALUES ('a'), ('b')) AS t(s);
--> error

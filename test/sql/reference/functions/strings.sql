-- String functions at their edges.

-- case: REPEAT, LEFT, RIGHT and REPLACE
SELECT REPEAT(s, n), LEFT(s, n), RIGHT(s, n), REPLACE(s, 'a', ''), REPLACE(s, s, 'z'), SUBSTR(s, n), SUBSTR(s, n, n),
  OVERLAY(s PLACING '😀' FROM n), ELT(n, s, 'b'), SPLIT_INDEX(s, 'a', n), SPLIT_INDEX(s, 97, n), LOCATE('a', s, n),
  INSTR(s, 'a'), POSITION('a' IN s FROM n)
FROM (VALUES (CAST('ba😀na' AS STRING), 3), ('', 2), ('ab', 0), ('abc', -1), ('a', 2), (CAST(NULL AS STRING), 1), ('x',
  CAST(NULL AS INT))) AS t(s, n);
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 STRING | EXPR$6 STRING | EXPR$7 STRING | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 INT | EXPR$12 INT | EXPR$13 INT
--> ["","","","","z","","","","b",null,null,"0","0","0"]
--> ["","","","b","z","ab","","ab",null,"","","1","1","1"]
--> ["","","","bc","z","c",null,"abc",null,null,null,"1","1","1"]
--> ["aa","a","a","","z","","","a","b",null,null,"0","1","0"]
--> ["ba😀naba😀naba😀na","ba😀","😀na","b😀n","z","😀na","😀na","ba😀na",null,null,null,"5","2","5"]
--> [null,null,null,"x","z",null,null,null,null,null,null,null,"0",null]
--> [null,null,null,null,null,null,null,null,null,null,null,null,null,null]

-- case: string functions of literals and their types
SELECT REPEAT('ab', 2), LEFT('abc', 2), RIGHT('abc', 5), REPLACE('abc', 'b', 'xx'), UPPER('a'), LOWER('AB'),
  INITCAP('ab'), TRIM(' a '), LTRIM(' a'), RTRIM('a '), BTRIM(' a '), SUBSTRING('abc', 2), SUBSTR('abc', 2, 1),
  REVERSE('abc'), LPAD('a', 3, 'x'), CONCAT('a', 'bc'), CONCAT('a'), CONCAT_WS('-', 'a', 'bc'), 'a' || 'bc',
  OVERLAY('abc' PLACING 'xy' FROM 2 FOR 1), TRANSLATE('abc', 'a', 'x'), CHR(65), ELT(1, 'a', 'bc'), MD5('a'),
  SHA1('a'), SHA2('a', 256), TO_BASE64('a'), HEX('a'), BIN(2), REGEXP_REPLACE('a', 'a', 'b'), REGEXP_EXTRACT('a', 'a'),
  SPLIT_INDEX('a,b', ',', 0), PRINTF('%d', 1), URL_ENCODE('a'), '', '' || '', CONCAT('', 'a'), UPPER('');
--> EXPR$0 STRING | EXPR$1 VARCHAR(3) | EXPR$2 VARCHAR(3) | EXPR$3 STRING | EXPR$4 CHAR(1) | EXPR$5 CHAR(2) | EXPR$6 CHAR(2) | EXPR$7 VARCHAR(3) | EXPR$8 VARCHAR(2) | EXPR$9 VARCHAR(2) | EXPR$10 STRING | EXPR$11 VARCHAR(3) | EXPR$12 VARCHAR(3) | EXPR$13 STRING | EXPR$14 STRING | EXPR$15 STRING | EXPR$16 STRING | EXPR$17 STRING | EXPR$18 CHAR(3) | EXPR$19 VARCHAR(5) | EXPR$20 STRING | EXPR$21 STRING | EXPR$22 VARCHAR(2) | EXPR$23 CHAR(32) | EXPR$24 CHAR(40) | EXPR$25 VARCHAR(128) | EXPR$26 STRING | EXPR$27 STRING | EXPR$28 STRING | EXPR$29 STRING | EXPR$30 STRING | EXPR$31 STRING | EXPR$32 STRING | EXPR$33 STRING | EXPR$34 CHAR(0) | EXPR$35 CHAR(0) | EXPR$36 STRING | EXPR$37 CHAR(0)
--> ["abab","ab","abc","axxc","A","ab","Ab","a","a","a","a","bc","b","cba","xxa","abc","a","a-bc","abc","axyc","xbc","A","a","0cc175b9c0f1b6a831c399e269772661","86f7e437faa5a7fce15d1ddcb9eaeaea377667b8","ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb","YQ==","61","10","b","a","a","1","a","","","a",""]

-- case: STARTSWITH and ENDSWITH of text and bytes
SELECT STARTSWITH(s, p), ENDSWITH(s, p), STARTSWITH(CAST(s AS BYTES), CAST(p AS BYTES)),
  ENDSWITH(CAST(s AS BYTES), x'62'), POSITION(p IN s), LOCATE(p, s), INSTR(s, p), s LIKE p || '%', TRIM(BOTH p FROM s),
  TRIM(p FROM s), TRIM(LEADING FROM s), BTRIM(s, p), LTRIM(s, p), TRANSLATE(s, p, 'x'), SPLIT_INDEX(s, p, 1),
  CONCAT_WS(p, s, s)
FROM (VALUES (CAST('abab' AS STRING), CAST('ab' AS STRING)), ('', ''), ('a😀b', ''), ('', 'a'), ('Ab', 'a'), (' a b ',
  ' '), ('a', CAST(NULL AS STRING)), (CAST(NULL AS STRING), 'a')) AS t(s, p);
--> EXPR$0 BOOLEAN | EXPR$1 BOOLEAN | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN | EXPR$4 INT | EXPR$5 INT | EXPR$6 INT | EXPR$7 BOOLEAN | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 STRING | EXPR$12 STRING | EXPR$13 STRING | EXPR$14 STRING | EXPR$15 STRING
--> ["FALSE","FALSE","FALSE","FALSE","0","0","0","FALSE","","","","","","",null,"a"]
--> ["FALSE","FALSE","FALSE","TRUE","0","0","0","FALSE","Ab","Ab","Ab","Ab","Ab","Ab",null,"AbaAb"]
--> ["TRUE","TRUE","TRUE","FALSE","1","1","1","TRUE","","","","","","",null,""]
--> ["TRUE","TRUE","TRUE","FALSE","1","1","1","TRUE","a b","a b","a b ","a b","a b ","xaxbx","a"," a b   a b "]
--> ["TRUE","TRUE","TRUE","TRUE","1","1","1","TRUE","","","abab","","","xx","","ababababab"]
--> ["TRUE","TRUE","TRUE","TRUE","1","1","1","TRUE","a😀b","a😀b","a😀b","a😀b","a😀b","a😀b",null,"a😀ba😀b"]
--> [null,null,null,"FALSE",null,null,null,null,null,null,"a",null,null,"a",null,null]
--> [null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,""]

-- case: ASCII and CHR
SELECT CHR(n), ASCII(CHR(n)), CHAR_LENGTH(CHR(n))
FROM (VALUES (65), (0), (-1), (256), (321), (127), (CAST(NULL AS INT))) AS t(n);
--> EXPR$0 STRING | EXPR$1 INT | EXPR$2 INT
--> ["","0","0"]
--> ["A","65","1"]
--> ["A","65","1"]
--> ["\u0000","0","1"]
--> ["\u0000","0","1"]
--> ["","127","1"]
--> [null,null,null]
SELECT ASCII(s), IS_ALPHA(s), IS_DIGIT(s), IS_DECIMAL(s)
FROM (VALUES (CAST('' AS STRING)), ('abc'), (' '), ('12'), ('-1.5'), ('1e3'), ('+1'), ('1d'), (CAST(NULL AS STRING))) AS t(s);
--> EXPR$0 INT | EXPR$1 BOOLEAN | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN
--> ["0","FALSE","FALSE","FALSE"]
--> ["32","FALSE","FALSE","FALSE"]
--> ["43","FALSE","FALSE","TRUE"]
--> ["45","FALSE","FALSE","TRUE"]
--> ["49","FALSE","FALSE","TRUE"]
--> ["49","FALSE","FALSE","TRUE"]
--> ["49","FALSE","TRUE","TRUE"]
--> ["97","TRUE","FALSE","FALSE"]
--> [null,"FALSE","FALSE","FALSE"]
SELECT CHR(CAST(97 AS TINYINT)), CHR(4294967393), CHR(200), IS_DIGIT(1), IS_ALPHA(1);
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 BOOLEAN | EXPR$4 BOOLEAN
--> ["a","a","È","TRUE","FALSE"]

-- case: the longer hashes
SELECT SHA384(s), SHA512(s), SHA2(s, 224), SHA2(s, n)
FROM (VALUES (CAST('' AS STRING), 256), ('é', 384), ('a', 512), (CAST(NULL AS STRING), 256), ('a', CAST(NULL AS INT))) AS t(s, n);
--> EXPR$0 CHAR(96) | EXPR$1 CHAR(128) | EXPR$2 VARCHAR(128) | EXPR$3 VARCHAR(128)
--> ["38b060a751ac96384cd9327eb1b1e36a21fdb71114be07434c0cc7bf63f6e1da274edebfe76f65fbd51ad2f14898b95b","cf83e1357eefb8bdf1542850d66d8007d620e4050b5715dc83f4a921d36ce9ce47d0d13c5d85f2b0ff8318d2877eec2f63b931bd47417a81a538327af927da3e","d14a028c2a3a2bc9476102bb288234c415a2b01f828ea62ac5b3e42f","e3b0c44298fc1c149afbf4c8996fb92427ae41e4649b934ca495991b7852b855"]
--> ["41a2ddb34dca0b400fa9b73a368307acbed758e85ce50527d1655a263a10e20eefa18f8116767a128877a97c11160a26","9e2ad28633f24451bd4f3c1cb20586a21a44c3aeedbdc01b9cc8fa72917ea7bd689c82b8bf1fef89b911cf8cc46fa2c1ccc10087b2094fd4d3350ecd88526a2c","33dd9448e5538d16ddc6df32dd7f16240cac6cb5238c1c22cb33ae66","41a2ddb34dca0b400fa9b73a368307acbed758e85ce50527d1655a263a10e20eefa18f8116767a128877a97c11160a26"]
--> ["54a59b9f22b0b80880d8427e548b7c23abd873486e1f035dce9cd697e85175033caa88e6d57bc35efae0b5afd3145f31","1f40fc92da241694750979ee6cf582f2d5d7d28e18335de05abc54d0560e0f5302860c652bf08d560252aa5e74210546f369fbbbce8c12cfc7957b2652fe9a75","abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5","1f40fc92da241694750979ee6cf582f2d5d7d28e18335de05abc54d0560e0f5302860c652bf08d560252aa5e74210546f369fbbbce8c12cfc7957b2652fe9a75"]
--> ["54a59b9f22b0b80880d8427e548b7c23abd873486e1f035dce9cd697e85175033caa88e6d57bc35efae0b5afd3145f31","1f40fc92da241694750979ee6cf582f2d5d7d28e18335de05abc54d0560e0f5302860c652bf08d560252aa5e74210546f369fbbbce8c12cfc7957b2652fe9a75","abd37534c7d9a2efb9465de931cd7055ffdb8879563ae98078d6d6d5",null]
--> [null,null,null,null]
SELECT MD5(x'61'), SHA256(x'61'), SHA1(x'61');
--> EXPR$0 CHAR(32) | EXPR$1 CHAR(64) | EXPR$2 CHAR(40)
--> ["0cc175b9c0f1b6a831c399e269772661","ca978112ca1bbdcafac231b39a23dc4da786eff8147c4e72b9807785afee48bb","86f7e437faa5a7fce15d1ddcb9eaeaea377667b8"]

-- case: base64, hex and character sets of odd input
SELECT FROM_BASE64(s), UNHEX(s), TO_BASE64(UNHEX(s)), DECODE(UNHEX(s), 'UTF-8'), HEX(s)
FROM (VALUES (CAST('YQ' AS STRING)), (''), ('616'), ('YWJj'), ('4142')) AS t(s);
--> EXPR$0 STRING | EXPR$1 BYTES | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING
--> ["","x''","","",""]
--> ["a",null,null,null,"5951"]
--> ["abc",null,null,null,"59574A6A"]
--> ["�^","x'0016'","ABY=","\u0000\u0016","363136"]
--> ["�^6","x'4142'","QUI=","AB","34313432"]
SELECT HEX(-1), HEX(CAST(-1 AS TINYINT)), HEX(0), ENCODE('é', 'US-ASCII'), ENCODE('é', 'utf-16'),
  DECODE(x'ff', 'UTF-8'), DECODE(x'e9', 'US-ASCII'), ENCODE('a', CAST(NULL AS STRING)), DECODE(x'feff0041', 'UTF-16'),
  DECODE(x'fffe4100', 'UTF-16'), ENCODE('😀', 'ISO-8859-1'), ENCODE('😀', 'UTF-16LE'), TO_BASE64(x''),
  FROM_BASE64(x'5951');
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 BYTES | EXPR$4 BYTES | EXPR$5 STRING | EXPR$6 STRING | EXPR$7 BYTES | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 BYTES | EXPR$11 BYTES | EXPR$12 STRING | EXPR$13 STRING
--> ["FFFFFFFFFFFFFFFF","FFFFFFFFFFFFFFFF","0","x'3f'","x'feff00e9'","�","�",null,"A","A","x'3f'","x'3dd800de'","","a"]

-- case: functions over CHAR columns keep the padding
SELECT c || '|', CONCAT(c, v), CHAR_LENGTH(c), UPPER(c), TRIM(c), REVERSE(c), c LIKE 'a', c = 'a', RIGHT(c, 1), c || v,
  SUBSTRING(c, 2), COALESCE(c, v), REPLACE(c, ' ', '_'), INITCAP(v), LPAD(v, 4, c), OVERLAY(v PLACING c FROM 1),
  IF(TRUE, c, v), NULLIF(c, v), GREATEST(c, v)
FROM (VALUES (CAST('a' AS CHAR(3)), CAST('xy' AS VARCHAR(5))), (CAST('abc' AS CHAR(3)), CAST('' AS VARCHAR(5)))) AS t(c, v);
--> EXPR$0 CHAR(4) | EXPR$1 STRING | EXPR$2 INT | EXPR$3 CHAR(3) | EXPR$4 VARCHAR(3) | EXPR$5 STRING | EXPR$6 BOOLEAN | EXPR$7 BOOLEAN | EXPR$8 VARCHAR(3) | EXPR$9 VARCHAR(8) | EXPR$10 VARCHAR(3) | EXPR$11 VARCHAR(5) | EXPR$12 STRING | EXPR$13 VARCHAR(5) | EXPR$14 STRING | EXPR$15 VARCHAR(8) | EXPR$16 VARCHAR(5) | EXPR$17 CHAR(3) | EXPR$18 VARCHAR(5)
--> ["a  |","a  xy","3","A  ","a","  a","FALSE","FALSE"," ","a  xy","  ","a  ","a__","Xy","a xy","a  ","a  ","a  ","xy"]
--> ["abc|","abc","3","ABC","abc","cba","FALSE","FALSE","c","abc","bc","abc","abc","","abca","","abc","abc","abc"]

-- case: text functions given numbers, dates and bytes
SELECT ELT(1, b, x'00')
FROM (VALUES (12, DATE '2024-03-01', x'6162'), (7, DATE '2020-01-01', x'6263')) AS t(n, d, b);
--> EXPR$0 VARBINARY(2)
--> ["x'6162'"]
--> ["x'6263'"]

-- case: bare NULL as an argument
SELECT COALESCE(NULL, 1), NULLIF(1, NULL), 1 = NULL, NULL IS NULL, ARRAY[1, NULL],
  CASE WHEN TRUE THEN NULL ELSE 'a' END, ARRAY_CONTAINS(ARRAY[1], NULL), IFNULL(NULL, 1), ARRAY_APPEND(ARRAY[1], NULL),
  1 BETWEEN NULL AND 0, ARRAY_JOIN(ARRAY['a'], NULL), TYPEOF(NULL);
--> EXPR$0 INT | EXPR$1 INT | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN | EXPR$4 ARRAY<INT> | EXPR$5 CHAR(1) | EXPR$6 BOOLEAN | EXPR$7 INT | EXPR$8 ARRAY<INT> | EXPR$9 BOOLEAN | EXPR$10 STRING | EXPR$11 STRING
--> ["1","1",null,"TRUE","[1, NULL]",null,"FALSE","1","[1, NULL]","FALSE",null,"NULL"]

-- case: the regular expression functions with bad or empty patterns
SELECT REGEXP_EXTRACT(s, p), REGEXP_EXTRACT(s, p, 1), REGEXP_EXTRACT_ALL(s, p), REGEXP_EXTRACT_ALL(s, p, 0),
  REGEXP_EXTRACT_ALL(s, p, 2), REGEXP_EXTRACT_ALL(s, p, -1), REGEXP_COUNT(s, p), REGEXP_INSTR(s, p),
  REGEXP_SUBSTR(s, p), REGEXP_REPLACE(s, p, '-')
FROM (VALUES (CAST('a1b22' AS STRING), CAST('([a-z])(\d+)' AS STRING)), ('abc', ''), ('abc', '('), ('abc', 'x*'),
  ('ab', '(x)?b'), ('😀a😀b', '(b)'), ('😀😀', '.'), ('', '^$'), ('abc', '[b-a]'), ('a', CAST(NULL AS STRING)), ('aa',
  '(?<n>a)\k<n>'), ('a.b', '\Q.\E'), ('a{', 'a{'), ('a]', 'a]'), ('Éé', '(?iu)(é)'), ('Éé', '(?i)(é)'), ('a b',
  '(?x) a \  b # c'), ('é_1', '\w+'), ('é a', '\b'), ('a-b', '[\w-]+'), ('a', '\y')) AS t(s, p);
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 ARRAY<STRING> | EXPR$3 ARRAY<STRING> | EXPR$4 ARRAY<STRING> | EXPR$5 ARRAY<STRING> | EXPR$6 INT | EXPR$7 INT | EXPR$8 STRING | EXPR$9 STRING
--> ["",null,null,"[, , , ]",null,null,"4","1","","-a-b-c-"]
--> ["",null,null,"[, , , ]",null,null,"4","1","","-a-b-c-"]
--> ["",null,null,"[, , , ]",null,null,"4","1","","-é- -a-"]
--> ["",null,null,"[]",null,null,"1","1","","-"]
--> [".",null,null,"[.]",null,null,"1","2",".","a-b"]
--> ["_1",null,null,"[_1]",null,null,"1","2","_1","é-"]
--> ["a b",null,null,"[a b]",null,null,"1","1","a b","-"]
--> ["a-b",null,null,"[a-b]",null,null,"1","1","a-b","-"]
--> ["a1","a","[a, b]","[a1, b22]","[1, 22]",null,"2","1","a1","--"]
--> ["a]",null,null,"[a]]",null,null,"1","1","a]","-"]
--> ["aa","a","[a]","[aa]",null,null,"1","1","aa","-"]
--> ["b","b","[b]","[b]",null,null,"1","6","b","😀a😀-"]
--> ["b",null,"[NULL]","[b]",null,null,"1","2","b","a-"]
--> ["É","É","[É, é]","[É, é]",null,null,"2","1","É","--"]
--> ["é","é","[é]","[é]",null,null,"1","2","é","É-"]
--> ["😀",null,null,"[😀, 😀]",null,null,"2","1","😀","--"]
--> [null,null,null,null,null,null,null,null,null,null]
--> [null,null,null,null,null,null,null,null,null,null]
--> [null,null,null,null,null,null,null,null,null,null]
--> [null,null,null,null,null,null,null,null,null,null]
--> [null,null,null,null,null,null,null,null,null,null]

-- case: LIKE and SIMILAR TO in their negative and escaped forms
SELECT s NOT LIKE 'a%', s NOT SIMILAR TO 'a_+', s LIKE '%\%', s LIKE '%\%%' ESCAPE '\', s LIKE '%', s LIKE '',
  s LIKE '_', s LIKE '%_%_%', s LIKE '%!!%' ESCAPE '!', s LIKE '[a]%', s SIMILAR TO '%(b|\%)%' ESCAPE '\',
  s SIMILAR TO '[^a]*', s SIMILAR TO 'a{2}|_?', s SIMILAR TO '[[:ALPHA:]]+', s SIMILAR TO '[[:SPACE:][:UPPER:]]%',
  s LIKE 'a%' ESCAPE ''
FROM (VALUES (CAST('ab' AS STRING)), (''), ('a%'), ('a\b'), ('😀'), ('a!'), ('Aa'), ('aa'), (CAST(NULL AS STRING))) AS t(s);
--> EXPR$0 BOOLEAN | EXPR$1 BOOLEAN | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN | EXPR$4 BOOLEAN | EXPR$5 BOOLEAN | EXPR$6 BOOLEAN | EXPR$7 BOOLEAN | EXPR$8 BOOLEAN | EXPR$9 BOOLEAN | EXPR$10 BOOLEAN | EXPR$11 BOOLEAN | EXPR$12 BOOLEAN | EXPR$13 BOOLEAN | EXPR$14 BOOLEAN | EXPR$15 BOOLEAN
--> ["FALSE","FALSE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","FALSE","TRUE"]
--> ["FALSE","FALSE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","TRUE"]
--> ["FALSE","FALSE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","TRUE","FALSE","FALSE","FALSE","FALSE","FALSE","FALSE","TRUE"]
--> ["FALSE","FALSE","FALSE","TRUE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","FALSE","FALSE","TRUE"]
--> ["FALSE","FALSE","TRUE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","FALSE","FALSE","TRUE"]
--> ["TRUE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","FALSE"]
--> ["TRUE","TRUE","FALSE","FALSE","TRUE","FALSE","TRUE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","FALSE","FALSE","FALSE"]
--> ["TRUE","TRUE","FALSE","FALSE","TRUE","TRUE","FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","FALSE","FALSE","FALSE"]
--> [null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null]

-- case: PARSE_URL with keys and other parts
SELECT PARSE_URL(u, 'QUERY', 'k'), PARSE_URL(u, 'AUTHORITY'), PARSE_URL(u, 'FILE'), PARSE_URL(u, 'USERINFO'),
  PARSE_URL(u, 'REF'), PARSE_URL(u, 'host'), PARSE_URL(u, 'HOST', 'k'), PARSE_URL(u, 'PATH'), PARSE_URL(u, 'HOST'),
  PARSE_URL(u, 'PROTOCOL'), URL_DECODE(u), URL_ENCODE(u)
FROM (VALUES (CAST('https://me:pw@A.test:8080/a%20b/../c?kk=1&k=a+b&k=3#top' AS STRING)), ('ftp://h.test?k='),
  ('a.test/x'), ('HTTP://h.test/é?k'), ('s3://b/k'), ('file:///tmp/x'), ('mailto:a@b.test'), (''),
  (' http://h.test/~*''() '), ('http://h.test:x/')) AS t(u);
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 STRING | EXPR$6 STRING | EXPR$7 STRING | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 STRING
--> ["","h.test","?k=",null,null,null,null,"","h.test","ftp","ftp://h.test?k=","ftp%3A%2F%2Fh.test%3Fk%3D"]
--> ["a+b","me:pw@A.test:8080","/a%20b/../c?kk=1&k=a+b&k=3","me:pw","top",null,null,"/a%20b/../c","A.test","https","https://me:pw@A.test:8080/a b/../c?kk=1&k=a b&k=3#top","https%3A%2F%2Fme%3Apw%40A.test%3A8080%2Fa%2520b%2F..%2Fc%3Fkk%3D1%26k%3Da%2Bb%26k%3D3%23top"]
--> [null,"","/tmp/x",null,null,null,null,"/tmp/x","","file","file:///tmp/x","file%3A%2F%2F%2Ftmp%2Fx"]
--> [null,"h.test","/~*'()",null,null,null,null,"/~*'()","h.test","http"," http://h.test/~*'() ","+http%3A%2F%2Fh.test%2F%7E*%27%28%29+"]
--> [null,"h.test","/é?k",null,null,null,null,"/é","h.test","http","HTTP://h.test/é?k","HTTP%3A%2F%2Fh.test%2F%C3%A9%3Fk"]
--> [null,null,"a@b.test",null,null,null,null,"a@b.test","","mailto","mailto:a@b.test","mailto%3Aa%40b.test"]
--> [null,null,null,null,null,null,null,null,null,null,"",""]
--> [null,null,null,null,null,null,null,null,null,null,"a.test/x","a.test%2Fx"]
--> [null,null,null,null,null,null,null,null,null,null,"http://h.test:x/","http%3A%2F%2Fh.test%3Ax%2F"]
--> [null,null,null,null,null,null,null,null,null,null,"s3://b/k","s3%3A%2F%2Fb%2Fk"]

-- case: INET_ATON and INET_NTOA of short and odd addresses
SELECT INET_ATON(s)
FROM (VALUES (CAST('127.1' AS STRING)), ('1.2.3'), ('1'), ('256.0.0.1'), ('010.0.0.1'), (' 1.1.1.1'), ('1.1.1.1.'),
  ('1..1'), ('')) AS t(s);
--> EXPR$0 BIGINT
--> ["1"]
--> ["167772161"]
--> ["16908291"]
--> ["2130706433"]
--> [null]
--> [null]
--> [null]
--> [null]
--> [null]
SELECT INET_NTOA(n)
FROM (VALUES (CAST(0 AS BIGINT)), (-1), (4294967295), (4294967296)) AS t(n);
--> EXPR$0 STRING
--> ["0.0.0.0"]
--> ["255.255.255.255"]
--> [null]
--> [null]
SELECT INET_NTOA(-1), INET_NTOA(CAST(1 AS TINYINT));
--> EXPR$0 STRING | EXPR$1 STRING
--> [null,"0.0.0.1"]

-- case: PRINTF with positions, flags and other types
SELECT PRINTF('%2$s %1$s %%', 'a', 'b'), PRINTF('%,d|%+d|%(d|%05d|%-5d|', 1234567, 1, -1, -42, 7),
  PRINTF('%x %X %o %#x', 255, -1, 8, 255), PRINTF('%e %.2E %g', 12345.678e0, 0.00012e0, 1e0),
  PRINTF('%b %B %s', TRUE, 'x', FALSE), PRINTF('%c', 65), PRINTF('%5.2s|%S', 'abc', 'é'),
  PRINTF('%s %d', CAST(NULL AS STRING), CAST(NULL AS INT)), PRINTF('a%nb'), PRINTF('%s'), PRINTF('x', 1),
  PRINTF('%s %s', 1.50, 1e10), PRINTF('%s %<s', 'a'), PRINTF('%.0f %.1f', 2.5e0, 0.25e0),
  PRINTF('%s', TIMESTAMP '2024-01-01 10:00:00');
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 STRING | EXPR$6 STRING | EXPR$7 STRING | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 STRING | EXPR$12 STRING | EXPR$13 STRING | EXPR$14 STRING
--> ["b a %","1,234,567|+1|(1)|-0042|7    |","ff FFFFFFFF 10 0xff","1.234568e+04 1.20E-04 1.00000","true TRUE false","A","   ab|É","null null","a\nb",null,"x","1.50 1.0E10","a a","3 0.3","2024-01-01T10:00"]

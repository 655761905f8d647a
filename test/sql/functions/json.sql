-- JSON, VARIANT and BITMAP. The answers were recorded from Flink 2.3.

-- case: odd documents
SELECT j, JSON_QUERY(j, '$') AS whole, j IS JSON AS a, j IS JSON SCALAR AS b, JSON_EXISTS(j, 'lax $.a' TRUE ON ERROR) AS c, JSON_EXISTS(j, '$.a' UNKNOWN ON ERROR) AS d,
  JSON_VALUE(j, 'lax $.a' DEFAULT 'empty' ON EMPTY DEFAULT 'error' ON ERROR) AS e, JSON_QUERY(j, 'lax $.a' WITH ARRAY WRAPPER EMPTY OBJECT ON EMPTY EMPTY ARRAY ON ERROR) AS f, TRY_PARSE_JSON(j) AS v
FROM (VALUES (CAST('{"a":1.50}' AS STRING)), ('{"a":1e3}'), ('{"a":-0.00000001}'), ('{"a":null}'), ('{"a":12345678901234567890,"b":-0.0}'), ('{"b":1,"a":2,"b":3}'), ('null'), ('1 x'), (''), ('{a:1}'), ('[1,]'), ('01'), ('{"a":true} x'), ('"s"'), (CAST(NULL AS STRING))) AS t(j);
--> j STRING | whole STRING | a BOOLEAN | b BOOLEAN | c BOOLEAN | d BOOLEAN | e STRING | f STRING | v VARIANT
--> ["",null,"FALSE","FALSE","FALSE",null,"empty","{}",null]
--> ["01",null,"FALSE","FALSE","FALSE",null,"empty","{}",null]
--> ["1 x",null,"TRUE","TRUE","FALSE",null,"empty","{}","1"]
--> ["[1,]",null,"FALSE","FALSE","FALSE",null,"empty","{}",null]
--> ["\"s\"",null,"TRUE","TRUE","FALSE",null,"empty","{}","\"s\""]
--> ["null",null,"TRUE","TRUE","TRUE",null,"error","[]","null"]
--> ["{\"a\":-0.00000001}","{\"a\":-1E-8}","TRUE","FALSE","TRUE","TRUE","-1E-8","[-1E-8]","{\"a\":-0.00000001}"]
--> ["{\"a\":1.50}","{\"a\":1.50}","TRUE","FALSE","TRUE","TRUE","1.50","[1.50]","{\"a\":1.5}"]
--> ["{\"a\":12345678901234567890,\"b\":-0.0}","{\"a\":12345678901234567890,\"b\":0.0}","TRUE","FALSE","TRUE","TRUE","12345678901234567890","[12345678901234567890]","{\"a\":12345678901234567890,\"b\":0}"]
--> ["{\"a\":1e3}","{\"a\":1E+3}","TRUE","FALSE","TRUE","TRUE","1E+3","[1E+3]","{\"a\":1000.0}"]
--> ["{\"a\":null}","{\"a\":null}","TRUE","FALSE","FALSE",null,"empty","{}","{\"a\":null}"]
--> ["{\"a\":true} x","{\"a\":true}","TRUE","FALSE","TRUE","TRUE","true","[true]","{\"a\":true}"]
--> ["{\"b\":1,\"a\":2,\"b\":3}","{\"a\":2,\"b\":3}","TRUE","FALSE","TRUE","TRUE","2","[2]",null]
--> ["{a:1}",null,"FALSE","FALSE","FALSE",null,"empty","{}",null]
--> [null,null,"FALSE","FALSE",null,null,null,null,null]

-- case: the forms of a path
SELECT JSON_QUERY(j, '$.a[-1]') AS a, JSON_QUERY(j, '$.a[0,1].n') AS b, JSON_QUERY(j, '$[''k'',''x y'']') AS c, JSON_VALUE(j, '$.[''x y'']') AS d, JSON_VALUE(j, '$.a.length()') AS e, JSON_VALUE(j, '$.k.sum()') AS f, JSON_QUERY(j, '$..*') AS g,
  JSON_QUERY(j, '$.q[*]') AS h, JSON_QUERY(j, 'lax $.q[*]') AS i, JSON_QUERY(j, '$.a[?(@.n == 1 || @.z =~ /X/i)].n') AS k, JSON_QUERY(j, '$.k[-1:]') AS l, JSON_VALUE(j, 'k[0]') AS m, JSON_EXISTS(j, '$.a[?(@.n == 9)]') AS n,
  JSON_QUERY(j, '$.*' RETURNING ARRAY<STRING>) AS o, JSON_QUERY(j, '$..[0]') AS p, JSON_QUERY(j, '$.a[?(@.z != ''x'' && @.n <= 1)]') AS q, JSON_VALUE(j, 'lax $.[' DEFAULT 'error' ON ERROR) AS r
FROM (VALUES (CAST('{"a":[{"n":1},{"n":2,"z":"x"}],"x y":"s","k":[1,2]}' AS STRING)), ('{"a":[],"k":[0.5]}')) AS t(j);
--> a STRING | b STRING | c STRING | d STRING | e STRING | f STRING | g STRING | h STRING | i STRING | k STRING | l STRING | m STRING | n BOOLEAN | o ARRAY<STRING> | p STRING | q STRING | r STRING
--> ["{\"n\":2,\"z\":\"x\"}","[1,2]","{\"k\":[1,2],\"x y\":\"s\"}","s","2","3.0","[[{\"n\":1},{\"n\":2,\"z\":\"x\"}],\"s\",[1,2],{\"n\":1},{\"n\":2,\"z\":\"x\"},1,2,\"x\",1,2]",null,"[]","[1,2]","[2]","1","TRUE","[[{\"n\":1},{\"n\":2,\"z\":\"x\"}], s, [1,2]]","[{\"n\":1},1]","[{\"n\":1}]","error"]
--> [null,"[]","{\"k\":[0.5]}",null,"0","0.5","[[],[0.5],0.5]",null,"[]","[]","[0.5]","0.5","TRUE","[[], [0.5]]","[0.5]","[]","error"]

-- case: values of each type
SELECT JSON_ARRAY(CAST(n AS DECIMAL(12, 8)), n, CAST(n AS FLOAT), CAST(ts AS TIMESTAMP_LTZ(3)), ts, x'6162') AS a, JSON_STRING(CAST(ROW(1, MAP['b', 1, 'a', 2]) AS ROW<z INT, y MAP<STRING, INT>>)) AS b
FROM (VALUES (0.1E0, TIMESTAMP '2020-01-01 00:00:00.000'), (1E2, TIMESTAMP '2020-01-01 10:20:30.400'), (1E-7, TIMESTAMP '2020-01-01 10:20:00.000')) AS t(n, ts);
--> a STRING | b STRING
--> ["[0.10000000,0.1,0.10000000149011612,\"2020-01-01T00:00:00Z\",\"2020-01-01T00:00:00\",\"YWI=\"]","{\"y\":{\"a\":2,\"b\":1},\"z\":1}"]
--> ["[1.0E-7,1.0E-7,1.0000000116860974E-7,\"2020-01-01T10:20:00Z\",\"2020-01-01T10:20:00\",\"YWI=\"]","{\"y\":{\"a\":2,\"b\":1},\"z\":1}"]
--> ["[100.00000000,100.0,100.0,\"2020-01-01T10:20:30.4Z\",\"2020-01-01T10:20:30.4\",\"YWI=\"]","{\"y\":{\"a\":2,\"b\":1},\"z\":1}"]

-- case: only a constructor's own result is embedded
SELECT JSON_OBJECT('a' VALUE 1, 'a' VALUE n, 'B' VALUE JSON('{"z":1.50,"y":1e2}'), 'c' VALUE JSON(''), 'd' VALUE JSON_OBJECT('e' VALUE JSON_ARRAY(1))) AS a, JSON_ARRAY(JSON_QUERY('[1]', '$'), JSON_STRING(n), PARSE_JSON('{"a":1}')) AS b, JSON_STRING(JSON_OBJECT('n' VALUE n)) AS c
FROM (VALUES (2), (3)) AS t(n);
--> a STRING | b STRING | c STRING
--> ["{\"B\":{\"y\":1E+2,\"z\":1.50},\"a\":2,\"c\":null,\"d\":{\"e\":[1]}}","[\"[1]\",\"2\",{\"a\":1}]","{\"n\":2}"]
--> ["{\"B\":{\"y\":1E+2,\"z\":1.50},\"a\":3,\"c\":null,\"d\":{\"e\":[1]}}","[\"[1]\",\"3\",{\"a\":1}]","{\"n\":3}"]

-- case: the three containers of a Roaring bitmap
SELECT n, MD5(BITMAP_TO_BYTES(b)) AS bytes_hash, BITMAP_CARDINALITY(BITMAP_FROM_BYTES(BITMAP_TO_BYTES(b))) AS members
FROM (SELECT n, BITMAP_BUILD(CAST(SPLIT(s, ',') AS ARRAY<INT>)) AS b FROM (VALUES (1, CAST('1,2,70000' AS STRING)), (2, '1,2,3,4,5,6,7,8,9,10,70000'), (3, '1,2,3,4,70000,140000,-1'), (4, '1,2,3')) AS t(n, s));
--> n INT | bytes_hash CHAR(32) | members BIGINT
--> ["1","5881dbe0aa297cc9375eeff7eac3eef2","3"]
--> ["2","70edabd3013d1c1a7682bf9f0855de61","11"]
--> ["3","35b17379122e15c086db8544c16bcfac","7"]
--> ["4","d2f5052967068ffe44fbbb31a33a188b","3"]

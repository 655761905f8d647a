-- The JSON functions.

-- case: JSON_EXISTS with each ON ERROR
SELECT JSON_EXISTS(j, '$.a'), JSON_EXISTS(j, 'lax $.a'), JSON_EXISTS(j, 'strict $.a' TRUE ON ERROR),
  JSON_EXISTS(j, 'strict $.a' UNKNOWN ON ERROR), JSON_EXISTS(j, 'lax $.a' TRUE ON ERROR), JSON_EXISTS(j, '$'),
  JSON_EXISTS(j, '$[0]'), JSON_EXISTS(j, '$.a[*]'), JSON_EXISTS(j, 'lax $..b'), JSON_EXISTS(j, '$.a[?(@ > 5)]'),
  JSON_EXISTS(j, 'nonsense[')
FROM (VALUES (CAST('{"a": 1}' AS STRING)), ('{"a": null}'), ('{"b": 1}'), ('{"a": []}'), ('[1]'), ('oops'), (''),
  ('null'), ('3'), (CAST(NULL AS STRING))) AS t(j);
--> EXPR$0 BOOLEAN | EXPR$1 BOOLEAN | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN | EXPR$4 BOOLEAN | EXPR$5 BOOLEAN | EXPR$6 BOOLEAN | EXPR$7 BOOLEAN | EXPR$8 BOOLEAN | EXPR$9 BOOLEAN | EXPR$10 BOOLEAN
--> ["FALSE","FALSE","TRUE",null,"FALSE","FALSE","FALSE","FALSE","FALSE","FALSE","FALSE"]
--> ["FALSE","FALSE","TRUE",null,"FALSE","FALSE","FALSE","FALSE","FALSE","FALSE","FALSE"]
--> ["FALSE","FALSE","TRUE",null,"FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE"]
--> ["FALSE","FALSE","TRUE",null,"FALSE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE"]
--> ["FALSE","FALSE","TRUE",null,"FALSE","TRUE","FALSE","TRUE","TRUE","FALSE","FALSE"]
--> ["FALSE","FALSE","TRUE",null,"FALSE","TRUE","TRUE","FALSE","TRUE","FALSE","FALSE"]
--> ["FALSE","FALSE","TRUE",null,"TRUE","FALSE","FALSE","FALSE","FALSE","FALSE","FALSE"]
--> ["TRUE","TRUE","TRUE","TRUE","TRUE","TRUE","FALSE","TRUE","TRUE","FALSE","FALSE"]
--> ["TRUE","TRUE","TRUE","TRUE","TRUE","TRUE","FALSE","TRUE","TRUE","TRUE","FALSE"]
--> [null,null,null,null,null,null,null,null,null,null,null]

-- case: IS JSON of each kind
SELECT j IS JSON, j IS JSON VALUE, j IS JSON SCALAR, j IS JSON ARRAY, j IS JSON OBJECT, j IS NOT JSON,
  j IS NOT JSON OBJECT, JSON_QUOTE(j)
FROM (VALUES (CAST('1' AS STRING)), ('"a"'), ('a'), ('[]'), ('{}'), ('null'), (''), (' true '), ('{"a":1} x'),
  ('{''a'':1}'), ('01'), ('NaN'), ('"a\u00e9\/"'), ('[1,]'), ('"a" "b"'), (CAST(NULL AS STRING))) AS t(j);
--> EXPR$0 BOOLEAN | EXPR$1 BOOLEAN | EXPR$2 BOOLEAN | EXPR$3 BOOLEAN | EXPR$4 BOOLEAN | EXPR$5 BOOLEAN | EXPR$6 BOOLEAN | EXPR$7 STRING
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","\"01\""]
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","\"NaN\""]
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","\"[1,]\""]
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","\"\""]
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","\"a\""]
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE","\"{'a':1}\""]
--> ["FALSE","FALSE","FALSE","FALSE","FALSE","TRUE","TRUE",null]
--> ["TRUE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","\"{\\\"a\\\":1} x\""]
--> ["TRUE","TRUE","FALSE","FALSE","TRUE","FALSE","FALSE","\"{}\""]
--> ["TRUE","TRUE","FALSE","TRUE","FALSE","FALSE","TRUE","\"[]\""]
--> ["TRUE","TRUE","TRUE","FALSE","FALSE","FALSE","TRUE","\" true \""]
--> ["TRUE","TRUE","TRUE","FALSE","FALSE","FALSE","TRUE","\"1\""]
--> ["TRUE","TRUE","TRUE","FALSE","FALSE","FALSE","TRUE","\"\\\"a\\\" \\\"b\\\"\""]
--> ["TRUE","TRUE","TRUE","FALSE","FALSE","FALSE","TRUE","\"\\\"a\\\"\""]
--> ["TRUE","TRUE","TRUE","FALSE","FALSE","FALSE","TRUE","\"\\\"a\\\\u00e9\\\\\\/\\\"\""]
--> ["TRUE","TRUE","TRUE","FALSE","FALSE","FALSE","TRUE","\"null\""]

-- case: JSON_VALUE of numbers, defaults and odd keys
SELECT JSON_VALUE(j, '$.a'), JSON_VALUE(j, 'lax $.a' DEFAULT 'e' ON EMPTY DEFAULT 'x' ON ERROR),
  JSON_VALUE(j, 'strict $.a' DEFAULT 'e' ON EMPTY DEFAULT 'x' ON ERROR), JSON_VALUE(j, '$.a' DEFAULT 'e' ON EMPTY),
  JSON_VALUE(j, '$["a b"]'), JSON_VALUE(j, '$.[''a b'']'), JSON_VALUE(j, '$.a[-1]'), JSON_VALUE(j, '$.a.length()'),
  JSON_VALUE(j, '$'), JSON_QUERY(j, '$.a'), JSON_QUERY(j, '$.a' WITH CONDITIONAL WRAPPER),
  JSON_QUERY(j, 'lax $.a' WITH UNCONDITIONAL ARRAY WRAPPER EMPTY OBJECT ON EMPTY),
  JSON_QUERY(j, '$.a' RETURNING ARRAY<STRING>), JSON_QUERY(j, 'strict $.a' EMPTY ARRAY ON ERROR), JSON_QUERY(j, '$'),
  JSON_QUERY(j, '$.*'), JSON_VALUE(j, 'a')
FROM (VALUES (CAST('{"a": 1.50}' AS STRING)), ('{"a": 1e3}'), ('{"a": 12345678901234567890}'), ('{"a": null}'),
  ('{"a": [1, "x", null, {"k": 2.0}, [3]]}'), ('{"a b": true}'), ('{"a": {"z": 1, "b": "é"}}'), ('"s"'), ('bad'),
  (CAST(NULL AS STRING))) AS t(j);
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 STRING | EXPR$6 STRING | EXPR$7 STRING | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 STRING | EXPR$12 ARRAY<STRING> | EXPR$13 STRING | EXPR$14 STRING | EXPR$15 STRING | EXPR$16 STRING
--> ["1.50","1.50","1.50","1.50",null,null,null,null,null,null,"[1.50]","[1.50]",null,"[]","{\"a\":1.50}","[1.50]","1.50"]
--> ["12345678901234567890","12345678901234567890","12345678901234567890","12345678901234567890",null,null,null,null,null,null,"[12345678901234567890]","[12345678901234567890]",null,"[]","{\"a\":12345678901234567890}","[12345678901234567890]","12345678901234567890"]
--> ["1E+3","1E+3","1E+3","1E+3",null,null,null,null,null,null,"[1E+3]","[1E+3]",null,"[]","{\"a\":1E+3}","[1E+3]","1E+3"]
--> [null,"e","x",null,"true","true",null,null,null,null,null,"{}",null,"[]","{\"a b\":true}","[true]",null]
--> [null,"e","x",null,null,null,null,"2",null,"{\"b\":\"é\",\"z\":1}","[{\"b\":\"é\",\"z\":1}]","[{\"b\":\"é\",\"z\":1}]",null,"{\"b\":\"é\",\"z\":1}","{\"a\":{\"b\":\"é\",\"z\":1}}","[{\"b\":\"é\",\"z\":1}]",null]
--> [null,"e","x",null,null,null,null,"5",null,"[1,\"x\",null,{\"k\":2.0},[3]]","[1,\"x\",null,{\"k\":2.0},[3]]","[[1,\"x\",null,{\"k\":2.0},[3]]]","[1, x, NULL, {\"k\":2.0}, [3]]","[1,\"x\",null,{\"k\":2.0},[3]]","{\"a\":[1,\"x\",null,{\"k\":2.0},[3]]}","[[1,\"x\",null,{\"k\":2.0},[3]]]",null]
--> [null,"e","x",null,null,null,null,null,"s",null,null,"{}",null,"[]",null,"[]",null]
--> [null,"e","x",null,null,null,null,null,null,null,null,"{}",null,"[]","{\"a\":null}","[null]",null]
--> [null,"e","x",null,null,null,null,null,null,null,null,"{}",null,"[]",null,null,null]
--> [null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null]

-- case: JSON_VALUE returning types, and with errors
SELECT JSON_VALUE('{"a": 1}', '$.a' RETURNING INTEGER), JSON_VALUE('{"a": 1.5}', '$.a' RETURNING DOUBLE),
  JSON_VALUE('{"a": true}', '$.a' RETURNING BOOLEAN), JSON_VALUE('{}', 'lax $.a' RETURNING INTEGER DEFAULT 5 ON EMPTY),
  JSON_VALUE('{}', 'lax $.a' DEFAULT 5 ON EMPTY), JSON_VALUE('{"a": "xyz"}', '$.a' RETURNING STRING),
  JSON_VALUE('{}', 'strict $.a' RETURNING BOOLEAN DEFAULT FALSE ON ERROR), JSON_VALUE('{"a":1}', p),
  JSON_QUERY('{"a":[1]}', p), JSON_EXISTS('{"a":1}', p)
FROM (VALUES ('$.a')) AS t(p);
--> EXPR$0 INT | EXPR$1 DOUBLE | EXPR$2 BOOLEAN | EXPR$3 INT | EXPR$4 STRING | EXPR$5 STRING | EXPR$6 BOOLEAN | EXPR$7 STRING | EXPR$8 STRING | EXPR$9 BOOLEAN
--> ["1","1.5","TRUE","5","5","xyz","FALSE","1","[1]","TRUE"]
-- must fail: an error was asked for
SELECT JSON_VALUE('{}', 'lax $.a' ERROR ON EMPTY);
--> error
-- must fail: an error was asked for
SELECT JSON_QUERY('{}', 'strict $.a' ERROR ON ERROR);
--> error
-- must fail: an error was asked for
SELECT JSON_EXISTS('{}', 'strict $.a' ERROR ON ERROR);
--> error

-- case: nested JSON constructors and values of every type
SELECT JSON_OBJECT(), JSON_ARRAY(), JSON_OBJECT(KEY 'a' VALUE n, 'b': s),
  JSON_OBJECT('a' VALUE JSON_ARRAY(n, JSON_OBJECT('k' VALUE s ABSENT ON NULL))),
  JSON_ARRAY(JSON_STRING(n), JSON_QUERY('[1]', '$')), JSON_OBJECT(s VALUE 1), JSON_OBJECT('a' VALUE 1, 'a' VALUE 2),
  JSON_ARRAY(1.10, 1e10, CAST(1.5 AS FLOAT), 100.00, 0.000001, CAST(1 AS BIGINT), TRUE, x'01'),
  JSON_ARRAY(TIMESTAMP '2024-01-01 10:00:00', TO_TIMESTAMP_LTZ(1500, 3), TIMESTAMP '2024-01-01 10:00:00.123456789'),
  JSON_OBJECT('r' VALUE ROW(n, s), 'm' VALUE MAP['k', n], 'a' VALUE ARRAY[s]),
  JSON_STRING(CAST(ROW(n, s) AS ROW<z INT, a STRING>)), JSON_ARRAY(JSON('{"b": 1, "a": 2.50}'), JSON(' 1 ')),
  JSON_OBJECT('a' VALUE JSON('')), JSON_STRING(JSON_OBJECT('a' VALUE 1)), JSON_STRING(s)
FROM (VALUES (1, CAST('q"\é/' AS STRING)), (CAST(NULL AS INT), 'b')) AS t(n, s);
--> EXPR$0 STRING | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 STRING | EXPR$6 STRING | EXPR$7 STRING | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 STRING | EXPR$12 STRING | EXPR$13 STRING | EXPR$14 STRING
--> ["{}","[]","{\"a\":1,\"b\":\"q\\\"\\\\é/\"}","{\"a\":[1,{\"k\":\"q\\\"\\\\é/\"}]}","[\"1\",\"[1]\"]","{\"q\\\"\\\\é/\":1}","{\"a\":2}","[1.10,1.0E+10,1.5,100.00,0.000001,1,true,\"AQ==\"]","[\"2024-01-01T10:00:00\",\"1970-01-01T00:00:01.5Z\",\"2024-01-01T10:00:00.123456789\"]","{\"a\":[\"q\\\"\\\\é/\"],\"m\":{\"k\":1},\"r\":{\"EXPR$0\":1,\"EXPR$1\":\"q\\\"\\\\é/\"}}","{\"a\":\"q\\\"\\\\é/\",\"z\":1}","[{\"a\":2.50,\"b\":1},1]","{\"a\":null}","{\"a\":1}","\"q\\\"\\\\é/\""]
--> ["{}","[]","{\"a\":null,\"b\":\"b\"}","{\"a\":[{\"k\":\"b\"}]}","[\"[1]\"]","{\"b\":1}","{\"a\":2}","[1.10,1.0E+10,1.5,100.00,0.000001,1,true,\"AQ==\"]","[\"2024-01-01T10:00:00\",\"1970-01-01T00:00:01.5Z\",\"2024-01-01T10:00:00.123456789\"]","{\"a\":[\"b\"],\"m\":{\"k\":null},\"r\":{\"EXPR$0\":null,\"EXPR$1\":\"b\"}}","{\"a\":\"b\",\"z\":null}","[{\"a\":2.50,\"b\":1},1]","{\"a\":null}","{\"a\":1}","\"b\""]

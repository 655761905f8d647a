-- Functions of arrays, maps, rows, objects, bitmaps and variants.

-- case: set functions of arrays with NULLs and repeats
SELECT ARRAY_UNION(a, b), ARRAY_EXCEPT(a, b), ARRAY_INTERSECT(a, b), ARRAY_CONCAT(a, b), ARRAY_CONCAT(a),
  ARRAY_CONCAT(a, b, a), ARRAY_DISTINCT(a), ARRAY_REVERSE(a), ARRAY_POSITION(a, 2), ARRAY_POSITION(a, b[1]),
  ARRAY_CONTAINS(a, b[1]), ARRAY_REMOVE(a, b[1]), ARRAY_SORT(a, b[1] > 1), ARRAY_SLICE(a, b[1]), a = b, a <> b,
  a IS DISTINCT FROM b, MAP_FROM_ARRAYS(ARRAY[a[1]], ARRAY[b]), COALESCE(a, b), ARRAY[a, b]
FROM (VALUES (ARRAY[2, 2, NULL, 1, NULL], ARRAY[2, NULL]), (ARRAY[1, NULL], ARRAY[NULL, 1]), (ARRAY[3, 3, 3], ARRAY[3,
  3]), (ARRAY[1], CAST(NULL AS ARRAY<INT>)), (CAST(NULL AS ARRAY<INT>), ARRAY[1])) AS t(a, b);
--> EXPR$0 ARRAY<INT> | EXPR$1 ARRAY<INT> | EXPR$2 ARRAY<INT> | EXPR$3 ARRAY<INT> | EXPR$4 ARRAY<INT> | EXPR$5 ARRAY<INT> | EXPR$6 ARRAY<INT> | EXPR$7 ARRAY<INT> | EXPR$8 INT | EXPR$9 INT | EXPR$10 BOOLEAN | EXPR$11 ARRAY<INT> | EXPR$12 ARRAY<INT> | EXPR$13 ARRAY<INT> | EXPR$14 BOOLEAN | EXPR$15 BOOLEAN | EXPR$16 BOOLEAN | EXPR$17 MAP<INT, ARRAY<INT>> | EXPR$18 ARRAY<INT> | EXPR$19 ARRAY<ARRAY<INT>>
--> ["[1, NULL]","[]","[1, NULL]","[1, NULL, NULL, 1]","[1, NULL]","[1, NULL, NULL, 1, 1, NULL]","[1, NULL]","[NULL, 1]","0",null,"TRUE","[1]",null,null,"FALSE","TRUE","TRUE","{1=[NULL, 1]}","[1, NULL]","[[1, NULL], [NULL, 1]]"]
--> ["[2, NULL, 1]","[1]","[2, NULL]","[2, 2, NULL, 1, NULL, 2, NULL]","[2, 2, NULL, 1, NULL]","[2, 2, NULL, 1, NULL, 2, NULL, 2, 2, NULL, 1, NULL]","[2, NULL, 1]","[NULL, 1, NULL, 2, 2]","1","1","TRUE","[NULL, 1, NULL]","[NULL, NULL, 1, 2, 2]","[2, NULL, 1, NULL]","FALSE","TRUE","TRUE","{2=[2, NULL]}","[2, 2, NULL, 1, NULL]","[[2, 2, NULL, 1, NULL], [2, NULL]]"]
--> ["[3]","[]","[3]","[3, 3, 3, 3, 3]","[3, 3, 3]","[3, 3, 3, 3, 3, 3, 3, 3]","[3]","[3, 3, 3]","0","1","TRUE","[]","[3, 3, 3]","[3]","FALSE","TRUE","TRUE","{3=[3, 3]}","[3, 3, 3]","[[3, 3, 3], [3, 3]]"]
--> [null,null,null,null,"[1]",null,"[1]","[1]","0",null,"FALSE","[1]",null,null,null,null,"TRUE","{1=NULL}","[1]","[[1], NULL]"]
--> [null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,null,"TRUE","{NULL=[1]}","[1]","[NULL, [1]]"]

-- case: arrays of mixed element types
SELECT ARRAY_UNION(ARRAY[1], ARRAY[1.5]), ARRAY_CONCAT(ARRAY['a'], ARRAY['bcd']),
  ARRAY_CONCAT(ARRAY[1], ARRAY[CAST(2 AS BIGINT)]), ARRAY_APPEND(ARRAY['a'], 'bcd'), ARRAY_PREPEND(ARRAY[1.5], 10),
  ARRAY_CONTAINS(ARRAY[CAST(1 AS BIGINT)], 1), ARRAY_CONTAINS(ARRAY['a', 'bc'], 'a'),
  ARRAY_CONTAINS(ARRAY[1.0, 2.5], 1), ARRAY_POSITION(ARRAY['a', 'bc'], 'bc'), ARRAY_REMOVE(ARRAY['a', 'bc'], 'a'),
  ARRAY_EXCEPT(ARRAY['a', 'bc'], ARRAY['a']), ARRAY_INTERSECT(ARRAY[1, 2], ARRAY[2.0]), ARRAY['a', 'bcd'],
  ARRAY[1, 2.5e0], ARRAY[DATE '2024-01-01', NULL], ARRAY[ARRAY[1], ARRAY[2.5]], ARRAY[ROW(1, 'a'), ROW(2, 'bc')],
  ARRAY[MAP['a', 1], MAP['bc', 2]], MAP['a', 1, 'bc', 2.5], MAP[1, 'a', 2.5, 'bc'], ARRAY_MAX(ARRAY['a', 'bc']),
  ARRAY_MAX(ARRAY[TIMESTAMP '2024-01-01 00:00:00.5', TIMESTAMP '2024-01-01 00:00:00']), ARRAY_SORT(ARRAY['b', 'aa']),
  MAP_UNION(MAP['a', 1], MAP['a', 2.5]), MAP_UNION(MAP['a', 1]), ARRAY[x'01', x'0203'], ELEMENT(ARRAY['a']);
--> EXPR$0 ARRAY<DECIMAL(11, 1)> | EXPR$1 ARRAY<VARCHAR(3)> | EXPR$2 ARRAY<BIGINT> | EXPR$3 ARRAY<CHAR(1)> | EXPR$4 ARRAY<DECIMAL(2, 1)> | EXPR$5 BOOLEAN | EXPR$6 BOOLEAN | EXPR$7 BOOLEAN | EXPR$8 INT | EXPR$9 ARRAY<VARCHAR(2)> | EXPR$10 ARRAY<VARCHAR(2)> | EXPR$11 ARRAY<DECIMAL(11, 1)> | EXPR$12 ARRAY<VARCHAR(3)> | EXPR$13 ARRAY<DOUBLE> | EXPR$14 ARRAY<DATE> | EXPR$15 ARRAY<ARRAY<DECIMAL(11, 1)>> | EXPR$16 ARRAY<ROW<EXPR$0 INT, EXPR$1 VARCHAR(2)>> | EXPR$17 ARRAY<MAP<VARCHAR(2), INT>> | EXPR$18 MAP<VARCHAR(2), DECIMAL(11, 1)> | EXPR$19 MAP<DECIMAL(11, 1), VARCHAR(2)> | EXPR$20 VARCHAR(2) | EXPR$21 TIMESTAMP(1) | EXPR$22 ARRAY<VARCHAR(2)> | EXPR$23 MAP<CHAR(1), DECIMAL(11, 1)> | EXPR$24 MAP<CHAR(1), INT> | EXPR$25 ARRAY<VARBINARY(2)> | EXPR$26 CHAR(1)
--> ["[1.0, 1.5]","[a, bcd]","[1, 2]","[a, b]","[NULL, 1.5]","TRUE","TRUE","TRUE","2","[bc]","[bc]","[2.0]","[a, bcd]","[1.0, 2.5]","[2024-01-01, NULL]","[[1.0], [2.5]]","[(1, a), (2, bc)]","[{a=1}, {bc=2}]","{a=1.0, bc=2.5}","{1.0=a, 2.5=bc}","bc","2024-01-01 00:00:00.5","[aa, b]","{a=2.5}","{a=1}","[x'01', x'0203']","a"]

-- case: maps as values
SELECT CARDINALITY(m), MAP_ENTRIES(m)[1], MAP_KEYS(m)[1], m[k], m[k] IS NULL, m = MAP['a', 1],
  MAP_UNION(m, MAP['a', 9]), CAST(m AS MAP<STRING, STRING>), CAST(m AS STRING), MAP[k, m],
  MAP_FROM_ARRAYS(MAP_VALUES(m), MAP_KEYS(m)), JSON_STRING(m), MAP[k, m]['a']['a'], ARRAY_CONTAINS(MAP_KEYS(m), k),
  MAP[k, 1, k, 2]
FROM (VALUES (CAST(MAP['a', 1] AS MAP<STRING, INT>), CAST('a' AS STRING)), (CAST(MAP['a', CAST(NULL AS INT), 'b',
  2] AS MAP<STRING, INT>), 'z'), (CAST(NULL AS MAP<STRING, INT>), 'a')) AS t(m, k);
--> EXPR$0 INT | EXPR$1 ROW<key STRING, value INT> | EXPR$2 STRING | EXPR$3 INT | EXPR$4 BOOLEAN | EXPR$5 BOOLEAN | EXPR$6 MAP<STRING, INT> | EXPR$7 MAP<STRING, STRING> | EXPR$8 STRING | EXPR$9 MAP<STRING, MAP<STRING, INT>> | EXPR$10 MAP<INT, STRING> | EXPR$11 STRING | EXPR$12 INT | EXPR$13 BOOLEAN | EXPR$14 MAP<STRING, INT>
--> ["1","(a, 1)","a","1","FALSE","TRUE","{a=9}","{a=1}","{a=1}","{a={a=1}}","{1=a}","{\"a\":1}","1","TRUE","{a=2}"]
--> ["2","(a, NULL)","a",null,"TRUE","FALSE","{a=9, b=2}","{a=NULL, b=2}","{a=NULL, b=2}","{z={a=NULL, b=2}}","{NULL=a, 2=b}","{\"a\":null,\"b\":2}",null,"FALSE","{z=2}"]
--> [null,null,null,null,"TRUE",null,null,null,null,"{a=NULL}",null,null,null,null,"{a=2}"]
-- must fail: the arrays differ in length
SELECT MAP_FROM_ARRAYS(a, ARRAY[1]) FROM (VALUES (ARRAY[1, 2])) AS t(a);
--> error
-- must fail: two elements
SELECT ELEMENT(a) FROM (VALUES (ARRAY[1, 2])) AS t(a);
--> error
-- must fail: a literal index of zero
SELECT ARRAY[1][0];
--> error
-- must fail: no elements
SELECT ARRAY[];
--> error
-- must fail: a key without a value
SELECT MAP['a'];
--> error

-- case: structured objects
SELECT OBJECT_OF('com.x.User', 'name', s, 'age', n).age,
  CAST(OBJECT_UPDATE(OBJECT_OF('com.x.User', 'name', s, 'age', n), 'age', 'old') AS STRING),
  CAST(OBJECT_OF('U', 'a', n) AS STRING), TYPEOF(OBJECT_OF('U', 'a', n, 'b', 'x')),
  CAST(CAST(ROW(n, s) AS STRUCTURED<'U', a BIGINT, b STRING>) AS STRING),
  CAST(OBJECT_OF('U', 'a', n) AS ROW<z BIGINT>), JSON_STRING(OBJECT_OF('U', 'a', n)),
  CAST(OBJECT_OF('U', 'in', OBJECT_OF('V', 'a', ARRAY[n])) AS STRING)
FROM (VALUES (CAST('Bo' AS STRING), 3), (CAST(NULL AS STRING), CAST(NULL AS INT))) AS t(s, n);
--> EXPR$0 INT | EXPR$1 STRING | EXPR$2 STRING | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 ROW<z BIGINT> | EXPR$6 STRING | EXPR$7 STRING
--> ["3","(name=Bo, age=old)","(a=3)","STRUCTURED<'U', `a` INT, `b` CHAR(1) NOT NULL>","(a=3, b=Bo)","(3)","{\"a\":3}","(in=(a=[3]))"]
--> [null,"(name=NULL, age=old)","(a=NULL)","STRUCTURED<'U', `a` INT, `b` CHAR(1) NOT NULL>","(a=NULL, b=NULL)","(NULL)","{\"a\":null}","(in=(a=[NULL]))"]
-- must fail: no such field
SELECT OBJECT_UPDATE(OBJECT_OF('U', 'a', 1), 'b', 2) IS NULL;
--> error
-- must fail: one field twice
SELECT OBJECT_OF('U', 'a', 1, 'a', 2) IS NULL;
--> error

-- case: bitmaps as values and their aggregates
CREATE TEMPORARY VIEW b AS SELECT k, n, BITMAP_BUILD(ARRAY[n, 7]) AS bm FROM (VALUES ('a', 1), ('a', 2), ('a', 2),
  ('b', -1), ('c', CAST(NULL AS INT))) AS t(k, n);
SELECT bm, CAST(bm AS STRING), BITMAP_TO_BYTES(bm), TYPEOF(bm), bm IS NULL, ARRAY[bm], bm = bm,
  BITMAP_TO_STRING(BITMAP_ANDNOT(bm, bm))
FROM b;
--> bm BITMAP | EXPR$1 STRING | EXPR$2 BYTES | EXPR$3 STRING | EXPR$4 BOOLEAN | EXPR$5 ARRAY<BITMAP> | EXPR$6 BOOLEAN | EXPR$7 STRING
--> ["{1,7}","{1,7}","x'3a30000001000000000001001000000001000700'","BITMAP NOT NULL","FALSE","[{1,7}]","TRUE","{}"]
--> ["{2,7}","{2,7}","x'3a30000001000000000001001000000002000700'","BITMAP NOT NULL","FALSE","[{2,7}]","TRUE","{}"]
--> ["{2,7}","{2,7}","x'3a30000001000000000001001000000002000700'","BITMAP NOT NULL","FALSE","[{2,7}]","TRUE","{}"]
--> ["{7,4294967295}","{7,4294967295}","x'3a3000000200000000000000ffff0000180000001a0000000700ffff'","BITMAP NOT NULL","FALSE","[{7,4294967295}]","TRUE","{}"]
--> ["{7}","{7}","x'3a3000000100000000000000100000000700'","BITMAP NOT NULL","FALSE","[{7}]","TRUE","{}"]
SELECT k, BITMAP_BUILD_AGG(n), BITMAP_BUILD_CARDINALITY_AGG(n), BITMAP_AND_AGG(bm), BITMAP_OR_AGG(bm),
  BITMAP_XOR_AGG(bm), BITMAP_AND_CARDINALITY_AGG(bm), BITMAP_OR_CARDINALITY_AGG(bm), BITMAP_XOR_CARDINALITY_AGG(bm),
  COUNT(bm)
FROM b GROUP BY k;
--> k CHAR(1) | EXPR$1 BITMAP | EXPR$2 BIGINT | EXPR$3 BITMAP | EXPR$4 BITMAP | EXPR$5 BITMAP | EXPR$6 BIGINT | EXPR$7 BIGINT | EXPR$8 BIGINT | EXPR$9 BIGINT
--> ["a","{1,2}","2","{7}","{1,2,7}","{1,7}","1","3","2","3"]
--> ["b","{4294967295}","1","{7,4294967295}","{7,4294967295}","{7,4294967295}","2","2","2","1"]
--> ["c",null,null,"{7}","{7}","{7}","1","1","1","1"]

-- case: variants of each kind
SELECT PARSE_JSON(s), JSON_STRING(PARSE_JSON(s)), PARSE_JSON(s) IS NULL, JSON_OBJECT('v' VALUE PARSE_JSON(s)),
  TYPEOF(PARSE_JSON(s)), ARRAY[PARSE_JSON(s)]
FROM (VALUES (CAST('{"b": 1.50, "a": [1e3, null, "é\n"]}' AS STRING)), ('[12345678901234567890, 0.1, -0.0, 1E-7]'),
  ('"x"'), ('null'), ('1'), ('true'), (CAST(NULL AS STRING))) AS t(s);
--> EXPR$0 VARIANT | EXPR$1 STRING | EXPR$2 BOOLEAN | EXPR$3 STRING | EXPR$4 STRING | EXPR$5 ARRAY<VARIANT>
--> ["1","1","FALSE","{\"v\":1}","VARIANT","[1]"]
--> ["[12345678901234567890,0.1,0,1.0E-7]","[12345678901234567890,0.1,0,1.0E-7]","FALSE","{\"v\":[12345678901234567890,0.1,0,1.0E-7]}","VARIANT","[[12345678901234567890,0.1,0,1.0E-7]]"]
--> ["\"x\"","\"x\"","FALSE","{\"v\":\"x\"}","VARIANT","[\"x\"]"]
--> ["null","null","FALSE","{\"v\":null}","VARIANT","[null]"]
--> ["true","true","FALSE","{\"v\":true}","VARIANT","[true]"]
--> ["{\"a\":[1000.0,null,\"é\\n\"],\"b\":1.5}","{\"a\":[1000.0,null,\"é\\n\"],\"b\":1.5}","FALSE","{\"v\":{\"a\":[1000.0,null,\"é\\n\"],\"b\":1.5}}","VARIANT","[{\"a\":[1000.0,null,\"é\\n\"],\"b\":1.5}]"]
--> [null,null,"TRUE","{\"v\":null}","VARIANT","[NULL]"]
SELECT TRY_PARSE_JSON(s), TRY_PARSE_JSON(s, TRUE)
FROM (VALUES (CAST('{"a": 1, "a": 2}' AS STRING)), ('{'), (''), ('1 2'), ('abc'), ('{a: 1}'), ('[1,]')) AS t(s);
--> EXPR$0 VARIANT | EXPR$1 VARIANT
--> ["1","1"]
--> [null,"{\"a\":2}"]
--> [null,null]
--> [null,null]
--> [null,null]
--> [null,null]
--> [null,null]

-- Aggregate functions.
CREATE TEMPORARY VIEW g AS SELECT * FROM (VALUES ('a', 3, CAST('x' AS STRING), DATE '2024-01-02'), ('a',
  CAST(NULL AS INT), CAST(NULL AS STRING), CAST(NULL AS DATE)), ('a', 1, 'y', DATE '2023-01-02'), ('a', 3, 'x',
  DATE '2024-05-02'), ('b', CAST(NULL AS INT), CAST(NULL AS STRING), CAST(NULL AS DATE)), ('c', 5, '',
  DATE '2020-01-01')) AS t(k, n, s, d);

-- case: collecting aggregates in a stream
-- serial
SELECT k, ARRAY_AGG(n), ARRAY_AGG(DISTINCT n), ARRAY_AGG(n IGNORE NULLS), ARRAY_AGG(n) IGNORE NULLS,
  ARRAY_AGG(n RESPECT NULLS), ARRAY_AGG(ROW(n, s)), ARRAY_AGG(n) FILTER (WHERE n > 3), LISTAGG(DISTINCT s),
  LISTAGG(s, ''), LISTAGG(DISTINCT s, '; '), COLLECT(DISTINCT n), FIRST_VALUE(s), LAST_VALUE(n), LAST_VALUE(d),
  FIRST_VALUE(ARRAY[n]), MIN(d), MAX(s), LAST_VALUE(n) FILTER (WHERE n < 3), LISTAGG(k), VAR_POP(n),
  PERCENTILE(n, 0.5), JSON_ARRAYAGG(n)
FROM g GROUP BY k;
--> k CHAR(1) | EXPR$1 ARRAY<INT> | EXPR$2 ARRAY<INT> | EXPR$3 ARRAY<INT> | EXPR$4 ARRAY<INT> | EXPR$5 ARRAY<INT> | EXPR$6 ARRAY<ROW<EXPR$0 INT, EXPR$1 STRING>> | EXPR$7 ARRAY<INT> | EXPR$8 STRING | EXPR$9 STRING | EXPR$10 STRING | EXPR$11 MULTISET<INT> | EXPR$12 STRING | EXPR$13 INT | EXPR$14 DATE | EXPR$15 ARRAY<INT> | EXPR$16 DATE | EXPR$17 STRING | EXPR$18 INT | EXPR$19 CHAR(1) | EXPR$20 INT | EXPR$21 DOUBLE | EXPR$22 VARCHAR(2000)
--> ["a","[3, NULL, 1, 3]","[3, NULL, 1]","[3, 1, 3]","[3, 1, 3]","[3, NULL, 1, 3]","[(3, x), (NULL, NULL), (1, y), (3, x)]",null,"x,y","xyx","x; y","{1=1, 3=1}","x","3","2024-05-02","[3]","2023-01-02","y","1","a,a,a,a","0","3.0","[3,1,3]"]
--> ["b","[NULL]","[NULL]",null,null,"[NULL]","[(NULL, NULL)]",null,null,null,null,"{}",null,null,null,"[NULL]",null,null,null,"b",null,null,"[]"]
--> ["c","[5]","[5]","[5]","[5]","[5]","[(5, )]","[5]","","","","{5=1}","","5","2020-01-01","[5]","2020-01-01","",null,"c","0","5.0","[5]"]

-- case: collecting aggregates in batch mode
SET 'execution.runtime-mode' = 'batch';
-- serial
SELECT k, ARRAY_AGG(n), LISTAGG(s, '|'), COLLECT(n), FIRST_VALUE(s), LAST_VALUE(n), JSON_STRING(COLLECT(s)),
  CAST(COLLECT(n) AS STRING), STDDEV_SAMP(n), SUM(n) FILTER (WHERE s = 'x'), MAX(k)
FROM g GROUP BY k;
--> k CHAR(1) | EXPR$1 ARRAY<INT> | EXPR$2 STRING | EXPR$3 MULTISET<INT> | EXPR$4 STRING | EXPR$5 INT | EXPR$6 STRING | EXPR$7 STRING | EXPR$8 INT | EXPR$9 INT | EXPR$10 CHAR(1)
--> ["a","[3, NULL, 1, 3]","x|y|x","{1=1, 3=2}","x","3","{\"x\":2,\"y\":1}","{1=1, 3=2}","1","6","a"]
--> ["b","[NULL]",null,"{}",null,null,"{}","{}",null,null,"b"]
--> ["c","[5]","","{5=1}","","5","{\"\":1}","{5=1}",null,null,"c"]

-- case: JSON aggregates with NULLs, and beside others
-- serial
SELECT k, COUNT(*)
FROM g GROUP BY k;
--> k CHAR(1) | EXPR$1 BIGINT
--> ["a","4"]
--> ["b","1"]
--> ["c","1"]
-- serial
SELECT JSON_OBJECTAGG(k VALUE n), JSON_OBJECTAGG(KEY k VALUE s ABSENT ON NULL), JSON_OBJECTAGG(k: JSON_ARRAY(n))
FROM g WHERE k <> 'a';
--> EXPR$0 VARCHAR(2000) | EXPR$1 VARCHAR(2000) | EXPR$2 VARCHAR(2000)
--> ["{\"b\":null,\"c\":5}","{\"c\":\"\"}","{\"b\":[],\"c\":[5]}"]
-- must fail: one key twice
SELECT JSON_OBJECTAGG(k VALUE n) FROM g;
--> error

-- case: aggregates of no rows in each mode
SELECT COUNT(*), SUM(n), ARRAY_AGG(n), COLLECT(n)
FROM g WHERE n > 9;
--> EXPR$0 BIGINT | EXPR$1 INT | EXPR$2 ARRAY<INT> | EXPR$3 MULTISET<INT>
SELECT COUNT(*) AS c FROM g WHERE FALSE;
--> c BIGINT
--> ["0"]
SET 'execution.runtime-mode' = 'batch';

-- case: sums that overflow
SELECT SUM(t), SUM(i), SUM(b), AVG(b), SUM(d), VAR_POP(i)
FROM (VALUES (CAST(100 AS TINYINT), 2147483647, 9223372036854775807, CAST('9e37' AS DECIMAL(38, 0))),
  (CAST(100 AS TINYINT), 2147483647, 9223372036854775807, CAST('9e37' AS DECIMAL(38, 0)))) AS t(t, i, b, d);
--> EXPR$0 TINYINT | EXPR$1 INT | EXPR$2 BIGINT | EXPR$3 BIGINT | EXPR$4 DECIMAL(38, 0) | EXPR$5 INT
--> ["-56","-2","-2","-1",null,"0"]

-- What only PostgreSQL has. Run by jdbc.test.ts, which makes the table.
CREATE TEMPORARY TABLE t (id STRING, doc STRING, tags ARRAY<STRING>, grid ARRAY<ARRAY<INT>>, odd DOUBLE, PRIMARY KEY (id) NOT ENFORCED)
WITH ('connector' = 'jdbc', 'url' = '$URL', 'username' = 'ada', 'password' = 'open sesame', 'table-name' = 'Other."Odd.Things"');

-- case: uuid, jsonb, arrays and NaN
INSERT INTO t VALUES ('A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11', '{"a":1}', ARRAY['NULL', NULL, '', 'a,"b"\{'], ARRAY[ARRAY[1, 2], ARRAY[3, NULL]], CAST('NaN' AS DOUBLE));
SELECT * FROM t;
--> id STRING | doc STRING | tags ARRAY<STRING> | grid ARRAY<ARRAY<INT>> | odd DOUBLE
--> ["a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a11","{\"a\": 1}","[NULL, NULL, , a,\"b\"\\{]","[[1, 2], [3, NULL]]","NaN"]
SELECT doc FROM (SELECT 'A0EEBC99-9C0B-4EF8-BB6D-6BB9BD380A11' AS id, PROCTIME() AS pt) o JOIN t FOR SYSTEM_TIME AS OF o.pt ON t.id = o.id;
--> doc STRING
--> ["{\"a\": 1}"]
-- must fail: PostgreSQL has no such character
INSERT INTO t (id, doc) VALUES ('a0eebc99-9c0b-4ef8-bb6d-6bb9bd380a12', CHR(0));
--> error: U+0000

-- case: a certificate is checked on request
SELECT COUNT(*) AS n FROM t /*+ OPTIONS('table-name' = '"Odd.Things"',
  'url' = 'jdbc:postgresql://localhost:$PORT/postgres?sslmode=verify-full&sslrootcert=$CERTIFICATE&currentSchema=other') */;
--> n BIGINT
--> ["1"]
-- must fail: nobody vouches for it
SELECT id FROM t /*+ OPTIONS('url' = '$URL?ssl=true') */;
--> error: self-signed certificate

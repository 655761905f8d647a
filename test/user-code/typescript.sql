CREATE TEMPORARY FUNCTION slow AS '$HERE/typescript/extras.ts#slow';
CREATE TEMPORARY FUNCTION pages AS 'pages' LANGUAGE TYPESCRIPT USING JAR '$HERE/typescript/extras.ts';
ADD JAR '$HERE/typescript/extras.ts';
CREATE TEMPORARY FUNCTION next_one AS 'next';
CREATE TEMPORARY FUNCTION show_it AS 'show';
CREATE TEMPORARY VIEW six AS SELECT * FROM (VALUES (1), (2), (3), (4), (5), (6)) AS t(n);

-- case: asynchronous calls keep their order, and their number is bounded
SET 'table.exec.batch-size' = '2';
-- ordered
SELECT slow(n) AS answer FROM six;
--> answer STRING
--> ["1 of 3"]
--> ["2 of 3"]
--> ["3 of 3"]
--> ["4 of 3"]
--> ["5 of 3"]
--> ["6 of 3"]

-- case: an asynchronous table function
SELECT n, page FROM six, LATERAL TABLE(pages(n)) AS p(page) WHERE n < 3;
--> n INT | page INT
--> ["1","1"]
--> ["2","1"]
--> ["2","2"]

-- case: a function that is not deterministic is called for each use
SELECT next_one() <> next_one() AS differ, show_it(ROW(1.50, DATE '2030-01-02')) AS shown;
--> differ BOOLEAN | shown STRING
--> ["TRUE","{\"EXPR$0\":\"1.50\",\"EXPR$1\":\"2030-01-02\"}"]

-- case: a computed column, a watermark and a pattern call functions
-- file: times.js
-- | module.exports.parse = { kind: 'scalar', args: ['INT'], returns: 'TIMESTAMP(3)', eval: (n) => new Date(n * 1000) };
-- file: numbers.csv
-- | 1
-- | 2
-- | 3
CREATE FUNCTION moment AS '$DIR/times.js#parse';
CREATE TABLE numbers (n INT, ts AS moment(n), WATERMARK FOR ts AS moment(n - 1))
WITH ('connector' = 'filesystem', 'path' = '$DIR/numbers.csv', 'format' = 'csv');
SELECT * FROM numbers MATCH_RECOGNIZE (
  ORDER BY ts MEASURES show_it(B.n) AS found PATTERN (A B) DEFINE B AS moment(B.n) > moment(A.n) AND B.n = 3
);
--> found STRING
--> ["3"]

-- case: the four steps of resolution
-- file: names.mjs
-- | const saying = (text) => ({ kind: 'scalar', args: ['STRING'], returns: 'STRING', eval: () => text });
-- | export const [system, temporary, permanent] = ['system', 'temporary', 'permanent'].map(saying);
CREATE FUNCTION `upper` AS '$DIR/names.mjs#permanent';
CREATE FUNCTION own AS '$DIR/names.mjs#permanent';
CREATE TEMPORARY FUNCTION own AS '$DIR/names.mjs#temporary';
CREATE TEMPORARY SYSTEM FUNCTION `lower` AS '$DIR/names.mjs#system';
SELECT lower('X') AS a, upper('x') AS b, default_database.`upper`('x') AS c, OWN('x') AS d;
--> a STRING | b CHAR(1) | c STRING | d STRING
--> ["system","X","permanent","temporary"]
DROP TEMPORARY SYSTEM FUNCTION `lower`;
DROP TEMPORARY FUNCTION own;
SELECT lower('X') AS a, own('x') AS d;
--> a CHAR(1) | d STRING
--> ["x","permanent"]

-- case: DESCRIBE FUNCTION EXTENDED tells what the code declares
DROP TEMPORARY FUNCTION next_one;
CREATE TEMPORARY SYSTEM FUNCTION next_one AS 'next';
-- ordered
DESCRIBE FUNCTION EXTENDED next_one;
--> info name STRING | info value STRING
--> ["is system function","true"]
--> ["is temporary","true"]
--> ["class name","next"]
--> ["function language",null]
--> ["resource uris","[]"]
--> ["kind","SCALAR"]
--> ["requirements","[]"]
--> ["is deterministic","false"]
--> ["supports constant folding","false"]
--> ["signature","next_one()"]

-- case: mistakes
-- file: broken.ts
-- | export const f = (;
-- file: exits.ts
-- | process.exit(4);
CREATE FUNCTION wrong AS 'wrong';
-- must fail: 0.5 is no INT
SELECT wrong(1);
--> error: The function wrong(1) failed: its result 0.5 is not a value of type INT.
CREATE FUNCTION silent AS 'silent';
-- must fail: it never answers
SELECT silent();
--> error: It gave no answer in 20 ms.
CREATE FUNCTION stray AS 'stray';
-- must fail: it throws from a callback
SELECT stray();
--> error: extras.ts failed outside any call: Error: astray
-- must fail: a join cannot wait
SELECT * FROM six a LEFT JOIN six b ON a.n = b.n AND slow(a.n + b.n) = '';
--> error: slow is asynchronous, and cannot be called where it stands.
-- must fail: it gives rows
SELECT pages(1);
--> error: gives a table, and cannot stand in
-- must fail: it gives a value
SELECT * FROM TABLE(slow(1));
--> error: gives a value, and FROM needs a table.
CREATE FUNCTION plain AS 'plain';
-- must fail: it has no types
SELECT plain(1);
--> error: it was not made by scalarFunction
CREATE FUNCTION misspelt AS '$HERE/typescript/extras.ts#slwo';
-- must fail: there is no such export
SELECT misspelt(1);
--> error: Did you mean 'slow'?
CREATE FUNCTION broken AS '$DIR/broken.ts#f';
-- must fail: it does not compile
SELECT broken();
--> error: broken.ts:1:19
CREATE FUNCTION exits AS '$DIR/exits.ts#f';
-- must fail: and only its own thread ends
SELECT exits();
--> error: exits.ts ended its thread as it was loaded
CREATE FUNCTION missing AS '$DIR/missing.ts#f';
-- must fail: there is no such file
SELECT missing();
--> error: There is no file
-- must fail: there is no such language
CREATE FUNCTION other AS 'f' LANGUAGE PYTHN;
--> error: Did you mean 'PYTHON'?

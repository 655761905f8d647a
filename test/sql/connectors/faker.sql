-- The faker connector. Values are random, so the cases ask what must hold of them.

-- case: text, numbers and times keep to their expressions
CREATE TABLE visits (
  page STRING, code STRING, bytes_sent INT, big BIGINT, price DECIMAL(6, 2), share DOUBLE,
  seen TIMESTAMP_LTZ(3), born DATE, ok BOOLEAN, ticket STRING, day_text STRING
) WITH (
  'connector' = 'faker', 'number-of-rows' = '2000', 'rows-per-second' = '1000000',
  'fields.page.expression' = '#{regexify ''(GET|PUT){1}''} /#{Options.option ''a'',''b'',''it''''s'')}',
  'fields.code.expression' = '#{regexify ''\p{Upper}{2}-\d{3}(x|y)\1''}',
  'fields.bytes_sent.expression' = '#{number.number_between ''5'',''8''}',
  'fields.big.expression' = '#{NUMBER.NUMBERBETWEEN ''9223372036854775805'',''9223372036854775807''}',
  'fields.price.expression' = '#{Number.randomDouble ''2'',''10'',''20''}',
  'fields.share.expression' = '#{Number.randomDouble ''1'',''0'',''1''}',
  'fields.seen.expression' = '#{date.past ''9'',''5'',''HOURS''}',
  'fields.born.expression' = '#{date.between ''2020-01-01 00:00:00'',''2020-01-03 00:00:00''}',
  'fields.ok.expression' = '#{bool.bool}',
  'fields.ticket.expression' = '#{bothify ''??-##'',''true''}',
  'fields.day_text.expression' = '#{date.future ''1'',''DAYS'',''dd/MM/yyyy''}');
SELECT DISTINCT page FROM visits;
--> page STRING
--> ["GET /a"]
--> ["GET /b"]
--> ["GET /it's"]
--> ["PUT /a"]
--> ["PUT /b"]
--> ["PUT /it's"]
SELECT MIN(bytes_sent) AS a, MAX(bytes_sent) AS b, MIN(big) AS c, MAX(big) AS d, MIN(born) AS e,
  MAX(born) AS f, COUNT(DISTINCT ok) AS g, COUNT(DISTINCT share) AS h FROM visits;
--> a INT | b INT | c BIGINT | d BIGINT | e DATE | f DATE | g BIGINT | h BIGINT
--> ["5","7","9223372036854775805","9223372036854775806","2020-01-01","2020-01-02","2","11"]
SELECT COUNT(*) AS fitting FROM visits
WHERE REGEXP(code, '^[A-Z]{2}-\d{3}(xx|yy)$') AND REGEXP(ticket, '^[A-Z]{2}-\d\d$')
  AND REGEXP(day_text, '^\d\d/\d\d/\d{4}$') AND price BETWEEN 10 AND 20
  AND seen BETWEEN NOW() - INTERVAL '10' HOUR AND NOW() - INTERVAL '4' HOUR;
--> fitting BIGINT
--> ["2000"]

-- case: arrays, maps, multisets, rows and null rates
CREATE TABLE t (
  spells ARRAY<STRING>, m MAP<STRING, INT>, bag MULTISET<STRING>, who ROW<name STRING, age INT>, gone STRING
) WITH (
  'connector' = 'faker', 'number-of-rows' = '1',
  'fields.spells.expression' = 'x', 'fields.spells.length' = '3',
  'fields.m.key.expression' = 'k', 'fields.m.value.expression' = '7', 'fields.m.length' = '2',
  'fields.bag.expression' = 'b', 'fields.bag.length' = '4',
  'fields.who.name.expression' = '#{Name.name}', 'fields.who.name.null-rate' = '1',
  'fields.who.age.expression' = '30',
  'fields.gone.expression' = '#{harry_potter.spells}', 'fields.gone.null-rate' = '1');
SELECT * FROM t;
--> spells ARRAY<STRING> | m MAP<STRING, INT> | bag MULTISET<STRING> | who ROW<name STRING, age INT> | gone STRING
--> ["[x, x, x]","{k=7}","{b=4}","(NULL, 30)",null]

-- case: a call inside an argument has arguments of its own
CREATE TABLE t (n INT) WITH (
  'connector' = 'faker', 'number-of-rows' = '200',
  'fields.n.expression' = '#{Options.option ''#{Number.numberBetween ''''4'''',''''5''''}'',''9''}');
SELECT DISTINCT n FROM t;
--> n INT
--> ["4"]
--> ["9"]

-- case: JSON objects nest, hold arrays and escape their text
CREATE TABLE crates (label STRING, packed STRING, codes STRING) WITH (
  'connector' = 'faker', 'number-of-rows' = '1',
  'fields.label.expression' = '#{json ''size'',''12" \ #{Number.numberBetween ''''3'''',''''4''''}''}',
  'fields.packed.expression' =
    '#{jsona ''-1'',''dock'',''east'', ''2'',''boxes'',''#{json ''''fruit'''',''''fig''''}''}',
  'fields.codes.expression' = '#{jsona ''2'',''ids'',''#{Internet.uuid}''}');
SELECT JSON_VALUE(label, '$.size') AS size, packed,
  JSON_VALUE(codes, '$.ids[0]') <> JSON_VALUE(codes, '$.ids[1]') AS differ FROM crates;
--> size STRING | packed STRING | differ BOOLEAN
--> ["12\" \\ 3","{\"dock\": \"east\", \"boxes\": [{\"fruit\": \"fig\"}, {\"fruit\": \"fig\"}]}","TRUE"]
-- must fail: a name with no value
SELECT * FROM crates /*+ OPTIONS('fields.label.expression' = '#{json ''size''}') */;
--> error: It takes a name and a value for each field
-- must fail: a length that is not whole
SELECT * FROM crates /*+ OPTIONS('fields.label.expression' = '#{jsona ''1.5'',''a'',''b''}') */;
--> error: '1.5' is not the length of an array
-- must fail: arrays of arrays that are too large together
SELECT * FROM crates /*+ OPTIONS('fields.label.expression' =
  '#{jsona ''1000'',''a'',''#{jsona ''''1000'''',''''b'''',''''c''''}''}') */;
--> error: more than 100000 values in one object

-- case: a lookup makes up one row for each key
CREATE TABLE moves (id INT, at_time AS PROCTIME()) WITH (
  'connector' = 'faker', 'number-of-rows' = '3', 'fields.id.expression' = '500',
  'fields.at_time.expression' = 'is ignored');
CREATE TABLE people (house STRING, id INT) WITH (
  'connector' = 'faker', 'fields.id.expression' = '1', 'fields.house.expression' = 'Elm');
SELECT p.* FROM moves JOIN people FOR SYSTEM_TIME AS OF moves.at_time AS p ON moves.id = p.id;
--> house STRING | id INT
--> ["Elm","500"]
--> ["Elm","500"]
--> ["Elm","500"]

-- case: mistakes name the option and the fix
CREATE TABLE t (n INT) WITH ('connector' = 'faker', 'number-of-rows' = '1');
-- must fail: no expression
SELECT * FROM t;
--> error: 'fields.n.expression' is missing
-- must fail: unknown
SELECT * FROM t /*+ OPTIONS('fields.n.expression' = '#{Name.fristName}') */;
--> error: Did you mean 'Name.firstName'?
-- must fail: arguments
SELECT * FROM t /*+ OPTIONS('fields.n.expression' = '#{number.numberBetween ''1''}') */;
--> error: It takes two bounds
-- must fail: not closed
SELECT * FROM t /*+ OPTIONS('fields.n.expression' = '#{number.digit') */;
--> error: is not a whole expression
-- must fail: wrong type
SELECT * FROM t /*+ OPTIONS('fields.n.expression' = 'many') */;
--> error: gave 'many', which is not a valid INT

ADD JAR '$JAR';
CREATE TEMPORARY FUNCTION which AS 'sample.Typing$Which';
CREATE TEMPORARY FUNCTION added AS 'sample.Typing$Plus' LANGUAGE JAVA;
CREATE TEMPORARY FUNCTION kinds AS 'sample.Typing$Kinds';
CREATE TEMPORARY FUNCTION hinted AS 'sample.Typing$Hinted';
CREATE TEMPORARY FUNCTION padded AS 'sample.Typing$Padded';
CREATE TEMPORARY FUNCTION inferred AS 'sample.Typing$Inferred';
CREATE TEMPORARY FUNCTION each_of AS 'sample.Typing$Each';
CREATE TEMPORARY FUNCTION pairs AS 'sample.Typing$Pairs';
CREATE TEMPORARY FUNCTION people AS 'sample.Typing$People';
CREATE TEMPORARY FUNCTION youngest AS 'sample.Typing$Youngest';

-- case: an overload that needs no cast is called, or else the first that fits
SELECT which(CAST(1 AS SMALLINT)) AS a, which(3000000000) AS b, which(1.5) AS c, which('n', 1, 2) AS d,
  which('n') AS e, which(ARRAY['x'], ARRAY[1, 2]) AS f, which(TIMESTAMP '2030-01-02 03:04:05') AS g, added(1, 2) AS h;
--> a STRING | b STRING | c STRING | d STRING | e STRING | f STRING | g STRING | h INT
--> ["double","long","double","n[1, 2]","n[]","[x][1, 2]","at 2030-01-02 03:04:05.0","3"]

-- case: hints, named arguments and a type inference of its own
SELECT kinds(1, 'a', 2.5, DATE '2030-01-01', ARRAY[1], ROW(1, 2)) AS a, hinted(10.5) AS b,
  hinted(TIMESTAMP '2030-01-02 03:04:05') AS c, padded(mark => '!', text => 'hi') AS d, padded(text => 'hi') AS e, inferred(9) AS f;
--> a STRING | b DECIMAL(6, 2) | c TIMESTAMP(9) | d STRING | e STRING | f ROW<half BIGINT>
--> ["Integer String BigDecimal LocalDate Integer[] Row","11.29","2030-01-02 03:04:05.000000001","hi!","hi.","(4)"]

-- case: the columns of table functions
SELECT * FROM (VALUES ('ann')) AS t(x), LATERAL TABLE(each_of(4, 5)), LATERAL TABLE(pairs(x)), LATERAL TABLE(people(x));
--> x CHAR(3) | EXPR$0 INT | f0 STRING | f1 INT | age INT | name STRING
--> ["ann","4","ann","3","7","ann"]
--> ["ann","5","ann","3","7","ann"]

-- case: an accumulator that holds the user's objects within Java's
SET 'table.exec.batch-size' = '1';
SELECT youngest(name, age) AS who FROM (VALUES ('ann', 30), ('bo', 4), ('cy', 9)) AS t(name, age);
--> who STRING
--> ["bo of 43"]

-- case: a constructor takes literals and nested objects
CREATE TEMPORARY FUNCTION built AS 'sample.Typing.Built' WITH ('constructor' = '[
  {"type": "DOUBLE", "value": "7.6"}, {"type": "BOOLEAN", "value": "false"}, {"type": "DECIMAL", "value": "11111111111111111"},
  {"class": "java.lang.StringBuilder", "constructor": [{"type": "VARCHAR", "value": "a \"b\"\n"}]}]');
SELECT built() AS parts;
--> parts STRING
--> ["7.6 false 11111111111111111 a \"b\"\n"]

-- case: mistakes
-- must fail: no overload takes it
SELECT added('a', 1);
--> error: added cannot be applied to (CHAR(1) NOT NULL, INT NOT NULL)
CREATE TEMPORARY FUNCTION untyped AS 'sample.Typing$Untyped';
-- must fail: a Row needs a hint
SELECT untyped();
--> error: No SQL type follows from org.apache.flink.types.Row
CREATE TEMPORARY FUNCTION unbuilt AS 'sample.Typing$Built';
-- must fail: it needs parameters
SELECT unbuilt();
--> error: has no public constructor that takes ()
CREATE TEMPORARY FUNCTION absent AS 'sample.Absent';
-- must fail: no jar has it
SELECT absent();
--> error: There is no Java class sample.Absent.

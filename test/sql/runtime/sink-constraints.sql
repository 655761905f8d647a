-- What a sink's columns declare is enforced on the way in.
-- file: given.csv
-- | 1,é,ab
-- | ,abcdé,日本語です
-- | 3,abc,
CREATE TEMPORARY TABLE given (n INT, a CHAR(3), b VARCHAR(3))
WITH ('connector' = 'filesystem', 'path' = '$DIR/given.csv', 'format' = 'csv', 'csv.null-literal' = '');
CREATE TEMPORARY TABLE required (n INT NOT NULL)
WITH ('connector' = 'filesystem', 'path' = '$DIR/required', 'format' = 'json');
CREATE TEMPORARY TABLE sized (a CHAR(3), b VARCHAR(3))
WITH ('connector' = 'filesystem', 'path' = '$DIR/sized', 'format' = 'json');
CREATE TEMPORARY TABLE written (a STRING, b STRING)
WITH ('connector' = 'filesystem', 'path' = '$DIR/sized', 'format' = 'json');

-- case: NULL for a NOT NULL column fails the job
-- must fail: the second row has no n
INSERT INTO required SELECT n FROM given;

-- case: NULL for a NOT NULL column can drop the row
SET 'table.exec.sink.not-null-enforcer' = 'DROP';
INSERT INTO required SELECT n FROM given;
SELECT n FROM required;
--> n INT
--> ["1"]
--> ["3"]

-- case: lengths are ignored by default
INSERT INTO sized SELECT a, b FROM given;
SELECT a, b FROM written;
--> a STRING | b STRING
--> ["abc",null]
--> ["abcdé","日本語です"]
--> ["é","ab"]

-- case: TRIM_PAD counts characters
SET 'table.exec.sink.type-length-enforcer' = 'TRIM_PAD';
INSERT INTO sized SELECT a, b FROM given;
SELECT a, b FROM written;
--> a STRING | b STRING
--> ["abc","日本語"]
--> ["abc",null]
--> ["é  ","ab"]

-- case: ERROR refuses text that is too long
SET 'table.exec.sink.type-length-enforcer' = 'ERROR';
-- must fail: five characters do not fit
INSERT INTO sized SELECT a, b FROM given WHERE n IS NULL;

-- case: ERROR refuses a CHAR that is too short
SET 'table.exec.sink.type-length-enforcer' = 'ERROR';
-- must fail: one character does not fill it
INSERT INTO sized SELECT a, b FROM given WHERE n = 1;

SET 'parallelism.default' = '4';
CREATE DATABASE stages;
USE stages;
CREATE TEMPORARY TABLE raw (id INT, word STRING) WITH ('connector' = 'a-queue-that-is-not-here');
ALTER TABLE IF EXISTS missing ADD n INT;
CREATE TABLE clean (id BIGINT NOT NULL, word STRING) WITH ('connector' = 'print');
ALTER TABLE clean ADD origin STRING;
CREATE TABLE report PARTITIONED BY (origin) LIKE clean;
CREATE VIEW even AS SELECT * FROM raw WHERE id % 2 = 0;

EXECUTE STATEMENT SET BEGIN
  INSERT INTO clean (word, id) SELECT word, id FROM even;
  INSERT INTO clean (SELECT 100, 'fixed', 'values') UNION ALL (SELECT 101, 'too', 'values');
END;
INSERT INTO report PARTITION (origin = 'all') SELECT id, word FROM clean WHERE id < 101;
CREATE TABLE tally WITH ('connector' = 'print') AS SELECT COUNT(*) AS n FROM raw;
SELECT * FROM raw

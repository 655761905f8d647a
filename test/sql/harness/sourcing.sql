-- A sourced script's jobs become views of what they would write.
-- source: ../../harness/scripts/stages.sql

-- case: INSERTs into one table add up, and a later one reads them
-- table: raw
-- | {"id": 1, "word": "odd"}
-- | {"id": 2, "word": "even"}
SELECT * FROM clean;
--> id BIGINT | word STRING | origin STRING
--> ["100","fixed","values"]
--> ["101","too","values"]
--> ["2","even",null]
SELECT * FROM report;
--> id BIGINT | word STRING | origin STRING
--> ["100","fixed","all"]
--> ["2","even","all"]
SELECT * FROM tally;
--> n BIGINT
--> ["2"]

-- case: rows given for a table that the script writes test the later stage alone
-- table: clean
-- | {"id": 7, "word": "given"}
SELECT * FROM report;
--> id BIGINT | word STRING | origin STRING
--> ["7","given","all"]

-- case: a table that is given no rows is empty
SELECT * FROM even;
--> id INT | word STRING

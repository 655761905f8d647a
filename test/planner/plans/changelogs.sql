CREATE TEMPORARY TABLE votes (tree STRING, voter INT, v INT) WITH ('connector' = 'datagen');
CREATE TEMPORARY TABLE trees (tree STRING, height INT) WITH ('connector' = 'datagen', 'number-of-rows' = '10');
CREATE TEMPORARY VIEW totals AS SELECT tree, SUM(v) AS total FROM votes GROUP BY tree;
CREATE TEMPORARY TABLE by_tree (tree STRING PRIMARY KEY NOT ENFORCED, total BIGINT) WITH ('connector' = 'blackhole');
CREATE TEMPORARY TABLE by_total (tree STRING, total INT PRIMARY KEY NOT ENFORCED) WITH ('connector' = 'blackhole');
CREATE TEMPORARY TABLE printed (tree STRING, total INT) WITH ('connector' = 'print');
CREATE TEMPORARY TABLE files (tree STRING, total INT) WITH ('connector' = 'filesystem', 'path' = 'unused', 'format' = 'csv');
CREATE TEMPORARY TABLE changes (id INT PRIMARY KEY NOT ENFORCED, v INT)
WITH ('connector' = 'filesystem', 'path' = 'unused', 'format' = 'debezium-json');

-- case: a sink with the query's key gets upserts
INSERT INTO by_tree SELECT * FROM totals;

-- case: a filter on a changing column needs the old rows
INSERT INTO by_tree SELECT * FROM totals WHERE total > 5;

-- case: a sink with another key gets its changes put in order
INSERT INTO by_total SELECT * FROM totals;

-- case: two sinks share an aggregate, and each gets the changes that it needs
STATEMENT SET BEGIN INSERT INTO by_tree SELECT * FROM totals; INSERT INTO printed SELECT * FROM totals; END;

-- case: mini-batch folds before the shuffle
SET 'table.exec.mini-batch.enabled' = 'true';
SET 'parallelism.default' = '2';
SET 'table.exec.state.ttl' = '36 h';
SELECT * FROM totals;

-- case: a hint sets the lifetime of one side of a join
SET 'table.exec.state.ttl' = '1 h';
SELECT /*+ STATE_TTL('t' = '2 d') */ v.voter, t.height FROM votes v JOIN trees t ON v.tree = t.tree;

-- case: events that may repeat are normalized
SET 'table.exec.source.cdc-events-duplicate' = 'true';
SELECT SUM(v) FROM changes WHERE id > 3;

-- case: DISTINCT only appends, so a file can take it
INSERT INTO files SELECT DISTINCT tree, v FROM votes;

-- case: a file cannot take an aggregate
INSERT INTO files SELECT * FROM totals;

-- case: nor an outer join
INSERT INTO files SELECT v.tree, t.height FROM votes v LEFT JOIN trees t ON v.tree = t.tree;

-- case: nor a top-N
INSERT INTO files SELECT tree, v FROM votes QUALIFY ROW_NUMBER() OVER (PARTITION BY tree ORDER BY v DESC) <= 2;

-- case: a top-N of counts, which only grow, needs no old rows
SELECT tree, COUNT(*) AS n FROM votes GROUP BY tree ORDER BY n DESC LIMIT 3;

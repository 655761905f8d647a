-- Settings, modules and statement sets.

-- case: SET checks the values of the keys that it knows
-- must fail: not a number
SET 'parallelism.default' = 'many';
--> error: a whole number above 0
SET 'taskmanager.memory.process.size' = '4g';
SET execution.type=batch;
-- changelog
SELECT COUNT(*) AS n FROM (VALUES 1, 2) AS t (a);
--> n BIGINT
--> +I ["2"]
RESET 'execution.runtime-mode';
-- changelog
SELECT COUNT(*) AS n FROM (VALUES 1, 2) AS t (a);
--> n BIGINT
--> +I ["1"]
--> -U ["1"]
--> +U ["2"]

-- case: the core module is unloaded and loaded
-- must fail: it is loaded
LOAD MODULE core;
--> error
UNLOAD MODULE core;
SHOW MODULES;
--> module name STRING
LOAD MODULE core;
USE MODULES core;
-- must fail: there is no such module
LOAD MODULE hive;
--> error
SHOW FULL MODULES;
--> module name STRING | used BOOLEAN
--> ["core","TRUE"]

-- case: the INSERTs between BEGIN STATEMENT SET and END run as one job
CREATE TABLE sink (n INT) WITH ('connector' = 'filesystem', 'path' = '$DIR/out', 'format' = 'csv');
BEGIN STATEMENT SET;
INSERT INTO sink VALUES (1) -- the first
;
-- must fail: only INSERT
SHOW TABLES;
--> error: Only INSERT
-- must fail: it is checked at once
INSERT INTO sink SELECT nope;
--> error
INSERT INTO sink VALUES (2);
END;
-- must fail: the set has ended
END;
--> error
SELECT * FROM sink;
--> n INT
--> ["1"]
--> ["2"]

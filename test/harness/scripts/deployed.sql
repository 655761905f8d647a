SET 'table.rejects.path' = '/proc/freshet-rejects';
CREATE CATALOG warehouse WITH ('type' = 'hive', 'uri' = 'thrift://127.0.0.1:1');
SOURCE 'deployed-tables.sql';
INSERT INTO warehouse.`default`.shares SELECT 100 / n FROM counts;
QUIT;
This is never read.

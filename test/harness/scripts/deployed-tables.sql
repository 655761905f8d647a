CREATE TABLE counts (n INT)
WITH ('connector' = 'filesystem', 'path' = 's3://no-such-bucket/counts', 'format' = 'json');
CREATE TABLE warehouse.`default`.shares (share INT)
WITH ('connector' = 'jdbc', 'url' = '${env:NO_SUCH_NAME}', 'table-name' = 'shares');

-- Sums each shop's orders by the minute, from Kafka into PostgreSQL.
CREATE TABLE orders (
  shop_id INT,
  amount DECIMAL(8, 2),
  placed TIMESTAMP(3) METADATA FROM 'timestamp',
  WATERMARK FOR placed AS placed - INTERVAL '5' SECOND
) WITH (
  'connector' = 'kafka',
  'topic' = 'orders',
  'properties.bootstrap.servers' = 'localhost:9092',
  'format' = 'json'
);

CREATE TABLE totals (
  shop_id INT,
  minute_start TIMESTAMP(0),
  total DECIMAL(12, 2),
  PRIMARY KEY (shop_id, minute_start) NOT ENFORCED
) WITH (
  'connector' = 'jdbc',
  'url' = 'jdbc:postgresql://localhost/shop',
  'table-name' = 'totals'
);

INSERT INTO totals
SELECT shop_id, window_start, SUM(amount)
FROM TUMBLE(TABLE orders, DESCRIPTOR(placed), INTERVAL '1' MINUTE)
GROUP BY shop_id, window_start, window_end;

-- Event time and windows, over a day of made-up readings from three river gauges.
CREATE TEMPORARY TABLE readings (
  n INT,
  gauge AS ARRAY['spring', 'ford', 'mouth'][MOD(n, 3) + 1],
  level AS CAST(2 + MOD(n, 3) + SIN(n / 20000e0) AS DECIMAL(4, 2)),
  taken AS TIMESTAMPADD(SECOND, n, TIMESTAMP '2026-04-01 00:00:00.000'),
  WATERMARK FOR taken AS taken - INTERVAL '5' SECOND
) WITH (
  'connector' = 'datagen',
  'rows-per-second' = '10000000',
  'fields.n.kind' = 'sequence',
  'fields.n.start' = '0',
  'fields.n.end' = '86399'
);

-- Each window is given once, when the watermark passes its end.
SELECT window_start, gauge, MIN(level) AS low, MAX(level) AS high
FROM TUMBLE(TABLE readings, DESCRIPTOR(taken), INTERVAL '8' HOUR)
GROUP BY window_start, window_end, gauge;

-- In batch mode the same table gives final answers only.
SET 'execution.runtime-mode' = 'batch';
SELECT gauge, COUNT(*) AS readings, COUNT(*) FILTER (WHERE level > 3.5) AS in_flood
FROM readings
GROUP BY gauge
ORDER BY in_flood DESC;

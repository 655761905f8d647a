-- Run by kafka.test.ts, which gives $KAFKA its broker. A new topic has three partitions.
CREATE TEMPORARY TABLE base (id BIGINT, name STRING) WITH (
  'connector' = 'kafka', 'properties.bootstrap.servers' = '$KAFKA', 'scan.bounded.mode' = 'latest-offset'
);

-- case: keys, values, headers and timestamps come back, and keys go where Java's client puts them
CREATE TEMPORARY TABLE t (
  sent TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', headers MAP<STRING, BYTES> METADATA,
  topic STRING METADATA VIRTUAL, part INT METADATA FROM 'partition' VIRTUAL,
  clock STRING METADATA FROM 'timestamp-type' VIRTUAL
) WITH (
  'topic' = 'keyed', 'key.format' = 'raw', 'key.fields' = 'name', 'value.format' = 'json', 'value.fields-include' = 'EXCEPT_KEY'
) LIKE base;
INSERT INTO t VALUES
  (9223372036854775807, 'abc', TIMESTAMP '1999-01-01 00:00:00.123', MAP['via', x'01']),
  (2, '21', TIMESTAMP '2020-01-01 00:00:00', NULL),
  (3, 'foobar', TIMESTAMP '1980-01-01 00:00:00', NULL);
SELECT id, name, sent, headers['via'] AS via, topic, part, clock FROM t;
--> id BIGINT | name STRING | sent TIMESTAMP_LTZ(3) | via BYTES | topic STRING | part INT | clock STRING
--> ["9223372036854775807","abc","1999-01-01 00:00:00.123","x'01'","keyed","0","CreateTime"]
--> ["2","21","2020-01-01 00:00:00.000",null,"keyed","0","CreateTime"]
--> ["3","foobar","1980-01-01 00:00:00.000",null,"keyed","0","CreateTime"]

-- case: every way to start and to stop
CREATE TEMPORARY TABLE t (sent TIMESTAMP_LTZ(3) METADATA FROM 'timestamp', place BIGINT METADATA FROM 'offset' VIRTUAL)
WITH ('topic' = 'modes', 'format' = 'csv', 'sink.partitioner' = 'fixed', 'properties.compression.type' = 'lz4') LIKE base;
INSERT INTO t SELECT n, 'x', TO_TIMESTAMP_LTZ(n * 1000, 3) FROM (VALUES (1), (2), (3), (4)) AS v(n);
SELECT id, place FROM t /*+ OPTIONS(
  'scan.startup.mode' = 'specific-offsets', 'scan.startup.specific-offsets' = 'partition:0,offset:1',
  'scan.bounded.mode' = 'timestamp', 'scan.bounded.timestamp-millis' = '4000') */;
--> id BIGINT | place BIGINT
--> ["2","1"]
--> ["3","2"]
SELECT id FROM t /*+ OPTIONS(
  'scan.startup.mode' = 'timestamp', 'scan.startup.timestamp-millis' = '1500',
  'scan.bounded.mode' = 'specific-offsets', 'scan.bounded.specific-offsets' = 'partition:0,offset:2') */;
--> id BIGINT
--> ["2"]
SELECT id FROM t /*+ OPTIONS('scan.startup.mode' = 'latest-offset') */;
--> id BIGINT
-- must fail: the offset is past the end
SELECT id FROM t /*+ OPTIONS('scan.startup.mode' = 'specific-offsets', 'scan.startup.specific-offsets' = 'partition:0,offset:9',
  'scan.bounded.mode' = 'specific-offsets', 'scan.bounded.specific-offsets' = 'partition:0,offset:10') */;
--> error: modes-0 has no offset 9

-- case: a group goes on from where its last job ended
CREATE TEMPORARY TABLE t WITH ('topic' = 'grouped', 'format' = 'json', 'properties.group.id' = 'g') LIKE base;
CREATE TEMPORARY TABLE nowhere (id BIGINT, name STRING) WITH ('connector' = 'blackhole');
INSERT INTO t VALUES (1, 'a');
INSERT INTO nowhere SELECT * FROM t;
INSERT INTO t VALUES (2, 'b');
SELECT id FROM t /*+ OPTIONS('scan.startup.mode' = 'earliest-offset', 'scan.bounded.mode' = 'group-offsets') */;
--> id BIGINT
--> ["1"]
SELECT id FROM t;
--> id BIGINT
--> ["2"]
-- A SELECT leaves the group where it is.
SELECT id FROM t;
--> id BIGINT
--> ["2"]
-- must fail: this group has no offsets
SELECT id FROM t /*+ OPTIONS('properties.group.id' = 'new', 'properties.auto.offset.reset' = 'none') */;
--> error: no committed offset

-- case: each partition has its own watermark, so none is late for lagging
CREATE TEMPORARY TABLE t (ts TIMESTAMP(3), WATERMARK FOR ts AS ts) WITH (
  'topic' = 'timed', 'format' = 'json', 'key.format' = 'raw', 'key.fields' = 'name') LIKE base;
INSERT INTO t SELECT 1, name, TIMESTAMPADD(HOUR, n, TIMESTAMP '2030-01-01 00:00:00')
FROM (VALUES ('a', 50), ('a', 51), ('b', 25), ('b', 26), ('c', 1), ('c', 2), ('d', 75)) AS v(name, n);
SELECT CAST(window_start AS DATE) AS d, COUNT(*) AS n FROM TUMBLE(TABLE t, DESCRIPTOR(ts), INTERVAL '1' DAY) GROUP BY window_start, window_end;
--> d DATE | n BIGINT
--> ["2030-01-01","2"]
--> ["2030-01-02","2"]
--> ["2030-01-03","2"]
--> ["2030-01-04","1"]

-- case: a pattern reads several topics, which one table wrote
CREATE TEMPORARY TABLE t (topic STRING METADATA) WITH ('topic-pattern' = 'shop-\d', 'format' = 'avro') LIKE base;
INSERT INTO t VALUES (1, 'a', 'shop-1'), (2, NULL, 'shop-2');
SELECT * FROM t;
--> id BIGINT | name STRING | topic STRING
--> ["1","a","shop-1"]
--> ["2",null,"shop-2"]
-- must fail: the topic is not the table's
INSERT INTO t VALUES (3, 'c', 'shop-ten');
--> error: 'shop-ten'

-- case: upserts and deletions, in a transaction
CREATE TEMPORARY TABLE totals (k_name STRING, total BIGINT, PRIMARY KEY (k_name) NOT ENFORCED) WITH (
  'connector' = 'upsert-kafka', 'topic' = 'totals', 'properties.bootstrap.servers' = '$KAFKA',
  'key.format' = 'json', 'key.fields-prefix' = 'k_', 'value.format' = 'json', 'value.fields-include' = 'EXCEPT_KEY',
  'scan.bounded.mode' = 'latest-offset', 'properties.isolation.level' = 'read_uncommitted',
  'sink.delivery-guarantee' = 'exactly-once', 'sink.transactional-id-prefix' = 'totals'
);
INSERT INTO totals SELECT k, SUM(v) FROM (VALUES ('a', 1), ('b', 2), ('a', 3), ('b', 9)) AS t(k, v) GROUP BY k HAVING SUM(v) < 10;
SELECT * FROM totals;
--> k_name STRING | total BIGINT
--> ["a","4"]

-- case: a format of changes carries an updating result
CREATE TEMPORARY TABLE t WITH ('topic' = 'changes', 'format' = 'debezium-json', 'sink.partitioner' = 'fixed') LIKE base;
INSERT INTO t SELECT COUNT(*), k FROM (VALUES ('a'), ('b'), ('a')) AS t(k) GROUP BY k;
SELECT * FROM t;
--> id BIGINT | name STRING
--> ["2","a"]
--> ["1","b"]

-- case: a bad record is named by its offset, or skipped
CREATE TEMPORARY TABLE lines (line STRING) WITH ('topic' = 'bad', 'format' = 'raw', 'sink.partitioner' = 'fixed') LIKE base (EXCLUDING ALL INCLUDING OPTIONS);
CREATE TEMPORARY TABLE t WITH ('topic' = 'bad', 'format' = 'json') LIKE base;
INSERT INTO lines /*+ OPTIONS('key.format' = 'csv', 'key.fields' = 'id;name', 'value.fields-include' = 'EXCEPT_KEY') */ (line)
VALUES ('{"id": 1}'), (NULL), ('{"id": '), ('{"id": 4}');
-- must fail: the third record is cut short
SELECT id FROM t;
--> error: Topic bad, partition 0, offset 2
SELECT id FROM t /*+ OPTIONS('json.ignore-parse-errors' = 'true') */;
--> id BIGINT
--> ["1"]
--> ["4"]
-- must fail: there is no such topic
SELECT id FROM t /*+ OPTIONS('topic' = 'badd') */;
--> error: 'bad'

-- case: TLS and a password
CREATE TEMPORARY TABLE t WITH (
  'topic' = 'guarded', 'format' = 'json', 'properties.bootstrap.servers' = '$SECURE',
  'properties.security.protocol' = 'SASL_SSL', 'properties.ssl.truststore.location' = '$CERTIFICATE',
  'properties.ssl.keystore.location' = '$IDENTITY',
  'properties.sasl.jaas.config' = 'PlainLoginModule required username="ada" password="open sesame";'
) LIKE base;
INSERT INTO t VALUES (1, 'a');
SELECT id FROM t;
--> id BIGINT
--> ["1"]
SELECT id FROM t /*+ OPTIONS('properties.sasl.mechanism' = 'SCRAM-SHA-512') */;
--> id BIGINT
--> ["1"]
-- must fail: the broker lacks that mechanism
SELECT id FROM t /*+ OPTIONS('properties.sasl.mechanism' = 'SCRAM-SHA-256') */;
--> error: properties.sasl.mechanism
-- must fail: the listener wants TLS
SELECT id FROM t /*+ OPTIONS('properties.security.protocol' = 'PLAINTEXT') */;
--> error: properties.security.protocol
-- must fail: the password is wrong
SELECT id FROM t /*+ OPTIONS('properties.sasl.jaas.config' = 'PlainLoginModule required username="ada" password="x";') */;
--> error: properties.sasl.jaas.config
-- must fail: nothing listens there
SELECT id FROM t /*+ OPTIONS('properties.bootstrap.servers' = '127.0.0.1:$UNUSED') */;
--> error: Could not connect at Kafka

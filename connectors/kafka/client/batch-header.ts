/** Where the fields of a record batch lie, in version 2 of Kafka's log format. */
export const Header = {
  FIRST_OFFSET: 0,
  /** Of all that follows it. */
  LENGTH: 8,
  LEADER_EPOCH: 12,
  MAGIC: 16,
  /** Of all that follows it. */
  CHECKSUM: 17,
  ATTRIBUTES: 21,
  LAST_OFFSET_DELTA: 23,
  FIRST_TIMESTAMP: 27,
  MAX_TIMESTAMP: 35,
  PRODUCER_ID: 43,
  PRODUCER_EPOCH: 51,
  FIRST_SEQUENCE: 53,
  RECORD_COUNT: 57,
  SIZE: 61,
} as const;

export const MAGIC = 2;
export const Attribute = {
  COMPRESSION: 7,
  APPEND_TIME: 8,
  TRANSACTIONAL: 16,
  CONTROL: 32,
} as const;

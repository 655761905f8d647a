/**
 * One SQL value, boxed. Rows travel as columns (see ../batch); boxed values are for literals,
 * function bodies and the client's edge. A value means nothing without its type:
 *
 * | Type                                | Value                                                  |
 * |-------------------------------------|--------------------------------------------------------|
 * | BOOLEAN                             | boolean                                                |
 * | TINYINT, SMALLINT, INT, FLOAT, DOUBLE | number                                               |
 * | BIGINT                              | bigint                                                 |
 * | DECIMAL                             | bigint, unscaled: 1.50 at scale 2 is 150n              |
 * | CHAR, VARCHAR                       | string                                                 |
 * | BINARY, VARBINARY, VARIANT, BITMAP  | Uint8Array                                             |
 * | DATE                                | number of days since 1970-01-01                        |
 * | TIME                                | number of milliseconds since midnight                  |
 * | TIMESTAMP[_LTZ] up to precision 3   | number of milliseconds since 1970                      |
 * | TIMESTAMP[_LTZ] above precision 3   | bigint of nanoseconds since 1970                       |
 * | INTERVAL                            | number of months, or of milliseconds                   |
 * | ARRAY, ROW                          | array of the elements, or of the fields                |
 * | MAP, MULTISET                       | array of [key, value], or of [element, count]          |
 *
 * A TIMESTAMP counts from 1970 on its own wall clock, a TIMESTAMP_LTZ from 1970 in UTC.
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[];

package org.apache.flink.table.types;

/** A SQL type, as the text that the planner parses. */
public class DataType implements AbstractDataType<DataType> {
  private static final String NOT_NULL = " NOT NULL";

  private final String sql;

  public DataType(String sql) {
    this.sql = sql;
  }

  @Override
  public DataType notNull() {
    return new DataType(nullable() + NOT_NULL);
  }

  @Override
  public DataType nullable() {
    return sql.endsWith(NOT_NULL)
        ? new DataType(sql.substring(0, sql.length() - NOT_NULL.length()))
        : this;
  }

  /** Values are converted to the classes that a method declares, so this changes nothing. */
  @Override
  public DataType bridgedTo(Class<?> conversion) {
    return this;
  }

  @Override
  public String toString() {
    return sql;
  }
}

package org.apache.flink.table.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.flink.table.types.DataType;

public final class DataTypes {
  public static final class Field {
    private final String sql;

    private Field(String sql) {
      this.sql = sql;
    }
  }

  private DataTypes() {}

  public static DataType BOOLEAN() {
    return new DataType("BOOLEAN");
  }

  public static DataType TINYINT() {
    return new DataType("TINYINT");
  }

  public static DataType SMALLINT() {
    return new DataType("SMALLINT");
  }

  public static DataType INT() {
    return new DataType("INT");
  }

  public static DataType BIGINT() {
    return new DataType("BIGINT");
  }

  public static DataType FLOAT() {
    return new DataType("FLOAT");
  }

  public static DataType DOUBLE() {
    return new DataType("DOUBLE");
  }

  public static DataType STRING() {
    return new DataType("STRING");
  }

  public static DataType BYTES() {
    return new DataType("BYTES");
  }

  public static DataType DATE() {
    return new DataType("DATE");
  }

  public static DataType TIME() {
    return new DataType("TIME");
  }

  public static DataType TIMESTAMP() {
    return new DataType("TIMESTAMP");
  }

  public static DataType TIMESTAMP_LTZ() {
    return new DataType("TIMESTAMP_LTZ");
  }

  public static DataType CHAR(int length) {
    return new DataType("CHAR(" + length + ")");
  }

  public static DataType VARCHAR(int length) {
    return new DataType("VARCHAR(" + length + ")");
  }

  public static DataType BINARY(int length) {
    return new DataType("BINARY(" + length + ")");
  }

  public static DataType VARBINARY(int length) {
    return new DataType("VARBINARY(" + length + ")");
  }

  public static DataType TIME(int precision) {
    return new DataType("TIME(" + precision + ")");
  }

  public static DataType TIMESTAMP(int precision) {
    return new DataType("TIMESTAMP(" + precision + ")");
  }

  public static DataType TIMESTAMP_LTZ(int precision) {
    return new DataType("TIMESTAMP_LTZ(" + precision + ")");
  }

  public static DataType TIMESTAMP_WITH_LOCAL_TIME_ZONE(int precision) {
    return TIMESTAMP_LTZ(precision);
  }

  public static DataType DECIMAL(int precision, int scale) {
    return new DataType("DECIMAL(" + precision + ", " + scale + ")");
  }

  public static DataType ARRAY(DataType element) {
    return new DataType("ARRAY<" + element + ">");
  }

  public static DataType MULTISET(DataType element) {
    return new DataType("MULTISET<" + element + ">");
  }

  public static DataType MAP(DataType key, DataType value) {
    return new DataType("MAP<" + key + ", " + value + ">");
  }

  public static DataType ROW(Field... fields) {
    return ROW(Arrays.asList(fields));
  }

  public static DataType ROW(List<Field> fields) {
    return new DataType("ROW<" + listed(fields) + ">");
  }

  public static DataType ROW(DataType... types) {
    return ROW(
        IntStream.range(0, types.length)
            .mapToObj(i -> FIELD("f" + i, types[i]))
            .toArray(Field[]::new));
  }

  public static DataType STRUCTURED(Class<?> type, Field... fields) {
    return new DataType(
        "STRUCTURED<'" + type.getName() + "', " + listed(Arrays.asList(fields)) + ">");
  }

  public static Field FIELD(String name, DataType type) {
    return new Field("`" + name.replace("`", "``") + "` " + type);
  }

  public static Field FIELD(String name, DataType type, String description) {
    return FIELD(name, type);
  }

  private static String listed(List<Field> fields) {
    return fields.stream().map(field -> field.sql).collect(Collectors.joining(", "));
  }
}

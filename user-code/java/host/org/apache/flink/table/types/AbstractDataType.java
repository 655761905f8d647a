package org.apache.flink.table.types;

public interface AbstractDataType<T extends AbstractDataType<T>> {
  T notNull();

  T nullable();

  T bridgedTo(Class<?> conversion);
}

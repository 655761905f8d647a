package org.apache.flink.table.catalog;

import org.apache.flink.table.types.DataType;

public interface DataTypeFactory {
  DataType createDataType(String sql);

  <T> DataType createDataType(Class<T> type);
}

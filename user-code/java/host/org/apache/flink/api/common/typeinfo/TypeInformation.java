package org.apache.flink.api.common.typeinfo;

import org.apache.flink.table.types.DataType;

/** The older way to declare a type. */
public class TypeInformation<T> {
  public final DataType dataType;

  public TypeInformation(DataType dataType) {
    this.dataType = dataType;
  }
}

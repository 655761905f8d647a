package org.apache.flink.table.types.inference;

import java.util.List;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.types.DataType;

/**
 * A function's types are asked for once, and not for each call, so no argument's value is known.
 */
public interface CallContext {
  DataTypeFactory getDataTypeFactory();

  List<DataType> getArgumentDataTypes();
}

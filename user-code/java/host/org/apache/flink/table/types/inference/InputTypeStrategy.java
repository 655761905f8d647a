package org.apache.flink.table.types.inference;

import java.util.List;
import org.apache.flink.table.types.DataType;

public interface InputTypeStrategy {
  List<DataType> argumentTypes();
}

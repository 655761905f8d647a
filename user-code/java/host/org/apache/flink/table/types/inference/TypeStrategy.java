package org.apache.flink.table.types.inference;

import java.util.Optional;
import org.apache.flink.table.types.DataType;

public interface TypeStrategy {
  Optional<DataType> inferType(CallContext call);
}

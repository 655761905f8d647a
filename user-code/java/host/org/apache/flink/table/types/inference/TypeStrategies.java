package org.apache.flink.table.types.inference;

import java.util.Optional;
import org.apache.flink.table.types.DataType;

public final class TypeStrategies {
  private TypeStrategies() {}

  public static TypeStrategy explicit(DataType type) {
    return call -> Optional.of(type);
  }

  public static TypeStrategy argument(int position) {
    return call -> Optional.of(call.getArgumentDataTypes().get(position));
  }
}

package org.apache.flink.table.types.inference;

import java.util.Arrays;
import org.apache.flink.table.types.DataType;

public final class InputTypeStrategies {
  public static final InputTypeStrategy NO_ARGS = explicitSequence();

  private InputTypeStrategies() {}

  public static InputTypeStrategy explicitSequence(DataType... types) {
    return () -> Arrays.asList(types);
  }
}

package org.apache.flink.table.types.inference;

import java.util.Arrays;
import java.util.List;
import org.apache.flink.table.types.DataType;

public final class TypeInference {
  /** Null if the function takes any arguments. */
  public List<DataType> argumentTypes;

  public List<String> argumentNames = List.of();
  public List<Boolean> optionalArguments = List.of();
  public TypeStrategy output;

  public static Builder newBuilder() {
    return new Builder();
  }

  public static class Builder {
    private final TypeInference inference = new TypeInference();

    public Builder typedArguments(DataType... types) {
      return typedArguments(Arrays.asList(types));
    }

    public Builder typedArguments(List<DataType> types) {
      inference.argumentTypes = types;
      return this;
    }

    public Builder inputTypeStrategy(InputTypeStrategy strategy) {
      return typedArguments(strategy.argumentTypes());
    }

    public Builder namedArguments(String... names) {
      return namedArguments(Arrays.asList(names));
    }

    public Builder namedArguments(List<String> names) {
      inference.argumentNames = names;
      return this;
    }

    public Builder optionalArguments(List<Boolean> optional) {
      inference.optionalArguments = optional;
      return this;
    }

    public Builder accumulatorTypeStrategy(TypeStrategy strategy) {
      return this; // Accumulators are stored field by field, whatever their type.
    }

    public Builder outputTypeStrategy(TypeStrategy strategy) {
      inference.output = strategy;
      return this;
    }

    public TypeInference build() {
      return inference;
    }
  }
}

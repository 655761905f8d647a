package org.apache.flink.api.java.tuple;

import java.util.Arrays;
import java.util.stream.Collectors;

public abstract class Tuple {
  protected abstract Object[] fields();

  public int getArity() {
    return fields().length;
  }

  @SuppressWarnings("unchecked")
  public <T> T getField(int position) {
    return (T) fields()[position];
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Tuple && Arrays.equals(fields(), ((Tuple) other).fields());
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(fields());
  }

  @Override
  public String toString() {
    return Arrays.stream(fields()).map(String::valueOf).collect(Collectors.joining(",", "(", ")"));
  }
}

package org.apache.flink.metrics;

public interface Gauge<T> {
  T getValue();
}

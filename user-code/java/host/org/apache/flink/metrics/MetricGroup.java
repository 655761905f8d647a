package org.apache.flink.metrics;

public interface MetricGroup {
  default Counter counter(String name) {
    return new SimpleCounter();
  }

  default <C extends Counter> C counter(String name, C counter) {
    return counter;
  }

  default <T, G extends Gauge<T>> G gauge(String name, G gauge) {
    return gauge;
  }

  default MetricGroup addGroup(String name) {
    return this;
  }

  default MetricGroup addGroup(String key, String value) {
    return this;
  }
}

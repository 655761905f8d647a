package org.apache.flink.metrics;

public interface Counter {
  void inc();

  void inc(long amount);

  void dec();

  void dec(long amount);

  long getCount();
}

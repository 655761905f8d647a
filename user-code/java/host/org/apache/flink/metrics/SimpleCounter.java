package org.apache.flink.metrics;

public class SimpleCounter implements Counter {
  private long count;

  @Override
  public void inc() {
    count++;
  }

  @Override
  public void inc(long amount) {
    count += amount;
  }

  @Override
  public void dec() {
    count--;
  }

  @Override
  public void dec(long amount) {
    count -= amount;
  }

  @Override
  public long getCount() {
    return count;
  }
}

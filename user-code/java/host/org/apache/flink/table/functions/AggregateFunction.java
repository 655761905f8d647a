package org.apache.flink.table.functions;

@SuppressWarnings("serial")
public abstract class AggregateFunction<T, ACC> extends ImperativeAggregateFunction<T, ACC> {
  public abstract T getValue(ACC accumulator);
}

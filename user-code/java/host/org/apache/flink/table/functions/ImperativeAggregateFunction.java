package org.apache.flink.table.functions;

@SuppressWarnings("serial")
public abstract class ImperativeAggregateFunction<T, ACC> extends UserDefinedFunction {
  public abstract ACC createAccumulator();
}

package org.apache.flink.table.functions;

import org.apache.flink.api.common.typeinfo.TypeInformation;
import org.apache.flink.util.Collector;

@SuppressWarnings("serial")
public abstract class TableFunction<T> extends UserDefinedFunction {
  private transient Collector<T> collector;

  public final void setCollector(Collector<T> collector) {
    this.collector = collector;
  }

  protected final void collect(T row) {
    collector.collect(row);
  }

  /** How functions gave the type of their rows before there were hints. */
  public TypeInformation<T> getResultType() {
    return null;
  }

  public void finish() throws Exception {}
}

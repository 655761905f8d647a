package org.apache.flink.table.api.dataview;

/** A collection within an accumulator. It is stored with the rest of the accumulator. */
public interface DataView {
  void clear();
}

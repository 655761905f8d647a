package org.apache.flink.table.api.dataview;

import java.util.ArrayList;
import java.util.List;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.types.DataType;

public class ListView<T> implements DataView {
  private List<T> list = new ArrayList<>();

  public List<T> getList() {
    return list;
  }

  public void setList(List<T> list) {
    this.list = list;
  }

  public Iterable<T> get() throws Exception {
    return list;
  }

  public void add(T value) throws Exception {
    list.add(value);
  }

  public void addAll(List<T> values) throws Exception {
    list.addAll(values);
  }

  public boolean remove(T value) throws Exception {
    return list.remove(value);
  }

  public void clear() {
    list.clear();
  }

  public static DataType newListViewDataType(DataType element) {
    return DataTypes.ARRAY(element);
  }
}

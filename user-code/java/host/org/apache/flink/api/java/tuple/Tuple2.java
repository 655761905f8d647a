package org.apache.flink.api.java.tuple;

public class Tuple2<T0, T1> extends Tuple {
  public T0 f0;
  public T1 f1;

  public Tuple2() {}

  public Tuple2(T0 f0, T1 f1) {
    this.f0 = f0;
    this.f1 = f1;
  }

  public static <T0, T1> Tuple2<T0, T1> of(T0 f0, T1 f1) {
    return new Tuple2<>(f0, f1);
  }

  @Override
  protected Object[] fields() {
    return new Object[] {f0, f1};
  }
}

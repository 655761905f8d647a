package org.apache.flink.api.java.tuple;

public class Tuple4<T0, T1, T2, T3> extends Tuple {
  public T0 f0;
  public T1 f1;
  public T2 f2;
  public T3 f3;

  public Tuple4() {}

  public Tuple4(T0 f0, T1 f1, T2 f2, T3 f3) {
    this.f0 = f0;
    this.f1 = f1;
    this.f2 = f2;
    this.f3 = f3;
  }

  public static <T0, T1, T2, T3> Tuple4<T0, T1, T2, T3> of(T0 f0, T1 f1, T2 f2, T3 f3) {
    return new Tuple4<>(f0, f1, f2, f3);
  }

  @Override
  protected Object[] fields() {
    return new Object[] {f0, f1, f2, f3};
  }
}

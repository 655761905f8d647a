package org.apache.flink.api.java.tuple;

public class Tuple3<T0, T1, T2> extends Tuple {
  public T0 f0;
  public T1 f1;
  public T2 f2;

  public Tuple3() {}

  public Tuple3(T0 f0, T1 f1, T2 f2) {
    this.f0 = f0;
    this.f1 = f1;
    this.f2 = f2;
  }

  public static <T0, T1, T2> Tuple3<T0, T1, T2> of(T0 f0, T1 f1, T2 f2) {
    return new Tuple3<>(f0, f1, f2);
  }

  @Override
  protected Object[] fields() {
    return new Object[] {f0, f1, f2};
  }
}

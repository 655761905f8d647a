package org.apache.flink.table.annotation;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

@Retention(RetentionPolicy.RUNTIME)
public @interface DataTypeHint {
  String value() default "";

  Class<?> bridgedTo() default void.class;

  InputGroup inputGroup() default InputGroup.UNKNOWN;

  int defaultDecimalPrecision() default -1;

  int defaultDecimalScale() default -1;

  int defaultSecondPrecision() default -1;
}

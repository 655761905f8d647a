package org.apache.flink.table.annotation;

import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

@Retention(RetentionPolicy.RUNTIME)
@Repeatable(FunctionHints.class)
public @interface FunctionHint {
  /** One empty hint means that the input is not declared, and none that there are no arguments. */
  DataTypeHint[] input() default @DataTypeHint;

  boolean isVarArgs() default false;

  ArgumentHint[] arguments() default {};

  ArgumentHint[] argument() default {};

  String[] argumentNames() default {};

  DataTypeHint accumulator() default @DataTypeHint;

  DataTypeHint output() default @DataTypeHint;
}

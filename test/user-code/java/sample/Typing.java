package sample;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.table.annotation.ArgumentHint;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.FunctionHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.types.inference.TypeInference;
import org.apache.flink.types.Row;

/** The ways in which a Java function says its types. */
public class Typing {
  public static class Which extends ScalarFunction {
    public String eval(Integer n) {
      return "int";
    }

    public String eval(Long n) {
      return "long";
    }

    public String eval(double n) {
      return "double";
    }

    public String eval(String first, Integer... rest) {
      return first + Arrays.toString(rest);
    }

    public String eval(List<String> texts, int[] numbers) {
      return texts + Arrays.toString(numbers);
    }

    public String eval(java.sql.Timestamp time) {
      return "at " + time;
    }
  }

  public static class Plus extends ScalarFunction {
    public int eval(int a, int b) {
      return a + b;
    }
  }

  public static class Kinds extends ScalarFunction {
    public String eval(@DataTypeHint(inputGroup = InputGroup.ANY) Object... values) {
      List<String> names = new ArrayList<>();
      for (Object value : values) names.add(value.getClass().getSimpleName());
      return String.join(" ", names);
    }
  }

  public static class Hinted extends ScalarFunction {
    public @DataTypeHint("DECIMAL(6, 2)") BigDecimal eval(
        @DataTypeHint("DECIMAL(6, 2)") BigDecimal amount) {
      return amount.multiply(new BigDecimal("1.075"));
    }

    public LocalDateTime eval(LocalDateTime time) {
      return time.plusNanos(1);
    }
  }

  public static class Padded extends ScalarFunction {
    public String eval(
        @ArgumentHint(name = "text", type = @DataTypeHint("STRING")) String text,
        @ArgumentHint(name = "mark", type = @DataTypeHint("STRING"), isOptional = true)
            String mark) {
      return text + (mark == null ? "." : mark);
    }
  }

  @FunctionHint(
      input = {@DataTypeHint("INT"), @DataTypeHint("INT")},
      output = @DataTypeHint("INT"))
  @FunctionHint(
      input = {},
      output = @DataTypeHint("BOOLEAN"))
  public static class Each extends TableFunction<Object> {
    public void eval(Object... values) {
      if (values.length == 0) collect(true);
      for (Object value : values) collect(value);
    }
  }

  public static class Pairs extends TableFunction<Tuple2<String, Integer>> {
    public void eval(String text) {
      collect(Tuple2.of(text, text.length()));
    }
  }

  public static class Person {
    public String name;
    public int age;
  }

  public static class People extends TableFunction<Person> {
    public void eval(String name) {
      Person person = new Person();
      person.name = name;
      person.age = 7;
      collect(person);
    }
  }

  public static class Inferred extends ScalarFunction {
    public Row eval(Long n) {
      Row row = Row.withNames();
      row.setField("half", n / 2);
      return row;
    }

    @Override
    public TypeInference getTypeInference(DataTypeFactory types) {
      return TypeInference.newBuilder()
          .typedArguments(DataTypes.BIGINT())
          .outputTypeStrategy(
              call -> Optional.of(DataTypes.ROW(DataTypes.FIELD("half", DataTypes.BIGINT()))))
          .build();
    }
  }

  public static class Untyped extends ScalarFunction {
    public Row eval() {
      return Row.of(1);
    }
  }

  public static class Ledger {
    public @DataTypeHint("RAW") TreeMap<Integer, Person> people = new TreeMap<>();
    public @DataTypeHint("DECIMAL(10, 1)") BigDecimal total = BigDecimal.ZERO;
  }

  public static class Youngest extends AggregateFunction<String, Ledger> {
    @Override
    public Ledger createAccumulator() {
      return new Ledger();
    }

    public void accumulate(Ledger ledger, String name, Integer age) {
      Person person = new Person();
      person.name = name;
      ledger.people.put(age, person);
      ledger.total = ledger.total.add(BigDecimal.valueOf(age));
    }

    @Override
    public String getValue(Ledger ledger) {
      return ledger.people.firstEntry().getValue().name + " of " + ledger.total.intValue();
    }
  }

  public static class Built extends ScalarFunction {
    private final String parts;

    public Built(Double number, boolean flag, BigDecimal exact, StringBuilder text) {
      parts = number + " " + flag + " " + exact + " " + text;
    }

    public String eval() {
      return parts;
    }
  }
}

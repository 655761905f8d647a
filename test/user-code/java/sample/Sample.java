package sample;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.util.TreeSet;
import org.apache.flink.metrics.Counter;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.FunctionHint;
import org.apache.flink.table.api.dataview.MapView;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.FunctionContext;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.types.Row;
import org.slf4j.LoggerFactory;

/** The functions that the TypeScript and the Python sample have too. */
public class Sample {
  static final String EVERYTHING =
      "ROW<b BOOLEAN, t TINYINT, n BIGINT, f FLOAT, d DECIMAL(30, 4), s STRING, `raw` BYTES, on_day"
          + " DATE, at_time TIME(3), ts TIMESTAMP(6), ltz TIMESTAMP_LTZ(3), list ARRAY<INT>, dict"
          + " MAP<STRING, DOUBLE>>";

  public static class Inverse extends ScalarFunction {
    public Integer eval(Integer n) {
      if (n != null && n == 0) throw new IllegalArgumentException("no inverse");
      return n == null ? null : 100 / n;
    }
  }

  public static class Greet extends ScalarFunction {
    private transient String greeting;
    private transient Counter calls;

    @Override
    public void open(FunctionContext context) {
      greeting = context.getJobParameter("greeting", "hello");
      calls = context.getMetricGroup().addGroup("greetings").counter("calls");
    }

    public String eval(String name) {
      calls.inc();
      return greeting + " " + (name == null ? "nobody" : name);
    }
  }

  public static class Echo extends ScalarFunction {
    public @DataTypeHint(EVERYTHING) Row eval(@DataTypeHint(EVERYTHING) Row row) {
      return row;
    }
  }

  @FunctionHint(output = @DataTypeHint("ROW<word STRING, size INT>"))
  public static class Words extends TableFunction<Row> {
    public void eval(String text) {
      Row reused = new Row(2);
      for (String word : text == null || text.isEmpty() ? new String[0] : text.split(" ")) {
        reused.setField(0, word);
        reused.setField(1, word.length());
        collect(reused);
      }
    }
  }

  public static class Totals {
    public long sum;
    public int weight;
  }

  public static class Weighted extends AggregateFunction<Double, Totals> {
    @Override
    public Totals createAccumulator() {
      return new Totals();
    }

    public void accumulate(Totals totals, Integer value, Integer weight) {
      if (value == null) return;
      totals.sum += value * weight;
      totals.weight += weight;
    }

    public void retract(Totals totals, Integer value, Integer weight) {
      accumulate(totals, value, -weight);
    }

    public void merge(Totals totals, Iterable<Totals> others) {
      for (Totals other : others) {
        totals.sum += other.sum;
        totals.weight += other.weight;
      }
    }

    @Override
    public Double getValue(Totals totals) {
      return totals.weight == 0 ? null : (double) totals.sum / totals.weight;
    }
  }

  public static class Seen {
    public MapView<String, Boolean> texts = new MapView<>();
  }

  public static class Gathered extends AggregateFunction<String, Seen> {
    @Override
    public Seen createAccumulator() {
      return new Seen();
    }

    public void accumulate(Seen seen, String text) throws Exception {
      seen.texts.put(text, true);
    }

    @Override
    public String getValue(Seen seen) {
      TreeSet<String> sorted = new TreeSet<>();
      try {
        seen.texts.keys().forEach(sorted::add);
      } catch (Exception thrown) {
        throw new IllegalStateException(thrown);
      }
      return String.join("", sorted);
    }
  }

  public static class Noisy extends ScalarFunction {
    public Integer eval(Integer n) throws IOException {
      new FileOutputStream(FileDescriptor.out).write(("out " + n + "\n").getBytes());
      LoggerFactory.getLogger(Noisy.class).warn("err {}", n);
      return n;
    }

    @Override
    public void close() {
      System.out.println("closed");
    }
  }

  public static class Fatal extends ScalarFunction {
    public Integer eval(Integer n, Integer at, String marker) throws IOException {
      if (n.equals(at) && new File(marker).createNewFile()) Runtime.getRuntime().halt(3);
      return n;
    }
  }
}

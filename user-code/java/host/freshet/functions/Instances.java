package freshet.functions;

import freshet.Failure;
import freshet.values.Classes;
import freshet.wire.Json;
import java.lang.reflect.Constructor;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.flink.table.functions.AggregateFunction;
import org.apache.flink.table.functions.ScalarFunction;
import org.apache.flink.table.functions.TableFunction;
import org.apache.flink.table.functions.UserDefinedFunction;

/** Makes a function from its class's name and the parameters of its constructor. */
public final class Instances {
  private Instances() {}

  public static DeclaredFunction function(Json asked) throws ReflectiveOperationException {
    String name = asked.text("identifier");
    Class<?> type = classNamed(name);
    if (Stream.of(ScalarFunction.class, TableFunction.class, AggregateFunction.class)
        .noneMatch(kind -> kind.isAssignableFrom(type))) {
      throw new Failure(
          name + " is not a function.",
          "It must extend ScalarFunction, TableFunction or AggregateFunction.");
    }
    return new DeclaredFunction((UserDefinedFunction) construct(type, asked.objects("parameters")));
  }

  private static Class<?> classNamed(String name) {
    // A nested class may be written with a dot.
    for (String tried = name; ; tried = tried.replaceFirst("\\.([^.]*)$", "\\$$1")) {
      try {
        return Classes.named(tried);
      } catch (ClassNotFoundException missing) {
        if (tried.contains(".")) continue;
        throw new Failure(
            "There is no Java class " + name + ".", "Add its jar with ADD JAR, USING JAR or -j.");
      }
    }
  }

  /**
   * Of the constructors that take the values, the one with the most parameters of just their
   * classes.
   */
  private static Object construct(Class<?> type, List<Json> parameters)
      throws ReflectiveOperationException {
    List<Object> values = new ArrayList<>();
    for (Json parameter : parameters) {
      String nested = parameter.text("class");
      values.add(
          nested == null
              ? literal(parameter)
              : construct(classNamed(nested), parameter.objects("parameters")));
    }
    Constructor<?> chosen =
        Arrays.stream(type.getConstructors())
            .filter(constructor -> fitOf(constructor, values) >= 0)
            .max(Comparator.comparingInt(constructor -> fitOf(constructor, values)))
            .orElseThrow(() -> noConstructor(type, values));
    if (!Classes.isOfJava(type)) chosen.setAccessible(true);
    return chosen.newInstance(values.toArray());
  }

  private static int fitOf(Constructor<?> constructor, List<Object> values) {
    Class<?>[] types = constructor.getParameterTypes();
    if (types.length != values.size()) return -1;
    int exact = 0;
    for (int i = 0; i < types.length; i++) {
      if (!Classes.boxed(types[i]).isInstance(values.get(i))) return -1;
      if (Classes.boxed(types[i]) == values.get(i).getClass()) exact++;
    }
    return exact;
  }

  private static Failure noConstructor(Class<?> type, List<Object> values) {
    String offered =
        Arrays.stream(type.getConstructors())
            .map(constructor -> listed(Arrays.stream(constructor.getParameterTypes())))
            .collect(Collectors.joining(" or "));
    return new Failure(
        type.getName()
            + " has no public constructor that takes "
            + listed(values.stream().map(Object::getClass))
            + ".",
        offered.isEmpty() ? null : "Its constructors take " + offered + ".");
  }

  private static String listed(Stream<Class<?>> types) {
    return types.map(Class::getSimpleName).collect(Collectors.joining(", ", "(", ")"));
  }

  private static Object literal(Json parameter) {
    String type = parameter.text("type").toUpperCase(Locale.ROOT).replaceFirst("\\s*\\(.*", "");
    String text = parameter.text("value");
    try {
      switch (type) {
        case "BOOLEAN":
          if (!text.matches("(?i)true|false")) throw new IllegalArgumentException(text);
          return Boolean.valueOf(text);
        case "TINYINT":
          return Byte.valueOf(text);
        case "SMALLINT":
          return Short.valueOf(text);
        case "INT":
        case "INTEGER":
          return Integer.valueOf(text);
        case "BIGINT":
          return Long.valueOf(text);
        case "FLOAT":
        case "REAL":
          return Float.valueOf(text);
        case "DOUBLE":
          return Double.valueOf(text);
        case "DECIMAL":
          return new BigDecimal(text);
        case "VARCHAR":
        case "STRING":
          return text;
        default:
          throw new Failure(
              "A constructor's parameter cannot be of type " + type + ".",
              "Use BOOLEAN, VARCHAR or a type of number.");
      }
    } catch (IllegalArgumentException malformed) {
      throw new Failure(
          "The constructor's parameter '" + text + "' is not of type " + type + ".", null);
    }
  }
}

package freshet.functions;

import freshet.Failure;
import freshet.values.Classes;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.apache.flink.table.annotation.DataTypeHint;
import org.apache.flink.table.annotation.InputGroup;
import org.apache.flink.table.api.DataTypes;
import org.apache.flink.table.catalog.DataTypeFactory;
import org.apache.flink.table.types.DataType;
import org.apache.flink.types.Row;

/** The SQL type of a Java type, where a hint does not give one. */
final class TypeExtractor implements DataTypeFactory {
  /** The keys are names, so that java.sql is loaded only by those who use it. */
  private static final Map<String, String> PLAIN =
      Map.ofEntries(
          Map.entry("java.lang.Boolean", "BOOLEAN"),
          Map.entry("java.lang.Byte", "TINYINT"),
          Map.entry("java.lang.Short", "SMALLINT"),
          Map.entry("java.lang.Integer", "INT"),
          Map.entry("java.lang.Long", "BIGINT"),
          Map.entry("java.lang.Float", "FLOAT"),
          Map.entry("java.lang.Double", "DOUBLE"),
          Map.entry("java.lang.String", "STRING"),
          Map.entry("[B", "BYTES"),
          Map.entry("java.time.LocalDate", "DATE"),
          Map.entry("java.sql.Date", "DATE"),
          Map.entry("java.time.LocalTime", "TIME(%d)"),
          Map.entry("java.sql.Time", "TIME(0)"),
          Map.entry("java.time.LocalDateTime", "TIMESTAMP(%d)"),
          Map.entry("java.sql.Timestamp", "TIMESTAMP(%d)"),
          Map.entry("java.time.Instant", "TIMESTAMP_LTZ(%d)"),
          Map.entry("java.time.Duration", "INTERVAL DAY TO SECOND(3)"),
          Map.entry("java.time.Period", "INTERVAL YEAR(4) TO MONTH"));

  private static final int MAX_DEPTH = 32;

  private final String functionName;
  private final Map<Type, Type> variables;

  TypeExtractor(Class<?> function) {
    functionName = function.getName();
    variables = Classes.bindingsOf(function);
  }

  @Override
  public DataType createDataType(String sql) {
    return new DataType(sql);
  }

  @Override
  public <T> DataType createDataType(Class<T> type) {
    return extract(type, null);
  }

  /** The hint may be null. Null stands for any type. */
  DataType extract(Type type, DataTypeHint hint) {
    return hint != null && hint.inputGroup() == InputGroup.ANY
        ? null
        : extract(type, hint, hint, variables, 0);
  }

  /** `defaults` is the nearest hint that may say the precision of decimals and of seconds. */
  private DataType extract(
      Type given, DataTypeHint own, DataTypeHint defaults, Map<Type, Type> bindings, int depth) {
    if (own != null && !own.value().isEmpty()) return new DataType(own.value());
    Type type =
        own != null && own.bridgedTo() != void.class
            ? own.bridgedTo()
            : bindings.getOrDefault(given, given);
    Class<?> raw = Classes.rawOf(type);
    String plain = PLAIN.get(Classes.boxed(raw).getName());
    if (plain != null) {
      int seconds =
          defaults == null || defaults.defaultSecondPrecision() < 0
              ? 9
              : defaults.defaultSecondPrecision();
      DataType found = new DataType(plain.replace("%d", Integer.toString(seconds)));
      return raw.isPrimitive() ? found.notNull() : found;
    }
    if (raw == BigDecimal.class) {
      boolean declared = defaults != null && defaults.defaultDecimalPrecision() > 0;
      return declared
          ? DataTypes.DECIMAL(
              defaults.defaultDecimalPrecision(), Math.max(defaults.defaultDecimalScale(), 0))
          : DataTypes.DECIMAL(38, 18);
    }
    IntFunction<DataType> part =
        i -> extract(Classes.partOf(type, i), null, defaults, bindings, depth + 1);
    if (raw.isArray() || raw == List.class) return DataTypes.ARRAY(part.apply(0));
    if (raw == Map.class) return DataTypes.MAP(part.apply(0), part.apply(1));
    if (raw == Row.class || Classes.fieldsOf(raw).isEmpty() || depth > MAX_DEPTH) {
      throw new Failure(
          "No SQL type follows from " + type.getTypeName() + ", which " + functionName + " uses.",
          "Declare one, as in @DataTypeHint(\"ROW<word STRING, size INT>\").");
    }
    Map<Type, Type> inner = Classes.bindingsOf(type);
    inner.replaceAll((variable, argument) -> bindings.getOrDefault(argument, argument));
    DataTypeHint ofClass =
        raw.isAnnotationPresent(DataTypeHint.class)
            ? raw.getAnnotation(DataTypeHint.class)
            : defaults;
    List<DataTypes.Field> fields = new ArrayList<>();
    for (Field field : inOrder(raw)) {
      DataTypeHint hint = field.getAnnotation(DataTypeHint.class);
      DataType found =
          extract(field.getGenericType(), hint, hint == null ? ofClass : hint, inner, depth + 1);
      fields.add(DataTypes.FIELD(field.getName(), found));
    }
    return DataTypes.STRUCTURED(raw, fields.toArray(new DataTypes.Field[0]));
  }

  /** As declared if a constructor takes them so, and otherwise by name. */
  private static List<Field> inOrder(Class<?> type) {
    List<Field> fields = new ArrayList<>(Classes.fieldsOf(type).values());
    Object[] types = fields.stream().map(Field::getType).toArray();
    boolean assigned =
        Arrays.stream(type.getConstructors())
            .anyMatch(made -> Arrays.equals(made.getParameterTypes(), types));
    if (!assigned) fields.sort(Comparator.comparing(Field::getName));
    return fields;
  }
}

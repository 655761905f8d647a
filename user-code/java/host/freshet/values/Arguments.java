package freshet.values;

import freshet.Failure;
import freshet.wire.SqlType;
import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.apache.flink.types.Row;

/** From stored values to the classes that a method's parameters have. */
public final class Arguments {
  private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

  private Arguments() {}

  /** What a parameter of type Object is given. */
  public static Class<?> usualClassOf(SqlType type) {
    switch (type.kind) {
      case "NULL":
        return Object.class;
      case "BOOLEAN":
        return Boolean.class;
      case "TINYINT":
        return Byte.class;
      case "SMALLINT":
        return Short.class;
      case "INT":
        return Integer.class;
      case "BIGINT":
        return Long.class;
      case "FLOAT":
        return Float.class;
      case "DOUBLE":
        return Double.class;
      case "DECIMAL":
        return BigDecimal.class;
      case "CHAR":
      case "VARCHAR":
        return String.class;
      case "DATE":
        return LocalDate.class;
      case "TIME":
        return LocalTime.class;
      case "TIMESTAMP":
        return LocalDateTime.class;
      case "TIMESTAMP_LTZ":
        return Instant.class;
      case "INTERVAL_YEAR_MONTH":
        return Period.class;
      case "INTERVAL_DAY_TIME":
        return Duration.class;
      case "ARRAY":
        return Array.newInstance(usualClassOf(type.parts.get(0)), 0).getClass();
      case "MAP":
      case "MULTISET":
        return Map.class;
      case "ROW":
        return Row.class;
      default:
        return byte[].class;
    }
  }

  public static UnaryOperator<Object> converter(SqlType type, Type declared) {
    Class<?> usual = usualClassOf(type);
    Class<?> wanted = Classes.boxed(Classes.rawOf(declared));
    UnaryOperator<Object> present =
        ofPresent(type, wanted.isAssignableFrom(usual) ? usual : wanted, declared);
    return stored -> stored == null ? null : present.apply(stored);
  }

  private static UnaryOperator<Object> ofPresent(SqlType type, Class<?> wanted, Type declared) {
    switch (type.kind) {
      case "TINYINT":
      case "SMALLINT":
      case "INT":
      case "BIGINT":
      case "FLOAT":
      case "DOUBLE":
        return numberAs(wanted);
      case "DECIMAL":
        return stored ->
            stored instanceof Long
                ? BigDecimal.valueOf((Long) stored, type.scale)
                : new BigDecimal((BigInteger) stored, type.scale);
      case "CHAR":
      case "VARCHAR":
        return stored ->
            wanted == byte[].class ? stored : new String((byte[]) stored, StandardCharsets.UTF_8);
      case "DATE":
        if (Number.class.isAssignableFrom(wanted)) return numberAs(wanted);
        return stored -> inClass(LocalDate.ofEpochDay((Integer) stored), wanted);
      case "TIME":
        if (Number.class.isAssignableFrom(wanted)) return numberAs(wanted);
        return stored -> inClass(LocalTime.ofNanoOfDay((Integer) stored * 1_000_000L), wanted);
      case "TIMESTAMP":
        return stored ->
            inClass(LocalDateTime.ofInstant(instantOf(stored), ZoneOffset.UTC), wanted);
      case "TIMESTAMP_LTZ":
        return stored -> inClass(instantOf(stored), wanted);
      case "INTERVAL_YEAR_MONTH":
        return wanted == Period.class
            ? stored -> Period.ofMonths((Integer) stored)
            : numberAs(wanted);
      case "INTERVAL_DAY_TIME":
        return wanted == Duration.class
            ? stored -> Duration.ofMillis(((Double) stored).longValue())
            : numberAs(wanted);
      case "ARRAY":
        return arrayAs(type.parts.get(0), wanted, Classes.partOf(declared, 0));
      case "MAP":
      case "MULTISET":
        return mapOf(type.parts.get(0).parts, declared);
      case "ROW":
        return rowAs(type, wanted, declared);
      default:
        return stored -> stored;
    }
  }

  private static UnaryOperator<Object> numberAs(Class<?> wanted) {
    if (wanted == Byte.class) return stored -> ((Number) stored).byteValue();
    if (wanted == Short.class) return stored -> ((Number) stored).shortValue();
    if (wanted == Long.class) return stored -> ((Number) stored).longValue();
    if (wanted == Float.class) return stored -> ((Number) stored).floatValue();
    if (wanted == Double.class) return stored -> ((Number) stored).doubleValue();
    return stored -> stored;
  }

  private static Instant instantOf(Object stored) {
    if (stored instanceof Double) return Instant.ofEpochMilli(((Double) stored).longValue());
    BigInteger[] parts = ((BigInteger) stored).divideAndRemainder(NANOS_PER_SECOND);
    return Instant.ofEpochSecond(parts[0].longValue(), parts[1].longValue());
  }

  /** The classes of java.sql, and counts since 1970, stand for those of java.time. */
  private static Object inClass(Object time, Class<?> wanted) {
    if (wanted.isInstance(time)) return time;
    if (time instanceof LocalDate) return java.sql.Date.valueOf((LocalDate) time);
    if (time instanceof LocalTime) return java.sql.Time.valueOf((LocalTime) time);
    if (time instanceof LocalDateTime) return java.sql.Timestamp.valueOf((LocalDateTime) time);
    Instant instant = (Instant) time;
    if (wanted == Long.class) return instant.toEpochMilli();
    if (wanted == Integer.class) return (int) instant.getEpochSecond();
    return java.sql.Timestamp.from(instant);
  }

  private static UnaryOperator<Object> arrayAs(
      SqlType element, Class<?> wanted, Type declaredElement) {
    UnaryOperator<Object> convert = converter(element, declaredElement);
    if (!wanted.isArray()) {
      return stored -> Arrays.stream((Object[]) stored).map(convert).collect(Collectors.toList());
    }
    return stored -> {
      Object[] items = (Object[]) stored;
      Object array = Array.newInstance(wanted.getComponentType(), items.length);
      for (int i = 0; i < items.length; i++) Array.set(array, i, convert.apply(items[i]));
      return array;
    };
  }

  private static UnaryOperator<Object> mapOf(List<SqlType> entry, Type declared) {
    UnaryOperator<Object> key = converter(entry.get(0), Classes.partOf(declared, 0));
    UnaryOperator<Object> value = converter(entry.get(1), Classes.partOf(declared, 1));
    return stored -> {
      Map<Object, Object> map = new HashMap<>();
      for (Object pair : (Object[]) stored)
        map.put(key.apply(((Object[]) pair)[0]), value.apply(((Object[]) pair)[1]));
      return map;
    };
  }

  private static UnaryOperator<Object> rowAs(SqlType type, Class<?> wanted, Type declared) {
    Map<Type, Type> bindings = Classes.bindingsOf(declared);
    List<UnaryOperator<Object>> converters = new ArrayList<>();
    for (int i = 0; i < type.parts.size(); i++) {
      Field field = wanted == Row.class ? null : Classes.fieldsOf(wanted).get(type.names.get(i));
      Type own = field == null ? Object.class : field.getGenericType();
      converters.add(converter(type.parts.get(i), bindings.getOrDefault(own, own)));
    }
    return stored -> {
      Map<String, Object> values = new LinkedHashMap<>();
      for (int i = 0; i < converters.size(); i++) {
        values.put(type.names.get(i), converters.get(i).apply(((Object[]) stored)[i]));
      }
      try {
        return wanted == Row.class ? rowOf(values) : Classes.assemble(wanted, values);
      } catch (ReflectiveOperationException thrown) {
        throw Failure.of(thrown);
      }
    };
  }

  private static Row rowOf(Map<String, Object> values) {
    Row row = Row.withNames();
    values.forEach(row::setField);
    return row;
  }
}

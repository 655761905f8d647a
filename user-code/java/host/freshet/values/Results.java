package freshet.values;

import freshet.Failure;
import freshet.wire.SqlType;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.flink.api.java.tuple.Tuple;
import org.apache.flink.types.Row;

/** From what a function gives to stored values. It copies, since functions reuse their objects. */
public final class Results {
  private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

  private Results() {}

  public static Object stored(Object value, SqlType type) {
    if (value == null && type.nullable) return null;
    try {
      return present(Objects.requireNonNull(value), type);
    } catch (ClassCastException
        | NullPointerException
        | ArithmeticException
        | IllegalArgumentException
        | IllegalAccessException misfit) {
      String what = value == null ? "null" : value + " (" + value.getClass().getName() + ")";
      String declared = type.kind + (type.nullable ? "" : " NOT NULL");
      throw new Failure(
          "its result " + what + " is not of the type that it declares, " + declared + ".", null);
    }
  }

  private static Object present(Object value, SqlType type) throws IllegalAccessException {
    switch (type.kind) {
      case "BOOLEAN":
        return Boolean.class.cast(value);
      case "TINYINT":
        return (int) (Byte) value;
      case "SMALLINT":
        return (int) (Short) value;
      case "INT":
        return Integer.class.cast(value);
      case "BIGINT":
        return value instanceof Integer ? Long.valueOf((Integer) value) : Long.class.cast(value);
      case "FLOAT":
        return (double) ((Number) value).floatValue();
      case "DOUBLE":
        return ((Number) value).doubleValue();
      case "DECIMAL":
        return unscaled((BigDecimal) value, type);
      case "CHAR":
      case "VARCHAR":
        return value instanceof byte[]
            ? ((byte[]) value).clone()
            : ((String) value).getBytes(StandardCharsets.UTF_8);
      case "DATE":
        if (value instanceof Integer) return value;
        LocalDate day =
            value instanceof LocalDate ? (LocalDate) value : ((java.sql.Date) value).toLocalDate();
        return Math.toIntExact(day.toEpochDay());
      case "TIME":
        if (value instanceof Integer) return value;
        LocalTime time =
            value instanceof LocalTime ? (LocalTime) value : ((java.sql.Time) value).toLocalTime();
        return (int) (time.toNanoOfDay() / 1_000_000);
      case "TIMESTAMP":
      case "TIMESTAMP_LTZ":
        return sinceEpoch(instantOf(value, type), type);
      case "INTERVAL_YEAR_MONTH":
        return value instanceof Integer
            ? value
            : (Object) Math.toIntExact(((Period) value).toTotalMonths());
      case "INTERVAL_DAY_TIME":
        return (double) (value instanceof Long ? (Long) value : ((Duration) value).toMillis());
      case "ARRAY":
        return itemsOf(value).map(item -> stored(item, type.parts.get(0))).toArray();
      case "MAP":
      case "MULTISET":
        return ((Map<?, ?>) value)
            .entrySet().stream()
                .map(entry -> stored(Row.of(entry.getKey(), entry.getValue()), type.parts.get(0)))
                .toArray();
      case "ROW":
        return fieldsOf(value, type);
      default:
        return ((byte[]) value).clone();
    }
  }

  /** As in SQL, one with too many digits is NULL. */
  private static Object unscaled(BigDecimal value, SqlType type) {
    BigDecimal rounded = value.setScale(type.scale, RoundingMode.HALF_UP);
    if (rounded.precision() > type.precision) return type.nullable ? null : stored(null, type);
    BigInteger unscaled = rounded.unscaledValue();
    return type.layout() == SqlType.Layout.I64 ? (Object) unscaled.longValue() : unscaled;
  }

  /** A TIMESTAMP counts from 1970 on its own wall clock. */
  private static Instant instantOf(Object value, SqlType type) {
    if (value instanceof LocalDateTime) return ((LocalDateTime) value).toInstant(ZoneOffset.UTC);
    if (value instanceof Long) return Instant.ofEpochMilli((Long) value);
    if (value instanceof Integer) return Instant.ofEpochSecond((Integer) value);
    if (value instanceof Instant) return (Instant) value;
    java.sql.Timestamp legacy = (java.sql.Timestamp) value;
    return type.kind.equals("TIMESTAMP")
        ? instantOf(legacy.toLocalDateTime(), type)
        : legacy.toInstant();
  }

  private static Object sinceEpoch(Instant instant, SqlType type) {
    int nanos = instant.getNano() - instant.getNano() % (int) Math.pow(10, 9 - type.precision);
    if (type.layout() == SqlType.Layout.F64)
      return instant.getEpochSecond() * 1000.0 + nanos / 1_000_000;
    return BigInteger.valueOf(instant.getEpochSecond())
        .multiply(NANOS_PER_SECOND)
        .add(BigInteger.valueOf(nanos));
  }

  private static Stream<?> itemsOf(Object value) {
    if (value instanceof Collection) return ((Collection<?>) value).stream();
    return IntStream.range(0, Array.getLength(value)).mapToObj(i -> Array.get(value, i));
  }

  private static Object[] fieldsOf(Object value, SqlType type) throws IllegalAccessException {
    Object[] fields = new Object[type.parts.size()];
    for (int i = 0; i < fields.length; i++)
      fields[i] = stored(fieldOf(value, type, i), type.parts.get(i));
    return fields;
  }

  private static Object fieldOf(Object value, SqlType type, int position)
      throws IllegalAccessException {
    if (value instanceof Tuple) return ((Tuple) value).getField(position);
    if (!(value instanceof Row))
      return Classes.fieldsOf(value.getClass()).get(type.names.get(position)).get(value);
    Row row = (Row) value;
    Set<String> names = row.getFieldNames(true);
    if (names != null && type.names.containsAll(names))
      return row.getField(type.names.get(position));
    if (row.getArity() != type.parts.size())
      throw new IllegalArgumentException("another number of fields");
    return row.getField(position);
  }
}

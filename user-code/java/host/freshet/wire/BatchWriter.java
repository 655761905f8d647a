package freshet.wire;

import java.lang.reflect.Array;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Writes a batch of one column, from the stored values that BatchReader describes. */
public final class BatchWriter {
  /** In bytes, of the fixed layouts. */
  static final int[] WIDTHS = {1, 4, 8, 8, 16};

  private final List<ByteBuffer> parts = new ArrayList<>();

  public static byte[] write(Object[] values, SqlType type) {
    BatchWriter writer = new BatchWriter();
    writer.part(12).putInt(values.length).putInt(1).putInt(0);
    writer.column(values, type);
    ByteBuffer whole =
        ByteBuffer.allocate(writer.parts.stream().mapToInt(ByteBuffer::capacity).sum());
    for (ByteBuffer part : writer.parts) whole.put(part.array());
    return whole.array();
  }

  private void column(Object[] values, SqlType type) {
    SqlType.Layout layout = type.layout();
    boolean masked = Arrays.asList(values).contains(null);
    ByteBuffer words = part(12).putInt(layout.ordinal()).putInt(masked ? 1 : 0);
    if (masked) {
      ByteBuffer mask = part(values.length);
      for (Object value : values) mask.put((byte) (value == null ? 1 : 0));
    }
    if (layout == SqlType.Layout.STRUCT) {
      words.putInt(type.parts.size());
      for (int i = 0; i < type.parts.size(); i++) column(fieldOf(values, i), type.parts.get(i));
    } else if (layout == SqlType.Layout.BYTES || layout == SqlType.Layout.LIST) {
      words.putInt(ranges(values, type));
    } else {
      int width = WIDTHS[layout.ordinal()];
      ByteBuffer target = part(width * values.length);
      for (int row = 0; row < values.length; row++) {
        if (values[row] != null) put(target, width * row, values[row]);
      }
    }
  }

  private static Object[] fieldOf(Object[] rows, int position) {
    return Arrays.stream(rows)
        .map(row -> row == null ? null : ((Object[]) row)[position])
        .toArray();
  }

  /** Gives the number of bytes, or of items. */
  private int ranges(Object[] values, SqlType type) {
    ByteBuffer offsets = part(4 * (values.length + 1)).putInt(0);
    int total = 0;
    for (Object value : values) {
      total += value == null ? 0 : Array.getLength(value);
      offsets.putInt(total);
    }
    Stream<Object> present = Arrays.stream(values).filter(Objects::nonNull);
    if (type.layout() == SqlType.Layout.LIST) {
      column(present.flatMap(list -> Arrays.stream((Object[]) list)).toArray(), type.parts.get(0));
    } else {
      ByteBuffer data = part(total);
      present.forEach(bytes -> data.put((byte[]) bytes));
    }
    return total;
  }

  private static void put(ByteBuffer target, int at, Object value) {
    if (value instanceof Integer) target.putInt(at, (Integer) value);
    else if (value instanceof Long) target.putLong(at, (Long) value);
    else if (value instanceof Double) target.putDouble(at, (Double) value);
    else if (value instanceof Boolean) target.put(at, (byte) ((Boolean) value ? 1 : 0));
    else {
      BigInteger wide = (BigInteger) value;
      target.putLong(at, wide.longValue()).putLong(at + 8, wide.shiftRight(64).longValue());
    }
  }

  private ByteBuffer part(int size) {
    ByteBuffer part = ByteBuffer.allocate(Exchange.padded(size)).order(ByteOrder.LITTLE_ENDIAN);
    parts.add(part);
    return part;
  }
}

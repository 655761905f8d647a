package freshet.wire;

import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Reads the columns of a batch in turn, as stored values. By layout, those are Boolean, Integer,
 * Double, Long, BigInteger and byte[], and Object[] for both a list and a row.
 */
public final class BatchReader {
  public final int rows;
  private final ByteBuffer data;

  BatchReader(ByteBuffer data) {
    this.data = data;
    rows = data.getInt(take(12));
  }

  public Object[] column(SqlType type) {
    return column(type, rows);
  }

  private Object[] column(SqlType type, int length) {
    int words = take(12);
    int mask = data.getInt(words + 4) == 1 ? take(length) : -1;
    IntFunction<Object> read = readerOf(type, length, data.getInt(words + 8));
    Object[] values = new Object[length];
    for (int row = 0; row < length; row++) {
      if (mask < 0 || data.get(mask + row) == 0) values[row] = read.apply(row);
    }
    return values;
  }

  private IntFunction<Object> readerOf(SqlType type, int length, int count) {
    SqlType.Layout layout = type.layout();
    if (layout == SqlType.Layout.STRUCT) {
      List<Object[]> fields = new ArrayList<>();
      for (SqlType field : type.parts) fields.add(column(field, length));
      return row -> fields.stream().map(field -> field[row]).toArray();
    }
    boolean hasOffsets = layout == SqlType.Layout.BYTES || layout == SqlType.Layout.LIST;
    int at = take(hasOffsets ? 4 * (length + 1) : BatchWriter.WIDTHS[layout.ordinal()] * length);
    switch (layout) {
      case U8:
        return row -> data.get(at + row) == 1;
      case I32:
        return row -> data.getInt(at + 4 * row);
      case F64:
        return row -> data.getDouble(at + 8 * row);
      case I64:
        return row -> data.getLong(at + 8 * row);
      case I128:
        return row -> wide(at + 16 * row);
      case BYTES:
        int start = data.arrayOffset() + take(count);
        return row ->
            Arrays.copyOfRange(data.array(), start + offset(at, row), start + offset(at, row + 1));
      default:
        Object[] items = column(type.parts.get(0), count);
        return row -> Arrays.copyOfRange(items, offset(at, row), offset(at, row + 1));
    }
  }

  private int offset(int offsets, int row) {
    return data.getInt(offsets + 4 * row);
  }

  private BigInteger wide(int at) {
    return new BigInteger(
        ByteBuffer.allocate(16).putLong(data.getLong(at + 8)).putLong(data.getLong(at)).array());
  }

  private int take(int size) {
    int at = data.position();
    data.position(at + Exchange.padded(size));
    return at;
  }
}

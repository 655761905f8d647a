package freshet.values;

import freshet.Failure;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;

/**
 * Accumulators as bytes, for state and so for checkpoints. A user's class need not be Serializable:
 * it is stored field by field, by name, so it can gain and lose fields between a savepoint and its
 * restore. The tags below are stored, and must keep their positions.
 */
public final class Accumulators {
  private enum Tag {
    NULL,
    INT,
    LONG,
    DOUBLE,
    STRING,
    LIST,
    SET,
    MAP,
    OBJECT,
    /** Anything else, by Java's own serialization. */
    SERIALIZED
  }

  private static final Tag[] TAGS = Tag.values();
  private static final Map<Class<?>, Tag> TAG_OF_CLASS =
      Map.of(
          Integer.class, Tag.INT,
          Long.class, Tag.LONG,
          Double.class, Tag.DOUBLE,
          String.class, Tag.STRING,
          ArrayList.class, Tag.LIST,
          HashSet.class, Tag.SET,
          HashMap.class, Tag.MAP);

  private Accumulators() {}

  public static byte[] save(Object accumulator) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(accumulator, new DataOutputStream(bytes));
    } catch (IllegalAccessException | StackOverflowError thrown) {
      throw new Failure(
          "its accumulator cannot be stored: " + thrown, "It must not refer to itself.");
    }
    return bytes.toByteArray();
  }

  public static Object load(byte[] saved) throws IOException, ReflectiveOperationException {
    return read(new DataInputStream(new ByteArrayInputStream(saved)));
  }

  private static Tag tagOf(Object value) {
    if (value == null) return Tag.NULL;
    Class<?> inherited = value.getClass();
    while (!Classes.isOfJava(inherited)) inherited = inherited.getSuperclass();
    boolean allOwn = inherited == Object.class || inherited.getName().equals("java.lang.Record");
    boolean isLambda = value.getClass().isSynthetic();
    return allOwn && !isLambda
        ? Tag.OBJECT
        : TAG_OF_CLASS.getOrDefault(value.getClass(), Tag.SERIALIZED);
  }

  private static void write(Object value, DataOutputStream out)
      throws IOException, IllegalAccessException {
    Tag tag = tagOf(value);
    out.writeByte(tag.ordinal());
    switch (tag) {
      case NULL:
        break;
      case INT:
        out.writeInt((Integer) value);
        break;
      case LONG:
        out.writeLong((Long) value);
        break;
      case DOUBLE:
        out.writeDouble((Double) value);
        break;
      case STRING:
        writeBytes(((String) value).getBytes(StandardCharsets.UTF_8), out);
        break;
      case LIST:
      case SET:
        out.writeInt(((Collection<?>) value).size());
        for (Object item : (Collection<?>) value) write(item, out);
        break;
      case MAP:
        out.writeInt(((Map<?, ?>) value).size());
        for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
          write(entry.getKey(), out);
          write(entry.getValue(), out);
        }
        break;
      case OBJECT:
        out.writeUTF(value.getClass().getName());
        out.writeInt(Classes.fieldsOf(value.getClass()).size());
        for (Field field : Classes.fieldsOf(value.getClass()).values()) {
          out.writeUTF(field.getName());
          write(field.get(value), out);
        }
        break;
      default:
        writeBytes(serialize(value), out);
    }
  }

  private static Object read(DataInputStream in) throws IOException, ReflectiveOperationException {
    Tag tag = TAGS[in.readByte()];
    switch (tag) {
      case NULL:
        return null;
      case INT:
        return in.readInt();
      case LONG:
        return in.readLong();
      case DOUBLE:
        return in.readDouble();
      case STRING:
        return new String(in.readNBytes(in.readInt()), StandardCharsets.UTF_8);
      case LIST:
      case SET:
        Collection<Object> items = tag == Tag.LIST ? new ArrayList<>() : new HashSet<>();
        for (int left = in.readInt(); left > 0; left--) items.add(read(in));
        return items;
      case MAP:
        Map<Object, Object> map = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) map.put(read(in), read(in));
        return map;
      case OBJECT:
        Class<?> type = Classes.named(in.readUTF());
        Map<String, Object> fields = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) fields.put(in.readUTF(), read(in));
        return Classes.assemble(type, fields);
      default:
        return deserialize(in.readNBytes(in.readInt()));
    }
  }

  private static void writeBytes(byte[] bytes, DataOutputStream out) throws IOException {
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  /** Stands for a user's object within one of Java's, such as an array or a TreeMap. */
  private static final class Packed implements Serializable {
    private static final long serialVersionUID = 1;

    private final byte[] saved;

    Packed(byte[] saved) {
      this.saved = saved;
    }

    private Object readResolve() throws IOException, ReflectiveOperationException {
      return load(saved);
    }
  }

  private static byte[] serialize(Object value) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object part) throws IOException {
            return tagOf(part) == Tag.OBJECT ? new Packed(save(part)) : part;
          }
        }) {
      out.writeObject(value);
    }
    return bytes.toByteArray();
  }

  private static Object deserialize(byte[] bytes) throws IOException, ClassNotFoundException {
    return new ObjectInputStream(new ByteArrayInputStream(bytes)) {
      @Override
      protected Class<?> resolveClass(ObjectStreamClass described) throws ClassNotFoundException {
        return Classes.named(described.getName());
      }
    }.readObject();
  }
}

package freshet.wire;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.EOFException;
import java.io.FileDescriptor;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Frames as user-code/process/frames.ts lays them out. */
public final class Exchange {
  private static final int PREFIX_BYTES = 8;

  private final DataInputStream input;
  private final OutputStream output;

  public Exchange(FileDescriptor descriptor) {
    input = new DataInputStream(new BufferedInputStream(new FileInputStream(descriptor)));
    output = new FileOutputStream(descriptor);
  }

  static int padded(int size) {
    return (size + 7) / 8 * 8;
  }

  /** Null once the task has gone. */
  public Request receive() throws IOException {
    try {
      byte[] rest = new byte[Integer.reverseBytes(input.readInt()) - PREFIX_BYTES];
      int headerBytes = Integer.reverseBytes(input.readInt());
      input.readFully(rest);
      Json header = Json.parse(new String(rest, 0, headerBytes, StandardCharsets.UTF_8));
      return new Request(header, ByteBuffer.wrap(rest).position(padded(headerBytes)).slice());
    } catch (EOFException gone) {
      return null;
    }
  }

  public void send(Map<String, Object> header, List<byte[]> batches) throws IOException {
    List<Integer> offsets = new ArrayList<>();
    int bodyBytes = 0;
    for (byte[] batch : batches) {
      offsets.add(bodyBytes);
      bodyBytes += batch.length;
    }
    header.put("batches", offsets);
    byte[] text = Json.write(header).getBytes(StandardCharsets.UTF_8);
    int bodyStart = PREFIX_BYTES + padded(text.length);
    ByteBuffer frame = ByteBuffer.allocate(bodyStart + bodyBytes).order(ByteOrder.LITTLE_ENDIAN);
    frame.putInt(frame.capacity()).putInt(text.length).put(text).position(bodyStart);
    batches.forEach(frame::put);
    output.write(frame.array());
  }
}

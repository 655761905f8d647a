package freshet.wire;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

public final class Request {
  public final Json header;
  private final ByteBuffer body;

  Request(Json header, ByteBuffer body) {
    this.header = header;
    this.body = body;
  }

  public BatchReader batch(int position) {
    int offset = ((Number) header.list("batches").get(position)).intValue();
    return new BatchReader(body.duplicate().position(offset).order(ByteOrder.LITTLE_ENDIAN));
  }
}

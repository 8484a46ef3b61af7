package dev.tricolor.workload.internal.dump;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;

/** Big-endian numbers from a stream, with their position in it. */
final class RecordInput {
  private final InputStream stream;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 16).limit(0);
  private long position;

  RecordInput(InputStream stream) {
    this.stream = stream;
  }

  long position() {
    return position;
  }

  boolean hasMore() throws IOException {
    if (!buffer.hasRemaining()) {
      buffer.clear().limit(stream.readNBytes(buffer.array(), 0, buffer.capacity()));
    }
    return buffer.hasRemaining();
  }

  int u1() throws IOException {
    if (!hasMore()) {
      throw new EOFException();
    }
    position++;
    return Byte.toUnsignedInt(buffer.get());
  }

  long unsigned(int bytes) throws IOException {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value = value << Byte.SIZE | u1();
    }
    return value;
  }

  void skip(long bytes) throws IOException {
    for (long end = position + bytes; position < end; ) {
      if (!hasMore()) {
        throw new EOFException();
      }
      int step = (int) Math.min(end - position, buffer.remaining());
      buffer.position(buffer.position() + step);
      position += step;
    }
  }
}

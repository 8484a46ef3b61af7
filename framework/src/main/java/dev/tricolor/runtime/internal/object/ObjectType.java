package dev.tricolor.runtime.internal.object;

import dev.tricolor.mutator.Finalizer;
import dev.tricolor.object.Type;
import org.jspecify.annotations.Nullable;

/**
 * A type, with what allocation needs.
 *
 * @param fastBytes the size of a plain record; otherwise more than any buffer holds, so that the
 *     one comparison in the allocation fast path also sends every other type to the slow path
 */
public record ObjectType(
    String name,
    Type.Kind kind,
    int fields,
    int dataBytes,
    int dataOffset,
    long header,
    long shape,
    long fastBytes,
    @Nullable Finalizer finalizer)
    implements Type {

  @Override
  public long sizeOf(int length) {
    return Shape.isArray(shape) ? Shape.arrayBytes(shape, length) : Shape.recordBytes(shape);
  }

  ObjectType renamed(String to) {
    return new ObjectType(to, kind, fields, dataBytes, dataOffset, header, shape, fastBytes, null);
  }

  @Override
  public String toString() {
    return name;
  }
}

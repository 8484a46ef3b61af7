package dev.tricolor.internal.space;

import dev.tricolor.gc.Arena;
import dev.tricolor.gc.Span;

/**
 * @deprecated Use {@link dev.tricolor.gc.space.BumpSpace}.
 */
@Deprecated
public record BumpSpace(dev.tricolor.gc.space.BumpSpace space) {
  public BumpSpace(Arena arena, String name) {
    this(new dev.tricolor.gc.space.BumpSpace(arena, name));
  }

  public void place(long start, long used, long end) {
    space.place(start, used, end);
  }

  public boolean allocate(long min, long desired, Span into) {
    return space.allocate(min, desired, into);
  }

  public long start() {
    return space.start();
  }

  public long top() {
    return space.top();
  }

  public long usedBytes() {
    return space.usedBytes();
  }
}

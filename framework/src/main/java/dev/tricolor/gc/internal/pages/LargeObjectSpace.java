package dev.tricolor.gc.internal.pages;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Span;
import dev.tricolor.runtime.internal.object.ObjectModel;
import dev.tricolor.runtime.internal.world.Machine;

/** Objects that never move and have a run of pages each. The owner provides mutual exclusion. */
public final class LargeObjectSpace {
  private final Pages pages;
  private final ObjectModel objects;

  /** The first page of each object. */
  private final Bitmap starts;

  public LargeObjectSpace(Machine machine, Pages pages) {
    this.pages = pages;
    this.objects = machine.objects();
    this.starts = Bitmap.reserve(machine.arena(), "large objects", pages.shift());
  }

  public boolean allocate(long bytes, Span into) {
    long object = pages.takeRun(bytes);
    if (object != 0) {
      starts.set(object, object + pages.size());
      into.set(object, object + bytes);
    }
    return object != 0;
  }

  public boolean startsAt(long page) {
    return starts.isSet(page);
  }

  public void free(long object) {
    starts.clear(object, object + pages.size());
    pages.release(object, objects.sizeOf(object));
  }
}

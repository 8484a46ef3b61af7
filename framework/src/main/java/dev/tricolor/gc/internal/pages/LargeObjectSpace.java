package dev.tricolor.gc.internal.pages;

import dev.tricolor.gc.Bitmap;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.gc.Span;

/**
 * Objects that never move and have a run of pages each. The owner provides mutual exclusion.
 *
 * @param starts the first page of each object
 */
public record LargeObjectSpace(Pages pages, ObjectModel objects, Bitmap starts) {
  public LargeObjectSpace(Context context, Pages pages) {
    this(pages, context.objects(), Bitmap.reserve(context.arena(), "large objects", pages.shift()));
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

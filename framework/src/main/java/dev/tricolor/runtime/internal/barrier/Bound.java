package dev.tricolor.runtime.internal.barrier;

import dev.tricolor.barrier.Barrier;
import dev.tricolor.barrier.LoadBarrier;
import dev.tricolor.runtime.internal.barrier.watch.Confinement;
import dev.tricolor.runtime.internal.barrier.watch.Counted;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A barrier of a heap, with its confinement if that verifies and its counters if those are on. */
record Bound(
    String name,
    BarrierRecord record,
    Barrier barrier,
    @Nullable Confinement confinement,
    @Nullable Counted counted) {

  /** What to call for the hooks of an interface that the barrier implements. */
  <T> T as(Class<T> type) {
    Barrier called = counted != null && type.isInstance(counted) ? counted : barrier;
    return type.cast(
        type == LoadBarrier.class && confinement != null
            ? confinement.checkLoads((LoadBarrier) called)
            : called);
  }

  /** A name in lower camel case, as figures have it. */
  static String figurePrefix(String name) {
    String joined =
        Pattern.compile("[^\\p{L}\\p{N}]+(.?)")
            .matcher(name)
            .replaceAll(gap -> gap.group(1).toUpperCase(Locale.ROOT));
    return Pattern.compile("^.")
        .matcher(joined)
        .replaceFirst(first -> first.group().toLowerCase(Locale.ROOT));
  }
}

package dev.tricolor.collectors.internal.sweeping.refcount;

import dev.tricolor.barrier.Invariant;
import dev.tricolor.fault.HeapFault;
import dev.tricolor.gc.Context;
import dev.tricolor.gc.ObjectModel;
import dev.tricolor.runtime.internal.world.Machine;
import java.util.Optional;
import java.util.function.LongConsumer;
import org.agrona.collections.Long2LongHashMap;
import org.jspecify.annotations.Nullable;

/** For a verifying heap: every count equals the number of slots that refer to its object. */
final class InDegrees implements Invariant {
  private final Context context;
  private final Counts counts;
  private @Nullable Long2LongHashMap tally;

  private InDegrees(Context context, Counts counts) {
    this.context = context;
    this.counts = counts;
  }

  static void verify(Context context, Counts counts, String when) {
    InDegrees rule = new InDegrees(context, counts);
    if (context.world().verify(when, rule).isPresent()) {
      // The verifier visits only what is reachable, but too high a count on garbage is a leak.
      Machine.of(context).collector().forEachObject(object -> rule.require(object, when));
    }
  }

  @Override
  public Optional<String> checkObject(long object) {
    long slots = tally().get(object);
    return counts.of(object) == slots
        ? Optional.empty()
        : Optional.of("has a count of " + counts.of(object) + " and an in-degree of " + slots);
  }

  private void require(long object, String when) {
    Optional<String> problem = checkObject(object);
    if (problem.isPresent()) {
      throw new HeapFault(
          String.format(
              "the verifier found a breach %s\n  %s@%#x, which is unreachable, %s",
              when, Machine.of(context).types().of(object), object, problem.get()));
    }
  }

  private Long2LongHashMap tally() {
    if (tally == null) {
      Long2LongHashMap found = new Long2LongHashMap(0);
      ObjectModel objects = context.objects();
      LongConsumer count = slot -> found.put(objects.load(slot), found.get(objects.load(slot)) + 1);
      Machine.of(context).collector().forEachObject(holder -> objects.forEachSlot(holder, count));
      tally = found;
    }
    return tally;
  }
}

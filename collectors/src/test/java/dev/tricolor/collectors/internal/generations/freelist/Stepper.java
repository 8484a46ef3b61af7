package dev.tricolor.collectors.internal.generations.freelist;

import dev.tricolor.collectors.Lab;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** A heap with no collector thread, where each allocation moves the cycle on by one slice. */
public final class Stepper {
  private Stepper() {}

  /** A heap of cms. */
  public static Lab open(HeapBuilder builder, String... settings) {
    return openChosen(builder.collector("cms"), settings);
  }

  /** A heap of the collector that the builder names. */
  public static Lab openChosen(HeapBuilder builder, String... settings) {
    Stream<String> usual =
        Stream.of(
            "heap=1m",
            "young-size=256k",
            "concurrent-threads=0",
            "gc-threads=2",
            "tlab-size=8",
            "slice-size=256",
            "max-tenuring-threshold=0",
            "large-object-size=1k",
            "initiating-percent=0");
    return new Lab(builder, Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
  }

  public static Lab open(String... settings) {
    return open(Heap.builder(), settings);
  }

  /** The pauses and concurrent phases that have ended, in order. */
  public static List<String> steps(Lab lab) {
    List<String> steps = new ArrayList<>();
    for (GcEvent event : lab.events) {
      if (event instanceof GcEvent.Pause pause) {
        steps.add(pause.name());
      } else if (event instanceof GcEvent.Phase phase && phase.concurrent()) {
        steps.add(phase.name());
      }
    }
    return steps;
  }

  /** Allocates garbage until this step has ended once more. */
  public static void runThrough(Lab lab, String step) {
    for (int seen = lab.events.size(), i = 0; i < 100_000; i++) {
      lab.m.allocate(lab.node);
      for (; seen < lab.events.size(); seen++) {
        GcEvent event = lab.events.get(seen);
        if ((event instanceof GcEvent.Pause pause && pause.name().equals(step))
            || (event instanceof GcEvent.Phase phase
                && phase.concurrent()
                && phase.name().equals(step))) {
          return;
        }
      }
    }
    throw new AssertionError("no " + step + " in " + steps(lab));
  }

  public static List<String> reasonsFor(Lab lab, String decision) {
    return lab.events(GcEvent.Decision.class).stream()
        .filter(each -> each.what().equals(decision))
        .map(GcEvent.Decision::why)
        .toList();
  }

  public static int objects(Lab lab) {
    int[] count = {0};
    lab.heap.forEachObject(lab.m, object -> count[0]++);
    return count[0];
  }
}

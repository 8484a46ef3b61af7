package dev.tricolor.collectors;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.event.GcEvent;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A heap with no collector thread, whose cycle a test stops just after a pause of its choice. */
public final class MidCycle {
  public static final int NODES = 2000;

  private MidCycle() {}

  /** Root 0 is an array of numbered nodes, with so much garbage between them that all will move. */
  public static Lab open(String collector, String... settings) {
    Stream<String> usual =
        Stream.of(
            "heap=1m",
            "region-size=32k",
            "concurrent-threads=0",
            "gc-threads=1",
            "slice-size=1k",
            "tlab-size=1k");
    Lab lab = new Lab(collector, Stream.concat(usual, Stream.of(settings)).toArray(String[]::new));
    lab.m.set(lab.frame, 0, lab.m.allocateArray(lab.array, NODES));
    for (int i = 0; i < NODES; i++) {
      lab.m.allocate(lab.node);
      lab.m.allocate(lab.node);
      long node = lab.m.allocate(lab.node);
      lab.m.setLong(node, lab.node.dataOffset(), i);
      lab.m.storeElement(lab.root(0), i, node);
    }
    assertThat(lab.pauses()).isEmpty();
    return lab;
  }

  /** Allocates garbage, and stops as soon as there has been one more such pause. */
  public static void runTo(Lab lab, String pause) {
    int before = Collections.frequency(lab.pauses(), pause);
    for (int i = 0; i < 100_000 && Collections.frequency(lab.pauses(), pause) == before; i++) {
      for (int seen = lab.events.size(); lab.events.size() == seen; ) {
        lab.m.allocate(lab.node);
      }
    }
    assertThat(Collections.frequency(lab.pauses(), pause)).as(pause).isEqualTo(before + 1);
  }

  /** The same for the end of a concurrent phase. */
  public static void runPast(Lab lab, String phase) {
    int before = Collections.frequency(phases(lab), phase);
    for (int i = 0; i < 100_000 && Collections.frequency(phases(lab), phase) == before; i++) {
      for (int seen = lab.events.size(); lab.events.size() == seen; ) {
        lab.m.allocate(lab.node);
      }
    }
    assertThat(Collections.frequency(phases(lab), phase)).as(phase).isEqualTo(before + 1);
  }

  /** The concurrent phases that have ended. */
  public static List<String> phases(Lab lab) {
    return lab.events(GcEvent.Phase.class).stream()
        .filter(GcEvent.Phase::concurrent)
        .map(GcEvent.Phase::name)
        .toList();
  }

  public static long[] addresses(Lab lab) {
    return IntStream.range(0, NODES).mapToLong(i -> lab.m.loadElement(lab.root(0), i)).toArray();
  }

  public static void assertNumbered(Lab lab, int root, int first) {
    assertThat(
            IntStream.range(0, NODES)
                .map(i -> (int) lab.number(lab.m.loadElement(lab.root(root), i))))
        .isEqualTo(IntStream.range(first, first + NODES).boxed().toList());
  }

  public static List<String> stalls(Lab lab) {
    return lab.events(GcEvent.Stall.class).stream().map(GcEvent.Stall::reason).toList();
  }
}

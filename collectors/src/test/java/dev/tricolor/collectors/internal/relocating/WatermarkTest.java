package dev.tricolor.collectors.internal.relocating;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.collectors.Lab;
import dev.tricolor.collectors.MidCycle;
import dev.tricolor.event.GcEvent;
import dev.tricolor.heap.Heap;
import dev.tricolor.heap.HeapBuilder;
import dev.tricolor.runtime.internal.world.MutatorThread;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Frames that a pause leaves behind a watermark. The tests read them with no barrier, to see when
 * they change.
 */
class WatermarkTest {
  private static final int DEPTH = 10_000;

  /** A collector, the pause that starts to move objects, and the phase that updates the frames. */
  record Kind(String name, String moveStart, String frames, String verify) {}

  static Stream<Kind> kinds() {
    return Stream.of("on", "off")
        .flatMap(
            verify ->
                Stream.of(
                    new Kind("shenandoah", "Final Mark", "thread roots", verify),
                    new Kind("zgc", "Relocate Start", "Relocate Roots", verify),
                    new Kind(
                        "generational-zgc",
                        "Relocate Start (Young)",
                        "Young Relocate Roots",
                        verify)));
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void aPauseUpdatesNoOldFrameAndTheMutatorUpdatesEachOnReturn(Kind kind) {
    try (Lab lab = open(kind)) {
      long[] frames = push(lab);
      long[] before = peek(lab, frames);
      MidCycle.runTo(lab, kind.moveStart());
      int events = lab.events.size();
      assertThat(Arrays.mismatch(before, peek(lab, frames))).isEqualTo(DEPTH - 4);
      for (int i = DEPTH - 1; i >= 8; i--) {
        assertThat(peek(lab, frames[i - 8])).isEqualTo(before[i - 8]);
        lab.m.leave(frames[i]);
        assertThat(peek(lab, frames[i - 1])).isNotEqualTo(before[i - 1]);
        assertThat(lab.number(lab.m.get(frames[i - 1], 0))).isEqualTo(i - 1);
      }
      assertThat(lab.events).hasSize(events);
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void theCollectorUpdatesTheFramesThatTheMutatorDoesNotReturnTo(Kind kind) {
    try (Lab lab = open(kind)) {
      long[] frames = push(lab);
      long[] before = peek(lab, frames);
      MidCycle.runTo(lab, kind.moveStart());
      List<String> pauses = lab.pauses();
      MidCycle.runPast(lab, kind.frames());
      assertThat(lab.pauses()).isEqualTo(pauses);
      for (int i = 0; i < DEPTH; i++) {
        long present = peek(lab, frames[i]);
        assertThat(present).isNotEqualTo(before[i]);
        assertThat(lab.number(present)).isEqualTo(i);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("kinds")
  void anOuterFrameAndAHeldMonitorMayBeUsedAtOnce(Kind kind) {
    try (Lab lab = open(kind)) {
      long[] frames = push(lab);
      long before = peek(lab, frames[7]);
      lab.m.lock(before);
      MidCycle.runTo(lab, kind.moveStart());
      long present = lab.m.get(frames[7], 0);
      assertThat(present).isNotEqualTo(before);
      assertThat(lab.number(present)).isEqualTo(7);
      lab.m.unlock(present);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"shenandoah", "zgc", "generational-zgc"})
  void aRunningMutatorLeadsThePausesOfACollectorThreadAndLosesNoFrame(String collector) {
    Set<Thread> leaders = ConcurrentHashMap.newKeySet();
    HeapBuilder builder =
        Heap.builder()
            .collector(collector)
            .listener(
                event -> {
                  // A figure that is reported from inside a pause.
                  if (event instanceof GcEvent.Figure figure
                      && figure.name().equals("evacuatedBytes")) {
                    leaders.add(Thread.currentThread());
                  }
                });
    try (Lab lab =
        new Lab(
            builder, "heap=8m", "verify=off", "live-threshold-percent=100", "watermark-slots=4")) {
      do {
        long[] frames = push(lab);
        for (int i = DEPTH - 1; i >= 0; i--) {
          lab.m.allocateArray(lab.array, 100);
          assertThat(lab.number(lab.m.get(frames[i], 0))).isEqualTo(i);
          lab.m.leave(frames[i]);
        }
      } while (lab.figures("evacuatedBytes").size() < 10
          || (lab.pauses().size() < 3000 && !leaders.contains(Thread.currentThread())));
      assertThat(leaders).contains(Thread.currentThread());
    }
  }

  private static Lab open(Kind kind) {
    return new Lab(
        kind.name(),
        "verify=" + kind.verify(),
        "heap=4m",
        "region-size=32k",
        "concurrent-threads=0",
        "slice-size=16k",
        "tlab-size=1k",
        "watermark-slots=4");
  }

  /** Each frame holds a node with its own number. There is so much garbage that all will move. */
  private static long[] push(Lab lab) {
    long[] frames = new long[DEPTH];
    for (int i = 0; i < DEPTH; i++) {
      frames[i] = lab.m.enter(1);
      lab.m.allocate(lab.node);
      long node = lab.m.allocate(lab.node);
      lab.m.setLong(node, lab.node.dataOffset(), i);
      lab.m.set(frames[i], 0, node);
    }
    return frames;
  }

  private static long[] peek(Lab lab, long[] frames) {
    return Arrays.stream(frames).map(frame -> peek(lab, frame)).toArray();
  }

  private static long peek(Lab lab, long frame) {
    return ((MutatorThread) lab.m).machine().memory().loadLong(frame);
  }
}

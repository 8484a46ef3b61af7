package dev.tricolor.stress.internal.explorer.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.tricolor.gc.Range;
import dev.tricolor.memory.Memory;
import dev.tricolor.stress.internal.explorer.probe.Reached;
import dev.tricolor.stress.internal.explorer.schedule.Carriers;
import dev.tricolor.stress.internal.explorer.schedule.Chooser;
import dev.tricolor.stress.internal.explorer.schedule.Conditions;
import dev.tricolor.stress.internal.explorer.schedule.Conflicts;
import dev.tricolor.stress.internal.explorer.schedule.Observer;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledMemory;
import dev.tricolor.stress.internal.explorer.schedule.ScheduledThreads;
import dev.tricolor.stress.internal.explorer.schedule.Scheduler;
import dev.tricolor.stress.internal.explorer.schedule.Words;
import dev.tricolor.stress.model.MemoryModel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

/** A few threads over three words that start at zero. An outcome is what they report, in order. */
record Litmus(List<Body> bodies) {
  static final long X = 64;
  static final long Y = 72;
  static final long Z = 80;
  private static final Range WORDS = new Range(X, Z + 8);

  interface Body {
    void run(Memory memory, List<Long> report);
  }

  static Litmus of(Body... bodies) {
    return new Litmus(List.of(bodies));
  }

  Set<String> outcomes(MemoryModel model) {
    return outcomes(new Enumeration.Level(model, 3, 2), true);
  }

  Set<String> outcomes(Enumeration.Level level, boolean reduced) {
    Set<String> outcomes = new TreeSet<>();
    Conflicts conflicts = new Conflicts(WORDS.end());
    Reached reached = new Reached();
    try (Carriers carriers = new Carriers()) {
      Enumeration.Program program =
          chooser -> {
            outcomes.add(run(level.model(), carriers, chooser, conflicts, reached));
            return true;
          };
      assertThat(new Enumeration(program, conflicts, level, reduced).run()).isTrue();
    }
    return outcomes;
  }

  private String run(
      MemoryModel model, Carriers carriers, Chooser chooser, Conflicts conflicts, Reached reached) {
    Scheduler scheduler =
        new Scheduler(
            new Conditions(model, carriers, conflicts, reached, false),
            new Words(WORDS.end()),
            "main",
            1000);
    Memory memory = new ScheduledMemory(scheduler, WORDS);
    ScheduledThreads threads = new ScheduledThreads(scheduler);
    List<List<Long>> reports = bodies.stream().<List<Long>>map(body -> new ArrayList<>()).toList();
    int[] running = {bodies.size()};
    Runnable main =
        () -> {
          memory.fill(X, WORDS.bytes(), (byte) 0);
          threads.admit();
          for (int i = 0; i < bodies.size(); i++) {
            Body body = bodies.get(i);
            List<Long> report = reports.get(i);
            threads.start(
                "thread " + i,
                () -> {
                  body.run(memory, report);
                  running[0]--;
                });
          }
          scheduler.beginRace(new Scheduler.Race(chooser, Observer.NONE, () -> false));
          scheduler.join(() -> running[0] == 0);
          scheduler.endChoices();
        };
    assertThat(scheduler.run(main)).isEmpty();
    return Arrays.toString(reports.stream().flatMap(List::stream).toArray());
  }
}

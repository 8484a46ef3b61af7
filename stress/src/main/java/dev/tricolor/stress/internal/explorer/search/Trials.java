package dev.tricolor.stress.internal.explorer.search;

import dev.tricolor.stress.internal.explorer.generate.Drill;
import dev.tricolor.stress.internal.explorer.generate.Generator;
import dev.tricolor.stress.internal.explorer.generate.Smallest;
import dev.tricolor.stress.internal.explorer.generate.Theme;
import dev.tricolor.stress.internal.explorer.scenario.Scenario;
import dev.tricolor.stress.internal.explorer.subject.ProbedSetup;
import dev.tricolor.stress.internal.explorer.subject.Sizings;
import dev.tricolor.stress.internal.explorer.trial.Repertoire;
import dev.tricolor.stress.internal.explorer.trial.Sizing;
import dev.tricolor.stress.internal.explorer.trial.Trial;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;

/** Draws what a search tries next. Any threads may ask at once. */
final class Trials {
  private static final int PIONEER_PERCENT = 15;

  private static final int DRILL_PERCENT = 40;
  private static final int MEASURED_PERCENT = 4;

  final Sizings sizings;
  final Repertoire repertoire;
  private final Generator generator;
  private final List<Drill> drills;
  private final Optional<Scenario> given;

  /** A trial, and the part of the collector at which it is aimed, if any. */
  record Draw(Trial trial, Optional<String> part) {}

  /** A given scenario takes the place of all generated ones. */
  Trials(ProbedSetup subject, Bounds bounds, Optional<Scenario> given) {
    this.given = given;
    this.sizings = new Sizings(subject, bounds.workers());
    this.repertoire = subject.apparatus().measure(sizings.plain().settings()).repertoire();
    this.drills = given.isPresent() ? List.of() : Drill.of(repertoire);
    this.generator = new Generator(repertoire, bounds.mutators(), bounds.cycles());
  }

  /** Those that the exhaustive search covers. */
  List<Trial> smallest() {
    return given.map(List::of).orElseGet(() -> Smallest.programs(repertoire)).stream()
        .map(scenario -> new Trial(scenario, sizings.plain()))
        .toList();
  }

  /** The pioneer is a trial that has reached something new. */
  Draw draw(SplittableRandom random, Optional<Trial> pioneer) {
    if (!drills.isEmpty() && random.nextInt(100) < DRILL_PERCENT) {
      Drill drill = drills.get(random.nextInt(drills.size()));
      Trial trial = new Trial(drill.draw(random, generator.mutators()), sizingFor(drill, random));
      return new Draw(trial, Optional.of(drill.part()));
    }
    Theme theme = Theme.draw(random, repertoire);
    if (random.nextInt(100) < MEASURED_PERCENT) {
      return new Draw(on(sizings.drawMeasured(random), theme, random), Optional.empty());
    }
    if (pioneer.isPresent() && random.nextInt(100) < PIONEER_PERCENT) {
      // New schedules for it, or a new program on its heap.
      Trial near = random.nextBoolean() ? pioneer.get() : on(pioneer.get().sizing(), theme, random);
      return new Draw(near, Optional.empty());
    }
    Sizing sizing =
        theme.isLean()
            ? sizings.drawLean(random, theme == Theme.BULK)
            : sizings.draw(random, theme == Theme.GANG);
    return new Draw(on(sizing, theme, random), Optional.empty());
  }

  private Sizing sizingFor(Drill drill, SplittableRandom random) {
    if (drill == Drill.DEQUE) {
      return sizings.plain();
    }
    if (random.nextInt(5) == 0) {
      return sizings.draw(random, drill.needsWorkers());
    }
    Sizing lean = sizings.drawLean(random, false);
    return drill == Drill.WORK_SHARING || (drill.needsWorkers() && random.nextBoolean())
        ? sizings.withAllWorkers(lean)
        : lean;
  }

  private Trial on(Sizing sizing, Theme theme, SplittableRandom random) {
    int heap = (int) sizing.heap().bytes();
    return new Trial(
        given.orElseGet(() -> generator.next(random, theme, heap, sizing.workers())), sizing);
  }
}

package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.race.Races;
import dev.tricolor.support.internal.process.Errand;
import dev.tricolor.support.internal.process.ErrandMain;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.openjdk.jcstress.Options;

/**
 * Runs tests under jcstress, from a JVM of its own. jcstress hands that JVM's class path and
 * environment to its forks, and prints as it goes.
 *
 * @param races by name
 * @param subjectOptions those that tell a fork what to test
 * @param preset one of jcstress's, which then says how long a fork is; or empty
 * @param report a directory for jcstress's pages; or empty
 * @param endMillis when the budget ends, by the wall clock
 */
record HarnessErrand(
    List<String> races,
    List<String> subjectOptions,
    String preset,
    boolean keepGoing,
    String report,
    long endMillis)
    implements Errand<HarnessErrand.Graded> {
  /** A fork is made of iterations no longer than this, which bounds jcstress's trial of it. */
  static final long ITERATION_MILLIS = 400;

  /**
   * What came of the forks.
   *
   * @param tests those of which anything is known, by name
   * @param whyNoReport empty unless the report could not be written
   */
  record Graded(Map<String, StressResult.Test> tests, boolean pinned, String whyNoReport)
      implements Serializable {}

  @Override
  public Graded run() throws IOException {
    Forks forks = new Forks(subjectOptions);
    Map<String, StressResult.Test> tests = new HashMap<>();
    List<Race> chosen = new ArrayList<>();
    for (String name : races) {
      Race race = Races.named(name);
      if (forks.placements(race).isEmpty()) {
        String reason = "it needs " + race.fixture().actors() + " whole cores";
        tests.put(name, StressResult.Test.without(race, Status.SKIPPED, reason));
      } else {
        chosen.add(race);
      }
    }
    Options fixed = preset.isEmpty() ? null : Forks.options("-m", preset);
    Timetable timetable =
        new Timetable(
            chosen,
            fixed == null ? Long.MAX_VALUE : (long) fixed.getForks() * Tier.values().length);
    Map<String, Grading> gradings = new HashMap<>();
    // On a busy machine the start-up could take the whole of a short budget, so one fork is sure.
    while (gradings.isEmpty() || timetable.hasRoomForAFork(millisLeft())) {
      Timetable.Visit visit = timetable.next().orElse(null);
      if (visit == null) {
        break;
      }
      ErrandMain.tell(visit.pass() + " " + visit.tier().title + " " + visit.race().name());
      long total = timetable.samplingMillis(visit, millisLeft());
      int iterations =
          fixed == null ? (int) ((total - 1) / ITERATION_MILLIS + 1) : fixed.getIterations();
      long millis =
          fixed == null
              ? total / iterations
              : Math.max(0, Math.min(fixed.getTime(), millisLeft() / iterations));
      long start = System.currentTimeMillis();
      Grading grading =
          gradings.computeIfAbsent(visit.race().name(), name -> new Grading(visit.race()));
      grading.add(visit.tier(), forks.run(visit, millis, iterations));
      Status status = grading.grade().status();
      if (status == Status.FAULT && !keepGoing) {
        break;
      } else if (status == Status.FAULT || status == Status.UNFINISHED) {
        timetable.drop(visit.race());
      } else {
        timetable.noteOverhead(System.currentTimeMillis() - start - millis * iterations);
      }
      if (status == Status.TOO_FEW_SAMPLES && fixed == null) {
        timetable.repeat(visit);
      }
    }
    gradings.forEach((name, grading) -> tests.put(name, grading.grade()));
    try {
      if (!report.isEmpty()) {
        forks.report(report);
      }
      return new Graded(tests, forks.pinned(), "");
    } catch (IOException e) {
      return new Graded(tests, forks.pinned(), String.valueOf(e.getMessage()));
    }
  }

  private long millisLeft() {
    return endMillis - System.currentTimeMillis();
  }
}

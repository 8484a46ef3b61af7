package dev.tricolor.stress.internal.jcstress.harness;

import dev.tricolor.fault.BadInputException;
import dev.tricolor.stress.internal.jcstress.race.Race;
import dev.tricolor.stress.internal.jcstress.subject.ForkWatch;
import dev.tricolor.support.internal.process.ChildJvm;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.grading.GradingResult;

/** Adds up the forks of one test. What is forbidden is for jcstress and the test to say. */
final class Grading {
  private static final String RACED = "raced, ";
  private static final String THREW = "threw, ";
  private static final String CRASHED =
      "the JVM crashed, most likely on a wild access; --set verify=on says where";

  private final Race race;
  private final Map<String, StressResult.Row> rows = new TreeMap<>();
  private final Map<String, Long> samplesByTier = new LinkedHashMap<>();

  /** What a fork that gave no result had seen go wrong, if one did. */
  private @Nullable String uncounted;

  /** Why a fork gave no result, if one did not. */
  private @Nullable String mishap;

  Grading(Race race) {
    this.race = race;
  }

  void add(Tier tier, TestResult fork) {
    samplesByTier.merge(tier.title, fork.getTotalCount(), Long::sum);
    for (GradingResult each : fork.grading().gradingResults.values()) {
      if (each.count > 0) {
        long before = rows.containsKey(each.id) ? rows.get(each.id).samples() : 0;
        String expect = each.expect.toString().toLowerCase(Locale.ROOT);
        rows.put(
            each.id, new StressResult.Row(each.id, before + each.count, expect, each.description));
      }
    }
    if (fork.status() != org.openjdk.jcstress.infra.Status.NORMAL) {
      boolean crashed =
          ChildJvm.reportsCrash(
              String.join("\n", fork.getVmOut()) + String.join("\n", fork.getVmErr()));
      uncounted = said(fork, ForkWatch.FAULT).orElse(crashed ? CRASHED : null);
      mishap = explain(fork);
    }
  }

  StressResult.Test grade() {
    List<StressResult.Row> table =
        rows.values().stream().sorted(Comparator.comparingLong(row -> -row.samples())).toList();
    List<StressResult.Row> faults = expecting(table, Expect.FORBIDDEN);
    List<StressResult.Row> notes = expecting(table, Expect.ACCEPTABLE_INTERESTING);
    long raced =
        total(
            table.stream()
                .filter(row -> row.outcome().startsWith(RACED) && !faults.contains(row))
                .toList());
    Status status = Status.PASSED;
    String reason = "";
    if (!faults.isEmpty()) {
      status = Status.FAULT;
      reason = reasonFor(faults.get(0));
    } else if (uncounted != null) {
      status = Status.FAULT;
      reason = uncounted;
    } else if (mishap != null) {
      status = Status.UNFINISHED;
      reason = mishap;
    } else if (!notes.isEmpty()) {
      status = Status.NOTED;
      reason = reasonFor(notes.get(0));
    } else if (raced < race.minRaced()) {
      status = Status.TOO_FEW_SAMPLES;
      reason = raced + " samples raced, and a pass needs " + race.minRaced();
    }
    Map<String, Long> outcomes = new LinkedHashMap<>();
    table.forEach(row -> outcomes.put(row.outcome(), row.samples()));
    return new StressResult.Test(
        race.name(),
        race.summary(),
        race.test().getName(),
        race.fixture().actors(),
        status,
        reason,
        total(table),
        raced,
        total(faults),
        outcomes,
        table,
        new LinkedHashMap<>(samplesByTier));
  }

  private static List<StressResult.Row> expecting(List<StressResult.Row> table, Expect expect) {
    return table.stream().filter(row -> row.expect().equalsIgnoreCase(expect.toString())).toList();
  }

  private static long total(List<StressResult.Row> rows) {
    return rows.stream().mapToLong(StressResult.Row::samples).sum();
  }

  private static String reasonFor(StressResult.Row row) {
    return row.outcome().startsWith(THREW)
        ? row.outcome().substring(THREW.length())
        : row.description();
  }

  private static Optional<String> said(TestResult fork, String start) {
    return fork.getVmErr().stream()
        .filter(line -> line.startsWith(start))
        .map(line -> line.substring(start.length()))
        .findFirst();
  }

  private static String explain(TestResult fork) {
    return said(fork, ForkWatch.NO_RESULT)
        .orElseGet(
            () ->
                Stream.of(fork.getMessages(), fork.getVmErr(), fork.getVmOut())
                    .flatMap(List::stream)
                    .filter(line -> !line.isBlank() && !Character.isWhitespace(line.charAt(0)))
                    .map(line -> line.replace(BadInputException.class.getName() + ": ", ""))
                    .limit(2)
                    .collect(Collectors.joining(": ")));
  }
}

package dev.tricolor.bench.internal.experiment.jvm;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The collections that a twin's management beans counted: a second witness of its pauses, which no
 * flag can silence. The beans do not count safepoints, so they give only a lower bound.
 *
 * @param counted a {@code TwinRun.Counted}
 */
record CollectionCounts(JsonNode counted) {
  private static final Set<String> YOUNG =
      Set.of("Copy", "PS Scavenge", "ParNew", "G1 Young Generation");

  /** A failed allocation tries this many collections of one kind, at most, in one pause. */
  private static final int ATTEMPTS = 3;

  /** Why the log cannot be all of the run's pauses. Empty if it can. */
  Optional<String> missingFrom(List<SafepointLog.Pause> log) {
    long start = counted.path("startNanos").asLong();
    long end = counted.path("endNanos").asLong();
    long logged = log.stream().filter(pause -> pause.end() > start && pause.start() < end).count();
    long least = leastPauses();
    return logged >= least
        ? Optional.empty()
        : Optional.of(
            "its collector counted at least " + least + " pauses, and its log shows " + logged);
  }

  /**
   * One is taken off what a collector's own thread does, since it may straddle either end of the
   * span.
   */
  private long leastPauses() {
    long young = 0;
    long pauses = 0;
    long whole = 0;
    for (Map.Entry<String, JsonNode> bean : counted.path("collections").properties()) {
      long count = bean.getValue().asLong();
      if (YOUNG.contains(bean.getKey())) {
        young += count;
      } else if (bean.getKey().endsWith(" Pauses") || bean.getKey().equals("G1 Concurrent GC")) {
        pauses += count;
      } else if (!bean.getKey().endsWith(" Cycles")) {
        whole += count;
      }
    }
    long ofYoung = young - (ATTEMPTS - 1) * whole;
    long ofWhole = Math.max(young > 0 ? 1 : 0, (whole + ATTEMPTS - 2) / ATTEMPTS);
    return Math.max(Math.max(ofYoung, ofWhole), pauses - 1);
  }
}

package dev.tricolor.bench.internal.cost;

import dev.tricolor.bench.internal.experiment.stats.Mean;
import dev.tricolor.bench.internal.run.meter.OtherLoad;
import dev.tricolor.support.internal.text.Prose;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** A reason to call a figure unsettled. */
public enum Doubt {
  WIDE_INTERVAL("the interval is more than half the time either way; raise --rounds or --millis"),
  NOT_COMPILED("the JIT had not done with the timed loop; raise --millis"),
  FEW_BATCHES("a JVM timed fewer than " + Doubt.MIN_BATCHES + " batches; raise --millis"),
  BUSY_MACHINE("other processes were running; keep the machine idle"),
  UNSETTLED_PEER("the time that it is compared with is unsettled");

  private static final int MIN_BATCHES = 10;

  final String explanation;

  Doubt(String explanation) {
    this.explanation = explanation;
  }

  /**
   * Those about one time by itself.
   *
   * @param otherCores what other processes used while its JVMs ran
   */
  static Set<Doubt> about(List<Timing> rounds, double otherCores) {
    Set<Doubt> doubts = EnumSet.noneOf(Doubt.class);
    Mean nanos = Mean.of(rounds.stream().map(Timing::nanos).toList());
    if (nanos.margin() > nanos.estimate() / 2) {
      doubts.add(WIDE_INTERVAL);
    }
    if (!rounds.stream().allMatch(Timing::compiled)) {
      doubts.add(NOT_COMPILED);
    }
    if (rounds.stream().anyMatch(round -> round.batches() < MIN_BATCHES)) {
      doubts.add(FEW_BATCHES);
    }
    if (otherCores > OtherLoad.USUAL_LIMIT) {
      doubts.add(BUSY_MACHINE);
    }
    return doubts;
  }

  @Override
  public String toString() {
    return Prose.spelling(this);
  }
}

package dev.tricolor.bench.internal.experiment.stats;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The values of Student's t are those of printed tables. */
class QuotientTest {
  private static final Observations SLOW = new Observations(List.of(18.0, 20.0, 22.0));
  private static final Observations FAST = new Observations(List.of(9.0, 10.0, 11.0));

  /** The deviation is 2, and t(2) is 4.3027. */
  @Test
  void aMeanHasStudentsInterval() {
    assertEstimate(SLOW.mean(), 20, 20 - 4.3027 * 2 / Math.sqrt(3), 20 + 4.3027 * 2 / Math.sqrt(3));
  }

  /** Each logarithm has a variance of 0.01 / 3, so there are 4 degrees of freedom: t is 2.7764. */
  @Test
  void aRatioHasWelchsIntervalOnItsLogarithm() {
    Estimate ratio = new Quotient(SLOW, FAST).estimate().orElseThrow();
    double factor = Math.exp(2.7764 * Math.sqrt(0.02 / 3));

    assertEstimate(ratio, 2, 2 / factor, 2 * factor);
    assertThat(ratio.withinErrorOf(1)).isFalse();
  }

  @Test
  void aSmallDifferenceIsWithinTheError() {
    Observations near = new Observations(List.of(10.0, 11.0, 12.0));

    assertThat(new Quotient(near, FAST).estimate().orElseThrow().withinErrorOf(1)).isTrue();
  }

  /** Only the baseline varies. Counted twice, it would give 4 degrees and half the variance. */
  @Test
  void aSharedBaselineDoesNotNarrowAGeometricMean() {
    List<Quotient> quotients =
        List.of(
            new Quotient(new Observations(List.of(20.0, 20.0)), FAST),
            new Quotient(new Observations(List.of(80.0, 80.0)), FAST));
    double factor = Math.exp(4.3027 * Math.sqrt(0.01 / 3));

    assertEstimate(Quotient.geometricMean(quotients).orElseThrow(), 4, 4 / factor, 4 * factor);
  }

  @Test
  void oneValueGivesNoIntervalAndShowsNoDifference() {
    Estimate ratio = new Quotient(new Observations(List.of(50.0)), FAST).estimate().orElseThrow();

    assertThat(ratio.value()).isCloseTo(5, within(1e-9));
    assertThat(ratio.hasInterval()).isFalse();
    assertThat(ratio.withinErrorOf(1)).isTrue();
  }

  @Test
  void aMeanOfZeroGivesNoRatio() {
    assertThat(new Quotient(FAST, new Observations(List.of(0.0, 0.0))).estimate()).isEmpty();
  }

  @Test
  void theIntervalCoversTheTrueRatioNineteenTimesInTwenty() {
    Random random = new Random(1);
    long covered =
        IntStream.range(0, 2000)
            .mapToObj(trial -> new Quotient(noisy(random, 30, 3), noisy(random, 20, 0.5)))
            .filter(quotient -> quotient.estimate().orElseThrow().withinErrorOf(1.5))
            .count();

    assertThat(covered).isBetween(1860L, 1940L);
  }

  private static Observations noisy(Random random, double mean, double deviation) {
    return new Observations(
        Stream.generate(() -> mean + deviation * random.nextGaussian()).limit(5).toList());
  }

  private static void assertEstimate(Estimate estimate, double value, double low, double high) {
    assertThat(new double[] {estimate.value(), estimate.low(), estimate.high()})
        .containsExactly(new double[] {value, low, high}, within(1e-3));
  }
}

package dev.tricolor.bench.internal.report.page;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import org.jspecify.annotations.Nullable;

/**
 * A value with its interval, or the place of a missing one.
 *
 * @param hollow whether it cannot be told from the panel's reference
 * @param mark why the value is missing or doubtful; usually empty
 * @param text the value and any mark, in words
 */
public record DataPoint(
    double x,
    @Nullable Double y,
    @Nullable Double low,
    @Nullable Double high,
    boolean hollow,
    String mark,
    String text) {

  public static DataPoint exact(double x, double y) {
    return new DataPoint(x, y, null, null, false, "", Numbers.format(y));
  }

  public static DataPoint missing(double x, String why) {
    return new DataPoint(x, null, null, null, false, why, why);
  }

  public static DataPoint mean(double x, Estimate mean, String mark) {
    return of(x, mean, false, mark, Numbers.mean(mean));
  }

  public static DataPoint ratio(double x, Estimate ratio, String mark) {
    return of(x, ratio, ratio.withinErrorOf(1), mark, Numbers.ratio(ratio));
  }

  private static DataPoint of(double x, Estimate y, boolean hollow, String mark, String text) {
    String words = mark.isEmpty() ? text : text + " (" + mark + ")";
    return y.hasInterval()
        ? new DataPoint(x, y.value(), y.low(), y.high(), hollow, mark, words)
        : new DataPoint(x, y.value(), null, null, hollow, mark, words);
  }
}

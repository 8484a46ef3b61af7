package dev.tricolor.bench.internal.report.page;

import dev.tricolor.bench.internal.experiment.stats.Estimate;
import java.math.BigDecimal;
import java.math.MathContext;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;

/** Numbers as a report prints them, whatever the locale. */
public final class Numbers {
  private static final List<String> BYTE_UNITS = List.of("B", "KiB", "MiB", "GiB", "TiB");

  private Numbers() {}

  /** Three significant digits, or all that stand before the point. */
  public static String format(double value) {
    return significant(
        Math.abs(value) >= 100 ? Math.rint(value) : value, Math.abs(value) >= 100 ? 18 : 3);
  }

  public static String mean(Estimate mean) {
    return format(mean.value())
        + (mean.hasInterval() ? " ± " + significant(mean.high() - mean.value(), 2) : "");
  }

  /** With "≈" in front if it cannot be told from 1. */
  public static String ratio(Estimate ratio) {
    return (ratio.withinErrorOf(1) ? "≈ " : "")
        + decimals(ratio.value())
        + (ratio.hasInterval()
            ? " [" + decimals(ratio.low()) + ", " + decimals(ratio.high()) + "]"
            : "");
  }

  /** Cuts each commit's hash in the text to twelve digits. */
  public static String shortHashes(String text) {
    return text.replaceAll("\\b(\\p{XDigit}{12})\\p{XDigit}{28,}", "$1");
  }

  public static String bytes(double bytes) {
    return format(bytes / byteScale(bytes)) + " " + byteUnit(bytes);
  }

  /** The largest unit of which these bytes make at least one. */
  public static String byteUnit(double bytes) {
    return BYTE_UNITS.get(byteRank(bytes));
  }

  /** The bytes in one {@link #byteUnit}. */
  public static double byteScale(double bytes) {
    return Math.scalb(1.0, 10 * byteRank(bytes));
  }

  static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return "∞";
    }
    DecimalFormat grouped =
        new DecimalFormat("#,##0.############", DecimalFormatSymbols.getInstance(Locale.ROOT));
    return grouped.format(BigDecimal.valueOf(value).round(new MathContext(digits)));
  }

  private static String decimals(double ratio) {
    return ratio >= 0.1 && ratio < 10 ? String.format(Locale.ROOT, "%.3f", ratio) : format(ratio);
  }

  private static int byteRank(double bytes) {
    return Math.max(0, Math.min(BYTE_UNITS.size() - 1, Math.getExponent(bytes) / 10));
  }
}

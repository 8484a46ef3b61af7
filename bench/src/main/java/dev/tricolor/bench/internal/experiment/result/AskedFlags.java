package dev.tricolor.bench.internal.experiment.result;

import dev.tricolor.support.internal.text.Sizes;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The values that a setup's flags ask for, by the flags' long names. As in HotSpot, the last word
 * on a flag wins. A switch is "true" or "false".
 */
public record AskedFlags(Map<String, String> values) {
  private static final Pattern FLAG = Pattern.compile("-XX:([+-]?)(\\w+)(?:=(.*))?");

  public static AskedFlags of(CellSetup setup) {
    Map<String, String> values = new LinkedHashMap<>();
    for (String flag : setup.flags()) {
      Matcher parts = FLAG.matcher(flag);
      if (flag.startsWith("-Xmn")) {
        values.put("NewSize", flag.substring("-Xmn".length()));
        values.put("MaxNewSize", flag.substring("-Xmn".length()));
      } else if (parts.matches()) {
        values.put(
            parts.group(2),
            parts.group(3) == null ? Boolean.toString(parts.group(1).equals("+")) : parts.group(3));
      }
    }
    return new AskedFlags(values);
  }

  /** A size or a count. Empty also for zero, which leaves the choice to the JVM. */
  public OptionalLong number(String name) {
    long value = Sizes.parse(values.getOrDefault(name, "")).orElse(0);
    return value == 0 ? OptionalLong.empty() : OptionalLong.of(value);
  }
}

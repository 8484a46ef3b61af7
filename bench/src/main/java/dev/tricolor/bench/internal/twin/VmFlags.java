package dev.tricolor.bench.internal.twin;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * What HotSpot made of its command line, for the flags on it and those that bear most on a
 * comparison.
 */
final class VmFlags {
  private static final List<String> NAMES =
      List.of(
          "MaxHeapSize",
          "InitialHeapSize",
          "NewSize",
          "MaxNewSize",
          "SurvivorRatio",
          "MaxTenuringThreshold",
          "ParallelGCThreads",
          "ConcGCThreads",
          "MaxGCPauseMillis",
          "UseCompressedOops",
          "UseCompactObjectHeaders",
          "UseCondCardMark",
          "UseLargePages",
          "UseTransparentHugePages");

  /** A switch, or a flag with a number. */
  private static final Pattern GIVEN = Pattern.compile("-XX:[+-]?(\\w+)(=\\d+[kKmMgGtT]?)?");

  private VmFlags() {}

  static Map<String, String> inEffect() {
    Stream<String> given =
        ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
            .map(GIVEN::matcher)
            .filter(Matcher::matches)
            .map(flag -> flag.group(1));
    Map<String, String> values = new LinkedHashMap<>();
    Stream.concat(NAMES.stream(), given)
        .forEach(name -> value(name).ifPresent(value -> values.put(name, value)));
    return values;
  }

  static boolean isOn(String name) {
    return value(name).equals(Optional.of("true"));
  }

  private static Optional<String> value(String name) {
    HotSpotDiagnosticMXBean vm = ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
    try {
      return Optional.of(vm.getVMOption(name).getValue());
    } catch (IllegalArgumentException notInThisJdk) {
      return Optional.empty();
    }
  }
}
